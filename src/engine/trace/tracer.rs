//! The fast path: traces many pixels back through a folded chain together.
//!
//! It serves only the core of the picture, where no pixel can be background and none need be tested.

use super::batch::{Batch, look_up};
use super::fold::{Folded, IndexTable, Move};
use super::lookup::Lookup;
use super::numbering::{Lines, Numbering};
use super::runs::Runs;
use crate::engine::chain::Chain;

/// Source pixels are asked into the cache this many rows of the result before they are needed.
const ROWS_AHEAD: f64 = 8.0;

/// A chain, made ready to trace the pixels of its core.
pub(crate) struct Tracer {
    folded: Folded,
    numbering: Numbering,
    pub runs: Option<Runs>,
    /// What to add to a source pixel's number for one that will soon be needed. It wraps if negative.
    pub ahead: u32,
}

impl Tracer {
    pub fn new(chain: &Chain) -> Option<Self> {
        let folded = Folded::new(chain)?;
        let width = chain.source().width();
        let weights = if folded.is_sideways { [width, 1] } else { [1, width] };
        let parts: [IndexTable; 2] = [0, 1].map(|axis| {
            folded.in_source[axis].iter().map(|coordinate| coordinate * weights[axis]).collect()
        });
        let numbering = Numbering::new(folded.moves.last(), &parts);
        let runs = Runs::new(&folded.moves, parts);

        let linear = chain.linear();
        let [right, down] = linear.adjugate().apply([0.0, ROWS_AHEAD / linear.determinant()]);
        let ahead = (down.round() * f64::from(width) + right) as i32 as u32;
        Some(Self { folded, numbering, runs, ahead })
    }

    pub fn moves(&self) -> &[Move] {
        &self.folded.moves
    }

    /// Takes `count` pixels of a row, from `at` on, nearly back to their sources.
    pub fn trace<'a>(&'a self, at: [u32; 2], count: usize, batch: &'a mut Batch) -> Lookup<'a> {
        let moves = self.moves();
        let (along, starts, step) = match &self.numbering {
            Numbering::Lines(Lines { along, starts, step }) => (*along, &starts[..], *step),
            Numbering::Sum(parts) => {
                let [xs, ys] = batch.scatter(moves, at, count);
                return Lookup::Summed { coordinates: [xs, ys], parts };
            }
        };
        let [coordinates, lines] =
            along.along_first(batch.scatter(&moves[..moves.len() - 1], at, count));
        Lookup::Slid { coordinates, lines, starts, step }
    }

    /// The columns and the rows of the sources of `count` pixels of a row, from `at` on.
    pub fn coordinates<'a>(
        &self,
        at: [u32; 2],
        count: usize,
        batch: &'a mut Batch,
    ) -> [&'a [u32]; 2] {
        let [xs, ys] = batch.scatter(self.moves(), at, count);
        let [columns, rows] = &self.folded.in_source;
        look_up(xs, columns);
        look_up(ys, rows);
        if self.folded.is_sideways { [ys, xs] } else { [xs, ys] }
    }
}
