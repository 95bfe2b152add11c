//! Pictures that a later run may remove unasked, and how to tell them from a person's own.
//!
//! The mark is the last chunk of a PNG. It holds the file's name and a checksum of all that comes
//! before it, so it fits no file that was renamed or edited, even by a program that keeps the chunk.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom, Write};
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
    pub(crate) fn mark_disposable(&self) -> Result<()> {
        add_mark(&self.temporary, &self.path)
            .map_err(|error| Error::write(&self.path, explain(&error)))
    }
}

/// Whether a file was [marked](Output::mark_disposable), and nobody has made it their own since:
/// by editing it, renaming it or making it read-only. A link never is.
pub fn is_disposable(path: &Path) -> bool {
    path.symlink_metadata().is_ok_and(|file| file.is_file() && !file.permissions().readonly())
        && has_its_mark(path).unwrap_or(false)
}

/// Marks the PNG at `temporary`, which will be renamed to `path`.
fn add_mark(temporary: &Path, path: &Path) -> io::Result<()> {
    let mut file = File::options().read(true).write(true).open(temporary)?;
    if !png::ends_with(&file, png::END)? {
        return Err(io::Error::other("only a PNG can be marked"));
    }
    let content_bytes = file.metadata()?.len() - png::END.len() as u64;
    let checksum = checksum(&file, content_bytes)?;
    file.seek(SeekFrom::Start(content_bytes))?;
    file.write_all(&marked_end(path, checksum))
}

fn has_its_mark(path: &Path) -> io::Result<bool> {
    let file = File::open(path)?;
    let mark_bytes = marked_end(path, 0).len() as u64;
    let content_bytes = file.metadata()?.len().saturating_sub(mark_bytes);
    png::ends_with(&file, &marked_end(path, checksum(&file, content_bytes)?))
}

fn marked_end(path: &Path, checksum: u32) -> Vec<u8> {
    let name = path.file_name().unwrap_or_default().as_encoded_bytes();
    png::marked_end(&[name, &checksum.to_be_bytes()].concat())
}

/// The CRC-32 of the first `length` bytes of `file`.
fn checksum(mut file: &File, length: u64) -> io::Result<u32> {
    file.rewind()?;
    let mut content = BufReader::with_capacity(1 << 16, file.take(length));
    let mut hasher = crc32fast::Hasher::new();
    while !content.fill_buf()?.is_empty() {
        hasher.update(content.buffer());
        content.consume(content.buffer().len());
    }
    Ok(hasher.finalize())
}
