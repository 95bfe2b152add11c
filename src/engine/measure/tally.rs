//! Measures where a chain really puts the pixels. It needs their positions, not their colours.

use std::ops::Range;

use super::coverage::Coverage;
use crate::engine::chain::Chain;
use crate::engine::chain::link::Spot;
use crate::engine::trace::batch::{BATCH, Batch};
use crate::engine::trace::tracer::Tracer;
use crate::geometry::{Axis, Matrix};
use crate::threads;

/// From this many pixels on, building a tracer pays.
const TRACER_FROM: u64 = 4096;
/// A position between pixels is counted in this many parts of one.
const PARTS: f64 = 256.0;
/// Rows that a thread takes at a time.
const ROWS_AT_ONCE: usize = 64;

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
    /// Traces every pixel of the canvas.
    pub fn of(chain: &Chain) -> Self {
        let source = chain.source();
        let height = chain.canvas().height();
        let seen = (!chain.is_lossless()).then(|| Coverage::new(source));
        let tracer = if source.area() >= TRACER_FROM { Tracer::new(chain) } else { None };
        let tallies = threads::map((0..height).step_by(ROWS_AT_ONCE), |top| {
            let mut walk = RowWalk {
                chain,
                tracer: tracer.as_ref(),
                seen: seen.as_ref(),
                tally: Self::default(),
                spots: Vec::new(),
                batch: Box::default(),
            };
            for y in (top..height).take(ROWS_AT_ONCE) {
                walk.add_row(y);
            }
            walk.tally
        });

        // The rows were counted in whole pixels.
        let mut tally = tallies.into_iter().fold(Self::default(), Self::merge);
        for sum in tally.sums.iter_mut() {
            *sum *= PARTS as i128;
        }
        let products = tally.products.as_flattened_mut();
        for sum in products.iter_mut() {
            *sum *= (PARTS * PARTS) as i128;
        }
        Self { lost: seen.map_or(0, |seen| source.area() - seen.count()), ..tally }
    }

    /// Counts pixels of row `y`, each given as its source's column and row, and its own column.
    fn add_run(&mut self, y: u32, pixels: impl Iterator<Item = [u32; 3]>) {
        // Coordinates are under 2^24 and a run is short, so 64 bits are enough here.
        let mut count = 0;
        let mut sums = [0_u64; 3];
        let mut products = [[0_u64; 3]; 3];
        for pixel in pixels {
            let v = pixel.map(u64::from);
            count += 1;
            for i in 0..3 {
                sums[i] += v[i];
                for j in i..3 {
                    products[i][j] += v[i] * v[j];
                }
            }
        }

        // The row is the same for all of them, so its terms are added once.
        let y = i128::from(y);
        self.count += count;
        self.sums[3] += count * y;
        self.products[3][3] += count * y * y;
        for (i, (sum, row)) in sums.into_iter().zip(products).enumerate() {
            self.sums[i] += i128::from(sum);
            self.products[i][3] += i128::from(sum) * y;
            for (total, part) in self.products[i].iter_mut().zip(row) {
                *total += i128::from(part);
            }
        }
    }

    /// Counts pixels that moved from the first of two positions to the second.
    pub(crate) fn add_moves(&mut self, moves: impl Iterator<Item = [[f64; 2]; 2]>) {
        for [[source_x, source_y], [x, y]] in moves {
            let v = [source_x, source_y, x, y].map(|position| (PARTS * position) as i64);
            self.count += 1;
            for i in 0..4 {
                self.sums[i] += i128::from(v[i]);
                for j in i..4 {
                    self.products[i][j] += i128::from(v[i] * v[j]);
                }
            }
        }
    }

    pub(crate) fn merge(mut self, other: Self) -> Self {
        self.count += other.count;
        self.lost += other.lost;
        let totals = self.sums.iter_mut().chain(self.products.as_flattened_mut());
        let parts = other.sums.iter().chain(other.products.as_flattened());
        for (total, part) in totals.zip(parts) {
            *total += part;
        }
        self
    }

    /// The mean of (position on the canvas - `map` of the source), with y down.
    pub fn mean_shift(&self, map: Matrix) -> [f64; 2] {
        let [source_x, source_y, x, y] =
            self.sums.map(|sum| sum as f64 / self.count.max(1) as f64 / PARTS);
        let [mapped_x, mapped_y] = map.apply([source_x, source_y]);
        [x - mapped_x, y - mapped_y]
    }

    /// The RMS of (position on the canvas - `map` of the source), with its mean removed.
    pub fn scatter(&self, map: Matrix) -> f64 {
        let variance = |weights: [f64; 4]| -> f64 {
            (0..16).map(|k| weights[k / 4] * weights[k % 4] * self.covariance(k / 4, k % 4)).sum()
        };
        let total = variance([-map.a, -map.b, 1.0, 0.0]) + variance([-map.c, -map.d, 0.0, 1.0]);
        total.max(0.0).sqrt()
    }

    /// The map with the least scatter.
    pub fn best_fit(&self) -> Matrix {
        let covariances = |row: usize| [self.covariance(row, 0), self.covariance(row, 1)];
        let sources = Matrix::from_rows(covariances(0), covariances(1));
        let positions = Matrix::from_rows(covariances(2), covariances(3));
        sources.inverse().then(positions)
    }

    fn covariance(&self, i: usize, j: usize) -> f64 {
        let centred = self.count * self.products[i.min(j)][i.max(j)] - self.sums[i] * self.sums[j];
        centred as f64 / self.count.max(1).pow(2) as f64 / (PARTS * PARTS)
    }
}

/// One thread's share of the rows.
struct RowWalk<'a> {
    chain: &'a Chain,
    tracer: Option<&'a Tracer>,
    seen: Option<&'a Coverage>,
    tally: Tally,
    spots: Vec<Spot>,
    batch: Box<Batch>,
}

impl RowWalk<'_> {
    fn add_row(&mut self, y: u32) {
        let borders = self.chain.borders(y, self.tracer.is_some());
        for columns in batches(borders.left_fringe()).chain(batches(borders.right_fringe())) {
            self.chain.trace(Axis::Horizontal, y, columns.clone(), &mut self.spots);
            let shown = self.spots.iter().zip(columns).filter(|(spot, _)| spot.is_picture());
            self.tally.add_run(y, shown.map(|(spot, x)| [spot.at[0] as u32, spot.at[1] as u32, x]));
            if let Some(seen) = self.seen {
                let touched = self.spots.iter().filter(|spot| spot.cover > 0);
                seen.mark(touched.map(|spot| spot.at.map(|index| index as u32)));
            }
        }

        let Some(tracer) = self.tracer else { return };
        for columns in batches(borders.core()) {
            let [xs, ys] = tracer.coordinates([columns.start, y], columns.len(), &mut self.batch);
            let sources = xs.iter().zip(ys).map(|(&x, &y)| [x, y]);
            let pixels =
                sources.clone().zip(columns).map(|([from_x, from_y], x)| [from_x, from_y, x]);
            self.tally.add_run(y, pixels);
            if let Some(seen) = self.seen {
                seen.mark(sources);
            }
        }
    }
}

/// Cuts some columns into parts that each fit a [`Batch`].
fn batches(Range { start, end }: Range<u32>) -> impl Iterator<Item = Range<u32>> {
    (start..end).step_by(BATCH).map(move |left| left..end.min(left + BATCH as u32))
}
