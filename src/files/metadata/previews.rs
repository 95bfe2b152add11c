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
    if let Some(block) = exif {
        *exif = exif_without_previews(block, lost);
    }
    if let Some(block) = xmp {
        *xmp = xmp::without_pictures(block, lost).filter(|rest| !holds_a_picture(rest));
        if xmp.is_none() {
            lost.push(Loss::XmpWithPreview);
        }
    }
    if let Some(block) = iptc {
        *block = without_iptc_preview(block);
        if holds_a_picture(block) {
            *iptc = None;
            lost.push(Loss::IptcWithPreview);
        }
    }

    let before = texts.len() + chunks.len();
    texts.retain(|text| !holds_a_picture(text.words.as_bytes()));
    chunks.retain(|chunk| !holds_a_picture(&chunk.data));
    if texts.len() + chunks.len() < before {
        lost.push(Loss::Preview);
    }
}

/// `block` without its thumbnail. If it may hold another preview, it is built anew from the fields that hold none.
fn exif_without_previews(block: &[u8], lost: &mut Vec<Loss>) -> Option<Vec<u8>> {
    let (block, note_bytes) = exif::without_thumbnail(block);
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
}

fn without_iptc_preview(block: &[u8]) -> Vec<u8> {
    let (mut kept, unread) = iptc::select(block, |id| !IPTC_PREVIEW.contains(&id));
    // A preview may be too long for the usual form of a length, and so be left unread.
    if !unread.starts_with(&[28, 2, 202]) {
        kept.extend_from_slice(unread);
    }
    kept
}
