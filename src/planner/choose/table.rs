//! Picks the most accurate plan of each length, and one of those by drift or total error alone.

use std::collections::BTreeMap;

use super::drift::{first_least, least_drift};
use crate::error::{Error, Result};
use crate::geometry::Matrix;
use crate::planner::findings::{Finding, Scope};
use crate::planner::goal::Goal;
use crate::planner::plan::Plan;
use crate::planner::request::{FREE_SHEARS, Method, Request};
use crate::planner::search::free::tree::LAST_BOUND;
use crate::planner::search::shortlist::SAME_DRIFT;
use crate::simulation::Procedure;
use crate::threads;

/// A difference in total error that is not worth another dialog.
pub(crate) const DIALOG_PX: f64 = 0.05;
/// Differences in simulated and in predicted total error that are not worth leaving the least-drift
/// recipe for. Predictions are only good to a few hundredths of a pixel.
const SIMULATED_TIE_PX: f64 = 0.005;
const PREDICTED_TIE_PX: f64 = 0.025;
/// Three skews always drift less than this. Fewer are listed only if they do as well.
const THREE_SKEWS_DRIFT: f64 = 0.02;

/// The best of `candidates` for each length that beats the shorter ones. There is at least one.
///
/// Among those of equal length, the earlier wins a tie.
pub(crate) fn rows(
    request: &Request,
    goal: &Goal,
    candidates: Vec<Procedure>,
) -> Result<Vec<Plan>> {
    let drafts = threads::map(candidates, |procedure| goal.draft(procedure));
    let mut rows: Vec<Plan> = Vec::new();
    for of_one_length in by_length(within_the_limits(request, drafts)) {
        let worthwhile = worth_their_length(request, &rows, of_one_length);
        rows.extend(best_of(request, worthwhile));
    }
    // If nothing is a fair attempt, only the closest is shown.
    let closest = least_drift(&rows).ok_or_else(|| nothing_fits(request))?;
    let is_shown = |(place, row): &(usize, Plan)| *place == closest || is_an_attempt(request, row);
    let shown = Vec::from_iter(rows.into_iter().enumerate().filter(is_shown));
    Ok(threads::map(shown, |(_, row)| goal.refine(row)))
}

/// A canvas that is too large to preview is too large for Paint as well. Such plans stay only if
/// their number of skews was asked for, or no other will do.
fn within_the_limits(request: &Request, plans: Vec<Plan>) -> Vec<Plan> {
    let Some(size) = request.size.filter(|_| request.shears.is_none()) else { return plans };
    let fits = |plan: &Plan| plan.procedure.canvases(size).is_ok();
    let has_another = plans.iter().any(|plan| fits(plan) && is_an_attempt(request, plan));
    plans.into_iter().filter(|plan| !has_another || fits(plan)).collect()
}

/// Those of `plans` that drift less than every earlier row with no more skews. Once anything is
/// a fair attempt, they must be too.
fn worth_their_length(request: &Request, rows: &[Plan], plans: Vec<Plan>) -> Vec<Plan> {
    let shorter = rows.iter().filter(|row| row.length().skews <= plans[0].length().skews);
    let to_beat = shorter.map(|row| row.drift).fold(f64::INFINITY, f64::min);
    let closer = Vec::from_iter(plans.into_iter().filter(|plan| plan.drift < to_beat - SAME_DRIFT));
    let must_attempt = rows.iter().chain(&closer).any(|plan| is_an_attempt(request, plan));
    closer.into_iter().filter(|plan| !must_attempt || is_an_attempt(request, plan)).collect()
}

/// Plans of equal length together, from short to long.
pub(crate) fn by_length(plans: Vec<Plan>) -> impl Iterator<Item = Vec<Plan>> {
    let mut groups: BTreeMap<_, Vec<Plan>> = BTreeMap::new();
    for plan in plans {
        groups.entry(plan.length()).or_default().push(plan);
    }
    groups.into_values()
}

/// The most that a fair attempt at `rotation` drifts: clearly less than leaving it undone.
fn drift_of_an_attempt(rotation: Matrix) -> f64 {
    let left_undone = Matrix::IDENTITY.drift(rotation);
    // Under a degree, whole degrees cannot do much better than that.
    left_undone * if left_undone < THREE_SKEWS_DRIFT { 0.75 } else { 0.5 }
}

