//! The canvas that a chain leaves, and the parts of it that a frame can keep.

use std::ops::Range;
use std::sync::Arc;

use super::Chain;
use super::link::Spot;
use crate::geometry::{Axis, Rect, Size};
use crate::threads;

/// The side of the blocks that [`Finish::Average`] shrinks to one pixel.
pub(crate) const BLOCK: u32 = 4;

/// What becomes of the chain's canvas.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Finish {
    /// It is the result.
    Keep,
    /// Each block of it becomes one pixel.
    Average,
}

impl Finish {
    /// How many of the chain's pixels lie along one finished pixel.
    pub fn zoom(self) -> u32 {
        match self {
            Self::Keep => 1,
            Self::Average => BLOCK,
        }
    }
}

/// A chain's canvas, once finished.
#[derive(Clone)]
pub(crate) struct Surface {
    pub chain: Arc<Chain>,
    pub finish: Finish,
    pub size: Size,
}

impl From<Chain> for Surface {
    fn from(chain: Chain) -> Self {
        Self { size: chain.canvas(), chain: Arc::new(chain), finish: Finish::Keep }
    }
}

impl Surface {
    /// The smallest rectangle that holds what is left of the picture, if anything is.
    pub fn bounds(&self) -> Option<Rect> {
        let bounds = self.chain.bounds()?;
        let finished = |corner: [u32; 2]| {
            [0, 1].map(|axis| (corner[axis] / self.finish.zoom()).min(self.size.pair()[axis] - 1))
        };
        Some(Rect::spanning(finished([bounds.left, bounds.top]), finished(bounds.last())))
    }

    /// The largest rectangle that shows no background, if any pixel is free of it.
    pub fn inner(&self) -> Option<Rect> {
        let runs = threads::map(0..self.size.height(), |row| self.solid_run(row));
        largest_rectangle(&runs)
    }

    /// The rows of the chain's canvas that make one finished row.
    pub(crate) fn lines_of(&self, row: u32) -> Range<u32> {
        let zoom = self.finish.zoom();
        row * zoom..self.chain.canvas().height().min((row + 1) * zoom)
    }

    /// The part of a row outside which there is only background.
    pub(crate) fn span(&self, row: u32) -> Range<u32> {
        let spans = self.lines_of(row).map(|line| self.chain.span(Axis::Horizontal, line));
        let hull = spans
            .filter(|span| !span.is_empty())
            .reduce(|a, b| a.start.min(b.start)..a.end.max(b.end));
        let (Range { start, end }, zoom) = (hull.unwrap_or_default(), self.finish.zoom());
        let end = end.div_ceil(zoom).min(self.size.width());
        (start / zoom).min(end)..end
    }

    /// A part of a row that is all picture, provided that no link cuts any off.
    pub(crate) fn core(&self, row: u32) -> Range<u32> {
        let (lines, zoom) = (self.lines_of(row), self.finish.zoom());
        let is_whole = lines.len() == zoom as usize;
        let shared = lines
            .map(|line| self.chain.core(line))
            .reduce(overlap)
            .filter(|_| is_whole)
            .unwrap_or_default();
        shared.start.div_ceil(zoom)..shared.end / zoom
    }

    /// The longest part of a row that is all picture.
    fn solid_run(&self, row: u32) -> Range<u32> {
        let spots = &mut Vec::new();
        let runs = self.lines_of(row).map(|line| {
            let span = self.chain.span(Axis::Horizontal, line);
            self.chain.trace(Axis::Horizontal, line, span.clone(), spots);
            let mut start = span.start;
            let runs = spots.split(|spot| spot.cover < Spot::FULL).map(|solid| {
                let run = start..start + solid.len() as u32;
                start = run.end + 1;
                run
            });
            runs.max_by_key(Range::len).unwrap_or_default()
        });
        let (Range { start, end }, zoom) =
            (runs.reduce(overlap).unwrap_or_default(), self.finish.zoom());
        start.div_ceil(zoom)..(end / zoom).min(self.size.width())
    }
}

fn overlap(a: Range<u32>, b: Range<u32>) -> Range<u32> {
    a.start.max(b.start)..a.end.min(b.end)
}

/// The largest rectangle within one run of each of its rows. Of equals, the one nearest the middle.
fn largest_rectangle(runs: &[Range<u32>]) -> Option<Rect> {
    // Equal rows go together, which keeps a tall picture quick.
    let mut bands: Vec<(Range<u32>, Range<u32>)> = Vec::new();
    for equal in runs.chunk_by(|a, b| a == b) {
        let top = bands.last().map_or(0, |(rows, _)| rows.end);
        bands.push((top..top + equal.len() as u32, equal[0].clone()));
    }
    let merit = |rect: &Rect| {
        let off_centre = (2 * rect.top + rect.size.height()).abs_diff(runs.len() as u32);
        (rect.size.area(), std::cmp::Reverse(off_centre))
    };
    let from_band = |first: usize| {
        let (top, run) = (bands[first].0.start, bands[first].1.clone());
        let taller = bands[first..].iter().scan(run, move |shared, (rows, run)| {
            *shared = overlap(shared.clone(), run.clone());
            let Range { start, end } = *shared;
            (start < end).then(|| Rect::spanning([start, top], [end - 1, rows.end - 1]))
        });
        taller.max_by_key(merit)
    };
    threads::map(0..bands.len(), from_band).into_iter().flatten().max_by_key(merit)
}
