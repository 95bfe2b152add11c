//! How much a result looks like the original, put through the same matrix by a long kernel.

use super::survey::{Survey, scramble};
use crate::engine::blend::kernel::{SPLINE, TAPS};
use crate::engine::chain::surface::Surface;
use crate::geometry::{Matrix, Rect};
use crate::pixels::{Colour, Picture, Rows};
use crate::threads;

/// The picture is cut into about this many cells, and one square patch is taken from each. As many
/// patches again go to the cells with the most contrast, since that is where the differences are.
const CELLS: f64 = 768.0;
/// The side of a patch, in pixels.
const PATCH: u32 = 8;
/// Pixels this near to the picture's edge are mixed with the background, and do not count.
const MARGIN: f64 = 4.0;
/// How many pixels are traced to find the matrix that the result really follows.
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
    let reference = Reference::fitted(original, surface)?;

    let area = original.size().area() as f64 * reference.area_scale;
    let side = ((area / CELLS).sqrt() as u32).max(PATCH);
    let cells: Vec<Rect> = Rect::whole(surface.size()).tiles([side; 2]).collect();
    let contrasts = threads::map(&cells, |&cell| reference.contrast(cell));
    let total_contrast = contrasts.iter().sum::<f64>().max(1.0);
    let most_extra = if side > PATCH { u64::from(side / PATCH + 1).pow(2) } else { 0 };

    let of_cells = threads::map(cells.iter().zip(contrasts), |(&cell, contrast)| {
        let patches = 1 + ((CELLS * contrast / total_contrast) as u64).min(most_extra);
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
    if squares <= SAME * count {
        return None;
    }
    Some(10.0 * libm::log10(255.0 * 255.0 * count / squares))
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

/// A square of `length` pixels at a random place in `cell`, which is another for each `number`. The
/// cell is `side` long, unless the canvas cuts it short; `None` if the square then falls outside it.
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
    /// The area of the result over that of the original.
    area_scale: f64,
}

impl<'a> Reference<'a> {
    /// The reference that follows the matrix which fits `surface` best. That is not quite the
    /// recipe's matrix, since sizes are rounded on the way.
    fn fitted(original: &'a Picture, surface: &Surface) -> Option<Self> {
        let tally = Survey::of(surface, PROBES).tally;
        let map = tally.best_fit();
        let back = map.inverse();
        let is_comparable = map.norm() < MOST_SCALE && back.norm() < MOST_SCALE;
        if !is_comparable {
            return None;
        }
        let mean_shift = tally.mean_shift(map);
        let bias = surface.bias();
        let shift = [mean_shift[0] + bias[0], mean_shift[1] + bias[1]];
        Some(Self { original, back, shift, area_scale: map.determinant().abs() })
    }

    /// The pixels of `part` that count, each with the point of the original that it should show.
    fn points(&self, part: Rect) -> impl Iterator<Item = ([u32; 2], [f64; 2])> {
        let pixels = part.range(1).flat_map(move |y| part.range(0).map(move |x| [x, y]));
        pixels.map(|at| (at, self.source_of(at))).filter(|&(_, point)| self.is_inside(point))
    }

    /// The point of the original that a pixel of the result should show.
    fn source_of(&self, [x, y]: [u32; 2]) -> [f64; 2] {
        self.back.apply([f64::from(x) - self.shift[0], f64::from(y) - self.shift[1]])
    }

    /// Whether a point of the original is clear of its margin.
    fn is_inside(&self, [x, y]: [f64; 2]) -> bool {
        let [right, bottom] = self.original.size().sides().map(|side| side - 1.0 - MARGIN);
        (MARGIN..right).contains(&x) && (MARGIN..bottom).contains(&y)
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
        // Along each axis, a point has the index of its first tap, and the weights of them all.
        let points: Vec<_> = self
            .points(part)
            .map(|(at, point)| (at, point.map(|coordinate| SPLINE.around(coordinate))))
            .collect();

        // The taps overlap, so the greys under all of them are worked out once.
        let [columns, rows] = [0, 1].map(|axis| {
            let firsts = points.iter().map(|(_, taps)| taps[axis].0);
            firsts.clone().min().unwrap_or(0)..firsts.max().unwrap_or(0) + TAPS as i64
        });
        let greys = rows.clone().flat_map(|y| columns.clone().map(move |x| [x, y]));
        let greys: Vec<f32> = greys.map(|at| self.grey_near(at)).collect();

        let width = (columns.end - columns.start) as usize;
        let mut squares = 0.0;
        for &([x, y], [(left, across), (top, down)]) in &points {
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
            squares += f64::from(exact.clamp(0.0, 255.0) - found).powi(2);
        }
        Differences { squares, count: points.len() as f64 }
    }

    /// The grey of the original's pixel at `at`, or of the nearest one if that is outside.
    fn grey_near(&self, at: [i64; 2]) -> f32 {
        let size = self.original.size();
        let [x, y] = [0, 1].map(|axis| at[axis].clamp(0, i64::from(size.pair()[axis]) - 1) as u32);
        grey(self.original.pixel(x, y))
    }
}

fn grey(colour: Colour) -> f32 {
    colour.over(Colour::WHITE).luma()
}
