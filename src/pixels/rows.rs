//! Pictures that are computed a band of rows at a time.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::{Colour, ColourProfile, Layout, Metadata, Palette, Picture};
use crate::geometry::Size;

/// A picture that can be asked for any band of its rows, and so need never be held whole.
pub trait Rows: Sync {
    /// The size of the whole picture.
    fn size(&self) -> Size;

    /// The layout of each pixel.
    fn layout(&self) -> Layout;

    /// Fills `band` with consecutive whole rows, from `first_row` down.
    ///
    /// # Panics
    /// May panic if `band` is not a whole number of rows, or reaches below the last one.
    fn fill(&self, first_row: u32, band: &mut [u8]);

    /// What the pixel values mean, if that is known.
    fn profile(&self) -> Option<&ColourProfile> {
        None
    }

    /// The colours that the bytes stand for, if they are indices. The layout is then grey.
    fn palette(&self) -> Option<&Palette> {
        None
    }

    /// What else the picture's file said.
    fn metadata(&self) -> Option<&Metadata> {
        None
    }

    /// Whether exact colours recur, as in a drawing, more than they blend, as in a photograph.
    fn is_drawing(&self) -> bool {
        false
    }

    /// The bytes that one row takes.
    fn row_bytes(&self) -> usize {
        self.size().width() as usize * self.layout().bytes_per_pixel()
    }

    /// Computes all the rows.
    fn to_picture(&self) -> Picture {
        let mut bytes = vec![0; self.row_bytes() * self.size().height() as usize];
        self.fill(0, &mut bytes);
        Picture {
            size: self.size(),
            layout: self.layout(),
            bytes,
            palette: self.palette().cloned(),
            profile: self.profile().cloned().unwrap_or_default(),
            metadata: self.metadata().cloned().unwrap_or_default(),
        }
    }
}

/// The layout that `rows` would have without a palette.
pub(crate) fn plain_layout(rows: &dyn Rows) -> Layout {
    rows.palette().map_or(rows.layout(), Palette::layout)
}

/// Other rows in another layout, and with no palette. Where it has no opacity, they lie over white.
pub(crate) struct Converted<'a> {
    rows: &'a dyn Rows,
    layout: Layout,
    has_flattened: AtomicBool,
}

impl<'a> Converted<'a> {
    pub fn new(rows: &'a dyn Rows, layout: Layout) -> Self {
        Self { rows, layout, has_flattened: AtomicBool::new(false) }
    }

    /// Whether any pixel so far had to be laid over white.
    pub fn has_flattened(&self) -> bool {
        self.has_flattened.load(Relaxed)
    }
}

impl Rows for Converted<'_> {
    fn size(&self) -> Size {
        self.rows.size()
    }

    fn layout(&self) -> Layout {
        self.layout
    }

    fn fill(&self, first_row: u32, band: &mut [u8]) {
        const ROWS_AT_ONCE: usize = 256;
        let given = self.rows.layout();
        let palette = self.rows.palette();
        if given == self.layout && palette.is_none() {
            return self.rows.fill(first_row, band);
        }
        let mut source = Vec::new();
        let parts = band.chunks_mut(ROWS_AT_ONCE * self.row_bytes());
        for (top, part) in (first_row..).step_by(ROWS_AT_ONCE).zip(parts) {
            source.resize(part.len() / self.row_bytes() * self.rows.row_bytes(), 0);
            self.rows.fill(top, &mut source);
            let pixels = part.chunks_exact_mut(self.layout.bytes_per_pixel());
            for (pixel, from) in pixels.zip(source.chunks_exact(given.bytes_per_pixel())) {
                let mut colour = given.read_with(palette, from);
                if !self.layout.alpha && !colour.is_opaque() {
                    self.has_flattened.store(true, Relaxed);
                    colour = colour.over(Colour::WHITE);
                }
                self.layout.write(colour, pixel);
            }
        }
    }

    fn profile(&self) -> Option<&ColourProfile> {
        self.rows.profile()
    }

    fn metadata(&self) -> Option<&Metadata> {
        self.rows.metadata()
    }

    fn is_drawing(&self) -> bool {
        self.rows.is_drawing()
    }
}
