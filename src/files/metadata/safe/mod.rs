//! The short list of what a picture may say to strangers: its resolution and colour, when it was
//! taken, who made it, and whose it is.
//!
//! A list of what to remove can never be complete. So each block is built anew from what is listed here.

mod xmp;

use super::exif;
use super::ifd::{self, Tag};
use super::iptc::{self, DatasetId};
use crate::pixels::Metadata;

const EXIF_TAGS: [Tag; 16] = [
    // How the pixels are to be shown.
    exif::ORIENTATION,
    exif::RESOLUTION[0],
    exif::RESOLUTION[1],
    exif::RESOLUTION_UNIT,
    exif::PHOTO_SIDES[0],
    exif::PHOTO_SIDES[1],
    exif::COLOUR_SPACE,
    // The directory of the photograph's own tags, and its version.
    ifd::PHOTO,
    36864, // ExifVersion
    306,   // DateTime, which is all the date that a scanner gives
    36867, // DateTimeOriginal
    36868, // DateTimeDigitized
    315,   // Artist
    40093, // XPAuthor
    42039, // Photographer
    33432, // Copyright
];

const IPTC_DATASETS: [DatasetId; 8] = [
    (1, 0),   // Envelope version
    (1, 90),  // Coded character set
    (2, 0),   // Record version
    (2, 55),  // Date created
    (2, 60),  // Time created
    (2, 80),  // By-line
    (2, 110), // Credit
    (2, 116), // Copyright notice
];

const XMP_PROPERTIES: [(xmp::Namespace, &str); 12] = [
    (xmp::EXIF, "DateTimeOriginal"),
    (xmp::BASIC, "CreateDate"),
    (xmp::PHOTOSHOP, "DateCreated"),
    (xmp::DUBLIN_CORE, "creator"),
    (xmp::TIFF, "Artist"),
    (xmp::PHOTOSHOP, "Credit"),
    (xmp::DUBLIN_CORE, "rights"),
    (xmp::TIFF, "Copyright"),
    (xmp::RIGHTS, "Marked"),
    (xmp::RIGHTS, "Owner"),
    (xmp::RIGHTS, "UsageTerms"),
    (xmp::RIGHTS, "WebStatement"),
];

const PNG_KEYWORDS: [&str; 3] = ["Creation Time", "Author", "Copyright"];

/// The part of some metadata that is on the list.
pub(in crate::files) struct Sifted<T> {
    pub kept: T,
    /// Whether there was anything else.
    pub had_more: bool,
}

pub(in crate::files) fn sift(metadata: &Metadata) -> Sifted<Metadata> {
    let mut had_more = metadata.origin.is_some() || !metadata.chunks.is_empty();
    let mut sift_block = |block: &Option<Vec<u8>>, sift: fn(&[u8]) -> Sifted<Vec<u8>>| {
        let sifted = sift(block.as_deref()?);
        had_more |= sifted.had_more;
        (!sifted.kept.is_empty()).then_some(sifted.kept)
    };
    let mut kept = Metadata {
        exif: sift_block(&metadata.exif, sift_exif),
        xmp: sift_block(&metadata.xmp, sift_xmp),
        iptc: sift_block(&metadata.iptc, sift_iptc),
        ..metadata.stripped()
    };
    for text in &metadata.texts {
        if PNG_KEYWORDS.contains(&text.keyword.as_str()) {
            kept.texts.push(text.clone());
        } else {
            had_more = true;
        }
    }
    Sifted { kept, had_more }
}

/// Whether `metadata` says anything that is not on the list.
pub(crate) fn says_more_than_is_safe(metadata: &Metadata) -> bool {
    sift(metadata).had_more
}

fn sift_exif(block: &[u8]) -> Sifted<Vec<u8>> {
    let kept = match exif::fields(block, |tag, _| EXIF_TAGS.contains(&tag)) {
        Some(tree) if tree.len() > 0 => tree.to_exif(),
        _ => Vec::new(),
    };
    // The length also shows bytes that no tag points at, as where an editor has only unlinked a place.
    Sifted { had_more: kept.len() < block.len(), kept }
}

fn sift_xmp(block: &[u8]) -> Sifted<Vec<u8>> {
    match xmp::select(block, &XMP_PROPERTIES) {
        Some((kept, had_more)) => Sifted { kept, had_more },
        None => Sifted { kept: Vec::new(), had_more: true },
    }
}

fn sift_iptc(block: &[u8]) -> Sifted<Vec<u8>> {
    let (kept, _) = iptc::select(block, |id| IPTC_DATASETS.contains(&id));
    // A TIFF pads the block with zeros.
    let written = block.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1);
    Sifted { had_more: kept.len() < written, kept }
}
