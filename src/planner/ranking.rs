//! Picks the rows of the table from the candidates, and the row to recommend.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::plan::{Plan, Plans, Reason};
use super::request::{FREE_SHEARS, Method, Request};
use super::shortlist::SAME_DRIFT;
use crate::error::{Error, Result};
use crate::geometry::Matrix;
use crate::simulation::Procedure;

/// A difference in total error that is not worth another step.
pub(crate) const NEGLIGIBLE_PX: f64 = 0.05;
/// Differences in simulated and in predicted total error that are not worth leaving the least-drift
/// recipe for. Predictions are only good to a few hundredths of a pixel.
const SIMULATED_TIE_PX: f64 = 0.005;
const PREDICTED_TIE_PX: f64 = 0.025;
/// Three skews always drift less than this. Fewer are listed only if they do as well.
const PASSABLE_DRIFT: f64 = 0.02;

/// Ranks `candidates`. Among those of equal length, the earlier wins a tie.
pub(super) fn rank(request: &Request, candidates: Vec<Procedure>) -> Result<Plans> {
    let assess = |procedure| Plan::assess(procedure, request.angle, request.size);
    let mut assessed: Vec<Plan> = candidates.into_par_iter().map(assess).collect();
    if let Some(size) = request.size.filter(|_| request.shears.is_none()) {
        // A canvas that is too large to preview is too large for Paint as well.
        let fits = |plan: &Plan| plan.procedure.canvases(size).is_ok();
        if assessed.iter().any(|plan| fits(plan) && is_passable(request, plan)) {
            assessed.retain(fits);
        }
    }
    let mut by_length: BTreeMap<_, Vec<Plan>> = BTreeMap::new();
    for plan in assessed {
        by_length.entry(plan.length()).or_default().push(plan);
    }

    let mut rows: Vec<Plan> = Vec::new();
    for ((_, shears), mut group) in by_length {
        let shorter = rows.iter().filter(|row| row.length().1 <= shears);
        let to_beat = shorter.map(|row| row.drift).fold(f64::INFINITY, f64::min);
        group.retain(|plan| plan.drift < to_beat - SAME_DRIFT);
        if rows.iter().chain(&group).any(|plan| is_passable(request, plan)) {
            group.retain(|plan| is_passable(request, plan));
        }
        rows.extend(best_of(request, group));
    }
    // If nothing is passable, only the closest is shown.
    let closest = least_drift(&rows).map(|index| rows[index].clone());
    let Some(closest) = closest else { return Err(nothing_fits(request)) };
    rows.retain(|row| is_passable(request, row) || *row == closest);

    let (recommended, reason) =
        recommend(request, &rows).ok_or_else(|| missed_tolerance(request, &closest))?;
    Ok(Plans { request: request.clone(), plans: rows, recommended, reason })
}

/// Whether a plan is a fair attempt at the rotation, and not just the least bad of its length.
fn is_passable(request: &Request, plan: &Plan) -> bool {
    let left_undone = Matrix::IDENTITY.drift(Matrix::rotation(request.angle.reduce().1));
    let can_rotate = plan.length().1 >= 3 || plan.method == Method::Stretch;
    let tolerated = request.tolerance.is_some_and(|degrees| plan.is_within(degrees));
    tolerated || plan.drift <= left_undone / 2.0 && (can_rotate || plan.drift < PASSABLE_DRIFT)
}

/// The best of some plans of equal length.
fn best_of(request: &Request, mut group: Vec<Plan>) -> Option<Plan> {
    if let Some(degrees) =
        request.tolerance.filter(|&degrees| group.iter().any(|plan| plan.is_within(degrees)))
    {
        group.retain(|plan| plan.is_within(degrees));
    }
    if request.size.is_some() && request.shears.is_none() {
        let least = group.iter().map(|plan| plan.total_error).fold(f64::INFINITY, f64::min);
        let tie = |plan: &Plan| if plan.simulated { SIMULATED_TIE_PX } else { PREDICTED_TIE_PX };
        group.retain(|plan| plan.total_error <= least + tie(plan));
    }
    least_drift(&group).map(|index| group.swap_remove(index))
}

fn least_drift(plans: &[Plan]) -> Option<usize> {
    let least = plans.iter().map(|plan| plan.drift).fold(f64::INFINITY, f64::min);
    plans.iter().position(|plan| plan.drift <= least + SAME_DRIFT)
}

fn recommend(request: &Request, rows: &[Plan]) -> Option<(usize, Reason)> {
    match (request.tolerance, request.shears) {
        (Some(degrees), _) => {
            let within = (0..rows.len()).filter(|&index| rows[index].is_within(degrees));
            Some((
                within.min_by_key(|&index| rows[index].length().1)?,
                Reason::WithinTolerance { degrees },
            ))
        }
        (None, Some(shears)) => Some((least_drift(rows)?, Reason::LeastDrift { shears })),
        (None, None) => least_error(rows),
    }
}

/// The shortest plan whose total error is the least, or negligibly more.
pub(super) fn least_error(plans: &[Plan]) -> Option<(usize, Reason)> {
    let least = plans.iter().map(|plan| plan.total_error).fold(f64::INFINITY, f64::min);
    let near_best = plans
        .iter()
        .enumerate()
        .filter(|(_, plan)| plan.total_error < least + NEGLIGIBLE_PX || plan.total_error == least);
    let (index, plan) = near_best.min_by(|(_, a), (_, b)| {
        a.length().cmp(&b.length()).then(a.total_error.total_cmp(&b.total_error))
    })?;
    let gap = plan.total_error - least;
    Some((index, if gap > 0.0 { Reason::Shorter { gap } } else { Reason::LeastError }))
}

fn nothing_fits(request: &Request) -> Error {
    Error::Unmet {
        wanted: format!(
            "of the {} method turns by {} within these limits",
            request.method, request.angle
        ),
        closest: "Allow at least 2 --shears and a --max-growth of 6, or choose another --method."
            .to_owned(),
    }
}

fn missed_tolerance(request: &Request, closest: &Plan) -> Error {
    let or_else = match (request.method, request.shears) {
        (Method::Free | Method::Stretch, _) => ", or try --method best",
        (_, Some(shears)) if shears <= FREE_SHEARS => ", or allow more --shears",
        _ => "",
    };
    Error::Unmet {
        wanted: format!(
            "within these limits comes within {}° of {}",
            request.tolerance.unwrap_or_default(),
            request.angle
        ),
        closest: format!(
            "The closest is '{}', with an angle error of {:.2e}° and a distortion of {:.2e}%. Loosen --tolerance{or_else}.",
            closest.procedure.recipe(),
            closest.angle_error,
            100.0 * closest.distortion
        ),
    }
}
