//! Where the picture lies on one row of a canvas.

use std::ops::Range;

/// The columns at which one row of a canvas changes, from left to right: background, fringe, core,
/// fringe, and background again.
///
/// A pixel of the fringe may or may not show the picture. The core is all picture, if no link cuts any off.
#[derive(Clone, Copy)]
pub(crate) struct Borders {
    pub start: u32,
    pub core_start: u32,
    pub core_end: u32,
    pub end: u32,
}

impl Borders {
    /// These borders, with each moved into `columns` if it lies outside them.
    pub fn clamped(self, columns: Range<u32>) -> Self {
        let [start, core_start, core_end, end] =
            [self.start, self.core_start, self.core_end, self.end]
                .map(|column| column.clamp(columns.start, columns.end));
        Self { start, core_start, core_end, end }
    }

    pub fn left_fringe(self) -> Range<u32> {
        self.start..self.core_start
    }

    pub fn core(self) -> Range<u32> {
        self.core_start..self.core_end
    }

    pub fn right_fringe(self) -> Range<u32> {
        self.core_end..self.end
    }
}
