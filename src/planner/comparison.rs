//! Puts chosen plans side by side.

use super::choose::rule;
use super::goal::Goal;
use super::listing;
use super::plan::{Ground, Plan, Plans, Reason};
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
    let plain = [counted.collect::<Result<_>>()?, others.to_vec()].concat();
    let procedures = plain.into_iter().flat_map(|plain| {
        [Some(plain.clone()), request.smooth.then(|| request.finish(plain))].into_iter().flatten()
    });
    // Advice on a poor result should blame the counts only if they were too few.
    let most = shears.iter().copied().max().filter(|&most| most != FREE_SHEARS);
    let mut plans =
        side_by_side(&Request { shears: most, tolerance: None, ..request.clone() }, procedures)?;

    let (winner, overall) =
        (plans.recommended(), listed.ok().map(|listed| listed.recommended().clone()));
    let unlisted = overall.filter(|overall| {
        let is_shorter = overall.length().0 < winner.length().0 && !winner.procedure.is_smooth();
        overall.is_true()
            && (winner.is_flawed() || is_shorter)
            && plans.all().iter().all(|plan| plan.procedure != overall.procedure)
    });
    plans.unlisted = unlisted;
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
    let looks = [Some(listed.recommended()), listed.alternative()].into_iter().flatten();
    let mut ours: Vec<Procedure> =
        counted.into_iter().flatten().chain(looks.map(|plan| plan.procedure.clone())).collect();
    ours.sort_by_key(|procedure| (procedure.is_smooth(), procedure.recipe().shears()));
    side_by_side(&request, ours.into_iter().chain(others.iter().cloned()))
}

/// The one recipe of a number of skews: the longest that is `listed` within it, or else the closest there is.
fn within(request: &Request, listed: Option<&Plans>, count: usize) -> Result<Procedure> {
    let rows = listed.filter(|_| count <= FREE_SHEARS).into_iter().flat_map(Plans::all);
    let is_counted = |plan: &&Plan| {
        plan.length().1 <= count && (!plan.procedure.is_smooth() || request.method != Method::Best)
    };
    if let Some(longest) =
        rows.filter(is_counted).max_by_key(|plan| (plan.length().1, plan.length().0))
    {
        return Ok(longest.procedure.clone());
    }
    let request =
        Request { shears: Some(count), tolerance: None, smooth: false, ..request.clone() };
    Ok(plan_for(&request)?.recommended().procedure.clone())
}

fn side_by_side(request: &Request, procedures: impl Iterator<Item = Procedure>) -> Result<Plans> {
    let (goal, mut plans) = (Goal::of(request), Vec::<Plan>::new());
    for procedure in procedures {
        if plans.iter().all(|plan| plan.procedure != procedure) {
            plans.push(goal.assess(procedure).finite()?);
        }
    }
    let [skews, smooth] = [false, true].map(|is_smooth| {
        let places: Vec<usize> = (0..plans.len())
            .filter(|&place| plans[place].procedure.is_smooth() == is_smooth)
            .collect();
        let of_the_look: Vec<Plan> = places.iter().map(|&place| plans[place].clone()).collect();
        rule::best(&goal, &of_the_look).map(|best| places[best])
    });
    match (skews, smooth) {
        (Some(skews), Some(_)) => Ok(listing::recommend(request, &goal, plans, skews, smooth)),
        (Some(only), None) | (None, Some(only)) => {
            Ok(Plans::new(request, plans, only, Reason::Rule(Ground::Asked)))
        }
        (None, None) => Err(Error::value("comparison", "", "name at least one plan or recipe")),
    }
}
