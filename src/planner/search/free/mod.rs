//! The `free` method: the least drift over every order of whole-degree skews.

pub(super) mod prefix;
pub(crate) mod tree;

use super::shortlist::{SAME_DRIFT, Skews};
use super::sums::Tables;
use crate::geometry::{Angle, Matrix};
use crate::planner::request::Request;
use tree::{Order, Tree, Unlimited};

/// The few least-drift recipes of each length up to `most`, for an angle within 45°.
pub(crate) fn search(angle: Angle, most: usize, request: &Request) -> Vec<Skews> {
    let target = Matrix::rotation(angle);
    let mut found = vec![Skews::default()];
    for order in Order::wanted_by(request) {
        let tree = Tree { target, max_growth: request.max_growth, order, tables: Tables::get() };
        let mut to_beat = Matrix::IDENTITY.drift(target);
        for length in 1..=most {
            // A longer recipe is only of interest if it beats every shorter one.
            let shortlist = tree.best(length, to_beat - SAME_DRIFT, Unlimited);
            to_beat = to_beat.min(shortlist.least_drift());
            found.extend(shortlist.recipes());
        }
    }
    // The search begins every recipe horizontally. A twin can suit a given picture better.
    if request.size.is_some() {
        found.extend(found.clone().iter().map(Skews::twin));
    }
    found
}
