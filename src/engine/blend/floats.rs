//! Does any means and any sharpening, on any kind of pixel.

use std::ops::Range;

use fearless_simd::f32x4;
use fearless_simd::prelude::*;

use super::levels::{Levels, Rounding};
use super::patch::{Patch, Row};
use super::sweep::{Finish, Neighbours, Sweep};
use super::taps::Taps;

/// Every pixel is summed as if it had this many channels, and the next one writes over the excess.
const LANES: usize = 4;

/// The means of one row, with one more pixel at each end that repeats the outermost.
#[derive(Default)]
struct Means {
    columns: Range<u32>,
    levels: Vec<f32>,
}

/// Room for the sums on the way to a row of means.
#[derive(Default)]
struct Scratch {
    loaded: Vec<f32>,
    sums: Vec<f32>,
}

/// Does `sweep`, which is not one that softens checkers.
#[inline(always)]
pub(super) fn paint<S: Simd>(
    simd: S,
    sweep: &Sweep,
    levels: Levels,
    input: &Patch,
    output: &mut Patch,
) {
    let channels = levels.layout.channels();
    let are_exact = sweep.taps.iter().all(Taps::is_exact);
    let [_, rows_around] = sweep.border();
    let last_row = sweep.output().height() - 1;
    let wanted = sweep.means_for(output.region());

    // Row y is kept at y % 3, for as long as the rows beside it need it.
    let mut recent: [Means; 3] = Default::default();
    let mut next_row = 0;
    let mut scratch = Scratch::default();
    let mut sharpened = Vec::new();
    for Row { y, columns, pixels } in output.rows_mut() {
        let above = y.saturating_sub(rows_around);
        let below = last_row.min(y + rows_around);
        for row in next_row.max(above)..=below {
            let means = &mut recent[row as usize % 3];
            means.columns = wanted.span(row);
            scratch.average(simd, sweep, levels, input, row, means);
        }
        next_row = below + 1;

        let count = columns.len() * channels;
        let start_in =
            |means: &Means| (columns.start + 1 - means.columns.start) as usize * channels;
        let (finished, rounding) = match sweep.finish {
            Finish::Sharpen(against) => {
                let [own, above, below] = [y, above, below].map(|row| &recent[row as usize % 3]);
                let beside = against.reach()[0] as usize * channels;
                let neighbours = [
                    &own.levels[start_in(own) - beside..],
                    &own.levels[start_in(own) + beside..],
                    &above.levels[start_in(above)..],
                    &below.levels[start_in(below)..],
                ];
                sharpened.resize(count, 0.0);
                sharpen(against, &own.levels[start_in(own)..], neighbours, &mut sharpened);
                (&mut sharpened[..], Rounding::Down)
            }
            Finish::Round(rounding) => {
                let means = &mut recent[y as usize % 3].levels[channels..][..count];
                levels.clip_opacity(means);
                (means, rounding)
            }
            Finish::SoftenCheckers => unreachable!("checkers have a loop of their own"),
        };
        levels.store(rounding, are_exact, finished, pixels);
    }
}

/// Fills `sharpened` from `own`. A pixel stands in for the neighbours that it is not sharpened
/// against, which then add nothing.
#[inline(always)]
fn sharpen(against: Neighbours, own: &[f32], neighbours: [&[f32]; 4], sharpened: &mut [f32]) {
    let share = if against == Neighbours::AllFour { 1.0 / 8.0 } else { 1.0 / 4.0 };
    let count = sharpened.len();
    let own = &own[..count];
    let [left, right, above, below] = neighbours.map(|levels| &levels[..count]);
    for at in 0..count {
        let twice = 2.0 * own[at];
        let lead = (twice - left[at] - right[at]) + (twice - above[at] - below[at]);
        sharpened[at] = own[at] + share * lead;
    }
}

impl Scratch {
    /// Works out the columns of `means` in one row.
    #[inline(always)]
    fn average<S: Simd>(
        &mut self,
        simd: S,
        sweep: &Sweep,
        levels: Levels,
        input: &Patch,
        row: u32,
        means: &mut Means,
    ) {
        let [across, down] = &sweep.taps;
        let channels = levels.layout.channels();
        let sources = across.sources(means.columns.clone());
        let count = means.columns.len() * channels;
        grow(&mut means.levels, count + 2 * channels + LANES);
        grow(&mut self.loaded, sources.len() * channels);
        grow(&mut self.sums, (sources.len() + across.longest()) * channels + LANES);

        // First the rows are averaged, straight into the means if that is all there is to do.
        let sums =
            if across.is_unchanged() { &mut means.levels[channels..] } else { &mut self.sums };
        let sums = &mut sums[..sources.len() * channels];
        for (number, (y, &weight)) in down.sources_of(row).zip(down.weights_of(row)).enumerate() {
            let pixels = input.pixels(sources.clone(), y);
            if levels.are_plain_bytes() {
                add(sums, number == 0, pixels.iter().map(|&byte| weight * f32::from(byte)));
            } else {
                let loaded = &mut self.loaded[..sums.len()];
                levels.load(pixels, loaded);
                add(sums, number == 0, loaded.iter().map(|level| weight * level));
            }
        }

        // Then the columns are.
        if !across.is_unchanged() {
            for (number, column) in (1..).zip(means.columns.clone()) {
                let first = (across.sources_of(column).start - sources.start) as usize;
                let mut mean = f32x4::splat(simd, 0.0);
                for (tap, &weight) in (first..).zip(across.weights_of(column)) {
                    mean += f32x4::from_slice(simd, &self.sums[tap * channels..][..LANES]) * weight;
                }
                mean.store_slice(&mut means.levels[number * channels..][..LANES]);
            }
        }

        // The outermost pixel at each end is repeated.
        means.levels.copy_within(channels..2 * channels, 0);
        means.levels.copy_within(count..count + channels, count + channels);
    }
}

/// Adds `terms` to `sums`. The first terms replace whatever was there.
#[inline(always)]
fn add(sums: &mut [f32], is_first: bool, terms: impl Iterator<Item = f32>) {
    if is_first {
        for (sum, term) in sums.iter_mut().zip(terms) {
            *sum = term;
        }
    } else {
        for (sum, term) in sums.iter_mut().zip(terms) {
            *sum += term;
        }
    }
}

fn grow(levels: &mut Vec<f32>, count: usize) {
    levels.resize(levels.len().max(count), 0.0);
}
