//! The part of a surface that is shown. It is the same for every picture of one size.

use std::ops::Range;

use super::forward::{Forward, Mark};
use super::ladder::Ladder;
use super::link::Link;
use super::surface::{Finish, Surface};
use crate::geometry::{Matrix, Size, Window};

pub(crate) struct View {
    pub(super) surface: Surface,
    pub(super) window: Window,
    pub(super) ladder: Option<Ladder>,
}

impl View {
    pub fn new(surface: Surface, window: impl Into<Window>) -> Self {
        let ladder =
            if surface.finish == Finish::Keep { Ladder::new(&surface.chain) } else { None };
        Self { surface, window: window.into(), ladder }
    }

    pub fn size(&self) -> Size {
        self.window.size
    }

    /// The row of the surface that a row of the view shows, and the columns of the view outside
    /// which it has only background.
    pub(super) fn span(&self, row: u32) -> (u32, Range<u32>) {
        let [left, top] = self.window.origin;
        let Some(y) = row.checked_add_signed(top).filter(|&y| y < self.surface.size.height())
        else {
            return (0, 0..0);
        };
        let in_view = |column: u32| column.saturating_add_signed(-left).min(self.size().width());
        let span = self.surface.span(y);
        (y, in_view(span.start)..in_view(span.end))
    }

    /// Whether any pixel is a mixture of others, or of picture and background.
    pub(super) fn blends(&self) -> bool {
        self.surface.finish == Finish::Average
            || self.surface.chain.links().iter().any(Link::blends)
    }

    /// Whether the picture's rows end up as columns.
    pub(super) fn is_sideways(&self) -> bool {
        self.surface.chain.links().iter().filter(|link| link.is_sideways()).count() % 2 == 1
    }

    /// Where a corner between source pixels ends up, unless the pixel beside it is lost.
    pub(super) fn place_of(&self, corner: [i32; 2]) -> Option<[i32; 2]> {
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
        let linear = chain.links().iter().fold(Matrix::IDENTITY, |map, link| map.then(link.linear));
        let rest = linear
            .apply([0, 1].map(|axis| f64::from(corner[axis]) - f64::from(nearest[axis]) - 0.5));
        Some([0, 1].map(|axis| {
            let place = (f64::from(landed[axis]) + 0.5 + rest[axis])
                / f64::from(self.surface.finish.zoom());
            (place - f64::from(self.window.origin[axis])).round() as i32
        }))
    }
}
