//! Finds how finely a JPEG was coded, so that the next one can be coded alike.

use libjpeg_turbo_rs::{Decoder, Encoder, PixelFormat};

use super::segments;
use crate::pixels::JpegCoding;

const TABLES: u8 = 0xdb;

pub(super) fn of(file: &[u8], header: &Decoder) -> Option<JpegCoding> {
    let own = coarseness(file)?;
    let usual = |quality| {
        let encoder = Encoder::new(&[0], 1, 1, PixelFormat::Grayscale).quality(quality);
        coarseness(&encoder.force_baseline(true).write_tables()).unwrap_or(0)
    };
    // Cameras have tables of their own, so this is the usual table that is about as coarse.
    let quality = (1..=100).min_by_key(|&quality| usual(quality).abs_diff(own))?;
    let is_halved = match &header.header().components[..] {
        [luma, chroma, ..] => [
            luma.horizontal_sampling > chroma.horizontal_sampling,
            luma.vertical_sampling > chroma.vertical_sampling,
        ],
        _ => [false; 2],
    };
    Some(JpegCoding { quality, is_halved })
}

/// The sum of the first quantisation table, which is that of brightness.
fn coarseness(file: &[u8]) -> Option<u32> {
    let tables = segments(file).into_iter().find(|segment| segment.marker == TABLES)?.data;
    let width = 1 + usize::from(tables.first()? >> 4 != 0);
    let step =
        |bytes: &[u8]| if bytes[..width - 1] == [0][..width - 1] { bytes[width - 1] } else { 255 };
    Some(tables.get(1..1 + 64 * width)?.chunks(width).map(|bytes| u32::from(step(bytes))).sum())
}
