//! Paints bands of a view: in strips across the threads, and in tiles within a strip.

use rayon::prelude::*;

use super::link::Spot;
use super::source::Source;
use super::surface::{BLOCK, Finish};
use super::view::View;
use crate::geometry::Axis;
use crate::pixels::{Layout, Mix, Palette, Rows};

/// Columns and rows of a tile. One row of it must read little enough of the source to stay in
/// cache for the next, yet write enough in sequence for the processor to fetch ahead.
const TILE: [u32; 2] = [1024, 128];

/// Fills `band` with whole rows of `view`, from `first_row` down.
pub(crate) fn paint(source: &Source, view: &View, first_row: u32, band: &mut [u8]) {
    let job = Job { source, view, first_row };
    let sizes = [source.picture.layout(), source.layout].map(Layout::bytes_per_pixel);
    match (source.dropped_palette(), sizes) {
        (Some(palette), [_, 1]) => job.look_up::<1>(palette, band),
        (Some(palette), [_, 2]) => job.look_up::<2>(palette, band),
        (Some(palette), [_, 3]) => job.look_up::<3>(palette, band),
        (Some(palette), _) => job.look_up::<4>(palette, band),
        (None, [1, 1]) => job.copy::<1, 1>(band),
        (None, [1, 2]) => job.copy::<1, 2>(band),
        (None, [2, 2]) => job.copy::<2, 2>(band),
        (None, [2, 4]) => job.copy::<2, 4>(band),
        (None, [3, 3]) => job.copy::<3, 3>(band),
        (None, [3, 4]) => job.copy::<3, 4>(band),
        (None, [4, 4]) => job.copy::<4, 4>(band),
        (None, [6, 6]) => job.copy::<6, 6>(band),
        (None, [6, 8]) => job.copy::<6, 8>(band),
        (None, [8, 8]) => job.copy::<8, 8>(band),
        _ => unreachable!("the layouts differ by more than opacity: {sizes:?}"),
    }
}

#[derive(Clone, Copy)]
struct Job<'a> {
    source: &'a Source<'a>,
    view: &'a View,
    first_row: u32,
}

impl Job<'_> {
    /// From pixels of `S` bytes into pixels of `D` bytes. Added opacity is full.
    fn copy<const S: usize, const D: usize>(self, band: &mut [u8]) {
        let pixels = self.source.picture.bytes().as_chunks::<S>().0;
        self.run(band, move |index| {
            let mut wide = [u8::MAX; D];
            wide[..S].copy_from_slice(&pixels[index]);
            wide
        });
    }

    fn look_up<const D: usize>(self, palette: &Palette, band: &mut [u8]) {
        let (indices, table) =
            (self.source.picture.bytes(), &palette.table::<D>(self.source.layout));
        self.run(band, move |index| table[usize::from(indices[index])]);
    }

    fn run<const D: usize>(self, band: &mut [u8], fetch: impl Fn(usize) -> [u8; D] + Sync + Copy) {
        let Self { source, view, first_row } = self;
        let mut background = [0; D];
        source.clear(&mut background);

        // A short band is still shared among the threads.
        let (pixels, width) = (band.as_chunks_mut().0, view.size().width() as usize);
        let rows = (pixels.len() / width).div_ceil(rayon::current_num_threads());
        let rows = rows.clamp(8, TILE[1] as usize);
        pixels.par_chunks_mut(width * rows).enumerate().for_each(|(index, strip)| {
            let mut painter = Painter { source, view, fetch, background, spots: Vec::new() };
            painter.paint_strip(first_row + (index * rows) as u32, strip);
        });
    }
}

/// One thread's share of a band.
struct Painter<'a, F, const D: usize> {
    source: &'a Source<'a>,
    view: &'a View,
    /// The source pixel with this number, counted along the rows.
    fetch: F,
    background: [u8; D],
    spots: Vec<Spot>,
}

impl<F: Fn(usize) -> [u8; D] + Copy, const D: usize> Painter<'_, F, D> {
    fn paint_strip(&mut self, top: u32, strip: &mut [[u8; D]]) {
        let (width, origin) = (self.view.size().width(), self.view.window.origin[0]);
        let mut rows = Vec::with_capacity(TILE[1] as usize);
        for (number, row) in (top..).zip(strip.chunks_exact_mut(width as usize)) {
            let (y, span) = self.view.span(number);
            row[..span.start as usize].fill(self.background);
            row[span.end as usize..].fill(self.background);
            rows.push((y, span, row));
        }
        for left in (0..width).step_by(TILE[0] as usize) {
            for (y, span, row) in &mut rows {
                let (start, end) = (span.start.max(left), span.end.min(left + TILE[0]));
                if start < end {
                    let at = [start.wrapping_add_signed(origin), *y];
                    self.paint_run(at, &mut row[start as usize..end as usize]);
                }
            }
        }
    }

    fn paint_run(&mut self, [left, y]: [u32; 2], run: &mut [[u8; D]]) {
        let Some(ladder) = &self.view.ladder else {
            return match self.view.surface.finish {
                Finish::Keep => self.paint_traced([left, y], run),
                Finish::Average => self.paint_averaged([left, y], run),
            };
        };
        let core = self.view.surface.chain.core(y);
        let [start, end] =
            [core.start, core.end].map(|column| column.clamp(left, left + run.len() as u32));
        let (before, rest) = run.split_at_mut((start - left) as usize);
        let (core, after) = rest.split_at_mut((end - start) as usize);
        self.paint_traced([left, y], before);
        if !core.is_empty() {
            ladder.walk([start, y], core, self.fetch);
        }
        self.paint_traced([end, y], after);
    }

    fn paint_traced(&mut self, [left, y]: [u32; 2], run: &mut [[u8; D]]) {
        let chain = &self.view.surface.chain;
        chain.trace(Axis::Horizontal, y, left..left + run.len() as u32, &mut self.spots);
        let width = chain.source().width() as usize;
        for (pixel, &spot) in run.iter_mut().zip(&self.spots) {
            match spot.cover {
                0 => *pixel = self.background,
                Spot::FULL => {
                    *pixel = (self.fetch)(spot.at[1] as usize * width + spot.at[0] as usize)
                }
                _ => {
                    let mut mix = Mix::default();
                    self.source.add(&mut mix, spot);
                    self.source.layout.write(mix.mean(), pixel);
                }
            }
        }
    }

    fn paint_averaged(&mut self, [left, y]: [u32; 2], run: &mut [[u8; D]]) {
        let surface = &self.view.surface;
        let mut mixes: Vec<Mix> = run.iter().map(|_| Mix::default()).collect();
        // Blocks at the right and bottom edges may be short.
        let right = surface.chain.canvas().width().min((left + run.len() as u32) * BLOCK);
        for line in surface.lines_of(y) {
            surface.chain.trace(Axis::Horizontal, line, left * BLOCK..right, &mut self.spots);
            for (mix, spots) in mixes.iter_mut().zip(self.spots.chunks(BLOCK as usize)) {
                spots.iter().for_each(|&spot| self.source.add(mix, spot));
            }
        }
        for (pixel, mix) in run.iter_mut().zip(&mixes) {
            self.source.layout.write(mix.mean(), pixel);
        }
    }
}
