//! Paints an interpolated rotation: the colours by three shears, and the outline by geometry.

use std::ops::Range;

use super::source::Source;
use crate::engine::blend::levels::{Levels, Rounding};
use crate::engine::blend::shears::{Shears, Tile};
use crate::engine::chain::link::before_turn;
use crate::geometry::{Angle, Matrix, Position, QuarterTurns, Size, Window};
use crate::pixels::{Colour, Layout, Mix, Rows, plain_layout};
use crate::threads;

/// Columns and rows of a tile. Its levels should stay in the second cache between the shears.
const TILE: [usize; 2] = [256, 64];

/// A rotation about any point. Positions are in pixels from the top left corner, with y down.
#[derive(Clone, Copy)]
pub(crate) struct Interpolation {
    turns: QuarterTurns,
    /// The width and height of the picture, once the quarter turns are done.
    sides: [f64; 2],
    shears: Shears,
    /// The matrix that undoes the shears.
    back: Matrix,
}

impl Interpolation {
    /// Turns a picture of `size` by `angle`, so that its point `from` ends up at `to`.
    pub fn new(size: Size, angle: Angle, mut from: Position, to: Position) -> Self {
        let (turns, angle) = angle.reduce();
        let mut sides = size.sides();
        for _ in 0..turns.count() {
            from = Position { x: sides[1] - from.y, y: from.x };
            sides = [sides[1], sides[0]];
        }
        Self { turns, sides, shears: Shears { angle, from, to }, back: Matrix::rotation(angle) }
    }

    /// Fills `pixels` with `window`, on all threads.
    pub(super) fn paint(self, source: &Source, window: Window, pixels: &mut [u8]) {
        let size = source.layout.bytes_per_pixel();
        let tiles = cut_into_tiles(window, size, pixels);
        let plain = plain_layout(&*source.picture);
        let layout = Layout { alpha: plain.alpha, ..source.layout };
        let colours = source.picture.palette().map(|palette| palette.table(layout));
        let colours = colours.as_deref();
        let background = source.background_row(TILE[0] as u32);
        threads::for_each(tiles.into_iter(), |TilePixels { corner, mut rows }| {
            let columns = corner[0]..corner[0] + (rows[0].len() / size) as i64;
            let shown =
                (corner[1]..).take(rows.len()).map(|y| self.within(y, 0.5, columns.clone()));
            let shown: Vec<Range<i64>> = shown.collect();
            for (row, shown) in rows.iter_mut().zip(&shown) {
                if *shown != columns {
                    row.copy_from_slice(&background[..row.len()]);
                }
            }
            let bytes = Vec::new();
            let mut tile = TilePainter { turn: self, source, layout, colours, corner, rows, bytes };
            self.shears.turn(corner[1], &shown, layout.channels(), &mut tile);
        });
    }

    /// The point of the picture that the centre of a pixel shows.
    fn point_under(self, [column, row]: [i64; 2]) -> [f64; 2] {
        let Shears { from, to, .. } = self.shears;
        let [x, y] = self.back.apply([column as f64 + 0.5 - to.x, row as f64 + 0.5 - to.y]);
        [from.x + x, from.y + y]
    }

    /// The part of `columns` in row `y` that shows the picture, if its edges are moved out by `margin`.
    fn within(self, y: i64, margin: f64, mut columns: Range<i64>) -> Range<i64> {
        let point = self.point_under([0, y]);
        let steps = [self.back.a, self.back.c];
        for axis in 0..2 {
            let [low, high] =
                [-margin, self.sides[axis] + margin].map(|edge| (edge - point[axis]) / steps[axis]);
            let [first, last] = if steps[axis] > 0.0 { [low, high] } else { [high, low] };
            let start = (first.ceil() as i64).clamp(columns.start, columns.end);
            columns = start..(last.ceil() as i64).clamp(start, columns.end);
        }
        columns
    }

    /// The share of a pixel that shows the picture.
    fn cover(self, at: [i64; 2]) -> f64 {
        let point = self.point_under(at);
        let past = |edge: f64, axis: usize| (point[axis] - edge + 0.5).clamp(0.0, 1.0);
        (0..2).map(|axis| past(0.0, axis) - past(self.sides[axis], axis)).product()
    }
}

/// The bytes of each row of a tile, and where its top left corner is.
struct TilePixels<'a> {
    corner: [i64; 2],
    rows: Vec<&'a mut [u8]>,
}

/// Shares out `pixels`, which hold `window`, so that each tile can be painted on a thread of its own.
fn cut_into_tiles(window: Window, pixel_bytes: usize, pixels: &mut [u8]) -> Vec<TilePixels<'_>> {
    let [tile_width, tile_height] = TILE;
    let [x, y] = window.origin.map(i64::from);
    let row_bytes = window.size.width() as usize * pixel_bytes;
    let mut tiles = Vec::new();
    for (top, band) in (0..).step_by(tile_height).zip(pixels.chunks_mut(tile_height * row_bytes)) {
        let first = tiles.len();
        for left in (0..i64::from(window.size.width())).step_by(tile_width) {
            tiles.push(TilePixels { corner: [x + left, y + top], rows: Vec::new() });
        }
        for row in band.chunks_exact_mut(row_bytes) {
            for (tile, part) in
                tiles[first..].iter_mut().zip(row.chunks_mut(tile_width * pixel_bytes))
            {
                tile.rows.push(part);
            }
        }
    }
    tiles
}

