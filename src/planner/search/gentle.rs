//! The search for skews alone that tear little: the tree of all recipes, cut where they tear too much.

use super::free::prefix::Prefix;
use super::free::tree::{Budget, Order, Tree};
use super::shortlist::Skews;
use super::sums::Tables;
use crate::geometry::{Axis, Matrix};
use crate::planner::request::Request;
use crate::simulation::{jitter, pairs_across};

/// Of the tearing that the rest of the turn would cause as two skews, the share that no way of
/// splitting it up is expected to avoid.
const UNAVOIDABLE: f64 = 0.7;

/// The least-drift recipes of exactly `length` skews within a drift and a predicted tearing.
pub(crate) fn search(request: &Request, length: usize, drift: f64, tearing: f64) -> Vec<Skews> {
    let target = Matrix::rotation(request.angle.reduce().1);
    let budget = TearBudget { variance: tearing * tearing, last: (Axis::Horizontal, 0.0) };
    let found = Order::wanted_by(request).flat_map(|order| {
        let tree = Tree { target, max_growth: request.max_growth, order, tables: Tables::get() };
        tree.best(length, drift, budget).recipes()
    });
    let found: Vec<Skews> = found.collect();
    found.iter().cloned().chain(found.iter().map(Skews::twin)).collect()
}

#[derive(Clone, Copy)]
struct TearBudget {
    variance: f64,
    last: (Axis, f64),
}

impl Budget for TearBudget {
    #[inline]
    fn spend(self, prefix: &Prefix, axis: Axis, tangent: f64) -> Option<Self> {
        let [x, y] = prefix.rest.apply(axis.along_first([1.0, 0.0]));
        // The same skew twice tears the same lines twice: four times the variance of one, in all.
        let weight = if self.last == (axis, tangent) { 3.0 } else { 1.0 };
        let spent = weight * pairs_across(prefix.done, axis) * jitter(tangent) * (x * x + y * y);
        let variance = self.variance - spent;
        let still_to_come = UNAVOIDABLE * (jitter(prefix.rest.b) + jitter(prefix.rest.c)) / 2.0;
        (variance >= still_to_come).then_some(Self { variance, last: (axis, tangent) })
    }
}
