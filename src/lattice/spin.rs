//! A picture turning once round, with the same pixels in every frame.

use std::sync::Arc;

use super::rotation::turn;
use crate::engine::{Finish, Rendering};
use crate::error::{Error, Result};
use crate::geometry::{Angle, Rect, Size};
use crate::pixels::{Animation, Colour, Palette, Picture, Rows};

const MOST_FRAMES: u32 = 720;
/// A whole turn takes about this long.
const CENTISECONDS: u32 = 360;

/// An animation of `picture` turning clockwise through 360°, in 2 to 720 `frames`.
///
/// The colours are fitted to a palette first and only moved after that, so the count of each is
/// the same in every frame. The corners are transparent unless `background` is given.
///
/// # Errors
/// If `frames` is out of range, or the canvas would be over the limits.
pub fn spin(picture: &Picture, frames: u32, background: Option<Colour>) -> Result<Animation> {
    if !(2..=MOST_FRAMES).contains(&frames) {
        return Err(Error::value("number of frames", frames, format!("give 2 to {MOST_FRAMES}")));
    }
    let angles =
        (0..frames).map(|frame| Angle::wrapping(360.0 * f64::from(frame) / f64::from(frames)));
    let turns = angles.map(|angle| turn(angle, picture.size())).collect::<Result<Vec<_>>>()?;
    let [width, height] =
        [0, 1].map(|axis| turns.iter().map(|(_, tight)| tight.size.pair()[axis]).fold(1, u32::max));
    let size = Size::new(width, height)?;

    let palette = Palette::new(picture, background.unwrap_or(Colour::TRANSPARENT));
    let indexed = palette.index(picture);
    let draw = move |frame: u32| {
        let (mut chain, tight) = turns[frame as usize].clone();
        let margin = |axis: usize| (size.pair()[axis] - tight.size.pair()[axis]) as i32 / 2;
        chain.reframe(size, [margin(0) - tight.left as i32, margin(1) - tight.top as i32]);
        let first_in_palette = Colour::from_rgb([0; 3]);
        Rendering::new(&indexed, Arc::new(chain), Finish::Keep, Rect::whole(size), first_in_palette)
            .to_picture()
    };
    // Browsers slow down any frame shorter than two hundredths of a second.
    let centiseconds_per_frame = (CENTISECONDS / frames).max(2) as u16;
    Ok(Animation { size, palette, frames, centiseconds_per_frame, draw: Box::new(draw) })
}
