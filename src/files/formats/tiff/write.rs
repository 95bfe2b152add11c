//! Writes TIFF: deflated, or as a fax where that is smaller.

use std::io::{self, SeekFrom};

use fax::encoder::Encoder;
use fax::{Color, VecWriter};

use super::{notes, tag};
use crate::files::formats::deflate::{
    Effort, in_order, stored_bits, stored_row_bytes, stored_rows,
};
use crate::files::metadata::exif;
use crate::files::metadata::ifd::{Field, Tag, TagTree};
use crate::files::metadata::loss::Losses;
use crate::files::stream::Sink;
use crate::pixels::{Converted, Palette, Rows, plain_layout};
use crate::progress::Progress;

const STRIP_BYTES: usize = 1 << 20;
const GROUP_4: u16 = 4;
const DEFLATE: u16 = 8;

pub(in crate::files) fn write(
    sink: &mut dyn Sink,
    pages: &[&dyn Rows],
    losses: &mut Losses,
    progress: &Progress,
) -> io::Result<()> {
    let mut file = File { sink, length: 0, link_at: 4 };
    file.append(&TagTree::HEADER)?;
    for (number, &page) in pages.iter().enumerate() {
        let layout = plain_layout(page);
        let mut tree = notes::tags(page, layout, losses);
        // A TIFF's palette has no opacity.
        let expanded = Converted::new(page, layout);
        let keeps_palette = page.palette().is_none_or(Palette::is_opaque);
        if !keeps_palette {
            losses.note_layout(page, layout);
        }
        tree.fields.extend(file.pixels(if keeps_palette { page } else { &expanded }, progress)?);
        if pages.len() > 1 {
            tree.fields.insert(tag::SUBFILE_TYPE, Field::longs([2]));
            tree.fields
                .insert(tag::PAGE_NUMBER, Field::shorts([number as u16, pages.len() as u16]));
        }
        file.directory(&tree)?;
    }
    Ok(())
}

struct File<'a> {
    sink: &'a mut dyn Sink,
    length: u32,
    /// Where the offset of the next directory is to be written.
    link_at: u32,
}

impl File<'_> {
    /// Writes at the end, pads to an even length, and returns where the bytes begin.
    fn append(&mut self, bytes: &[u8]) -> io::Result<u32> {
        let start = self.length;
        let end = u64::from(self.length) + bytes.len().next_multiple_of(2) as u64;
        self.length = end.try_into().map_err(|_| {
            io::Error::other("a TIFF stops at 4 GB; split it into shorter files first")
        })?;
        self.sink.write_all(bytes)?;
        self.sink.write_all(&[0][..bytes.len() % 2])?;
        Ok(start)
    }

    fn directory(&mut self, tree: &TagTree) -> io::Result<()> {
        let start = self.append(&tree.to_bytes(self.length))?;
        self.sink.seek(SeekFrom::Start(self.link_at.into()))?;
        self.sink.write_all(&start.to_le_bytes())?;
        self.link_at = start + 2 + 12 * tree.len() as u32;
        self.sink.seek(SeekFrom::Start(self.length.into()))?;
        Ok(())
    }

    /// Writes the strips of a page, and returns the tags that describe them.
    fn pixels(&mut self, rows: &dyn Rows, progress: &Progress) -> io::Result<Vec<(Tag, Field)>> {
        let [width, height] = rows.size().pair();
        let effort = Effort::for_picture(rows);
        let mut strip_rows =
            (STRIP_BYTES / stored_row_bytes(rows)).clamp(1, height as usize) as u32;
        let mut offsets = Vec::new();
        let mut lengths = Vec::new();
        let mut compression = DEFLATE;
        let mut append = |strip: Vec<u8>| -> io::Result<()> {
            lengths.push(strip.len() as u32);
            offsets.push(self.append(&strip)?);
            Ok(())
        };

        if stored_bits(rows) == 1 {
            let bitmap = bitmap(rows);
            let deflated = effort.zlib(&bitmap);
            let faxed = group_4(&bitmap, width).filter(|faxed| faxed.len() < deflated.len());
            strip_rows = height;
            compression = if faxed.is_some() { GROUP_4 } else { DEFLATE };
            append(faxed.unwrap_or(deflated))?;
        } else {
            let numbers = |strip: u32| strip * strip_rows..height.min((strip + 1) * strip_rows);
            let strip = |number| effort.zlib(&strip(rows, numbers(number)));
            in_order(height.div_ceil(strip_rows), progress, strip, append)?;
        }

        let storage = [
            (exif::SIDES[0], Field::longs([width])),
            (exif::SIDES[1], Field::longs([height])),
            (tag::COMPRESSION, Field::shorts([compression])),
            (tag::STRIP_OFFSETS, Field::longs(offsets)),
            (tag::STRIP_ROWS, Field::longs([strip_rows])),
            (tag::STRIP_LENGTHS, Field::longs(lengths)),
        ];
        Ok(storage.into_iter().chain(meaning(rows)).collect())
    }
}

