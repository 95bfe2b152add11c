//! Runs the searches, from short recipes to long, until the rule has what it needs.

use super::choose::figures::UNNOTICED;
use super::choose::rule;
use super::goal::{CLEAN, Goal, clean_limit};
use super::plan::Plan;
use super::request::{FREE_SHEARS, Method, Request, SPLIT_SHEARS};
use super::search::gentle::Allowance;
use super::search::shortlist::Skews;
use super::search::smooth::Form;
use super::search::{free, geared, gentle, smooth, split, stretch};
use crate::error::Result;
use crate::geometry::{Matrix, Size};
use crate::simulation::Procedure;
use crate::threads;

/// Each further search for gentler skews asks for this share of the tearing.
const GENTLER: f64 = 0.92;
/// Among frayed recipes each search is slow, and only a large gain shows.
const LESS_FRAYED: f64 = 0.7;

/// The best plan of skews alone, if any is true.
pub(super) fn best_skews(request: &Request, goal: &Goal) -> Result<Option<Plan>> {
    let idle = goal.draft(request.procedure(request.angle.reduce().0, [])?);
    if idle.is_true() {
        return Ok(Some(idle));
    }
    let (mut found, clean) = (Vec::<Plan>::new(), clean_limit(goal.ideal_tearing));
    for (tearing, undoing) in [(clean, false), (clean, true), (f64::INFINITY, true)] {
        let serves = |plan: &Plan| tearing.is_infinite() || rule::is_good(goal, plan);
        for length in 1..=FREE_SHEARS {
            let fewest_dialogs = if request.combine { length.div_ceil(2) } else { length };
            let is_as_short =
                |plan: &Plan| plan.procedure.recipe().fields().count() <= fewest_dialogs;
            if !found.iter().any(|plan| serves(plan) && is_as_short(plan)) {
                let drafts = gentlest(request, goal, length, Allowance { tearing, undoing })?;
                found.extend(confirmed(goal, drafts).filter(Plan::is_true));
            }
        }
        if found.iter().any(serves) {
            break;
        }
    }
    Ok(rule::best(goal, &found).map(|place| found.swap_remove(place)))
}

/// True recipes of one length within the allowance, among them those that tear least.
fn gentlest(
    request: &Request,
    goal: &Goal,
    length: usize,
    mut allowance: Allowance,
) -> Result<Vec<Plan>> {
    let (mut drafts, ideal) = (Vec::<Plan>::new(), clean_limit(goal.ideal_tearing) / CLEAN);
    let gentler = if allowance.tearing.is_finite() { GENTLER } else { LESS_FRAYED };
    while allowance.tearing >= UNNOTICED * ideal {
        let found = procedures(request, &gentle::search(request, goal, length, allowance))?;
        if found.is_empty() {
            break;
        }
        for procedure in found {
            if drafts.iter().all(|draft| draft.procedure != procedure) {
                drafts.push(goal.draft(procedure));
            }
        }
        allowance.tearing =
            gentler * drafts.iter().map(|draft| draft.tearing).fold(allowance.tearing, f64::min);
    }
    Ok(drafts)
}

/// The best smooth plan, if any is true and within the budget.
pub(super) fn best_smooth(request: &Request, goal: &Goal) -> Option<Plan> {
    let best_of = |form| {
        let found = smooth::search(request, goal, form).into_iter();
        confirmed(goal, found.map(|procedure| goal.draft(procedure)).collect())
            .filter(Plan::is_true)
    };
    let mut found = Vec::from_iter(best_of(Form::FourSteps));
    if !found.iter().any(|plan| rule::is_good(goal, plan)) {
        found.extend(best_of(Form::FiveSteps));
    }
    rule::best(goal, &found).map(|place| found.swap_remove(place))
}

/// The best geared plan, in gears that stay within the budget if any do.
pub(super) fn best_geared(request: &Request, goal: &Goal) -> Option<Plan> {
    let turned: f64 = Matrix::rotation(goal.rest()).bound(goal.sides()).iter().product();
    let highest = ((goal.budget() as f64 / turned) as u32).max(2);
    let found = geared::search(request, goal, FREE_SHEARS, highest).into_iter();
    confirmed(goal, found.map(|procedure| goal.draft(procedure)).collect())
}

/// The best of `drafts`, once the pixels have borne its figures out.
fn confirmed(goal: &Goal, mut drafts: Vec<Plan>) -> Option<Plan> {
    let mut is_refined = vec![false; drafts.len()];
    loop {
        let place = rule::best(goal, &drafts)?;
        if std::mem::replace(&mut is_refined[place], true) {
            return Some(drafts.swap_remove(place));
        }
        drafts[place] = goal.refine(drafts[place].clone());
    }
}

/// The procedures of the request's method that drift least with up to `most` skews, preferred ones first.
pub(super) fn most_accurate(request: &Request, most: usize) -> Result<Vec<Procedure>> {
    let (turns, rest) = request.angle.reduce();
    if rest.degrees() == 0.0 {
        return Ok(vec![request.procedure(turns, [])?]);
    }
    let by_free = || free::search(rest, most.min(FREE_SHEARS), request);
    let by_split =
        |fewest| split::search(rest, fewest..=most.min(SPLIT_SHEARS), request.max_growth);
    let found: Vec<Skews> = match request.method {
        Method::Stretch => return Ok(stretch::search(request, most)),
        Method::Geared => {
            // On a picture this large, drift outweighs all else.
            let vast = Goal::new(request.angle, Some(Size::of([30_000; 2])));
            return Ok(geared::search(request, &vast, most, u32::MAX));
        }
        Method::Split => by_split(0),
        Method::Free => by_free(),
        // `free` covers every recipe of `split` up to its own limit, so `split` only adds longer ones.
        Method::Best => {
            let (short, long) = threads::join(by_free, || by_split(FREE_SHEARS + 1));
            [short, long].concat()
        }
    };
    procedures(request, &found)
}

fn procedures(request: &Request, found: &[Skews]) -> Result<Vec<Procedure>> {
    let turns = request.angle.reduce().0;
    found
        .iter()
        .map(|skews| Ok(request.finish(request.procedure(turns, skews.dialogs())?)))
        .collect()
}
