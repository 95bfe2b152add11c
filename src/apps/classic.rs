//! What Microsoft Paint and its clone in ReactOS have in common.
//!
//! A dialog resizes, then slides whole rows, then slides whole columns. The two programs differ only
//! in how they round sizes and slides.

use std::f64::consts::PI;

use super::{Filter, cubic, halftone};
use crate::engine::{Link, Resample, Surface, Sweep};
use crate::geometry::Size;
use crate::recipe::{Fields, Skew};

/// One skew of a canvas. The numbers are floats, since a canvas may be past any limit.
#[derive(Clone, Copy)]
pub(super) struct Slant {
    /// The tangent of the angle's size.
    pub slope: f64,
    pub is_positive: bool,
    /// The rows or columns that slide.
    pub lines: f64,
}

impl Slant {
    fn new(skew: Skew, lines: f64) -> Self {
        // Not `Skew::tangent`: ReactOS gets just under 1 for 45°, and so does this.
        let slope = libm::tan(f64::from(skew.degrees().abs()) * PI / 180.0);
        Self { slope, is_positive: skew.degrees() > 0, lines }
    }
}

/// Where the two programs differ.
pub(super) struct Arithmetic {
    /// The length that a side gets at a percentage.
    pub resized: fn(f64, f64) -> f64,
    /// Where in a new pixel a resize that does not blend takes the old one, in halves of it.
    pub picks_at: i64,
    /// How much longer a skew makes the canvas.
    pub added: fn(Slant) -> f64,
    /// How far it moves a line right or down.
    pub slide: fn(Slant, f64) -> f64,
}

impl Arithmetic {
    fn resized_sides(&self, fields: Fields, size: Size) -> [f64; 2] {
        let percent = fields.resize.percent().map(f64::from);
        [0, 1].map(|axis| (self.resized)(size.sides()[axis], percent[axis]).max(1.0))
    }

    pub fn canvas(&self, fields: Fields, size: Size) -> [f64; 2] {
        let mut sides = self.resized_sides(fields, size);
        for (axis, skew) in fields.skews() {
            let [along, across] = axis.along_first(sides);
            sides = axis.along_first([along + (self.added)(Slant::new(skew, across)), across]);
        }
        sides
    }

    /// Adds a dialog to `surface`.
    pub fn apply(&self, fields: Fields, filter: Filter, surface: &mut Surface, output: Size) {
        let resized = Size::of(self.resized_sides(fields, surface.size()).map(|side| side as u32));
        if resized != surface.size() {
            surface.resize(self.resample(filter, surface.size(), resized));
        }
        for (axis, skew) in fields.skews() {
            let input = surface.size();
            let slant = Slant::new(skew, input.along(axis.other()).into());
            let slide = |line: u32| (self.slide)(slant, line.into()) as i32;
            surface.push(Link::shift(input, axis, output.along(axis), slide));
        }
    }

    fn resample(&self, filter: Filter, input: Size, output: Size) -> Resample {
        match filter {
            Filter::Halftone => halftone::stretch(input, output),
            Filter::Cubic => cubic::stretch(input, output),
            Filter::Pick | Filter::Optional => Sweep::picking(input, output, |axis, index| {
                let [old, new] = [input, output].map(|size| i64::from(size.along(axis)));
                (2 * i64::from(index) + self.picks_at) * old / (2 * new)
            })
            .into(),
        }
    }
}
