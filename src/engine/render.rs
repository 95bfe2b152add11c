//! Paints the pixels of a chain's canvas, a band of rows at a time.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use rayon::prelude::*;

use super::chain::Chain;
use super::ladder::Ladder;
use super::link::Spot;
use crate::geometry::{Axis, Rect, Size};
use crate::pixels::{Colour, ColourProfile, Layout, Mix, Picture, Rows};

/// The side of the blocks that [`Finish::Average`] shrinks to one pixel.
pub(crate) const BLOCK: u32 = 4;

/// Columns and rows of a tile. One row of it must read little enough of the source to stay in
/// cache for the next, yet write enough in sequence for the processor to fetch ahead.
const TILE: [u32; 2] = [1024, 128];

/// What becomes of the chain's canvas.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Finish {
    /// It is the result.
    Keep,
    /// Each block of it becomes one pixel.
    Average,
}

impl Finish {
    /// How many of the chain's pixels lie along one finished pixel.
    pub fn zoom(self) -> u32 {
        match self {
            Self::Keep => 1,
            Self::Average => BLOCK,
        }
    }
}

/// A transformed picture whose rows are computed on demand; see [`Rows`].
pub struct Rendering<'a> {
    picture: Cow<'a, Picture>,
    chain: Arc<Chain>,
    ladder: Option<Ladder>,
    finish: Finish,
    /// The part of the finished canvas that is shown.
    view: Rect,
    background: Colour,
    layout: Layout,
}

impl<'a> Rendering<'a> {
    pub(crate) fn new(
        picture: &'a Picture,
        chain: Arc<Chain>,
        finish: Finish,
        view: Rect,
        background: Colour,
    ) -> Self {
        assert_eq!(picture.size(), chain.source());
        let layout = picture.layout().holding(background);
        // Opacity is added while pixels are copied. Colour is rarely needed, so it is added first.
        let picture = if layout.colour == picture.layout().colour {
            Cow::Borrowed(picture)
        } else {
            Cow::Owned(picture.convert(layout, |colour| colour))
        };
        let ladder = Ladder::new(&chain).filter(|_| finish == Finish::Keep);
        Self { picture, chain, ladder, finish, view, background, layout }
    }

    /// One pixel of the view, or the background if `at` is outside it.
    pub(crate) fn pixel(&self, at: [i32; 2]) -> Colour {
        if !self.view.size.contains(at) {
            return self.background;
        }
        let [x, y] = [at[0] + self.view.left as i32, at[1] + self.view.top as i32];
        let side = self.finish.zoom() as i32;
        let mut mix = Mix::default();
        for index in 0..side * side {
            self.add(
                &mut mix,
                self.chain.source_of([x * side + index % side, y * side + index / side]),
            );
        }
        mix.mean()
    }

    /// The part of a finished row, within the view, outside which there is only background.
    fn span(&self, row: u32) -> Range<u32> {
        let zoom = self.finish.zoom();
        let spans =
            (row * zoom..(row + 1) * zoom).map(|line| self.chain.span(Axis::Horizontal, line));
        let hull = spans
            .filter(|span| !span.is_empty())
            .reduce(|a, b| a.start.min(b.start)..a.end.max(b.end));
        let Range { start, end } = hull.unwrap_or_default();
        let into_view = |column: u32| column.clamp(self.view.left, self.view.last()[0] + 1);
        into_view(start / zoom)..into_view(end.div_ceil(zoom))
    }

    fn add(&self, mix: &mut Mix, spot: Spot) {
        if spot.cover > 0 {
            mix.add(self.picture.pixel(spot.at[0] as u32, spot.at[1] as u32), spot.cover.into());
        }
        if spot.cover < Spot::FULL {
            mix.add(self.background, (Spot::FULL - spot.cover).into());
        }
    }

    /// Fills a band, from source pixels of `S` bytes into pixels of `D` bytes.
    fn fill_as<const S: usize, const D: usize>(&self, first_row: u32, band: &mut [u8]) {
        let mut background = [0; D];
        self.layout.write(self.background, &mut background);
        // A short band is still shared among the threads.
        let strip_rows = (band.len() / self.row_bytes())
            .div_ceil(rayon::current_num_threads())
            .clamp(8, TILE[1] as usize);
        let strips =
            band.as_chunks_mut().0.par_chunks_mut(self.view.size.width() as usize * strip_rows);
        strips.enumerate().for_each(|(index, strip)| {
            let source = self.picture.bytes().as_chunks::<S>().0;
            let mut painter = Painter { rendering: self, source, background, spots: Vec::new() };
            painter.paint_strip(self.view.top + first_row + (index * strip_rows) as u32, strip);
        });
    }
}

impl Rows for Rendering<'_> {
    fn size(&self) -> Size {
        self.view.size
    }

    fn layout(&self) -> Layout {
        self.layout
    }

    fn fill(&self, first_row: u32, band: &mut [u8]) {
        match [self.picture.layout(), self.layout].map(Layout::bytes_per_pixel) {
            [1, 1] => self.fill_as::<1, 1>(first_row, band),
            [1, 2] => self.fill_as::<1, 2>(first_row, band),
            [2, 2] => self.fill_as::<2, 2>(first_row, band),
            [2, 4] => self.fill_as::<2, 4>(first_row, band),
            [3, 3] => self.fill_as::<3, 3>(first_row, band),
            [3, 4] => self.fill_as::<3, 4>(first_row, band),
            [4, 4] => self.fill_as::<4, 4>(first_row, band),
            [6, 6] => self.fill_as::<6, 6>(first_row, band),
            [6, 8] => self.fill_as::<6, 8>(first_row, band),
            [8, 8] => self.fill_as::<8, 8>(first_row, band),
            sizes => unreachable!("the layouts differ by more than opacity: {sizes:?}"),
        }
    }

    fn profile(&self) -> Option<&ColourProfile> {
        self.picture.profile()
    }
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
