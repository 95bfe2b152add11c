//! Decodes a JPEG's pixels.
//!
//! `libjpeg-turbo-rs` gives the same pixels as libjpeg. It refuses two rare kinds of file that `cjpeg`
//! can write, which go to `jpeg-decoder`: scans of two components, and colour sampled more finely
//! than brightness.

use libjpeg_turbo_rs::{ColorSpace, Decoder, JpegError, PixelFormat};

use super::{END, end_of_pixels};
use crate::files::fault::{Decoded, Fault};
use crate::geometry::Size;
use crate::pixels::{Layout, Picture};

/// A decoder that has read the headers.
pub(in crate::files) fn header(file: &[u8]) -> Decoded<Decoder<'_>> {
    let decoder = Decoder::new(file).map_err(fault)?;
    match decoder.header() {
        frame if frame.is_lossless => Err(Fault::Unsupported("lossless JPEG".to_owned())),
        frame if frame.precision != 8 => {
            Err(Fault::Unsupported(format!("{}-bit JPEG", frame.precision)))
        }
        _ => Ok(decoder),
    }
}

pub(super) fn picture(file: &[u8]) -> Decoded<Picture> {
    let mut decoder = header(file)?;
    let size = Size::new(decoder.header().width.into(), decoder.header().height.into())?;
    let (format, layout) = match decoder.jpeg_color_space() {
        ColorSpace::Grayscale => (PixelFormat::Grayscale, Layout::GREY),
        ColorSpace::Cmyk | ColorSpace::Ycck => (PixelFormat::Cmyk, Layout::RGB),
        _ => (PixelFormat::Rgb, Layout::RGB),
    };
    decoder.set_output_format(format);
    let bytes = match decoder.decode_image() {
        Ok(image) if format == PixelFormat::Cmyk => without_inks(&image.data),
        Ok(image) => image.data,
        Err(error) if format == PixelFormat::Rgb && is_rare(file, &decoder) => {
            if decoder.is_arithmetic() {
                return Err(match error {
                    JpegError::UnexpectedEof => Fault::cut_short(),
                    _ => Fault::Unsupported("arithmetic coding with unusual sampling".to_owned()),
                });
            }
            rare_pixels(file)?
        }
        Err(error) => return Err(fault(error)),
    };
    Ok(Picture::new(size, layout, bytes)?)
}

/// The samples as they were given to the encoder, whatever they mean.
pub(in crate::files) fn stored_samples(mut decoder: Decoder) -> Decoded<Vec<u8>> {
    if decoder.jpeg_color_space() == ColorSpace::YCbCr {
        decoder.set_output_colorspace(ColorSpace::YCbCr);
    }
    Ok(decoder.decode_image().map_err(fault)?.data)
}

/// Adobe stores how much of each ink is left out.
fn without_inks(samples: &[u8]) -> Vec<u8> {
    let level = |ink: u8, black: u8| ((u32::from(ink) * u32::from(black) + 127) / 255) as u8;
    let pixels = samples.as_chunks().0.iter();
    pixels.flat_map(|&[c, m, y, k]| [c, m, y].map(|ink| level(ink, k))).collect()
}

fn is_rare(file: &[u8], decoder: &Decoder) -> bool {
    /// The start of a scan of two components. Coded pixels never hold a marker.
    const PAIRED_SCAN: [u8; 5] = [0xff, 0xda, 0, 10, 2];
    let (luma, chroma) = decoder.header().components.split_at(1);
    let is_finer = chroma.iter().any(|chroma| {
        chroma.horizontal_sampling > luma[0].horizontal_sampling
            || chroma.vertical_sampling > luma[0].vertical_sampling
    });
    is_finer || file.windows(PAIRED_SCAN.len()).any(|bytes| bytes == PAIRED_SCAN)
}

/// This decoder makes up what a scan lacks, which shows in its giving other pixels once there is more.
fn rare_pixels(file: &[u8]) -> Decoded<Vec<u8>> {
    let decode = |file: &[u8]| jpeg_decoder::Decoder::new(file).decode();
    let pixels = decode(file).map_err(Fault::damaged)?;
    let end = end_of_pixels(file).ok_or_else(Fault::cut_short)?;
    match decode(&[&file[..end], &[0x5a; 4], &END].concat()) {
        Ok(others) if others != pixels => Err(Fault::cut_short()),
        _ => Ok(pixels),
    }
}

fn fault(error: JpegError) -> Fault {
    match error {
        JpegError::UnexpectedEof => Fault::cut_short(),
        JpegError::AllocationFailed { .. } => Fault::NO_MEMORY,
        JpegError::Unsupported(what) => {
            Fault::Unsupported(format!("an unusual kind of JPEG ({what})"))
        }
        other => Fault::damaged(other),
    }
}
