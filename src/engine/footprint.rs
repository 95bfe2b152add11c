//! A cheap outer bound on where the picture lies, so that the background need not be traced.

use std::ops::Range;

use super::link::{Link, Rule};
use crate::geometry::{Axis, Matrix, Size};

/// A parallelogram, and a margin around it that holds every pixel of the picture.
#[derive(Clone)]
pub(super) struct Footprint {
    corners: [[f64; 2]; 4],
    margin: [f64; 2],
}

/// Covers a table's rounding, and that of the slope which was fitted to its ends.
const ROUNDING_PX: f64 = 2.0;
/// Apps step along a line in 16.16 fixed point, and so stray by up to this share of its length.
const FIXED_POINT_DRIFT: f64 = 1.0 / 32768.0;

impl Footprint {
    pub fn of(source: Size) -> Self {
        Self { corners: source.corners(), margin: [0.0; 2] }
    }

    /// Moves on to the output canvas of `link`.
    pub fn follow(&mut self, link: &Link) {
        let longest = link.input.sides().into_iter().chain(link.output.sides()).fold(0.0, f64::max);
        let stray = ROUNDING_PX + longest * FIXED_POINT_DRIFT;
        // One point whose image is known, and how far the rule strays before and after the map.
        let centres = [link.input, link.output].map(|size| size.sides().map(|side| side / 2.0));
        let ([from, to], before, after) = match &link.rule {
            Rule::Shift { axis, offsets } => {
                let first_line =
                    [0.0, offsets[0].into()].map(|along| axis.along_first([along, 0.5]));
                (first_line, 0.0, axis.along_first([ROUNDING_PX, 0.0]))
            }
            Rule::Turn(_) => (centres, 0.0, [0.0; 2]),
            Rule::Pick(_) => (centres, stray, [stray; 2]),
            // A sampler clamps into its input, and a lopsided map magnifies that.
            Rule::Sample(_) => (centres, stray, [stray * (1.0 + link.linear.distortion()); 2]),
        };
        self.map(link.linear, from, to);
        let carried = link.linear.bound(self.margin.map(|margin| margin + before));
        self.margin = [carried[0] + after[0], carried[1] + after[1]];
    }

    fn map(&mut self, linear: Matrix, from: [f64; 2], to: [f64; 2]) {
        for corner in &mut self.corners {
            let [x, y] = linear.apply([corner[0] - from[0], corner[1] - from[1]]);
            *corner = [to[0] + x, to[1] + y];
        }
    }

    /// The pixels of a row or column, `length` long, that may show the picture.
    pub fn span(&self, along: Axis, line: u32, length: u32) -> Range<u32> {
        let [margin_along, margin_across] = along.along_first(self.margin);
        if !(margin_along + margin_across).is_finite() {
            return 0..length;
        }
        let (near, far) = (f64::from(line) - margin_across, f64::from(line + 1) + margin_across);
        let (mut first, mut last) = (f64::INFINITY, f64::NEG_INFINITY);
        let mut include = |position: f64| (first, last) = (first.min(position), last.max(position));
        for side in 0..4 {
            let [[u0, v0], [u1, v1]] =
                [side, (side + 1) % 4].map(|corner| along.along_first(self.corners[corner]));
            if (near..=far).contains(&v0) {
                include(u0);
            }
            for edge in [near, far] {
                if (v0 < edge) != (v1 < edge) {
                    include(u0 + (u1 - u0) * (edge - v0) / (v1 - v0));
                }
            }
        }
        // The casts saturate, so a line that misses the parallelogram gets an empty span.
        let end = ((last + margin_along).ceil() as u32).min(length);
        ((first - margin_along) as u32).min(end)..end
    }
}
