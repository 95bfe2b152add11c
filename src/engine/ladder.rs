//! The fast path: a chain of plain offsets, fused into one loop with nothing stored in between.

use super::chain::Chain;
use super::link::{Link, Rule, before_turn};
use crate::geometry::{Axis, QuarterTurns, Size};

/// Offset tables that alternate between rows and columns, listed from the output backwards.
///
/// Each table is as long as the canvas it indexes, so a failed look-up means background.
pub(super) struct Ladder {
    /// The offsets of the output's own rows.
    rows: Vec<i32>,
    /// Column offsets, and then the row offsets that come before them.
    rungs: Vec<[Vec<i32>; 2]>,
    /// The width of the source after any leading quarter turn.
    width: u32,
    /// The index in the source of (0, 0), and what a step right and a step down add to it.
    strides: [isize; 3],
}

impl Ladder {
    /// Fuses `chain`, if it is at most a quarter turn followed by shifts.
    pub fn new(chain: &Chain) -> Option<Self> {
        let (turns, shifts) = match chain.links() {
            [Link { rule: Rule::Turn(turns), .. }, rest @ ..] => (*turns, rest),
            all => (QuarterTurns::NONE, all),
        };
        let [width, height] = turns.turn_sides(chain.source().pair());
        let unmoved = |lines: u32| vec![0; lines as usize];

        // Tables for rows stand at even places. Two shifts along one axis add up, unless the
        // first cuts something off: then a table that moves nothing goes between them to cut it.
        let mut tables = vec![unmoved(height)];
        let (mut last_axis, mut last_cuts) = (Axis::Horizontal, false);
        for link in shifts {
            let Rule::Shift { axis, offsets } = &link.rule else { return None };
            if *axis == last_axis && !last_cuts {
                tables.last_mut()?.iter_mut().zip(offsets).for_each(|(sum, offset)| *sum += offset);
            } else {
                if *axis == last_axis {
                    tables.push(unmoved(axis.along_first(link.input.pair())[0]));
                }
                tables.push(offsets.clone());
            }
            (last_axis, last_cuts) = (*axis, !link.is_lossless());
        }
        if last_axis == Axis::Vertical {
            tables.push(unmoved(chain.canvas().height()));
        }

        let rows = tables.pop()?;
        let rungs = std::iter::from_fn(|| Some([tables.pop()?, tables.pop()?])).collect();
        Some(Self { rows, rungs, width, strides: strides(chain.source(), turns) })
    }

    /// Calls `put` on each of `pixels`, which start at `at`, with the index of its source.
    #[inline]
    pub fn walk<P>(&self, at: [u32; 2], pixels: &mut [P], put: impl Fn(&mut P, Option<usize>)) {
        // With the count known, the compiler unrolls the rungs and keeps them in registers.
        fn slices<const N: usize>(rungs: &[[Vec<i32>; 2]]) -> [[&[i32]; 2]; N] {
            std::array::from_fn(|rung| [&rungs[rung][0][..], &rungs[rung][1][..]])
        }
        match self.rungs.len() {
            1 => self.climb(&slices::<1>(&self.rungs), at, pixels, put),
            2 => self.climb(&slices::<2>(&self.rungs), at, pixels, put),
            3 => self.climb(&slices::<3>(&self.rungs), at, pixels, put),
            _ => self.climb(&self.rungs, at, pixels, put),
        }
    }

    #[inline(always)]
    fn climb<P>(
        &self,
        rungs: &[[impl AsRef<[i32]>; 2]],
        [left, row]: [u32; 2],
        pixels: &mut [P],
        put: impl Fn(&mut P, Option<usize>),
    ) {
        let (width, [origin, right, down]) = (self.width as usize, self.strides);
        let source = |mut x: isize| {
            let mut y = row as isize;
            for [columns, rows] in rungs {
                y -= *columns.as_ref().get(x as usize)? as isize;
                x -= *rows.as_ref().get(y as usize)? as isize;
            }
            ((x as usize) < width).then(|| (origin + x * right + y * down) as usize)
        };
        let first = left as isize - self.rows[row as usize] as isize;
        for (x, pixel) in (first..).zip(pixels) {
            put(pixel, source(x));
        }
    }
}

fn strides(source: Size, turns: QuarterTurns) -> [isize; 3] {
    let [origin, right, down] = [[0, 0], [1, 0], [0, 1]].map(|at| {
        let [x, y] = before_turn(source, turns, at);
        y as isize * source.width() as isize + x as isize
    });
    [origin, right - origin, down - origin]
}
