//! Paints a part of a chain's canvas, tile by tile.

use super::fetch::{Fetch, prefetch};
use super::source::Source;
use crate::engine::blend::patch::Row;
use crate::engine::chain::link::Spot;
use crate::engine::chain::{Borders, Chain};
use crate::engine::trace::batch::{BATCH, Batch};
use crate::engine::trace::tracer::Tracer;
use crate::geometry::Axis;
use crate::pixels::Mix;

/// Columns and rows of a tile. One row of it must read little enough of the source to stay in
/// cache for the next, yet write enough in sequence for the processor to fetch ahead.
pub(super) const TILE: [u32; 2] = [1024, 128];

/// Fills `rows`, which lie one under another.
pub(super) fn paint_chain(
    source: &Source,
    chain: &Chain,
    tracer: Option<&Tracer>,
    rows: &mut [Row],
) {
    let widest = rows.iter().map(|row| row.columns.len()).fold(0, usize::max);
    let background = &source.background_row(widest as u32);
    source.with_fetch(&mut |fetch| {
        let batch = Batch::default();
        let spots = Vec::new();
        let mut painter = Painter { source, chain, tracer, fetch, background, batch, spots };
        for strip in rows.chunks_mut(TILE[1] as usize) {
            painter.paint_strip(strip);
        }
    });
}

struct Painter<'a> {
    source: &'a Source<'a>,
    chain: &'a Chain,
    tracer: Option<&'a Tracer>,
    fetch: &'a dyn Fetch,
    /// A whole row of the background.
    background: &'a [u8],
    batch: Batch,
    spots: Vec<Spot>,
}

impl Painter<'_> {
    fn paint_strip(&mut self, rows: &mut [Row]) {
        let pixel_bytes = self.source.layout.bytes_per_pixel();
        let mut borders = Vec::with_capacity(rows.len());
        for row in rows.iter_mut() {
            let own = self.chain.borders(row.y, self.tracer.is_some()).clamped(row.columns.clone());
            for outside in [row.columns.start..own.start, own.end..row.columns.end] {
                let pixels = row.part(outside, pixel_bytes);
                pixels.copy_from_slice(&self.background[..pixels.len()]);
            }
            borders.push(own);
        }

        let left = borders.iter().map(|row| row.start).fold(u32::MAX, u32::min);
        let right = borders.iter().map(|row| row.end).fold(0, u32::max);
        for tile in (left..right).step_by(TILE[0] as usize) {
            let in_tile =
                |row: Borders| row.clamped(tile..tile + TILE[0]).clamped(row.start..row.end);
            for number in 0..rows.len() {
                if let Some(below) = rows.get_mut(number + 1) {
                    let Borders { start, end, .. } = in_tile(borders[number + 1]);
                    let cache_lines = below.part(start..end, pixel_bytes).as_chunks::<64>().0;
                    for line in cache_lines.iter().take(8) {
                        prefetch(line);
                    }
                }
                self.paint_row(&mut rows[number], in_tile(borders[number]));
            }
        }
    }

    fn paint_row(&mut self, row: &mut Row, borders: Borders) {
        let pixel_bytes = self.source.layout.bytes_per_pixel();
        self.paint_fringe([borders.start, row.y], row.part(borders.left_fringe(), pixel_bytes));
        if let Some(tracer) = self.tracer
            && !borders.core().is_empty()
        {
            self.paint_core(
                tracer,
                [borders.core_start, row.y],
                row.part(borders.core(), pixel_bytes),
            );
        }
        self.paint_fringe([borders.core_end, row.y], row.part(borders.right_fringe(), pixel_bytes));
    }

    fn paint_core(&mut self, tracer: &Tracer, [left, y]: [u32; 2], run: &mut [u8]) {
        if let Some(runs) = &tracer.runs {
            return self.fetch.runs(tracer, runs, [left, y], run);
        }
        let pixel_bytes = self.source.layout.bytes_per_pixel();
        for (x, pixels) in (left..).step_by(BATCH).zip(run.chunks_mut(BATCH * pixel_bytes)) {
            let lookup = tracer.trace([x, y], pixels.len() / pixel_bytes, &mut self.batch);
            self.fetch.gather(&lookup, tracer.ahead, pixels);
        }
    }

    /// Takes each pixel through every link, where any of them may turn out to be background.
    fn paint_fringe(&mut self, [left, y]: [u32; 2], run: &mut [u8]) {
        let chain = self.chain;
        let pixel_bytes = self.source.layout.bytes_per_pixel();
        if run.is_empty() {
            return;
        }
        chain.trace(
            Axis::Horizontal,
            y,
            left..left + (run.len() / pixel_bytes) as u32,
            &mut self.spots,
        );
        self.fetch.spots(&self.spots, chain.source().width(), self.background, run);

        let pixels = run.chunks_exact_mut(pixel_bytes).zip(&self.spots);
        for (pixel, &Spot { at: [x, y], cover }) in pixels.filter(|(_, spot)| spot.is_partial()) {
            let mut mix = Mix::default();
            mix.add(self.source.picture.pixel(x as u32, y as u32), cover.into());
            mix.add(self.source.background, (Spot::FULL - cover).into());
            self.source.layout.write(mix.mean(), pixel);
        }
    }
}
