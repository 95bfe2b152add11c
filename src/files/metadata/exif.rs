//! Reads a picture's orientation from its EXIF, and corrects the EXIF for the turned picture.

use std::io::{Cursor, Read, Seek};
use std::ops::Range;

use super::ifd::{self, Directory, Entry, Field, Reader, Tag, TagTree, kind};
use crate::geometry::QuarterTurns;
use crate::pixels::{Resolution, Rows, Stored};

/// What stands before EXIF in a JPEG, and by mistake in many other files.
pub(in crate::files) const JPEG_NAME: &[u8] = b"Exif\0\0";

pub(in crate::files) const ORIENTATION: Tag = 274;
pub(in crate::files) const RESOLUTION: [Tag; 2] = [282, 283];
pub(in crate::files) const RESOLUTION_UNIT: Tag = 296;
pub(in crate::files) const SIDES: [Tag; 2] = [256, 257];
pub(super) const PHOTO_SIDES: [Tag; 2] = [40962, 40963];
pub(super) const COLOUR_SPACE: Tag = 40961;
const MAKER_NOTE: Tag = 37500;
/// The offset and length of a thumbnail: as a JPEG, and as plain strips.
const THUMBNAIL: [[Tag; 2]; 2] = [[513, 514], [273, 279]];

/// How stored pixels are turned and mirrored for showing, as EXIF numbers the ways.
#[derive(Clone, Copy, Default)]
pub(in crate::files) struct Orientation(u64);

impl Orientation {
    pub fn is_sideways(self) -> bool {
        matches!(self.0, 5..=8)
    }

    pub fn stored(self) -> Stored {
        match self.0 {
            6 => Stored::Turned(QuarterTurns::new(1)),
            3 => Stored::Turned(QuarterTurns::new(2)),
            8 => Stored::Turned(QuarterTurns::new(3)),
            2 | 4 | 5 | 7 => Stored::Mirrored,
            _ => Stored::Upright,
        }
    }

    /// Whether rows and columns are reversed, once any swap of the two is done.
    pub fn flips(self) -> [bool; 2] {
        [matches!(self.0, 2 | 3 | 6 | 7), matches!(self.0, 3 | 4 | 7 | 8)]
    }
}

pub(in crate::files) fn read(exif: &[u8]) -> (Orientation, Option<Resolution>) {
    match open(exif) {
        Some((mut reader, main)) => placement(&mut reader, &main),
        None => (Orientation::default(), None),
    }
}

/// A reader of `exif`, and its main directory. EXIF is never a BigTIFF.
pub(in crate::files) fn open(exif: &[u8]) -> Option<(Reader<Cursor<&[u8]>>, Directory)> {
    let mut reader = Reader::new(Cursor::new(exif)).ok().filter(|reader| reader.word == 4)?;
    let main = reader.directory(reader.first).ok()?;
    Some((reader, main))
}

/// The orientation and resolution in a main directory.
pub(in crate::files) fn placement(
    reader: &mut Reader<impl Read + Seek>,
    main: &Directory,
) -> (Orientation, Option<Resolution>) {
    let unit = reader.number(main, RESOLUTION_UNIT);
    let units_per_inch = if unit == Some(3) { 2.54 } else { 1.0 };
    let [across, down] =
        RESOLUTION.map(|tag| Some(reader.field(main, tag)?.reals().first()? * units_per_inch));
    let resolution =
        across.zip(down).and_then(|pair| Resolution::new(pair.into(), unit != Some(1)));
    (Orientation(reader.number(main, ORIENTATION).unwrap_or(1)), resolution)
}

/// Whether a camera says that its colours are Adobe RGB. It embeds no profile for that.
pub(super) fn marks_adobe_rgb(exif: &[u8]) -> bool {
    /// Some makers use this value, though the standard does not have it.
    const ADOBE_RGB: u64 = 2;
    const UNCALIBRATED: u64 = 0xffff;
    const INTEROPERABILITY_INDEX: Tag = 1;
    let Some((mut reader, main)) = open(exif) else { return false };
    let Some(photo) = reader.child(&main, ifd::PHOTO) else { return false };
    match reader.number(&photo, COLOUR_SPACE) {
        Some(ADOBE_RGB) => true,
        Some(UNCALIBRATED) => reader
            .child(&photo, ifd::INTEROPERABILITY)
            .and_then(|interoperability| reader.field(&interoperability, INTEROPERABILITY_INDEX))
            .is_some_and(|index| index.bytes.starts_with(b"R03")),
        _ => false,
    }
}

