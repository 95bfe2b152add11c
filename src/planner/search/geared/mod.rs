//! The `geared` method: two or three stages, each in a gear of its own.
//!
//! The stages are those of a clockwise turn that begins horizontally; the other direction and the
//! other order are its mirror images. The middle stage alone sets one entry of the matrix, so it is
//! chosen first. The first stage then sets a second, and the last makes up for both.

mod stages;

use std::collections::BTreeMap;

use stages::{GearedStage, GearedStages, Kind};

use crate::geometry::{Axis, Matrix, Size, grow};
use crate::planner::decompose::Decomposition;
use crate::planner::goal::Goal;
use crate::planner::standards::{mean_square, spread};
use crate::simulation::Procedure;

/// How many recipes of each number of dialogs are passed on.
const KEPT: usize = 6;
/// The first stage may be this many candidates from its ideal, so that it can suit the last one's gear.
const FIRST_REACH: usize = 3;

/// The geared procedures of each length that are most accurate on a `picture`, with no gear over `highest_gear`.
pub(super) fn search(
    exact: &Decomposition,
    goal: &Goal,
    most_shears: usize,
    picture: Size,
    highest_gear: u32,
) -> Vec<Procedure> {
    let mut stages = GearedStages::new(goal.paint.app);
    stages.kinds.retain(|kind| kind.gear.ratio <= highest_gear);
    let mut search = GearSearch {
        stages: &stages,
        target: Matrix::rotation(exact.clockwise_rest()),
        spread: spread(exact.sides(picture)),
        max_growth: goal.max_growth,
        most_shears,
        shortlists: BTreeMap::new(),
    };
    for first_axis in Axis::BOTH {
        search.run(first_axis);
    }

    let candidates = search.shortlists.into_values().flatten();
    let procedures = candidates.filter_map(|Candidate { stages, first_axis, .. }| {
        let dialogs = GearedStage::dialogs(&stages, first_axis, exact.is_clockwise());
        goal.paint.procedure(exact.turns, dialogs).ok()
    });
    procedures.collect()
}

struct Candidate {
    stages: Vec<GearedStage>,
    first_axis: Axis,
    /// The square of the predicted total error.
    error: f64,
}

struct GearSearch<'a> {
    stages: &'a GearedStages,
    target: Matrix,
    spread: [f64; 2],
    max_growth: f64,
    most_shears: usize,
    /// The most accurate candidates for each number of dialogs.
    shortlists: BTreeMap<usize, Vec<Candidate>>,
}

impl GearSearch<'_> {
    fn run(&mut self, first_axis: Axis) {
        let stages = self.stages;
        let Matrix { a: cos, b: sin, .. } = self.target;
        let spread @ [wide, tall] = first_axis.along_first(self.spread);
        for middle in stages.kinds.iter().flat_map(|&kind| stages.near(kind, sin, 1)) {
            let y = -middle.tangent;
            let middle_miss = (y + sin).powi(2) * wide;
            for &kind in &stages.kinds {
                if !self.is_hopeless(middle_miss, &[kind, middle.kind]) {
                    for first in stages.near(kind, sin, 1) {
                        self.offer(&[first, middle], first_axis, spread);
                    }
                }
                for first in stages.near(kind, (cos - 1.0) / y, FIRST_REACH) {
                    // So far the matrix is [[1, x], [y, d]]. A last stage z adds z [y, d] to the top row.
                    let x = first.tangent;
                    let d = 1.0 + first.tangent * y;
                    let miss = middle_miss + (d - cos).powi(2) * tall;
                    let z = ((cos - 1.0) * y * wide + (sin - x) * d * tall)
                        / (y * y * wide + d * d * tall);
                    for &last_kind in &stages.kinds {
                        if !self.is_hopeless(miss, &[kind, middle.kind, last_kind]) {
                            for last in stages.near(last_kind, z, 1) {
                                self.offer(&[first, middle, last], first_axis, spread);
                            }
                        }
                    }
                }
            }
        }
    }

    /// Whether no recipe of these kinds that already has this mean square miss can get on a shortlist.
    fn is_hopeless(&self, miss: f64, kinds: &[Kind]) -> bool {
        let last = || self.shortlists.get(&Kind::dialogs(kinds))?.get(KEPT - 1);
        kinds.iter().map(|kind| kind.terms).sum::<usize>() > self.most_shears
            || kinds.iter().all(|kind| kind.gear.ratio == 1)
            || last().is_some_and(|last| last.error <= miss + kinds.len() as f64 / 12.0)
    }

    fn offer(&mut self, stages: &[GearedStage], first_axis: Axis, spread: [f64; 2]) {
        let mut done = Matrix::IDENTITY;
        let mut canvas = [1.0; 2];
        let mut noise = 0.0;
        let signed_axes =
            [(Axis::Horizontal, 1.0), (Axis::Vertical, -1.0), (Axis::Horizontal, 1.0)];
        for (stage, (axis, sign)) in stages.iter().zip(signed_axes) {
            done = done.then_skew(axis, sign * stage.tangent);
            canvas = grow(canvas, axis, stage.tangent);
            noise += stage.roundings() as f64 / 12.0;
        }
        if canvas[0] * canvas[1] > self.max_growth {
            return;
        }
        let kinds: Vec<Kind> = stages.iter().map(|stage| stage.kind).collect();
        let error = noise + mean_square(done - self.target, spread);
        let shortlist = self.shortlists.entry(Kind::dialogs(&kinds)).or_default();
        let index = shortlist.partition_point(|listed| listed.error <= error);
        if index < KEPT {
            shortlist.insert(index, Candidate { stages: stages.to_vec(), first_axis, error });
            shortlist.truncate(KEPT);
        }
    }
}
