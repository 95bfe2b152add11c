//! Paints a part of a chain's canvas, tile by tile.

use super::fetch::{Fetch, prefetch};
use super::source::Source;
use crate::engine::blend::patch::Row;
use crate::engine::chain::Chain;
use crate::engine::chain::link::Spot;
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
    /// A whole row of it.
    background: &'a [u8],
    batch: Batch,
    spots: Vec<Spot>,
}

impl Painter<'_> {
    fn paint_strip(&mut self, rows: &mut [Row]) {
        let size = self.source.layout.bytes_per_pixel();
        let borders: Vec<_> = rows
            .iter()
            .map(|row| {
                let borders = self.chain.borders(row.y, self.tracer.is_some());
                borders.map(|column| column.clamp(row.columns.start, row.columns.end))
            })
            .collect();
        for (row, &[start, .., end]) in rows.iter_mut().zip(&borders) {
            for outside in [row.columns.start..start, end..row.columns.end] {
                let pixels = row.part(outside, size);
                pixels.copy_from_slice(&self.background[..pixels.len()]);
            }
        }
        let left = borders.iter().map(|&[start, ..]| start).fold(u32::MAX, u32::min);
        let right = borders.iter().map(|&[.., end]| end).fold(0, u32::max);
        for tile in (left..right).step_by(TILE[0] as usize) {
            let in_tile = |number: usize| {
                let [start, .., end] = borders[number];
                borders[number].map(|column| column.clamp(tile, tile + TILE[0]).clamp(start, end))
            };
            for number in 0..rows.len() {
                if let Some(below) = rows.get_mut(number + 1) {
                    let [start, .., end] = in_tile(number + 1);
                    let lines = below.part(start..end, size).as_chunks::<64>().0;
                    lines.iter().take(8).for_each(prefetch);
                }
                self.paint_row(&mut rows[number], in_tile(number));
            }
        }
    }

    fn paint_row(&mut self, row: &mut Row, [start, first, last, end]: [u32; 4]) {
        let size = self.source.layout.bytes_per_pixel();
        self.paint_fringe([start, row.y], row.part(start..first, size));
        if let Some(tracer) = self.tracer.filter(|_| first < last) {
            self.paint_core(tracer, [first, row.y], row.part(first..last, size));
        }
        self.paint_fringe([last, row.y], row.part(last..end, size));
    }

    fn paint_core(&mut self, tracer: &Tracer, [left, y]: [u32; 2], run: &mut [u8]) {
        if let Some(runs) = &tracer.runs {
            return self.fetch.runs(tracer, runs, [left, y], run);
        }
        let size = self.source.layout.bytes_per_pixel();
        for (x, pixels) in (left..).step_by(BATCH).zip(run.chunks_mut(BATCH * size)) {
            let lookup = tracer.trace([x, y], pixels.len() / size, &mut self.batch);
            self.fetch.gather(&lookup, tracer.ahead, pixels);
        }
    }

    /// Takes each pixel through every link, where any of them may turn out to be background.
    fn paint_fringe(&mut self, [left, y]: [u32; 2], run: &mut [u8]) {
        let chain = self.chain;
        let size = self.source.layout.bytes_per_pixel();
        if run.is_empty() {
            return;
        }
        chain.trace(Axis::Horizontal, y, left..left + (run.len() / size) as u32, &mut self.spots);
        self.fetch.spots(&self.spots, chain.source().width(), self.background, run);
        let pixels = run.chunks_exact_mut(size).zip(&self.spots);
        for (pixel, &Spot { at: [x, y], cover }) in pixels.filter(|(_, spot)| spot.is_partial()) {
            let mut mix = Mix::default();
            mix.add(self.source.picture.pixel(x as u32, y as u32), cover.into());
            mix.add(self.source.background, (Spot::FULL - cover).into());
            self.source.layout.write(mix.mean(), pixel);
        }
    }
}
