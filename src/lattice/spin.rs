//! A picture turning once round.

use std::borrow::Cow;
use std::sync::Arc;

use super::shears::{self, Centre};
use super::{SpriteSheet, interpolated};
use crate::engine::{Background, Rendering, Source, Surface, View};
use crate::error::{Error, Result};
use crate::geometry::{Angle, Axis, Pivot, Size};
use crate::limits;
use crate::pixels::{Animation, Colour, Palette, Picture, Reduction, Rows};

const MOST_FRAMES: u32 = 720;
/// A whole turn takes about this long.
const CENTISECONDS: u32 = 360;

/// An animation of `picture` turning clockwise through 360°; see [`Spin::animation`].
///
/// # Errors
/// If `frames` is out of range, or the canvas would be over the limits.
pub fn spin(picture: &Picture, frames: u32, background: Option<Colour>) -> Result<Animation> {
    Spin { background, ..Spin::new(frames) }.animation(picture)
}

/// One clockwise turn through 360°, in equal steps.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Spin {
    /// The number of steps, from 2 to 720.
    pub frames: u32,
    /// The pixel that stays in the middle of every frame. By default the picture's centre does.
    pub pivot: Option<Pivot>,
    /// The colour around the picture. By default it is transparent.
    pub background: Option<Colour>,
    /// Interpolate each frame. By default pixels only move.
    pub smooth: bool,
}

impl Spin {
    /// A spin in `frames` steps about the centre.
    pub fn new(frames: u32) -> Self {
        Self { frames, pivot: None, background: None, smooth: false }
    }

    /// The frames as an animation. Unless it is smooth, the colours are fitted to a palette first and only moved after
    /// that, so the count of each is the same in every frame.
    ///
    /// # Errors
    /// If the number of frames or the pivot is out of range, or the canvas would be over the limits.
    pub fn animation(&self, picture: &Picture) -> Result<Animation> {
        let views: Vec<_> = self.views(picture, false)?.into_iter().map(Arc::new).collect();
        let size = views[0].size();
        // A GIF is written without a profile.
        let converted = picture.in_srgb();
        let picture = converted.as_ref().unwrap_or(picture);
        let (source, colour, palette, has_exact_colours) = self.source_for_gif(picture);
        let turned = move |frame: u32| {
            Rendering::new(&source, Arc::clone(&views[frame as usize]), Background::Shown(colour))
                .to_picture()
        };
        let (palette, draw): (_, Box<dyn Fn(u32) -> Picture + Sync>) = match palette {
            Some(palette) => (palette, Box::new(turned)),
            None => {
                // The second frame has the blends that the picture itself lacks.
                let reduction = Reduction::new(&turned(1), colour);
                (reduction.palette(), Box::new(move |frame| reduction.index(&turned(frame))))
            }
        };
        // Browsers slow down any frame shorter than two hundredths of a second.
        let centiseconds_per_frame = (CENTISECONDS / self.frames).max(2) as u16;
        Ok(Animation {
            size,
            palette,
            has_exact_colours,
            is_smooth: self.smooth,
            frames: self.frames,
            centiseconds_per_frame,
            draw,
        })
    }

    /// What is turned and its background; their palette, if they get it first; and whether it is exact.
    fn source_for_gif(&self, picture: &Picture) -> (Picture, Colour, Option<Palette>, bool) {
        let colour = self.colour();
        let is_on_or_off = |entry: &Colour| entry.is_opaque() || entry.is_clear();
        match picture.palette().and_then(|palette| palette.holding(colour)) {
            _ if self.smooth => (picture.clone(), colour, None, false),
            Some((palette, _)) if palette.colours().iter().all(is_on_or_off) => {
                (picture.clone(), colour, Some(palette), true)
            }
            _ => {
                let reduction = Reduction::new(picture, colour);
                let palette = reduction.palette();
                (reduction.index(picture), palette.colours()[0], Some(palette), reduction.is_exact)
            }
        }
    }

