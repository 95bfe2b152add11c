//! A resize that blends pixels, done one tile at a time.

use std::ops::Range;

use super::levels::{self, Rounding};
use super::taps::Taps;
use crate::geometry::{Matrix, Rect, Size};
use crate::pixels::{Colour, Layout};

/// The share of its difference from each neighbour that sharpening adds to a pixel.
const SHARPENING: f32 = 1.0 / 8.0;
/// Every pixel is summed as if it had this many channels, and the next one writes over the excess.
const LANES: usize = 4;

/// A weighted mean along each axis.
#[derive(Clone)]
pub(crate) struct Resample {
    pub(crate) taps: [Taps; 2],
    rounding: Rounding,
    /// Along each axis. Pixels beyond the edges repeat the outermost.
    sharpening: [f32; 2],
}

impl Resample {
    pub fn new(taps: [Taps; 2], rounding: Rounding) -> Self {
        Self { taps, rounding, sharpening: [0.0; 2] }
    }

    /// The same, sharpened along each axis that shrinks.
    pub fn sharpened(self) -> Self {
        let sharpening =
            self.taps.each_ref().map(|taps| SHARPENING * f32::from(taps.outputs() < taps.inputs()));
        Self { sharpening, ..self }
    }

    pub fn input(&self) -> Size {
        Size::of(self.taps.each_ref().map(Taps::inputs))
    }

    pub fn output(&self) -> Size {
        Size::of(self.taps.each_ref().map(Taps::outputs))
    }

    pub fn linear(&self) -> Matrix {
        Matrix::scale([0, 1].map(|axis| self.output().sides()[axis] / self.input().sides()[axis]))
    }

    /// How many of its neighbours on either side a mean is sharpened against.
    pub fn border(&self) -> [u32; 2] {
        self.sharpening.map(|share| u32::from(share > 0.0))
    }

    /// The part of the input that `tile` of the output is made from.
    pub fn input_for(&self, tile: Rect) -> Rect {
        Rect::of([0, 1].map(|axis| {
            let (Range { start, end }, taps) = (tile.range(axis), &self.taps[axis]);
            let border = self.border()[axis];
            taps.sources(start.saturating_sub(border)..taps.outputs().min(end + border))
        }))
    }

    /// Fills `rows` with `tile`, from the pixels of [`input_for`](Self::input_for) it.
    pub fn apply<'a>(
        &self,
        tile: Rect,
        (layout, hidden): (Layout, Colour),
        input: &[u8],
        rows: impl Iterator<Item = &'a mut [u8]>,
    ) {
        let (means, stride) = self.means(tile, layout, input);
        let (channels, [across, down]) = (layout.channels(), self.sharpening);
        let count = tile.size.width() as usize * channels;
        let [beside, above] =
            [self.border()[0] as usize * channels, self.border()[1] as usize * stride];
        let mut levels = vec![0.0; count];
        for (number, pixels) in rows.enumerate() {
            let middle = number * stride + above + beside;
            let [own, left, right, up, below] =
                [middle, middle - beside, middle + beside, middle - above, middle + above]
                    .map(|start| &means[start..][..count]);
            for (index, level) in levels[..count].iter_mut().enumerate() {
                let twice = 2.0 * own[index];
                *level = own[index]
                    + across * (twice - left[index] - right[index])
                    + down * (twice - up[index] - below[index]);
            }
            levels::store(layout, self.rounding, hidden, &mut levels, pixels);
        }
    }

    /// The weighted means of `tile` and its border, and the length of a row of them.
    fn means(&self, tile: Rect, layout: Layout, input: &[u8]) -> (Vec<f32>, usize) {
        let (area, channels, [across, down]) =
            (self.input_for(tile), layout.channels(), &self.taps);
        let [columns, rows] = [0, 1].map(|axis| {
            let (Range { start, end }, border) = (tile.range(axis), self.border()[axis]);
            let last = self.taps[axis].outputs() - 1;
            Vec::from_iter((start..end + 2 * border).map(|at| at.saturating_sub(border).min(last)))
        });
        let columns = columns.into_iter().map(|column| across.of(column));
        let columns: Vec<(usize, &[f32])> = columns
            .map(|(sources, weights)| ((sources.start - area.left) as usize * channels, weights))
            .collect();

        let (width, stride) = (area.size.width() as usize, columns.len() * channels + LANES);
        let mut means = vec![0.0; rows.len() * stride];
        let mut sums = vec![0.0; (width + across.longest()) * channels + LANES];
        let mut line = vec![0.0; width * channels];
        let row_bytes = width * layout.bytes_per_pixel();
        for (&row, means) in rows.iter().zip(means.chunks_exact_mut(stride)) {
            let (sources, weights) = down.of(row);
            sums.fill(0.0);
            for (source, &weight) in sources.zip(weights) {
                let pixels = &input[(source - area.top) as usize * row_bytes..][..row_bytes];
                if layout.alpha || layout.deep {
                    levels::load(layout, pixels, &mut line);
                    sums.iter_mut().zip(&line).for_each(|(sum, level)| *sum += weight * level);
                } else {
                    let levels = pixels.iter().map(|&byte| f32::from(byte));
                    sums.iter_mut().zip(levels).for_each(|(sum, level)| *sum += weight * level);
                }
            }
            for (number, &(start, weights)) in columns.iter().enumerate() {
                let mut mean = [0.0; LANES];
                for (tap, weight) in weights.iter().enumerate() {
                    let levels = &sums[start + tap * channels..][..LANES];
                    (0..LANES).for_each(|lane| mean[lane] += weight * levels[lane]);
                }
                means[number * channels..][..LANES].copy_from_slice(&mean);
            }
        }
        (means, stride)
    }
}
