//! Which part of a turned picture is kept.

use std::fmt;
use std::str::FromStr;

use super::{Rect, Size};
use crate::error::{Error, Result};

/// The edges of a result.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Frame {
    /// The whole canvas that the skews leave.
    Full,
    /// Trimmed to the picture.
    Tight,
    /// The original size, which cuts off the picture's corners.
    Same,
    /// The largest upright rectangle with no new corner in it.
    Inner,
    /// A rectangle with no new corner in it, in the picture's own proportions. A quarter turn swaps those.
    Fit,
}

impl Frame {
    /// Every frame.
    pub const ALL: &[Self] = &[Self::Full, Self::Tight, Self::Same, Self::Inner, Self::Fit];

    /// The name that `--frame` takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Full => "full",
            Self::Tight => "tight",
            Self::Same => "same",
            Self::Inner => "inner",
            Self::Fit => "fit",
        }
    }

    /// Whether it lies within the picture, and so shows no new corner.
    pub(crate) fn is_within(self) -> bool {
        matches!(self, Self::Inner | Self::Fit)
    }
}

impl FromStr for Frame {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Error::unless_named("frame", text, Self::ALL, Self::name)
    }
}

/// The pixel that a picture turns about. The top left one is `0,0`, as in Paint's status bar.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Pivot {
    /// The pivot's column.
    pub x: u32,
    /// The pivot's row.
    pub y: u32,
}

impl FromStr for Pivot {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        if let Some((x, y)) = text.split_once(',')
            && let (Ok(x), Ok(y)) = (x.trim().parse(), y.trim().parse())
        {
            return Ok(Self { x, y });
        }
        let advice = "write a pixel's column and row, counted from 0 at the top left, like 8,15";
        Err(Error::value("pivot", text, advice))
    }
}

impl fmt::Display for Pivot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{},{}", self.x, self.y)
    }
}

/// A rectangle over a canvas. Unlike a [`Rect`], it may reach past the edges.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Window {
    pub origin: [i32; 2],
    pub size: Size,
}

impl Window {
    /// The part of it that lies on a canvas of `size`, if any does.
    pub fn on(self, size: Size) -> Option<Rect> {
        let ranges = [0, 1].map(|axis| {
            let [start, end] = [0, self.size.pair()[axis]]
                .map(|edge| edge.saturating_add_signed(self.origin[axis]).min(size.pair()[axis]));
            start..end
        });
        Rect::unless_empty(ranges)
    }

    pub fn holds(self, part: Rect) -> bool {
        [[part.left, part.top], part.last()].iter().all(|corner| {
            self.size.contains([0, 1].map(|axis| corner[axis] as i32 - self.origin[axis]))
        })
    }
}

impl From<Rect> for Window {
    fn from(Rect { left, top, size }: Rect) -> Self {
        Self { origin: [left as i32, top as i32], size }
    }
}
