//! The fast path: pixels go down a folded chain together, in the quickest way that its form allows.
//!
//! It serves only the core of the picture, where no pixel can be background and none need be tested.

use super::batch::{Batch, look_up, together};
use super::descent::Descent;
use super::fold::{Folded, Rung, Table};
use super::numbering::{Lines, Numbering};
use super::runs::Runs;
use super::stairs::{Foot, Stairs};
use crate::engine::chain::Chain;
use crate::geometry::Axis;

/// Source pixels are asked into the cache this many rows of the result before they are needed.
const ROWS_AHEAD: f64 = 8.0;

pub(crate) struct Ladder {
    folded: Folded,
    numbering: Numbering,
    pub shortcut: Option<Shortcut>,
    /// What to add to a source pixel's number for one that will soon be needed. It wraps if negative.
    pub ahead: u32,
}

/// A way to take several pixels down as one.
pub(crate) enum Shortcut {
    Stairs(Stairs, Foot),
    Runs(Runs),
    /// Treads serve only for the first three slides of a longer chain.
    HeadStart(Stairs),
}

impl Ladder {
    pub fn new(chain: &Chain) -> Option<Self> {
        let (folded, width) = (Folded::new(chain)?, chain.source().width());
        let weights = if folded.is_sideways { [width, 1] } else { [1, width] };
        let parts: [Table; 2] = [0, 1]
            .map(|axis| folded.foot[axis].iter().map(|place| place * weights[axis]).collect());
        let numbering = Numbering::new(folded.rungs.last(), &parts);
        let shortcut = Shortcut::new(&folded.rungs, &numbering, parts);

        let linear = chain.linear();
        let [right, down] = linear.adjugate().apply([0.0, ROWS_AHEAD / linear.determinant()]);
        let ahead = (down.round() * f64::from(width) + right) as i32 as u32;
        Some(Self { folded, numbering, shortcut, ahead })
    }

    pub fn rungs(&self) -> &[Rung] {
        &self.folded.rungs
    }

    /// Takes `count` pixels of a row, from `at` on, nearly to their sources.
    pub fn descend<'a>(&'a self, at: [u32; 2], count: usize, batch: &'a mut Batch) -> Descent<'a> {
        let rungs = self.rungs();
        let (along, starts, step) = match &self.numbering {
            Numbering::Lines(Lines { along, starts, step }) => (*along, &starts[..], *step),
            Numbering::Sum(parts) => {
                let [xs, ys] = batch.scatter(rungs, self.head_start(), at, count);
                return Descent::Summed { places: [xs, ys], parts };
            }
        };
        match together(&rungs[..rungs.len() - 1], at) {
            ([Rung::Slide(Axis::Vertical, offsets)], [left, row])
                if (along, step) == (Axis::Horizontal, 1) =>
            {
                Descent::Dropped { left, row, drops: &offsets[left as usize..][..count], starts }
            }
            ([Rung::NearSlide(slide)], [left, row]) if (along, step) == (Axis::Horizontal, 1) => {
                let drops = batch.room(count);
                slide.drops_from([left, row], drops);
                Descent::Dropped { left, row, drops, starts }
            }
            (lower, at) => {
                let [places, lines] =
                    along.along_first(batch.scatter(lower, self.head_start(), at, count));
                Descent::Slid { places, lines, starts, step }
            }
        }
    }

    /// The columns and the rows of the sources of such pixels.
    pub fn places<'a>(&self, at: [u32; 2], count: usize, batch: &'a mut Batch) -> [&'a [u32]; 2] {
        let [xs, ys] = batch.scatter(self.rungs(), self.head_start(), at, count);
        let [columns, rows] = &self.folded.foot;
        look_up(xs, columns);
        look_up(ys, rows);
        if self.folded.is_sideways { [ys, xs] } else { [xs, ys] }
    }

    fn head_start(&self) -> Option<&Stairs> {
        match &self.shortcut {
            Some(Shortcut::Stairs(stairs, _) | Shortcut::HeadStart(stairs)) => Some(stairs),
            Some(Shortcut::Runs(_)) | None => None,
        }
    }
}

impl Shortcut {
    fn new(rungs: &[Rung], numbering: &Numbering, parts: [Table; 2]) -> Option<Self> {
        // Every row is parted at the same rung, so any pixel will show which.
        let (parted, _) = together(rungs, [0, 0]);
        let stairs = || Stairs::new(parted);
        let copying = match Foot::new(parted, numbering) {
            Some(foot) if let Some(stairs) = stairs() => Some(Self::Stairs(stairs, foot)),
            _ => Runs::new(rungs, parts).map(Self::Runs),
        };
        copying.or_else(|| stairs().map(Self::HeadStart))
    }
}
