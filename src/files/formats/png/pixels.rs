//! A PNG's compressed pixels. A large picture streams in bands, which are compressed side by side.

use std::io::{self, Cursor};

use png::{BitDepth, ColorType, Encoder};

use super::chunks;
use crate::files::bits::swap_big_endian;
use crate::files::formats::deflate::{Effort, ZlibStream, in_order, stored_row_bytes, stored_rows};
use crate::pixels::{Layout, Rows};
use crate::progress::Progress;

/// A thread paints one band at a time, and compresses several into one piece.
const BAND_BYTES: usize = 1 << 20;
const BANDS_IN_A_PIECE: u32 = 2;
/// The byte before each row says what it is stored as the difference from.
const FROM_NOTHING: u8 = 0;
const FROM_ABOVE: u8 = 2;

pub(super) fn colour_type(Layout { colour, alpha, .. }: Layout) -> ColorType {
    match (colour, alpha) {
        (false, false) => ColorType::Grayscale,
        (false, true) => ColorType::GrayscaleAlpha,
        (true, false) => ColorType::Rgb,
        (true, true) => ColorType::Rgba,
    }
}

/// Hands over one zlib stream, in parts.
pub(super) fn compress(
    rows: &dyn Rows,
    progress: &Progress,
    mut take: impl FnMut(&[u8]) -> io::Result<()>,
) -> io::Result<()> {
    let effort = Effort::for_picture(rows);
    let height = rows.size().height();
    if effort == Effort::Thorough && rows.palette().is_none() {
        return with_best_filters(rows)?.iter().try_for_each(|part| take(part));
    }

    let band_rows = (BAND_BYTES / rows.row_bytes()).clamp(1, height as usize) as u32;
    // Slower compression is shared out in smaller pieces.
    let piece_rows = band_rows * if effort == Effort::Fastest { BANDS_IN_A_PIECE } else { 1 };
    let piece = |number: u32| {
        let tops = (number * piece_rows..height.min((number + 1) * piece_rows))
            .step_by(band_rows as usize);
        effort.piece(tops.map(|top| filtered(rows, top..height.min(top + band_rows), effort)))
    };
    let count = height.div_ceil(piece_rows);
    let mut stream = ZlibStream::new(count);
    in_order(count, progress, piece, |piece| take(&stream.add(piece?)))
}

/// One zlib stream, made on this thread with the least effort.
pub(super) fn compress_hastily(rows: &dyn Rows) -> Vec<u8> {
    Effort::Fastest.zlib(&filtered(rows, 0..rows.size().height(), Effort::Fastest))
}

fn big_endian_rows(rows: &dyn Rows, numbers: std::ops::Range<u32>) -> Vec<u8> {
    let mut bytes = stored_rows(rows, numbers);
    if rows.layout().deep {
        swap_big_endian(&mut bytes);
    }
    bytes
}

/// Some rows, each after the byte that names its filter.
///
/// Differences suit a photograph. Indices and flat colours compress best as they are.
fn filtered(rows: &dyn Rows, numbers: std::ops::Range<u32>, effort: Effort) -> Vec<u8> {
    let row_bytes = stored_row_bytes(rows);
    let mut filtered = Vec::with_capacity(numbers.len() * (row_bytes + 1));
    if effort != Effort::Fastest {
        for line in big_endian_rows(rows, numbers).chunks_exact(row_bytes) {
            filtered.push(FROM_NOTHING);
            filtered.extend_from_slice(line);
        }
        return filtered;
    }

    let bytes = big_endian_rows(rows, numbers.start.saturating_sub(1)..numbers.end);
    if numbers.start == 0 {
        filtered.push(FROM_NOTHING);
        filtered.extend_from_slice(&bytes[..row_bytes]);
    }
    let lines = bytes.chunks_exact(row_bytes);
    for (above, line) in lines.clone().zip(lines.skip(1)) {
        filtered.push(FROM_ABOVE);
        filtered.extend(line.iter().zip(above).map(|(byte, above)| byte.wrapping_sub(*above)));
    }
    filtered
}

/// Lets the `png` crate choose a filter for each row, and takes the pixels out of its file.
fn with_best_filters(rows: &dyn Rows) -> io::Result<Vec<Vec<u8>>> {
    let [width, height] = rows.size().pair();
    let mut file = Vec::new();
    let mut encoder = Encoder::new(&mut file, width, height);
    encoder.set_color(colour_type(rows.layout()));
    encoder.set_depth(if rows.layout().deep { BitDepth::Sixteen } else { BitDepth::Eight });
    encoder.write_header()?.write_image_data(&big_endian_rows(rows, 0..height))?;
    let parts = chunks::scan(Cursor::new(file), |name| name == b"IDAT");
    Ok(parts.into_iter().map(|chunk| chunk.data).collect())
}
