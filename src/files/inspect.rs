//! What the `image` crate does not tell about a file.

use std::fs::File;
use std::io::{BufReader, Read};
use std::path::Path;

use image::ImageFormat;
use image::codecs::webp::WebPDecoder;

use super::png::RECORD_KEYWORD;

type Source = BufReader<File>;

#[derive(Default)]
pub(super) struct Extras {
    pub has_more_frames: bool,
    /// Set where the decoder would make up the missing pixels without a word.
    pub is_cut_short: bool,
    /// Set where the decoder would miss it: in a TIFF, when it is larger than the pixels.
    pub icc: Option<Vec<u8>>,
    pub gamma: Option<u32>,
    pub record: Option<String>,
}

/// Looks into a file. Whatever cannot be read is left for the decoder to complain about.
///
/// Unless the picture `is_within_limits`, nothing past its header is read.
pub(super) fn inspect(path: &Path, format: ImageFormat, is_within_limits: bool) -> Extras {
    let frames = |has_more_frames| Extras { has_more_frames, ..Extras::default() };
    let extras = File::open(path).ok().map(BufReader::new).and_then(|source| match format {
        ImageFormat::Png => png_extras(source),
        _ if !is_within_limits => None,
        ImageFormat::Gif => gif_has_second_frame(source).map(frames),
        ImageFormat::WebP => Some(frames(WebPDecoder::new(source).ok()?.has_animation())),
        ImageFormat::Tiff => tiff_extras(source),
        ImageFormat::Jpeg => {
            Some(Extras { is_cut_short: jpeg_is_cut_short(source)?, ..Extras::default() })
        }
        _ => None,
    });
    extras.unwrap_or_default()
}

fn png_extras(source: Source) -> Option<Extras> {
    let reader = png::Decoder::new(source).read_info().ok()?;
    let info = reader.info();
    let record = info.uncompressed_latin1_text.iter().find(|chunk| chunk.keyword == RECORD_KEYWORD);
    Some(Extras {
        has_more_frames: info.animation_control.is_some_and(|animation| animation.num_frames > 1),
        // Beside an sRGB chunk the gamma is only a fallback, and no chunk at all means sRGB too.
        gamma: info.gama_chunk.filter(|_| info.srgb.is_none()).map(png::ScaledFloat::into_scaled),
        record: record.map(|chunk| chunk.text.clone()),
        ..Extras::default()
    })
}

fn tiff_extras(source: Source) -> Option<Extras> {
    let mut decoder = tiff::decoder::Decoder::new(source).ok()?;
    let icc = decoder.get_tag_u8_vec(tiff::tags::Tag::IccProfile).ok();
    Some(Extras { has_more_frames: decoder.more_images(), icc, ..Extras::default() })
}

fn gif_has_second_frame(source: Source) -> Option<bool> {
    let mut options = gif::DecodeOptions::new();
    options.skip_frame_decoding(true);
    let mut decoder = options.read_info(source).ok()?;
    decoder.next_frame_info().ok()?;
    Some(decoder.next_frame_info().ok()?.is_some())
}

/// Whether a JPEG lacks its end marker.
fn jpeg_is_cut_short(mut source: Source) -> Option<bool> {
    const START_OF_SCAN: u8 = 0xda;
    let mut bytes = Vec::new();
    source.read_to_end(&mut bytes).ok()?;
    // The segments before the scan are skipped by their lengths: a thumbnail has its own end marker.
    let mut rest = bytes.get(2..)?;
    while let &[0xff, marker, high, low, ..] = rest
        && marker != START_OF_SCAN
    {
        let length =
            if marker == 0xff { 1 } else { 2 + usize::from(u16::from_be_bytes([high, low])) };
        rest = rest.get(length..).unwrap_or_default();
    }
    Some(!rest.windows(2).any(|pair| pair == [0xff, 0xd9]))
}
