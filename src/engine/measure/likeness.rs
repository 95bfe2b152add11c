//! How much a result looks like the original, put through the same matrix by a long kernel.

use super::survey::{Survey, scramble};
use crate::engine::blend::kernel::{SPLINE, TAPS};
use crate::engine::chain::surface::Surface;
use crate::geometry::{Matrix, Rect};
use crate::pixels::{Colour, Picture, Rows};
use crate::threads;

/// The picture is cut into about this many cells, and one square patch is taken from each. As many
/// again are shared out by contrast, since that is where the differences are.
const CELLS: f64 = 768.0;
const PATCH: u32 = 8;
/// Pixels this near to the picture's edge are mixed with the background, and do not count.
const MARGIN: f64 = 4.0;
const PROBES: u64 = 2048;
/// Under this mean square difference, in levels, two pictures are the same.
const SAME: f64 = 1e-4;
/// A matrix that shrinks or stretches by more than this leaves nothing to compare.
const MOST_SCALE: f64 = 50.0;

/// The peak signal-to-noise ratio in dB, in grey over white. `patch` paints a part of `surface`.
///
/// `None` if the picture is too small to have an inside, or no difference is found.
pub(crate) fn likeness(
    original: &Picture,
    surface: &Surface,
    patch: impl Fn(Rect) -> Picture + Sync,
) -> Option<f64> {
    // Rounding the sizes changes the recipe's matrix a little, so the one that fits is taken.
    let tally = Survey::of(surface, PROBES).tally;
    let map = tally.best_fit();
    let back = map.inverse();
    if !(map.norm() < MOST_SCALE && back.norm() < MOST_SCALE) {
        return None;
    }
    let shift = tally.mean_shift(map);
    let bias = surface.bias();
    let reference = Reference { original, back, shift: [shift[0] + bias[0], shift[1] + bias[1]] };

    let area = original.size().area() as f64 * map.determinant().abs();
    let side = ((area / CELLS).sqrt() as u32).max(PATCH);
    let cells: Vec<Rect> = Rect::whole(surface.size()).tiles([side; 2]).collect();
    let contrasts = threads::map(&cells, |&cell| reference.contrast(cell));
    let total = contrasts.iter().sum::<f64>().max(1.0);
    let of_cells = threads::map(cells.iter().zip(contrasts), |(&cell, contrast)| {
        let most_extra = if side > PATCH { u64::from(side / PATCH + 1).pow(2) } else { 0 };
        let patches = 1 + ((CELLS * contrast / total) as u64).min(most_extra);
        let mut found = Differences::default();
        for number in 0..patches {
            if let Some(part) = square_in(cell, side, PATCH, number)
                && reference.points(part).next().is_some()
            {
                found = found.plus(reference.differences(part, &patch(part)));
            }
        }
        // Every cell weighs the same, however many patches it has.
        Differences { squares: found.squares / patches as f64, count: found.count / patches as f64 }
    });

    let Differences { squares, count } =
        of_cells.into_iter().fold(Differences::default(), Differences::plus);
    (squares > SAME * count).then(|| 10.0 * libm::log10(255.0 * 255.0 * count / squares))
}

/// The sum of the squares of some differences in grey, and their number.
#[derive(Default)]
struct Differences {
    squares: f64,
    count: f64,
}

impl Differences {
    fn plus(self, other: Self) -> Self {
        Self { squares: self.squares + other.squares, count: self.count + other.count }
    }
}

/// The square of this `length` and `number`, in a series that is scattered over `cell`. The cell is
/// `side` long, unless the canvas cuts it short.
fn square_in(cell: Rect, side: u32, length: u32, number: u64) -> Option<Rect> {
    // A regular grid could fall in step with the lines of a text.
    let seed = scramble(u64::from(cell.left) << 32 | u64::from(cell.top)) + 2 * number;
    let ranges = [0, 1].map(|axis| {
        let start =
            cell.range(axis).start + scramble(seed + axis as u64) as u32 % (side - length + 1);
        start..cell.range(axis).end.min(start + length)
    });
    Rect::unless_empty(ranges)
}

/// The original, as an exact turn would show it.
struct Reference<'a> {
    original: &'a Picture,
    /// The map from the result to the original, once `shift` has been taken off.
    back: Matrix,
    shift: [f64; 2],
}

impl Reference<'_> {
    /// The pixels of `part` that count, each with the point of the original that it should show.
    fn points(&self, part: Rect) -> impl Iterator<Item = ([u32; 2], [f64; 2])> {
        let pixels = part.range(1).flat_map(move |y| part.range(0).map(move |x| [x, y]));
        let source = |at: [u32; 2]| {
            self.back.apply([0, 1].map(|axis| f64::from(at[axis]) - self.shift[axis]))
        };
        let ends = self.original.size().sides().map(|side| side - 1.0 - MARGIN);
        pixels.map(move |at| (at, source(at))).filter(move |(_, point)| {
            (0..2).all(|axis| (MARGIN..ends[axis]).contains(&point[axis]))
        })
    }

    /// How much the original changes from pixel to pixel under a cell.
    fn contrast(&self, cell: Rect) -> f64 {
        let side = cell.size.width().max(cell.size.height());
        let pixels = (0..32).filter_map(|number| square_in(cell, side, 1, number));
        let changes = pixels.flat_map(|pixel| self.points(pixel)).map(|(_, point)| {
            let [x, y] = point.map(|coordinate| coordinate as i64);
            f64::from(self.grey_near([x, y]) - self.grey_near([x + 1, y + 1])).powi(2)
        });
        changes.sum::<f64>().sqrt()
    }

    /// How one `painted` patch, which shows `part` of the result, differs from what it should show.
    fn differences(&self, part: Rect, painted: &Picture) -> Differences {
        let taps_around = |point: [f64; 2]| point.map(|coordinate| SPLINE.around(coordinate));
        let points: Vec<_> =
            self.points(part).map(|(at, point)| (at, taps_around(point))).collect();
        let [columns, rows] = [0, 1].map(|axis| {
            let firsts = points.iter().map(|(_, taps)| taps[axis].0);
            firsts.clone().min().unwrap_or(0)..firsts.max().unwrap_or(0) + TAPS as i64
        });
        let greys = rows.clone().flat_map(|y| columns.clone().map(move |x| [x, y]));
        let greys: Vec<f32> = greys.map(|at| self.grey_near(at)).collect();

        let width = (columns.end - columns.start) as usize;
        let squares = points.iter().map(|&([x, y], [(left, across), (top, down)])| {
            let first = (top - rows.start) as usize * width + (left - columns.start) as usize;
            let mut sums = [0.0; TAPS];
            for (row, weight) in down.iter().enumerate() {
                let line = &greys[first + row * width..][..TAPS];
                for tap in 0..TAPS {
                    sums[tap] += weight * line[tap];
                }
            }
            let exact: f32 = sums.iter().zip(across).map(|(sum, weight)| sum * weight).sum();
            let found = grey(painted.pixel(x - part.left, y - part.top));
            f64::from(exact.clamp(0.0, 255.0) - found).powi(2)
        });
        Differences { squares: squares.sum(), count: points.len() as f64 }
    }

    fn grey_near(&self, at: [i64; 2]) -> f32 {
        let size = self.original.size();
        let [x, y] = [0, 1].map(|axis| at[axis].clamp(0, i64::from(size.pair()[axis]) - 1) as u32);
        grey(self.original.pixel(x, y))
    }
}

fn grey(colour: Colour) -> f32 {
    colour.over(Colour::WHITE).luma()
}
