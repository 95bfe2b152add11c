//! JPEG, and the segments that hold its metadata.

mod coding;
mod decode;
mod read;
mod scans;
mod write;

pub(in crate::files) use decode::{header, stored_samples};
pub(in crate::files) use read::{captions_in, open};
pub(in crate::files) use write::write;

const START_OF_SCAN: u8 = 0xda;
const END: [u8; 2] = [0xff, 0xd9];
const JFIF: u8 = 0xe0;
const EXIF_OR_XMP: u8 = 0xe1;
const PHOTOSHOP: u8 = 0xed;
const COMMENT: u8 = 0xfe;

pub(in crate::files) const XMP_NAME: &[u8] = b"http://ns.adobe.com/xap/1.0/\0";
const PHOTOSHOP_NAME: &[u8] = b"Photoshop 3.0\0";
/// How the one of Photoshop's resources begins that holds IPTC captions.
const CAPTIONS: &[u8] = b"8BIM\x04\x04";

/// A marker and its data.
struct Segment<'a> {
    marker: u8,
    /// Where in the file its marker begins.
    at: usize,
    data: &'a [u8],
}

/// The segments before the pixels. The last is the start of the scan, if there is one.
fn segments(file: &[u8]) -> Vec<Segment<'_>> {
    let mut found = Vec::new();
    let mut at = 2;
    while let Some(&[first, marker, high, low, ..]) = file.get(at..) {
        if first != 0xff || marker == 0xff || marker == 0 {
            at += 1;
            continue;
        }
        let end = at + 2 + usize::from(u16::from_be_bytes([high, low]));
        if let Some(data) = file.get(at + 4..end) {
            found.push(Segment { marker, at, data });
        }
        if marker == START_OF_SCAN {
            break;
        }
        at = end;
    }
    found
}

/// Where the marker that ends the pixels begins. A thumbnail's own end lies before the scan.
fn end_of_pixels(file: &[u8]) -> Option<usize> {
    let scan = segments(file).last().map_or(0, |scan| scan.at);
    memchr::memmem::find(&file[scan..], &END).map(|end| scan + end)
}
