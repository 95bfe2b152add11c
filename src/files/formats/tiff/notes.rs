//! A page's metadata, from tags and back. What other formats call EXIF stands among the page's own tags.

use super::tag;
use crate::files::metadata::ifd::{Directory, Field, POINTERS, Reader, Tag, TagTree, kind};
use crate::files::metadata::loss::Losses;
use crate::files::metadata::notes::Notes;
use crate::files::metadata::{exif, xmp};
use crate::files::stream::BoxedInput;
use crate::pixels::{Layout, Loss, Rows};

const DESCRIPTION: Tag = 270;
/// The signs of a description by which scientific programs arrange the pixels.
const STATES_SIZE: [&str; 4] = ["\"shape\":", "shape=(", "<OME", "ImageJ="];
/// The tags that stand for PNG's keywords.
const KEYWORDS: [(&str, Tag); 5] = [
    ("Title", 269),
    ("Description", DESCRIPTION),
    ("Software", 305),
    ("Author", 315),
    ("Copyright", 33432),
];

/// Whether a tag of the main directory describes the picture, and not how its pixels are stored.
fn is_descriptive(tag: Tag) -> bool {
    // Names, camera, software, date, artist and computer; ratings; copyright; the fields of Windows.
    matches!(tag, 269..=272 | 285 | 305 | 306 | 315 | 316 | 18246 | 18249 | 33432 | 40091..=40095)
        || POINTERS.contains(&tag)
}

pub(super) fn read(reader: &mut Reader<BoxedInput>, page: &Directory, notes: &mut Notes) {
    let mut bytes = |tag| {
        // Whatever type these claim, they are plain bytes.
        let field = reader.field(page, tag)?;
        Some(if reader.is_big_endian { field.swapped() } else { field }.bytes)
    };
    notes.profile.icc = bytes(tag::ICC).map(Into::into);
    notes.metadata.xmp = bytes(tag::XMP);
    notes.metadata.iptc = bytes(tag::IPTC);

    let mut tree = reader.tree(page, is_descriptive);
    let lost = &mut notes.metadata.lost;
    let description =
        tree.fields.get(&DESCRIPTION).map(|field| String::from_utf8_lossy(&field.bytes));
    if description.is_some_and(|words| STATES_SIZE.iter().any(|sign| words.contains(sign))) {
        tree.fields.remove(&DESCRIPTION);
        lost.push(Loss::SizeDescription);
    }
    if tree.is_partial {
        lost.push(Loss::UnreadableFields);
    }
    let has = |tag| page.entries.contains_key(tag);
    if has(&tag::LAYERS) {
        lost.push(Loss::Layers);
    }
    if tag::PLACE_ON_EARTH.iter().any(has) {
        lost.push(Loss::Georeferencing);
    }
    if tree.len() > 0 {
        notes.metadata.exif = Some(tree.to_exif());
    }
}

/// The tags for the metadata of `rows`, whose colours are of `layout`.
pub(super) fn tags(rows: &dyn Rows, layout: Layout, losses: &mut Losses) -> TagTree {
    let exif = exif::corrected(rows);
    let opened = exif.as_deref().and_then(exif::open);
    let tree = opened.map(|(mut reader, main)| reader.tree(&main, is_descriptive));
    if exif.is_some() && tree.is_none() {
        losses.note(Loss::Exif);
    }
    let mut tree = tree.unwrap_or_default();
    if tree.is_partial {
        losses.note(Loss::UnreadableFields);
    }
    let fields = &mut tree.fields;

    let resolution = rows.metadata().and_then(|metadata| metadata.resolution);
    let per_inch = resolution.map_or([1.0; 2], |resolution| resolution.per_inch);
    fields.extend(exif::RESOLUTION.into_iter().zip(per_inch.map(Field::ratio)));
    let is_absolute = resolution.is_some_and(|resolution| resolution.is_absolute);
    fields.insert(exif::RESOLUTION_UNIT, Field::shorts([1 + u16::from(is_absolute)]));

    let iptc = rows.metadata().and_then(|metadata| metadata.iptc.clone());
    let icc = losses.icc(rows, layout).map(<[u8]>::to_vec);
    for (tag, kind, bytes) in [
        (tag::ICC, kind::UNDEFINED, icc),
        (tag::XMP, kind::BYTE, xmp::corrected(rows)),
        (tag::IPTC, kind::UNDEFINED, iptc),
    ] {
        if let Some(bytes) = bytes {
            fields.insert(tag, Field { kind, bytes });
        }
    }

    for text in rows.metadata().iter().flat_map(|metadata| &metadata.texts) {
        let (tag, words) = match KEYWORDS.iter().find(|(keyword, _)| *keyword == text.keyword) {
            Some(&(_, tag)) => (tag, text.words.clone()),
            None => (DESCRIPTION, text.as_comment()),
        };
        let Field { bytes, .. } =
            fields.entry(tag).or_insert(Field { kind: kind::ASCII, bytes: Vec::new() });
        // The zero that ended the words so far becomes a line break.
        if let Some(end) = bytes.last_mut() {
            *end = b'\n';
        }
        bytes.extend(words.bytes().chain([0]));
    }
    tree
}
