//! Takes every copy of the picture out of its metadata, since a copy would show what a crop has hidden.

use super::iptc::{self, DatasetId};
use super::signatures::holds_a_picture;
use super::{exif, xmp};
use crate::pixels::{Loss, Metadata};

/// A longer maker's note has room for a preview in a form that only its maker knows.
const MOST_NOTE_BYTES: u64 = 4096;
/// The IPTC datasets of a preview: its format, the format's version, and its data.
const IPTC_PREVIEW: [DatasetId; 3] = [(2, 200), (2, 201), (2, 202)];

pub(super) fn remove(metadata: &mut Metadata) {
    let Metadata { exif, xmp, iptc, texts, chunks, lost, .. } = metadata;
    *exif = exif.take().and_then(|block| {
        let (block, note_bytes) = exif::without_thumbnail(&block);
        if note_bytes <= MOST_NOTE_BYTES && !holds_a_picture(&block) {
            return Some(block);
        }
        let Some(rest) = exif::fields(&block, |_, field| !holds_a_picture(field)) else {
            lost.push(Loss::ExifWithPreview);
            return None;
        };
        if note_bytes > 0 {
            lost.push(Loss::MakerNote);
        }
        if rest.is_partial {
            lost.push(Loss::UnreadableFields);
        }
        Some(rest.to_exif())
    });
    *xmp = xmp.take().and_then(|block| {
        let rest = xmp::without_pictures(&block, lost).filter(|rest| !holds_a_picture(rest));
        if rest.is_none() {
            lost.push(Loss::XmpWithPreview);
        }
        rest
    });
    *iptc = iptc.take().and_then(|block| {
        let rest = Some(without_iptc_preview(&block)).filter(|rest| !holds_a_picture(rest));
        if rest.is_none() {
            lost.push(Loss::IptcWithPreview);
        }
        rest
    });
    let before = texts.len() + chunks.len();
    texts.retain(|text| !holds_a_picture(text.words.as_bytes()));
    chunks.retain(|chunk| !holds_a_picture(&chunk.data));
    if texts.len() + chunks.len() < before {
        lost.push(Loss::Preview);
    }
}

fn without_iptc_preview(block: &[u8]) -> Vec<u8> {
    let (mut kept, unread) = iptc::select(block, |id| !IPTC_PREVIEW.contains(&id));
    // A preview may be too long for the usual form of a length, and so be left unread.
    if !unread.starts_with(&[28, 2, 202]) {
        kept.extend_from_slice(unread);
    }
    kept
}
