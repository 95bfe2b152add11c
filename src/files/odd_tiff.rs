//! TIFF files that the `image` crate refuses: those with a palette, and grey ones with opacity.
//!
//! Palette indices are stored just as grey levels are. So a copy in memory is relabelled as grey,
//! decoded, and looked up in the palette.

use std::fs::File;
use std::io::{BufReader, Cursor};
use std::path::Path;

use image::error::DecodingError;
use image::metadata::Orientation;
use image::{ColorType, ImageDecoder, ImageError, ImageFormat, ImageResult};
use tiff::ColorType::{Gray, Multiband};
use tiff::decoder::{Decoder, Limits};
use tiff::tags::{PhotometricInterpretation, Tag};

pub(super) struct OddTiff {
    decoder: Decoder<Cursor<Vec<u8>>>,
    dimensions: (u32, u32),
    samples: Samples,
}

enum Samples {
    /// The palette has all the reds, then all the greens, then all the blues.
    Indexed {
        bits: usize,
        palette: Vec<u16>,
    },
    GreyAndOpacity(ColorType),
}

impl OddTiff {
    /// Opens `path` if it is one of these.
    pub fn open(path: &Path) -> Option<Self> {
        let mut original = Decoder::new(BufReader::new(File::open(path).ok()?)).ok()?;
        let palette = original.get_tag_u16_vec(Tag::ColorMap).ok();
        if palette.is_none() && original.get_tag_u32(Tag::SamplesPerPixel).ok()? != 2 {
            return None;
        }
        let mut bytes = std::fs::read(path).ok()?;
        if palette.is_some() {
            relabel_as_grey(&mut bytes)?;
        }
        // The default limit on a strip is too low for a large picture that is stored as just one.
        let mut limits = Limits::default();
        limits.intermediate_buffer_size = limits.intermediate_buffer_size.max(bytes.len());
        let mut decoder = Decoder::new(Cursor::new(bytes)).ok()?.with_limits(limits);

        let is_interleaved = decoder.get_tag_u32(Tag::PlanarConfiguration).unwrap_or(1) == 1;
        let samples = match (decoder.colortype().ok()?, palette) {
            (Gray(bits @ (1 | 2 | 4 | 8)), Some(palette)) if palette.len() == 3 << bits => {
                Samples::Indexed { bits: bits.into(), palette }
            }
            (Multiband { bit_depth: 8, .. }, None) if is_interleaved => {
                Samples::GreyAndOpacity(ColorType::La8)
            }
            (Multiband { bit_depth: 16, .. }, None) if is_interleaved => {
                Samples::GreyAndOpacity(ColorType::La16)
            }
            _ => return None,
        };
        Some(Self { dimensions: decoder.dimensions().ok()?, decoder, samples })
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

impl ImageDecoder for OddTiff {
    fn dimensions(&self) -> (u32, u32) {
        self.dimensions
    }

    fn color_type(&self) -> ColorType {
        match self.samples {
            Samples::Indexed { .. } => ColorType::Rgb8,
            Samples::GreyAndOpacity(channels) => channels,
        }
    }

    fn orientation(&mut self) -> ImageResult<Orientation> {
        let exif = self.decoder.get_tag_unsigned(Tag::Orientation).ok();
        Ok(exif.and_then(Orientation::from_exif).unwrap_or(Orientation::NoTransforms))
    }

    fn read_image(mut self, pixels: &mut [u8]) -> ImageResult<()> {
        let mut read = |bytes: &mut [u8]| {
            let failed =
                |cause| ImageError::Decoding(DecodingError::new(ImageFormat::Tiff.into(), cause));
            self.decoder.read_image_bytes(bytes).map_err(failed)
        };
        let Samples::Indexed { bits, ref palette } = self.samples else { return read(pixels) };
        let width = self.dimensions.0 as usize;
        let mut packed = vec![0; (width * bits).div_ceil(8) * self.dimensions.1 as usize];
        read(&mut packed)?;
        for (row, packed) in
            pixels.chunks_exact_mut(3 * width).zip(packed.chunks_exact((width * bits).div_ceil(8)))
        {
            for (x, pixel) in row.as_chunks_mut().0.iter_mut().enumerate() {
                let index = usize::from(packed[x * bits / 8] << (x * bits % 8) >> (8 - bits));
                *pixel = [0, 1, 2].map(|channel| (palette[(channel << bits) + index] >> 8) as u8);
            }
        }
        Ok(())
    }

    fn read_image_boxed(self: Box<Self>, pixels: &mut [u8]) -> ImageResult<()> {
        (*self).read_image(pixels)
    }
}
