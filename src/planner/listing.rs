//! Lists the plans for a request, one for each number of skews, and recommends one.

use super::candidates;
use super::choose::{rule, table};
use super::goal::Goal;
use super::plan::{Ground, Plan, Plans, Reason};
use super::request::{FREE_SHEARS, Method, Request, SPLIT_SHEARS};
use crate::error::{Error, Result};
use crate::threads;

pub(super) fn list(request: &Request) -> Result<Plans> {
    match request.method {
        _ if request.is_by_the_numbers() || request.angle.reduce().1.degrees() == 0.0 => {
            by_the_numbers(request)
        }
        Method::Geared => {
            let best = candidates::best_geared(request, &Goal::of(request))
                .ok_or_else(|| table::nothing_fits(request))?;
            Ok(Plans::new(request, vec![best], 0, Reason::Rule(Ground::Asked)))
        }
        _ => by_the_rule(request),
    }
}

fn by_the_numbers(request: &Request) -> Result<Plans> {
    let usual = if request.method == Method::Split { SPLIT_SHEARS } else { FREE_SHEARS };
    let goal = Goal::of(request);
    let ranked = |most| {
        table::recommend(
            request,
            table::rows(request, &goal, candidates::most_accurate(request, most)?)?,
        )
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
fn by_the_rule(request: &Request) -> Result<Plans> {
    let plain = Request { smooth: false, ..request.clone() };
    let accurate = Request { shears: Some(FREE_SHEARS), size: None, ..plain.clone() };
    let (rows, (goal, skews, smooth)) = threads::join(
        || candidates::most_accurate(&accurate, FREE_SHEARS),
        || {
            let goal = Goal::of(request);
            (goal, candidates::best_skews(&plain, &goal), candidates::best_smooth(request, &goal))
        },
    );
    let (mut plans, goal) = (table::rows(&accurate, &goal, rows?)?, &goal);
    let skews = skews?.or_else(|| rule::best(goal, &plans).map(|place| plans[place].clone()));
    let skews = skews.ok_or_else(|| table::nothing_fits(request))?;
    let smooth = smooth.filter(|_| !(skews.is_idle() && skews.is_true()));

    plans.retain(|row| row.length().1 != skews.length().1 || row.length().0 < skews.length().0);
    plans.push(skews.clone());
    plans.sort_by_key(Plan::length);
    let skews = plans.iter().position(|plan| *plan == skews).expect("it was just added");
    let place = smooth.as_ref().map(|_| plans.len());
    plans.extend(smooth);
    Ok(recommend(request, goal, plans, skews, place))
}

/// Recommends one of the best plans of the two looks, which are given by their places.
pub(super) fn recommend(
    request: &Request,
    goal: &Goal,
    plans: Vec<Plan>,
    skews: usize,
    smooth: Option<usize>,
) -> Plans {
    let (is_smooth, ground) =
        rule::look(request, goal, &plans[skews], smooth.map(|place| &plans[place]));
    let (recommended, alternative) = match smooth {
        Some(smooth) if is_smooth => (smooth, Some(skews)),
        _ => (skews, smooth),
    };
    Plans { alternative, ..Plans::new(request, plans, recommended, Reason::Rule(ground)) }
}
