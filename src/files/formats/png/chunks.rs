//! The chunks of a PNG file. The `png` crate hides unknown ones, and those after the pixels.

use std::io::{self, Read, Seek, SeekFrom};

use crate::pixels::Chunk;

const SIGNATURE_BYTES: i64 = 8;
pub(in crate::files) const END: &[u8] = b"\0\0\0\0IEND\xae\x42\x60\x82";
/// All the metadata of a file may take this much, once unpacked.
pub(super) const MOST_BYTES: u64 = 64 << 20;

fn checksum(name: &[u8; 4], data: &[u8]) -> [u8; 4] {
    let mut hasher = crc32fast::Hasher::new();
    hasher.update(name);
    hasher.update(data);
    hasher.finalize().to_be_bytes()
}

/// A private chunk that holds `mark`, and the end of the file. By the capital at the end of the
/// chunk's name, an editor must drop it.
pub(in crate::files) fn marked_end(mark: &[u8]) -> Vec<u8> {
    const NAME: &[u8; 4] = b"stEP";
    let length = (mark.len() as u32).to_be_bytes();
    [&length, NAME, mark, &checksum(NAME, mark), END].concat()
}

/// Whether the last bytes of `file` are the `expected` ones.
pub(in crate::files) fn ends_with(mut file: impl Read + Seek, expected: &[u8]) -> io::Result<bool> {
    let mut end = vec![0; expected.len()];
    file.seek(SeekFrom::End(-(end.len() as i64)))?;
    file.read_exact(&mut end)?;
    Ok(end == expected)
}

/// The `wanted` chunks that are intact, up to the end of the file or the first thing that is no chunk.
pub(super) fn scan(mut source: impl Read + Seek, wanted: impl Fn(&[u8; 4]) -> bool) -> Vec<Chunk> {
    let mut chunks = Vec::new();
    let mut room = MOST_BYTES;
    let mut read_all = || -> io::Result<()> {
        source.seek_relative(SIGNATURE_BYTES)?;
        loop {
            let mut head = [[0; 4]; 2];
            source.read_exact(head.as_flattened_mut())?;
            let length = u64::from(u32::from_be_bytes(head[0]));
            let name = head[1];
            if &name == b"IEND" || !name.iter().all(u8::is_ascii_alphabetic) {
                return Ok(());
            }

            let cost = length + size_of::<Chunk>() as u64;
            if !wanted(&name) || cost > room {
                source.seek_relative(length as i64 + 4)?;
                continue;
            }

            room -= cost;
            let mut data = Vec::new();
            let mut stored = [0; 4];
            source.by_ref().take(length).read_to_end(&mut data)?;
            source.read_exact(&mut stored)?;
            if stored == checksum(&name, &data) {
                chunks.push(Chunk { name, data });
            }
        }
    };
    // Whether missing bytes matter is for the decoder of the pixels to say.
    read_all().ok();
    chunks
}
