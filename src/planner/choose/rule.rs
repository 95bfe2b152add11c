//! The one rule: the fewest steps that are true and clean, and of those the one that looks best.
//!
//! It chooses within one of two looks: skews alone, which keep every pixel, or smooth.

use super::table::least_drift;
use crate::planner::goal::{ALIKE, CLEAN, Goal};
use crate::planner::plan::{Ground, Plan};
use crate::planner::request::Request;
use crate::straighten::Edges;

/// Smoothing is worth its canvas and its new colours if it divides the harm by this, which is 3 dB.
const WORTHWHILE: f64 = 2.0;

/// The place of the best of `plans`, which are of one look.
///
/// Those in which no skew undoes another come first. If no true plan is clean, a true one is taken
/// all the same, and if none is true, the closest is.
pub(crate) fn best(goal: &Goal, plans: &[Plan]) -> Option<usize> {
    let true_ones = (0..).zip(plans).filter(|(_, plan)| plan.is_true());
    let mut left: Vec<(usize, &Plan, f64)> =
        true_ones.map(|(place, plan)| (place, plan, goal.roughness(plan))).collect();
    let rank = |&(_, plan, roughness): &(_, &Plan, f64)| {
        (roughness > CLEAN, plan.undoes_itself(), plan.length())
    };
    let Some(first) = left.iter().map(rank).min() else { return least_drift(plans) };
    left.retain(|entry| rank(entry) == first);

    let smoothest = left.iter().map(|&(.., roughness)| roughness).fold(f64::INFINITY, f64::min);
    // The roughness of skews alone is a distance, and that of a blend a variance.
    let alike = |plan: &Plan| if plan.procedure.is_smooth() { ALIKE } else { ALIKE.sqrt() };
    left.retain(|&(_, plan, roughness)| roughness <= alike(plan) * smoothest);
    least_drift(left.iter().map(|&(_, plan, _)| plan)).map(|closest| left[closest].0)
}

/// Whether a plan is true and clean.
pub(crate) fn is_good(goal: &Goal, plan: &Plan) -> bool {
    plan.is_true() && goal.roughness(plan) <= CLEAN
}

/// Whether to recommend the best `smooth` plan and not the best of `skews` alone, and why.
pub(crate) fn look(
    request: &Request,
    goal: &Goal,
    skews: &Plan,
    smooth: Option<&Plan>,
) -> (bool, Ground) {
    let skews_serve = is_good(goal, skews);
    let (wants_smooth, ground) = match request.edges {
        _ if request.smooth || request.skews_only => (request.smooth, Ground::Asked),
        Some(edges) => (edges == Edges::Soft, Ground::Seen(edges)),
        None if skews_serve => (false, Ground::SkewsServe),
        None => (true, Ground::SkewsFray),
    };
    let is_worthwhile = |smooth: &Plan| {
        // Where nothing blends it never is, but someone who asks may have it.
        let is_insisted_on = request.smooth && !smooth.procedure.blends();
        let gains = WORTHWHILE * smooth.procedure.harm() <= skews.procedure.harm();
        (smooth.is_true() || !skews.is_true()) && (gains || !skews_serve || is_insisted_on)
    };
    match smooth {
        Some(smooth) if wants_smooth && is_worthwhile(smooth) => (true, ground),
        _ if wants_smooth => (false, Ground::SmoothGainsLittle),
        _ => (false, ground),
    }
}
