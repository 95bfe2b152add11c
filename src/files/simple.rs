//! Opening and saving one picture, in one call each.

use std::path::Path;

use super::disk::output::Output;
use super::input::PictureFile;
use crate::error::Result;
use crate::pixels::{Loss, Picture, Rows};
use crate::progress::Progress;

/// Reads a PNG, BMP, JPEG, GIF, TIFF, WebP or ICO file: its first frame or page, the right way up.
///
/// # Errors
/// If it is missing, damaged, of another format, or over 256 Mpx.
pub fn load(path: impl AsRef<Path>) -> Result<Picture> {
    PictureFile::open(path.as_ref())?.decode_first()
}

/// Writes a picture in the format of the extension, whole or not at all. Returns what that format
/// could not keep.
///
/// # Errors
/// If the extension is not that of a PNG, BMP, JPEG, GIF or TIFF file, or the file cannot be written.
pub fn save(path: impl AsRef<Path>, picture: &dyn Rows) -> Result<Vec<Loss>> {
    let output = Output::for_picture(path.as_ref(), &[])?;
    let losses = output.write_picture(picture, &Progress::default())?;
    output.commit()?;
    Ok(losses)
}
