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
    let document = parse(xmp)?;
    let mut cuts = Vec::new();
    for property in properties(&document) {
        if let Some((_, loss)) = ATTACHMENTS.iter().find(|(part, _)| property.name.contains(part)) {
            lost.extend(*loss);
            cuts.push(property.span);
        } else if holds_a_picture(property.value.as_bytes()) {
            cuts.push(property.span);
        }
    }
    Some(without(document.input_text(), cuts))
}

/// `xmp` without the regions that are marked in the picture, if it has any.
pub(super) fn without_regions(xmp: &[u8]) -> Option<Vec<u8>> {
    // Most packets have none, and need not be parsed.
    if !mentions_regions(str::from_utf8(xmp).ok()?) {
        return None;
    }
    let document = parse(xmp)?;
    let regions = properties(&document).into_iter().filter(|found| mentions_regions(&found.name));
    let cuts: Vec<_> = regions.map(|region| region.span).collect();
    if cuts.is_empty() {
        return None;
    }
    Some(without(document.input_text(), cuts))
}

fn mentions_regions(text: &str) -> bool {
    REGIONS.iter().any(|part| text.contains(part))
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

/// An element or an attribute of a packet.
struct Property<'a> {
    /// The namespace and the name, joined.
    name: String,
    value: &'a str,
    /// Where in the packet's text it stands.
    span: Range<usize>,
}

/// Every element and attribute, in the order in which they begin.
fn properties<'a>(document: &'a Document) -> Vec<Property<'a>> {
    let mut found = Vec::new();
    for element in document.descendants().filter(|node| node.is_element()) {
        let tag = element.tag_name();
        found.push(Property {
            name: [tag.namespace().unwrap_or_default(), tag.name()].concat(),
            value: element.text().unwrap_or_default(),
            span: element.range(),
        });
        for attribute in element.attributes() {
            found.push(Property {
                name: [attribute.namespace().unwrap_or_default(), attribute.name()].concat(),
                value: attribute.value(),
                span: attribute.range(),
            });
        }
    }
    found
}

/// `text` without the `cuts`, which are in the order in which they begin.
fn without(text: &str, cuts: Vec<Range<usize>>) -> Vec<u8> {
    let mut kept = String::new();
    let mut from = 0;
    for cut in cuts {
        // A cut that begins earlier lies within the one before.
        if cut.start >= from {
            kept += &text[from..cut.start];
            from = cut.end;
        }
    }
    (kept + &text[from..]).into_bytes()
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
    let mut text = text.to_owned();
    for (name, value) in properties {
        text = with_number(&text, name, value);
    }
    Some(text.into_bytes())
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
