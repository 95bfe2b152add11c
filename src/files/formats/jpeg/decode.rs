//! Decodes a JPEG's pixels.
//!
//! `libjpeg-turbo-rs` is fast, and gives libjpeg's own pixels for the usual kinds of file. On others it
//! is wrong or panics, so it never sees them: they go to `jpeg-decoder`.

use jpeg_decoder::ColorTransform;
use libjpeg_turbo_rs::{ColorSpace, Decoder, JpegError, PixelFormat};

use super::{END, end_of_pixels, scans};
use crate::files::fault::{Decoded, Fault};
use crate::files::formats::inks::Inks;
use crate::geometry::Size;
use crate::pixels::{Colour, Layout, Picture};
use crate::threads;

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

/// Decodes `file`. If it never `was_ended`, it has been given an end marker, and may lack pixels.
/// `inks` is for a file of four channels.
pub(super) fn picture(file: &[u8], was_ended: bool, inks: Option<&Inks>) -> Decoded<Picture> {
    let header = header(file)?;
    let frame = header.header();
    let size = Size::new(frame.width.into(), frame.height.into())?;
    let layout = match frame.components.len() {
        1 => Layout::GREY,
        3 | 4 => Layout::RGB,
        count => return Err(Fault::Unsupported(format!("JPEG with {count} channels"))),
    };

    let is_usual = has_usual_sampling(&header) && !scans::has_a_pair(file);
    let decode = if is_usual { usual_pixels } else { rare_pixels };
    let mut bytes = match end_of_pixels(file) {
        _ if was_ended && is_usual => decode(file)?,
        Some(end) if was_ended || scans::are_all_begun(file, frame) => {
            decode_if_complete(&file[..end], decode)?
        }
        _ => return Err(Fault::cut_short()),
    };

    if let Some(inks) = inks {
        bytes = cmyk_to_rgb(&bytes, inks);
    }
    Ok(Picture::new(size, layout, bytes)?)
}

/// The samples as they were given to the encoder, whatever they mean.
pub(in crate::files) fn stored_samples(mut decoder: Decoder) -> Decoded<Vec<u8>> {
    if !has_usual_sampling(&decoder) {
        return Err(Fault::Unsupported("JPEG strips with unusual sampling".to_owned()));
    }
    if decoder.header().components.len() == 2 {
        let raw = decoder.decode_raw().map_err(fault)?;
        let mut samples = Vec::new();
        for y in 0..raw.height {
            for x in 0..raw.width {
                samples
                    .extend([0, 1].map(|plane| raw.planes[plane][y * raw.plane_widths[plane] + x]));
            }
        }
        return Ok(samples);
    }
    if decoder.jpeg_color_space() == ColorSpace::YCbCr {
        decoder.set_output_colorspace(ColorSpace::YCbCr);
    }
    Ok(decoder.decode_image().map_err(fault)?.data)
}

/// Whether all components are sampled alike, or there are three and none is finer than the first.
fn has_usual_sampling(decoder: &Decoder) -> bool {
    let components = decoder.header().components.iter();
    let samplings: Vec<_> =
        components.map(|own| [own.horizontal_sampling, own.vertical_sampling]).collect();
    if let [first, second, third] = samplings[..] {
        return [second, third]
            .iter()
            .all(|own| first[0].is_multiple_of(own[0]) && first[1].is_multiple_of(own[1]));
    }
    samplings.iter().all(|own| *own == samplings[0])
}

fn usual_pixels(file: &[u8]) -> Decoded<Vec<u8>> {
    let mut decoder = header(file)?;
    let format = match decoder.header().components.len() {
        1 => PixelFormat::Grayscale,
        3 => PixelFormat::Rgb,
        _ => PixelFormat::Cmyk,
    };
    decoder.set_output_format(format);
    let mut samples = decoder.decode_image().map_err(fault)?.data;
    if format == PixelFormat::Cmyk {
        // This decoder gives how much of each ink is left out.
        for sample in &mut samples {
            *sample = u8::MAX - *sample;
        }
    }
    Ok(samples)
}

fn rare_pixels(file: &[u8]) -> Decoded<Vec<u8>> {
    let header = header(file)?;
    if header.is_arithmetic() {
        return Err(Fault::Unsupported("arithmetic coding with unusual sampling".to_owned()));
    }
    let mut decoder = jpeg_decoder::Decoder::new(file);
    // Left to itself, it weighs the signs of a colour space otherwise than libjpeg.
    decoder.set_color_transform(match header.jpeg_color_space() {
        ColorSpace::Rgb => ColorTransform::RGB,
        ColorSpace::Cmyk => ColorTransform::CMYK,
        ColorSpace::Ycck => ColorTransform::YCCK,
        _ => ColorTransform::YCbCr,
    });
    decoder.decode().map_err(Fault::damaged)
}

/// The RGB pixels for CMYK `samples`.
fn cmyk_to_rgb(samples: &[u8], inks: &Inks) -> Vec<u8> {
    const AT_ONCE: usize = 1 << 14;
    let samples: &[[u8; 4]] = samples.as_chunks().0;
    let mut pixels = vec![[0; 3]; samples.len()];
    threads::for_each(
        samples.chunks(AT_ONCE).zip(pixels.chunks_mut(AT_ONCE)),
        |(samples, pixels)| {
            let widened =
                samples.iter().map(|sample| sample.map(|ink| u16::from_ne_bytes([ink; 2])));
            let colours = inks.colours(&widened.collect::<Vec<_>>());
            for (pixel, [red, green, blue]) in pixels.iter_mut().zip(colours) {
                pixel.copy_from_slice(&Colour([red, green, blue, u16::MAX]).rgba()[..3]);
            }
        },
    );
    pixels.into_flattened()
}

/// Decodes a file up to its end marker, and refuses it if pixels are missing.
///
/// A decoder may make up what a scan lacks. That shows in its giving other pixels, or none, once more bytes follow.
fn decode_if_complete(unended: &[u8], decode: fn(&[u8]) -> Decoded<Vec<u8>>) -> Decoded<Vec<u8>> {
    let pixels = decode(&[unended, &END].concat())?;
    match decode(&[unended, &[0x5a; 4], &END].concat()) {
        Ok(others) if others == pixels => Ok(pixels),
        _ => Err(Fault::cut_short()),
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
