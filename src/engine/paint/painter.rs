//! Paints a part of a chain's canvas, tile by tile.

use super::batch::{BATCH, Batch};
use super::fetch::{Fetch, prefetch};
use super::source::Source;
use super::tracer::Tracer;
use crate::engine::chain::Chain;
use crate::engine::chain::link::Spot;
use crate::geometry::{Axis, Rect};
use crate::pixels::Mix;

/// Columns and rows of a tile. One row of it must read little enough of the source to stay in
/// cache for the next, yet write enough in sequence for the processor to fetch ahead.
pub(super) const TILE: [u32; 2] = [1024, 128];

/// Fills each of `rows` with a row of `part`.
pub(super) fn paint_chain(
    source: &Source,
    (chain, tracer): (&Chain, Option<&Tracer>),
    part: Rect,
    rows: &mut [&mut [u8]],
) {
    source.with_fetch(&mut |fetch| {
        let background = &source.background_row(part.size.width());
        let (pixel_bytes, batch) = (source.layout.bytes_per_pixel(), Batch::default());
        let spots = Vec::new();
        let mut painter =
            Painter { source, chain, tracer, fetch, pixel_bytes, background, batch, spots };
        for (strip, rows) in
            part.tiles([u32::MAX / 2, TILE[1]]).zip(rows.chunks_mut(TILE[1] as usize))
        {
            painter.paint_strip(strip, rows);
        }
    });
}

struct Painter<'a> {
    source: &'a Source<'a>,
    chain: &'a Chain,
    tracer: Option<&'a Tracer>,
    fetch: &'a dyn Fetch,
    pixel_bytes: usize,
    /// A whole row of it.
    background: &'a [u8],
    batch: Batch,
    spots: Vec<Spot>,
}

impl Painter<'_> {
    /// The columns of `strip` at which background gives way to the picture's fringe, that to its
    /// core, that to fringe, and that to background again.
    fn edges(&self, strip: Rect, y: u32) -> [u32; 4] {
        let span = self.chain.span(Axis::Horizontal, y);
        let core = if self.tracer.is_some() { self.chain.core(y) } else { 0..0 };
        let [first, last] = [core.start, core.end].map(|column| column.clamp(span.start, span.end));
        [span.start, first, last.max(first), span.end]
            .map(|column| column.saturating_sub(strip.left).min(strip.size.width()))
    }

    fn paint_strip(&mut self, strip: Rect, rows: &mut [&mut [u8]]) {
        let (width, size) = (strip.size.width(), self.pixel_bytes);
        let bytes = |start: u32, end: u32| start as usize * size..end as usize * size;
        let edges: Vec<[u32; 4]> = strip.range(1).map(|y| self.edges(strip, y)).collect();
        for (pixels, &[start, .., end]) in rows.iter_mut().zip(&edges) {
            for outside in [bytes(0, start), bytes(end, width)] {
                pixels[outside.clone()].copy_from_slice(&self.background[outside]);
            }
        }
        for tile in (0..width).step_by(TILE[0] as usize) {
            let in_tile =
                |row: usize| edges[row].map(|edge| edge.clamp(tile, width.min(tile + TILE[0])));
            for (number, y) in strip.range(1).enumerate() {
                if let Some(below) = rows.get(number + 1) {
                    let [start, .., end] = in_tile(number + 1);
                    below[bytes(start, end)].as_chunks::<64>().0.iter().take(8).for_each(prefetch);
                }
                let ([start, first, last, end], pixels) = (in_tile(number), &mut *rows[number]);
                let at = |x: u32| [strip.left + x, y];
                self.paint_fringe(at(start), &mut pixels[bytes(start, first)]);
                if let Some(tracer) = self.tracer.filter(|_| first < last) {
                    self.paint_core(tracer, at(first), &mut pixels[bytes(first, last)]);
                }
                self.paint_fringe(at(last), &mut pixels[bytes(last, end)]);
            }
        }
    }

    fn paint_core(&mut self, tracer: &Tracer, [left, y]: [u32; 2], run: &mut [u8]) {
        if let Some(runs) = &tracer.runs {
            return self.fetch.runs(tracer, runs, [left, y], run);
        }
        let size = self.pixel_bytes;
        for (x, pixels) in (left..).step_by(BATCH).zip(run.chunks_mut(BATCH * size)) {
            let lookup = tracer.trace([x, y], pixels.len() / size, &mut self.batch);
            self.fetch.gather(&lookup, tracer.ahead, pixels);
        }
    }

    /// Takes each pixel through every link, where any of them may turn out to be background.
    fn paint_fringe(&mut self, [left, y]: [u32; 2], run: &mut [u8]) {
        let (chain, size) = (self.chain, self.pixel_bytes);
        if run.is_empty() {
            return;
        }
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
}
