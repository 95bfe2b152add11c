//! Paints bands of a view: in strips across the threads, and in tiles within a strip.

use super::batch::{BATCH, Batch, together};
use super::fetch::{Converter, Fetch, prefetch};
use super::ladder::{Ladder, Shortcut};
use super::source::Source;
use super::view::{Row, View};
use crate::engine::chain::link::Spot;
use crate::engine::chain::surface::{BLOCK, Finish};
use crate::geometry::Axis;
use crate::pixels::{Layout, Mix, Palette, Rows};
use crate::threads;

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
        self.run(band, |pixel: [u8; S]| {
            let mut wide = [u8::MAX; D];
            wide[..S].copy_from_slice(&pixel);
            wide
        });
    }

    fn look_up<const D: usize>(self, palette: &Palette, band: &mut [u8]) {
        let table = palette.table::<D>(self.source.layout);
        self.run(band, |[index]: [u8; 1]| table[usize::from(index)]);
    }

    fn run<const S: usize, const D: usize>(
        self,
        band: &mut [u8],
        convert: impl Fn([u8; S]) -> [u8; D] + Sync,
    ) {
        self.run_with(
            &Converter { pixels: self.source.picture.bytes().as_chunks().0, convert },
            band,
        );
    }

    fn run_with(self, fetch: &dyn Fetch, band: &mut [u8]) {
        let Self { source, view, first_row } = self;
        let pixel_bytes = source.layout.bytes_per_pixel();
        let row_bytes = view.size().width() as usize * pixel_bytes;
        let mut background = vec![0; row_bytes];
        source.clear(&mut background);

        // A short band is still shared among the threads.
        let rows = (band.len() / row_bytes).div_ceil(threads::count()).clamp(8, TILE[1] as usize);
        threads::for_each(band.chunks_mut(row_bytes * rows).enumerate(), |(index, strip)| {
            let (background, batch) = (&background[..], Batch::default());
            let mut painter =
                Painter { source, view, fetch, pixel_bytes, background, batch, spots: Vec::new() };
            painter.paint_strip(first_row + (index * rows) as u32, strip);
        });
    }
}

/// One thread's share of a band.
struct Painter<'a> {
    source: &'a Source<'a>,
    view: &'a View,
    fetch: &'a dyn Fetch,
    pixel_bytes: usize,
    /// A whole row of it.
    background: &'a [u8],
    batch: Batch,
    spots: Vec<Spot>,
}

