//! BMP. The `image` crate does the colours; it has no way to keep indices, resolution or a profile.

mod read;
mod write;

pub(in crate::files) use read::{decode_with, open};
pub(in crate::files) use write::{stored_layout, write};

/// The file's own header, which the picture's follows.
const FILE_HEADER_BYTES: usize = 14;
/// Where the two resolutions stand.
const RESOLUTION_AT: usize = 38;
/// The length of the longest header, which alone can point at an ICC profile.
const PROFILE_HEADER: u32 = 124;
/// Where the kind of colour space stands, and the kind that has a profile in the file.
const COLOUR_SPACE_AT: usize = 70;
const EMBEDDED_PROFILE: u32 = u32::from_be_bytes(*b"MBED");
/// Where that profile's offset from the picture's header stands, and its length.
const PROFILE_AT: usize = 126;
const PROFILE_LENGTH_AT: usize = 130;

/// A stored row is padded to whole groups of four bytes.
fn stored_row_bytes(width: u32, bits: u8) -> usize {
    (width as usize * usize::from(bits)).div_ceil(32) * 4
}
