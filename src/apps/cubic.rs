//! The resize of Paint on Windows 11: Keys' cubic with a = -1, across and then down.
//!
//! Paint's own sums are in fixed point, which puts them up to 2 levels from these.

use crate::engine::{Resample, SHARES, Sweep, Taps};
use crate::geometry::{Axis, Size};

/// How far the kernel reaches either way, in old pixels or in new ones, whichever are larger.
const REACH: f64 = 2.0;

/// The resize from one size to another that differs. An axis that keeps its length is left alone.
pub(super) fn stretch(input: Size, output: Size) -> Resample {
    let across = || Sweep::along(Axis::Horizontal, weights(input.width(), output.width()), input);
    let halfway = Size::of([output.width(), input.height()]);
    let down = || Sweep::along(Axis::Vertical, weights(input.height(), output.height()), halfway);
    if input.width() == output.width() {
        down().into()
    } else if input.height() == output.height() {
        across().into()
    } else {
        Resample::from(across()).then(down())
    }
}

/// The weights from an `old` length to a `new` one. An old pixel counts for the kernel's area over it.
fn weights(old: u32, new: u32) -> Taps {
    let ratio = f64::from(old) / f64::from(new);
    let width = ratio.max(1.0);
    let runs = (0..new).map(|index| {
        let centre = (f64::from(index) + 0.5) * ratio;
        let covered =
            (centre - REACH * width).floor() as i64..(centre + REACH * width).ceil() as i64;
        // Rounding the totals, and not each weight, keeps their sum at exactly 1.
        let total = |edge: i64| (area((edge as f64 - centre) / width) * f64::from(SHARES)).round();
        let first = covered.start.max(0) as u32;
        let mut run = vec![0.0; (covered.end.min(old.into()) as u32 - first) as usize];
        for pixel in covered {
            let shares = total(pixel + 1) - total(pixel);
            run[(mirrored(pixel, old) - first) as usize] += shares as f32 / SHARES as f32;
        }
        (first, run)
    });
    Taps::of_runs(old, runs)
}

/// The area under the kernel, from its middle to `offset`.
fn area(offset: f64) -> f64 {
    let far = offset.abs().min(REACH);
    let left = REACH - far;
    let area = if far < 1.0 {
        far * (1.0 + far * far * (far / 4.0 - 2.0 / 3.0))
    } else {
        0.5 + left * left * left * (1.0 / 3.0 - left / 4.0)
    };
    area.copysign(offset)
}

/// The one of `count` pixels that shows at `coordinate`, if there is a mirror at each edge.
fn mirrored(coordinate: i64, count: u32) -> u32 {
    let period = 2 * i64::from(count);
    let coordinate = coordinate.rem_euclid(period);
    coordinate.min(period - 1 - coordinate) as u32
}
