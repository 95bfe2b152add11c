//! Puts chosen plans side by side.

use super::choose::rule;
use super::goal::Goal;
use super::ground::{Ground, Reason};
use super::plan::Plan;
use super::plans::Plans;
use super::remedy::plan as plan_for;
use super::request::{FREE_SHEARS, Method, Request};
use crate::error::{Error, Result};
use crate::simulation::Procedure;

/// Puts the plan that [`plan`](crate::plan) lists within each of `shears` beside `others`, and
/// recommends one of all by the same rule.
///
/// With [`Request::smooth`], each of them appears both plain and smooth.
///
/// # Errors
/// As for [`plan`](crate::plan) and [`check`](crate::check), and if there is nothing to compare.
pub fn compare(request: &Request, shears: &[usize], others: &[Procedure]) -> Result<Plans> {
    request.check()?;
    let listed =
        plan_for(&Request { shears: None, tolerance: None, smooth: false, ..request.clone() });
    let counted = shears.iter().map(|&count| within(request, listed.as_ref().ok(), count));
    let counted = counted.collect::<Result<Vec<_>>>()?;
    let procedures = counted.iter().chain(others).flat_map(|plain| {
        let smooth = request.smooth.then(|| request.finish(plain.clone()));
        [plain.clone()].into_iter().chain(smooth)
    });
    // Advice on a poor result should blame the counts only if they were too few.
    let most = shears.iter().copied().max().filter(|&most| most != FREE_SHEARS);
    let limited = Request { shears: most, tolerance: None, ..request.clone() };
    let mut plans = side_by_side(&limited, procedures, &counted, None)?;

    let winner = plans.recommended();
    let is_better = |overall: &Plan| {
        let is_shorter =
            overall.length().steps < winner.length().steps && !winner.procedure.is_smooth();
        !overall.is_flawed()
            && (winner.is_flawed() || is_shorter)
            && plans.all().iter().all(|plan| plan.procedure != overall.procedure)
    };
    plans.unlisted = listed.ok().map(|listed| listed.recommended().clone()).filter(is_better);
    Ok(plans)
}

/// Puts 3 skews, 6 skews, the recommendation and the best plan of the other look beside `others`.
///
/// # Errors
/// As for [`plan`](crate::plan) and [`check`](crate::check).
pub fn compare_looks(request: &Request, others: &[Procedure]) -> Result<Plans> {
    let request = Request { shears: None, tolerance: None, ..request.clone() };
    let listed = plan_for(&request)?;
    let counted = [3, FREE_SHEARS].map(|count| within(&request, Some(&listed), count));
    let counted = Vec::from_iter(counted.into_iter().flatten());
    let looks = [Some(listed.recommended()), listed.alternative()].into_iter().flatten();
    let mut ours = Vec::from_iter(counted.iter().chain(looks.map(|plan| &plan.procedure)).cloned());
    ours.sort_by_key(|procedure| {
        (procedure.is_smooth(), procedure.resizes(), procedure.recipe().shears())
    });
    side_by_side(
        &request,
        ours.into_iter().chain(others.iter().cloned()),
        &counted,
        Some(listed.reason),
    )
}

/// The plans of `request`, with the steps given for `procedure`, which joins them unless it is among them.
#[cfg(any(test, feature = "web"))]
pub(crate) fn following(mut plans: Plans, procedure: Procedure) -> Result<Plans> {
    let procedure = plans.request.on_its_backdrop(procedure);
    let listed = plans.all().iter().position(|plan| plan.procedure == procedure);
    plans.recommended = listed.unwrap_or(plans.all().len());
    if listed.is_none() {
        plans.plans.push(Goal::of(&plans.request).assess(procedure).finite()?);
    }
    Ok(plans)
}

/// The one recipe of a number of skews: the longest that is `listed` within it, or else the closest there is.
fn within(request: &Request, listed: Option<&Plans>, count: usize) -> Result<Procedure> {
    let rows = listed.filter(|_| count <= FREE_SHEARS).into_iter().flat_map(Plans::all);
    let is_counted = |plan: &&Plan| {
        plan.length().skews <= count
            && (!plan.procedure.resizes() || request.method != Method::Best)
    };
    if let Some(longest) =
        rows.filter(is_counted).max_by_key(|plan| (plan.length().skews, plan.length().steps))
    {
        return Ok(longest.procedure.clone());
    }
    let request =
        Request { shears: Some(count), tolerance: None, smooth: false, ..request.clone() };
    Ok(plan_for(&request)?.recommended().procedure.clone())
}

/// Recommends one of `procedures`. If they are all of one look, that is for the `reason` given, if any.
fn side_by_side(
    request: &Request,
    procedures: impl Iterator<Item = Procedure>,
    counted: &[Procedure],
    reason: Option<Reason>,
) -> Result<Plans> {
    let goal = Goal::of(request);
    let mut plans = Vec::<Plan>::new();
    for procedure in procedures.map(|procedure| request.on_its_backdrop(procedure)) {
        if plans.iter().all(|plan| plan.procedure != procedure) {
            plans.push(goal.assess(procedure).finite()?);
        }
    }
    let places_where = |passes: &dyn Fn(&Procedure) -> bool| {
        Vec::from_iter((0..plans.len()).filter(|&place| passes(&plans[place].procedure)))
    };
    let best_of = |places: Vec<usize>, best: &dyn Fn(&[Plan]) -> Option<usize>| {
        let of_the_look = Vec::from_iter(places.iter().map(|&place| plans[place].clone()));
        best(&of_the_look).map(|best| places[best])
    };
    let keeping = best_of(places_where(&|procedure| !procedure.is_smooth()), &rule::best_keeping);
    let smooth =
        best_of(places_where(&Procedure::is_smooth), &|plans| rule::best_smooth(&goal, plans));
    let counted = places_where(&|procedure| counted.contains(procedure) && !procedure.resizes());

    let chosen = match (keeping, smooth) {
        (Some(keeping), Some(_)) => Plans::by_the_rule(request, plans, keeping, smooth),
        (Some(only), None) | (None, Some(only)) => {
            let reason = reason.filter(|reason| matches!(reason, Reason::Rule(_)));
            Plans::new(request, plans, only, reason.unwrap_or(Reason::Rule(Ground::OneLook)))
        }
        (None, None) => {
            return Err(Error::value("comparison", "", "name at least one plan or recipe"));
        }
    };
    Ok(Plans { counted, ..chosen })
}
