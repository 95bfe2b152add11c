//! Predicts how unlike itself a picture comes out, from the recipe alone.
//!
//! The harm is the variance, in square pixels, of a random displacement that would do as much
//! damage. Halving it gains 3 dB of likeness.

#[cfg(test)]
mod fit;

use std::f64::consts::FRAC_1_SQRT_2;

use crate::geometry::{Matrix, length};

/// The variance of rounding to a whole pixel, and that of a mean over one.
const ROUNDING: f64 = 1.0 / 12.0;
/// The variance of the weights by which Windows interpolates, in old pixels. It is 3/16 at 200%.
const INTERPOLATING: f64 = 0.2;
/// What Windows' sharpening takes from that, if both axes are resized alike. One alone gets twice as much.
const SHARPENING: f64 = 0.25;
/// The variance of the cubic of Windows 11. It sharpens, so this is below zero.
const CUBIC: f64 = -2.0 / 15.0;

/// What each of the [`Terms`] counts for. `fit.rs` finds these.
const WEIGHTS: Terms =
    Terms { skews: 0.891, repeats: 0.559, cubics: 0.052, sharpened: 0.023, blur: 0.030 };

/// The harm of `operations`, each of which is a quarter turn, a skew or a resize.
///
/// Shrinks pick pixels unless it `blends`. Then it is the RMS over Windows 10 and 11, which leans
/// to the worse, so that one recipe serves both.
pub(crate) fn harm(operations: &[Matrix], blends: bool) -> f64 {
    if !blends {
        return picked(operations);
    }
    under_both(operations, WEIGHTS)
}

/// No smooth recipe that ends with `operations` does less harm than this.
pub(crate) fn least_harm(operations: &[Matrix]) -> f64 {
    // Earlier steps add to every term but the blur, which they may cancel.
    under_both(operations, Terms { blur: 0.0, ..WEIGHTS })
}

/// The RMS of the harm under the resize of Windows 10 and under that of Windows 11.
fn under_both(operations: &[Matrix], weights: Terms) -> f64 {
    let both = [Blend::Halftone, Blend::Cubic];
    length(both.map(|blend| Terms::of(operations, blend).weighed(weights))) * FRAC_1_SQRT_2
}

/// The harm of a recipe in which nothing blends, so that every rounding stays.
fn picked(operations: &[Matrix]) -> f64 {
    let mut sum = 0.0;
    for_each_change(operations, |change| {
        let rounds = !is_whole(change.factor) || !is_whole(change.slope);
        if rounds {
            sum += ROUNDING * square(change.pixel);
        }
    });
    sum
}

/// A way of resizing.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Blend {
    /// The resize of Windows 10, on a picture of many colours.
    Halftone,
    /// The resize of Windows 11.
    Cubic,
}

/// The causes of harm in a recipe that blends, each in square pixels of the result.
#[derive(Debug, Clone, Copy, Default)]
struct Terms {
    /// What a later shrink leaves of the skews' rounding.
    skews: f64,
    /// The rounding of enlargements by which pixels get unequal numbers of copies.
    repeats: f64,
    /// The pixels of each cubic shrink, which are too coarse for the finest detail.
    cubics: f64,
    /// The coarse pixels of each sharpened shrink.
    sharpened: f64,
    /// The square of the blur that is left once sharpening is taken off. Too much of either does harm.
    blur: f64,
}