/// The tags that say what the samples are.
fn meaning(rows: &dyn Rows) -> Vec<(Tag, Field)> {
    let layout = rows.layout();
    let one = |value| Field::shorts([value]);
    let bits = stored_bits(rows);
    let table = rows.palette().filter(|palette| !palette.is_plain_grey());
    let photometric = match table {
        Some(_) => 3,
        None if layout.colour => 2,
        // In black and white, scanners and fax programs expect a set bit to be black.
        None => u16::from(bits > 1),
    };

    let mut tags = vec![
        (tag::BITS, Field::shorts(vec![bits.into(); layout.channels()])),
        (tag::SAMPLES, one(layout.channels() as u16)),
        (tag::PHOTOMETRIC, one(photometric)),
        (tag::PLANAR, one(1)),
    ];
    if layout.alpha {
        tags.push((tag::EXTRA_SAMPLES, one(2)));
    }
    if rows.palette().is_none() {
        tags.push((tag::PREDICTOR, one(2)));
    }
    if let Some(palette) = table {
        tags.push((tag::COLOUR_MAP, colour_map(palette, bits)));
    }
    tags
}

/// All the reds of `palette`, then all the greens, then all the blues, each for every index of `bits`.
fn colour_map(palette: &Palette, bits: u8) -> Field {
    let mut levels = Vec::new();
    for channel in 0..3 {
        for index in 0..1_usize << bits {
            levels.push(palette.colours().get(index).map_or(0, |colour| colour.0[channel]));
        }
    }
    Field::shorts(levels)
}

/// Packed indices, or else each level less the one to its left.
fn strip(rows: &dyn Rows, numbers: std::ops::Range<u32>) -> Vec<u8> {
    let bytes = stored_rows(rows, numbers);
    let layout = rows.layout();
    if rows.palette().is_some() {
        return bytes;
    }
    let mut differences = Vec::with_capacity(bytes.len());
    for row in bytes.chunks_exact(rows.row_bytes()) {
        if layout.deep {
            let levels = row.as_chunks().0.iter().map(|&level| u16::from_ne_bytes(level));
            let before = std::iter::repeat_n(0, layout.channels()).chain(levels.clone());
            let steps = levels.zip(before).map(|(level, left)| level.wrapping_sub(left));
            differences.extend(steps.flat_map(u16::to_le_bytes));
        } else {
            let (first, rest) = row.split_at(layout.channels());
            differences.extend_from_slice(first);
            differences.extend(rest.iter().zip(row).map(|(level, left)| level.wrapping_sub(*left)));
        }
    }
    differences
}

/// All the rows of a 1-bit picture, as [`meaning`] describes them.
fn bitmap(rows: &dyn Rows) -> Vec<u8> {
    let height = rows.size().height();
    let band_rows = (STRIP_BYTES / rows.row_bytes()).max(1);
    let flip = if rows.palette().is_some_and(Palette::is_plain_grey) { u8::MAX } else { 0 };
    let band = |top: u32| stored_rows(rows, top..height.min(top + band_rows as u32));
    (0..height).step_by(band_rows).flat_map(band).map(|byte| byte ^ flip).collect()
}

fn group_4(bitmap: &[u8], width: u32) -> Option<Vec<u8>> {
    // The encoder takes differences of columns in 16 bits.
    let columns = i16::try_from(width).ok()? as u16;
    let mut encoder = Encoder::new(VecWriter::new());
    for row in bitmap.chunks_exact(width.div_ceil(8) as usize) {
        let bits = fax::slice_bits(row).take(columns.into());
        let colours = bits.map(|is_set| if is_set { Color::Black } else { Color::White });
        encoder.encode_line(colours, columns).ok()?;
    }
    Some(encoder.finish().ok()?.finish())
}
