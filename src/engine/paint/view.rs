//! The part of a surface that is shown. It is the same for every picture of one size.

use std::ops::Range;

use super::ladder::Ladder;
use crate::engine::chain::forward::{Forward, Mark};
use crate::engine::chain::link::Link;
use crate::engine::chain::surface::{Finish, Surface};
use crate::geometry::{Size, Window};

pub(crate) struct View {
    pub(crate) surface: Surface,
    pub(crate) window: Window,
    pub(crate) ladder: Option<Ladder>,
}

/// One row of a view.
#[derive(Default)]
pub(crate) struct Row {
    /// The row of the surface.
    pub y: u32,
    /// The columns of the view at which background gives way to the picture's fringe, that to its
    /// core, that to fringe, and that to background again.
    pub edges: [u32; 4],
}

impl View {
    pub fn new(surface: Surface, window: impl Into<Window>) -> Self {
        let ladder = Ladder::new(&surface.chain, surface.finish.zoom());
        Self { surface, window: window.into(), ladder }
    }

    pub fn size(&self) -> Size {
        self.window.size
    }

    /// What one row of the view shows.
    pub(crate) fn row(&self, number: u32) -> Row {
        let [left, top] = self.window.origin;
        let Some(y) = number.checked_add_signed(top).filter(|&y| y < self.surface.size.height())
        else {
            return Row::default();
        };
        let in_view = |columns: Range<u32>| {
            [columns.start, columns.end]
                .map(|column| column.saturating_add_signed(-left).min(self.size().width()))
        };
        let [start, end] = in_view(self.surface.span(y));
        let core = if self.ladder.is_some() { self.surface.core(y) } else { 0..0 };
        let [first, last] = in_view(core).map(|column| column.clamp(start, end));
        Row { y, edges: [start, first, last.max(first), end] }
    }

    /// Whether any pixel is a mixture of others, or of picture and background.
    pub(crate) fn blends(&self) -> bool {
        self.surface.finish == Finish::Average
            || self.surface.chain.links().iter().any(Link::blends)
    }

    /// Whether the picture's rows end up as columns.
    pub(crate) fn is_sideways(&self) -> bool {
        self.surface.chain.links().iter().filter(|link| link.is_sideways()).count() % 2 == 1
    }

    /// Where a corner between source pixels ends up, unless the pixel beside it is lost.
    pub(crate) fn place_of(&self, corner: [i32; 2]) -> Option<[i32; 2]> {
        let chain = &self.surface.chain;
        let nearest =
            [0, 1].map(|axis| corner[axis].clamp(0, chain.source().pair()[axis] as i32 - 1));
        let mut marks = vec![Mark { at: nearest, tag: 0 }];
        let forward = Forward::new(chain);
        if forward.effort() > 1e6 {
            return None;
        }
        forward.follow(&mut marks);
        let landed = marks.get(marks.len() / 2)?.at;
        let rest = chain
            .linear()
            .apply([0, 1].map(|axis| f64::from(corner[axis]) - f64::from(nearest[axis]) - 0.5));
        Some([0, 1].map(|axis| {
            let place = (f64::from(landed[axis]) + 0.5 + rest[axis])
                / f64::from(self.surface.finish.zoom());
            (place - f64::from(self.window.origin[axis])).round() as i32
        }))
    }
}
