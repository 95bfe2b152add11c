//! Simplifies a chain for the core of the picture, where nothing is background.
//!
//! Slides along one axis add up. A resize of one axis is put off until the next slide along that axis,
//! and is merged into the tables that it passes on the way. Every step of this is exact.

use std::sync::Arc;

use crate::engine::chain::Chain;
use crate::engine::chain::link::{Motion, Sampler, before_turn};
use crate::geometry::{Axis, QuarterTurns};

/// A coordinate for each coordinate. Negative offsets wrap.
pub(crate) type IndexTable = Vec<u32>;

/// One move on the way from the canvas back to the source.
pub(crate) enum Move {
    /// The coordinate on this axis is looked up.
    Pick(Axis, IndexTable),
    /// The coordinate on this axis loses the offset that belongs to the other one.
    Slide(Axis, IndexTable),
    Sample(Arc<dyn Sampler>),
}

/// A chain, from its canvas backwards.
pub(crate) struct Folded {
    pub moves: Vec<Move>,
    /// What the last x and the last y stand for in the source.
    pub in_source: [IndexTable; 2],
    /// Whether that x gives a row of the source, and y a column.
    pub is_sideways: bool,
}

impl Folded {
    /// `None` if the chain turns after its first link, or slides any of its canvas off the edge.
    pub fn new(chain: &Chain) -> Option<Self> {
        let (turns, links) = match chain.links().split_first() {
            Some((first, rest)) if let Motion::Turn(turns) = first.motion => (turns, rest),
            _ => (QuarterTurns::NONE, chain.links()),
        };
        let mut folding = Folding::default();
        for link in links.iter().rev() {
            match &link.motion {
                Motion::Pick([columns, rows]) => {
                    folding.pick(Axis::Horizontal, columns);
                    folding.pick(Axis::Vertical, rows);
                }
                Motion::Shift { axis, offsets } if link.is_lossless() => {
                    folding.slide(*axis, offsets)
                }
                Motion::Sample { sampler, .. } => match sampler.as_slide() {
                    Some((axis, offsets)) => folding.slide(axis, offsets),
                    None => folding.sample(sampler),
                },
                Motion::Shift { .. } | Motion::Turn(_) => return None,
            }
        }

        let sides = turns.turn_sides(chain.source().pair());
        let is_sideways = turns.count() % 2 == 1;
        let in_source = Axis::BOTH.map(|axis| {
            let pending = folding.pending[axis as usize].take();
            let coordinates = pending.unwrap_or_else(|| (0..sides[axis as usize]).collect());
            let unturned = |coordinate: u32| {
                before_turn(chain.source(), turns, axis.along_first([coordinate as i32, 0]))
            };
            let source_axis = axis as usize ^ usize::from(is_sideways);
            coordinates.into_iter().map(|at| unturned(at)[source_axis] as u32).collect()
        });
        Some(Self { moves: folding.moves, in_source, is_sideways })
    }
}

#[derive(Default)]
struct Folding {
    moves: Vec<Move>,
    /// The resizes of each axis that are still to be done.
    pending: [Option<IndexTable>; 2],
}

impl Folding {
    /// `table`, for coordinates on `axis` that have not been resized yet.
    fn through_pending(&self, axis: Axis, table: &[i32]) -> IndexTable {
        match &self.pending[axis as usize] {
            Some(coordinates) => {
                coordinates.iter().map(|&coordinate| table[coordinate as usize] as u32).collect()
            }
            None => table.iter().map(|&entry| entry as u32).collect(),
        }
    }

    fn pick(&mut self, axis: Axis, table: &[i32]) {
        let merged = self.through_pending(axis, table);
        let changes_nothing = merged.iter().copied().eq(0..merged.len() as u32);
        self.pending[axis as usize] = if changes_nothing { None } else { Some(merged) };
    }

    /// Does the resize of `axis` that was put off, if there is one.
    fn settle(&mut self, axis: Axis) {
        if let Some(table) = self.pending[axis as usize].take() {
            self.moves.push(Move::Pick(axis, table));
        }
    }

    fn slide(&mut self, axis: Axis, offsets: &[i32]) {
        self.settle(axis);
        let offsets = self.through_pending(axis.other(), offsets);
        match self.moves.last_mut() {
            Some(Move::Slide(last, sums)) if *last == axis => {
                for (sum, more) in sums.iter_mut().zip(offsets) {
                    *sum = sum.wrapping_add(more);
                }
            }
            _ => self.moves.push(Move::Slide(axis, offsets)),
        }
    }

    fn sample(&mut self, sampler: &Arc<dyn Sampler>) {
        for axis in Axis::BOTH {
            self.settle(axis);
        }
        self.moves.push(Move::Sample(Arc::clone(sampler)));
    }
}
