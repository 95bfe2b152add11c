//! The plain ground that a drawing is made on, and the areas of it that the drawing closes in.

use super::backdrop::edge_colour;
use super::regions::{Mask, Regions, Touching};
use crate::pixels::{Colour, Picture, Rows};

/// No larger picture is taken for a drawing. This is just over a 4K screen, and under A4 at 300 dpi.
const MOST_PIXELS: u64 = 8_400_000;
/// The share of the ground is found from every so many rows and columns.
const SAMPLE_STEP: usize = 7;
/// A stroke that spans fewer pixels than this may be a letter, or a worm of a dither.
const LONG: u32 = 24;
/// Long thin strokes make up at least one in so many of the pixels at the edge of a drawing's ink.
const STROKES_ONE_IN: usize = 8;

/// The colour of a picture's edge, where at least half of the picture has exactly that colour.
pub(crate) struct Ground {
    colour: Colour,
    mask: Mask,
}

impl Ground {
    /// `None` for a photograph, a JPEG with any noise, or a picture that is too large to be a drawing.
    pub fn of(picture: &Picture) -> Option<Self> {
        if picture.size().area() > MOST_PIXELS {
            return None;
        }
        let colour = edge_colour(picture);
        let [width, height] = picture.size().pair();
        let mut sampled = 0;
        let mut matching = 0;
        for y in (0..height).step_by(SAMPLE_STEP) {
            for x in (0..width).step_by(SAMPLE_STEP) {
                sampled += 1;
                matching += usize::from(fill_takes_for_one(colour, picture.pixel(x, y)));
            }
        }
        if 2 * matching < sampled {
            return None;
        }
        Some(Self::with_colour(picture, colour))
    }

    /// The pixels of `picture` that have `colour`, however few they are.
    pub fn with_colour(picture: &Picture, colour: Colour) -> Self {
        let is_ground = |x, y| fill_takes_for_one(colour, picture.pixel(x, y));
        Self { colour, mask: Mask::from_fn(picture.size(), is_ground) }
    }

    pub fn colour(&self) -> Colour {
        self.colour
    }

    /// The areas that Paint's Fill would paint, one click each. It does not pass between two diagonal pixels.
    pub fn areas(&self) -> Regions {
        Regions::of(&self.mask, Touching::Sides)
    }

    /// Whether the pixel and all eight around it are ground.
    pub fn is_clear_around(&self, x: u32, y: u32) -> bool {
        (-1..=1).all(|down| (-1..=1).all(|right| self.mask.beside(x, y, [right, down])))
    }

    /// Whether much of what is drawn on it is long strokes one pixel wide, like those of the pencil.
    /// The lines of a scan are wider, or break up into short pieces.
    pub fn has_thin_lines(&self) -> bool {
        let size = self.mask.size();
        let ink_edge = Mask::from_fn(size, |x, y| self.is_at_the_edge_of_ink(x, y));
        let thin = Mask::from_fn(size, |x, y| ink_edge.at(x, y) && self.is_on_a_thin_line(x, y));
        let strokes = Regions::of(&thin, Touching::SidesAndCorners);
        let is_long: Vec<bool> =
            strokes.extents().iter().map(|extent| extent.longer_side() >= LONG).collect();

        let long_runs = strokes.runs().iter().filter(|run| is_long[run.region]);
        let in_long_strokes: usize = long_runs.map(|run| run.columns.len()).sum();
        in_long_strokes > 0 && STROKES_ONE_IN * in_long_strokes >= ink_edge.count()
    }

    fn is_at_the_edge_of_ink(&self, x: u32, y: u32) -> bool {
        let sides = [[-1, 0], [1, 0], [0, -1], [0, 1]];
        !self.mask.at(x, y) && sides.into_iter().any(|side| self.mask.beside(x, y, side))
    }

    /// Whether two pixels of ground lie on each side of this pixel, along its row or along its column.
    fn is_on_a_thin_line(&self, x: u32, y: u32) -> bool {
        const SIDES: [i32; 4] = [-2, -1, 1, 2];
        SIDES.into_iter().all(|right| self.mask.beside(x, y, [right, 0]))
            || SIDES.into_iter().all(|down| self.mask.beside(x, y, [0, down]))
    }
}

/// Paint's Fill has no tolerance, but it cannot tell one fully transparent colour from another.
fn fill_takes_for_one(one: Colour, other: Colour) -> bool {
    one == other || one.is_clear() && other.is_clear()
}
