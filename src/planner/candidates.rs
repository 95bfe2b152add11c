//! Runs the searches, from short recipes to long, until the rule has what it needs.

use super::choose::{rule, table};
use super::goal::{ALIKE, Goal, clean_limit};
use super::plan::Plan;
use super::request::{FREE_SHEARS, Method, Request, SPLIT_SHEARS};
use super::search::gentle::{Accuracy, Allowance};
use super::search::shortlist::Skews;
use super::search::smooth::Form;
use super::search::{free, geared, gentle, smooth, split, stretch};
use crate::error::Result;
use crate::geometry::{Matrix, Size};
use crate::simulation::Procedure;
use crate::threads;

/// Each further search for gentler skews asks for this share of the tearing.
const GENTLER: f64 = 0.92;

/// The plan that only turns by quarters, if at all.
pub(super) fn idle(request: &Request, goal: &Goal) -> Result<Plan> {
    Ok(goal.draft(request.procedure(request.angle.reduce().0, [])?))
}

/// The best plan of skews alone that is true and clean, if any is found.
pub(super) fn good_skews(request: &Request, goal: &Goal) -> Result<Option<Plan>> {
    let mut found = Vec::from_iter(Some(idle(request, goal)?).filter(Plan::is_true));
    for length in 1..=FREE_SHEARS {
        let fewest_dialogs = if request.combine { length.div_ceil(2) } else { length };
        // Skews that undo each other are slow to search, and would lose a tie with any that do not.
        for undoing in [false, true] {
            if found.iter().all(|plan| plan.procedure.recipe().fields().count() > fewest_dialogs) {
                let drafts = gentlest(request, goal, length, undoing)?;
                found.extend(confirmed(goal, drafts).filter(rule::accepts));
            }
        }
    }
    Ok(rule::best_keeping(&found).map(|place| found.swap_remove(place)))
}

/// True and clean recipes of one length, among them those that tear least.
fn gentlest(request: &Request, goal: &Goal, length: usize, undoing: bool) -> Result<Vec<Plan>> {
    let mut drafts = Vec::<Plan>::new();
    let mut tearing = clean_limit(goal.ideal_tearing);
    loop {
        let allowance = Allowance { tearing, undoing, accuracy: Accuracy::True };
        let found = procedures(request, &gentle::search(request, goal, length, allowance))?;
        let is_last = found.is_empty();
        for procedure in found {
            if drafts.iter().all(|draft| draft.procedure != procedure) {
                drafts.push(goal.draft(procedure));
            }
        }
        let least = drafts.iter().map(|draft| draft.tearing).fold(tearing, f64::min);
        // Nothing looks better than the three exact skews.
        if is_last || least <= ALIKE.sqrt() * goal.ideal_tearing {
            return Ok(drafts);
        }
        tearing = GENTLER * least;
    }
}

/// The clean skews that come nearest to a turn for which none are true. That may be none at all.
pub(super) fn nearest_skews(request: &Request, goal: &Goal) -> Result<Plan> {
    let mut nearest = idle(request, goal)?;
    for length in 1..=FREE_SHEARS {
        let allowance = Allowance {
            tearing: clean_limit(goal.ideal_tearing),
            undoing: false,
            accuracy: Accuracy::Within(nearest.drift),
        };
        let found = procedures(request, &gentle::search(request, goal, length, allowance))?;
        let drafts = found.into_iter().map(|procedure| goal.draft(procedure));
        nearest = confirmed(goal, drafts.chain([nearest.clone()]).collect()).unwrap_or(nearest);
    }
    Ok(nearest)
}

/// The best of `drafts` that keep every pixel, once the pixels have borne its figures out.
fn confirmed(goal: &Goal, mut drafts: Vec<Plan>) -> Option<Plan> {
    let mut is_refined = vec![false; drafts.len()];
    loop {
        let place = rule::best_keeping(&drafts)?;
        if std::mem::replace(&mut is_refined[place], true) {
            return Some(drafts.swap_remove(place));
        }
        drafts[place] = goal.refine(drafts[place].clone());
    }
}

/// The best smooth plan, if any is true and within the budget.
pub(super) fn best_smooth(request: &Request, goal: &Goal) -> Option<Plan> {
    let drafts_of = |form| {
        smooth::search(request, goal, form).into_iter().map(|procedure| goal.draft(procedure))
    };
    let mut drafts = Vec::from_iter(drafts_of(Form::FourSteps));
    if !drafts.iter().any(|draft| goal.is_near_the_least_harm(&draft.procedure)) {
        drafts.extend(drafts_of(Form::FiveSteps));
    }
    rule::best_smooth(goal, &drafts).map(|place| goal.refine(drafts.swap_remove(place)))
}

/// The best geared plan, in gears that stay within the budget if any do.
///
/// Gears are judged by their tearing even where they blend: the least harmful take a dozen steps.
pub(super) fn best_geared(request: &Request, goal: &Goal) -> Option<Plan> {
    let turned: f64 = Matrix::rotation(goal.rest()).bound(goal.sides()).iter().product();
    let highest = ((goal.budget() as f64 / turned) as u32).max(2);
    let found = geared::search(request, goal, FREE_SHEARS, highest).into_iter();
    let drafts = Vec::from_iter(found.map(|procedure| goal.draft(procedure)));
    // The formula is poor at the tearing of gears, so the pixels decide.
    let true_ones = Vec::from_iter(drafts.iter().filter(|draft| draft.is_true()).cloned());
    let mut best_of_each_length = table::by_length(true_ones).filter_map(|drafts| {
        let mut plans = threads::map(drafts, |draft| goal.refine(draft));
        rule::best_keeping(&plans).map(|place| plans.swap_remove(place))
    });
    best_of_each_length.find(rule::accepts).or_else(|| confirmed(goal, drafts))
}

/// The procedures of the request's method that drift least with up to `most` skews, preferred ones first.
pub(super) fn most_accurate(request: &Request, most: usize) -> Result<Vec<Procedure>> {
    let rest = request.angle.reduce().1;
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
