//! Means of any number of rows, by weights in whole shares, which may be below zero.
//!
//! One instruction multiplies two neighbouring 16-bit levels by two weights, and adds the products.
//! So the rows are taken two by two, and each word of four bytes is rearranged until every level of
//! the upper row `a` stands beside the one below it in `b`:
//!
//! ```text
//! words        a0 a1 a2 a3    and   b0 b1 b2 b3
//! regrouped    a0 a1 b0 b1    and   a2 a3 b2 b3
//! even bytes   a0    b0             a2    b2
//! odd bytes       a1    b1             a3    b3
//! ```

use fearless_simd::prelude::*;
use fearless_simd::{i16x32, i32x16, u8x64, u32x16};

use super::blocks::{BLOCK, in_blocks, in_shares, widened};
use crate::engine::blend::patch::Patch;
use crate::engine::blend::taps::{SHARES, Taps};

/// Fills `output` with means of the rows of `input`, and says whether it could.
#[inline(always)]
pub(super) fn mean<S: Simd>(simd: S, taps: &Taps, input: &Patch, output: &mut Patch) -> bool {
    if !taps.is_exact() {
        return false;
    }

    let mut pairs = Vec::new();
    for (y, columns) in output.region().clone().spans() {
        let (start, length) = in_blocks(&columns, input.pixel_bytes());
        let rows = taps.sources_of(y);
        let line = |row: u32| input.onwards(start, row)[..length].as_chunks::<BLOCK>().0;
        pairs.clear();
        for (row, weights) in rows.clone().step_by(2).zip(taps.weights_of(y).chunks(2)) {
            let [upper, lower] = [0, 1].map(|at| weights.get(at).copied().map_or(0, in_shares));
            let both = i32::from(upper as u16) | i32::from(lower) << 16;
            let both: i16x32<S> = i32x16::splat(simd, both).bitcast();
            // A row with no weight may not be in the patch.
            pairs.push((line(row), line((row + 1).min(rows.end - 1)), both));
        }

        let blocks = output.onwards_mut(start, y)[..length].as_chunks_mut().0;
        for (number, block) in blocks.iter_mut().enumerate() {
            // There is one sum for each byte in a word of four. Each begins at half a level, to round.
            let mut sums = [i32x16::splat(simd, SHARES as i32 / 2); 4];
            for &(upper, lower, weights) in &pairs {
                let upper: u32x16<S> = u8x64::load_array_ref(simd, &upper[number]).bitcast();
                let lower: u32x16<S> = u8x64::load_array_ref(simd, &lower[number]).bitcast();
                let [first, second] = widened((upper & 0xffff | lower << 16).bitcast());
                let [third, fourth] = widened((upper >> 16 | lower & 0xffff_0000).bitcast());
                for (sum, levels) in sums.iter_mut().zip([first, second, third, fourth]) {
                    *sum += levels.bitcast::<i16x32<S>>().pairwise_dot_product(weights);
                }
            }

            // The four sums become the bytes of a word again.
            let mut words = i32x16::splat(simd, 0);
            for sum in sums.into_iter().rev() {
                words = words << 8 | (sum >> SHARES.ilog2()).max(0).min(255);
            }
            words.bitcast::<u8x64<S>>().store_array(block);
        }
    }
    true
}
