//! Moves the coordinates of many pixels down rungs, with one tight loop to each rung.

use super::fold::Rung;
use super::stairs::{Stairs, TREAD};
use crate::geometry::Axis;

/// Pixels in a batch. Their coordinates stay in the nearest cache from rung to rung.
pub(crate) const BATCH: usize = 1024;

/// The x or the y of each pixel of a batch, and of the excess of its last tread.
type Coordinates = [u32; BATCH + TREAD];

/// Room for the coordinates of one batch.
pub(crate) struct Batch([Coordinates; 2]);

impl Default for Batch {
    fn default() -> Self {
        Self([[0; BATCH + TREAD]; 2])
    }
}

/// Takes a row's pixels down the rungs that keep them side by side. Returns the rest, and the first pixel.
pub(crate) fn together(mut rungs: &[Rung], [mut left, mut row]: [u32; 2]) -> (&[Rung], [u32; 2]) {
    loop {
        match rungs.first() {
            Some(Rung::Slide(Axis::Horizontal, offsets)) => {
                left = left.wrapping_sub(offsets[row as usize])
            }
            Some(Rung::Pick(Axis::Vertical, rows)) => row = rows[row as usize],
            _ => return (rungs, [left, row]),
        }
        rungs = &rungs[1..];
    }
}

impl Batch {
    /// Room for one number to each of `count` pixels.
    pub fn room(&mut self, count: usize) -> &mut [u32] {
        &mut self.0[0][..count]
    }

    /// The x and the y of `count` pixels from `at` on, below the last of `rungs`. Any `stairs` are those
    /// of the first rung that parts a row.
    pub fn scatter(
        &mut self,
        rungs: &[Rung],
        stairs: Option<&Stairs>,
        at: [u32; 2],
        count: usize,
    ) -> [&mut [u32]; 2] {
        let ((rungs, at), [xs, ys]) = (together(rungs, at), &mut self.0);
        let rungs = match (stairs, rungs) {
            (
                Some(stairs),
                [
                    _,
                    Rung::Slide(Axis::Horizontal, offsets),
                    Rung::Slide(Axis::Vertical, drops),
                    lower @ ..,
                ],
            ) => {
                down_three(stairs, [offsets, drops], at, count, xs, ys);
                lower
            }
            _ => part(rungs, at, &mut xs[..count], &mut ys[..count]),
        };
        let (xs, ys) = (&mut xs[..count], &mut ys[..count]);
        rungs.iter().for_each(|rung| step_down(rung, xs, ys));
        [xs, ys]
    }
}

/// Takes `count` pixels down the stairs, and the horizontal and the vertical slide below them.
#[inline(never)]
fn down_three(
    stairs: &Stairs,
    [offsets, drops]: [&[u32]; 2],
    at: [u32; 2],
    count: usize,
    xs: &mut Coordinates,
    ys: &mut Coordinates,
) {
    stairs.walk(at, count, |place, [x, y]| {
        // This changes nothing, but spares a test of the bounds.
        let (place, x) = (place % BATCH, x.wrapping_sub(offsets[y as usize]));
        (0..TREAD).for_each(|index| xs[place + index] = x + index as u32);
        match drops.get(x as usize..x as usize + TREAD) {
            Some(drops) => {
                (0..TREAD).for_each(|index| ys[place + index] = y.wrapping_sub(drops[index]))
            }
            // The excess of this tread lies beyond the last column.
            None => lower_all(y, &drops[x as usize..], &mut ys[place..]),
        }
    });
}

/// Fills `ys` with `row` less each of `drops`.
#[inline(never)]
fn lower_all(row: u32, drops: &[u32], ys: &mut [u32]) {
    ys.iter_mut().zip(drops).for_each(|(y, drop)| *y = row.wrapping_sub(*drop));
}

/// Sets out pixels that lie side by side, below the first rung if that is a vertical slide. Returns the rest.
fn part<'a>(
    rungs: &'a [Rung],
    [left, row]: [u32; 2],
    xs: &mut [u32],
    ys: &mut [u32],
) -> &'a [Rung] {
    xs.iter_mut().enumerate().for_each(|(place, x)| *x = left.wrapping_add(place as u32));
    match rungs {
        [Rung::Slide(Axis::Vertical, offsets), lower @ ..] => {
            lower_all(row, &offsets[left as usize..], ys);
            lower
        }
        [Rung::NearSlide(slide), lower @ ..] => {
            slide.drops_from([left, row], ys);
            ys.iter_mut().for_each(|y| *y = row.wrapping_sub(*y));
            lower
        }
        _ => {
            ys.fill(row);
            rungs
        }
    }
}

fn step_down(rung: &Rung, xs: &mut [u32], ys: &mut [u32]) {
    match rung {
        Rung::Pick(Axis::Horizontal, table) => look_up(xs, table),
        Rung::Pick(Axis::Vertical, table) => look_up(ys, table),
        Rung::Slide(Axis::Horizontal, offsets) => update(xs, ys, |x, y| x.wrapping_sub(offsets[y])),
        Rung::Slide(Axis::Vertical, offsets) => update(ys, xs, |y, x| y.wrapping_sub(offsets[x])),
        Rung::Gear(axis, gear) => {
            let [places, lines] = axis.along_first([&mut *xs, &mut *ys]);
            update(places, lines, |place, line| {
                place.wrapping_sub(gear.offsets[gear.entry(place, line as u32)])
            })
        }
        Rung::NearSlide(slide) => update(ys, xs, slide.row_before()),
        Rung::Sample(sampler) => sampler.inner_sources(xs, ys),
    }
}

pub(crate) fn look_up(places: &mut [u32], table: &[u32]) {
    places.iter_mut().for_each(|place| *place = table[*place as usize]);
}

/// Gives each of `own` a new value, from its old one and its partner in `others`.
#[inline(never)]
fn update(own: &mut [u32], others: &[u32], new: impl Fn(u32, usize) -> u32) {
    // The compiler does not unroll a loop that checks bounds.
    let ((eights, rest), (other_eights, other_rest)) =
        (own.as_chunks_mut::<8>(), others.as_chunks::<8>());
    for (eight, others) in eights.iter_mut().zip(other_eights) {
        for place in 0..8 {
            eight[place] = new(eight[place], others[place] as usize);
        }
    }
    rest.iter_mut().zip(other_rest).for_each(|(own, &other)| *own = new(*own, other as usize));
}
