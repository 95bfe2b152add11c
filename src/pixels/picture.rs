//! Whole pictures.

use std::fmt;

use super::{Colour, ColourProfile, Converted, Layout, Metadata, Palette, Rows};
use crate::error::{Error, Result};
use crate::geometry::Size;

/// A picture held in memory, as rows from top to bottom with no padding.
///
/// Two pictures are equal if their pixels, palettes and ICC profiles are.
#[derive(Clone)]
pub struct Picture {
    pub(super) size: Size,
    pub(super) layout: Layout,
    pub(super) bytes: Vec<u8>,
    /// The palette, if the bytes are indices. It has an entry for every one of them.
    pub(super) palette: Option<Palette>,
    pub(crate) profile: ColourProfile,
    pub(crate) metadata: Metadata,
}

impl Picture {
    /// The picture with these pixel bytes.
    ///
    /// # Errors
    /// If there are more or fewer bytes than `size` and `layout` call for.
    pub fn new(size: Size, layout: Layout, bytes: Vec<u8>) -> Result<Self> {
        let needed = size.area() * layout.bytes_per_pixel() as u64;
        if bytes.len() as u64 != needed {
            let advice = format!("a {size} picture of this layout has {needed}");
            return Err(Error::value("number of bytes", bytes.len(), advice));
        }
        Ok(Self::bare(size, layout, bytes))
    }

    fn bare(size: Size, layout: Layout, bytes: Vec<u8>) -> Self {
        Self {
            size,
            layout,
            bytes,
            palette: None,
            profile: ColourProfile::default(),
            metadata: Metadata::default(),
        }
    }

    /// A picture of zeros, to be painted over.
    pub(crate) fn blank(size: Size, layout: Layout) -> Self {
        Self::bare(size, layout, vec![0; size.area() as usize * layout.bytes_per_pixel()])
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
        Self::bare(size, layout, bytes)
    }

    /// The pixel bytes. Where there is a [palette](Rows::palette), they are indices into it.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub(crate) fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }

    pub(crate) fn bytes_mut(&mut self) -> &mut [u8] {
        &mut self.bytes
    }

    /// The pixel in column `x` and row `y`.
    ///
    /// # Panics
    /// If that is outside the picture.
    #[inline]
    pub fn pixel(&self, x: u32, y: u32) -> Colour {
        self.layout.read_with(self.palette(), &self.bytes[self.offset(x, y)..])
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
        pixels.map(|pixel| self.layout.read_with(self.palette(), pixel))
    }

    pub(crate) fn has_transparency(&self) -> bool {
        if self.layout == Layout::RGBA {
            // The common case, in a form that the compiler can do many at a time.
            let least =
                |part: &[[u8; 4]]| part.iter().fold(u8::MAX, |least, pixel| least & pixel[3]);
            return self.bytes.as_chunks().0.chunks(4096).any(|part| least(part) < u8::MAX);
        }
        super::plain_layout(self).alpha && !self.pixels().all(Colour::is_opaque)
    }

    /// This grey picture, with its levels taken as indices into `palette`.
    pub(crate) fn with_palette(self, palette: Palette) -> Self {
        assert_eq!(self.layout, Layout::GREY);
        let highest = self.bytes.iter().fold(0, |highest, &index| highest.max(index));
        Self { palette: Some(palette.reaching(highest)), ..self }
    }

    /// Marks the indices that occur.
    pub(crate) fn mark_used(&self, used: &mut [bool; 256]) {
        for &index in self.bytes.iter() {
            used[usize::from(index)] = true;
        }
    }

    pub(super) fn note_spare(&mut self, used: &[bool; 256]) {
        if let Some(palette) = &mut self.palette {
            palette.note_spare(used);
        }
    }

    /// This picture in `layout`, with no palette.
    pub(crate) fn into_layout(self, layout: Layout) -> Self {
        if self.layout == layout && self.palette.is_none() {
            return self;
        }
        Converted::new(&self, layout).to_picture()
    }

    /// Swaps rows with columns if `is_sideways`, and then reverses each axis that is to be `flipped`.
    pub(crate) fn reorient(&mut self, is_sideways: bool, flipped: [bool; 2]) {
        let rearrange = match self.layout.bytes_per_pixel() {
            1 => Self::rearrange::<1>,
            2 => Self::rearrange::<2>,
            3 => Self::rearrange::<3>,
            4 => Self::rearrange::<4>,
            6 => Self::rearrange::<6>,
            _ => Self::rearrange::<8>,
        };
        rearrange(self, is_sideways, flipped);
    }

    fn rearrange<const N: usize>(&mut self, is_sideways: bool, [across, down]: [bool; 2]) {
        if is_sideways {
            let [width, height] = self.size.pair();
            let pixels = self.bytes.as_chunks::<N>().0;
            let mut columns = Vec::with_capacity(pixels.len());
            for x in 0..width as usize {
                columns.extend(pixels[x..].iter().step_by(width as usize));
            }
            self.bytes = Vec::<[u8; N]>::into_flattened(columns);
            self.size = Size::of([height, width]);
        }
        let pixels = self.bytes.as_chunks_mut::<N>().0;
        // Reversing all the pixels flips both axes, so the rows may have to be flipped back.
        if down {
            pixels.reverse();
        }
        if across != down {
            pixels.chunks_exact_mut(self.size.width() as usize).for_each(<[_]>::reverse);
        }
    }
}

impl PartialEq for Picture {
    fn eq(&self, other: &Self) -> bool {
        self.size == other.size
            && self.layout == other.layout
            && self.palette == other.palette
            && self.bytes == other.bytes
            && self.profile.icc == other.profile.icc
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

    fn palette(&self) -> Option<&Palette> {
        self.palette.as_ref()
    }

    fn metadata(&self) -> Option<&Metadata> {
        Some(&self.metadata)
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
