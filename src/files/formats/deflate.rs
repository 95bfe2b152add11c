//! Compresses the bands of a picture on all threads, for PNG and TIFF.

use std::io::{self, Write};

use flate2::Compression;
use flate2::write::ZlibEncoder;
use simd_adler32::Adler32;

use crate::files::bits::pack;
use crate::pixels::Rows;
use crate::progress::Progress;
use crate::threads;

/// Up to here, thorough compression takes no time that anyone would notice.
const SMALL_BYTES: u64 = 8 << 20;
/// More bands in hand than this would cost memory and gain little.
const MOST_AT_ONCE: usize = 8;

/// How hard to compress.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::files) enum Effort {
    Thorough,
    /// Looks for repeats, but not far.
    Brisk,
    /// For the small differences between a photograph's neighbouring pixels. It looks for no repeats.
    Fastest,
}

impl Effort {
    pub fn for_picture(rows: &dyn Rows) -> Self {
        let bytes = stored_row_bytes(rows) as u64 * u64::from(rows.size().height());
        if rows.is_drawing() {
            Self::Brisk
        } else if bytes <= SMALL_BYTES {
            Self::Thorough
        } else if rows.palette().is_some() {
            Self::Brisk
        } else {
            Self::Fastest
        }
    }

    fn encoder(self) -> ZlibEncoder<Vec<u8>> {
        ZlibEncoder::new(Vec::new(), Compression::new(if self == Self::Thorough { 6 } else { 3 }))
    }

    /// A whole zlib stream.
    pub fn zlib(self, bytes: &[u8]) -> Vec<u8> {
        if self == Self::Fastest {
            return fdeflate::compress_to_vec(bytes);
        }
        let mut encoder = self.encoder();
        let stream = encoder.write_all(bytes).and_then(|()| encoder.finish());
        stream.expect("writing to memory cannot fail")
    }

    /// `parts`, as a piece of a zlib stream that [`ZlibStream`] can join to others.
    pub fn piece(self, parts: impl Iterator<Item = Vec<u8>>) -> io::Result<Piece> {
        let mut length = 0;
        if self == Self::Fastest {
            let mut encoder = fdeflate::Compressor::new(Vec::new())?;
            for part in parts {
                length += part.len() as u64;
                encoder.write_data(&part)?;
            }
            let mut stream = encoder.finish()?;
            let checksum = stream.last_chunk().map_or(1, |&bytes| u32::from_be_bytes(bytes));
            stream.truncate(stream.len() - size_of::<u32>());
            return Ok(Piece { bytes: reopened(stream), checksum, length });
        }

        let mut encoder = self.encoder();
        let mut checksum = Adler32::new();
        for part in parts {
            length += part.len() as u64;
            checksum.write(&part);
            encoder.write_all(&part)?;
        }
        // Flushing ends on a whole byte, without ending the stream.
        encoder.flush()?;
        Ok(Piece { bytes: std::mem::take(encoder.get_mut()), checksum: checksum.finish(), length })
    }
}

/// Lets more follow the one final block that `fdeflate` writes.
///
/// The block ends in a set bit and is padded with zeros. An empty stored block takes up those: it
/// begins with three zero bits and pads to a whole byte itself.
fn reopened(mut stream: Vec<u8>) -> Vec<u8> {
    const IS_FINAL: u8 = 1;
    stream[ZlibStream::HEADER_BYTES] &= !IS_FINAL;
    if stream.last().is_some_and(|last| last.leading_zeros() < 3) {
        stream.push(0);
    }
    stream.extend([0, 0, 0xff, 0xff]);
    stream
}

/// The start of a zlib stream, up to the end of a block.
pub(in crate::files) struct Piece {
    bytes: Vec<u8>,
    checksum: u32,
    length: u64,
}

/// A zlib stream that is put together from a known number of pieces.
pub(in crate::files) struct ZlibStream {
    /// The two sums of the Adler-32 so far.
    sums: [u64; 2],
    added: u32,
    count: u32,
}

impl ZlibStream {
    const HEADER_BYTES: usize = 2;

    pub fn new(count: u32) -> Self {
        Self { sums: [1, 0], added: 0, count }
    }

    /// The next bytes of the stream.
    pub fn add(&mut self, Piece { mut bytes, checksum, length }: Piece) -> Vec<u8> {
        const MODULUS: u64 = 65521;
        const EMPTY_FINAL_BLOCK: [u8; 2] = [3, 0];
        let [low, high] = self.sums;
        let [own_low, own_high] = [checksum & 0xffff, checksum >> 16].map(u64::from);
        // The piece's own sums began at 1, and not where ours had got to.
        let lead = low + MODULUS - 1;
        self.sums = [lead + own_low, high + own_high + lead * length].map(|sum| sum % MODULUS);

        self.added += 1;
        if self.added > 1 {
            bytes.drain(..Self::HEADER_BYTES);
        }
        if self.added == self.count {
            bytes.extend(EMPTY_FINAL_BLOCK);
            bytes.extend(((self.sums[1] << 16 | self.sums[0]) as u32).to_be_bytes());
        }
        bytes
    }
}

/// The bits that one index or level takes in a file.
pub(in crate::files) fn stored_bits(rows: &dyn Rows) -> u8 {
    match rows.palette() {
        Some(palette) => palette.bits(),
        None if rows.layout().deep => 16,
        None => 8,
    }
}

/// The bytes that a row takes once its indices are packed.
pub(in crate::files) fn stored_row_bytes(rows: &dyn Rows) -> usize {
    (rows.size().width() as usize * rows.layout().channels() * usize::from(stored_bits(rows)))
        .div_ceil(8)
}

/// Some rows, with their indices packed.
pub(in crate::files) fn stored_rows(rows: &dyn Rows, numbers: std::ops::Range<u32>) -> Vec<u8> {
    let mut bytes = vec![0; numbers.len() * rows.row_bytes()];
    rows.fill(numbers.start, &mut bytes);
    pack(bytes, rows.size().width(), stored_bits(rows))
}

/// Makes `count` things on all threads, and hands them over in order.
pub(in crate::files) fn in_order<T: Send>(
    count: u32,
    progress: &Progress,
    make: impl Fn(u32) -> T + Sync,
    mut take: impl FnMut(T) -> io::Result<()>,
) -> io::Result<()> {
    let at_once = threads::count().min(MOST_AT_ONCE);
    let mut ready = Vec::new();
    for first in (0..count).step_by(at_once) {
        let numbers = first..count.min(first + at_once as u32);
        let mut next = Vec::new();
        // The last batch is handed over while the next is being made.
        threads::in_place_scope(|scope| {
            scope.spawn(|_| next = threads::map(numbers, &make));
            ready.drain(..).try_for_each(&mut take)
        })?;
        ready = next;
        progress.set(first, count);
    }
    ready.into_iter().try_for_each(take)
}
