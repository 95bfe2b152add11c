//! Follows a spread of pixels and their neighbours through a chain, to see how far apart they end up.

use super::tally::{SAMPLED_FROM, Tally};
use crate::engine::chain::Chain;
use crate::engine::chain::forward::{Forward, Mark};
use crate::geometry::Matrix;
use crate::threads;

/// Probes that are followed together.
const BATCH: u64 = 1024;
/// A chain that enlarges each pixel many times gets fewer probes, so that none takes long.
const MOST_PLACES: f64 = 2e6;
/// A probe is a pixel, the one to its right and the one below it.
const PROBE: [[u32; 2]; 3] = [[0, 0], [1, 0], [0, 1]];

/// What became of the probes.
#[derive(Default)]
pub(crate) struct Survey {
    /// Where the probed pixels themselves landed.
    pub tally: Tally,
    /// The gaps between neighbours side by side, and between those one above the other.
    gaps: [Gaps; 2],
}

/// Sums over the vectors from a pixel's place to its neighbour's.
#[derive(Clone, Copy, Default)]
struct Gaps {
    count: f64,
    sum: [f64; 2],
    squares: f64,
}

impl Survey {
    /// Follows every pixel, or `most_probes` of them if there are more. A block of `zoom` by `zoom`
    /// source pixels counts as one, and stands at its mean place.
    pub fn of(chain: &Chain, zoom: u32, most_probes: u64) -> Self {
        let (forward, sides) = (Forward::new(chain), chain.source().pair().map(|side| side / zoom));
        let pixels = u64::from(sides[0]) * u64::from(sides[1]);
        let affordable = MOST_PLACES / (forward.effort() * f64::from(zoom * zoom));
        // The mean place of a block varies less than that of a pixel, so fewer of them will do.
        let most_probes =
            if pixels < SAMPLED_FROM { most_probes } else { most_probes / u64::from(zoom * zoom) };
        let probes = most_probes.min(affordable as u64).clamp(1, pixels);

        // One pixel is drawn from each equal run of them. A regular grid could fall in step with a skew.
        let probe = |number: u64| {
            let [start, end] = [number, number + 1].map(|edge| edge * pixels / probes);
            let index = start + scramble(number) % (end - start);
            [index % u64::from(sides[0]), index / u64::from(sides[0])].map(|part| part as u32)
        };
        let batches = threads::map(0..probes.div_ceil(BATCH) as usize, |batch| {
            let first = batch as u64 * BATCH;
            let numbers = first..probes.min(first + BATCH);
            Self::of_batch(&forward, sides, zoom, numbers.map(probe))
        });
        // Adding up in order gives the same bits on any number of threads.
        batches.into_iter().fold(Self::default(), Self::merge)
    }

    fn of_batch(
        forward: &Forward,
        [width, height]: [u32; 2],
        zoom: u32,
        probes: impl Iterator<Item = [u32; 2]>,
    ) -> Self {
        let pixels: Vec<[u32; 2]> =
            probes.flat_map(|[x, y]| PROBE.map(|[dx, dy]| [x + dx, y + dy])).collect();
        let block = zoom * zoom;
        let start_of = |tag: u32| {
            let ([x, y], part) = (pixels[(tag / block) as usize], tag % block);
            [x * zoom + part % zoom, y * zoom + part / zoom].map(|index| index as i32)
        };
        let inside = (0..).zip(&pixels).filter(|&(_, &[x, y])| x < width && y < height);
        let tags = inside.flat_map(|(number, _)| number * block..(number + 1) * block);
        let mut marks: Vec<Mark> = tags.map(|tag| Mark { at: start_of(tag), tag }).collect();
        forward.follow(&mut marks);

        let mut survey = Self::default();
        let mut totals = vec![[0_i64; 3]; pixels.len()];
        for &Mark { at: [x, y], tag } in &marks {
            let [sum_x, sum_y, count] = &mut totals[(tag / block) as usize];
            (*sum_x, *sum_y, *count) = (*sum_x + i64::from(x), *sum_y + i64::from(y), *count + 1);
        }
        let probed = marks.iter().filter(|mark| (mark.tag / block).is_multiple_of(3));
        survey.tally.add_moves(probed.map(|mark| [start_of(mark.tag), mark.at]));

        let place = |[x, y, count]: [i64; 3]| {
            (count > 0).then(|| [x, y].map(|sum| sum as f64 / (count * i64::from(zoom)) as f64))
        };
        for &[pixel, right, below] in totals.as_chunks().0 {
            for (gaps, neighbour) in survey.gaps.iter_mut().zip([right, below]) {
                if let Some((from, to)) = place(pixel).zip(place(neighbour)) {
                    let [x, y] = [to[0] - from[0], to[1] - from[1]];
                    gaps.add(Gaps { count: 1.0, sum: [x, y], squares: x * x + y * y });
                }
            }
        }
        survey
    }

    fn merge(mut self, other: Self) -> Self {
        self.gaps.iter_mut().zip(other.gaps).for_each(|(gaps, more)| gaps.add(more));
        Self { tally: self.tally.merge(other.tally), ..self }
    }

    /// The RMS distance of the gaps between neighbours from what `map`, with y down, makes of them.
    pub fn tearing(&self, map: Matrix) -> f64 {
        let misses =
            self.gaps.iter().zip([[map.a, map.c], [map.b, map.d]]).map(|(gaps, [x, y])| {
                gaps.squares - 2.0 * (gaps.sum[0] * x + gaps.sum[1] * y)
                    + gaps.count * (x * x + y * y)
            });
        let pairs = self.gaps[0].count + self.gaps[1].count;
        (misses.sum::<f64>().max(0.0) / pairs.max(1.0)).sqrt()
    }
}

impl Gaps {
    fn add(&mut self, other: Self) {
        self.count += other.count;
        self.sum = [self.sum[0] + other.sum[0], self.sum[1] + other.sum[1]];
        self.squares += other.squares;
    }
}

/// A fixed stand-in for a random number.
fn scramble(number: u64) -> u64 {
    // Any odd multiplier with well-mixed bits would do. This one is 2^64 over the golden ratio.
    const MIXER: u64 = 0x9e37_79b9_7f4a_7c15;
    (0..3).fold(number + 1, |bits, _| (bits ^ bits >> 29).wrapping_mul(MIXER)) >> 32
}
