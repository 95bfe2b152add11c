//! Predicts how unlike itself small print comes out, from the recipe alone.
//!
//! The weights were fitted to 900 smooth recipes on 13 px text, under the plain average.

use crate::geometry::Matrix;

/// The variance of rounding to a whole pixel.
const ROUNDING: f64 = 1.0 / 12.0;
/// The share of a skew's rounding, and of an enlargement's, that a later shrink leaves.
const SKEW_SHARE: f64 = 0.6;
const ENLARGEMENT_SHARE: f64 = 0.8;
/// What averaging along one axis costs, however large the picture was before.
const AVERAGING: f64 = 0.0165;

/// The variance, in square pixels, of a random displacement that would do as much harm as
/// `operations`. Halving it gains 3 dB of likeness.
///
/// Each operation is a quarter turn, a skew or a resize. Shrinks pick pixels unless it `blends`.
pub(crate) fn harm(operations: &[Matrix], blends: bool) -> f64 {
    let (mut later, mut is_shrunk_later, mut sum) = (Matrix::IDENTITY, false, 0.0);
    for &operation in operations.iter().rev() {
        let Matrix { a, b, c, d } = operation;
        let skew_share = if is_shrunk_later { SKEW_SHARE } else { 1.0 };
        for (factor, slope, reach) in [(a, b, [later.a, later.c]), (d, c, [later.b, later.d])] {
            let variance = match factor {
                0.0 => 0.0,
                ..1.0 if blends && factor > 0.0 => AVERAGING,
                ..1.0 if factor > 0.0 => ROUNDING,
                _ if !is_whole(factor) => ENLARGEMENT_SHARE * ROUNDING,
                _ if !is_whole(slope) => skew_share * ROUNDING,
                _ => 0.0,
            };
            sum += variance * (reach[0] * reach[0] + reach[1] * reach[1]);
        }
        is_shrunk_later |= [a, d].iter().any(|&factor| 0.0 < factor && factor < 1.0);
        later = operation.then(later);
    }
    sum
}

/// The harm of two skews between an even enlargement by `zoom`, not a whole number, and a shrink.
pub(crate) fn harm_at_zoom(zoom: f64, blends: bool) -> f64 {
    let rounding = (SKEW_SHARE + ENLARGEMENT_SHARE) * ROUNDING / (zoom * zoom);
    2.0 * (rounding + if blends { AVERAGING } else { ROUNDING })
}

fn is_whole(value: f64) -> bool {
    // `fract` would be a library call on plain x86-64.
    value == value as i64 as f64
}
