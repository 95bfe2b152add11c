//! Moves the coordinates of many pixels back through moves, with one tight loop to each.

use super::fold::Move;
use crate::geometry::Axis;

/// Pixels in a batch. Their coordinates stay in the nearest cache from move to move.
pub(crate) const BATCH: usize = 1024;

/// The x or the y of each pixel of a batch.
type Coordinates = [u32; BATCH];

/// Room for the coordinates of one batch.
pub(crate) struct Batch([Coordinates; 2]);

impl Default for Batch {
    fn default() -> Self {
        Self([[0; BATCH]; 2])
    }
}

/// Takes a row's pixels through the moves that keep them side by side. Returns the other moves, and
/// where the first pixel has got to.
fn move_together(mut moves: &[Move], [mut left, mut row]: [u32; 2]) -> (&[Move], [u32; 2]) {
    loop {
        match moves.first() {
            Some(Move::Slide(Axis::Horizontal, offsets)) => {
                left = left.wrapping_sub(offsets[row as usize])
            }
            Some(Move::Pick(Axis::Vertical, rows)) => row = rows[row as usize],
            _ => return (moves, [left, row]),
        }
        moves = &moves[1..];
    }
}

impl Batch {
    /// The x and the y of `count` pixels from `at` on, after all of `moves`.
    pub fn scatter(&mut self, moves: &[Move], at: [u32; 2], count: usize) -> [&mut [u32]; 2] {
        let (moves, at) = move_together(moves, at);
        let [xs, ys] = self.0.each_mut().map(|all| &mut all[..count]);
        for step in set_out(moves, at, xs, ys) {
            trace_back(step, xs, ys);
        }
        [xs, ys]
    }
}

/// Fills `ys` with `row` less each of `drops`.
#[inline(never)]
fn lower_all(row: u32, drops: &[u32], ys: &mut [u32]) {
    for (y, drop) in ys.iter_mut().zip(drops) {
        *y = row.wrapping_sub(*drop);
    }
}

/// Fills `xs` and `ys` with pixels that lie side by side, after the first move if that is a vertical
/// slide. Returns the moves that are left.
fn set_out<'a>(
    moves: &'a [Move],
    [left, row]: [u32; 2],
    xs: &mut [u32],
    ys: &mut [u32],
) -> &'a [Move] {
    for (index, x) in xs.iter_mut().enumerate() {
        *x = left.wrapping_add(index as u32);
    }
    match moves {
        [Move::Slide(Axis::Vertical, offsets), lower @ ..] => {
            lower_all(row, &offsets[left as usize..], ys);
            lower
        }
        _ => {
            ys.fill(row);
            moves
        }
    }
}

fn trace_back(step: &Move, xs: &mut [u32], ys: &mut [u32]) {
    match step {
        Move::Pick(Axis::Horizontal, table) => look_up(xs, table),
        Move::Pick(Axis::Vertical, table) => look_up(ys, table),
        Move::Slide(Axis::Horizontal, offsets) => update(xs, ys, |x, y| x.wrapping_sub(offsets[y])),
        Move::Slide(Axis::Vertical, offsets) => update(ys, xs, |y, x| y.wrapping_sub(offsets[x])),
        Move::Sample(sampler) => sampler.inner_sources(xs, ys),
    }
}

pub(crate) fn look_up(coordinates: &mut [u32], table: &[u32]) {
    for coordinate in coordinates.iter_mut() {
        *coordinate = table[*coordinate as usize];
    }
}

/// Gives each of `own` a new value, from its old one and its partner in `others`.
#[inline(never)]
fn update(own: &mut [u32], others: &[u32], new: impl Fn(u32, usize) -> u32) {
    // The compiler does not unroll a loop that checks bounds.
    let (eights, rest) = own.as_chunks_mut::<8>();
    let (other_eights, other_rest) = others.as_chunks::<8>();
    for (eight, others) in eights.iter_mut().zip(other_eights) {
        for index in 0..8 {
            eight[index] = new(eight[index], others[index] as usize);
        }
    }
    for (own, &other) in rest.iter_mut().zip(other_rest) {
        *own = new(*own, other as usize);
    }
}
