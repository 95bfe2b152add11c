//! Whole pictures.

use std::fmt;

use super::{Colour, Layout};
use crate::error::{Error, Result};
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
            profile: self.profile().cloned().unwrap_or_default(),
        }
    }
}

/// What a file says about the meaning of its colours. It is carried along, never applied.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct ColourProfile {
    pub(crate) icc: Option<Vec<u8>>,
    /// PNG's encoding gamma, times 100,000.
    pub(crate) gamma: Option<u32>,
}

impl ColourProfile {
    /// The ICC profile, unless it is for other channels, as after CMYK or grey became RGB.
    pub(crate) fn icc_for(&self, layout: Layout) -> Option<&[u8]> {
        let space: &[u8] = if layout.colour { b"RGB " } else { b"GRAY" };
        self.icc.as_deref().filter(|icc| icc.get(16..20) == Some(space))
    }
}

/// A picture held in memory, as rows from top to bottom with no padding.
#[derive(Clone, PartialEq)]
pub struct Picture {
    size: Size,
    layout: Layout,
    bytes: Vec<u8>,
    profile: ColourProfile,
}

impl Picture {
    /// The picture with these pixel bytes.
    ///
    /// # Errors
    /// If there are more or fewer bytes than `size` and `layout` call for.
    pub fn new(size: Size, layout: Layout, bytes: Vec<u8>) -> Result<Self> {
        let needed = size.area() * layout.bytes_per_pixel() as u64;
        if bytes.len() as u64 != needed {
            return Err(Error::value(
                "number of bytes",
                bytes.len(),
                format!("a {size} picture of this layout has {needed}"),
            ));
        }
        Ok(Self { size, layout, bytes, profile: ColourProfile::default() })
    }

    /// The picture whose pixel in column x and row y is `colour_at(x, y)`.
    pub fn from_fn(
        size: Size,
        layout: Layout,
        mut colour_at: impl FnMut(u32, u32) -> Colour,
    ) -> Self {
        let pixel_bytes = layout.bytes_per_pixel();
        let mut bytes = vec![0; size.area() as usize * pixel_bytes];
        for (y, row) in (0..).zip(bytes.chunks_exact_mut(size.width() as usize * pixel_bytes)) {
            for (x, pixel) in (0..).zip(row.chunks_exact_mut(pixel_bytes)) {
                layout.write(colour_at(x, y), pixel);
            }
        }
        Self { size, layout, bytes, profile: ColourProfile::default() }
    }

    /// The pixel bytes.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The pixel in column `x` and row `y`.
    ///
    /// # Panics
    /// If that is outside the picture.
    #[inline]
    pub fn pixel(&self, x: u32, y: u32) -> Colour {
        self.layout.read(&self.bytes[self.offset(x, y)..])
    }

    pub(crate) fn set_pixel(&mut self, x: u32, y: u32, colour: Colour) {
        let start = self.offset(x, y);
        self.layout.write(colour, &mut self.bytes[start..][..self.layout.bytes_per_pixel()]);
    }

    fn offset(&self, x: u32, y: u32) -> usize {
        assert!(x < self.size.width() && y < self.size.height(), "no pixel at ({x}, {y})");
        (y as usize * self.size.width() as usize + x as usize) * self.layout.bytes_per_pixel()
    }

    /// Every pixel, row by row.
    pub fn pixels(&self) -> impl Iterator<Item = Colour> {
        let pixels = self.bytes.chunks_exact(self.layout.bytes_per_pixel());
        pixels.map(|pixel| self.layout.read(pixel))
    }

    pub(crate) fn has_transparency(&self) -> bool {
        self.layout.alpha && !self.pixels().all(Colour::is_opaque)
    }

    pub(crate) fn with_profile(self, profile: ColourProfile) -> Self {
        Self { profile, ..self }
    }

    /// A copy in another layout, with each colour passed through `adjust`.
    pub(crate) fn convert(&self, layout: Layout, adjust: impl Fn(Colour) -> Colour) -> Self {
        Self::from_fn(self.size, layout, |x, y| adjust(self.pixel(x, y)))
            .with_profile(self.profile.clone())
    }
}

impl Rows for Picture {
    fn size(&self) -> Size {
        self.size
    }

    fn layout(&self) -> Layout {
        self.layout
    }

    fn fill(&self, first_row: u32, band: &mut [u8]) {
        band.copy_from_slice(&self.bytes[first_row as usize * self.row_bytes()..][..band.len()]);
    }

    fn profile(&self) -> Option<&ColourProfile> {
        Some(&self.profile)
    }
}

impl fmt::Debug for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Picture")
            .field("size", &self.size)
            .field("layout", &self.layout)
            .finish_non_exhaustive()
    }
}
