//! What Microsoft Paint and its clone in ReactOS have in common.
//!
//! A dialog resizes, then slides whole rows, then slides whole columns. The two programs differ only
//! in how they round sizes and slides.

use std::f64::consts::PI;

use super::Filter;
use crate::engine::{Link, Resample, Rounding, Surface, Taps};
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

/// Where the two programs differ.
pub(super) struct Rule {
    /// Makes a resized side whole.
    pub round_size: fn(f64) -> f64,
    /// How far a positive skew moves a line right or down.
    pub slide: fn(Slant, u32) -> i32,
}

impl Rule {
    fn resized(&self, fields: Fields, size: Size) -> [f64; 2] {
        let percent = fields.resize.percent().map(f64::from);
        [0, 1].map(|axis| (self.round_size)(size.sides()[axis] * percent[axis] / 100.0).max(1.0))
    }

    pub fn canvas(&self, fields: Fields, size: Size) -> [f64; 2] {
        fields.skews().fold(self.resized(fields, size), |sides, (axis, skew)| {
            let [along, across] = axis.along_first(sides);
            axis.along_first([along + (across * slope(skew)).floor(), across])
        })
    }

    /// Adds a dialog to `surface`.
    pub fn apply(&self, fields: Fields, filter: Filter, surface: &mut Surface, output: Size) {
        let resized = Size::of(self.resized(fields, surface.size()).map(|side| side as u32));
        resize(filter, surface, resized);
        for (axis, skew) in fields.skews() {
            let input = surface.size();
            let [[before, lines], [after, _]] =
                [input, output].map(|size| axis.along_first(size.pair()));
            let slant = Slant { slope: slope(skew), lines, added: (after - before) as i32 };
            surface.push(Link::shift(input, axis, after, |line| {
                let slide = (self.slide)(slant, line);
                if skew.degrees() > 0 { slide } else { slant.added - slide }
            }));
        }
    }
}

/// Blends along each axis that shrinks, and otherwise takes the pixel under each centre.
fn resize(filter: Filter, surface: &mut Surface, output: Size) {
    let [old, new] = [surface.size(), output].map(Size::pair);
    if filter != Filter::Pick && (new[0] < old[0] || new[1] < old[1]) {
        let taps = [0, 1].map(|axis| {
            let (old, new) = (old[axis], new[axis].min(old[axis]));
            Taps::area(old, new, |index| f64::from(index) * f64::from(old) / f64::from(new))
        });
        surface.blend(match filter {
            Filter::Sharpened => Resample::new(taps, Rounding::Down).sharpened(),
            _ => Resample::new(taps, Rounding::Nearest),
        });
    }
    let input = surface.size();
    if input != output {
        surface.push(Link::pick(input, output, |axis: Axis, index| {
            let [old, new] =
                [input, output].map(|size| i64::from(axis.along_first(size.pair())[0]));
            (2 * i64::from(index) + 1) * old / (2 * new)
        }));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::{Background, Chain, Rendering, View};
    use crate::geometry::Rect;
    use crate::pixels::{Colour, Layout, Picture, Rows};

    /// One of them was resized in pixels, to a size that no percentage gives.
    #[test]
    #[ignore = "needs ../shared/windows-resize"]
    fn files_that_paint_probably_shrank_are_matched_within_a_level() {
        for name in ["notepad", "rock"] {
            let [large, small] = ["", "-small"].map(|ending| {
                let file = image::open(format!("../shared/windows-resize/{name}{ending}.png"));
                let pixels = file.unwrap().into_rgb8();
                Picture::new(Size::of(pixels.dimensions().into()), Layout::RGB, pixels.into_raw())
                    .unwrap()
            });
            let mut surface = Surface::from(Chain::new(large.size()));
            resize(Filter::Sharpened, &mut surface, small.size());
            let view = View::new(surface, Rect::whole(small.size()));
            let ours =
                Rendering::new(&large, view.into(), Background::Hidden(Colour::WHITE)).to_picture();
            assert!(
                ours.bytes().iter().zip(small.bytes()).all(|(a, b)| a.abs_diff(*b) <= 1),
                "{name}"
            );
        }
    }
}
