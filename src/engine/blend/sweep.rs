//! One part of a resize: a weighted mean along each axis, and a finish that leaves whole levels.

use std::ops::Range;

use super::levels::Rounding;
use super::region::Region;
use super::taps::Taps;
use crate::geometry::{Axis, Rect, Size};

#[derive(Clone)]
pub(crate) struct Sweep {
    /// The taps along a row, and those down a column.
    pub(crate) taps: [Taps; 2],
    pub(crate) finish: Finish,
}

/// How the weighted means of a sweep become whole levels.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Finish {
    Round(Rounding),
    /// Each mean gains half of its lead over the mean of its neighbours, and is rounded down. Past an
    /// edge, a pixel is its own neighbour.
    Sharpen(Neighbours),
    /// Each block of 2x2 pixels that has one colour on each diagonal is blended, as Windows does.
    /// This is only for a sweep that resizes neither axis.
    SoftenCheckers,
}

/// The pixels that a pixel is sharpened against.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Neighbours {
    Along(Axis),
    AllFour,
}

impl Neighbours {
    /// How far off the neighbours are, across and down.
    pub fn reach(self) -> [u32; 2] {
        match self {
            Self::Along(axis) => axis.along_first([1, 0]),
            Self::AllFour => [1, 1],
        }
    }
}

impl Sweep {
    /// A sweep whose means are rounded to the nearest level.
    pub fn new(taps: [Taps; 2]) -> Self {
        Self { taps, finish: Finish::Round(Rounding::Nearest) }
    }

    /// A sweep along one axis of a canvas of size `input`.
    pub fn along(axis: Axis, taps: Taps, input: Size) -> Self {
        Self::new(axis.along_first([taps, Taps::unchanged(input.along(axis.other()))]))
    }

    /// A sweep that blends nothing: output `i` along an axis is a copy of input `source(axis, i)`.
    pub fn picking(input: Size, output: Size, source: impl Fn(Axis, u32) -> i64) -> Self {
        Self::new(Axis::BOTH.map(|axis| {
            Taps::picking(input.along(axis), output.along(axis), |index| source(axis, index))
        }))
    }

    pub fn unchanged(size: Size) -> Self {
        Self::new(size.pair().map(Taps::unchanged))
    }

    /// A sweep that does nothing but [`Finish::SoftenCheckers`].
    pub fn softening_checkers(size: Size) -> Self {
        Self { finish: Finish::SoftenCheckers, ..Self::unchanged(size) }
    }

    pub fn sharpened(self, against: Neighbours) -> Self {
        Self { finish: Finish::Sharpen(against), ..self }
    }

    pub fn rounded_down(self) -> Self {
        Self { finish: Finish::Round(Rounding::Down), ..self }
    }

    pub fn input(&self) -> Size {
        Size::of(self.taps.each_ref().map(Taps::inputs))
    }

    pub fn output(&self) -> Size {
        Size::of(self.taps.each_ref().map(Taps::outputs))
    }

    /// Whether each output is a copy of one input.
    pub fn only_picks(&self) -> bool {
        matches!(self.finish, Finish::Round(_)) && self.taps.iter().all(|taps| taps.longest() == 1)
    }

    /// How far the finish looks from each mean, across and down.
    pub fn border(&self) -> [u32; 2] {
        match self.finish {
            Finish::Round(_) => [0, 0],
            Finish::Sharpen(neighbours) => neighbours.reach(),
            Finish::SoftenCheckers => [2, 2],
        }
    }

    /// The region whose means are needed to finish the `wanted` outputs.
    pub(super) fn means_for(&self, wanted: &Region) -> Region {
        wanted.widened(self.border(), self.output())
    }

    /// The rectangle of the input that `wanted` is made from.
    pub fn rectangle_for(&self, wanted: Rect) -> Rect {
        Rect::of([0, 1].map(|axis| {
            let Range { start, end } = wanted.range(axis);
            let border = self.border()[axis];
            let taps = &self.taps[axis];
            let means = start.saturating_sub(border)..taps.outputs().min(end + border);
            taps.sources(means)
        }))
    }

    /// The part of the input that `wanted` is made from.
    pub fn input_for(&self, wanted: &Region) -> Region {
        let [across, down] = &self.taps;
        let means = self.means_for(wanted);
        if means.rows().is_empty() {
            return means;
        }
        let mut input = Region::empty(down.sources(means.rows()));
        for (row, span) in means.spans() {
            input.include(down.sources_of(row), across.sources(span));
        }
        input
    }
}
