//! Shares the painting of what a run of passes leaves among the threads.

use super::painter::{TILE, paint_chain};
use super::source::Source;
use super::stream::Stream;
use crate::engine::blend::patch::Row;
use crate::engine::chain::surface::Pass;
use crate::engine::trace::tracer::Tracer;
use crate::geometry::{Rect, Window};
use crate::threads;

/// The fewest rows that are worth a thread. A blend works out the rows around them twice, and needs more.
const FEWEST_ROWS: usize = 8;
const FEWEST_BLENDED_ROWS: usize = 64;

/// One or more passes, and what the first begins with.
#[derive(Clone, Copy)]
pub(super) struct Passes<'a> {
    pub source: &'a Source<'a>,
    pub passes: &'a [Pass],
    /// The tracer of the first pass's chain.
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

        let height = self.strip_height(rows.len());
        let strips: Vec<_> = part.tiles([part.size.width(), height as u32]).collect();
        threads::for_each(strips.into_iter().zip(rows.chunks_mut(height)), |(strip, rows)| {
            self.paint_strip(strip, rows);
        });
    }

    fn blends(self) -> bool {
        self.passes[0].resample.is_some()
    }

    fn strip_height(self, rows: usize) -> usize {
        let fewest = if self.blends() { FEWEST_BLENDED_ROWS } else { FEWEST_ROWS };
        let to_share = (rows / fewest).clamp(1, threads::count());
        rows.div_ceil(to_share.max(rows.div_ceil(TILE[1] as usize)))
    }

    fn paint_strip(self, strip: Rect, rows: &mut [&mut [u8]]) {
        if self.blends() {
            return Stream::new(self.source, self.passes, self.tracer).paint(strip, rows);
        }
        let rows = strip.range(1).zip(rows);
        let mut rows: Vec<_> =
            rows.map(|(y, pixels)| Row { y, columns: strip.range(0), pixels }).collect();
        paint_chain(self.source, &self.passes[0].chain, self.tracer, &mut rows);
    }
}
