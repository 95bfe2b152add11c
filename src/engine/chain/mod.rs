//! A sequence of links from a source picture to a final canvas.

mod borders;
pub(super) mod footprint;
pub(super) mod forward;
pub(super) mod link;
mod rectangles;
mod silhouette;
pub(super) mod surface;

use std::ops::Range;

use crate::engine::blend::resample::Resample;
use crate::geometry::{Axis, Matrix, Rect, Size};
pub(crate) use borders::Borders;
use footprint::Footprint;
use link::{Link, Motion, Spot};

/// Links in the order they are applied, each taking the canvas that the one before leaves.
#[derive(Clone)]
pub(crate) struct Chain {
    source: Size,
    links: Vec<Link>,
    footprint: Footprint,
}

impl Chain {
    pub fn new(source: Size) -> Self {
        Self { source, links: Vec::new(), footprint: Footprint::of(source) }
    }

    pub fn push(&mut self, link: Link) {
        assert_eq!(link.input, self.canvas());
        self.footprint.follow(&link);
        self.links.push(link);
    }

    /// Crops or pads to `size`, moving the old canvas right and down by `offset`.
    pub fn reframe(&mut self, size: Size, offset: [i32; 2]) {
        for axis in Axis::BOTH {
            let offset = offset[axis as usize];
            self.push(Link::shift(self.canvas(), axis, size.along(axis), |_| offset));
        }
    }

    /// The chain that starts after `resample` has resized this one's canvas. It has no links yet, but
    /// knows where the picture lies.
    pub(crate) fn after(&self, resample: &Resample) -> Self {
        let mut footprint = self.footprint.clone();
        footprint.spread(resample);
        Self { source: resample.output(), links: Vec::new(), footprint }
    }

    pub fn source(&self) -> Size {
        self.source
    }

    pub fn canvas(&self) -> Size {
        self.links.last().map_or(self.source, |link| link.output)
    }

    pub(crate) fn links(&self) -> &[Link] {
        &self.links
    }

    /// The linear map, with y down, that the whole chain follows up to rounding and a shift.
    pub(crate) fn linear(&self) -> Matrix {
        self.links.iter().fold(Matrix::IDENTITY, |map, link| map.then(link.linear))
    }

    /// Whether every source pixel is certain to reach the canvas exactly once.
    pub fn is_lossless(&self) -> bool {
        self.links.iter().all(Link::is_lossless)
    }

    /// Whether it is certain that no link slides any of its canvas off the edge.
    pub(crate) fn keeps_its_core(&self) -> bool {
        self.links
            .iter()
            .filter(|link| matches!(link.motion, Motion::Shift { .. }))
            .all(Link::is_lossless)
    }

    /// The chain that undoes this one, if it only moves pixels.
    pub fn inverse(&self) -> Option<Self> {
        let mut inverse = Self::new(self.canvas());
        for link in self.links.iter().rev() {
            inverse.push(link.inverse()?);
        }
        Some(inverse)
    }

    /// Finds where the pixels in `span` of one row or column of the canvas came from. The answers
    /// replace what is in `spots`, so that a caller can reuse its memory.
    pub(crate) fn trace(&self, along: Axis, line: u32, span: Range<u32>, spots: &mut Vec<Spot>) {
        spots.clear();
        spots.extend(span.map(|index| Spot::solid(along.along_first([index as i32, line as i32]))));
        for link in self.links.iter().rev() {
            link.pull_back(spots);
        }
    }

    /// The part of a row or column of the canvas outside which there is only background.
    pub(crate) fn span(&self, along: Axis, line: u32) -> Range<u32> {
        self.footprint.span(along, line, self.canvas().along(along))
    }

    /// Whether any pixel of `part` may show the picture.
    pub(crate) fn may_show(&self, part: Rect) -> bool {
        let columns = part.range(0);
        part.range(1).any(|row| {
            let span = self.span(Axis::Horizontal, row);
            span.start.max(columns.start) < span.end.min(columns.end)
        })
    }

    /// The borders of a row. The core is empty unless the caller `wants_core`.
    pub(crate) fn borders(&self, row: u32, wants_core: bool) -> Borders {
        let Range { start, end } = self.span(Axis::Horizontal, row);
        let core = if wants_core { self.footprint.core(row, self.canvas().width()) } else { 0..0 };
        let core_start = core.start.clamp(start, end);
        let core_end = core.end.clamp(core_start, end);
        Borders { start, core_start, core_end, end }
    }

    /// The smallest rectangle that holds every pixel whose source `shows` the picture, if any does.
    pub(crate) fn bounds(&self, shows: impl Fn(&Spot) -> bool) -> Option<Rect> {
        let (top, bottom) = self.outermost_lines(Axis::Horizontal, &shows)?;
        let (left, right) = self.outermost_lines(Axis::Vertical, &shows)?;
        Some(Rect::spanning([left, top], [right, bottom]))
    }

    /// The first and the last row or column that has a pixel whose source `shows` the picture.
    fn outermost_lines(&self, along: Axis, shows: &impl Fn(&Spot) -> bool) -> Option<(u32, u32)> {
        let mut spots = Vec::new();
        let mut shows_picture = |&line: &u32| {
            self.trace(along, line, self.span(along, line), &mut spots);
            spots.iter().any(shows)
        };
        let lines = self.footprint.lines(along, self.canvas().along(along.other()));
        let first = lines.clone().find(&mut shows_picture)?;
        let last = lines.rev().find(&mut shows_picture)?;
        Some((first, last))
    }
}
