//! Blocks of bytes, which are worked out at once.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{u8x32, u16x16};

use crate::engine::blend::taps::SHARES;

pub(super) const BLOCK: usize = 32;
/// A shuffle moves bytes only within each half of a block.
pub(super) const HALF: usize = BLOCK / 2;

/// The bytes of a block as 16-bit levels: those at even places, and those at odd ones.
#[inline(always)]
pub(super) fn widened<S: Simd>(block: u8x32<S>) -> [u16x16<S>; 2] {
    let pairs: u16x16<S> = block.bitcast();
    [pairs & 0xff, pairs >> 8]
}

#[inline(always)]
pub(super) fn narrowed<S: Simd>([even, odd]: [u16x16<S>; 2]) -> u8x32<S> {
    (even | odd << 8).bitcast()
}

/// The first byte of `columns`, and the length of the blocks that cover them.
pub(super) fn in_blocks(columns: &Range<u32>, pixel_bytes: usize) -> (usize, usize) {
    (columns.start as usize * pixel_bytes, (columns.len() * pixel_bytes).next_multiple_of(BLOCK))
}

pub(super) fn in_shares(weight: f32) -> i16 {
    (weight * SHARES as f32) as i16
}
