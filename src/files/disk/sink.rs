//! Writes a file for an encoder that cannot be trusted with errors.

use std::fs::File;
use std::io::{self, BufWriter, Seek, SeekFrom, Write};

/// A file that keeps its first failure to itself: some encoders panic on one, and others hide it.
pub(super) struct QuietFile {
    file: BufWriter<File>,
    failure: Option<io::Error>,
}

impl QuietFile {
    /// Has `contents` write `file`. A failure of the disk counts before whatever that returns.
    pub fn fill<T>(file: File, contents: impl FnOnce(&mut Self) -> io::Result<T>) -> io::Result<T> {
        let mut sink = Self { file: BufWriter::with_capacity(1 << 16, file), failure: None };
        let outcome = contents(&mut sink);
        sink.failure.map_or_else(|| sink.file.flush().and(outcome), Err)
    }

    fn attempt<T: Default>(
        &mut self,
        action: impl FnOnce(&mut BufWriter<File>) -> io::Result<T>,
    ) -> T {
        if self.failure.is_some() {
            return T::default();
        }
        action(&mut self.file).map_err(|error| self.failure = Some(error)).unwrap_or_default()
    }
}

impl Write for QuietFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.attempt(|file| file.write_all(bytes));
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.attempt(Write::flush);
        Ok(())
    }
}

impl Seek for QuietFile {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        Ok(self.attempt(|file| file.seek(to)))
    }
}