impl Terms {
    fn of(operations: &[Matrix], blend: Blend) -> Self {
        let mut terms = Self::default();
        let mut blur = Blur::default();
        for_each_change(operations, |change| {
            let rounding = ROUNDING * square(change.pixel);
            let factor = change.factor;
            let sharpening = if change.is_alone { 2.0 * SHARPENING } else { SHARPENING };
            if factor == 1.0 {
                if !is_whole(change.slope) {
                    terms.skews += rounding * change.share_left();
                }
                return;
            }
            match blend {
                Blend::Halftone if factor > 1.0 => {
                    blur.add(change.pixel, (INTERPOLATING - sharpening) * factor * factor);
                    if !change.is_alone && !is_whole(factor) {
                        terms.repeats += rounding;
                    }
                }
                Blend::Halftone => {
                    blur.add(change.pixel, ROUNDING - sharpening);
                    terms.sharpened += rounding;
                }
                Blend::Cubic if factor > 1.0 => {
                    blur.add(change.pixel, (CUBIC + ROUNDING) * factor * factor);
                }
                Blend::Cubic => {
                    blur.add(change.pixel, CUBIC + ROUNDING * factor * factor);
                    terms.cubics += rounding;
                }
            }
        });
        Self { blur: blur.squared(), ..terms }
    }

    fn all(self) -> [f64; 5] {
        [self.skews, self.repeats, self.cubics, self.sharpened, self.blur]
    }

    fn weighed(self, weights: Self) -> f64 {
        self.all().into_iter().zip(weights.all()).map(|(term, weight)| term * weight).sum()
    }
}

/// What one skew or resize does along one axis.
struct AxisChange {
    factor: f64,
    slope: f64,
    /// Whether the other axis is not resized the same way.
    is_alone: bool,
    /// What a step of one pixel along this axis comes to in the result.
    pixel: [f64; 2],
    /// What a step across this axis comes to, if a shrink is still to come.
    line: Option<[f64; 2]>,
}

impl AxisChange {
    /// The share of a skew's rounding that is left in the result.
    ///
    /// The rounding comes and goes every 1 / slope lines, and a shrink averages it away as that gets
    /// to be under two pixels of the result.
    fn share_left(&self) -> f64 {
        let fraction = self.slope.abs() - self.slope.abs() as i64 as f64;
        let frequency = 2.0 * fraction.min(1.0 - fraction);
        self.line.map_or(1.0, |line| square(line) / (square(line) + frequency * frequency))
    }
}

/// Visits what `operations` do along each axis, from the last to the first.
fn for_each_change(operations: &[Matrix], mut visit: impl FnMut(AxisChange)) {
    let mut later = Matrix::IDENTITY;
    let mut is_shrunk_later = false;
    for &operation in operations.iter().rev() {
        let Matrix { a, b, c, d } = operation;
        let is_a_turn = a <= 0.0 || d <= 0.0;
        if !is_a_turn {
            let is_alone = (a - 1.0) * (d - 1.0) <= 0.0;
            let [across, down] = [[later.a, later.c], [later.b, later.d]];
            for (factor, slope, pixel, line) in [(a, b, across, down), (d, c, down, across)] {
                // Most steps leave an axis alone, and the search asks about many.
                if factor != 1.0 || slope != 0.0 {
                    let line = is_shrunk_later.then_some(line);
                    visit(AxisChange { factor, slope, is_alone, pixel, line });
                }
            }
            is_shrunk_later |= a < 1.0 || d < 1.0;
        }
        later = operation.then(later);
    }
}

/// The covariance of the weights by which a pixel of the result is mixed. Sharpening counts as negative.
#[derive(Default)]
struct Blur {
    xx: f64,
    xy: f64,
    yy: f64,
}

impl Blur {
    fn add(&mut self, [x, y]: [f64; 2], variance: f64) {
        self.xx += variance * x * x;
        self.xy += variance * x * y;
        self.yy += variance * y * y;
    }

    /// Eight times the mean, over all directions, of the square of its variance in each.
    fn squared(&self) -> f64 {
        let Self { xx, xy, yy } = self;
        3.0 * (xx * xx + yy * yy) + 2.0 * xx * yy + 4.0 * xy * xy
    }
}

fn square([x, y]: [f64; 2]) -> f64 {
    x * x + y * y
}

fn is_whole(value: f64) -> bool {
    // `fract` would be a library call on plain x86-64.
    value == value as i64 as f64
}
