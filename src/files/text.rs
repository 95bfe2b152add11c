//! Reads recipes and saved plans in whichever encoding the editor or shell chose.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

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

/// Reads UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252.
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

    // A byte-order mark overrides the guess.
    let (text, encoding, _) = guess_encoding(&bytes).decode(&bytes);
    if text.contains('\0') {
        let advice = "it is not a text file; give a recipe or a saved plan, in UTF-8 or UTF-16";
        return Err(Error::read(name, advice));
    }
    Ok(if encoding == WINDOWS_1252 { with_console_degrees(&text) } else { text.into_owned() })
}

/// What cmd's `echo` writes is in the console's code page, whose degree sign reads here as `ø`.
fn with_console_degrees(text: &str) -> String {
    let before = std::iter::once(' ').chain(text.chars());
    let mended = |(letter, before): (char, char)| {
        if letter == 'ø' && before.is_ascii_digit() { '°' } else { letter }
    };
    text.chars().zip(before).map(mended).collect()
}

fn guess_encoding(bytes: &[u8]) -> &'static Encoding {
    // In UTF-16, every Latin letter and digit has a zero for its high byte.
    let zeros_at =
        |start: usize| bytes.iter().skip(start).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros_at(0), zeros_at(1)) {
        (0, 0) if str::from_utf8(bytes).is_ok() => UTF_8,
        (0, 0) => WINDOWS_1252,
        (even, odd) if even > odd => UTF_16BE,
        _ => UTF_16LE,
    }
}