/// A row of the picture once the quarter turns are done, from column `left` on. Its ends go on for ever.
#[derive(Clone, Copy)]
struct TurnedRow {
    /// The number of the pixel in column 0, and how far on the next is.
    first: i64,
    stride: i64,
    left: i64,
    width: i64,
}

impl TurnedRow {
    /// Fills `pixels`, which take `N` bytes each. With `colours`, the source holds indices of them.
    fn copy<const N: usize>(self, source: &[u8], colours: Option<&[u8]>, pixels: &mut [u8]) {
        let number = |x: i64| (self.first + self.stride * x.max(0).min(self.width - 1)) as usize;
        let pixels = (self.left..).map(number).zip(pixels.as_chunks_mut::<N>().0);
        if let Some(colours) = colours {
            let colours = colours.as_chunks().0;
            for (at, pixel) in pixels {
                *pixel = colours[usize::from(source[at])];
            }
        } else {
            for (at, pixel) in pixels {
                *pixel = source.as_chunks().0[at];
            }
        }
    }
}

/// Paints one tile.
struct TilePainter<'a> {
    turn: Interpolation,
    source: &'a Source<'a>,
    /// The layout of the result, but with opacity only if the picture has it.
    layout: Layout,
    /// The picture's palette, if it has one, with each entry a pixel of `layout`.
    colours: Option<&'a [u8]>,
    corner: [i64; 2],
    rows: Vec<&'a mut [u8]>,
    bytes: Vec<u8>,
}

impl TilePainter<'_> {
    fn levels(&self) -> Levels {
        Levels { layout: self.layout, hidden: self.layout.alpha.then_some(Colour::TRANSPARENT) }
    }
}

impl Tile for TilePainter<'_> {
    #[inline(always)]
    fn load(&mut self, [left, y]: [i64; 2], levels: &mut [f32]) {
        let picture = &self.source.picture;
        let size = self.layout.bytes_per_pixel();
        let [width, height] = self.turn.sides.map(|side| side as i64);
        let count = levels.len() / self.layout.channels();
        let y = y.clamp(0, height - 1);
        let [first, second] = [0, 1].map(|x| {
            let [x, y] = before_turn(picture.size(), self.turn.turns, [x, y as i32]);
            i64::from(y) * i64::from(picture.size().width()) + i64::from(x)
        });
        let row = TurnedRow { first, stride: second - first, left, width };
        let source = picture.bytes();
        if self.colours.is_none() && row.stride == 1 && left >= 0 && left + count as i64 <= width {
            let pixels = &source[(first + left) as usize * size..][..count * size];
            return self.levels().load(pixels, levels);
        }

        self.bytes.resize(count * size, 0);
        let copy = match size {
            1 => TurnedRow::copy::<1>,
            2 => TurnedRow::copy::<2>,
            3 => TurnedRow::copy::<3>,
            4 => TurnedRow::copy::<4>,
            6 => TurnedRow::copy::<6>,
            _ => TurnedRow::copy::<8>,
        };
        copy(row, source, self.colours, &mut self.bytes);
        self.levels().load(&self.bytes, levels);
    }

    #[inline(always)]
    fn store(&mut self, [left, y]: [i64; 2], levels: &mut [f32]) {
        let Source { layout, background, .. } = *self.source;
        let kind = self.levels();
        let size = layout.bytes_per_pixel();
        let count = levels.len() / self.layout.channels();
        let row = &mut self.rows[(y - self.corner[1]) as usize]
            [(left - self.corner[0]) as usize * size..][..count * size];
        if layout == self.layout {
            kind.store(Rounding::Nearest, false, levels, row);
        } else {
            self.bytes.resize(count * self.layout.bytes_per_pixel(), 0);
            kind.store(Rounding::Nearest, false, levels, &mut self.bytes);
            match size {
                2 => add_opacity::<1, 2>(&self.bytes, row),
                4 if layout.deep => add_opacity::<2, 4>(&self.bytes, row),
                4 => add_opacity::<3, 4>(&self.bytes, row),
                _ => add_opacity::<6, 8>(&self.bytes, row),
            }
        }

        // The pixels on the outline are mixed with the background.
        let columns = left..left + count as i64;
        let solid = self.turn.within(y, -0.5, columns.clone());
        for x in (columns.start..solid.start).chain(solid.end..columns.end) {
            const WHOLE: u32 = 1 << 12;
            let pixel = &mut row[(x - left) as usize * size..][..size];
            let mut mix = Mix::default();
            let share = (self.turn.cover([x, y]) * f64::from(WHOLE) + 0.5) as u32;
            mix.add(layout.read(pixel), share);
            mix.add(background, WHOLE - share);
            layout.write(mix.mean(), pixel);
        }
    }
}

#[inline(always)]
fn add_opacity<const S: usize, const D: usize>(opaque: &[u8], pixels: &mut [u8]) {
    for (pixel, levels) in pixels.as_chunks_mut::<D>().0.iter_mut().zip(opaque.as_chunks::<S>().0) {
        *pixel = [u8::MAX; D];
        pixel[..S].copy_from_slice(levels);
    }
}
