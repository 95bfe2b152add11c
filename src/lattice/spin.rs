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

/// A picture made ready to be turned into the frames of a GIF.
struct GifSource {
    picture: Picture,
    background: Colour,
    /// The palette of every frame, unless that can be found only once a frame is turned.
    palette: Option<Palette>,
    has_exact_colours: bool,
}

/// The turn of one frame.
struct FrameTurn {
    angle: Angle,
    surface: Surface,
    /// Where on the surface the centre of the spin has ended up.
    centre: Centre,
}

impl FrameTurn {
    /// How far the picture reaches from the centre along each axis, in half pixels.
    fn reach(&self) -> [i64; 2] {
        let tight = self.surface.bounds().expect("a lattice rotation loses no pixel");
        [0, 1].map(|axis| {
            let edges = tight.range(axis);
            let distance = |edge: u32| (2 * i64::from(edge) - self.centre.0[axis]).abs();
            distance(edges.start).max(distance(edges.end))
        })
    }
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
        let GifSource { picture, background, palette, has_exact_colours } =
            self.source_for_gif(picture);
        let turned = move |frame: u32| {
            let view = Arc::clone(&views[frame as usize]);
            Rendering::new(&picture, view, Background::Shown(background)).to_picture()
        };
        let (palette, draw): (_, Box<dyn Fn(u32) -> Picture + Sync>) = match palette {
            Some(palette) => (palette, Box::new(turned)),
            None => {
                // The second frame has the blends that the picture itself lacks.
                let reduction = Reduction::new(&turned(1), background);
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

    fn source_for_gif(&self, picture: &Picture) -> GifSource {
        let background = self.colour();
        if self.smooth {
            return GifSource {
                picture: picture.clone(),
                background,
                palette: None,
                has_exact_colours: false,
            };
        }

        // A GIF has no partial transparency.
        if let Some((palette, _)) = picture.palette().and_then(|own| own.holding(background))
            && palette.colours().iter().all(|entry| entry.is_opaque() || entry.is_clear())
        {
            return GifSource {
                picture: picture.clone(),
                background,
                palette: Some(palette),
                has_exact_colours: true,
            };
        }

        let reduction = Reduction::new(picture, background);
        let palette = reduction.palette();
        GifSource {
            picture: reduction.index(picture),
            background: palette.colours()[0],
            palette: Some(palette),
            has_exact_colours: reduction.is_exact,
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
        if !(2..=MOST_FRAMES).contains(&self.frames) {
            let advice = format!("give 2 to {MOST_FRAMES}");
            return Err(Error::value("number of frames", self.frames, advice));
        }
        let size = picture.size();
        let centre = Centre::new(size, self.pivot)?;

        // A reach in half pixels is also the side, in pixels, of a window that holds it both ways.
        let mut reach = [0; 2];
        let mut turns = Vec::new();
        for frame in 0..self.frames {
            let angle = self.angle_of(frame);
            let (chain, moved) = shears::about(angle, size, centre);
            let turn = FrameTurn { angle, surface: Surface::from(chain), centre: moved };
            reach = furthest(reach, turn.reach());
            if self.smooth {
                reach = furthest(reach, interpolated::reach(angle, size, centre));
            }
            check_frame(reach)?;
            turns.push(turn);
        }

        // A side is odd if its middle is to be the centre of a pixel, and even if between two.
        let side = |least: i64, axis: usize| least + (least + centre.0[axis]) % 2;
        let mirrored = mirrored_axis(picture);
        let sides = if is_square {
            [side(reach[0].max(reach[1]), mirrored as usize); 2]
        } else if 4_u32.is_multiple_of(self.frames) {
            // Quarter turns alone keep the picture's own sides.
            reach
        } else {
            [0, 1].map(|axis| side(reach[axis], axis))
        };
        check_frame(sides)?;

        let cell = Size::of(sides.map(|side| side as u32));
        let mut views = Vec::new();
        for turn in turns {
            let window = turn.centre.window(cell, Centre(sides), turn.angle, mirrored);
            let mut view = View::new(turn.surface, window);
            if self.smooth {
                view = view.interpolated(interpolated::turn(
                    turn.angle,
                    size,
                    centre,
                    window,
                    Centre(sides),
                ));
            }
            views.push(view);
        }
        Ok(views)
    }

    fn angle_of(&self, frame: u32) -> Angle {
        let frames = f64::from(self.frames);
        // Counting the second half backwards gives angles that are exact opposites.
        let steps =
            if 2 * frame > self.frames { f64::from(frame) - frames } else { f64::from(frame) };
        Angle::wrapping(360.0 * steps / frames)
    }
}

fn furthest(one: [i64; 2], other: [i64; 2]) -> [i64; 2] {
    [one[0].max(other[0]), one[1].max(other[1])]
}

fn check_frame(sides: [i64; 2]) -> Result<()> {
    limits::check_canvas("each frame would be", sides.map(|side| side as f64))
}

/// The axis along which `picture` reads the same both ways; across, unless it is only down.
fn mirrored_axis(picture: &Picture) -> Axis {
    Axis::BOTH.into_iter().find(|&axis| is_symmetric(picture, axis)).unwrap_or(Axis::Horizontal)
}

fn is_symmetric(picture: &Picture, axis: Axis) -> bool {
    let [width, height] = picture.size().pair();
    for y in 0..height {
        for x in 0..width {
            let opposite = match axis {
                Axis::Horizontal => picture.pixel(width - 1 - x, y),
                Axis::Vertical => picture.pixel(x, height - 1 - y),
            };
            if picture.pixel(x, y) != opposite {
                return false;
            }
        }
    }
    true
}
