//! Means of up to three pixels, by weights in 32nds. Their sums fit 16 bits.
//!
//! Down a column, the three inputs are whole blocks of three rows. Along a row, each byte of the
//! output has to be given its own inputs by a shuffle. This is RGB at 200%, where the numbers count
//! the input pixels:
//!
//! ```text
//! input          R0 G0 B0 R1 G1 B1 R2 G2 B2 ..
//! first taps     R0 G0 B0 R0 G0 B0 R1 G1 B1 R1 G1 B1 ..   by the shuffle 0 1 2 0 1 2 3 4 5 3 4 5 ..
//! second taps    R1 G1 B1 R1 G1 B1 R2 G2 B2 R2 G2 B2 ..   by the same, from one pixel further on
//! ```

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{u8x64, u16x32};

use super::blocks::{BLOCK, QUARTER, gathered, in_blocks, narrowed, widened};
use crate::engine::blend::patch::{MARGIN, Patch};
use crate::engine::blend::taps::Taps;

const TAPS: usize = 3;
const WEIGHT_BITS: u32 = 5;

/// The rounded mean of three blocks, with weights for their even and their odd bytes.
#[inline(always)]
fn mix<S: Simd>(simd: S, blocks: [u8x64<S>; TAPS], weights: [[u16x32<S>; 2]; TAPS]) -> u8x64<S> {
    let mut sums = [u16x32::splat(simd, 1 << (WEIGHT_BITS - 1)); 2];
    for tap in 0..TAPS {
        let [even, odd] = widened(blocks[tap]);
        sums[0] += even * weights[tap][0];
        sums[1] += odd * weights[tap][1];
    }
    narrowed([sums[0] >> WEIGHT_BITS, sums[1] >> WEIGHT_BITS])
}

/// The weights of one output in 32nds, if they are few and whole.
fn whole_weights(taps: &Taps, output: u32) -> Option<[u16; TAPS]> {
    let mut whole = [0; TAPS];
    for (tap, weight) in taps.weights_of(output).iter().enumerate() {
        let parts = weight * f32::from(1_u16 << WEIGHT_BITS);
        if parts != f32::from(parts as u16) {
            return None;
        }
        *whole.get_mut(tap)? = parts as u16;
    }
    Some(whole)
}

/// Fills `output` with means of the rows of `input`, and says whether it could.
#[inline(always)]
pub(super) fn down<S: Simd>(simd: S, taps: &Taps, input: &Patch, output: &mut Patch) -> bool {
    for (y, columns) in output.region().clone().spans() {
        let (start, length) = in_blocks(&columns, input.pixel_bytes());
        let Some([first, second, third]) = whole_weights(taps, y) else { return false };
        let weights = [
            [u16x32::splat(simd, first); 2],
            [u16x32::splat(simd, second); 2],
            [u16x32::splat(simd, third); 2],
        ];
        // A row with no weight may not be in the patch.
        let rows = taps.sources_of(y);
        let [above, middle, below] = [0, 1, 2].map(|tap| {
            input.onwards(start, (rows.start + tap).min(rows.end - 1))[..length].as_chunks().0
        });
        let blocks = output.onwards_mut(start, y)[..length].as_chunks_mut().0;
        let lines = above.iter().zip(middle).zip(below);
        for (block, ((above, middle), below)) in blocks.iter_mut().zip(lines) {
            let sources = [
                u8x64::load_array_ref(simd, above),
                u8x64::load_array_ref(simd, middle),
                u8x64::load_array_ref(simd, below),
            ];
            mix(simd, sources, weights).store_array(block);
        }
    }
    true
}

/// How one block of every row is mixed from the bytes near it.
struct Mixture {
    /// The byte of the input's row from which the block is gathered, and how far past that each quarter is.
    start: usize,
    quarters: [u8; 4],
    /// How far into its quarter the first tap of each byte is. The others are one and two pixels further.
    shuffle: [u8; BLOCK],
    /// For each tap, the weights of the even bytes and of the odd ones.
    weights: [[[u16; BLOCK / 2]; 2]; TAPS],
}

impl Mixture {
    /// The mixture for the block of this `number`. `None` if its weights or its inputs do not suit.
    fn of_block(number: usize, taps: &Taps, pixel_bytes: usize) -> Option<Self> {
        let mut sources = [0; BLOCK];
        let mut weights = [[[0; BLOCK / 2]; 2]; TAPS];
        let mut column = number * BLOCK / pixel_bytes;
        let mut channel = number * BLOCK % pixel_bytes;
        let mut index = 0;
        while index < BLOCK {
            let output = (column as u32).min(taps.outputs() - 1);
            let first = taps.sources_of(output).start as usize * pixel_bytes;
            let whole = whole_weights(taps, output)?;
            for channel in (channel..pixel_bytes).take(BLOCK - index) {
                sources[index] = first + channel;
                for tap in 0..TAPS {
                    weights[tap][index % 2][index / 2] = whole[tap];
                }
                index += 1;
            }
            column += 1;
            channel = 0;
        }

        // A shuffle reaches only within a quarter, so each quarter is loaded from its own least source.
        let least = |sources: &[usize]| sources.iter().copied().fold(usize::MAX, usize::min);
        let starts: [usize; 4] =
            std::array::from_fn(|at| least(&sources[at * QUARTER..][..QUARTER]));
        let start = least(&starts);
        let offsets: [usize; BLOCK] = std::array::from_fn(|at| sources[at] - starts[at / QUARTER]);
        if offsets.iter().any(|&offset| offset >= QUARTER) {
            return None;
        }
        Some(Self {
            start,
            quarters: starts.map(|quarter| (quarter - start) as u8),
            shuffle: offsets.map(|offset| offset as u8),
            weights,
        })
    }
}

/// Fills `output` with the rows of `input`, which `taps` enlarge, and says whether it could.
#[inline(always)]
pub(super) fn across<S: Simd>(simd: S, taps: &Taps, input: &Patch, output: &mut Patch) -> bool {
    let pixel_bytes = input.pixel_bytes();
    let blocks_of = |columns: Range<u32>| {
        columns.start as usize * pixel_bytes / BLOCK
            ..(columns.end as usize * pixel_bytes).div_ceil(BLOCK)
    };
    let region = output.region().clone();
    let all = blocks_of(region.columns());
    let mixtures = all.clone().map(|number| Mixture::of_block(number, taps, pixel_bytes));
    let Some(mixtures) = mixtures.collect::<Option<Vec<_>>>() else { return false };

    for (y, columns) in region.spans() {
        let numbers = blocks_of(columns);
        let mixtures = &mixtures[numbers.start - all.start..numbers.end - all.start];
        let first_byte = mixtures[0].start;
        let row = input.onwards(first_byte, y);
        let blocks = output.onwards_mut(numbers.start * BLOCK, y).as_chunks_mut().0;
        for (block, mixture) in blocks.iter_mut().zip(mixtures) {
            let starts = mixture.quarters.map(usize::from);
            let shuffle = u8x64::load_array_ref(simd, &mixture.shuffle);
            let mut sources = [shuffle; TAPS];
            let mut weights = [[u16x32::splat(simd, 0); 2]; TAPS];
            for tap in 0..TAPS {
                let window = &row[mixture.start - first_byte + tap * pixel_bytes..][..MARGIN];
                sources[tap] = gathered(simd, window, starts).swizzle_dyn_within_blocks(shuffle);
                let [even, odd] = &mixture.weights[tap];
                weights[tap] =
                    [u16x32::load_array_ref(simd, even), u16x32::load_array_ref(simd, odd)];
            }
            mix(simd, sources, weights).store_array(block);
        }
    }
    true
}
