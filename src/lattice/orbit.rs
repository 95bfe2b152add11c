//! One point, turned again and again.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

use super::slide;
use crate::error::{Error, Result};
use crate::geometry::{Angle, length, plain_minus};
use crate::progress::Progress;

// A turn keeps the distance from the origin, but for rounding errors that add under 60 even at the
// steepest angle. These limits allow 10¹² turns, so a coordinate stays under 2⁵³ even in mid-turn.
const MOST_COORDINATE: i64 = 1_000_000_000;
const MOST_POWER: u32 = 1000;
const MOST_STEPS: u32 = 1_000_000_000;
const STEEPEST_DEGREES: f64 = 179.0;

/// A [`Trace`] keeps this many points, which is more than a plot can show apart.
const KEPT_POINTS: usize = 200_000;

/// A point of the lattice, with y up. It is read from `700,411`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Point {
    /// Steps to the right of the origin.
    pub x: i64,
    /// Steps above the origin.
    pub y: i64,
}

impl Point {
    pub(crate) fn radius(self) -> f64 {
        length([self.x as f64, self.y as f64])
    }
}

impl FromStr for Point {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let plain: String = text.chars().map(plain_minus).collect();
        let pair = plain.trim().trim_matches(['(', ')']).split_once([',', ';', ' ']);
        if let Some((x, y)) = pair
            && let (Ok(x), Ok(y)) = (x.trim().parse(), y.trim().parse())
        {
            return Ok(Self { x, y });
        }
        let advice = format!("write two whole numbers within {MOST_COORDINATE} of zero, like 10,0");
        Err(Error::value("point", text, advice))
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {})", self.x, self.y)
    }
}

/// What one step of an orbit is, and how many are tried. Start from [`Dynamics::new`].
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Dynamics {
    /// The angle of one turn. No quarter turns are taken out of it.
    pub angle: Angle,
    /// Turns in one step, from 1 to 1000. Default: 1.
    pub power: u32,
    /// Steps after which an orbit is called open, from 1 to 10⁹. Default: 10⁷.
    pub max_steps: u32,
}

impl Dynamics {
    /// One turn by `angle` a step.
    pub fn new(angle: Angle) -> Self {
        Self { angle, power: 1, max_steps: 10_000_000 }
    }

    /// The map that takes a point one step on.
    pub(super) fn stepper(self) -> Result<impl Fn(Point) -> Point> {
        check_range("power", self.power, 1..=MOST_POWER)?;
        check_range("step limit", self.max_steps, 1..=MOST_STEPS)?;
        let is_half_turn = self.angle.degrees() == 180.0;
        if self.angle.degrees().abs() > STEEPEST_DEGREES && !is_half_turn {
            let advice = format!(
                "the shears grow without bound near a half turn; stay within {STEEPEST_DEGREES}°, or use exactly 180°"
            );
            return Err(Error::value("angle for orbits", self.angle, advice));
        }

        let [outer, middle, _] = self.angle.shear_tangents();
        let turn = move |Point { x, y }| {
            if is_half_turn {
                return Point { x: -x, y: -y };
            }
            let x = x + slide(outer, y);
            let y = y - slide(-middle, x);
            Point { x: x + slide(outer, y), y }
        };
        Ok(move |start| (0..self.power).fold(start, |point, _| turn(point)))
    }
}

pub(super) fn check_range<T: PartialOrd + fmt::Display>(
    what: &'static str,
    value: T,
    range: RangeInclusive<T>,
) -> Result<()> {
    if range.contains(&value) {
        return Ok(());
    }
    Err(Error::value(what, value, format!("the limits are {} and {}", range.start(), range.end())))
}

/// The orbit of one point.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Trace {
    /// How it was followed.
    pub dynamics: Dynamics,
    /// The point that it began at.
    pub start: Point,
    /// The steps that it took to return; `None` if the step limit came first.
    pub period: Option<u32>,
    /// The orbit's least distance from the origin.
    pub nearest: f64,
    /// The orbit's greatest distance from the origin.
    pub farthest: f64,
    /// The orbit's points in order, up to the first 200,000.
    pub points: Vec<Point>,
}

impl Trace {
    /// The furthest that it gets from the circle through its start.
    pub fn stray(&self) -> f64 {
        (self.farthest - self.start.radius()).max(self.start.radius() - self.nearest)
    }
}

/// Follows `start` until it returns or the step limit is reached.
///
/// ```
/// use paintrot::Progress;
/// use paintrot::lattice::{Dynamics, Point, trace};
///
/// let orbit = trace(Dynamics::new("2pi/7".parse()?), Point { x: 10, y: 0 }, &Progress::default())?;
/// assert_eq!(orbit.period, Some(50));
/// # Ok::<(), paintrot::Error>(())
/// ```
///
/// # Errors
/// If a coordinate is over 10⁹ in size, or `dynamics` is out of range.
pub fn trace(dynamics: Dynamics, start: Point, progress: &Progress) -> Result<Trace> {
    let step = dynamics.stepper()?;
    for coordinate in [start.x, start.y] {
        check_range("coordinate", coordinate, -MOST_COORDINATE..=MOST_COORDINATE)?;
    }

    let mut trace = Trace {
        dynamics,
        start,
        period: None,
        nearest: start.radius(),
        farthest: start.radius(),
        points: vec![start],
    };
    let mut point = start;
    for steps in 1..=dynamics.max_steps {
        point = step(point);
        if point == start {
            trace.period = Some(steps);
            break;
        }
        trace.nearest = trace.nearest.min(point.radius());
        trace.farthest = trace.farthest.max(point.radius());
        if trace.points.len() < KEPT_POINTS {
            trace.points.push(point);
        }
        if steps % 4096 == 0 {
            progress.set(steps, dynamics.max_steps);
        }
    }
    Ok(trace)
}
