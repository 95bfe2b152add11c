//! Just where on a surface the picture lies, for the frames that trim it.

use std::ops::Range;

use super::Chain;
use super::link::Spot;
use super::rectangles::{largest_like, largest_rectangle, overlap};
use super::surface::{Pass, Surface};
use crate::geometry::{Axis, Rect, Size};
use crate::threads;

/// Which pixels count as the picture.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Cover {
    /// Those that show any of it.
    Touched,
    /// Those that show nothing else.
    Solid,
}

/// One run of pixels in each row of a canvas.
struct Silhouette {
    cover: Cover,
    runs: Vec<Range<u32>>,
}

impl Surface {
    /// The smallest rectangle that holds what is left of the picture, if anything is.
    pub fn bounds(&self) -> Option<Rect> {
        let (earlier, last) = (&self.passes()[..self.passes().len() - 1], self.last());
        let before = Silhouette::after(self.source(), earlier, Cover::Touched);
        let bounds = last.chain.bounds(|spot| before.holds(spot))?;
        let Some(resample) = &last.resample else { return Some(bounds) };
        let ranges = [0, 1].map(|axis| resample.taps[axis].touched_by(bounds.range(axis)));
        Rect::unless_empty(ranges)
    }

    /// The largest rectangle that shows no background, if there is any. With `sides`, it has their proportions.
    pub fn inner(&self, sides: Option<[f64; 2]>) -> Option<Rect> {
        let runs = Silhouette::after(self.source(), self.passes(), Cover::Solid).runs;
        sides.map_or_else(|| largest_rectangle(&runs), |sides| largest_like(&runs, sides))
    }
}

impl Silhouette {
    fn after(source: Size, passes: &[Pass], cover: Cover) -> Self {
        let whole = Self { cover, runs: vec![0..source.width(); source.height() as usize] };
        passes.iter().fold(whole, Self::through)
    }

    fn holds(&self, &Spot { at: [x, y], cover }: &Spot) -> bool {
        let least = if self.cover == Cover::Solid { Spot::FULL } else { 1 };
        cover >= least && self.runs[y as usize].contains(&(x as u32))
    }

    fn through(self, Pass { chain, resample }: &Pass) -> Self {
        const ROWS_AT_ONCE: usize = 64;
        let height = chain.canvas().height();
        let bands = threads::map((0..height).step_by(ROWS_AT_ONCE), |top| {
            Vec::from_iter((top..height).take(ROWS_AT_ONCE).map(|row| self.run_on(chain, row)))
        });
        let (lines, cover) = (bands.concat(), self.cover);
        let Some(resample) = resample else { return Self { cover, runs: lines } };
        let [across, down] = &resample.taps;
        let runs = (0..down.outputs()).map(|row| {
            let lines = down.of(row).0.map(|line| lines[line as usize].clone());
            match cover {
                Cover::Touched => across.touched_by(lines.fold(0..0, hull)),
                Cover::Solid => across.filled_by(lines.fold(0..u32::MAX, overlap)),
            }
        });
        Self { cover, runs: runs.collect() }
    }

    /// The run in one row of a chain's canvas. Only the fringe need be traced to find it.
    fn run_on(&self, chain: &Chain, row: u32) -> Range<u32> {
        let span = chain.span(Axis::Horizontal, row);
        let core = Some(overlap(chain.core(row), span.clone()))
            .filter(|core| !core.is_empty() && chain.keeps_its_core())
            .unwrap_or(span.end..span.end);
        let (mut spots, mut runs) = (Vec::new(), Vec::<Range<u32>>::new());
        let mut add = |part: Range<u32>| match runs.last_mut() {
            Some(last) if last.end == part.start => last.end = part.end,
            _ => runs.push(part),
        };
        for (fringe, beyond) in [(span.start..core.start, core.clone()), (core.end..span.end, 0..0)]
        {
            chain.trace(Axis::Horizontal, row, fringe.clone(), &mut spots);
            fringe
                .zip(&spots)
                .filter(|(_, spot)| self.holds(spot))
                .for_each(|(x, _)| add(x..x + 1));
            add(beyond);
        }
        match self.cover {
            Cover::Touched => runs.into_iter().fold(0..0, hull),
            Cover::Solid => runs.into_iter().max_by_key(Range::len).unwrap_or_default(),
        }
    }
}

fn hull(a: Range<u32>, b: Range<u32>) -> Range<u32> {
    match (a.is_empty(), b.is_empty()) {
        (true, _) => b,
        (_, true) => a,
        _ => a.start.min(b.start)..a.end.max(b.end),
    }
}
