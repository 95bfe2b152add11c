//! Takes every copy of the picture out of its metadata, since a copy would show what a crop has hidden.

use super::signatures::holds_a_picture;
use super::{exif, loss, xmp};
use crate::pixels::Metadata;

/// A longer maker's note has room for a preview in a form that only its maker knows.
const MOST_NOTE_BYTES: u64 = 4096;
/// The IPTC records of a preview: its format, the format's version, and its data.
const IPTC_PREVIEW: [u8; 3] = [200, 201, 202];

pub(super) fn remove(metadata: &mut Metadata) {
    let Metadata { exif, xmp, iptc, texts, chunks, lost, .. } = metadata;
    *exif = exif.take().and_then(|block| {
        let (block, note_bytes) = exif::without_thumbnail(&block);
        if note_bytes <= MOST_NOTE_BYTES && !holds_a_picture(&block) {
            return Some(block);
        }
        let Some(rest) = exif::fields(&block, |_, field| !holds_a_picture(field)) else {
            lost.push("the EXIF data (it holds a preview)");
            return None;
        };
        if note_bytes > 0 {
            lost.push("the camera's maker note (it can hold a preview)");
        }
        if rest.is_partial {
            lost.push(loss::UNREADABLE_FIELDS);
        }
        Some(rest.to_exif())
    });
    *xmp = xmp.take().and_then(|block| {
        let rest = xmp::without_pictures(&block, lost).filter(|rest| !holds_a_picture(rest));
        lost.extend(rest.is_none().then_some("the XMP data (it holds a preview)"));
        rest
    });
    *iptc = iptc.take().and_then(|block| {
        let rest =
            Some(without_records(&block, &IPTC_PREVIEW)).filter(|rest| !holds_a_picture(rest));
        lost.extend(rest.is_none().then_some("the IPTC captions (they hold a preview)"));
        rest
    });
    let before = texts.len() + chunks.len();
    texts.retain(|text| !holds_a_picture(text.words.as_bytes()));
    chunks.retain(|chunk| !holds_a_picture(&chunk.data));
    lost.extend((texts.len() + chunks.len() < before).then_some(loss::PREVIEW));
}

/// IPTC data less some `unwanted` captions. Each is 28, 2, a number that names it, its length, and its data.
pub(super) fn without_records(mut iptc: &[u8], unwanted: &[u8]) -> Vec<u8> {
    let mut kept = Vec::new();
    while let &[28, record, set, high @ ..128, low, ..] = iptc
        && let Some((whole, rest)) =
            iptc.split_at_checked(5 + usize::from(u16::from_be_bytes([high, low])))
    {
        if record != 2 || !unwanted.contains(&set) {
            kept.extend_from_slice(whole);
        }
        iptc = rest;
    }
    // Only a preview needs a longer length than that.
    if !iptc.starts_with(&[28, 2, 202]) {
        kept.extend_from_slice(iptc);
    }
    kept
}
