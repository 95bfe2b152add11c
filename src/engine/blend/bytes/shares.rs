//! Means of any number of pixels, by weights in whole shares, which may be below zero.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{i16x16, i16x32, i32x8, i32x16, u8x16, u8x32, u8x64, u16x32, u32x8, u32x16};

use super::blocks::{BLOCK, in_blocks, widened};
use crate::engine::blend::patch::Patch;
use crate::engine::blend::taps::{SHARES, Taps};

/// This many outputs are worked out at once, each from loads of 16 bytes that hold as many inputs.
const AT_ONCE: usize = 4;
const LOAD: usize = 16;
/// With more inputs than this to an output, its loads would reach past the slack.
const MOST_TAPS: usize = 32;

fn in_shares(weight: f32) -> i16 {
    (weight * SHARES as f32) as i16
}

/// For the first two inputs in the load of each output, and for the last two: their weights, once
/// for each channel.
type LoadWeights = [[i16; 2 * LOAD]; 2];

/// What is the same in every row, for each group of outputs.
struct Groups {
    /// The byte of the input's row at which each output begins.
    starts: Vec<[usize; AT_ONCE]>,
    /// One for each round of loads.
    weights: Vec<LoadWeights>,
}

impl Groups {
    fn new(numbers: Range<usize>, rounds: usize, taps: &Taps, pixel_bytes: usize) -> Self {
        let mut starts = vec![[0; AT_ONCE]; numbers.len()];
        let mut weights = vec![[[0; 2 * LOAD]; 2]; numbers.len() * rounds];
        for place in 0..numbers.len() * AT_ONCE {
            let column = ((numbers.start * AT_ONCE + place) as u32).min(taps.outputs() - 1);
            let [group, output] = [place / AT_ONCE, place % AT_ONCE];
            starts[group][output] = taps.sources_of(column).start as usize * pixel_bytes;
            for (tap, &weight) in taps.weights_of(column).iter().enumerate() {
                let half = &mut weights[group * rounds + tap / AT_ONCE][tap % AT_ONCE / 2];
                let pairs = &mut half.as_chunks_mut::<2>().0[4 * output..][..4];
                pairs.iter_mut().for_each(|pair| pair[tap % 2] = in_shares(weight));
            }
        }
        Self { starts, weights }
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
    let groups_of = |columns: &Range<u32>| {
        columns.start as usize / AT_ONCE..(columns.end as usize).div_ceil(AT_ONCE)
    };
    let region = output.region().clone();
    let all = groups_of(&region.columns());
    let groups = Groups::new(all.clone(), rounds, taps, size);

    for (y, columns) in region.spans() {
        let [first_byte, last_start] = [columns.start, columns.end - 1]
            .map(|column| taps.sources_of(column).start as usize * size);
        let row = input.onwards(first_byte, y);
        let numbers = groups_of(&columns);
        let pixels = output.onwards_mut(numbers.start * AT_ONCE * size, y);
        let own = numbers.start - all.start..numbers.end - all.start;
        let weights = groups.weights[own.start * rounds..].chunks_exact(rounds);
        for (number, (starts, weights)) in groups.starts[own].iter().zip(weights).enumerate() {
            // The outputs of a group that lie outside the row have no inputs of their own.
            let starts = starts.map(|start| start.max(first_byte).min(last_start) - first_byte);
            let mut sums = i32x16::splat(simd, SHARES as i32 / 2);
            for (round, weights) in weights.iter().enumerate() {
                let mut loaded = [packed; AT_ONCE];
                for (bytes, start) in loaded.iter_mut().zip(starts) {
                    let start = start + round * AT_ONCE * size;
                    *bytes = u8x16::from_slice(simd, &row[start..start + LOAD]);
                }
                let bytes = loaded[0].combine(loaded[1]).combine(loaded[2].combine(loaded[3]));
                let pairs: u16x32<S> = bytes.swizzle_dyn_within_blocks(by_channel).bitcast();
                for (levels, weights) in [(pairs & 0xff, &weights[0]), (pairs >> 8, &weights[1])] {
                    let levels: i16x32<S> = levels.bitcast();
                    sums += levels.pairwise_dot_product(i16x32::load_array_ref(simd, weights));
                }
            }
            let levels = (sums >> SHARES.ilog2()).max(0).min(255);
            let (low, high) = levels.bitcast::<u32x16<S>>().split();
            let (low, high) = low.relaxed_narrow(high).split();
            let means = low.relaxed_narrow(high).swizzle_dyn_within_blocks(packed);
            means.store_slice(&mut pixels[number * AT_ONCE * size..][..LOAD]);
        }
    }
    Some(())
}

/// Takes the rows two by two, since one instruction sums two products.
#[inline(always)]
pub(super) fn down<S: Simd>(simd: S, taps: &Taps, input: &Patch, output: &mut Patch) -> Option<()> {
    taps.is_exact().then_some(())?;
    let mut pairs = Vec::new();
    for (y, columns) in output.region().clone().spans() {
        let (start, length) = in_blocks(&columns, input.pixel_bytes());
        let rows = taps.sources_of(y);
        let line = |row: u32| input.onwards(start, row)[..length].as_chunks::<BLOCK>().0;
        pairs.clear();
        for (row, weights) in rows.clone().step_by(2).zip(taps.weights_of(y).chunks(2)) {
            let [upper, lower] = [0, 1].map(|at| weights.get(at).copied().map_or(0, in_shares));
            let both = i32::from(upper as u16) | i32::from(lower) << 16;
            let both: i16x16<S> = i32x8::splat(simd, both).bitcast();
            // A row with no weight may not be in the patch.
            pairs.push((line(row), line((row + 1).min(rows.end - 1)), both));
        }
        let blocks = output.onwards_mut(start, y)[..length].as_chunks_mut().0;
        for (number, block) in blocks.iter_mut().enumerate() {
            // One for each byte in a word of four.
            let mut sums = [i32x8::splat(simd, SHARES as i32 / 2); 4];
            for &(upper, lower, weights) in &pairs {
                let upper: u32x8<S> = u8x32::load_array_ref(simd, &upper[number]).bitcast();
                let lower: u32x8<S> = u8x32::load_array_ref(simd, &lower[number]).bitcast();
                let [first, second] = widened((upper & 0xffff | lower << 16).bitcast());
                let [third, fourth] = widened((upper >> 16 | lower & 0xffff_0000).bitcast());
                for (sum, levels) in sums.iter_mut().zip([first, second, third, fourth]) {
                    *sum += levels.bitcast::<i16x16<S>>().pairwise_dot_product(weights);
                }
            }
            let mut words = i32x8::splat(simd, 0);
            for sum in sums.into_iter().rev() {
                words = words << 8 | (sum >> SHARES.ilog2()).max(0).min(255);
            }
            words.bitcast::<u8x32<S>>().store_array(block);
        }
    }
    Some(())
}
