//! Puts chosen plans side by side.

use super::choose::rule;
use super::choose::table::DIALOG_PX;
use super::decision::Decision;
use super::findings::{Finding, Scope};
use super::goal::Goal;
use super::plan::Plan;
use super::plans::Plans;
use super::remedy::{decide, without_the_picture};
use super::request::{FREE_SHEARS, Method, Request};
use crate::error::{Error, Result};
use crate::simulation::Procedure;

/// The one recipe that stands for a number of skews.
struct Counted {
    shears: usize,
    procedure: Procedure,
}

/// Puts the plan that [`plan`](crate::plan) lists within each of `shears` beside `others`, and
/// recommends one of all by the same rule.
///
/// With [`Request::smooth`], each of them appears both plain and smooth.
///
/// # Errors
/// As for [`plan`](crate::plan) and [`check`](crate::check), and if there is nothing to compare.
pub fn compare(request: &Request, shears: &[usize], others: &[Procedure]) -> Result<Plans> {
    request.check()?;
    let unlimited = Request { shears: None, tolerance: None, smooth: false, ..request.clone() };
    let listed = decide(&unlimited).ok();
    let counted = shears.iter().map(|&count| within(request, listed.as_ref(), count));
    let counted = counted.collect::<Result<Vec<_>>>()?;
    let procedures = counted.iter().map(|one| &one.procedure).chain(others).flat_map(|plain| {
        let smooth = request.smooth.then(|| request.finish(plain.clone()));
        [plain.clone()].into_iter().chain(smooth)
    });
    // Advice on a poor result should blame the counts only if they were too few.
    let most = shears.iter().copied().max().filter(|&most| most != FREE_SHEARS);
    let limited = Request { shears: most, tolerance: None, ..request.clone() };
    let mut decision = side_by_side(&limited, procedures, &counted, Scope::Rows)?;
    let unlisted = listed.and_then(|listed| better(&unlimited, listed.plan(), &decision));
    decision.findings.extend(unlisted);
    Ok(Plans::new(&limited, decision))
}

/// Puts 3 skews, 6 skews, the recommendation and the best plan of the other look beside `others`.
///
/// # Errors
/// As for [`plan`](crate::plan) and [`check`](crate::check).
pub fn compare_looks(request: &Request, others: &[Procedure]) -> Result<Plans> {
    let request = Request { shears: None, tolerance: None, ..request.clone() };
    let listed = decide(&request)?;
    let counted = [3, FREE_SHEARS].map(|count| within(&request, Some(&listed), count));
    let counted = Vec::from_iter(counted.into_iter().flatten());
    let looks = [Some(listed.recommended), listed.alternative].into_iter().flatten();
    let looks = looks.map(|place| &listed.rows[place].procedure);
    let mut ours = Vec::from_iter(counted.iter().map(|one| &one.procedure).chain(looks).cloned());
    ours.sort_by_key(|procedure| {
        (procedure.is_smooth(), procedure.resizes(), procedure.recipe().shears())
    });
    let scope = if request.method == Method::Best { Scope::Searched } else { Scope::Rows };
    let procedures = ours.into_iter().chain(others.iter().cloned());
    Ok(Plans::new(&request, side_by_side(&request, procedures, &counted, scope)?))
}

/// The same plans, with the steps given for `procedure`.
#[cfg(any(test, feature = "web"))]
pub(crate) fn following(plans: Plans, procedure: Procedure) -> Result<Plans> {
    let plan = assess(plans.request(), procedure)?;
    Ok(plans.with_given(plan))
}

/// The figures of a recipe that may come from elsewhere, on the request's picture.
fn assess(request: &Request, procedure: Procedure) -> Result<Plan> {
    Goal::of(request).assess(procedure.preferring_background(request.backdrop)).finite()
}

/// The longest recipe that is `listed` within a number of skews, or else the closest there is.
fn within(request: &Request, listed: Option<&Decision>, shears: usize) -> Result<Counted> {
    let rows = listed.filter(|_| shears <= FREE_SHEARS).into_iter().flat_map(|listed| &listed.rows);
    let is_counted = |plan: &&Plan| {
        plan.length().skews <= shears
            && (!plan.procedure.resizes() || request.method != Method::Best)
    };
    let longest =
        rows.filter(is_counted).max_by_key(|plan| (plan.length().skews, plan.length().steps));
    let procedure = match longest {
        Some(longest) => longest.procedure.clone(),
        None => {
            let request =
                Request { shears: Some(shears), tolerance: None, smooth: false, ..request.clone() };
            decide(&request)?.plan().procedure.clone()
        }
    };
    Ok(Counted { shears, procedure })
}

/// Recommends one of `procedures`, which hold the best of each look in `scope`.
fn side_by_side(
    request: &Request,
    procedures: impl Iterator<Item = Procedure>,
    counted: &[Counted],
    scope: Scope,
) -> Result<Decision> {
    let mut rows = Vec::<Plan>::new();
    for procedure in procedures {
        let plan = assess(request, procedure)?;
        if rows.iter().all(|row| row.procedure != plan.procedure) {
            rows.push(plan);
        }
    }
    let best_of = |is_smooth: bool, best: &dyn Fn(&[Plan]) -> Option<usize>| {
        let of_the_look =
            (0..).zip(&rows).filter(|(_, row)| row.procedure.is_smooth() == is_smooth);
        let (places, plans): (Vec<usize>, Vec<Plan>) =
            of_the_look.map(|(place, row)| (place, row.clone())).unzip();
        best(&plans).map(|best| places[best])
    };
    let keeping = best_of(false, &rule::best_keeping);
    let smooth = best_of(true, &|plans| rule::best_smooth(&Goal::of(request), plans));
    let gain = gain_of_more_skews(&rows, counted);

    let mut decision = match (keeping, smooth) {
        (Some(keeping), _) => Decision::between_looks(request, rows, (keeping, smooth), scope),
        (None, Some(smooth)) => Decision::of_one_look(rows, smooth, None),
        (None, None) => {
            return Err(Error::value("comparison", "", "name at least one plan or recipe"));
        }
    };
    decision.findings.splice(..0, gain);
    Ok(decision)
}

fn gain_of_more_skews(rows: &[Plan], counted: &[Counted]) -> Option<Finding> {
    let least = counted.iter().min_by_key(|one| one.shears)?;
    let most =
        counted.iter().max_by_key(|one| one.shears).filter(|most| most.shears > least.shears)?;
    let place_of = |one: &Counted| {
        rows.iter().position(|row| row.procedure == one.procedure && !row.procedure.resizes())
    };
    let places = [place_of(least)?, place_of(most)?];
    let [few, many] = places.map(|place| &rows[place]);
    Some(if many.total_error < few.total_error - DIALOG_PX {
        Finding::MoreSkewsGain(places)
    } else {
        Finding::MoreSkewsGainNothing([least.shears, most.shears])
    })
}

/// That the `overall` best plan, which `request` gives, beats all that were compared, if it does.
fn better(request: &Request, overall: &Plan, decision: &Decision) -> Option<Finding> {
    let winner = decision.plan();
    let is_shorter =
        overall.length().steps < winner.length().steps && !winner.procedure.is_smooth();
    let is_better = !overall.is_flawed()
        && (winner.is_flawed() || is_shorter)
        && decision.rows.iter().all(|row| row.procedure != overall.procedure);
    is_better.then(|| {
        let gives_it = |plan: &Plan| plan.procedure.recipe() == overall.procedure.recipe();
        Finding::Better(overall.clone().into(), without_the_picture(request, gives_it))
    })
}
