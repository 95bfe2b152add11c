//! Paints bands of a rendering: in strips across the threads, and in tiles within a strip.

use rayon::prelude::*;

use super::link::Spot;
use super::render::{BLOCK, Finish, Rendering};
use crate::geometry::Axis;
use crate::pixels::{Mix, Rows};

/// Columns and rows of a tile. One row of it must read little enough of the source to stay in
/// cache for the next, yet write enough in sequence for the processor to fetch ahead.
const TILE: [u32; 2] = [1024, 128];

/// Fills a band, from source pixels of `S` bytes into pixels of `D` bytes.
pub(super) fn fill_band<const S: usize, const D: usize>(
    rendering: &Rendering,
    first_row: u32,
    band: &mut [u8],
) {
    let source = rendering.picture.bytes().as_chunks::<S>().0;
    let mut background = [0; D];
    rendering.layout.write(rendering.background, &mut background);

    // A short band is still shared among the threads.
    let rows = band.len() / rendering.row_bytes();
    let strip_rows = rows.div_ceil(rayon::current_num_threads()).clamp(8, TILE[1] as usize);
    let strip_pixels = rendering.size().width() as usize * strip_rows;
    band.as_chunks_mut().0.par_chunks_mut(strip_pixels).enumerate().for_each(|(index, strip)| {
        let top = rendering.view.top + first_row + (index * strip_rows) as u32;
        Painter { rendering, source, background, spots: Vec::new() }.paint_strip(top, strip);
    });
}

/// One thread's work on a [`Rendering`].
struct Painter<'a, const S: usize, const D: usize> {
    rendering: &'a Rendering<'a>,
    source: &'a [[u8; S]],
    background: [u8; D],
    spots: Vec<Spot>,
}

impl<const S: usize, const D: usize> Painter<'_, S, D> {
    fn paint_strip(&mut self, top: u32, strip: &mut [[u8; D]]) {
        let view = self.rendering.view;
        let in_row = |column: u32| (column - view.left) as usize;
        let mut rows = Vec::with_capacity(TILE[1] as usize);
        for (y, row) in (top..).zip(strip.chunks_exact_mut(view.size.width() as usize)) {
            let span = self.rendering.span(y);
            row[..in_row(span.start)].fill(self.background);
            row[in_row(span.end)..].fill(self.background);
            rows.push((y, span, row));
        }
        for left in (view.left..=view.last()[0]).step_by(TILE[0] as usize) {
            for (y, span, row) in &mut rows {
                let (start, end) = (span.start.max(left), span.end.min(left + TILE[0]));
                if start < end {
                    self.paint_run([start, *y], &mut row[in_row(start)..in_row(end)]);
                }
            }
        }
    }

    fn paint_run(&mut self, [left, y]: [u32; 2], run: &mut [[u8; D]]) {
        let Some(ladder) = &self.rendering.ladder else {
            return match self.rendering.finish {
                Finish::Keep => self.paint_traced([left, y], run),
                Finish::Average => self.paint_averaged([left, y], run),
            };
        };
        let core = self.rendering.chain.core(y);
        let [start, end] =
            [core.start, core.end].map(|column| column.clamp(left, left + run.len() as u32));
        let (before, rest) = run.split_at_mut((start - left) as usize);
        let (core, after) = rest.split_at_mut((end - start) as usize);
        self.paint_traced([left, y], before);
        if !core.is_empty() {
            let source = self.source;
            ladder.walk([start, y], core, move |index| widen(source[index]));
        }
        self.paint_traced([end, y], after);
    }

    fn paint_traced(&mut self, [left, y]: [u32; 2], run: &mut [[u8; D]]) {
        let Rendering { chain, layout, .. } = self.rendering;
        chain.trace(Axis::Horizontal, y, left..left + run.len() as u32, &mut self.spots);
        let width = chain.source().width() as usize;
        for (pixel, &spot) in run.iter_mut().zip(&self.spots) {
            match spot.cover {
                0 => *pixel = self.background,
                Spot::FULL => {
                    *pixel = widen(self.source[spot.at[1] as usize * width + spot.at[0] as usize])
                }
                _ => {
                    let mut mix = Mix::default();
                    self.rendering.add(&mut mix, spot);
                    layout.write(mix.mean(), pixel);
                }
            }
        }
    }

    fn paint_averaged(&mut self, [left, y]: [u32; 2], run: &mut [[u8; D]]) {
        let Rendering { chain, layout, .. } = self.rendering;
        let [width, height] = chain.canvas().pair();
        let mut mixes: Vec<Mix> = run.iter().map(|_| Mix::default()).collect();
        // Blocks at the right and bottom edges may be short.
        let columns = left * BLOCK..width.min((left + run.len() as u32) * BLOCK);
        for line in y * BLOCK..height.min((y + 1) * BLOCK) {
            chain.trace(Axis::Horizontal, line, columns.clone(), &mut self.spots);
            for (mix, spots) in mixes.iter_mut().zip(self.spots.chunks(BLOCK as usize)) {
                spots.iter().for_each(|&spot| self.rendering.add(mix, spot));
            }
        }
        for (pixel, mix) in run.iter_mut().zip(&mixes) {
            layout.write(mix.mean(), pixel);
        }
    }
}

/// Copies a pixel, and makes it opaque if it gains an opacity channel.
fn widen<const S: usize, const D: usize>(pixel: [u8; S]) -> [u8; D] {
    let mut wide = [u8::MAX; D];
    wide[..S].copy_from_slice(&pixel);
    wide
}
