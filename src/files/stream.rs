//! Where bytes come from, and where they go.

use std::io::{BufRead, Read, Seek, Write};

use super::fault::Decoded;

/// A file or bytes in memory.
pub(super) trait Input: BufRead + Seek + Send {}

impl<T: BufRead + Seek + Send> Input for T {}

pub(super) type BoxedInput = Box<dyn Input>;

pub(super) fn read_all(mut source: impl Read) -> Decoded<Vec<u8>> {
    let mut bytes = Vec::new();
    source.read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Where a file is written.
pub(super) trait Sink: Write + Seek {}

impl<T: Write + Seek> Sink for T {}
