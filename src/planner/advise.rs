//! The last stage: says what is wrong with a choice, and which option stands in the way of a better
//! one. It finds that out by planning again without it.

use super::choose::{Choice, Ground, choose};
use super::decompose::decompose;
use super::findings::{Finding, remedied};
use super::goal::Goal;
use super::plans::Plans;
use super::rank::rank;
use super::request::{Method, Request, USUAL_GROWTH};
use super::search::Search;
use super::standards::{VISIBLE, undone_px};
use crate::error::{Error, Remedy, Result};

/// The stages before this one.
pub(super) fn recommend(request: &Request) -> Result<Choice> {
    let goal = Goal::resolve(request)?;
    let search = Search::new(&goal);
    choose(rank(&search)?, &search)
}

pub(super) fn advise(choice: Result<Choice>, request: &Request) -> Result<Plans> {
    let mut choice = choice.map_err(|error| with_remedies(error, request))?;
    // No option changes a recipe that was given.
    if choice.ground != Ground::Given {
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

    let is_geared = plan.procedure.resizes() && choice.ground == Ground::FewestSteps;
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
        findings.push(Finding::NoTurn(loosening(request, |_, found| self::makes_the_turn(found))));
    } else if plan.is_idle() && plan.is_true() {
        findings.push(Finding::TooSlight);
    } else if plan.is_flawed() && !has_other_look {
        let changes = loosening(request, |_, found| !found.plan().is_flawed());
        if !changes.is_empty() {
            findings.push(Finding::Flawed(changes));
        }
    }
    if is_plain && plan.is_idle() && plan.drift > 0.0 && !has_other_look {
        findings.extend(with_gears(request).map(Finding::Geared));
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

/// The fewest changes after which the choice is `good`. There are none if nothing helps.
fn loosening(request: &Request, good: impl Fn(&Request, &Choice) -> bool) -> Vec<Remedy> {
    let choice_after = |changes: &[Remedy]| {
        let freer = remedied(request, changes);
        trial(&freer).filter(|choice| good(&freer, choice))
    };
    for changes in combinations_of_changes(request) {
        let Some(choice) = choice_after(&changes) else { continue };
        // The growth need only be raised as far as the recipe that was found grows.
        let mut least = changes.clone();
        for change in &mut least {
            if let Remedy::RaiseGrowth(growth) = change {
                *growth = (choice.plan().growth * 10.0).ceil() / 10.0;
            }
        }
        let least_will_do = least == changes || choice_after(&least).is_some();
        return if least_will_do { least } else { changes };
    }
    Vec::new()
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
    trial(&geared).is_some_and(|found| !found.plan().is_idle()).then(|| geared.into())
}

/// If a request cannot be met, its error gains what would meet it.
fn with_remedies(mut error: Error, request: &Request) -> Error {
    if let Error::Unmet { remedies, .. } = &mut error {
        *remedies = loosening(request, |freer, _| freer.tolerance == request.tolerance);
    }
    error
}
