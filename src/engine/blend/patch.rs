//! The pixels of a region.

use std::ops::Range;

use super::region::Region;

/// Spare bytes before and after each row. A loop that works in whole blocks may read and write them.
pub(crate) const SLACK: usize = 96;
/// Spare bytes before the first row and after the last, so that a loop may take a window this long
/// anywhere near a row. A load of 16 bytes at an offset that is a `u8` cannot leave such a window,
/// and so is compiled without a check.
pub(super) const MARGIN: usize = 256 + 16;

/// The pixels of a [`Region`], row after row, with [`SLACK`] around each.
pub(crate) struct Patch {
    region: Region,
    pixel_bytes: usize,
    /// Where column 0 of each row would be in `bytes`. It wraps if negative.
    origins: Vec<usize>,
    bytes: Vec<u8>,
}

/// A part of a row that is to be painted.
pub(crate) struct Row<'a> {
    pub y: u32,
    pub columns: Range<u32>,
    pub pixels: &'a mut [u8],
}

impl Row<'_> {
    /// The bytes of some of its columns.
    pub fn part(&mut self, columns: Range<u32>, pixel_bytes: usize) -> &mut [u8] {
        let start = (columns.start - self.columns.start) as usize;
        &mut self.pixels[start * pixel_bytes..][..columns.len() * pixel_bytes]
    }
}

impl Patch {
    pub fn new(pixel_bytes: usize) -> Self {
        Self { region: Region::default(), pixel_bytes, origins: Vec::new(), bytes: vec![0; MARGIN] }
    }

    /// Makes room for `region`. Its pixels are whatever was there before.
    pub fn reset(&mut self, region: Region) {
        let mut end = MARGIN + SLACK;
        self.origins.clear();
        self.origins.resize(region.rows().len(), 0);
        for (y, span) in region.spans() {
            let origin = end.wrapping_sub((span.start as usize).wrapping_mul(self.pixel_bytes));
            self.origins[(y - region.rows().start) as usize] = origin;
            end += span.len() * self.pixel_bytes + SLACK;
        }
        self.bytes.resize(self.bytes.len().max(end + MARGIN), 0);
        self.region = region;
    }

    pub fn region(&self) -> &Region {
        &self.region
    }

    pub fn pixel_bytes(&self) -> usize {
        self.pixel_bytes
    }

    /// Where in the buffer a row has its byte `number`, counted from the canvas's left edge.
    #[inline(always)]
    fn offset(&self, number: usize, y: u32) -> usize {
        self.origins[(y - self.region.rows().start) as usize].wrapping_add(number)
    }

    /// A row from its byte `number` on, and all that comes after it.
    #[inline(always)]
    pub fn onwards(&self, number: usize, y: u32) -> &[u8] {
        &self.bytes[self.offset(number, y)..]
    }

    #[inline(always)]
    pub fn onwards_mut(&mut self, number: usize, y: u32) -> &mut [u8] {
        let offset = self.offset(number, y);
        &mut self.bytes[offset..]
    }

    #[inline(always)]
    pub fn pixels(&self, columns: Range<u32>, y: u32) -> &[u8] {
        let size = self.pixel_bytes;
        &self.onwards(columns.start as usize * size, y)[..columns.len() * size]
    }

    /// Each row that has any pixels.
    pub fn rows_mut(&mut self) -> impl Iterator<Item = Row<'_>> {
        let size = self.pixel_bytes;
        let mut rest = &mut self.bytes[MARGIN..];
        self.region.spans().map(move |(y, columns)| {
            let (pixels, after) =
                std::mem::take(&mut rest)[SLACK..].split_at_mut(columns.len() * size);
            rest = after;
            Row { y, columns, pixels }
        })
    }
}
