//! Writes PNG as a stream: one band is compressed while the next is computed.

use std::borrow::Cow;
use std::io::{self, Write};

use png::{
    BitDepth, ColorType, Compression, DeflateCompression, Encoder, Filter, Info, ScaledFloat,
};

use crate::pixels::{Layout, Rows};
use crate::progress::Progress;

/// The keyword of the text chunk that holds a rotation record.
pub(super) const RECORD_KEYWORD: &str = "paintrot";

const BAND_BYTES: usize = 2 << 20;
const CHUNK_BYTES: usize = 1 << 18;
/// Up to here, thorough compression takes no time that anyone would notice.
const SMALL_BYTES: usize = 8 << 20;

pub(super) fn write(
    sink: impl Write,
    rows: &dyn Rows,
    record: Option<String>,
    progress: &Progress,
) -> io::Result<()> {
    let (height, row_bytes) = (rows.size().height(), rows.row_bytes());
    let mut encoder = Encoder::with_info(sink, header(rows))?;
    if rows.is_drawing() {
        encoder.set_deflate_compression(DeflateCompression::Level(2));
        encoder.set_filter(Filter::NoFilter);
    } else if row_bytes * height as usize > SMALL_BYTES {
        encoder.set_compression(Compression::Fast);
        encoder.set_filter(Filter::Up);
    }
    if let Some(json) = record {
        encoder.add_text_chunk(RECORD_KEYWORD.to_owned(), json)?;
    }
    let mut writer = encoder.write_header()?;
    let mut stream = writer.stream_writer_with_size(CHUNK_BYTES)?;

    let band_rows = (BAND_BYTES / row_bytes).max(1);
    let (mut ready, mut next) = (Vec::new(), Vec::new());
    for first_row in (0..height).step_by(band_rows) {
        next.resize(band_rows.min((height - first_row) as usize) * row_bytes, 0);
        rayon::in_place_scope(|scope| {
            scope.spawn(|_| fill_big_endian(rows, first_row, &mut next));
            stream.write_all(&ready)
        })?;
        std::mem::swap(&mut ready, &mut next);
        progress.set(first_row, height);
    }
    stream.write_all(&ready)?;
    stream.finish()?;
    Ok(writer.finish()?)
}

/// A whole PNG file, in memory.
pub(crate) fn png_bytes(rows: &dyn Rows) -> Vec<u8> {
    let mut bytes = Vec::new();
    write(&mut bytes, rows, None, &Progress::default()).expect("writing to memory cannot fail");
    bytes
}

fn header(rows: &dyn Rows) -> Info<'_> {
    let Layout { colour, alpha, deep } = rows.layout();
    let mut info = Info::with_size(rows.size().width(), rows.size().height());
    info.bit_depth = if deep { BitDepth::Sixteen } else { BitDepth::Eight };
    info.color_type = match (colour, alpha) {
        (false, false) => ColorType::Grayscale,
        (false, true) => ColorType::GrayscaleAlpha,
        (true, false) => ColorType::Rgb,
        (true, true) => ColorType::Rgba,
    };
    if let Some(profile) = rows.profile() {
        info.icc_profile = profile.icc_for(rows.layout()).map(Cow::from);
        info.source_gamma = profile.gamma.map(ScaledFloat::from_scaled);
    }
    info
}

fn fill_big_endian(rows: &dyn Rows, first_row: u32, band: &mut [u8]) {
    rows.fill(first_row, band);
    if rows.layout().deep {
        for level in band.as_chunks_mut().0 {
            *level = u16::from_ne_bytes(*level).to_be_bytes();
        }
    }
}
