//! Paints a part of what a run of passes leaves, and holds no more than a tile of any canvas on the way.

use super::painter::{TILE, paint_chain};
use super::source::Source;
use super::tracer::Tracer;
use crate::engine::blend::resample::Resample;
use crate::engine::chain::Chain;
use crate::engine::chain::link::Spot;
use crate::engine::chain::surface::Pass;
use crate::geometry::{Axis, Rect, Window};
use crate::pixels::{Colour, Picture};
use crate::threads;

/// The least columns and rows of a blended tile. Its border is worked out twice.
const LEAST_TILE: [u32; 2] = [32, 16];
/// The most pixels of an earlier pass that are painted for one tile.
const MOST_BORROWED: u64 = 1 << 20;

/// One or more passes, and what the first begins with.
#[derive(Clone, Copy)]
pub(super) struct Passes<'a> {
    pub source: &'a Source<'a>,
    pub passes: &'a [Pass],
    /// That of the first pass.
    pub tracer: Option<&'a Tracer>,
}

impl Passes<'_> {
    /// Fills `pixels` with `window`, on all threads. What lies off the canvas is background.
    pub fn paint(self, window: Window, pixels: &mut [u8]) {
        let size = self.source.layout.bytes_per_pixel();
        let on_canvas = window.on(self.passes[self.passes.len() - 1].output());
        if on_canvas.map(Window::from) != Some(window) {
            self.source.clear(pixels);
        }
        let Some(part) = on_canvas else { return };
        let [left, top] = window.origin.map(|edge| edge.min(0).unsigned_abs() as usize);
        let rows = pixels.chunks_exact_mut(window.size.width() as usize * size).skip(top);
        let rows = rows.map(|row| &mut row[left * size..][..part.size.width() as usize * size]);
        let mut rows: Vec<&mut [u8]> = rows.take(part.size.height() as usize).collect();

        // A short band is still shared among the threads.
        let height = rows.len().div_ceil(threads::count()).clamp(8, TILE[1] as usize);
        let strips = part.tiles([part.size.width(), height as u32]).collect::<Vec<_>>();
        threads::for_each(strips.into_iter().zip(rows.chunks_mut(height)), |(strip, rows)| {
            self.paint_rows(strip, rows);
        });
    }

    /// A part of the canvas, painted on this thread.
    fn patch(self, part: Rect) -> Picture {
        let layout = self.source.layout;
        let mut patch = Picture::blank(part.size, layout);
        let row_bytes = part.size.width() as usize * layout.bytes_per_pixel();
        self.paint_rows(part, &mut Vec::from_iter(patch.bytes_mut().chunks_exact_mut(row_bytes)));
        patch
    }

    fn paint_rows(self, part: Rect, rows: &mut [&mut [u8]]) {
        match &self.passes[self.passes.len() - 1] {
            Pass { chain, resample: Some(resample) } => self.blend(chain, resample, part, rows),
            Pass { chain, resample: None } => self.paint_unblended(chain, part, rows),
        }
    }

    fn blend(self, chain: &Chain, resample: &Resample, part: Rect, rows: &mut [&mut [u8]]) {
        let Source { layout, background, .. } = *self.source;
        let hidden = if background.is_clear() { background } else { Colour::TRANSPARENT };
        let ([wide, tall], size) =
            (resample.linear().apply(TILE.map(f64::from)), layout.bytes_per_pixel());
        let sides =
            [0, 1].map(|axis| ([wide, tall][axis] as u32).clamp(LEAST_TILE[axis], TILE[axis]));
        let mut input = Vec::new();
        for tile in part.tiles(sides) {
            let (area, rows) = (resample.input_for(tile), rows_of(tile, part, size, rows));
            if !chain.may_show(area) {
                let background = self.source.background_row(tile.size.width());
                rows.for_each(|row| row.copy_from_slice(&background));
                continue;
            }
            input.resize(area.size.area() as usize * size, 0);
            let lines = input.chunks_exact_mut(area.size.width() as usize * size);
            self.paint_unblended(chain, area, &mut Vec::from_iter(lines));
            resample.apply(tile, (layout, hidden), &input, rows);
        }
    }

    /// Paints a part of the canvas of the last chain.
    fn paint_unblended(self, chain: &Chain, part: Rect, rows: &mut [&mut [u8]]) {
        if self.passes.len() == 1 {
            return paint_chain(self.source, (chain, self.tracer), part, rows);
        }
        // Square tiles need the least of a turned canvas.
        let (size, mut tiles) =
            (self.source.layout.bytes_per_pixel(), Vec::from_iter(part.tiles([256; 2])));
        while let Some(tile) = tiles.pop() {
            let mut spots = sources(chain, tile);
            let needed = around(&spots).unwrap_or(Rect::spanning([0; 2], [0; 2]));
            if needed.size.area() > MOST_BORROWED {
                tiles.extend(tile.tiles(tile.size.pair().map(|side| side.div_ceil(2))));
                continue;
            }
            for Spot { at: [x, y], .. } in &mut spots {
                (*x, *y) = (*x - needed.left as i32, *y - needed.top as i32);
            }
            let earlier = Self { passes: &self.passes[..self.passes.len() - 1], ..self };
            let (borrowed, background) =
                (self.source.with_canvas(earlier.patch(needed)), self.source.background_row(1));
            borrowed.with_fetch(&mut |fetch| {
                let lines = spots.chunks(tile.size.width() as usize);
                for (spots, row) in lines.zip(rows_of(tile, part, size, rows)) {
                    fetch.spots(spots, needed.size.width(), &background, row);
                }
            });
        }
    }
}

/// The bytes of `tile`, out of those of `part`.
fn rows_of<'a>(
    tile: Rect,
    part: Rect,
    pixel_bytes: usize,
    rows: &'a mut [&mut [u8]],
) -> impl Iterator<Item = &'a mut [u8]> {
    let [start, length] =
        [tile.left - part.left, tile.size.width()].map(|count| count as usize * pixel_bytes);
    let rows = &mut rows[(tile.top - part.top) as usize..][..tile.size.height() as usize];
    rows.iter_mut().map(move |row| &mut row[start..][..length])
}

fn sources(chain: &Chain, tile: Rect) -> Vec<Spot> {
    let (mut all, mut row) = (Vec::with_capacity(tile.size.area() as usize), Vec::new());
    for y in tile.range(1) {
        chain.trace(Axis::Horizontal, y, tile.range(0), &mut row);
        all.extend_from_slice(&row);
    }
    all
}

/// The smallest rectangle around the spots that are not background.
fn around(spots: &[Spot]) -> Option<Rect> {
    let places = spots.iter().filter(|spot| spot.cover > 0).map(|spot| spot.at.map(|at| at as u32));
    let [first, last] = places.fold([[u32::MAX; 2], [0; 2]], |[first, last], [x, y]| {
        [[first[0].min(x), first[1].min(y)], [last[0].max(x), last[1].max(y)]]
    });
    (first[0] <= last[0]).then(|| Rect::spanning(first, last))
}