impl Painter<'_> {
    fn paint_strip(&mut self, top: u32, strip: &mut [u8]) {
        let (left, size) = (self.view.window.origin[0], self.pixel_bytes);
        let bytes = |start: u32, end: u32| start as usize * size..end as usize * size;
        let (width, mut rows) = (self.view.size().width(), Vec::with_capacity(TILE[1] as usize));
        for (number, pixels) in (top..).zip(strip.chunks_exact_mut(self.background.len())) {
            let row @ Row { edges: [start, .., end], .. } = self.view.row(number);
            for outside in [bytes(0, start), bytes(end, width)] {
                pixels[outside.clone()].copy_from_slice(&self.background[outside]);
            }
            rows.push((row, pixels));
        }
        for tile in (0..width).step_by(TILE[0] as usize) {
            let in_tile =
                |row: &Row| row.edges.map(|edge| edge.clamp(tile, width.min(tile + TILE[0])));
            for number in 0..rows.len() {
                if let Some((below, pixels)) = rows.get(number + 1) {
                    let [start, .., end] = in_tile(below);
                    pixels[bytes(start, end)].as_chunks::<64>().0.iter().take(8).for_each(prefetch);
                }
                let (row, pixels) = &mut rows[number];
                let ([start, first, last, end], at) =
                    (in_tile(row), |x: u32| [x.wrapping_add_signed(left), row.y]);
                self.paint_fringe(at(start), &mut pixels[bytes(start, first)]);
                if let Some(ladder) = self.view.ladder.as_ref().filter(|_| first < last) {
                    self.paint_core(ladder, at(first), &mut pixels[bytes(first, last)]);
                }
                self.paint_fringe(at(last), &mut pixels[bytes(last, end)]);
            }
        }
    }

    fn paint_core(&mut self, ladder: &Ladder, [left, y]: [u32; 2], run: &mut [u8]) {
        let (size, finish) = (self.pixel_bytes, self.view.surface.finish);
        match &ladder.shortcut {
            Some(Shortcut::Stairs(stairs, foot)) => {
                let (_, at) = together(ladder.rungs(), [left, y]);
                return self.fetch.treads(stairs, foot, at, ladder.ahead, run);
            }
            Some(Shortcut::Runs(runs)) => return self.fetch.runs(ladder, runs, [left, y], run),
            Some(Shortcut::HeadStart(_)) | None => {}
        }
        let count = BATCH / finish.zoom() as usize;
        for (x, pixels) in (left..).step_by(count).zip(run.chunks_mut(count * size)) {
            match finish {
                Finish::Keep => self.fetch.gather(
                    &ladder.descend([x, y], pixels.len() / size, &mut self.batch),
                    ladder.ahead,
                    pixels,
                ),
                Finish::Average => self.average_core(ladder, [x, y], pixels),
            }
        }
    }

    /// Opaque 8-bit pixels are averaged by plain sums, which give just what a [`Mix`] would.
    fn average_core(&mut self, ladder: &Ladder, [left, y]: [u32; 2], pixels: &mut [u8]) {
        const SAMPLES: u16 = (BLOCK * BLOCK) as u16;
        let (layout, count) = (self.source.layout, pixels.len() / self.pixel_bytes);
        let sums = &mut [[0; 4]; BATCH / BLOCK as usize][..count];
        for line in self.view.surface.lines_of(y).filter(|_| !layout.deep) {
            let descent =
                ladder.descend([left * BLOCK, line], count * BLOCK as usize, &mut self.batch);
            self.fetch.add_up(&descent, ladder.ahead, sums);
        }
        let is_opaque = |sum: &[u16; 4]| {
            !layout.alpha || sum[layout.channels() - 1] == SAMPLES * u16::from(u8::MAX)
        };
        if layout.deep || !sums.iter().all(is_opaque) {
            return self.paint_averaged([left, y], pixels);
        }
        for (pixel, sum) in pixels.chunks_exact_mut(self.pixel_bytes).zip(sums) {
            pixel
                .iter_mut()
                .zip(sum)
                .for_each(|(level, sum)| *level = ((*sum + SAMPLES / 2) / SAMPLES) as u8);
        }
    }

    /// Takes each pixel through every link, where any of them may turn out to be background.
    fn paint_fringe(&mut self, at: [u32; 2], run: &mut [u8]) {
        match self.view.surface.finish {
            _ if run.is_empty() => {}
            Finish::Keep => self.paint_traced(at, run),
            Finish::Average => self.paint_averaged(at, run),
        }
    }

    fn paint_traced(&mut self, [left, y]: [u32; 2], run: &mut [u8]) {
        let (chain, size) = (&self.view.surface.chain, self.pixel_bytes);
        chain.trace(Axis::Horizontal, y, left..left + (run.len() / size) as u32, &mut self.spots);
        self.fetch.spots(&self.spots, chain.source().width(), self.background, run);
        for (pixel, &spot) in
            run.chunks_exact_mut(size).zip(&self.spots).filter(|(_, spot)| spot.is_partial())
        {
            let mut mix = Mix::default();
            self.source.add(&mut mix, spot);
            self.source.layout.write(mix.mean(), pixel);
        }
    }

    fn paint_averaged(&mut self, [left, y]: [u32; 2], run: &mut [u8]) {
        let (surface, count) = (&self.view.surface, run.len() / self.pixel_bytes);
        let mut mixes: Vec<Mix> = (0..count).map(|_| Mix::default()).collect();
        // Blocks at the right and bottom edges may be short.
        let right = surface.chain.canvas().width().min((left + count as u32) * BLOCK);
        for line in surface.lines_of(y) {
            surface.chain.trace(Axis::Horizontal, line, left * BLOCK..right, &mut self.spots);
            for (mix, spots) in mixes.iter_mut().zip(self.spots.chunks(BLOCK as usize)) {
                spots.iter().for_each(|&spot| self.source.add(mix, spot));
            }
        }
        for (pixel, mix) in run.chunks_exact_mut(self.pixel_bytes).zip(&mixes) {
            self.source.layout.write(mix.mean(), pixel);
        }
    }
}
