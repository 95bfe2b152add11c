//! Sharpens pixels that have not been averaged.
//!
//! A level gains half of its lead over the mean of its neighbours. With all four of them, a level
//! of 120 among 100, 100, 110 and 110 has a lead of 15, and becomes 127:
//!
//! ```text
//! 120 + ((4 * 120 - 100 - 100 - 110 - 110) >> 3) = 127
//! ```

use fearless_simd::prelude::*;
use fearless_simd::{i16x32, u8x64};

use super::blocks::{BLOCK, in_blocks, narrowed, widened};
use crate::engine::blend::patch::Patch;
use crate::engine::blend::sweep::{Neighbours, Sweep};

/// Does a sweep that sharpens. It may repeat rows first, but does nothing else to them.
#[inline(always)]
pub(super) fn sharpen<S: Simd>(
    simd: S,
    sweep: &Sweep,
    against: Neighbours,
    input: &Patch,
    output: &mut Patch,
) {
    let pixel_bytes = input.pixel_bytes();
    let [width, height] = sweep.output().pair();
    let [columns_around, rows_around] = against.reach();
    // A pixel stands in for the neighbours that it is not sharpened against, which then add nothing.
    let beside = columns_around as usize * pixel_bytes;
    let shift = if against == Neighbours::AllFour { 3 } else { 2 };
    let mut padded = Vec::new();
    for (y, columns) in output.region().clone().spans() {
        let (start, length) = in_blocks(&columns, pixel_bytes);
        let [own, above, below] =
            [y, y.saturating_sub(rows_around), (y + rows_around).min(height - 1)]
                .map(|row| sweep.taps[1].sources_of(row).start);
        let mut line =
            &input.onwards(start.wrapping_sub(pixel_bytes), own)[..length + 2 * pixel_bytes];
        // Past an edge, a pixel is its own neighbour.
        if columns.start == 0 || columns.end == width {
            padded.clear();
            padded.extend_from_slice(line);
            let end = (columns.len() + 1) * pixel_bytes;
            if columns.start == 0 {
                padded.copy_within(pixel_bytes..2 * pixel_bytes, 0);
            }
            if columns.end == width {
                padded.copy_within(end - pixel_bytes..end, end);
            }
            line = &padded;
        }

        // The row itself comes first, and then its neighbours: left, right, above and below.
        let lines = [
            &line[pixel_bytes..],
            &line[pixel_bytes - beside..],
            &line[pixel_bytes + beside..],
            input.onwards(start, above),
            input.onwards(start, below),
        ];
        let lines = lines.map(|line| &line.as_chunks::<BLOCK>().0[..length / BLOCK]);
        let blocks = &mut output.onwards_mut(start, y).as_chunks_mut().0[..length / BLOCK];
        for (number, block) in blocks.iter_mut().enumerate() {
            let mut levels = widened(u8x64::load_array_ref(simd, &lines[0][number]));
            let mut leads = [levels[0] << 2, levels[1] << 2];
            for line in &lines[1..] {
                let [even, odd] = widened(u8x64::load_array_ref(simd, &line[number]));
                leads = [leads[0] - even, leads[1] - odd];
            }
            for half in 0..2 {
                let lead: i16x32<S> = leads[half].bitcast();
                let level = levels[half].bitcast::<i16x32<S>>() + (lead >> shift);
                levels[half] = level.max(0).min(255).bitcast();
            }
            narrowed(levels).store_array(block);
        }
    }
}
