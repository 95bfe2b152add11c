//! The part of a surface that is shown. It is the same for every picture of one size.

use std::sync::Arc;

use super::interpolation::Interpolation;
use super::passes::Passes;
use super::source::Source;
use crate::engine::chain::forward::{Forward, Landed};
use crate::engine::chain::link::Link;
use crate::engine::chain::surface::Surface;
use crate::engine::trace::tracer::Tracer;
use crate::geometry::{Matrix, Rect, Size, Window};
use crate::pixels::Picture;

/// A canvas of more pixels than this is large, and is painted tile by tile as it is needed.
pub(super) const HELD_PIXELS: u64 = 16_000_000;
/// Each pass that is not held paints the border of every tile twice. After this many in a row that
/// outweighs the memory of a small canvas, and after four times as many that of any.
const MOST_STREAMED: usize = 4;

pub(crate) struct View {
    pub(super) surface: Arc<Surface>,
    pub(super) window: Window,
    /// The passes that begin with a canvas in memory.
    starts: Vec<Start>,
    /// A turn that is painted instead of the surface, which it matches but for rounding.
    interpolation: Option<Interpolation>,
}

/// A pass that begins with a canvas in memory.
struct Start {
    pass: usize,
    /// The tracer of that pass's chain.
    tracer: Option<Tracer>,
}

impl View {
    pub fn new(surface: impl Into<Arc<Surface>>, window: impl Into<Window>) -> Self {
        let surface: Arc<Surface> = surface.into();
        let mut starts = vec![Start { pass: 0, tracer: Tracer::new(&surface.passes()[0].chain) }];
        for (number, pair) in (1..).zip(surface.passes().windows(2)) {
            let streamed = number - starts[starts.len() - 1].pass;
            let area = pair[0].output().area();
            // After a shrink, each tile would need many times its own pixels.
            let has_shrunk = area < pair[0].chain.canvas().area();
            let is_worth_holding = area <= HELD_PIXELS && (has_shrunk || streamed > MOST_STREAMED);
            if is_worth_holding || streamed > 4 * MOST_STREAMED {
                starts.push(Start { pass: number, tracer: Tracer::new(&pair[1].chain) });
            }
        }
        Self { surface, window: window.into(), starts, interpolation: None }
    }

    /// This view, painted by `turn` if there is one.
    pub fn interpolated(self, turn: Option<Interpolation>) -> Self {
        Self { interpolation: turn, ..self }
    }

    pub fn size(&self) -> Size {
        self.window.size
    }

    /// Paints every canvas that is held, and returns the last, if there is any.
    pub(super) fn prepare(&self, source: &Source) -> Option<Source<'static>> {
        let mut held = None;
        for next in 1..self.starts.len() {
            let passes = self.passes_from(next - 1, held.as_ref().unwrap_or(source));
            let size = self.surface.passes()[self.starts[next].pass].chain.source();
            let mut canvas = Picture::blank(size, source.layout);
            passes.paint(Rect::whole(size).into(), canvas.bytes_mut());
            held = Some(source.with_canvas(canvas));
        }
        held
    }

    fn passes_from<'a>(&'a self, start: usize, source: &'a Source) -> Passes<'a> {
        let Start { pass: first, tracer } = &self.starts[start];
        let all = self.surface.passes();
        let end = self.starts.get(start + 1).map_or(all.len(), |next| next.pass);
        Passes { source, passes: &all[*first..end], tracer: tracer.as_ref() }
    }

    /// Fills `pixels` with a part of the surface. `source` is the last canvas that is held, or else the picture.
    pub(super) fn paint_part(&self, source: &Source, part: Window, pixels: &mut [u8]) {
        match self.interpolation {
            Some(turn) => turn.paint(source, part, pixels),
            None => self.passes_from(self.starts.len() - 1, source).paint(part, pixels),
        }
    }

    /// Fills `band` with whole rows of the view, from `first_row` down.
    pub fn paint(&self, source: &Source, first_row: u32, band: &mut [u8]) {
        let Window { origin: [left, top], size } = self.window;
        let rows = band.len() / (size.width() as usize * source.layout.bytes_per_pixel());
        if rows > 0 {
            let size = Size::of([size.width(), rows as u32]);
            self.paint_part(source, Window { origin: [left, top + first_row as i32], size }, band);
        }
    }

    /// Whether any pixel is a mixture of others, or of picture and background.
    pub(super) fn blends(&self) -> bool {
        self.interpolation.is_some()
            || self.surface.only_chain().is_none()
            || self.surface.links().any(Link::blends)
    }

    /// Whether the picture's rows end up as columns.
    pub(super) fn is_sideways(&self) -> bool {
        self.surface.links().filter(|link| link.is_sideways()).count() % 2 == 1
    }

    /// Whether it is some number of quarter turns, which may be none.
    pub(super) fn is_a_quarter_turn(&self) -> bool {
        let Matrix { a, b, c, d } = self.surface.linear();
        matches!([a, b, c, d].map(f64::abs), [1.0, 0.0, 0.0, 1.0] | [0.0, 1.0, 1.0, 0.0])
    }

    /// Whether it is anything but the whole picture as it stood.
    pub(super) fn moves_pixels(&self) -> bool {
        let [width, height] = self.surface.source().pair().map(|side| side as i32);
        let stays = |corner| self.position_of(corner) == Some(corner);
        self.size() != self.surface.source()
            || ![[0, 0], [width, 0], [0, height]].into_iter().all(stays)
    }

    /// Where a corner between source pixels ends up, unless the pixel beside it is lost.
    pub(super) fn position_of(&self, corner: [i32; 2]) -> Option<[i32; 2]> {
        let source = self.surface.source().pair();
        let forward = Forward::new(&self.surface);
        let at = [0, 1].map(|axis| f64::from(corner[axis].clamp(0, source[axis] as i32 - 1)));
        if forward.effort() > 1e6 {
            return None;
        }
        let copies = forward.follow(vec![Landed { at, tag: 0 }]);
        let landed = copies.get(copies.len() / 2)?.at;
        let from_centre = [0, 1].map(|axis| f64::from(corner[axis]) - at[axis] - 0.5);
        let rest = self.surface.linear().apply(from_centre);
        Some([0, 1].map(|axis| {
            (landed[axis] + 0.5 + rest[axis] - f64::from(self.window.origin[axis])).round() as i32
        }))
    }
}
