//! A picture to draw text and boxes on. Whatever falls outside it is left out.

use noto_sans_mono_bitmap::{FontWeight, RasterHeight, get_raster, get_raster_width};

use crate::geometry::Size;
use crate::pixels::{Colour, Layout, Picture, Rows};
use crate::report::words;

pub(super) const INK: Colour = Colour::from_rgb([24, 28, 36]);
pub(super) const FAINT_INK: Colour = Colour::from_rgb([96, 102, 114]);
pub(super) const BACKDROP: Colour = Colour::from_rgb([226, 229, 234]);

#[derive(Clone, Copy)]
pub(super) struct Font(FontWeight, RasterHeight);

impl Font {
    pub const BODY: Self = Self(FontWeight::Regular, RasterHeight::Size20);
    pub const SMALL: Self = Self(FontWeight::Regular, RasterHeight::Size16);
    pub const HEADING: Self = Self(FontWeight::Bold, RasterHeight::Size20);
    pub const TITLE: Self = Self(FontWeight::Bold, RasterHeight::Size32);

    pub fn width(self, text: &str) -> i32 {
        (get_raster_width(self.0, self.1) * text.chars().count()) as i32
    }

    pub fn line_height(self) -> i32 {
        self.1.val() as i32 + 2
    }

    /// Breaks `text` into lines of at most `width` pixels.
    pub fn wrap(self, text: &str, width: i32) -> Vec<String> {
        words::wrap(text, (width / self.width("m")) as usize)
    }

    /// Wraps `text`, and cuts it short after a few lines.
    pub fn wrap_briefly(self, text: &str, width: i32) -> Vec<String> {
        let mut lines = self.wrap(text, width);
        if lines.len() > 3 {
            lines.splice(2.., ["...".to_owned()]);
        }
        lines
    }
}

#[derive(Clone)]
pub(super) struct Board(pub Picture);

impl Board {
    pub fn white([width, height]: [i32; 2]) -> Self {
        let size = Size::of([width as u32, height as u32]);
        Self(Picture::from_fn(size, Layout::RGB, |_, _| Colour::WHITE))
    }

    /// Lays a colour over one pixel, with its opacity scaled by `cover` out of 255.
    pub fn tint(&mut self, at: [i32; 2], Colour([r, g, b, opacity]): Colour, cover: u8) {
        if self.0.size().contains(at) {
            let [x, y] = at.map(|index| index as u32);
            let colour = Colour([r, g, b, (u32::from(opacity) * u32::from(cover) / 255) as u16]);
            self.0.set_pixel(x, y, colour.over(self.0.pixel(x, y)));
        }
    }

    /// Paints a box with the colour that `colour_at` gives for each position within it.
    pub fn paint(
        &mut self,
        [left, top]: [i32; 2],
        [width, height]: [i32; 2],
        colour_at: impl Fn([i32; 2]) -> Colour,
    ) {
        for y in 0..height {
            for x in 0..width {
                self.tint([left + x, top + y], colour_at([x, y]), 255);
            }
        }
    }

    pub fn fill(&mut self, at: [i32; 2], sides: [i32; 2], colour: Colour) {
        self.paint(at, sides, |_| colour);
    }

    /// Draws a line `thickness` wide around the outside of a box.
    pub fn frame(
        &mut self,
        [left, top]: [i32; 2],
        [width, height]: [i32; 2],
        thickness: i32,
        colour: Colour,
    ) {
        for y in [top - thickness, top + height] {
            self.fill([left - thickness, y], [width + 2 * thickness, thickness], colour);
        }
        for x in [left - thickness, left + width] {
            self.fill([x, top], [thickness, height], colour);
        }
    }

    pub fn paste(&mut self, at: [i32; 2], picture: &Picture) {
        let sides = picture.size().pair().map(|side| side as i32);
        self.paint(at, sides, |[x, y]| picture.pixel(x as u32, y as u32));
    }

    /// Writes one line whose top left corner is `at`.
    pub fn text(&mut self, [left, top]: [i32; 2], font: Font, colour: Colour, text: &str) {
        for (column, character) in (0..).zip(text.chars()) {
            let Some(glyph) = get_raster(character, font.0, font.1) else { continue };
            for (y, row) in (top..).zip(glyph.rows()) {
                for (x, &cover) in (left + column * font.width("m")..).zip(row) {
                    self.tint([x, y], colour, cover);
                }
            }
        }
    }

    /// Writes lines one under another.
    pub fn lines(&mut self, [left, top]: [i32; 2], font: Font, colour: Colour, lines: &[String]) {
        for (number, line) in (0..).zip(lines) {
            self.text([left, top + number * font.line_height()], font, colour, line);
        }
    }
}
