//! The search for clean recipes of skews alone: the tree of all recipes, cut where they tear too much.

use super::free::prefix::Prefix;
use super::free::tree::{Budget, Order, Tree};
use super::shortlist::Skews;
use super::sums::Tables;
use crate::geometry::{Axis, Matrix, Size};
use crate::planner::decompose::Decomposition;
use crate::planner::goal::Goal;
use crate::planner::standards::{VISIBLE, growth_limit, is_true, most_drift};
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
pub(super) fn search(
    exact: &Decomposition,
    goal: &Goal,
    length: usize,
    Allowance { tearing, undoing, accuracy }: Allowance,
) -> Vec<Skews> {
    let size = goal.yardstick.size;
    let max_growth = goal.max_growth.min(growth_limit(exact.rest));
    let most_drift = match accuracy {
        // A thin strip is true at almost any drift, and with no bound the tree has no end.
        Accuracy::True if length > 2 => most_drift(size).min(VISIBLE),
        Accuracy::True => most_drift(size),
        Accuracy::Within(drift) => drift,
    };
    let last = (Axis::Horizontal, 0.0);
    let budget = TearBudget { exact, size, accuracy, undoing, variance: tearing * tearing, last };
    let found = Order::wanted(goal.paint.combine).flat_map(|order| {
        let tree = Tree { target: exact.matrix(), max_growth, order, tables: Tables::get() };
        tree.best(length, most_drift, budget).recipes()
    });
    Skews::with_twins(found.collect())
}

#[derive(Clone, Copy)]
struct TearBudget<'a> {
    exact: &'a Decomposition,
    size: Size,
    accuracy: Accuracy,
    undoing: bool,
    variance: f64,
    last: (Axis, f64),
}

impl Budget for TearBudget<'_> {
    #[inline]
    fn spend(self, prefix: &Prefix, axis: Axis, tangent: f64) -> Option<Self> {
        let is_forwards =
            (tangent > 0.0) == ((axis == Axis::Horizontal) == self.exact.is_clockwise());
        // A skew that is repeated rounds the same lines the same way, which makes edges wavy.
        if !is_forwards && !self.undoing || self.last == (axis, tangent) {
            return None;
        }
        let [x, y] = prefix.rest.apply(axis.along_first([1.0, 0.0]));
        let spent = pairs_across(prefix.done, axis) * jitter(tangent) * (x * x + y * y);
        let variance = self.variance - spent;
        let still_to_come = UNAVOIDABLE * (jitter(prefix.rest.b) + jitter(prefix.rest.c)) / 2.0;
        (variance >= still_to_come).then_some(Self { variance, last: (axis, tangent), ..self })
    }

    fn accepts(self, matrix: Matrix) -> bool {
        let [width, height] = self.size.sides();
        // A recipe's twin sees the picture on its side.
        let is_true_on = |sides| is_true(matrix, self.exact.rest, sides);
        match self.accuracy {
            Accuracy::True => is_true_on([width, height]) || is_true_on([height, width]),
            Accuracy::Within(_) => true,
        }
    }
}
