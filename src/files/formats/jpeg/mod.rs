//! JPEG, and the segments that hold its metadata.

mod read;
mod write;

pub(in crate::files) use read::{captions_in, decoder, open};
pub(in crate::files) use write::write;

const JFIF: u8 = 0xe0;
const EXIF_OR_XMP: u8 = 0xe1;
const PHOTOSHOP: u8 = 0xed;
const COMMENT: u8 = 0xfe;

pub(in crate::files) const XMP_NAME: &[u8] = b"http://ns.adobe.com/xap/1.0/\0";
const PHOTOSHOP_NAME: &[u8] = b"Photoshop 3.0\0";
/// How the one of Photoshop's resources begins that holds IPTC captions.
const CAPTIONS: &[u8] = b"8BIM\x04\x04";
