//! Means of any number of pixels side by side, by weights in whole shares.

use fearless_simd::prelude::*;
use fearless_simd::{i16x32, i32x16, u8x16, u8x64, u16x32, u32x16};

use crate::engine::blend::patch::Patch;
use crate::engine::blend::taps::{SHARES, Taps};

/// This many outputs are worked out at once, each from a load of 16 bytes that holds as many inputs.
const AT_ONCE: usize = 4;
const LOAD: usize = 16;
/// With more inputs than this to an output, its loads would reach past the slack.
const MOST_TAPS: usize = 16;

/// One load for each of some outputs.
struct Loads {
    /// The byte of the input's row at which each begins.
    starts: [usize; AT_ONCE],
    /// For the first two inputs in each load, and for the last two: their weights, once for each channel.
    weights: [[i16; 2 * LOAD]; 2],
}

impl Loads {
    /// Those for the outputs from `column` on, that begin with their input number `tap`.
    fn new(taps: &Taps, column: u32, last_column: u32, tap: usize, pixel_bytes: usize) -> Self {
        let mut loads = Self { starts: [0; AT_ONCE], weights: [[0; 2 * LOAD]; 2] };
        for (output, column) in (column..).take(AT_ONCE).enumerate() {
            let column = column.min(last_column);
            loads.starts[output] = (taps.sources_of(column).start as usize + tap) * pixel_bytes;
            for (input, weight) in taps.weights_of(column)[tap..].iter().take(AT_ONCE).enumerate() {
                let pairs = &mut loads.weights[input / 2].as_chunks_mut::<2>().0[4 * output..][..4];
                pairs.iter_mut().for_each(|pair| pair[input % 2] = (weight * SHARES as f32) as i16);
            }
        }
        loads
    }
}

#[inline(always)]
pub(super) fn across<S: Simd>(
    simd: S,
    taps: &Taps,
    input: &Patch,
    output: &mut Patch,
) -> Option<()> {
    (taps.is_exact() && taps.longest() <= MOST_TAPS).then_some(())?;
    let size = input.pixel_bytes();
    // Each channel gets four bytes: inputs 0 and 1 at the even places, and 2 and 3 at the odd ones.
    let by_channel = u8x64::from_fn(simd, |at| ([0, 2, 1, 3][at % 4] * size + at % LOAD / 4) as u8);
    let packed = u8x16::from_fn(simd, |at| (at / size * 4 + at % size).min(LOAD - 1) as u8);
    let rounds = taps.longest().div_ceil(AT_ONCE);

    // Rows mostly have the same columns, and so the same loads.
    let mut all_loads = Vec::new();
    let mut columns_loaded = 0..0;
    for (y, columns) in output.region().clone().spans() {
        if columns != columns_loaded {
            all_loads.clear();
            for column in columns.clone().step_by(AT_ONCE) {
                let loads = |tap| Loads::new(taps, column, columns.end - 1, tap, size);
                all_loads.extend((0..taps.longest()).step_by(AT_ONCE).map(loads));
            }
            columns_loaded = columns.clone();
        }
        let first_byte = all_loads[0].starts[0];
        let row = input.onwards(first_byte, y);
        let pixels = output.onwards_mut(columns.start as usize * size, y);
        for (number, of_outputs) in all_loads.chunks_exact(rounds).enumerate() {
            let mut sums = i32x16::splat(simd, SHARES as i32 / 2);
            for Loads { starts, weights } in of_outputs {
                let mut loaded = [packed; AT_ONCE];
                for (bytes, start) in loaded.iter_mut().zip(starts) {
                    *bytes = u8x16::from_slice(simd, &row[start - first_byte..][..LOAD]);
                }
                let bytes = loaded[0].combine(loaded[1]).combine(loaded[2].combine(loaded[3]));
                let pairs: u16x32<S> = bytes.swizzle_dyn_within_blocks(by_channel).bitcast();
                for (levels, weights) in [(pairs & 0xff, &weights[0]), (pairs >> 8, &weights[1])] {
                    let levels: i16x32<S> = levels.bitcast();
                    sums += levels.pairwise_dot_product(i16x32::load_array_ref(simd, weights));
                }
            }
            let (low, high) = (sums >> SHARES.ilog2()).bitcast::<u32x16<S>>().split();
            let (low, high) = low.relaxed_narrow(high).split();
            let means = low.relaxed_narrow(high).swizzle_dyn_within_blocks(packed);
            means.store_slice(&mut pixels[number * AT_ONCE * size..][..LOAD]);
        }
    }
    Some(())
}
