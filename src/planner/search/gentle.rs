//! The search for clean recipes of skews alone: the tree of all recipes, cut where they tear too much.

use super::free::prefix::Prefix;
use super::free::tree::{Budget, Order, Tree};
use super::shortlist::Skews;
use super::sums::Tables;
use crate::geometry::{Axis, Matrix};
use crate::planner::goal::{Goal, growth_limit, is_true};
use crate::planner::request::Request;
use crate::simulation::{jitter, pairs_across};

/// Of the tearing that the rest of the turn would cause as two skews, the share that no way of
/// splitting it up is expected to avoid.
const UNAVOIDABLE: f64 = 0.7;

/// What a recipe may do to the picture.
#[derive(Clone, Copy)]
pub(crate) struct Allowance {
    pub tearing: f64,
    /// Whether a skew may go against the turn.
    pub undoing: bool,
    pub accuracy: Accuracy,
}

/// How near to the turn a recipe must come.
#[derive(Clone, Copy)]
pub(crate) enum Accuracy {
    True,
    /// With no more drift than this.
    Within(f64),
}

/// The least-drift recipes of exactly `length` skews that are predicted to be within the allowance.
pub(crate) fn search(
    request: &Request,
    goal: &Goal,
    length: usize,
    Allowance { tearing, undoing, accuracy }: Allowance,
) -> Vec<Skews> {
    let target = Matrix::rotation(goal.rest());
    let max_growth = request.max_growth.min(growth_limit(goal.target));
    let most_drift = match accuracy {
        Accuracy::True => goal.most_drift(),
        Accuracy::Within(drift) => drift,
    };
    let last = (Axis::Horizontal, 0.0);
    let budget = TearBudget { goal, accuracy, undoing, variance: tearing * tearing, last };
    let found = Order::wanted_by(request).flat_map(|order| {
        let tree = Tree { target, max_growth, order, tables: Tables::get() };
        tree.best(length, most_drift, budget).recipes()
    });
    let found: Vec<Skews> = found.collect();
    found.iter().cloned().chain(found.iter().map(Skews::twin)).collect()
}

#[derive(Clone, Copy)]
struct TearBudget<'a> {
    goal: &'a Goal,
    accuracy: Accuracy,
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
        let [width, height] = self.goal.sides();
        // A recipe's twin sees the picture on its side.
        let is_true_on = |sides| is_true(matrix, self.goal.rest(), sides);
        match self.accuracy {
            Accuracy::True => is_true_on([width, height]) || is_true_on([height, width]),
            Accuracy::Within(_) => true,
        }
    }
}
