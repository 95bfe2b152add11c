//! Follows a spread of pixels and their neighbours through a surface, to see how far apart they end up.

use super::tally::Tally;
use crate::engine::chain::forward::{Forward, Landed};
use crate::engine::chain::surface::Surface;
use crate::geometry::{Matrix, Position};
use crate::threads;

/// Probes that are followed together.
const BATCH: u64 = 1024;
/// A chain that enlarges each pixel many times gets fewer probes, so that none takes long.
const MOST_POSITIONS: f64 = 2e6;
/// A probe is a pixel, the one to its right and the one below it.
const PROBE: [[u32; 2]; 3] = [[0, 0], [1, 0], [0, 1]];

/// What became of the probes.
#[derive(Default)]
pub(crate) struct Survey {
    /// Where the probed pixels themselves landed, and how many of all pixels they show to be lost.
    pub tally: Tally,
    /// The gaps between neighbours side by side, and between those one above the other.
    gaps: [Gaps; 2],
}

/// Sums over the vectors from a pixel's position to its neighbour's.
#[derive(Clone, Copy, Default)]
struct Gaps {
    count: f64,
    sum: [f64; 2],
    squares: f64,
}

/// Sums over the copies of one pixel.
#[derive(Clone, Copy, Default)]
struct Copies {
    count: f64,
    sum_x: f64,
    sum_y: f64,
}

impl Copies {
    /// The mean position of a pixel's copies, or `None` if the pixel was lost.
    fn centre(self) -> Option<Position> {
        (self.count > 0.0)
            .then(|| Position { x: self.sum_x / self.count, y: self.sum_y / self.count })
    }
}

impl Survey {
    /// Follows every pixel, or `most_probes` of them if there are more.
    pub fn of(surface: &Surface, most_probes: u64) -> Self {
        let forward = Forward::new(surface);
        let sides = surface.source().pair();
        let pixels = surface.source().area();
        let probes = most_probes.min((MOST_POSITIONS / forward.effort()) as u64).clamp(1, pixels);

        // One pixel is drawn from each equal run of them. A regular grid could fall in step with a skew.
        let probe = |number: u64| {
            let [start, end] = [number, number + 1].map(|edge| edge * pixels / probes);
            let index = start + scramble(number) % (end - start);
            [index % u64::from(sides[0]), index / u64::from(sides[0])].map(|part| part as u32)
        };
        let batches = threads::map(0..probes.div_ceil(BATCH) as usize, |batch| {
            let first = batch as u64 * BATCH;
            let numbers = first..probes.min(first + BATCH);
            Self::of_batch(&forward, sides, numbers.map(probe))
        });
        // Adding up in order gives the same bits on any number of threads.
        let mut survey = batches.into_iter().fold(Self::default(), Self::merge);
        survey.tally.lost = survey.tally.lost * pixels / probes;
        survey
    }

    fn of_batch(
        forward: &Forward,
        [width, height]: [u32; 2],
        probes: impl Iterator<Item = [u32; 2]>,
    ) -> Self {
        let pixels: Vec<[u32; 2]> =
            probes.flat_map(|[x, y]| PROBE.map(|[dx, dy]| [x + dx, y + dy])).collect();
        let start_of = |tag: u32| pixels[tag as usize].map(f64::from);
        let inside = (0..).zip(&pixels).filter(|&(_, &[x, y])| x < width && y < height);
        let landed =
            forward.follow(inside.map(|(tag, _)| Landed { at: start_of(tag), tag }).collect());

        let mut survey = Self::default();
        let mut totals = vec![Copies::default(); pixels.len()];
        for &Landed { at: [x, y], tag } in &landed {
            let copies = &mut totals[tag as usize];
            copies.sum_x += x;
            copies.sum_y += y;
            copies.count += 1.0;
        }
        // Every third pixel is a probed one, and the two after it are its neighbours.
        let probed = landed.iter().filter(|copy| copy.tag.is_multiple_of(3));
        survey.tally.add_moves(probed.map(|copy| [start_of(copy.tag), copy.at]));

        for &[pixel, right, below] in totals.as_chunks().0 {
            let Some(from) = pixel.centre() else {
                survey.tally.lost += 1;
                continue;
            };
            for (gaps, neighbour) in survey.gaps.iter_mut().zip([right, below]) {
                if let Some(to) = neighbour.centre() {
                    let x = to.x - from.x;
                    let y = to.y - from.y;
                    gaps.add(Gaps { count: 1.0, sum: [x, y], squares: x * x + y * y });
                }
            }
        }
        survey
    }

    fn merge(mut self, other: Self) -> Self {
        for (gaps, more) in self.gaps.iter_mut().zip(other.gaps) {
            gaps.add(more);
        }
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
pub(super) fn scramble(number: u64) -> u64 {
    // Any odd multiplier with well-mixed bits would do. This one is 2^64 over the golden ratio.
    const MIXER: u64 = 0x9e37_79b9_7f4a_7c15;
    (0..3).fold(number + 1, |bits, _| (bits ^ bits >> 29).wrapping_mul(MIXER)) >> 32
}
