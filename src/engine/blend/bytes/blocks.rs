//! Blocks of bytes, which are worked out at once.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{u8x16, u8x64, u16x32};

use crate::engine::blend::taps::SHARES;

pub(super) const BLOCK: usize = 64;
/// A shuffle moves bytes only within each quarter of a block.
pub(super) const QUARTER: usize = BLOCK / 4;

/// The block whose quarters begin at `starts`.
#[inline(always)]
pub(super) fn gathered<S: Simd>(simd: S, bytes: &[u8], starts: [usize; 4]) -> u8x64<S> {
    let mut quarters = [u8x16::splat(simd, 0); 4];
    for (quarter, start) in quarters.iter_mut().zip(starts) {
        *quarter = u8x16::from_slice(simd, &bytes[start..start + QUARTER]);
    }
    quarters[0].combine(quarters[1]).combine(quarters[2].combine(quarters[3]))
}

/// The bytes of a block as 16-bit levels: those at even indices, and those at odd ones.
#[inline(always)]
pub(super) fn widened<S: Simd>(block: u8x64<S>) -> [u16x32<S>; 2] {
    let pairs: u16x32<S> = block.bitcast();
    [pairs & 0xff, pairs >> 8]
}

/// The block whose even and odd bytes are these levels. It undoes [`widened`].
#[inline(always)]
pub(super) fn narrowed<S: Simd>([even, odd]: [u16x32<S>; 2]) -> u8x64<S> {
    (even | odd << 8).bitcast()
}

/// The first byte of `columns`, and the length of the blocks that cover them.
pub(super) fn in_blocks(columns: &Range<u32>, pixel_bytes: usize) -> (usize, usize) {
    (columns.start as usize * pixel_bytes, (columns.len() * pixel_bytes).next_multiple_of(BLOCK))
}

/// `weight` as a whole number of [`SHARES`].
pub(super) fn in_shares(weight: f32) -> i16 {
    (weight * SHARES as f32) as i16
}