/// The EXIF of `rows`, saying that it is upright, and with its real size.
///
/// It is changed in place, because makers' notes hold offsets that nobody else can adjust.
pub(in crate::files) fn corrected(rows: &dyn Rows) -> Option<Vec<u8>> {
    let metadata = rows.metadata()?;
    let exif = metadata.exif.as_deref()?;
    let Some((mut reader, main)) = open(exif) else { return Some(exif.to_vec()) };
    let mut edit = Edit { bytes: exif.to_vec(), is_big_endian: reader.is_big_endian };

    edit.set(&main, ORIENTATION, Field::shorts([1]));
    let photo = reader.child(&main, ifd::PHOTO);
    for (axis, side) in rows.size().pair().into_iter().enumerate() {
        edit.set(&main, SIDES[axis], Field::longs([side]));
        if let Some(photo) = &photo {
            edit.set(photo, PHOTO_SIDES[axis], Field::longs([side]));
        }
    }

    if let Some(resolution) = metadata.resolution
        && (!resolution.is_square() || metadata.unsquared.is_some())
    {
        edit.set(&main, RESOLUTION_UNIT, Field::shorts([1 + u16::from(resolution.is_absolute)]));
        for (tag, count) in RESOLUTION.into_iter().zip(resolution.per_inch) {
            edit.set(&main, tag, Field::ratio(count));
        }
    }
    Some(edit.bytes)
}

/// `exif` with its thumbnail blanked, and the length of its maker's note.
pub(super) fn without_thumbnail(exif: &[u8]) -> (Vec<u8>, u64) {
    let Some((mut reader, main)) = open(exif) else { return (exif.to_vec(), 0) };
    let mut edit = Edit { bytes: exif.to_vec(), is_big_endian: reader.is_big_endian };
    if main.next != 0 {
        edit.put(main.next_at, Field::longs([0]));
        if let Ok(thumbnail) = &reader.directory(main.next) {
            for tags in THUMBNAIL {
                let [starts, lengths] = tags.map(|tag| reader.numbers(thumbnail, tag));
                for (start, length) in starts.into_iter().zip(lengths).take(64) {
                    edit.erase(start..start.saturating_add(length), main.next_at);
                }
            }
        }
    }

    let photo = reader.child(&main, ifd::PHOTO);
    let note = photo.and_then(|photo| photo.entries.get(&MAKER_NOTE).copied());
    (edit.bytes, note.map_or(0, |note| note.length))
}

/// The fields that are `wanted`, for a new block. The maker's note never is, since its offsets would not hold.
pub(super) fn fields(exif: &[u8], wanted: impl Fn(Tag, &[u8]) -> bool) -> Option<TagTree> {
    let (mut reader, main) = open(exif)?;
    let is_kept = |tag| !THUMBNAIL.as_flattened().contains(&tag) && wanted(tag, &[]);
    let mut tree = reader.tree(&main, is_kept);
    tree.retain(&|tag, field| tag != MAKER_NOTE && wanted(tag, &field.bytes));
    Some(tree)
}

/// A block of EXIF that is being changed in place.
struct Edit {
    bytes: Vec<u8>,
    is_big_endian: bool,
}

impl Edit {
    /// Gives a tag one new value, if it is there already.
    fn set(&mut self, directory: &Directory, tag: Tag, field: Field) {
        match directory.entries.get(&tag) {
            Some(&Entry { at, .. }) if field.kind != kind::RATIONAL => {
                self.put(at + 2, Field::shorts([field.kind]));
                self.put(at + 4, Field::longs([1, 0]));
                self.put(at + 8, field);
            }
            Some(&Entry { kind: kind::RATIONAL, values_at, length: 8.., .. }) => {
                self.put(values_at, field)
            }
            _ => {}
        }
    }

    fn put(&mut self, at: u64, field: Field) {
        let Field { bytes, .. } = if self.is_big_endian { field.swapped() } else { field };
        let old = self.bytes.get_mut(at as usize..).and_then(|rest| rest.get_mut(..bytes.len()));
        if let Some(old) = old {
            old.copy_from_slice(&bytes);
        }
    }

    /// Blanks a part that lies after `floor`, or cuts it off if it comes last.
    fn erase(&mut self, part: Range<u64>, floor: u64) {
        let length = self.bytes.len() as u64;
        if (floor + 4..length).contains(&part.start) {
            self.bytes[part.start as usize..part.end.min(length) as usize].fill(0);
            if part.end >= length {
                self.bytes.truncate(part.start as usize);
            }
        }
    }
}
