//! Icons that hold a PNG. The `image` crate takes only RGBA ones, but viewers show them all.

use std::io::Cursor;
use std::path::Path;

use image::codecs::png::PngDecoder;

/// A decoder for the largest picture of an icon, if that is stored as a PNG.
pub(super) fn embedded_png(path: &Path) -> Option<PngDecoder<Cursor<Vec<u8>>>> {
    let mut bytes = std::fs::read(path).ok()?;
    let count = u16::from_le_bytes(*bytes.get(4..)?.first_chunk()?);
    // An entry has its width first, with 0 for 256, its depth at byte 6 and its offset last.
    let entries = bytes[6..].as_chunks::<16>().0.iter().take(count.into());
    let largest = entries.max_by_key(|entry| (entry[0].wrapping_sub(1), entry[6]))?;
    let offset = u32::from_le_bytes(*largest.last_chunk()?) as usize;
    let png = bytes.split_off(offset.min(bytes.len()));
    PngDecoder::with_limits(Cursor::new(png), image::Limits::default()).ok()
}
