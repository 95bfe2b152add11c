//! The frames of a spin, side by side in one picture.

use crate::engine::{Source, View};
use crate::geometry::Size;
use crate::pixels::{ColourProfile, Layout, Metadata, Palette, Rows};

/// Every frame of a [`Spin`](super::Spin), row by row from the top left; see [`Rows`].
pub struct SpriteSheet<'a> {
    source: Source<'a>,
    cells: Vec<View>,
    size: Size,
    /// A sheet is a new picture, so this only says what was lost.
    metadata: Metadata,
}

impl<'a> SpriteSheet<'a> {
    pub(super) fn new(source: Source<'a>, cells: Vec<View>, size: Size) -> Self {
        let mut metadata = Metadata::default();
        if let Some(palette) = source.dropped_palette() {
            metadata.lost_from_pixels.push(palette.loss());
        }
        Self { source, cells, size, metadata }
    }

    /// The side of each square cell, in pixels.
    pub fn cell(&self) -> u32 {
        self.cells[0].size().width()
    }

    pub(crate) fn frames(&self) -> usize {
        self.cells.len()
    }
}

impl Rows for SpriteSheet<'_> {
    fn size(&self) -> Size {
        self.size
    }

    fn layout(&self) -> Layout {
        self.source.layout
    }

    fn fill(&self, mut first_row: u32, mut band: &mut [u8]) {
        let side = self.cell();
        let row_bytes = self.row_bytes();
        let columns = (self.size.width() / side) as usize;
        let cell_bytes = row_bytes / columns;
        let mut part = Vec::new();
        while !band.is_empty() {
            let rows = ((side - first_row % side) as usize).min(band.len() / row_bytes);
            let (strip, below) = band.split_at_mut(rows * row_bytes);
            part.resize(rows * cell_bytes, 0);
            for column in 0..columns {
                match self.cells.get((first_row / side) as usize * columns + column) {
                    Some(view) => view.paint(&self.source, first_row % side, &mut part),
                    None => self.source.clear(&mut part),
                }
                let painted = part.chunks_exact(cell_bytes);
                for (row, pixels) in strip.chunks_exact_mut(row_bytes).zip(painted) {
                    row[column * cell_bytes..][..cell_bytes].copy_from_slice(pixels);
                }
            }
            first_row += rows as u32;
            band = below;
        }
    }

    fn profile(&self) -> Option<&ColourProfile> {
        self.source.picture.profile()
    }

    fn palette(&self) -> Option<&Palette> {
        self.source.palette()
    }

    fn metadata(&self) -> Option<&Metadata> {
        Some(&self.metadata)
    }
}
