//! A vertical slide cuts a row into short treads, at the same columns in every row. A tread goes down
//! the next two slides as one. If the chain has no more, it is copied as one too.

use super::fold::{Rung, Table};
use super::numbering::{Lines, Numbering};
use crate::geometry::Axis;

/// The most pixels in a tread. This many are always copied, and the next tread writes over the excess.
pub(crate) const TREAD: usize = 4;
/// Below this many pixels to a tread, tracing each pixel is quicker.
const SHORTEST_WORTHWHILE: f64 = 1.8;

pub(crate) struct Stairs {
    /// The column after each tread, and how far it has dropped.
    treads: Vec<[u32; 2]>,
    /// The tread that each column is in.
    tread_at: Table,
}

/// What lies between the stairs and the source. All of these wrap if negative.
pub(crate) enum Foot {
    /// A horizontal slide, which keeps a tread whole: the number at which each row starts.
    Rows(Table),
    /// A horizontal slide by `offsets`, and then a vertical one: the number at which each column
    /// starts, and the step down a column.
    Columns { offsets: Table, starts: Table, step: u32 },
}

impl Foot {
    /// `rungs` begin with the stairs. `None` if they are of another form.
    pub fn new(rungs: &[Rung], numbering: &Numbering) -> Option<Self> {
        let Numbering::Lines(Lines { starts, step, .. }) = numbering else { return None };
        match rungs {
            [_, Rung::Slide(Axis::Horizontal, _)] if *step == 1 => Some(Self::Rows(starts.clone())),
            [_, Rung::Slide(Axis::Horizontal, offsets), Rung::Slide(Axis::Vertical, _)] => {
                // The excess of a tread may lie beyond the last column.
                let starts = [starts, &[0; TREAD][..]].concat();
                Some(Self::Columns { offsets: offsets.clone(), starts, step: *step })
            }
            _ => None,
        }
    }
}

impl Stairs {
    /// Those of the first of `rungs`, if it is a vertical slide and not too steep.
    pub fn new(rungs: &[Rung]) -> Option<Self> {
        let Some(Rung::Slide(Axis::Vertical, drops)) = rungs.first() else { return None };
        let (mut treads, mut tread_at) = (Vec::new(), Vec::with_capacity(drops.len()));
        for tread in drops.chunk_by(|a, b| a == b).flat_map(|level| level.chunks(TREAD)) {
            tread_at.resize(tread_at.len() + tread.len(), treads.len() as u32);
            treads.push([tread_at.len() as u32, tread[0]]);
        }
        let is_worthwhile = drops.len() as f64 >= SHORTEST_WORTHWHILE * treads.len() as f64;
        is_worthwhile.then_some(Self { treads, tread_at })
    }

    /// Takes `count` pixels of a row down the slide. `take` is given how many come before each tread,
    /// and where its first pixel has got to.
    #[inline(always)]
    pub fn walk(&self, [left, row]: [u32; 2], count: usize, mut take: impl FnMut(usize, [u32; 2])) {
        let [first, last] =
            [0, count - 1].map(|place| self.tread_at[left as usize + place] as usize);
        let mut x = left;
        for &[end, drop] in &self.treads[first..=last] {
            take((x - left) as usize, [x, row.wrapping_sub(drop)]);
            x = end;
        }
    }
}
