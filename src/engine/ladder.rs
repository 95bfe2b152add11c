//! The fast path: a chain of plain offsets, fused into one loop with nothing stored in between.
//!
//! It serves only the core of the picture, where no pixel can be background. Leaving that test out
//! makes the loop nearly twice as fast.

use super::chain::Chain;
use super::link::{Link, Rule, before_turn};
use crate::geometry::{Axis, QuarterTurns};

/// Offset tables that alternate between rows and columns, listed from the output backwards.
pub(super) struct Ladder {
    /// Row offsets, and then the column offsets that come before them.
    rungs: Vec<[Vec<u32>; 2]>,
    /// For each row at the foot of the ladder, the index into the source of its column 0.
    row_starts: Vec<u32>,
    /// What one step along such a row adds to the index. This and the starts wrap if negative.
    stride: u32,
}

impl Ladder {
    /// Fuses `chain`, if it is at most a quarter turn followed by shifts that cut nothing off.
    pub fn new(chain: &Chain) -> Option<Self> {
        let (turns, shifts) = match chain.links() {
            [Link { rule: Rule::Turn(turns), .. }, rest @ ..] => (*turns, rest),
            all => (QuarterTurns::NONE, all),
        };
        let [_, height] = turns.turn_sides(chain.source().pair());
        // Tables for rows stand at even places, and there is one at each end.
        let mut tables = vec![vec![0; height as usize]];
        let last_axis = |tables: &[Vec<u32>]| Axis::BOTH[(tables.len() - 1) % 2];
        for link in shifts {
            let Rule::Shift { axis, offsets } = &link.rule else { return None };
            if *axis != last_axis(&tables) {
                tables.push(vec![0; offsets.len()]);
            }
            let sums = tables.last_mut().filter(|_| link.is_lossless())?;
            sums.iter_mut().zip(offsets).for_each(|(sum, &offset)| *sum += offset as u32);
        }
        if last_axis(&tables) == Axis::Vertical {
            tables.push(vec![0; chain.canvas().height() as usize]);
        }

        let index = |at| {
            let [x, y] = before_turn(chain.source(), turns, at);
            (i64::from(y) * i64::from(chain.source().width()) + i64::from(x)) as u32
        };
        let row_starts =
            (0..).zip(tables.remove(0)).map(|(y, offset)| index([-(offset as i32), y]));
        Some(Self {
            row_starts: row_starts.collect(),
            rungs: std::iter::from_fn(|| Some([tables.pop()?, tables.pop()?])).collect(),
            stride: index([1, 0]).wrapping_sub(index([0, 0])),
        })
    }

    /// Fills `run`, which starts at `at` and is all picture, with `fetch` of each source index.
    pub fn walk<P>(&self, at: [u32; 2], run: &mut [P], fetch: impl Fn(usize) -> P) {
        // With the count known, the compiler unrolls the rungs and keeps them in registers.
        fn slices<const N: usize>(rungs: &[[Vec<u32>; 2]]) -> [[&[u32]; 2]; N] {
            std::array::from_fn(|rung| [&rungs[rung][0][..], &rungs[rung][1][..]])
        }
        let Some(([rows, columns], lower)) = self.rungs.split_first() else {
            return self.climb(slices::<0>(&[]), at, &vec![0; run.len()], run, fetch);
        };
        // On the top rung the row is fixed, so the column offsets are read in sequence.
        let [x, y] = [at[0] - rows[at[1] as usize], at[1]];
        let drops = &columns[x as usize..][..run.len()];
        match lower.len() {
            0 => self.climb(slices::<0>(lower), [x, y], drops, run, fetch),
            1 => self.climb(slices::<1>(lower), [x, y], drops, run, fetch),
            2 => self.climb(slices::<2>(lower), [x, y], drops, run, fetch),
            _ => self.climb(lower, [x, y], drops, run, fetch),
        }
    }

    #[inline(never)]
    fn climb<P, T: AsRef<[u32]>>(
        &self,
        rungs: impl AsRef<[[T; 2]]>,
        [left, row]: [u32; 2],
        drops: &[u32],
        run: &mut [P],
        fetch: impl Fn(usize) -> P,
    ) {
        let (row_starts, stride) = (&self.row_starts[..], self.stride);
        let pixel = |mut x: u32, drop: u32| {
            let mut y = row - drop;
            for [rows, columns] in rungs.as_ref() {
                x -= rows.as_ref()[y as usize];
                y -= columns.as_ref()[x as usize];
            }
            fetch(row_starts[y as usize].wrapping_add(x.wrapping_mul(stride)) as usize)
        };
        // Four pixels a round keep more cache misses in flight.
        let ((fours, rest), (four_drops, rest_drops)) =
            (run.as_chunks_mut::<4>(), drops.as_chunks::<4>());
        let mut x = left;
        for (four, drops) in fours.iter_mut().zip(four_drops) {
            for place in 0..4 {
                four[place] = pixel(x + place as u32, drops[place]);
            }
            x += 4;
        }
        for ((last, &drop), x) in rest.iter_mut().zip(rest_drops).zip(x..) {
            *last = pixel(x, drop);
        }
    }
}
