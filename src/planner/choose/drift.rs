//! Finds the plan that drifts least. Of equals, it is the first.

use crate::planner::plan::Plan;
use crate::planner::search::shortlist::SAME_DRIFT;

pub(crate) fn least_drift<'a>(
    plans: impl IntoIterator<Item = &'a Plan, IntoIter: Clone>,
) -> Option<usize> {
    first_least(plans.into_iter().map(|plan| plan.drift))
}

pub(super) fn first_least(mut drifts: impl Iterator<Item = f64> + Clone) -> Option<usize> {
    let least = drifts.clone().fold(f64::INFINITY, f64::min);
    drifts.position(|drift| drift <= least + SAME_DRIFT)
}
