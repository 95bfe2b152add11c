//! Corrects or removes the XMP properties that describe the pixels before they were turned.

use std::ops::Range;

use roxmltree::Document;

use super::signatures::holds_a_picture;
use crate::pixels::{Loss, Rows};

/// Parts of the names or namespaces of properties that hold another picture, or point at one further
/// on in the file, and what a warning calls it. A mere thumbnail needs none.
const ATTACHMENTS: [(&str, Option<Loss>); 10] = [
    ("Thumbnails", None),
    ("xap/1.0/g/img/", None),
    ("HasExtendedXMP", None),
    ("photos/1.0/container/", None),
    ("MicroVideo", Some(Loss::Video)),
    ("MotionPhoto", Some(Loss::Video)),
    ("hdr-gain-map", Some(Loss::GainMap)),
    ("HDRGainMap", Some(Loss::GainMap)),
    ("photos/1.0/image/", Some(Loss::Preview)),
    ("photos/1.0/depthmap/", Some(Loss::DepthMap)),
];

/// The properties that mark regions: the Metadata Working Group's, Microsoft's and the IPTC's.
const REGIONS: [&str; 3] =
    ["metadataworkinggroup.com/schemas/regions/", "RegionInfo", "ImageRegion"];

/// `xmp` without the properties that hold pictures; `None` if it may have some, and cannot be taken apart.
pub(super) fn without_pictures(xmp: &[u8], lost: &mut Vec<Loss>) -> Option<Vec<u8>> {
    // Zeros are left out so that UTF-16 is seen through as well.
    let narrow: Vec<_> = xmp.iter().copied().filter(|&byte| byte != 0).collect();
    let words = String::from_utf8_lossy(&narrow);
    if !holds_a_picture(&narrow) && !ATTACHMENTS.iter().any(|(name, _)| words.contains(name)) {
        return Some(xmp.to_vec());
    }
    without(xmp, &mut |name, value| {
        let found = ATTACHMENTS.iter().find(|(part, _)| name.contains(part));
        lost.extend(found.and_then(|&(_, what)| what));
        found.is_some() || holds_a_picture(value.as_bytes())
    })
}

/// `xmp` without the regions that are marked in the picture, if it has any.
pub(super) fn without_regions(xmp: &[u8]) -> Option<Vec<u8>> {
    let has_some = |text: &str| REGIONS.iter().any(|part| text.contains(part));
    let mut is_cut = false;
    let mut is_region = |name: &str, _: &str| {
        is_cut |= has_some(name);
        has_some(name)
    };
    has_some(str::from_utf8(xmp).ok()?).then(|| without(xmp, &mut is_region))?.filter(|_| is_cut)
}

/// The XML of `xmp`, if it is well formed.
pub(super) fn parse(xmp: &[u8]) -> Option<Document<'_>> {
    // The parser recurses, and no real XMP has nearly so many elements open at once.
    const MOST_DEPTH: i32 = 100;
    let text = str::from_utf8(xmp).ok()?.trim_end_matches('\0');
    let mut depth = 0;
    for tag in text.split('<') {
        let is_empty = tag.split('>').next().is_some_and(|inside| inside.ends_with('/'));
        if tag.starts_with('/') {
            depth -= 1;
        } else if !is_empty {
            depth += 1;
        }
        if depth >= MOST_DEPTH {
            return None;
        }
    }
    Document::parse(text).ok()
}

/// Cuts out the properties that `is_cut` picks by their full names and values, if it can be parsed.
fn without(xmp: &[u8], is_cut: &mut dyn FnMut(&str, &str) -> bool) -> Option<Vec<u8>> {
    let document = parse(xmp)?;
    let text = document.input_text();
    let mut cuts: Vec<Range<usize>> = Vec::new();
    let mut consider = |namespace: Option<&str>, name: &str, value: &str, range| {
        let full = [namespace.unwrap_or_default(), name].concat();
        if is_cut(&full, value) {
            cuts.push(range);
        }
    };
    for element in document.descendants().filter(|node| node.is_element()) {
        let name = element.tag_name();
        let value = element.text().unwrap_or_default();
        consider(name.namespace(), name.name(), value, element.range());
        for attribute in element.attributes() {
            consider(attribute.namespace(), attribute.name(), attribute.value(), attribute.range());
        }
    }
    let mut kept = String::new();
    let mut from = 0;
    for cut in cuts {
        // One that begins earlier lies within the last.
        if cut.start >= from {
            kept += &text[from..cut.start];
            from = cut.end;
        }
    }
    Some((kept + &text[from..]).into_bytes())
}

/// The XMP of `rows`, saying that it is upright, and with its real size.
pub(in crate::files) fn corrected(rows: &dyn Rows) -> Option<Vec<u8>> {
    let xmp = rows.metadata()?.xmp.as_deref()?;
    let Ok(text) = str::from_utf8(xmp) else { return Some(xmp.to_vec()) };
    let [width, height] = rows.size().pair();
    let properties = [
        ("tiff:Orientation", 1),
        ("tiff:ImageWidth", width),
        ("tiff:ImageLength", height),
        ("exif:PixelXDimension", width),
        ("exif:PixelYDimension", height),
    ];
    let set = |text: String, (name, value)| with_number(&text, name, value);
    Some(properties.into_iter().fold(text.to_owned(), set).into_bytes())
}

/// Replaces the number in each `name="6"` and `<name>6`.
fn with_number(text: &str, name: &str, value: u32) -> String {
    let mut parts = text.split(name);
    let mut changed = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let number = part.trim_start_matches(|c: char| "=\"'>".contains(c) || c.is_whitespace());
        let rest = number.trim_start_matches(|c: char| c.is_ascii_digit());
        changed += name;
        if rest.len() < number.len() && number.len() < part.len() {
            changed += &format!("{}{value}{rest}", &part[..part.len() - number.len()]);
        } else {
            changed += part;
        }
    }
    changed
}
