//! Reads BMP.

use std::io::{Cursor, Read, SeekFrom};

use image::codecs::bmp::BmpDecoder;
use image::{ImageDecoder, ImageError};

use super::{
    COLOUR_SPACE_AT, EMBEDDED_PROFILE, FILE_HEADER_BYTES, PROFILE_AT, PROFILE_HEADER,
    PROFILE_LENGTH_AT, RESOLUTION_AT, stored_row_bytes,
};
use crate::files::bits::{array, unpack};
use crate::files::fault::{Decoded, Fault};
use crate::files::formats::opened::{Undecoded, blank};
use crate::files::metadata::notes::Notes;
use crate::files::stream::{BoxedInput, read_all};
use crate::pixels::{Colour, Layout, Palette, Picture, Resolution, Rows};

/// The longest header, and a full palette.
const HEAD_BYTES: u64 = 14 + 124 + 1024;
/// OS/2's header, with 16-bit sides and three bytes to a palette entry.
const CORE_HEADER: u32 = 12;
/// Where the bit masks of red, green, blue and opacity stand.
const MASKS_AT: usize = 54;
/// Where the offset of the pixels, the height, the kind of compression and the size of the palette stand.
const PIXELS_AT: usize = 10;
const HEIGHT_AT: usize = 22;
const COMPRESSION_AT: usize = 30;
const ENTRIES_AT: usize = 46;

pub(in crate::files) fn open(mut source: BoxedInput) -> Decoded<Undecoded> {
    let head = Head(read_all(source.by_ref().take(HEAD_BYTES))?);
    let mut notes = Notes::default();
    if head.length() >= 40 {
        let per_metre = [0, 4].map(|at| head.word(RESOLUTION_AT + at));
        notes.add_resolution(Resolution::from_per_metre(per_metre));
    }
    if head.length() >= PROFILE_HEADER && head.word(COLOUR_SPACE_AT) == EMBEDDED_PROFILE {
        let start = FILE_HEADER_BYTES as u64 + u64::from(head.word(PROFILE_AT));
        source.seek(SeekFrom::Start(start))?;
        let icc = read_all(source.by_ref().take(head.word(PROFILE_LENGTH_AT).into()))?;
        notes.profile.icc = Some(icc.into());
    }

    source.rewind()?;
    let (width, height) = BmpDecoder::new(&mut source).map_err(fault)?.dimensions();
    Ok(Undecoded::still([width, height], notes, move || {
        source.rewind()?;
        let Some(palette) = head.palette() else { return colours(source, &head) };
        let indices = if head.is_compressed() {
            run_lengths(source, &head)?
        } else {
            plain_indices(source, &head, [width, height])?
        };
        Ok(indices.with_palette(palette))
    }))
}

/// Runs one of the `image` crate's decoders that give 8-bit colour.
pub(in crate::files) fn decode_with(
    decoder: Result<impl ImageDecoder, ImageError>,
) -> Decoded<Picture> {
    let decoder = decoder.map_err(fault)?;
    let layout = if decoder.color_type().has_alpha() { Layout::RGBA } else { Layout::RGB };
    let mut picture = blank(decoder.dimensions().into(), layout)?;
    if decoder.total_bytes() != picture.bytes().len() as u64 {
        return Err(Fault::damaged("its headers disagree"));
    }
    decoder.read_image(picture.bytes_mut()).map_err(fault)?;
    Ok(picture)
}

fn fault(error: ImageError) -> Fault {
    match error {
        ImageError::Unsupported(cause) => {
            Fault::Unsupported(format!("an unusual kind of BMP ({cause})"))
        }
        other => Fault::damaged(other),
    }
}

/// The start of a file.
struct Head(Vec<u8>);

impl Head {
    fn word(&self, at: usize) -> u32 {
        array(&self.0, at).map_or(0, u32::from_le_bytes)
    }

    fn length(&self) -> u32 {
        self.word(FILE_HEADER_BYTES)
    }

    fn is_core(&self) -> bool {
        self.length() == CORE_HEADER
    }

    fn bits(&self) -> u8 {
        self.word(if self.is_core() { 24 } else { 28 }) as u8
    }

