//! Leaves out where a picture was taken, and keeps all else that it says.

use super::ifd::{POINTERS, Tag};
use super::previews::without_records;
use super::{exif, xmp};
use crate::pixels::Metadata;

const GPS: Tag = POINTERS[1];
const LATITUDE: Tag = 2;
/// The IPTC records of a place's code and name, its city, district and state, and its country's code and name.
const IPTC: [u8; 7] = [26, 27, 90, 92, 95, 100, 101];
/// Parts of the names that XMP, and ImageMagick's text, have for those and for coordinates.
const NAMES: [&str; 7] = ["GPS", "Gps", "City", "Location", "Sublocation", "State", "Country"];
/// Parts of names that are about rights all the same: the owner's address, and `WebStatement`.
const RIGHTS: [&str; 3] = ["CiAdr", "Licensor", "Statement"];

/// `metadata` without any location. It is unchanged if it has none.
pub(crate) fn without_location(metadata: &Metadata) -> Metadata {
    let names_one = |text: &str| NAMES.iter().any(|name| text.contains(name));
    let is_one = |name: &str| names_one(name) && !RIGHTS.iter().any(|part| name.contains(part));
    let has_coordinates = |block: &[u8]| {
        let gps = exif::open(block).and_then(|(mut reader, main)| reader.child(&main, GPS));
        gps.is_some_and(|gps| gps.entries.contains_key(&LATITUDE))
    };
    let mut rest = metadata.clone();
    if let Some(block) = rest.exif.take_if(|block| has_coordinates(block)) {
        rest.exif = exif::fields(&block, |tag, _| tag != GPS).map(|tree| tree.to_exif());
    }
    if let Some(block) = rest.xmp.take_if(|block| names_one(&String::from_utf8_lossy(block))) {
        rest.xmp = xmp::without(&block, &mut |name, _| is_one(name));
    }
    rest.iptc = rest.iptc.map(|block| without_records(&block, &IPTC));
    rest.texts.retain(|text| !is_one(&text.keyword));
    rest
}
