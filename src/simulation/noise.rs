//! Predicts the rounding noise of a procedure without running it.

use super::Procedure;
use crate::engine::BLOCK;
use crate::geometry::Axis;
use crate::recipe::{Fields, Skew};

/// One source of rounding error, spread evenly between -1/2 and 1/2 of `reach`.
struct Rounding {
    reach: [f64; 2],
    /// The skew that caused it, as long as the lines that it rounded are still rows or columns.
    cause: Option<(Axis, u32)>,
}

/// The RMS rounding error to expect, in final pixels.
///
/// Rounding to whole pixels adds 1/12 px² of variance along one axis, and each later operation
/// carries that error along with the picture.
pub(crate) fn predicted_noise(procedure: &Procedure) -> f64 {
    if procedure.averages() {
        return predicted_noise(&procedure.core()) / f64::from(BLOCK);
    }
    let mut roundings: Vec<Rounding> = Vec::new();
    for step in procedure.operations() {
        let matrix = procedure.app().matrix(step);
        let fields = step.fields().unwrap_or(Fields::UNTOUCHED);
        let lone_skew = fields.skews().next().filter(|_| fields.operations() == 1);
        for rounding in &mut roundings {
            rounding.reach = matrix.apply(rounding.reach);
            rounding.cause =
                rounding.cause.filter(|cause| lone_skew.is_some_and(|skew| skew.0 == cause.0));
        }
        if let Some((axis, skew)) = lone_skew {
            add_skew(&mut roundings, axis, skew);
        } else {
            // Anything else takes the nearest source pixel, in both directions at once.
            let reaches = if fields.operations() > 1 {
                [[matrix.a, matrix.c], [matrix.b, matrix.d]]
            } else {
                let [x, y] = fields.resize.factors().map(resize_reach);
                [[x, 0.0], [0.0, y]]
            };
            roundings.extend(reaches.map(|reach| Rounding { reach, cause: None }));
        }
    }
    let variance = roundings
        .iter()
        .fold(0.0, |sum, Rounding { reach: [x, y], .. }| sum + (x * x + y * y) / 12.0);
    variance.sqrt()
}

fn add_skew(roundings: &mut Vec<Rounding>, axis: Axis, skew: Skew) {
    if skew.tangent().fract() == 0.0 {
        return;
    }
    let reach = axis.along_first([skew.tangent().signum(), 0.0]);
    let cause = Some((axis, skew.degrees().unsigned_abs()));
    // The same skew again rounds each line the same way again, so its error is not independent.
    match roundings.iter_mut().find(|earlier| earlier.cause == cause) {
        Some(twin) => twin.reach = [twin.reach[0] + reach[0], twin.reach[1] + reach[1]],
        None => roundings.push(Rounding { reach, cause }),
    }
}

/// How widely resized pixels spread around the place of the source pixel that they copy.
fn resize_reach(factor: f64) -> f64 {
    if factor.fract() == 0.0 { (factor * factor - 1.0).sqrt() } else { factor }
}
