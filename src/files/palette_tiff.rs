//! TIFF files with a palette, which the `tiff` crate does not decode.
//!
//! Their indices are stored just as grey levels are. So a copy in memory is relabelled as grey,
//! decoded, and looked up in the palette.

use std::fs::File;
use std::io::{BufReader, Cursor};
use std::path::Path;

use image::error::DecodingError;
use image::metadata::Orientation;
use image::{ColorType, ImageDecoder, ImageError, ImageFormat, ImageResult};
use tiff::decoder::{Decoder, DecodingResult, Limits};
use tiff::tags::{PhotometricInterpretation, Tag};

pub(super) struct PaletteTiff {
    as_grey: Decoder<Cursor<Vec<u8>>>,
    dimensions: (u32, u32),
    bits: usize,
    /// All the reds, then all the greens, then all the blues.
    palette: Vec<u16>,
}

impl PaletteTiff {
    /// Opens `path` if it is a TIFF with a palette of up to 256 colours.
    pub fn open(path: &Path) -> Option<Self> {
        let mut original = Decoder::new(BufReader::new(File::open(path).ok()?)).ok()?;
        let palette = original.get_tag_u16_vec(Tag::ColorMap).ok()?;
        let mut bytes = std::fs::read(path).ok()?;
        relabel_as_grey(&mut bytes)?;
        // The default limits hold the largest picture, but not if it is stored as a single strip.
        let mut limits = Limits::default();
        limits.intermediate_buffer_size = limits.intermediate_buffer_size.max(bytes.len());
        let mut as_grey = Decoder::new(Cursor::new(bytes)).ok()?.with_limits(limits);
        let tiff::ColorType::Gray(bits @ (1 | 2 | 4 | 8)) = as_grey.colortype().ok()? else {
            return None;
        };
        let dimensions = as_grey.dimensions().ok()?;
        (palette.len() == 3 << bits).then_some(Self {
            as_grey,
            dimensions,
            bits: bits.into(),
            palette,
        })
    }
}

/// Changes the first directory's photometric interpretation, if it says "palette".
fn relabel_as_grey(bytes: &mut [u8]) -> Option<()> {
    let is_big_endian = bytes.starts_with(b"MM");
    let stored =
        |number: u16| if is_big_endian { number.to_be_bytes() } else { number.to_le_bytes() };
    let offset = *bytes.get(4..)?.first_chunk()?;
    let directory =
        if is_big_endian { u32::from_be_bytes(offset) } else { u32::from_le_bytes(offset) };
    // After a two-byte count come entries of twelve bytes: tag, type, count, and value.
    let mut entries = bytes.get_mut(directory as usize + 2..)?.chunks_exact_mut(12);
    let entry =
        entries.find(|entry| entry[..2] == stored(Tag::PhotometricInterpretation.to_u16()))?;
    let is_palette = entry[8..10] == stored(PhotometricInterpretation::RGBPalette.to_u16());
    is_palette.then(|| {
        entry[8..10].copy_from_slice(&stored(PhotometricInterpretation::BlackIsZero.to_u16()))
    })
}

impl ImageDecoder for PaletteTiff {
    fn dimensions(&self) -> (u32, u32) {
        self.dimensions
    }

    fn color_type(&self) -> ColorType {
        ColorType::Rgb8
    }

    fn orientation(&mut self) -> ImageResult<Orientation> {
        let exif = self.as_grey.get_tag_unsigned(Tag::Orientation).ok();
        Ok(exif.and_then(Orientation::from_exif).unwrap_or(Orientation::NoTransforms))
    }

    fn read_image(mut self, pixels: &mut [u8]) -> ImageResult<()> {
        let failed = |cause: String| {
            ImageError::Decoding(DecodingError::new(ImageFormat::Tiff.into(), cause))
        };
        let DecodingResult::U8(packed) =
            self.as_grey.read_image().map_err(|error| failed(error.to_string()))?
        else {
            return Err(failed("its palette indices are not whole numbers".to_owned()));
        };
        let (width, bits) = (self.dimensions.0 as usize, self.bits);
        for (row, packed) in
            pixels.chunks_exact_mut(3 * width).zip(packed.chunks_exact((width * bits).div_ceil(8)))
        {
            for (x, pixel) in row.as_chunks_mut().0.iter_mut().enumerate() {
                let index = usize::from(packed[x * bits / 8] << (x * bits % 8) >> (8 - bits));
                *pixel =
                    [0, 1, 2].map(|channel| (self.palette[(channel << bits) + index] >> 8) as u8);
            }
        }
        Ok(())
    }

    fn read_image_boxed(self: Box<Self>, pixels: &mut [u8]) -> ImageResult<()> {
        (*self).read_image(pixels)
    }
}
