//! Lists the plans for a request, one for each number of skews, and recommends one.

use super::candidates;
use super::choose::{rule, table};
use super::decision::Decision;
use super::findings::{Finding, Scope};
use super::goal::Goal;
use super::plan::Plan;
use super::request::{FREE_SHEARS, Method, Request, SPLIT_SHEARS};
use crate::error::{Error, Result};
use crate::threads;

pub(super) fn list(request: &Request) -> Result<Decision> {
    match request.method {
        _ if request.angle.reduce().1.degrees() == 0.0 => {
            let goal = Goal::of(request);
            let turns = goal.refine(candidates::idle(request, &goal)?);
            Ok(Decision::of_one_look(vec![turns], 0, None))
        }
        _ if request.is_by_the_numbers() => by_the_numbers(request),
        Method::Geared => {
            let best = candidates::best_geared(request, &Goal::of(request))
                .ok_or_else(|| table::nothing_fits(request))?;
            Ok(Decision::of_one_look(vec![best], 0, None))
        }
        _ => by_the_rule(request),
    }
}

fn by_the_numbers(request: &Request) -> Result<Decision> {
    let usual = if request.method == Method::Split { SPLIT_SHEARS } else { FREE_SHEARS };
    let goal = Goal::of(request);
    let ranked = |most| {
        let rows = table::rows(request, &goal, candidates::most_accurate(request, most)?)?;
        let (recommended, why) = table::recommend(request, &rows)?;
        let mut decision = Decision::of_one_look(rows, recommended, Some(why));
        if request.smooth && !request.can_blend() && !decision.plan().is_idle() {
            decision.findings.push(Finding::NothingBlends);
        }
        Ok(decision)
    };
    match ranked(request.shears.unwrap_or(usual)) {
        // A tolerance that six skews miss is a way of asking for more.
        Err(Error::Unmet { .. })
            if request.tolerance.is_some()
                && request.shears.is_none()
                && request.method == Method::Best =>
        {
            ranked(SPLIT_SHEARS)
        }
        outcome => outcome,
    }
}

/// The best plan of each look. At every other length stands the recipe that `shears` would give.
fn by_the_rule(request: &Request) -> Result<Decision> {
    let goal = &Goal::of(request);
    let plain = Request { smooth: false, ..request.clone() };
    let accurate = Request { shears: Some(FREE_SHEARS), size: None, ..plain.clone() };
    let (rows, (smooth, skews)) = threads::join(
        || table::rows(&accurate, goal, candidates::most_accurate(&accurate, FREE_SHEARS)?),
        || {
            // Only this search cannot be shared among threads, so it starts first.
            let smooth = request.can_blend().then(|| candidates::best_smooth(request, goal));
            (smooth, candidates::good_skews(&plain, goal))
        },
    );
    let mut plans = rows?;
    let keeping = best_keeping(request, goal, skews?, &plans)?;
    let smooth = smooth.flatten().filter(|_| !(keeping.is_idle() && keeping.is_true()));

    // A number of skews has one recipe, unless another takes fewer steps.
    let is_replaced = |row: &Plan| {
        let [own, other] = [row, &keeping].map(Plan::length);
        !keeping.procedure.resizes() && own.skews == other.skews && own.steps >= other.steps
    };
    plans.retain(|row| !is_replaced(row));
    let place = plans.partition_point(|row| row.length() < keeping.length());
    plans.insert(place, keeping);
    let smooth_place = smooth.as_ref().map(|_| plans.len());
    plans.extend(smooth);
    Ok(Decision::between_looks(request, plans, (place, smooth_place), Scope::Searched))
}

/// The best plan that keeps every pixel: good skews, or else a good gear, or else the nearest clean skews.
fn best_keeping(
    request: &Request,
    goal: &Goal,
    found: Option<Plan>,
    rows: &[Plan],
) -> Result<Plan> {
    // The search for clean skews cuts by a prediction, and may miss what is among the rows.
    let best_with_rows = |found: Option<Plan>| {
        let mut all = Vec::from_iter(found.into_iter().chain(rows.iter().cloned()));
        rule::best_keeping(&all).map(|place| all.swap_remove(place))
    };
    let plain = Request { smooth: false, ..request.clone() };
    let gear = || request.wants_gears().then(|| candidates::best_geared(&plain, goal)).flatten();
    match best_with_rows(found).filter(rule::accepts).or_else(|| gear().filter(rule::accepts)) {
        Some(good) => Ok(good),
        None => best_with_rows(Some(candidates::nearest_skews(&plain, goal)?))
            .ok_or_else(|| table::nothing_fits(request)),
    }
}
