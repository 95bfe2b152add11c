//! The last move of all: from the end of a folded chain to an offset in the source's bytes.

use super::fold::{IndexTable, Move};
use crate::geometry::Axis;

/// How a position at the end of the moves gives the number of a source pixel, counted along its rows.
pub(crate) enum Numbering {
    Lines(Lines),
    /// One part for x and one for y.
    Sum([IndexTable; 2]),
}

/// The last slide and the numbering in one. Both numbers wrap if negative.
pub(crate) struct Lines {
    pub along: Axis,
    /// The number at which each line of the slide starts.
    pub starts: IndexTable,
    /// The step along a line.
    pub step: u32,
}

impl Numbering {
    pub fn new(last: Option<&Move>, parts: &[IndexTable; 2]) -> Self {
        let Some(&Move::Slide(along, ref offsets)) = last else { return Self::Sum(parts.clone()) };
        let [coordinates, lines] = along.along_first(parts.each_ref());
        let step = coordinates.get(1).map_or(0, |second| second.wrapping_sub(coordinates[0]));
        if coordinates.windows(2).any(|pair| pair[1].wrapping_sub(pair[0]) != step) {
            return Self::Sum(parts.clone());
        }
        let start = |(line, offset): (&u32, &u32)| {
            (line + coordinates[0]).wrapping_sub(offset.wrapping_mul(step))
        };
        Self::Lines(Lines { along, starts: lines.iter().zip(offsets).map(start).collect(), step })
    }
}
