//! The weights by which Windows mixes pixels along one axis. Each takes the old and the new length.

use std::f64::consts::{FRAC_1_SQRT_2, SQRT_2};

use crate::engine::{SHARES, Taps};

/// For a run of each length, and each index in it: the 32nds of the previous, its own and the next old pixel.
const RUNS: [&[[u8; 3]]; 5] = [
    &[[5, 22, 5]],
    &[[8, 24, 0], [0, 24, 8]],
    &[[12, 20, 0], [2, 28, 2], [0, 20, 12]],
    &[[12, 20, 0], [6, 24, 2], [2, 24, 6], [0, 20, 12]],
    &[[13, 19, 0], [6, 25, 1], [3, 26, 3], [1, 25, 6], [0, 19, 13]],
];

/// The old pixel under the centre of a new one. A tie goes to the earlier.
pub(super) fn under_centre(lengths: [u32; 2], index: u32) -> i64 {
    let [old, new] = lengths.map(i64::from);
    ((2 * i64::from(index) + 1) * old - 1) / (2 * new)
}

/// The mean by area, with each edge of an old pixel rounded down to a whole share of the new one.
pub(super) fn average(lengths: [u32; 2]) -> Taps {
    let [old, new] = lengths.map(i64::from);
    Taps::weighted(lengths[0], lengths[1], |index| {
        // In these units an old pixel is `new` long, and a new one `old`.
        let start = i64::from(index) * old;
        let edge = move |pixel: i64| (pixel * new - start).clamp(0, old) * i64::from(SHARES) / old;
        let pixels = start / new..=(start + old - 1) / new;
        pixels.map(move |pixel| (pixel, (edge(pixel + 1) - edge(pixel)) as f32 / SHARES as f32))
    })
}

/// Enlarges up to five times, by each new pixel's index in the run that repeating would make.
///
/// The input has `padding` more pixels at each end, which only count as neighbours.
pub(super) fn runs(lengths: [u32; 2], padding: u32) -> Taps {
    let [old, new] = lengths;
    let owners: Vec<_> = (0..new).map(|index| under_centre(lengths, index)).collect();
    let weights: Vec<_> =
        owners.chunk_by(|a, b| a == b).flat_map(|run| RUNS[run.len() - 1]).collect();
    Taps::weighted(old + 2 * padding, new, |index| {
        let previous = owners[index as usize] + i64::from(padding) - 1;
        (previous..).zip(weights[index as usize].map(|weight| f32::from(weight) / 32.0))
    })
}

/// Enlarges by area, and smooths the result over less than one old pixel either way.
pub(super) fn bell(lengths: [u32; 2]) -> Taps {
    /// A total that is whole must not be rounded up for its last digit.
    const ROUNDING: f64 = 1e-7;
    let [old, new] = lengths;
    if new == 2 * old {
        return runs(lengths, 0);
    }
    let ratio = f64::from(new) / f64::from(old);
    let reach = i64::from(new.div_ceil(old)) - 1;
    let heights: Vec<_> = (-reach..=reach).map(|offset| bell_height(lengths, offset)).collect();
    let sum: f64 = heights.iter().sum();
    Taps::weighted(old, new, |index| {
        // The shares that come from the old pixels before this one.
        let shares_before = |pixel: i64| {
            let neighbours = (i64::from(index) - reach..).map(|at| at.clamp(0, i64::from(new) - 1));
            let parts = neighbours.map(|at| (pixel as f64 * ratio - at as f64).clamp(0.0, 1.0));
            let total: f64 = parts.zip(&heights).map(|(part, height)| part * height).sum();
            (total / sum * f64::from(SHARES) - ROUNDING).ceil()
        };
        let first = under_centre(lengths, index) - 2;
        let totals: [f64; 6] = std::array::from_fn(|tap| shares_before(first + tap as i64));
        let weight = move |tap: usize| (totals[tap + 1] - totals[tap]) as f32 / SHARES as f32;
        (first..).zip((0..5).map(weight))
    })
}

/// How much a new pixel counts that is `offset` from the one being smoothed.
fn bell_height(lengths: [u32; 2], offset: i64) -> f64 {
    let [old, new] = lengths.map(i64::from);
    let power = match (2 * offset.abs() * old).cmp(&new) {
        std::cmp::Ordering::Less => FRAC_1_SQRT_2,
        std::cmp::Ordering::Equal => 1.0,
        std::cmp::Ordering::Greater => SQRT_2,
    };
    let in_old_pixels = (offset.abs() * old) as f64 / new as f64;
    libm::pow(1.0 - in_old_pixels, power)
}
