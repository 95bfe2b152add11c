//! BMP. The `image` crate does the colours; it has no way to keep indices, resolution or a profile.

mod read;
mod write;

pub(in crate::files) use read::{decode_with, open};
pub(in crate::files) use write::{stored_layout, write};

/// The file's own header, which the picture's follows.
const FILE_HEADER_BYTES: usize = 14;
/// Where the two resolutions stand.
const RESOLUTION_AT: usize = 38;

/// A stored row is padded to whole groups of four bytes.
fn stored_row_bytes(width: u32, bits: u8) -> usize {
    (width as usize * usize::from(bits)).div_ceil(32) * 4
}
