//! The `free` method: the least drift over every order of whole-degree skews.

pub(super) mod prefix;
pub(crate) mod tree;

use super::shortlist::{SAME_DRIFT, Skews};
use super::sums::Tables;
use crate::geometry::Matrix;
use crate::planner::decompose::Decomposition;
use crate::planner::goal::Goal;
use tree::{Order, Tree};

/// The few least-drift recipes of each length up to `most`.
pub(super) fn search(exact: &Decomposition, goal: &Goal, most: usize) -> Vec<Skews> {
    let target = exact.matrix();
    let mut found = vec![Skews::default()];
    for order in Order::wanted(goal.paint.combine) {
        let tree = Tree { target, max_growth: goal.max_growth, order, tables: Tables::get() };
        let mut to_beat = Matrix::IDENTITY.drift(target);
        for length in 1..=most {
            // A longer recipe is only of interest if it beats every shorter one.
            let shortlist = tree.least_drift(length, to_beat - SAME_DRIFT);
            to_beat = to_beat.min(shortlist.least_drift());
            found.extend(shortlist.recipes());
        }
    }
    found
}
