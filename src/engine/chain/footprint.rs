//! Cheap bounds on where the picture lies: the background outside them need not be traced, and
//! the core inside them need not be tested.

use std::ops::Range;

use super::link::{Link, Motion};
use crate::engine::blend::resample::Resample;
use crate::geometry::{Axis, Matrix, Size};

/// Where the picture would lie without rounding, and how far from there rounding can put a pixel.
#[derive(Clone)]
pub(crate) struct Footprint {
    corners: [[f64; 2]; 4],
    margin: [f64; 2],
}

/// A sampler takes the pixel under a point, give or take its own rounding.
const SAMPLER_PX: f64 = 0.6;
/// Apps step along a line in 16.16 fixed point, and so stray by up to this share of its length.
const FIXED_POINT_DRIFT: f64 = 1.0 / 32768.0;
/// No resize takes from further off than this in its input, and then this in its output.
const SMEAR_BEFORE_PX: f64 = 3.0;
const SMEAR_AFTER_PX: f64 = 2.5;

/// One point whose image under a link is known, and how far the link's rule strays from its matrix.
#[derive(Default)]
struct Straying {
    from: [f64; 2],
    to: [f64; 2],
    /// How far it may stray along each axis of the input.
    before: [f64; 2],
    /// How far it may stray along each axis of the output.
    after: [f64; 2],
}

impl Straying {
    fn of(link: &Link) -> Self {
        match &link.motion {
            Motion::Shift { axis, offsets } => {
                let first = f64::from(offsets[0]);
                let [slope, _] = axis.along_first([link.linear.b, link.linear.c]);
                Self {
                    from: axis.along_first([0.0, 0.5]),
                    to: axis.along_first([first, 0.5]),
                    before: [0.0; 2],
                    after: axis.along_first([stray(offsets, first, slope), 0.0]),
                }
            }
            Motion::Turn(_) => Self {
                from: link.input.sides().map(|side| side / 2.0),
                to: link.output.sides().map(|side| side / 2.0),
                ..Self::default()
            },
            Motion::Pick(tables) => {
                let slopes = [link.linear.a, link.linear.d].map(f64::recip);
                let before = [0, 1]
                    .map(|axis| stray(&tables[axis], (slopes[axis] - 1.0) / 2.0, slopes[axis]));
                Self { before, ..Self::default() }
            }
            Motion::Sample { origin, .. } => {
                let sides = link.input.sides().into_iter().chain(link.output.sides());
                let drift = sides.fold(0.0, f64::max) * FIXED_POINT_DRIFT;
                // A sampler draws a pixel past its edges by clamping, and a lopsided map magnifies that.
                let clamped = 1.5 + drift + link.linear.distortion();
                Self {
                    from: [0.0; 2],
                    to: *origin,
                    before: [SAMPLER_PX + drift; 2],
                    after: [clamped; 2],
                }
            }
        }
    }
}

impl Footprint {
    pub fn of(source: Size) -> Self {
        // This much within the edges lie the centres of the outermost pixels.
        Self { corners: source.corners(), margin: [0.5; 2] }
    }

    /// Moves on to the output canvas of `link`.
    pub fn follow(&mut self, link: &Link) {
        let Straying { from, to, before, after } = Straying::of(link);
        self.map(link.linear, from, to);
        let carried = link.linear.bound([0, 1].map(|axis| self.margin[axis] + before[axis]));
        self.margin = [carried[0] + after[0], carried[1] + after[1]];
    }

    /// Moves on to the output of `resample`, over which the picture's edges are smeared.
    pub fn spread(&mut self, resample: &Resample) {
        self.map(resample.linear(), [0.0; 2], [0.0; 2]);
        for axis in 0..2 {
            let [inputs, outputs] =
                [resample.input(), resample.output()].map(|size| size.sides()[axis]);
            let before = self.margin[axis] + SMEAR_BEFORE_PX + outputs * FIXED_POINT_DRIFT;
            self.margin[axis] = before * outputs / inputs + SMEAR_AFTER_PX;
        }
    }

