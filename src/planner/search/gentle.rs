//! The search for true recipes of skews alone: the tree of all recipes, cut where they tear too much.

use super::free::prefix::Prefix;
use super::free::tree::{Budget, Order, Tree};
use super::shortlist::Skews;
use super::sums::Tables;
use crate::geometry::{Axis, Matrix};
use crate::planner::goal::{Goal, is_true, mean_square, spread};
use crate::planner::request::Request;
use crate::simulation::{jitter, pairs_across};

/// Of the tearing that the rest of the turn would cause as two skews, the share that no way of
/// splitting it up is expected to avoid.
const UNAVOIDABLE: f64 = 0.7;
/// Luck in the rounding can spare a recipe some of its noise.
const LEAST_NOISE_PER_SKEW: f64 = 0.9 / 12.0;

/// What a recipe may do to the picture.
#[derive(Clone, Copy)]
pub(crate) struct Allowance {
    pub tearing: f64,
    /// Whether a skew may go against the turn.
    pub undoing: bool,
}

/// The least-drift recipes of exactly `length` skews that are predicted to be true and within the allowance.
pub(crate) fn search(
    request: &Request,
    goal: &Goal,
    length: usize,
    Allowance { tearing, undoing }: Allowance,
) -> Vec<Skews> {
    let (target, noise) = (Matrix::rotation(goal.rest()), LEAST_NOISE_PER_SKEW * length as f64);
    let last = (Axis::Horizontal, 0.0);
    let budget = TearBudget { goal, noise, undoing, variance: tearing * tearing, last };
    let found = Order::wanted_by(request).flat_map(|order| {
        let tree = Tree { target, max_growth: request.max_growth, order, tables: Tables::get() };
        tree.best(length, goal.most_drift(noise), budget).recipes()
    });
    let found: Vec<Skews> = found.collect();
    found.iter().cloned().chain(found.iter().map(Skews::twin)).collect()
}

#[derive(Clone, Copy)]
struct TearBudget<'a> {
    goal: &'a Goal,
    noise: f64,
    undoing: bool,
    variance: f64,
    last: (Axis, f64),
}

impl Budget for TearBudget<'_> {
    #[inline]
    fn spend(self, prefix: &Prefix, axis: Axis, tangent: f64) -> Option<Self> {
        let is_forwards =
            (tangent > 0.0) == ((axis == Axis::Horizontal) == (self.goal.rest().degrees() > 0.0));
        (is_forwards || self.undoing).then_some(())?;
        let [x, y] = prefix.rest.apply(axis.along_first([1.0, 0.0]));
        // The same skew twice tears the same lines twice: four times the variance of one, in all.
        let weight = if self.last == (axis, tangent) { 3.0 } else { 1.0 };
        let spent = weight * pairs_across(prefix.done, axis) * jitter(tangent) * (x * x + y * y);
        let variance = self.variance - spent;
        let still_to_come = UNAVOIDABLE * (jitter(prefix.rest.b) + jitter(prefix.rest.c)) / 2.0;
        (variance >= still_to_come).then_some(Self { variance, last: (axis, tangent), ..self })
    }

    fn accepts(self, matrix: Matrix) -> bool {
        let (rest, [wide, tall]) = (self.goal.rest(), spread(self.goal.sides()));
        // A recipe's twin sees the picture on its side.
        let [own, twin] = [[wide, tall], [tall, wide]]
            .map(|sides| mean_square(matrix - Matrix::rotation(rest), sides));
        is_true(matrix, rest, (self.noise + own.min(twin)).sqrt())
    }
}
