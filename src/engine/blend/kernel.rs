//! Long interpolation kernels, as tables of weights.

use std::f64::consts::PI;
use std::sync::LazyLock;

/// The pixels that a point is interpolated from, along one axis.
pub(crate) const TAPS: usize = 12;
/// Points are rounded to this many positions between two pixels.
const PHASES: usize = 256;

/// The interpolating spline of degree five, by which pictures are commonly judged.
pub(crate) static SPLINE: LazyLock<Kernel> = LazyLock::new(|| Kernel::new(quintic_spline()));

/// A sinc in a Lanczos window of six lobes, which keeps more fine detail than the spline.
pub(crate) static LANCZOS: LazyLock<Kernel> =
    LazyLock::new(|| Kernel::new(|x| sinc(x) * sinc(x / (TAPS / 2) as f64)));

pub(crate) struct Kernel(Vec<[f32; TAPS]>);

impl Kernel {
    fn new(weight_at: impl Fn(f64) -> f64) -> Self {
        let phases = (0..PHASES).map(|phase| {
            let centre = (TAPS / 2 - 1) as f64 + phase as f64 / PHASES as f64;
            let raw: [f64; TAPS] = std::array::from_fn(|tap| weight_at(tap as f64 - centre));
            let sum: f64 = raw.iter().sum();
            raw.map(|weight| (weight / sum) as f32)
        });
        Self(phases.collect())
    }

    /// The first of the pixels around `coordinate`, and their weights. The centre of pixel i is at i.
    pub fn around(&self, coordinate: f64) -> (i64, &[f32; TAPS]) {
        let steps = (coordinate * PHASES as f64).round() as i64;
        let first = steps.div_euclid(PHASES as i64) - (TAPS / 2 - 1) as i64;
        (first, &self.0[steps.rem_euclid(PHASES as i64) as usize])
    }
}

fn sinc(x: f64) -> f64 {
    if x == 0.0 {
        1.0
    } else if x.fract() == 0.0 {
        0.0
    } else {
        libm::sin(PI * x) / (PI * x)
    }
}

/// The spline has a knot at each whole number up to this far from 0.
const REACH: usize = 20;
type Heights = [f64; 2 * REACH + 1];

/// The sum of B-splines that is 1 at 0, and 0 at every other whole number.
fn quintic_spline() -> impl Fn(f64) -> f64 {
    const ROUNDS: usize = 60;
    // Each round moves every height so that the sum is right at its own knot.
    let mut heights: Heights = [0.0; 2 * REACH + 1];
    for _ in 0..ROUNDS {
        for knot in 3..2 * REACH - 2 {
            let wanted = f64::from(knot == REACH);
            let miss = wanted - sum_of_b_splines(&heights, knot as f64 - REACH as f64);
            heights[knot] += miss / b_spline(0.0);
        }
    }
    move |x| sum_of_b_splines(&heights, x)
}

/// The value at `x` of B-splines with these `heights`. Only the six nearest reach it.
fn sum_of_b_splines(heights: &Heights, x: f64) -> f64 {
    let near = (x + (REACH - 2) as f64) as usize..;
    near.take(6).map(|knot| heights[knot] * b_spline(x + REACH as f64 - knot as f64)).sum()
}

/// The B-spline of degree five: a bump that is highest at 0, and ends at 3 on either side.
fn b_spline(x: f64) -> f64 {
    let power = |edge: f64| (0..5).fold(1.0, |power, _| power * (edge - x.abs()).max(0.0));
    (power(3.0) - 6.0 * power(2.0) + 15.0 * power(1.0)) / 120.0
}
