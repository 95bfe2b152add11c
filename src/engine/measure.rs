//! Measures where a chain really puts the pixels. It needs their places, not their colours.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use rayon::prelude::*;

use super::chain::Chain;
use super::link::Spot;
use crate::geometry::{Axis, Matrix};

/// Sums over every canvas pixel that shows the picture, of v = (source x, source y, x, y).
///
/// The RMS distance from any linear map follows from these. They are integers, so the result does
/// not depend on how the work was shared among threads.
#[derive(Debug, Clone, Default)]
pub(crate) struct Tally {
    count: i128,
    sums: [i128; 4],
    products: [[i128; 4]; 4],
    /// Source pixels that are nowhere on the canvas.
    pub lost: u64,
}

impl Tally {
    /// Traces the whole canvas. A block of `zoom` by `zoom` source pixels is lost only as a whole.
    pub fn of(chain: &Chain, zoom: u32) -> Self {
        let [width, height] = chain.source().pair().map(|side| u64::from(side / zoom));
        let seen = (!chain.is_lossless()).then(|| Seen::new(width * height));

        let rows = (0..chain.canvas().height()).into_par_iter().with_min_len(64);
        let tallies = rows.fold(<(Self, Vec<Spot>)>::default, |(mut tally, mut spots), y| {
            let span = chain.span(Axis::Horizontal, y);
            // Short runs stay in cache from link to link.
            for left in span.clone().step_by(1024) {
                chain.trace(Axis::Horizontal, y, left..span.end.min(left + 1024), &mut spots);
                tally.add_run([left, y], &spots);
                if let Some(seen) = &seen {
                    seen.mark(spots.iter().filter(|spot| spot.cover > 0).map(|spot| {
                        let [x, y] = spot.at.map(|index| u64::from(index as u32 / zoom));
                        y * width + x
                    }));
                }
            }
            (tally, spots)
        });
        let tally = tallies.map(|(tally, _)| tally).reduce(Self::default, Self::merge);
        // Where no pixel can be doubled, counting them is enough.
        let found = seen.map_or(tally.count as u64 / u64::from(zoom * zoom), |seen| seen.count());
        Self { lost: width * height - found, ..tally }
    }

    fn add_run(&mut self, [left, y]: [u32; 2], spots: &[Spot]) {
        // Coordinates are under 2^24 and a run is short, so 64 bits are enough here.
        let (mut count, mut sums, mut products) = (0, [0_i64; 3], [[0_i64; 3]; 3]);
        for (x, spot) in (i64::from(left)..).zip(spots).filter(|(_, spot)| spot.is_picture()) {
            let v = [spot.at[0].into(), spot.at[1].into(), x];
            count += 1;
            for i in 0..3 {
                sums[i] += v[i];
                for j in i..3 {
                    products[i][j] += v[i] * v[j];
                }
            }
        }
        let y = i128::from(y);
        self.count += count;
        self.sums[3] += count * y;
        self.products[3][3] += count * y * y;
        for (i, (sum, row)) in sums.into_iter().zip(products).enumerate() {
            self.sums[i] += i128::from(sum);
            self.products[i][3] += i128::from(sum) * y;
            self.products[i]
                .iter_mut()
                .zip(row)
                .for_each(|(total, part)| *total += i128::from(part));
        }
    }

    /// Counts pixels that moved from the first of two places to the second.
    pub(super) fn add_moves(&mut self, moves: impl Iterator<Item = [[i32; 2]; 2]>) {
        for [[source_x, source_y], [x, y]] in moves {
            let v = [source_x, source_y, x, y].map(i64::from);
            self.count += 1;
            for i in 0..4 {
                self.sums[i] += i128::from(v[i]);
                for j in i..4 {
                    self.products[i][j] += i128::from(v[i] * v[j]);
                }
            }
        }
    }

    pub(super) fn merge(mut self, other: Self) -> Self {
        self.count += other.count;
        let totals = self.sums.iter_mut().chain(self.products.as_flattened_mut());
        totals
            .zip(other.sums.iter().chain(other.products.as_flattened()))
            .for_each(|(total, part)| *total += part);
        self
    }

    /// The mean of (place on the canvas - `map` of the source), with y down.
    pub fn mean_shift(&self, map: Matrix) -> [f64; 2] {
        let [source_x, source_y, x, y] = self.sums.map(|sum| sum as f64 / self.count.max(1) as f64);
        let [mapped_x, mapped_y] = map.apply([source_x, source_y]);
        [x - mapped_x, y - mapped_y]
    }

    /// The RMS of the same difference, with its mean removed.
    pub fn scatter(&self, map: Matrix) -> f64 {
        let covariance = |i: usize, j: usize| {
            let centred =
                self.count * self.products[i.min(j)][i.max(j)] - self.sums[i] * self.sums[j];
            centred as f64 / self.count.max(1).pow(2) as f64
        };
        let variance = |weights: [f64; 4]| -> f64 {
            (0..16).map(|k| weights[k / 4] * weights[k % 4] * covariance(k / 4, k % 4)).sum()
        };
        let total = variance([-map.a, -map.b, 1.0, 0.0]) + variance([-map.c, -map.d, 0.0, 1.0]);
        total.max(0.0).sqrt()
    }
}

/// One bit for each source pixel.
struct Seen(Vec<AtomicU64>);

impl Seen {
    fn new(pixels: u64) -> Self {
        Self((0..pixels.div_ceil(64)).map(|_| AtomicU64::new(0)).collect())
    }

    fn mark(&self, pixels: impl Iterator<Item = u64>) {
        for pixel in pixels {
            let (word, bit) = (&self.0[(pixel / 64) as usize], 1 << (pixel % 64));
            if word.load(Relaxed) & bit == 0 {
                word.fetch_or(bit, Relaxed);
            }
        }
    }

    fn count(&self) -> u64 {
        self.0.iter().map(|word| u64::from(word.load(Relaxed).count_ones())).sum()
    }
}