    /// The frames side by side in square cells: in one row, or in rows of `columns`.
    ///
    /// # Errors
    /// As for [`animation`](Self::animation), and if `columns` is 0.
    pub fn sheet<'a>(&self, picture: &'a Picture, columns: Option<u32>) -> Result<SpriteSheet<'a>> {
        let views = self.views(picture, true)?;
        let columns = columns.unwrap_or(self.frames);
        if columns == 0 {
            return Err(Error::value("number of columns", columns, "give at least 1"));
        }
        let cell = f64::from(views[0].size().width());
        let sides = [columns, self.frames.div_ceil(columns)].map(|cells| f64::from(cells) * cell);
        let advice = "use fewer frames, another number of columns or a smaller picture";
        limits::check_area("the sheet would be", sides, limits::CANVAS_PIXELS, advice)?;
        let source =
            Source::new(Cow::Borrowed(picture), Background::Shown(self.colour()), self.smooth);
        Ok(SpriteSheet::new(source, views, Size::of(sides.map(|side| side as u32))))
    }

    fn colour(&self) -> Colour {
        self.background.unwrap_or(Colour::TRANSPARENT)
    }

    /// Each frame, in the least window that has the centre at its centre and cuts nothing off in any.
    fn views(&self, picture: &Picture, is_square: bool) -> Result<Vec<View>> {
        let size = picture.size();
        let mirrored = mirrored_axis(picture);
        if !(2..=MOST_FRAMES).contains(&self.frames) {
            let advice = format!("give 2 to {MOST_FRAMES}");
            return Err(Error::value("number of frames", self.frames, advice));
        }
        let centre = Centre::new(size, self.pivot)?;
        let mut reach = [0; 2];
        let mut turns = Vec::new();
        let check = |sides: [i64; 2]| {
            limits::check_canvas("each frame would be", sides.map(|side| side as f64))
        };
        for frame in 0..self.frames {
            // Counting the second half backwards gives angles that are exact opposites.
            let steps = f64::from(frame)
                - if 2 * frame > self.frames { f64::from(self.frames) } else { 0.0 };
            let angle = Angle::wrapping(360.0 * steps / f64::from(self.frames));
            let (chain, moved) = shears::about(angle, size, centre);
            let surface = Surface::from(chain);
            let tight = surface.bounds().expect("a lattice rotation loses no pixel");
            for edges in [[tight.left, tight.top], tight.last().map(|index| index + 1)] {
                reach = [0, 1].map(|axis| {
                    (2 * i64::from(edges[axis]) - moved.0[axis]).abs().max(reach[axis])
                });
            }
            if self.smooth {
                let exact = interpolated::reach(angle, size, centre);
                reach = [0, 1].map(|axis| reach[axis].max(exact[axis]));
            }
            check(reach)?;
            turns.push((angle, surface, moved));
        }
        // A side is odd if its middle is to be the centre of a pixel, and even if between two.
        let side = |least: i64, axis: usize| least + (least + centre.0[axis]) % 2;
        let sides = match is_square {
            true => [side(reach[0].max(reach[1]), mirrored as usize); 2],
            // Quarter turns alone keep the picture's own sides.
            false if 4_u32.is_multiple_of(self.frames) => reach,
            false => [0, 1].map(|axis| side(reach[axis], axis)),
        };
        check(sides)?;
        let cell = Size::of(sides.map(|side| side as u32));
        let view = |(angle, surface, moved): (_, Surface, Centre)| {
            let window = moved.window(cell, Centre(sides), angle, mirrored);
            let turn = interpolated::turn(angle, size, centre, window, Centre(sides));
            View::new(surface, window).interpolated(turn.filter(|_| self.smooth))
        };
        Ok(turns.into_iter().map(view).collect())
    }
}

/// The axis along which `picture` reads the same both ways; across, unless it is only down.
fn mirrored_axis(picture: &Picture) -> Axis {
    let [width, height] = picture.size().pair();
    let is_symmetric = |axis: &Axis| {
        (0..height).flat_map(|y| (0..width).map(move |x| (x, y))).all(|(x, y)| match axis {
            Axis::Horizontal => picture.pixel(x, y) == picture.pixel(width - 1 - x, y),
            Axis::Vertical => picture.pixel(x, y) == picture.pixel(x, height - 1 - y),
        })
    };
    Axis::BOTH.into_iter().find(is_symmetric).unwrap_or(Axis::Horizontal)
}
