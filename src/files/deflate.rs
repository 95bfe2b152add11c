//! Compresses the bands of a picture on all threads, for PNG and TIFF.

use std::io::{self, Write};

use flate2::Compression;
use flate2::write::ZlibEncoder;
use rayon::prelude::*;

use super::bits::pack;
use crate::pixels::Rows;
use crate::progress::Progress;

/// Up to here, thorough compression takes no time that anyone would notice.
const SMALL_BYTES: u64 = 8 << 20;
/// More bands in hand than this would cost memory and gain little.
const MOST_AT_ONCE: usize = 8;

/// How hard to compress.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Effort {
    Thorough,
    /// Looks for repeats, but not far.
    Brisk,
    /// For the small differences between a photograph's neighbouring pixels. It looks for no repeats.
    Fastest,
}

impl Effort {
    pub fn for_picture(rows: &dyn Rows) -> Self {
        match stored_row_bytes(rows) as u64 * u64::from(rows.size().height()) {
            _ if rows.is_drawing() => Self::Brisk,
            ..=SMALL_BYTES => Self::Thorough,
            _ if rows.palette().is_some() => Self::Brisk,
            _ => Self::Fastest,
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
        encoder
            .write_all(bytes)
            .and_then(|()| encoder.finish())
            .expect("writing to memory cannot fail")
    }

    /// A piece of a zlib stream, which [`Stream`] can join to others.
    pub fn piece(self, bytes: &[u8]) -> Piece {
        let (mut blocks, checksum) = if self == Self::Fastest {
            let mut blocks = self.zlib(bytes);
            let checksum = blocks.split_off(blocks.len() - 4);
            reopen(&mut blocks);
            (blocks, checksum.iter().fold(0, |sum, &byte| sum << 8 | u32::from(byte)))
        } else {
            // Flushing ends on a whole byte, without ending the stream.
            let mut encoder = self.encoder();
            encoder
                .write_all(bytes)
                .and_then(|()| encoder.flush())
                .expect("writing to memory cannot fail");
            (std::mem::take(encoder.get_mut()), simd_adler32::adler32(&bytes))
        };
        blocks.drain(..Stream::START.len());
        Piece { blocks, checksum, length: bytes.len() as u64 }
    }
}

/// Lets more follow the one final block that `fdeflate` writes.
///
/// The block ends in a set bit and is padded with zeros. An empty stored block takes up those: it
/// begins with three zero bits and pads to a whole byte itself.
fn reopen(stream: &mut Vec<u8>) {
    const IS_FINAL: u8 = 1;
    stream[Stream::START.len()] &= !IS_FINAL;
    if stream.last().is_some_and(|last| last.leading_zeros() < 3) {
        stream.push(0);
    }
    stream.extend([0, 0, 0xff, 0xff]);
}

pub(super) struct Piece {
    blocks: Vec<u8>,
    checksum: u32,
    length: u64,
}

/// A zlib stream that is put together from pieces. It holds the two sums of their Adler-32.
pub(super) struct Stream([u64; 2]);

impl Stream {
    pub const START: [u8; 2] = [0x78, 0x01];

    pub fn new() -> Self {
        Self([1, 0])
    }

    /// The bytes that add `piece`.
    pub fn add(&mut self, piece: Piece) -> Vec<u8> {
        const MODULUS: u64 = 65521;
        let (low, high) = (u64::from(piece.checksum & 0xffff), u64::from(piece.checksum >> 16));
        // The piece's own sums began at 1, and not where ours had got to.
        let lead = self.0[0] + MODULUS - 1;
        self.0 = [lead + low, self.0[1] + high + lead * piece.length].map(|sum| sum % MODULUS);
        piece.blocks
    }

    /// An empty final block, and the checksum.
    pub fn end(self) -> Vec<u8> {
        [&[3, 0][..], &((self.0[1] << 16 | self.0[0]) as u32).to_be_bytes()].concat()
    }
}

/// The bytes that a row takes once its indices are packed.
pub(super) fn stored_row_bytes(rows: &dyn Rows) -> usize {
    (rows.row_bytes() * usize::from(rows.palette().map_or(8, |palette| palette.bits()))).div_ceil(8)
}

/// Some rows, with their indices packed.
pub(super) fn stored_rows(rows: &dyn Rows, numbers: std::ops::Range<u32>) -> Vec<u8> {
    let mut bytes = vec![0; numbers.len() * rows.row_bytes()];
    rows.fill(numbers.start, &mut bytes);
    pack(bytes, rows.size().width(), rows.palette().map_or(8, |palette| palette.bits()))
}

/// Makes `count` things on all threads, and hands them over in order.
pub(super) fn in_order<T: Send>(
    count: u32,
    progress: &Progress,
    make: impl Fn(u32) -> T + Sync,
    mut take: impl FnMut(T) -> io::Result<()>,
) -> io::Result<()> {
    let at_once = (2 * rayon::current_num_threads()).min(MOST_AT_ONCE);
    let mut ready = Vec::new();
    for first in (0..count).step_by(at_once) {
        let (numbers, mut next) = (first..count.min(first + at_once as u32), Vec::new());
        rayon::in_place_scope(|scope| {
            scope.spawn(|_| next = numbers.into_par_iter().with_max_len(1).map(&make).collect());
            ready.drain(..).try_for_each(&mut take)
        })?;
        ready = next;
        progress.set(first, count);
    }
    ready.into_iter().try_for_each(take)
}
