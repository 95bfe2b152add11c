//! A picture seen through a surface.

use std::borrow::Cow;
use std::sync::Arc;

use super::source::{Background, Source};
use super::view::View;
use crate::engine::measure::likeness::likeness;
use crate::geometry::{Size, Window};
use crate::pixels::{Colour, ColourProfile, Layout, Loss, Metadata, Palette, Picture, Rows};

/// A transformed picture whose rows are computed on demand; see [`Rows`].
pub struct Rendering<'a> {
    original: &'a Picture,
    /// The original, or else the last canvas that is held.
    source: Source<'a>,
    view: Arc<View>,
    metadata: Metadata,
    background: Background,
}

impl<'a> Rendering<'a> {
    pub(crate) fn new(picture: &'a Picture, view: Arc<View>, background: Background) -> Self {
        Self::of_opened(picture, Cow::Borrowed(picture), view, background)
    }

    /// A rendering where an app has `opened` the picture as another one.
    pub(crate) fn of_opened(
        picture: &'a Picture,
        opened: Cow<'a, Picture>,
        view: Arc<View>,
        background: Background,
    ) -> Self {
        assert_eq!(picture.size(), view.surface.source());
        let source = Source::new(opened, background, view.blends());

        let mut metadata = picture.metadata.clone();
        if view.is_sideways() {
            metadata.turn_sideways();
        }
        if !view.is_a_quarter_turn() {
            metadata.leave_the_grid();
        }
        if metadata.xmp_without_regions.is_some() && view.moves_pixels() {
            metadata.forget_regions();
        }
        if let Some(origin) = metadata.origin {
            metadata.origin = view.position_of(origin);
            if metadata.origin.is_none() {
                metadata.lost.push(Loss::OriginPixel);
            }
        }
        if let Some(palette) = source.dropped_palette() {
            let loss = if view.blends() { palette.loss_by_blending() } else { Loss::FullPalette };
            metadata.lost_from_pixels.push(loss);
        }

        let source = view.prepare(&source).unwrap_or(source);
        Self { original: picture, source, view, metadata, background }
    }

    /// This rendering as a preview, which is saved with nothing but its resolution and colour.
    pub(crate) fn into_preview(mut self) -> Self {
        self.metadata.is_preview = true;
        self
    }

    /// The colour of the new corners. `None` if it is all picture.
    pub fn background(&self) -> Option<Colour> {
        matches!(self.background, Background::Shown(_)).then_some(self.source.background)
    }

    pub(crate) fn original(&self) -> &'a Picture {
        self.original
    }

    /// Whether any pixel is a mixture of others, or of picture and background.
    pub(crate) fn blends(&self) -> bool {
        self.view.blends()
    }

    /// How much it looks like the original, in dB; see [`Measurement::likeness`](crate::Measurement::likeness).
    ///
    /// `None` if the picture is too small to tell, or comes through unchanged.
    pub fn likeness(&self) -> Option<f64> {
        likeness(self.original, &self.view.surface, |part| {
            let mut patch = Picture::blank(part.size, self.layout());
            self.view.paint_part(&self.source, part.into(), patch.bytes_mut());
            self.indexed(patch)
        })
    }

    /// The pixels at which rising `columns` and `rows` of the view cross, at a cost that depends on
    /// the rows and on the columns' spread.
    pub(crate) fn grid(&self, columns: &[u32], rows: &[u32]) -> Picture {
        /// Painting this many rows in between is quicker than beginning again.
        const GAP: u32 = 3;
        const MOST_ROWS: usize = 64;
        let layout = self.layout();
        let size = layout.bytes_per_pixel();
        let left = columns[0];
        let width = columns[columns.len() - 1] - columns[0] + 1;
        let mut grid = Picture::blank(Size::of([columns.len() as u32, rows.len() as u32]), layout);
        let mut cells = grid.bytes_mut().chunks_exact_mut(size);
        let mut band = Vec::new();
        for rows in rows.chunk_by(|a, b| b - a <= GAP).flat_map(|near| near.chunks(MOST_ROWS)) {
            let [view_left, view_top] = self.view.window.origin;
            let origin = [view_left + left as i32, view_top + rows[0] as i32];
            let window =
                Window { origin, size: Size::of([width, rows[rows.len() - 1] - rows[0] + 1]) };
            band.resize(window.size.area() as usize * size, 0);
            self.view.paint_part(&self.source, window, &mut band);
            let starts = rows.iter().map(|y| (y - rows[0]) * width);
            let indices = starts.flat_map(|start| columns.iter().map(move |x| start + x - left));
            for (index, cell) in indices.zip(&mut cells) {
                cell.copy_from_slice(&band[index as usize * size..][..size]);
            }
        }
        self.indexed(grid)
    }

    fn indexed(&self, part: Picture) -> Picture {
        match self.palette() {
            Some(palette) => part.with_palette(palette.clone()),
            None => part,
        }
    }
}

impl Rows for Rendering<'_> {
    fn size(&self) -> Size {
        self.view.size()
    }

    fn layout(&self) -> Layout {
        self.source.layout
    }

    fn fill(&self, first_row: u32, band: &mut [u8]) {
        self.view.paint(&self.source, first_row, band);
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
