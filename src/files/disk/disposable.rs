//! Pictures that a later run may remove unasked, and how to tell them from a person's own.

use std::fs::File;
use std::io::{self, Seek, Write};
use std::path::Path;

use super::output::Output;
use crate::error::{Error, Result};
use crate::files::fault::explain;
use crate::files::formats::png;

impl Output {
    /// Marks the PNG that was written, so that [`is_disposable`] knows it.
    ///
    /// # Errors
    /// If no PNG was written, or the disk does not take the mark.
    pub fn mark_disposable(&self) -> Result<()> {
        let mark = || {
            let mut file = File::options().read(true).write(true).open(&self.temporary)?;
            if !png::ends_with(&mut file, png::END)? {
                return Err(io::Error::other("only a PNG can be marked"));
            }
            file.seek_relative(-(png::END.len() as i64))?;
            file.write_all(&marked_end(&self.path))
        };
        mark().map_err(|error| Error::write(&self.path, explain(&error)))
    }
}

/// Whether a file was [marked](Output::mark_disposable), and nobody has made it their own since:
/// by editing it, renaming it or making it read-only. A link never is.
pub fn is_disposable(path: &Path) -> bool {
    let is_marked = |mut file| png::ends_with(&mut file, &marked_end(path)).unwrap_or(false);
    path.symlink_metadata().is_ok_and(|file| file.is_file() && !file.permissions().readonly())
        && File::open(path).is_ok_and(is_marked)
}

fn marked_end(path: &Path) -> Vec<u8> {
    png::marked_end(path.file_name().unwrap_or_default().as_encoded_bytes())
}
