//! Means of any number of pixels along a row, by weights in whole shares, which may be below zero.
//!
//! One load of 16 bytes holds four inputs of one output. For RGB they are summed like this, where
//! the numbers count the inputs and `w0` to `w3` are their weights:
//!
//! ```text
//! loaded        R0 G0 B0 R1 G1 B1 R2 G2 B2 R3 G3 B3 ..
//! shuffled      R0 R2 R1 R3   G0 G2 G1 G3   B0 B2 B1 B3   ..
//! even bytes    R0    R1      G0    G1      B0    B1      ..   times w0 w1, summed in pairs
//! odd bytes        R2    R3      G2    G3      B2    B3   ..   times w2 w3, summed in pairs
//! total         R             G             B             ..
//! ```
//!
//! Four outputs make a group, whose four loads fill one block. An output with more than four
//! inputs takes a further round of loads for each four.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{i16x32, i32x16, u8x64, u16x32};

use super::blocks::{BLOCK, QUARTER, gathered, in_shares, widened};
use crate::engine::blend::patch::{MARGIN, Patch};
use crate::engine::blend::sweep::{Finish, Sweep};
use crate::engine::blend::taps::{SHARES, Taps};

/// A group of this many outputs is worked out at once, each from loads of 16 bytes that hold as many inputs.
const AT_ONCE: usize = 4;
const LOAD: usize = QUARTER;
/// Every pixel is summed as if it had this many channels.
const LANES: usize = 4;

/// One load for each output of a group.
#[derive(Clone, Default)]
struct Round {
    /// Where in the group's window each load begins.
    offsets: [u8; AT_ONCE],
    /// For the first two inputs of each load, and for the last two: their weights, once for each channel.
    weights: [[i16; 2 * LOAD]; 2],
}

/// The loads and weights for some groups of outputs. They are the same in every row.
struct Groups {
    /// The number of the first group.
    first: usize,
    /// For each group, the byte of the input's row at which its window begins.
    windows: Vec<usize>,
    rounds: Vec<Round>,
    rounds_in_each: usize,
    pixel_bytes: usize,
}

impl Round {
    /// Sets the `weights` of the up to four inputs that one `output` of the group has in this round.
    fn set_weights(&mut self, output: usize, weights: &[f32]) {
        for (input, &weight) in weights.iter().enumerate() {
            let pairs = self.weights[input / 2].as_chunks_mut::<2>().0;
            for pair in &mut pairs[LANES * output..][..LANES] {
                pair[input % 2] = in_shares(weight);
            }
        }
    }
}

/// The numbers of the groups that hold `columns`.
fn groups_of(columns: &Range<u32>) -> Range<usize> {
    columns.start as usize / AT_ONCE..(columns.end as usize).div_ceil(AT_ONCE)
}

impl Groups {
    /// `None` if the inputs of a group do not fit its window.
    fn new(numbers: Range<usize>, taps: &Taps, pixel_bytes: usize) -> Option<Self> {
        let rounds_in_each = taps.longest().div_ceil(AT_ONCE);
        let column = |index: usize| (index as u32).min(taps.outputs() - 1);
        let start = |index: usize| taps.sources_of(column(index)).start as usize * pixel_bytes;
        let mut rounds = vec![Round::default(); numbers.len() * rounds_in_each];
        for (group, rounds) in numbers.clone().zip(rounds.chunks_exact_mut(rounds_in_each)) {
            for (output, index) in (0..AT_ONCE).zip(group * AT_ONCE..) {
                let offsets =
                    (start(index) - start(group * AT_ONCE)..).step_by(AT_ONCE * pixel_bytes);
                let loads = taps.weights_of(column(index)).chunks(AT_ONCE).zip(offsets);
                for (round, (weights, offset)) in rounds.iter_mut().zip(loads) {
                    round.offsets[output] = offset.try_into().ok()?;
                    round.set_weights(output, weights);
                }
            }
        }
        let windows = numbers.clone().map(|group| start(group * AT_ONCE)).collect();
        Some(Self { first: numbers.start, windows, rounds, rounds_in_each, pixel_bytes })
    }

