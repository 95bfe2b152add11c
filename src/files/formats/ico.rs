//! Reads the largest picture of an icon. The `image` crate would take the deepest.

use std::io::Cursor;

use image::ImageDecoder;
use image::codecs::ico::IcoDecoder;

use super::opened::Undecoded;
use super::{bmp, png};
use crate::files::bits::array;
use crate::files::fault::{Decoded, Fault};
use crate::files::metadata::notes::Notes;
use crate::files::stream::{BoxedInput, read_all};

/// The count of entries stands at 4, and the entries from 6 on.
const FIRST_ENTRY: usize = 6;

pub(in crate::files) fn open(source: BoxedInput) -> Decoded<Undecoded> {
    let mut file = read_all(source)?;
    let count = u16::from_le_bytes(array(&file, 4).ok_or_else(Fault::cut_short)?);
    let entries = file[FIRST_ENTRY..].as_chunks::<16>().0.iter().take(count.into());
    let &largest =
        entries.max_by_key(|entry| area_and_depth(&file, entry)).ok_or_else(Fault::cut_short)?;
    if is_png(contents(&file, &largest)) {
        return png::open(Box::new(Cursor::new(contents(&file, &largest).to_vec())));
    }
    file[4..FIRST_ENTRY].copy_from_slice(&[1, 0]);
    file[FIRST_ENTRY..][..largest.len()].copy_from_slice(&largest);
    let decoder = IcoDecoder::new(Cursor::new(file)).map_err(Fault::damaged)?;
    Ok(Undecoded::still(decoder.dimensions().into(), Notes::default(), || {
        bmp::decode_with(Ok(decoder))
    }))
}

fn contents<'a>(file: &'a [u8], entry: &[u8; 16]) -> &'a [u8] {
    file.get(array(entry, 12).map_or(0, u32::from_le_bytes) as usize..).unwrap_or_default()
}

fn is_png(contents: &[u8]) -> bool {
    contents.starts_with(b"\x89PNG")
}

/// The area of an entry's picture, and then its depth. They are read from the picture where that is
/// a PNG, since an entry stops at 256 px and often leaves the depth out.
fn area_and_depth(file: &[u8], entry: &[u8; 16]) -> (u64, u8) {
    let contents = contents(file, entry);
    if is_png(contents) {
        let side = |at| u64::from(array(contents, at).map_or(0, u32::from_be_bytes));
        return (side(16) * side(20), if entry[6] == 0 { 32 } else { entry[6] });
    }
    let side = |at: usize| u64::from(entry[at].wrapping_sub(1)) + 1;
    (side(0) * side(1), contents.get(14).copied().unwrap_or_default())
}