    fn map(&mut self, linear: Matrix, from: [f64; 2], to: [f64; 2]) {
        for corner in &mut self.corners {
            let [x, y] = linear.apply([corner[0] - from[0], corner[1] - from[1]]);
            *corner = [to[0] + x, to[1] + y];
        }
    }

    /// The pixels of a row or column, `length` long, that may show the picture.
    pub fn span(&self, along: Axis, line: u32, length: u32) -> Range<u32> {
        let [margin, _] = along.along_first(self.margin);
        if !self.margin.iter().all(|margin| margin.is_finite()) {
            return 0..length;
        }
        let [near, far] = self.edges_of(along, line);
        let corners = self.corners.iter().map(|&corner| along.along_first(corner));
        let corners = corners.filter(|[_, across]| (near..=far).contains(across)).map(|[at, _]| at);
        let [first, last] =
            extent(corners.chain(self.crossings(along, near)).chain(self.crossings(along, far)));
        whole_pixels((first - margin).floor(), (last + margin).ceil(), length)
    }

    /// The rows or columns, out of `count`, that may show the picture.
    pub fn lines(&self, along: Axis, count: u32) -> Range<u32> {
        let [_, margin] = along.along_first(self.margin);
        let [first, last] = extent(self.corners.iter().map(|&corner| along.along_first(corner)[1]));
        if margin.is_finite() {
            whole_pixels(first - margin - 1.0, last + margin + 1.0, count)
        } else {
            0..count
        }
    }

    /// Pixels of a row, `length` long, that are sure to show the picture if no link cuts any off.
    pub fn core(&self, row: u32, length: u32) -> Range<u32> {
        let edges = self.edges_of(Axis::Horizontal, row);
        let [above, below] = edges.map(|y| extent(self.crossings(Axis::Horizontal, y)));
        let first = above[0].max(below[0]);
        let last = above[1].min(below[1]);
        whole_pixels((first + self.margin[0]).ceil(), (last - self.margin[0]).floor(), length)
    }

    /// The two sides of a line of pixels, moved apart by the margin.
    fn edges_of(&self, along: Axis, line: u32) -> [f64; 2] {
        let [_, margin] = along.along_first(self.margin);
        [f64::from(line) - margin, f64::from(line + 1) + margin]
    }

    /// Where the parallelogram's sides cross the line at `across`.
    fn crossings(&self, along: Axis, across: f64) -> impl Iterator<Item = f64> {
        (0..4).filter_map(move |side| {
            let [start_along, start_across] = along.along_first(self.corners[side]);
            let [end_along, end_across] = along.along_first(self.corners[(side + 1) % 4]);
            if (start_across < across) == (end_across < across) {
                return None;
            }
            let run = end_along - start_along;
            Some(start_along + run * (across - start_across) / (end_across - start_across))
        })
    }
}

/// The furthest that a table lies from the line which starts at `first`.
fn stray(table: &[i32], first: f64, slope: f64) -> f64 {
    let mut furthest = 1e-6;
    for (index, &entry) in (0..).zip(table) {
        let miss = (f64::from(entry) - first - slope * f64::from(index)).abs();
        if miss > furthest {
            furthest = miss;
        }
    }
    furthest
}

/// The least and the greatest of some positions; infinite the wrong way round if there are none.
fn extent(positions: impl Iterator<Item = f64>) -> [f64; 2] {
    positions.fold([f64::INFINITY, f64::NEG_INFINITY], |[least, most], position| {
        [least.min(position), most.max(position)]
    })
}

fn whole_pixels(start: f64, end: f64, length: u32) -> Range<u32> {
    // The casts saturate, so a line that misses the parallelogram gets an empty range.
    let end = (end as u32).min(length);
    (start as u32).min(end)..end
}
