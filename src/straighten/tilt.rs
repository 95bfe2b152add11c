//! Finds a picture's tilt: the direction along which its changes of lightness line up best.

use super::direction::{Direction, summit};
use super::grey::Grey;
use super::outlines::Outlines;
use super::texture::without_texture;
use crate::error::{Error, Result};
use crate::geometry::{Angle, length};
use crate::pixels::{Colour, Picture, Rows, plain_layout};
use crate::threads;

/// The side of a square with the pixels in which the tilt is measured, and in which all directions are tried.
const FINE_SIDE: usize = 1800;
const COARSE_SIDE: usize = 600;
/// How many positions are sampled at each of those sizes.
const FINE_POSITIONS: usize = 24_000;
const COARSE_POSITIONS: usize = 7_000;
/// How far off the direction may be before it is measured.
const COARSE_DEGREES: f64 = 0.5;
/// A picture is straight within this angle, or if no corner is further than this from its place.
const STRAIGHT_DEGREES: f64 = 0.04;
const STRAIGHT_PX: f64 = 0.5;

/// The turn, within 45° either way, that makes a picture's lines of text, rules and long edges level
/// or upright. It is exactly 0° if they are so already.
///
/// ```
/// use paintrot::{Colour, Layout, Picture, Size};
///
/// // The horizon falls by 1 in 20, which is 2.86°.
/// let sea = Colour::from_rgba([20, 60, 120, 255]);
/// let picture = Picture::from_fn(Size::new(640, 480)?, Layout::RGB, |x, y| {
///     if y > 200 + x / 20 { sea } else { Colour::WHITE }
/// });
/// assert!((paintrot::straightening(&picture)?.degrees() + 2.86).abs() < 0.05);
/// # Ok::<(), paintrot::Error>(())
/// ```
///
/// # Errors
/// If no direction clearly stands out, or if two compete.
pub fn straightening(picture: &Picture) -> Result<Angle> {
    Straightening::of(picture).map(|found| found.turn)
}

/// The turn that [`straightening`] finds, and what it rests on.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Straightening {
    /// What makes the picture straight.
    pub turn: Angle,
    /// Whether there was little to go by: an edge or two, such as a shore, which need not be level,
    /// or lines that are not quite parallel.
    pub is_guess: bool,
}

impl Straightening {
    /// Finds it, or fails as [`straightening`] does.
    pub fn of(picture: &Picture) -> Result<Self> {
        match Self::over(Colour::WHITE, picture) {
            // White print on transparency shows only on something dark.
            Err(Error::NoDirection) if plain_layout(picture).alpha => {
                Self::over(Colour::from_rgba([0, 0, 0, 255]), picture)
            }
            found => found,
        }
    }

    fn over(backdrop: Colour, picture: &Picture) -> Result<Self> {
        let fine = without_texture(Grey::of(picture, backdrop, FINE_SIDE));
        let coarse = Outlines::of(&fine.shrunk(COARSE_SIDE), COARSE_POSITIONS);
        let direction = Direction::of(&coarse).ok_or(Error::NoDirection)?;
        let outlines = Outlines::of(&fine, FINE_POSITIONS);
        let turn = |slope: f64| turn_back(slope, picture);
        let (slope, is_guess) = match direction {
            Direction::ManyLines(rough) => {
                // The few long edges of the paper or the scanner should not stand out.
                let cap = outlines.profile(Angle::wrapping(rough)).common_height();
                (measure(&outlines, rough, cap), false)
            }
            Direction::FewEdges(rough) => (measure(&outlines, rough, f32::MAX), true),
            Direction::Fanned(middle) => (Some((10.0 * middle).round() / 10.0), true),
            Direction::Competing(both) => {
                let best = |rough: f64| measure(&outlines, rough, f32::MAX).unwrap_or(rough);
                // Adding zero drops the sign from -0.
                let tenths = |slope: f64| (10.0 * turn(slope).degrees()).round() / 10.0 + 0.0;
                return Err(Error::TwoDirections { turns: both.map(best).map(tenths) });
            }
        };
        Ok(Self { turn: turn(slope.ok_or(Error::NoDirection)?), is_guess })
    }
}

/// The slope near `rough` at which the outlines line up best, if there is one.
fn measure(outlines: &Outlines, rough: f64, cap: f32) -> Option<f64> {
    let energy = |degrees: f64| outlines.profile(Angle::wrapping(degrees)).energy(cap);
    // A line as long as the picture goes out of step by three pixels at this angle. Finer steps
    // would have to choose between two columns whose lines differ by a hair.
    let step = (3.0 / outlines.chord(Angle::wrapping(rough))).to_degrees();
    let nearer = peak(energy, rough, step, (COARSE_DEGREES / step) as i32 + 2)?;
    Some(peak(energy, nearer, step, 1).unwrap_or(nearer))
}

/// The top of a parabola through the best of the slopes within `reach` steps, unless that is the last.
fn peak(energy: impl Fn(f64) -> f64 + Sync, around: f64, step: f64, reach: i32) -> Option<f64> {
    let slopes: Vec<_> = (-reach..=reach).map(|steps| around + f64::from(steps) * step).collect();
    let heights = threads::map(&slopes, |&degrees| energy(degrees));
    let best = (0..heights.len()).max_by(|&a, &b| heights[a].total_cmp(&heights[b]))?;
    let around_best = heights[best.checked_sub(1)?..].first_chunk()?;
    Some(slopes[best] + step * summit(*around_best))
}

/// The turn that undoes a tilt of `slope`, to a thousandth of a degree. It is 0° if the tilt is too slight to see.
fn turn_back(slope: f64, picture: &Picture) -> Angle {
    let tilt = Angle::wrapping(slope).reduce().1.degrees();
    let corner = tilt.to_radians().abs() * length(picture.size().sides()) / 2.0;
    let is_straight = corner < STRAIGHT_PX || tilt.abs() < STRAIGHT_DEGREES;
    Angle::wrapping(if is_straight { 0.0 } else { -(tilt * 1000.0).round() / 1000.0 })
}
