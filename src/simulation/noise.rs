//! Predicts what rounding does to a picture from the recipe alone, without running it.

use super::Procedure;
use crate::apps::Filter;
use crate::geometry::{Axis, Matrix};
use crate::recipe::{Fields, Skew};

/// The variance of an error that is spread evenly between -1/2 and 1/2.
const EVEN_SPREAD: f64 = 1.0 / 12.0;

/// What rounding is expected to do, as RMS distances in final pixels.
#[derive(Clone, Copy)]
pub(crate) struct Prediction {
    pub noise: f64,
    pub tearing: f64,
}

/// One source of rounding error, spread evenly between -1/2 and 1/2 of `reach`.
struct RoundingError {
    reach: [f64; 2],
    /// The variance of the difference that it makes between neighbours, per unit of reach.
    tear: f64,
    /// The skew that caused it, as long as the lines that it rounded are still rows or columns.
    cause: Option<(Axis, u32)>,
}

/// The variance of the step from one line's slide to the next, in a skew of this tangent.
#[inline]
pub(crate) fn jitter(tangent: f64) -> f64 {
    // `fract` would be a library call on plain x86-64.
    let fraction = tangent.abs() - tangent.abs() as i64 as f64;
    fraction * (1.0 - fraction)
}

/// The share of neighbours that lie on different lines of a skew along `axis`, after `done`.
#[inline]
pub(crate) fn pairs_across(done: Matrix, axis: Axis) -> f64 {
    axis.along_first(done.bound([0.5; 2]))[1]
}

impl Prediction {
    /// Rounding to whole pixels adds an error along one axis, and each later operation carries that
    /// error along with the picture.
    pub fn predict(procedure: &Procedure) -> Self {
        let mut roundings = Vec::<RoundingError>::new();
        let mut done = Matrix::IDENTITY;
        for step in procedure.operations() {
            let matrix = procedure.app().matrix(step);
            let fields = step.fields().unwrap_or(Fields::UNTOUCHED);
            let lone_skew = fields.lone_skew();
            for rounding in &mut roundings {
                rounding.reach = matrix.apply(rounding.reach);
                let same_axis = lone_skew.map(|(axis, _)| axis);
                if rounding.cause.is_some_and(|(axis, _)| same_axis != Some(axis)) {
                    rounding.cause = None;
                }
            }
            if let Some((axis, skew)) = lone_skew {
                add_skew(&mut roundings, axis, skew, pairs_across(done, axis));
            } else {
                // Anything else takes the nearest source pixel, in both directions at once.
                let reaches = if fields.operations() > 1 {
                    [[matrix.a, matrix.c], [matrix.b, matrix.d]]
                } else {
                    let filter = procedure.filter_of(fields);
                    let reach = |factor| resize_reach(factor, filter, procedure.is_smooth());
                    let [x, y] = fields.resize.factors().map(reach);
                    [[x, 0.0], [0.0, y]]
                };
                for reach in reaches {
                    roundings.push(RoundingError { reach, tear: EVEN_SPREAD, cause: None });
                }
            }
            done = done.then(matrix);
        }

        let mut noise = 0.0;
        let mut tearing = 0.0;
        for RoundingError { reach: [x, y], tear, .. } in roundings {
            noise += (x * x + y * y) * EVEN_SPREAD;
            tearing += (x * x + y * y) * tear;
        }
        Self { noise: noise.sqrt(), tearing: tearing.sqrt() }
    }
}

fn add_skew(roundings: &mut Vec<RoundingError>, axis: Axis, skew: Skew, pairs_across: f64) {
    if skew.tangent().fract() == 0.0 {
        return;
    }
    let reach = axis.along_first([skew.tangent().signum(), 0.0]);
    let cause = Some((axis, skew.degrees().unsigned_abs()));
    // A repeated skew rounds each line the same way again, so its error is not independent.
    match roundings.iter_mut().find(|earlier| earlier.cause == cause) {
        Some(twin) => twin.reach = [twin.reach[0] + reach[0], twin.reach[1] + reach[1]],
        None => {
            // Lines far apart round independently, and no more than that.
            let tear = (pairs_across * jitter(skew.tangent())).min(0.25);
            roundings.push(RoundingError { reach, tear, cause });
        }
    }
}

/// How widely resized pixels spread around the position of the source pixel that they copy.
///
/// A resize that blends does not round. Where pixels `end_blended`, only the mean position of their copies counts.
fn resize_reach(factor: f64, filter: Filter, end_blended: bool) -> f64 {
    if filter != Filter::Pick && (factor < 1.0 || end_blended) {
        return 0.0;
    }
    let is_whole = factor.fract() == 0.0;
    match (is_whole, end_blended) {
        (true, true) => 0.0,
        (false, true) => 0.5_f64.sqrt(),
        (true, false) => (factor * factor - 1.0).sqrt(),
        (false, false) => factor,
    }
}
