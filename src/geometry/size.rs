//! Sizes and rectangles, in pixels.

use std::fmt;
use std::ops::Range;
use std::str::FromStr;

use super::Axis;
use crate::error::{Error, Result};
use crate::limits;

/// A width and a height, both at least 1.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Size {
    width: u32,
    height: u32,
}

impl Size {
    /// A size of `width` by `height` pixels.
    ///
    /// # Errors
    /// If a side is 0 or over 1,000,000, or the area is over 1 Gpx.
    pub fn new(width: u32, height: u32) -> Result<Self> {
        if width == 0 || height == 0 {
            let advice = "both sides must be at least 1";
            return Err(Error::value("size", format!("{width}x{height}"), advice));
        }
        let size = Self { width, height };
        limits::check_canvas("the size is", size.sides())?;
        Ok(size)
    }

    /// A size that needs no check, since its sides follow from one that was checked already.
    pub(crate) const fn of([width, height]: [u32; 2]) -> Self {
        assert!(width > 0 && height > 0);
        Self { width, height }
    }

    /// The width in pixels.
    pub fn width(self) -> u32 {
        self.width
    }

    /// The height in pixels.
    pub fn height(self) -> u32 {
        self.height
    }

    /// The number of pixels.
    pub fn area(self) -> u64 {
        u64::from(self.width) * u64::from(self.height)
    }

    pub(crate) fn pair(self) -> [u32; 2] {
        [self.width, self.height]
    }

    pub(crate) fn along(self, axis: Axis) -> u32 {
        self.pair()[axis as usize]
    }

    pub(crate) fn sides(self) -> [f64; 2] {
        self.pair().map(f64::from)
    }

    /// The outer corners of a canvas of this size, in order around it.
    pub(crate) fn corners(self) -> [[f64; 2]; 4] {
        let [width, height] = self.sides();
        [[0.0, 0.0], [width, 0.0], [width, height], [0.0, height]]
    }

    pub(crate) fn contains(self, [x, y]: [i32; 2]) -> bool {
        // A negative coordinate wraps to a huge one.
        (x as u32) < self.width && (y as u32) < self.height
    }
}

/// Reads `4000x3000`.
impl FromStr for Size {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        if let Some((width, height)) = text.split_once(['x', 'X', '×', '*'])
            && let (Ok(width), Ok(height)) = (width.trim().parse(), height.trim().parse())
        {
            return Self::new(width, height);
        }
        Err(Error::value("size", text, "write width and height in pixels, like 1920x1080"))
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{}", self.width, self.height)
    }
}

/// A part of a canvas, whose top left pixel is (0, 0).
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Rect {
    /// The first column.
    pub left: u32,
    /// The first row.
    pub top: u32,
    /// The number of columns and rows.
    pub size: Size,
}

impl Rect {
    pub(crate) fn whole(size: Size) -> Self {
        Self { left: 0, top: 0, size }
    }

    /// The rectangle between two corner pixels, both included.
    pub(crate) fn spanning([left, top]: [u32; 2], [right, bottom]: [u32; 2]) -> Self {
        Self { left, top, size: Size::of([right - left + 1, bottom - top + 1]) }
    }

    /// The rectangle of these columns and rows, of which there is at least one each.
    pub(crate) fn of([columns, rows]: [Range<u32>; 2]) -> Self {
        Self::spanning([columns.start, rows.start], [columns.end - 1, rows.end - 1])
    }

    /// The rectangle of these columns and rows, or `None` if there is no column or no row.
    pub(crate) fn unless_empty(ranges: [Range<u32>; 2]) -> Option<Self> {
        ranges.iter().all(|range| !range.is_empty()).then(|| Self::of(ranges))
    }

    /// The rectangle's columns for axis 0, and its rows for axis 1.
    pub(crate) fn range(self, axis: usize) -> Range<u32> {
        let start = [self.left, self.top][axis];
        start..start + self.size.pair()[axis]
    }

    /// The rectangle cut into parts of at most these sides, row by row.
    pub(crate) fn tiles(self, sides: [u32; 2]) -> impl Iterator<Item = Self> {
        let cuts = move |axis: usize| {
            let Range { start, end } = self.range(axis);
            let side = sides[axis];
            (start..end).step_by(side as usize).map(move |start| start..end.min(start + side))
        };
        cuts(1).flat_map(move |rows| cuts(0).map(move |columns| Self::of([columns, rows.clone()])))
    }

    /// The bottom right pixel.
    pub(crate) fn last(self) -> [u32; 2] {
        [self.left + self.size.width - 1, self.top + self.size.height - 1]
    }
}
