//! Reads the text of a recipe or a saved plan.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::fault::{IS_A_FOLDER, explain};
use crate::error::{Error, Result};
use crate::limits;

/// Reads a recipe or a saved plan from a file; see [`read_text`].
///
/// # Errors
/// If the file cannot be read, is over 1 MB, or is not text.
pub fn read_text_file(path: &Path) -> Result<String> {
    if path.is_dir() {
        return Err(Error::read(path, IS_A_FOLDER));
    }
    read_text(File::open(path).map_err(|error| Error::read(path, explain(&error)))?, path)
}

/// Reads UTF-8, or UTF-16 with its byte-order mark. A byte that is neither becomes U+FFFD, which
/// the grammar of recipes takes for a degree sign after a number, and refuses anywhere else.
///
/// `name` is what errors call the source.
///
/// # Errors
/// If the source cannot be read, is over 1 MB, or is not text.
pub fn read_text(source: impl Read, name: &Path) -> Result<String> {
    let mut bytes = Vec::new();
    let mut bounded = source.take(limits::RECIPE_BYTES as u64 + 1);
    bounded.read_to_end(&mut bytes).map_err(|error| Error::read(name, explain(&error)))?;
    limits::check_recipe_bytes(bytes.len() as u64).map_err(|error| Error::read(name, error))?;

    let (text, _, _) = encoding_rs::UTF_8.decode(&bytes);
    if text.contains('\0') {
        let advice = "it is not a text file; give a recipe or a saved plan, and save it as UTF-8";
        return Err(Error::read(name, advice));
    }
    Ok(text.into_owned())
}
