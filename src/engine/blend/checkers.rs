//! Softens checkers: blocks of 2x2 pixels with one colour on each diagonal.
//!
//! Blocks are judged on the unsoftened canvas, which is mirrored at its edges. A pixel lies in up to
//! four of them, and each changes it in reading order.

use super::levels::{Levels, Rounding};
use super::patch::{Patch, Row};
use crate::geometry::Size;
use crate::pixels::Colour;

/// Whether two rows of pixels, each of `size` bytes, have a checker between them.
pub(crate) fn have_a_checker(upper: &[u8], lower: &[u8], size: usize) -> bool {
    upper != lower && left_columns(upper, lower, size).next().is_some()
}

/// The left column of each checker between two rows.
fn left_columns(upper: &[u8], lower: &[u8], size: usize) -> impl Iterator<Item = usize> {
    /// Most stretches of most rows are flat, and are passed over at once.
    const STRETCH: usize = 32;
    let blocks = upper.len() / size - 1;
    let stretches =
        (0..blocks).step_by(STRETCH).map(move |start| start..blocks.min(start + STRETCH));
    let busy = stretches.filter(move |columns| {
        let bytes = columns.start * size..columns.end * size;
        upper[bytes.clone()] != lower[bytes]
    });
    busy.flatten().filter(move |&x| {
        let (top_left, top_right) = upper[x * size..][..2 * size].split_at(size);
        let (bottom_left, bottom_right) = lower[x * size..][..2 * size].split_at(size);
        is_same(top_left, bottom_right)
            && is_same(top_right, bottom_left)
            && !is_same(top_left, top_right)
    })
}

/// For so few bytes, a call to compare them would take longer than the comparing.
fn is_same(one: &[u8], other: &[u8]) -> bool {
    one.iter().zip(other).all(|(one, other)| one == other)
}

/// Fills `output` with `input`, which is a part of a canvas of `size`, with its checkers softened.
pub(super) fn soften(size: Size, levels: Levels, input: &Patch, output: &mut Patch) {
    let canvas = Canvas { size, levels, input };
    let pixel_bytes = input.pixel_bytes();
    for Row { y, columns, pixels } in output.rows_mut() {
        pixels.copy_from_slice(input.pixels(columns.clone(), y));
        let near = columns.start.saturating_sub(1)..size.width().min(columns.end + 1);
        for top in y.saturating_sub(1)..(y + 1).min(size.height() - 1) {
            let [upper, lower] = [top, top + 1].map(|row| input.pixels(near.clone(), row));
            for left in left_columns(upper, lower, pixel_bytes).map(|x| near.start + x as u32) {
                for x in (left..left + 2).filter(|x| columns.contains(x)) {
                    let pixel = &mut pixels[(x - columns.start) as usize * pixel_bytes..];
                    let [block, at] = [[left, top], [x, y]].map(|at| at.map(|index| index as i32));
                    canvas.soften(block, at, &mut pixel[..pixel_bytes]);
                }
            }
        }
    }
}

struct Canvas<'a> {
    size: Size,
    levels: Levels,
    input: &'a Patch,
}

impl Canvas<'_> {
    /// The bytes of a pixel. Beyond its edges the canvas is mirrored.
    fn pixel(&self, at: [i32; 2]) -> &[u8] {
        let [x, y] = [0, 1].map(|axis| {
            let last = self.size.pair()[axis] as i32 - 1;
            (last - (last - at[axis].abs()).abs()) as u32
        });
        self.input.pixels(x..x + 1, y)
    }

    fn is_checker(&self, [x, y]: [i32; 2]) -> bool {
        let first = self.pixel([x, y]);
        let second = self.pixel([x + 1, y]);
        is_same(first, self.pixel([x + 1, y + 1]))
            && is_same(second, self.pixel([x, y + 1]))
            && !is_same(first, second)
    }

    fn brightness(&self, at: [i32; 2]) -> u32 {
        let colour = self.levels.layout.read(self.pixel(at)).over(Colour::WHITE);
        let [red, green, blue, _] = colour.rgba().map(u32::from);
        4 * red + 8 * green + blue
    }

    /// Changes `pixel`, which lies `at` a position in the checker whose top left pixel is `block`.
    fn soften(&self, block @ [left, top]: [i32; 2], at @ [x, y]: [i32; 2], pixel: &mut [u8]) {
        let is_in_a_pattern = [[1, 0], [0, 1]].into_iter().any(|[across, down]| {
            self.is_checker([left - across, top - down])
                && self.is_checker([left + across, top + down])
        });
        if is_in_a_pattern {
            return self.mix(0.0, &[block, [left + 1, top]], pixel);
        }

        // A lone checker is a diagonal line, and only its brighter pixels change.
        let is_first_brighter = self.brightness(block) >= self.brightness([left + 1, top]);
        let has_first_colour = x - left == y - top;
        if has_first_colour == is_first_brighter {
            let [across, down] = [0, 1].map(|axis| if at[axis] == block[axis] { 1 } else { -1 });
            let others = [[x + across, y], [x + 2 * across, y], [x, y + down], [x, y + 2 * down]];
            self.mix(0.75, &others, pixel);
        }
    }

    /// Keeps a share of `pixel`, and takes the rest evenly from the pixels at `others`.
    fn mix(&self, kept: f32, others: &[[i32; 2]], pixel: &mut [u8]) {
        let channels = self.levels.layout.channels();
        let levels_of = |pixel: &[u8]| {
            let mut levels = [0.0; 4];
            self.levels.load(pixel, &mut levels[..channels]);
            levels
        };
        let share = (1.0 - kept) / others.len() as f32;
        let mut mean = levels_of(pixel).map(|level| kept * level);
        for &at in others {
            let other = levels_of(self.pixel(at));
            for (sum, level) in mean.iter_mut().zip(other) {
                *sum += share * level;
            }
        }
        self.levels.store(Rounding::Nearest, true, &mut mean[..channels], pixel);
    }
}
