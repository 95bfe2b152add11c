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
    /// The variance of the x and the y of the picture's pixels.
    spread: [f64; 2],
    max_growth: f64,
    most_shears: usize,
    /// The most accurate candidates for each number of dialogs.
    shortlists: BTreeMap<usize, Vec<Candidate>>,
}

impl GearSearch<'_> {
    /// Tries the recipes whose first stage is along `first_axis`.
    fn run(&mut self, first_axis: Axis) {
        let stages = self.stages;
        let sin = self.target.b;
        for &kind in &stages.kinds {
            for middle in stages.near(kind, sin, 1) {
                for &first_kind in &stages.kinds {
                    self.try_two_stages(first_kind, middle, first_axis);
                    self.try_three_stages(first_kind, middle, first_axis);
                }
            }
        }
    }

    /// The mean square miss that the `middle` stage causes, whatever the others are.
    fn middle_miss(&self, middle: GearedStage, first_axis: Axis) -> f64 {
        let [wide, _] = first_axis.along_first(self.spread);
        (self.target.b - middle.tangent).powi(2) * wide
    }

    fn try_two_stages(&mut self, first_kind: Kind, middle: GearedStage, first_axis: Axis) {
        if self.is_hopeless(self.middle_miss(middle, first_axis), &[first_kind, middle.kind]) {
            return;
        }
        let stages = self.stages;
        for first in stages.near(first_kind, self.target.b, 1) {
            self.offer(&[first, middle], first_axis);
        }
    }

    fn try_three_stages(&mut self, first_kind: Kind, middle: GearedStage, first_axis: Axis) {
        let stages = self.stages;
        let Matrix { a: cos, b: sin, .. } = self.target;
        let [wide, tall] = first_axis.along_first(self.spread);
        let middle_miss = self.middle_miss(middle, first_axis);
        let y = -middle.tangent;
        for first in stages.near(first_kind, (cos - 1.0) / y, FIRST_REACH) {
            // So far the matrix is [[1, x], [y, d]]. A last stage z adds z [y, d] to the top row.
            let x = first.tangent;
            let d = 1.0 + x * y;
            let miss = middle_miss + (d - cos).powi(2) * tall;
            let z = ((cos - 1.0) * y * wide + (sin - x) * d * tall) / (y * y * wide + d * d * tall);
            for &last_kind in &stages.kinds {
                if self.is_hopeless(miss, &[first_kind, middle.kind, last_kind]) {
                    continue;
                }
                for last in stages.near(last_kind, z, 1) {
                    self.offer(&[first, middle, last], first_axis);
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

    /// Puts a recipe on the shortlist for its number of dialogs, if it is good enough.
    fn offer(&mut self, stages: &[GearedStage], first_axis: Axis) {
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
        let error = noise + mean_square(done - self.target, first_axis.along_first(self.spread));
        let shortlist = self.shortlists.entry(Kind::dialogs(&kinds)).or_default();
        let index = shortlist.partition_point(|listed| listed.error <= error);
        if index < KEPT {
            shortlist.insert(index, Candidate { stages: stages.to_vec(), first_axis, error });
            shortlist.truncate(KEPT);
        }
    }
}
