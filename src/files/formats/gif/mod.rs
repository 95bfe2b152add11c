//! GIF, still or animated.

mod read;
mod write;

pub(in crate::files) use read::open;
pub(in crate::files) use write::{write, write_animation};

/// The bytes that begin an extension, and that say it is a comment or belongs to an application.
const EXTENSION: u8 = 0x21;
const COMMENT: u8 = 0xfe;
const APPLICATION: u8 = 0xff;
const XMP_NAME: &[u8] = b"\x0bXMP DataXMP";

/// XMP is stored without block lengths. This leads a reader that skips blocks to its end.
fn xmp_trailer() -> Vec<u8> {
    [1].into_iter().chain((0..=u8::MAX).rev()).chain([0]).collect()
}
