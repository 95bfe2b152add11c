//! Just where on a surface the picture lies, for the frames that trim it.

use std::ops::Range;

use super::Chain;
use super::link::Spot;
use super::rectangles::{largest_like, largest_rectangle, overlap};
use super::surface::{Pass, Surface};
use crate::engine::blend::sweep::Sweep;
use crate::geometry::{Axis, Rect, Size};
use crate::threads;

/// Which pixels count as the picture.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Cover {
    /// The pixels that show any of the picture.
    Touched,
    /// The pixels that show nothing but the picture.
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
        let (last, earlier) = self.passes().split_last()?;
        let before = Silhouette::after(self.source(), earlier, Cover::Touched);
        let mut bounds = last.chain.bounds(|spot| before.holds(spot))?;

        for sweep in last.sweeps() {
            let touched = [0, 1].map(|axis| sweep.taps[axis].touched_by(bounds.range(axis)));
            bounds = Rect::unless_empty(touched)?;
        }
        Some(bounds)
    }

    /// The largest rectangle that shows no background, if there is any. With `sides`, it has their proportions.
    pub fn inner(&self, sides: Option<[f64; 2]>) -> Option<Rect> {
        let runs = Silhouette::after(self.source(), self.passes(), Cover::Solid).runs;
        match sides {
            Some(sides) => largest_like(&runs, sides),
            None => largest_rectangle(&runs),
        }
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

    fn through(self, pass: &Pass) -> Self {
        const ROWS_AT_ONCE: usize = 64;
        let height = pass.chain.canvas().height();
        let has_core = pass.chain.keeps_its_core();
        let bands = threads::map((0..height).step_by(ROWS_AT_ONCE), |top| {
            let rows = (top..height).take(ROWS_AT_ONCE);
            rows.map(|row| self.run_on(&pass.chain, row, has_core)).collect::<Vec<_>>()
        });
        pass.sweeps().iter().fold(Self { runs: bands.concat(), ..self }, Self::swept)
    }

    fn swept(self, sweep: &Sweep) -> Self {
        let [across, down] = &sweep.taps;
        let runs = (0..down.outputs()).map(|row| {
            let lines = down.sources_of(row).map(|line| self.runs[line as usize].clone());
            match self.cover {
                Cover::Touched => across.touched_by(lines.fold(0..0, hull)),
                Cover::Solid => across.filled_by(lines.fold(0..u32::MAX, overlap)),
            }
        });
        let means = Self { runs: runs.collect(), ..self };
        match self.cover {
            // Sharpening draws a faint line outside the picture too, but that is no part of it.
            Cover::Touched => means,
            Cover::Solid => means.narrowed(sweep.border(), across.outputs()),
        }
    }

    /// This silhouette less a `border`, except along the edges of a canvas of this `width`.
    fn narrowed(self, [beside, above]: [u32; 2], width: u32) -> Self {
        let height = self.runs.len();
        let runs = (0..height).map(|row| {
            let near = row.saturating_sub(above as usize)..height.min(row + above as usize + 1);
            let Range { start, end } = self.runs[near].iter().cloned().fold(0..width, overlap);
            let start = if start == 0 { start } else { start + beside };
            let end = if end == width { end } else { end.saturating_sub(beside) };
            start..end
        });
        Self { runs: runs.collect(), ..self }
    }

    /// The run in one row of a chain's canvas. Only the fringe need be traced to find it.
    fn run_on(&self, chain: &Chain, row: u32, has_core: bool) -> Range<u32> {
        let borders = chain.borders(row, has_core);
        let mut spots = Vec::new();
        let mut runs = Vec::<Range<u32>>::new();
        let mut add = |part: Range<u32>| match runs.last_mut() {
            Some(last) if last.end == part.start => last.end = part.end,
            _ => runs.push(part),
        };
        for (fringe, beyond) in
            [(borders.left_fringe(), borders.core()), (borders.right_fringe(), 0..0)]
        {
            chain.trace(Axis::Horizontal, row, fringe.clone(), &mut spots);
            let shown = fringe.zip(&spots).filter(|(_, spot)| self.holds(spot));
            for (x, _) in shown {
                add(x..x + 1);
            }
            add(beyond);
        }

        match self.cover {
            Cover::Touched => runs.into_iter().fold(0..0, hull),
            Cover::Solid => runs.into_iter().max_by_key(Range::len).unwrap_or_default(),
        }
    }
}

/// The shortest range that holds both.
fn hull(a: Range<u32>, b: Range<u32>) -> Range<u32> {
    match (a.is_empty(), b.is_empty()) {
        (true, _) => b,
        (_, true) => a,
        _ => a.start.min(b.start)..a.end.max(b.end),
    }
}