    /// Fills `sums` from row `y`. An output whose inputs are not in the patch gets nonsense.
    #[inline(always)]
    fn sum<S: Simd>(
        &self,
        simd: S,
        numbers: Range<usize>,
        input: &Patch,
        y: u32,
        sums: &mut [i32],
    ) {
        // Each channel gets four bytes: inputs 0 and 1 at the even indices, and 2 and 3 at the odd ones.
        let by_channel = u8x64::from_fn(simd, |at| {
            ([0, 2, 1, 3][at % 4] * self.pixel_bytes + at % LOAD / 4) as u8
        });
        let windows = &self.windows[numbers.start - self.first..numbers.end - self.first];
        let rounds = &self.rounds[(numbers.start - self.first) * self.rounds_in_each..];
        let row = input.onwards(windows[0], y);
        let groups = windows.iter().zip(rounds.chunks_exact(self.rounds_in_each));
        for (sums, (start, rounds)) in sums.as_chunks_mut().0.iter_mut().zip(groups) {
            let window = &row[start - windows[0]..][..MARGIN];
            let mut total = i32x16::splat(simd, 0);
            for Round { offsets, weights } in rounds {
                let bytes = gathered(simd, window, offsets.map(usize::from));
                let [even, odd] = widened(bytes.swizzle_dyn_within_blocks(by_channel));
                for (levels, weights) in [(even, &weights[0]), (odd, &weights[1])] {
                    let levels: i16x32<S> = levels.bitcast();
                    total += levels.pairwise_dot_product(i16x32::load_array_ref(simd, weights));
                }
            }
            total.store_array(sums);
        }
    }
}

/// Does a sweep that leaves the rows as they are, and says whether it could. It rounds to nearest,
/// or sharpens along the row.
#[inline(always)]
pub(super) fn mean<S: Simd>(simd: S, sweep: &Sweep, input: &Patch, output: &mut Patch) -> bool {
    let [taps, _] = &sweep.taps;
    if !taps.is_exact() {
        return false;
    }
    let pixel_bytes = input.pixel_bytes();
    let region = output.region().clone();
    let means = sweep.means_for(&region);
    let all = groups_of(&means.columns());
    let Some(groups) = Groups::new(all.clone(), taps, pixel_bytes) else { return false };
    // This shuffle closes the gaps that the spare lanes leave: R G B . R G B . becomes R G B R G B.
    let packed = u8x64::from_fn(simd, |at| {
        (at % LOAD / pixel_bytes * LANES + at % LOAD % pixel_bytes).min(LOAD - 1) as u8
    });
    let sharpens = matches!(sweep.finish, Finish::Sharpen(_));

    // Spare groups hold the neighbours of the outermost pixels, and fill up the last block.
    let mut sums = vec![0; (all.len() + 6) * AT_ONCE * LANES];
    for (y, columns) in region.spans() {
        let wanted = means.span(y);
        let numbers = groups_of(&wanted);
        let offset_of = |column: u32| (column as usize + AT_ONCE - numbers.start * AT_ONCE) * LANES;
        groups.sum(simd, numbers.clone(), input, y, &mut sums[AT_ONCE * LANES..]);
        if sharpens {
            // Past an edge, a pixel is its own neighbour.
            let [first, last] = [wanted.start, wanted.end - 1].map(offset_of);
            sums.copy_within(first..first + LANES, first - LANES);
            sums.copy_within(last..last + LANES, last + LANES);
        }

        let first = offset_of(columns.start);
        let pixels = output.onwards_mut(columns.start as usize * pixel_bytes, y);
        // Four groups make a block.
        for number in 0..columns.len().div_ceil(4 * AT_ONCE) {
            let near = &sums[first - LANES + number * BLOCK..][..BLOCK + 2 * LANES];
            let mut levels = [i32x16::splat(simd, 0); 4];
            for (levels, start) in levels.iter_mut().zip((0..).step_by(QUARTER)) {
                let sum = i32x16::from_slice(simd, &near[start + LANES..][..QUARTER]);
                *levels = if sharpens {
                    let left = i32x16::from_slice(simd, &near[start..][..QUARTER]);
                    let right = i32x16::from_slice(simd, &near[start + 2 * LANES..][..QUARTER]);
                    // This is the sum, plus half of its lead over the mean of the two beside it.
                    (sum * 6 - left - right) >> (4 * SHARES).ilog2()
                } else {
                    (sum + SHARES as i32 / 2) >> SHARES.ilog2()
                };
            }

            // The levels go from 32 bits to 16, are clamped, and go on to 8.
            let low: u16x32<S> = levels[0].relaxed_narrow(levels[1]).max(0).min(255).bitcast();
            let high: u16x32<S> = levels[2].relaxed_narrow(levels[3]).max(0).min(255).bitcast();
            let (low, high) = low.relaxed_narrow(high).swizzle_dyn_within_blocks(packed).split();
            let pixels = &mut pixels[number * 4 * AT_ONCE * pixel_bytes..][..BLOCK];
            let groups = [low.split().0, low.split().1, high.split().0, high.split().1];
            for (group, bytes) in groups.iter().enumerate() {
                bytes.store_slice(&mut pixels[group * AT_ONCE * pixel_bytes..][..QUARTER]);
            }
        }
    }
    true
}
