//! After a slight turn, long runs of pixels still lie side by side. Only the first of each is traced.

use super::fold::{IndexTable, Move};
use crate::geometry::Axis;

/// Below this many pixels to a run, tracing each pixel is quicker.
const SHORTEST_WORTHWHILE: f64 = 8.0;

pub(crate) struct Runs {
    /// For each move that can end a run, and for the source: how many pixels from each x on go together.
    reaches: Vec<IndexTable>,
    /// What the last x and y add to the number of a source pixel.
    parts: [IndexTable; 2],
}

impl Runs {
    /// `None` if the runs would be short.
    pub fn new(moves: &[Move], parts: [IndexTable; 2]) -> Option<Self> {
        // Neighbouring pixels are `gap` apart. A geared stage widens that, and then narrows it again.
        let mut reaches = Vec::new();
        let mut gap = 1;
        let mut ends_per_pixel = 0.0;
        let mut add = |table: &IndexTable, gap: u32, rise: u32| {
            let reach = reach_in(table, gap, rise);
            let ends = reach.iter().filter(|&&reach| reach == 1).count();
            ends_per_pixel += ends as f64 / table.len() as f64;
            reaches.push(reach);
        };
        for step in moves {
            match step {
                Move::Pick(Axis::Horizontal, table) => {
                    let slope =
                        f64::from(table.last()?.checked_sub(table[0])? + 1) / table.len() as f64;
                    let new_gap = ((f64::from(gap) * slope).round() as u32).max(1);
                    add(table, gap, new_gap);
                    gap = new_gap;
                }
                Move::Slide(Axis::Vertical, offsets) => add(offsets, gap, 0),
                Move::Pick(Axis::Vertical, _) | Move::Slide(Axis::Horizontal, _) => {}
                Move::Sample(_) => return None,
            }
        }
        add(&parts[0], gap, 1);
        (ends_per_pixel * SHORTEST_WORTHWHILE < 1.0).then_some(Self { reaches, parts })
    }

    /// The number of the source of the pixel at `at`, and how many of the next follow it in the source.
    #[inline(always)]
    pub fn run_at(&self, moves: &[Move], [mut x, mut y]: [u32; 2]) -> (usize, usize) {
        let mut reaches = self.reaches.iter();
        let mut length = u32::MAX;
        let mut limit =
            |x: u32| length = length.min(reaches.next().map_or(1, |reach| reach[x as usize]));
        for step in moves {
            match step {
                Move::Pick(Axis::Horizontal, table) => {
                    limit(x);
                    x = table[x as usize];
                }
                Move::Slide(Axis::Vertical, offsets) => {
                    limit(x);
                    y = y.wrapping_sub(offsets[x as usize]);
                }
                Move::Pick(Axis::Vertical, table) => y = table[y as usize],
                Move::Slide(Axis::Horizontal, offsets) => x = x.wrapping_sub(offsets[y as usize]),
                Move::Sample(_) => unreachable!("a chain with a sampler has no runs"),
            }
        }
        limit(x);
        ((self.parts[0][x as usize] + self.parts[1][y as usize]) as usize, length as usize)
    }
}

/// For each entry of `table`, how many entries `gap` apart go on from it, each `rise` more than the last.
fn reach_in(table: &IndexTable, gap: u32, rise: u32) -> IndexTable {
    let mut reach = vec![1; table.len()];
    for index in (0..table.len().saturating_sub(gap as usize)).rev() {
        let next = index + gap as usize;
        if table[next].wrapping_sub(table[index]) == rise {
            reach[index] += reach[next];
        }
    }
    reach
}