/// Whether a plan is a fair attempt at the rotation, and not just the least bad of its length.
pub(crate) fn is_an_attempt(request: &Request, plan: &Plan) -> bool {
    let is_closer = plan.drift <= drift_of_an_attempt(Matrix::rotation(request.angle.reduce().1));
    let can_rotate = plan.length().skews >= 3 || plan.method == Method::Stretch;
    let tolerated = request.tolerance.is_some_and(|degrees| plan.is_within(degrees));
    tolerated || is_closer && (can_rotate || plan.drift < THREE_SKEWS_DRIFT)
}

/// The best of some plans of equal length.
fn best_of(request: &Request, mut group: Vec<Plan>) -> Option<Plan> {
    if let Some(degrees) =
        request.tolerance.filter(|&degrees| group.iter().any(|plan| plan.is_within(degrees)))
    {
        group.retain(|plan| plan.is_within(degrees));
    }
    if request.size.is_some() && request.shears.is_none() {
        return take_most_accurate(&mut group);
    }
    least_drift(&group).map(|index| group.swap_remove(index))
}

/// Removes the plan with the least total error. Drift settles a near-tie, and then the order.
fn take_most_accurate(plans: &mut Vec<Plan>) -> Option<Plan> {
    let least = plans.iter().map(|plan| plan.total_error).fold(f64::INFINITY, f64::min);
    let drifts = plans.iter().map(|plan| {
        let tie = if plan.simulated { SIMULATED_TIE_PX } else { PREDICTED_TIE_PX };
        if plan.total_error <= least + tie { plan.drift } else { f64::INFINITY }
    });
    first_least(drifts).map(|index| plans.remove(index))
}

/// The place of the one of `rows` to recommend, without regard to tearing, and why.
pub(crate) fn recommend(request: &Request, rows: &[Plan]) -> Result<(usize, Finding)> {
    let closest = least_drift(rows).ok_or_else(|| nothing_fits(request))?;
    let choice = match (request.tolerance, request.shears) {
        (Some(degrees), _) => {
            let within = (0..rows.len()).filter(|&index| rows[index].is_within(degrees));
            let fewest = within.min_by_key(|&index| rows[index].length().skews);
            fewest.map(|index| (index, Finding::FewestWithin { degrees }))
        }
        (None, Some(shears)) => {
            let scope = scope_of_least_drift(request, shears, &rows[closest]);
            Some((closest, Finding::LeastDrift { shears, scope }))
        }
        (None, None) => least_error(rows),
    };
    choice.ok_or_else(|| missed_tolerance(request, &rows[closest]))
}

/// Only the `free` search is exhaustive, and only so far.
fn scope_of_least_drift(request: &Request, shears: usize, closest: &Plan) -> Scope {
    match request.method {
        Method::Best | Method::Free if shears <= FREE_SHEARS && closest.drift <= LAST_BOUND => {
            Scope::Searched
        }
        Method::Best | Method::Free => Scope::Rows,
        method => Scope::Method(method),
    }
}

/// The shortest plan whose total error is the least, or negligibly more.
fn least_error(plans: &[Plan]) -> Option<(usize, Finding)> {
    let least = plans.iter().map(|plan| plan.total_error).fold(f64::INFINITY, f64::min);
    let near_best = plans
        .iter()
        .enumerate()
        .filter(|(_, plan)| plan.total_error < least + DIALOG_PX || plan.total_error == least);
    let (index, plan) = near_best.min_by(|(_, a), (_, b)| {
        a.length().cmp(&b.length()).then(a.total_error.total_cmp(&b.total_error))
    })?;
    Some((index, Finding::LeastError { gap: plan.total_error - least }))
}

pub(crate) fn nothing_fits(request: &Request) -> Error {
    Error::Unmet {
        wanted: format!(
            "of the {} method turns by {} within these limits",
            request.method, request.angle
        ),
        closest: String::new(),
    }
}

fn missed_tolerance(request: &Request, closest: &Plan) -> Error {
    Error::Unmet {
        wanted: format!(
            "within these limits comes within {}° of {}",
            request.tolerance.unwrap_or_default(),
            request.angle
        ),
        closest: format!(
            "The closest is '{}', with an angle error of {:.2e}° and a distortion of {:.2e}%.",
            closest.procedure.recipe(),
            closest.angle_error,
            100.0 * closest.distortion
        ),
    }
}
