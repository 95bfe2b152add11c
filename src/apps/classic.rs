//! What Microsoft Paint and its clone in ReactOS have in common.
//!
//! A dialog resizes, then slides whole rows, then slides whole columns. The two programs differ only
//! in how they round each line's slide.

use std::f64::consts::PI;

use crate::engine::{Chain, Link};
use crate::geometry::{Axis, Size};
use crate::recipe::{Fields, Skew};

/// One skew of a canvas.
#[derive(Clone, Copy)]
pub(super) struct Slant {
    /// The tangent of the angle's size.
    pub slope: f64,
    /// The rows or columns that slide.
    pub lines: u32,
    /// How much longer the canvas gets.
    pub added: i32,
}

/// Not `Skew::tangent`: ReactOS gets just under 1 for 45°, and so does this.
fn slope(skew: Skew) -> f64 {
    libm::tan(f64::from(skew.degrees().abs()) * PI / 180.0)
}

fn resized(fields: Fields, size: Size) -> [f64; 2] {
    let percent = fields.resize.percent();
    [0, 1].map(|axis| (size.sides()[axis] * f64::from(percent[axis]) / 100.0).floor().max(1.0))
}

pub(super) fn canvas(fields: Fields, size: Size) -> [f64; 2] {
    fields.skews().fold(resized(fields, size), |sides, (axis, skew)| {
        let [along, across] = axis.along_first(sides);
        axis.along_first([along + (across * slope(skew)).floor(), across])
    })
}

/// Adds a dialog to `chain`. `slide` says how far a positive skew moves a line right or down.
pub(super) fn apply(fields: Fields, chain: &mut Chain, output: Size, slide: fn(Slant, u32) -> i32) {
    if fields.resizes() {
        let input = chain.canvas();
        let resized = Size::of(resized(fields, input).map(|side| side as u32));
        // Neither program's sampling is known. This takes the pixel under each centre.
        chain.push(Link::pick(input, resized, |axis: Axis, index| {
            let [old, new] =
                [input, resized].map(|size| i64::from(axis.along_first(size.pair())[0]));
            (2 * i64::from(index) + 1) * old / (2 * new)
        }));
    }
    for (axis, skew) in fields.skews() {
        let input = chain.canvas();
        let [[before, lines], [after, _]] =
            [input, output].map(|size| axis.along_first(size.pair()));
        let slant = Slant { slope: slope(skew), lines, added: (after - before) as i32 };
        chain.push(Link::shift(input, axis, after, |line| {
            if skew.degrees() > 0 { slide(slant, line) } else { slant.added - slide(slant, line) }
        }));
    }
}