    fn is_compressed(&self) -> bool {
        !self.is_core() && self.word(COMPRESSION_AT) != 0
    }

    /// Whether it says that its pixels are plain, and yet has a mask for opacity.
    fn has_unannounced_opacity(&self) -> bool {
        let is_plain = self.bits() == 32 && !self.is_compressed();
        is_plain && self.length() >= 108 && self.word(MASKS_AT + 12) == 0xff << 24
    }

    /// Where the palette begins, the bytes in an entry, and the number of entries.
    fn table(&self) -> (usize, usize, usize) {
        let start = FILE_HEADER_BYTES + self.length() as usize;
        let entry_bytes = if self.is_core() { 3 } else { 4 };
        let stated = if self.is_core() { 0 } else { self.word(ENTRIES_AT) as usize };
        let entries = if stated > 0 { stated } else { 1 << self.bits().min(8) };
        (start, entry_bytes, entries.min(256))
    }

    fn palette(&self) -> Option<Palette> {
        if self.bits() > 8 {
            return None;
        }
        let (start, entry_bytes, entries) = self.table();
        let table = self.0.get(start..)?.chunks_exact(entry_bytes).take(entries);
        let colours: Vec<_> =
            table.map(|entry| Colour::from_rgb([entry[2], entry[1], entry[0]])).collect();
        if colours.is_empty() {
            return None;
        }
        Some(Palette::new(colours, self.bits()))
    }
}

/// Decodes a BMP without a palette as browsers do: what has a mask for opacity is opacity, unless it is zero throughout.
fn colours(source: BoxedInput, head: &Head) -> Decoded<Picture> {
    const BIT_FIELDS: u8 = 3;
    let picture = if head.has_unannounced_opacity() {
        let mut file = read_all(source)?;
        file[COMPRESSION_AT] = BIT_FIELDS;
        let masks = [0xff_u32 << 16, 0xff << 8, 0xff].map(u32::to_le_bytes);
        file[MASKS_AT..][..12].copy_from_slice(masks.as_flattened());
        decode_with(BmpDecoder::new(Cursor::new(file)))?
    } else {
        decode_with(BmpDecoder::new(source))?
    };
    if !picture.pixels().all(Colour::is_clear) {
        return Ok(picture);
    }
    let levels = picture.bytes().as_chunks().0.iter().flat_map(|&[r, g, b, _]| [r, g, b]);
    Ok(Picture::new(picture.size(), Layout::RGB, levels.collect())?)
}

fn plain_indices(mut source: BoxedInput, head: &Head, sides: [u32; 2]) -> Decoded<Picture> {
    let mut picture = blank(sides, Layout::GREY)?;
    let mut stored = vec![0; stored_row_bytes(sides[0], head.bits())];
    source.seek(SeekFrom::Start(head.word(PIXELS_AT).into()))?;
    for row in picture.bytes_mut().chunks_exact_mut(sides[0] as usize) {
        source.read_exact(&mut stored)?;
        unpack(&stored, head.bits(), row);
    }
    // Rows run from the bottom up, unless the height is negative.
    let is_bottom_up = head.is_core() || head.word(HEIGHT_AT) as i32 > 0;
    picture.reorient(false, [false, is_bottom_up]);
    Ok(picture)
}

/// Decodes indices that are stored as runs.
///
/// The decoder gives only colours, so it is given a palette in which each level is its own index.
fn run_lengths(source: BoxedInput, head: &Head) -> Decoded<Picture> {
    let mut file = read_all(source)?;
    let (start, entry_bytes, entries) = head.table();
    let table =
        file.get_mut(start..).unwrap_or_default().chunks_exact_mut(entry_bytes).take(entries);
    for (entry, index) in table.zip(0..=u8::MAX) {
        entry.fill(index);
    }

    let greys = decode_with(BmpDecoder::new(Cursor::new(file)))?;
    let size = greys.size();
    let channels = greys.layout().channels();
    // In place, so that a large picture is not held twice.
    let mut bytes = greys.into_bytes();
    for index in 0..size.area() as usize {
        bytes[index] = bytes[channels * index];
    }
    bytes.truncate(size.area() as usize);
    bytes.shrink_to_fit();
    Ok(Picture::new(size, Layout::GREY, bytes)?)
}
