//! The last stage: says what is wrong with a choice, and which option stands in the way of a better
//! one. It finds that out by planning again without it.

use super::choose::{Choice, Reason, choose};
use super::decompose::decompose;
use super::findings::{Finding, remedied};
use super::goal::Goal;
use super::plans::Plans;
use super::rank::rank;
use super::request::{Method, Request, USUAL_GROWTH};
use super::search::Search;
use super::standards::{VISIBLE, undone_px};
use crate::error::{Error, Remedy, Result};

/// Runs the stages before this one.
pub(super) fn recommend(request: &Request) -> Result<Choice> {
    let goal = Goal::resolve(request)?;
    let search = Search::new(&goal);
    choose(rank(&search)?, &search)
}

/// Adds the findings to a `choice`, or the remedies to its error.
pub(super) fn advise(choice: Result<Choice>, request: &Request) -> Result<Plans> {
    let mut choice = choice.map_err(|error| with_remedies(error, request))?;
    // No option changes a recipe that was given.
    if choice.reason != Reason::Given {
        add_findings(&mut choice, request);
    }
    if !choice.plan().size_assumed && choice.plan().has_large_canvas() {
        choice.findings.push(Finding::LargeCanvas);
    }
    Ok(Plans::new(request, choice))
}

fn add_findings(choice: &mut Choice, request: &Request) {
    let plan = &choice.plan().clone();
    let makes_the_turn = makes_the_turn(choice);
    let is_plain =
        request.method == Method::Best && request.shears.is_none() && request.tolerance.is_none();
    let is_ours = !choice.ranking.given.contains(&choice.recommended);
    let findings = &mut choice.findings;
    let has_other_look = findings.contains(&Finding::OtherLook);

    let is_geared = plan.procedure.resizes() && choice.reason == Reason::FewestSteps;
    if is_plain && is_ours && is_geared {
        findings.push(Finding::SkewsFail);
    }
    let most = request.method.most_shears();
    if request.shears.is_some_and(|shears| shears > most) {
        findings.push(Finding::MethodStops { shears: most });
    }

    if !decompose(request.angle).needs_skews() && plan.is_idle() {
        findings.push(Finding::Exact);
    } else if !makes_the_turn {
        // What is no turn has no look to speak of.
        findings.retain(|found| {
            matches!(
                found,
                Finding::OtherLook | Finding::MethodStops { .. } | Finding::PlanRecommends(_)
            )
        });
        let changes = fewest_changes(request, |_, found| self::makes_the_turn(found));
        findings.push(Finding::NoTurn(changes));
    } else if plan.is_idle() && plan.is_true() {
        findings.push(Finding::TooSlight);
    } else if plan.is_flawed() && !has_other_look {
        let changes = fewest_changes(request, |_, found| !found.plan().is_flawed());
        if !changes.is_empty() {
            findings.push(Finding::Flawed(changes));
        }
    }

    let is_left_undone = plan.is_idle() && plan.drift > 0.0;
    if is_plain
        && is_left_undone
        && !has_other_look
        && let Some(geared) = with_gears(request)
    {
        findings.push(Finding::Geared(geared));
    }
}

/// What `request` would recommend, without the rows that are only there to be listed.
fn trial(request: &Request) -> Option<Choice> {
    recommend(&Request { last_row: 0, ..request.clone() }).ok()
}

/// Whether the recommendation is true, or at least does half of the turn and misses by no more than shows.
fn makes_the_turn(choice: &Choice) -> bool {
    let plan = choice.plan();
    let does_half = plan.corners_off() <= undone_px(plan.target, plan.size) / 2.0;
    plan.is_true() || does_half && plan.drift <= VISIBLE
}

/// The fewest changes to `request` after which the choice is `good`. There are none if nothing helps.
fn fewest_changes(request: &Request, good: impl Fn(&Request, &Choice) -> bool) -> Vec<Remedy> {
    for changes in combinations_of_changes(request) {
        let Some(choice) = good_choice_after(&changes, request, &good) else { continue };
        // The growth need only be raised as far as the recipe that was found grows.
        let smaller = with_growth_up_to(choice.plan().growth, &changes);
        if smaller != changes && good_choice_after(&smaller, request, &good).is_some() {
            return smaller;
        }
        return changes;
    }
    Vec::new()
}

/// What `request` would recommend after `changes`, if that is `good`.
fn good_choice_after(
    changes: &[Remedy],
    request: &Request,
    good: &impl Fn(&Request, &Choice) -> bool,
) -> Option<Choice> {
    let changed = remedied(request, changes);
    trial(&changed).filter(|choice| good(&changed, choice))
}

/// `changes`, with any that raises the growth limit raising it only to the tenth above `growth`.
fn with_growth_up_to(growth: f64, changes: &[Remedy]) -> Vec<Remedy> {
    let mut changes = changes.to_vec();
    for change in &mut changes {
        if let Remedy::RaiseGrowth(limit) = change {
            *limit = (growth * 10.0).ceil() / 10.0;
        }
    }
    changes
}

/// Every combination of the changes that would alter `request`, with the shortest first.
fn combinations_of_changes(request: &Request) -> Vec<Vec<Remedy>> {
    let all = [
        Remedy::AnyShears,
        Remedy::RaiseGrowth(USUAL_GROWTH),
        Remedy::AnyTolerance,
        Remedy::AnyMethod,
        Remedy::NotSkewsOnly,
        Remedy::NotSmooth,
    ];
    let mut combinations = vec![Vec::new()];
    for change in all.into_iter().filter(|&change| remedied(request, &[change]) != *request) {
        for mut combination in combinations.clone() {
            combination.push(change);
            combinations.push(combination);
        }
    }
    combinations.retain(|combination| !combination.is_empty());
    combinations.sort_by_key(Vec::len);
    combinations
}

/// A request for gears that makes a turn which is too slight for whole degrees.
fn with_gears(request: &Request) -> Option<Box<Request>> {
    let tolerance = (decompose(request.angle).rest.degrees().abs() * 25.0).ceil() / 100.0;
    let geared = Request {
        method: Method::Geared,
        tolerance: Some(tolerance),
        skews_only: false,
        ..request.clone()
    };
    if trial(&geared)?.plan().is_idle() {
        return None;
    }
    Some(Box::new(geared))
}

/// If a request cannot be met, its error gains what would meet it.
fn with_remedies(mut error: Error, request: &Request) -> Error {
    if let Error::Unmet { remedies, .. } = &mut error {
        *remedies = fewest_changes(request, |changed, _| changed.tolerance == request.tolerance);
    }
    error
}
