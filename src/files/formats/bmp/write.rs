//! Writes BMP.

use std::io::{self, Cursor, SeekFrom};

use image::codecs::bmp::BmpEncoder;
use image::{ExtendedColorType, ImageError};

use super::{
    COLOUR_SPACE_AT, EMBEDDED_PROFILE, FILE_HEADER_BYTES, PROFILE_AT, PROFILE_HEADER,
    PROFILE_LENGTH_AT, RESOLUTION_AT, stored_row_bytes,
};
use crate::files::bits::{array, pack};
use crate::files::metadata::loss::Losses;
use crate::files::stream::Sink;
use crate::pixels::{Converted, Layout, Loss, Palette, Rows, plain_layout};

const HEADER_BYTES: usize = 40;
/// Where the file's length, the offset of its pixels, and the intent of its profile stand.
const FILE_LENGTH_AT: usize = 2;
const PIXELS_AT: usize = 10;
const INTENT_AT: usize = 122;

/// BMP has 8 bits to a level, and opacity only beside full colour.
pub(in crate::files) fn stored_layout(given: Layout) -> Layout {
    Layout { colour: given.colour || given.alpha, deep: false, ..given }
}

pub(in crate::files) fn write(
    sink: &mut dyn Sink,
    rows: &dyn Rows,
    losses: &mut Losses,
) -> io::Result<()> {
    losses.note_metadata(rows, &[Loss::Exif, Loss::Xmp, Loss::Iptc, Loss::Text]);
    // Grey is stored as a palette of colours, so only a profile for colours suits.
    let Some(icc) = losses.icc(rows, Layout::RGB) else {
        return write_untagged(sink, rows, losses);
    };
    let mut untagged = Cursor::new(Vec::new());
    write_untagged(&mut untagged, rows, losses)?;
    write_tagged(sink, untagged.get_ref(), icc)
}

/// Writes an `untagged` file again with the longest header, which points at `icc` after the pixels.
fn write_tagged(sink: &mut dyn Sink, untagged: &[u8], icc: &[u8]) -> io::Result<()> {
    const PERCEPTUAL: u32 = 4;
    let word = |at: usize| array(untagged, at).map_or(0, u32::from_le_bytes);
    let (head, body) = untagged.split_at(FILE_HEADER_BYTES + word(FILE_HEADER_BYTES) as usize);
    let mut longer = head.to_vec();
    longer.resize(FILE_HEADER_BYTES + PROFILE_HEADER as usize, 0);
    let added = (longer.len() - head.len()) as u32;
    let profile_at = untagged.len() as u32 + added;

    for (at, value) in [
        (FILE_LENGTH_AT, profile_at + icc.len() as u32),
        (PIXELS_AT, word(PIXELS_AT) + added),
        (FILE_HEADER_BYTES, PROFILE_HEADER),
        (COLOUR_SPACE_AT, EMBEDDED_PROFILE),
        (INTENT_AT, PERCEPTUAL),
        (PROFILE_AT, profile_at - FILE_HEADER_BYTES as u32),
        (PROFILE_LENGTH_AT, icc.len() as u32),
    ] {
        longer[at..][..4].copy_from_slice(&value.to_le_bytes());
    }
    sink.write_all(&longer)?;
    sink.write_all(body)?;
    sink.write_all(icc)
}

fn write_untagged(mut sink: &mut dyn Sink, rows: &dyn Rows, losses: &mut Losses) -> io::Result<()> {
    if let Some(palette) = rows.palette().filter(|palette| palette.is_opaque()) {
        write_indexed(sink, rows, palette)?;
    } else {
        let layout = stored_layout(plain_layout(rows));
        losses.note_layout(rows, layout);
        let channels = match layout {
            Layout::GREY => ExtendedColorType::L8,
            Layout::RGB => ExtendedColorType::Rgb8,
            _ => ExtendedColorType::Rgba8,
        };
        let picture = Converted::new(rows, layout).to_picture();
        let [width, height] = rows.size().pair();
        match BmpEncoder::new(&mut sink).encode(picture.bytes(), width, height, channels) {
            Err(ImageError::IoError(cause)) => return Err(cause),
            outcome => outcome.map_err(io::Error::other)?,
        }
    }

    if let Some(resolution) = rows.metadata().and_then(|metadata| metadata.resolution) {
        if resolution.is_absolute {
            sink.seek(SeekFrom::Start(RESOLUTION_AT as u64))?;
            sink.write_all(resolution.per_metre().map(u32::to_le_bytes).as_flattened())?;
        } else {
            losses.note(Loss::Resolution);
        }
    }
    Ok(())
}

fn write_indexed(sink: &mut dyn Sink, rows: &dyn Rows, palette: &Palette) -> io::Result<()> {
    // Windows reads no 2-bit BMP.
    let bits = if palette.bits() == 2 { 4 } else { palette.bits() };
    let [width, height] = rows.size().pair();
    let entries = palette.colours().len();
    let row_bytes = stored_row_bytes(width, bits);
    let start = (FILE_HEADER_BYTES + HEADER_BYTES + 4 * entries) as u32;
    let length = row_bytes as u32 * height;

    let one_plane_and_depth = 1 | u32::from(bits) << 16;
    let file = [start + length, 0, start].map(u32::to_le_bytes);
    let shape = [HEADER_BYTES as u32, width, height, one_plane_and_depth].map(u32::to_le_bytes);
    // No compression, no resolution yet, and no colour that matters more than another.
    let storage = [0, length, 0, 0, entries as u32, 0].map(u32::to_le_bytes);
    sink.write_all(&[b"BM", [&file[..], &shape, &storage].concat().as_flattened()].concat())?;

    for [red, green, blue, _] in palette.colours().iter().map(|colour| colour.rgba()) {
        sink.write_all(&[blue, green, red, 0])?;
    }

    // The bottom row comes first.
    for row in rows.to_picture().bytes().rchunks_exact(width as usize) {
        let mut stored = pack(row.to_vec(), width, bits);
        stored.resize(row_bytes, 0);
        sink.write_all(&stored)?;
    }
    Ok(())
}
