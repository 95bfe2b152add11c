//! A vertical slide cuts a row into short treads, at the same columns in every row. In a chain of three
//! slides, each tread is traced and copied as one.

use super::fold::{Rung, Table};
use super::numbering::Numbering;
use crate::geometry::Axis;

/// The most pixels in a tread. This many are always copied, and the next tread writes over the excess.
pub(super) const TREAD: usize = 4;
/// Below this many pixels to a tread, tracing each pixel is quicker.
const SHORTEST_WORTHWHILE: f64 = 1.8;

pub(super) struct Stairs {
    /// The first column of each tread, and how far it has dropped.
    treads: Vec<[u32; 2]>,
    /// The tread that each column is in.
    tread_at: Table,
    pub foot: Foot,
}

/// What lies between the stairs and the source. All of these wrap if negative.
pub(super) enum Foot {
    /// A horizontal slide, which keeps a tread whole: the number at which each row starts.
    Rows(Table),
    /// A horizontal slide by `offsets`, and then a vertical one: the number at which each column
    /// starts, and the step down a column.
    Columns { offsets: Table, starts: Table, step: u32 },
}

impl Stairs {
    /// `rungs` begin with the first that parts a row. `None` if they are of another form.
    pub fn new(rungs: &[Rung], numbering: &Numbering) -> Option<Self> {
        let ([Rung::Slide(Axis::Vertical, drops), lower @ ..], Numbering::Lines(lines)) =
            (rungs, numbering)
        else {
            return None;
        };
        let foot = match lower {
            [Rung::Slide(Axis::Horizontal, _)] if lines.step == 1 => {
                Foot::Rows(lines.starts.clone())
            }
            [Rung::Slide(Axis::Horizontal, offsets), Rung::Slide(Axis::Vertical, _)] => {
                // The excess of a tread may lie beyond the last column.
                let starts = [&lines.starts[..], &[0; TREAD]].concat();
                Foot::Columns { offsets: offsets.clone(), starts, step: lines.step }
            }
            _ => return None,
        };
        let mut treads: Vec<[u32; 2]> = Vec::new();
        let mut tread_at = Vec::with_capacity(drops.len());
        for (x, &drop) in (0..).zip(drops) {
            if treads.last().is_none_or(|&[left, own]| own != drop || x - left == TREAD as u32) {
                treads.push([x, drop]);
            }
            tread_at.push(treads.len() as u32 - 1);
        }
        let is_worthwhile = drops.len() as f64 >= SHORTEST_WORTHWHILE * treads.len() as f64;
        is_worthwhile.then_some(Self { treads, tread_at, foot })
    }

    /// Takes `count` pixels of a row down the slide. `take` is given how many come before each tread,
    /// and where its first pixel has got to.
    #[inline(always)]
    pub fn walk(&self, [left, row]: [u32; 2], count: usize, mut take: impl FnMut(usize, [u32; 2])) {
        let [first, last] =
            [0, count - 1].map(|place| self.tread_at[left as usize + place] as usize);
        for &[x, drop] in &self.treads[first..=last] {
            let x = x.max(left);
            take((x - left) as usize, [x, row.wrapping_sub(drop)]);
        }
    }
}
