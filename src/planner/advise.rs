//! The last stage: says what is wrong with a choice, and which option stands in the way of a better
//! one. It finds that out by planning again without it, which nothing else does.

use super::choose::{Choice, Ground, choose};
use super::decompose::decompose;
use super::findings::{Change, Finding};
use super::goal::Goal;
use super::plans::Plans;
use super::rank::Ranking;
use super::request::{Method, Request, USUAL_GROWTH};
use super::standards::VISIBLE;
use crate::apps::Filter;
use crate::error::{Error, Result};

pub(super) fn advise(choice: Result<Choice>, request: &Request) -> Result<Plans> {
    let mut choice = choice.map_err(|error| with_remedy(error, request))?;
    // No option changes a recipe that was given.
    let is_ours = choice.ground != Ground::Given;
    if is_ours {
        add_findings(&mut choice, request);
    }
    if !choice.plan().size_assumed && choice.plan().has_large_canvas() {
        let remedy = (is_ours && request.smooth).then(|| for_large_canvas(request)).flatten();
        choice.findings.push(Finding::LargeCanvas(remedy));
    }
    Ok(Plans::new(request, choice))
}

fn add_findings(choice: &mut Choice, request: &Request) {
    let plan = &choice.plan().clone();
    let turns = turns(choice);
    let is_by_the_picture = matches!(choice.ground, Ground::FewestSteps | Ground::Nearest);
    let findings = &mut choice.findings;
    let has_other_look = findings.contains(&Finding::OtherLook);

    if is_by_the_picture && plan.procedure.resizes() && request.method == Method::Best {
        findings.push(Finding::SkewsFail);
    }
    let is_denied = request.smooth && request.app.definition().filter == Filter::Pick;
    if is_denied && !is_by_the_picture && !plan.is_idle() {
        findings.push(Finding::NothingBlends);
    }
    let most = request.method.most_shears();
    if request.shears.is_some_and(|shears| shears > most) {
        findings.push(Finding::MethodStops { shears: most });
    }
    if !decompose(request.angle).needs_skews() && plan.is_idle() {
        findings.push(Finding::Exact);
    } else if !turns {
        // What is no turn has no look to speak of.
        findings.retain(|found| matches!(found, Finding::OtherLook | Finding::MethodStops { .. }));
        findings.push(Finding::NoTurn(loosening(request, |_, found| self::turns(found))));
    } else if plan.is_idle() && plan.is_true() {
        findings.push(Finding::TooSlight);
    } else if plan.is_flawed() && !has_other_look {
        let changes = loosening(request, |_, found| !found.plan().is_flawed());
        findings.extend((!changes.is_empty()).then_some(Finding::Flawed(changes)));
    }
    if is_by_the_picture && plan.is_idle() && plan.drift > 0.0 && !has_other_look {
        findings.extend(with_gears(request).map(Finding::Geared));
    }
}

fn trial(request: &Request) -> Option<Choice> {
    let goal = Goal::resolve(request).ok()?;
    choose(Ranking::of(&goal).ok()?, &goal).ok()
}

/// Whether the recommendation is a real turn by the angle, or as near as was asked for.
fn turns(choice: &Choice) -> bool {
    let plan = choice.plan();
    plan.is_true()
        || plan.drift <= VISIBLE && plan.is_an_attempt()
        || matches!(choice.ground, Ground::FewestWithin(_))
}

/// The fewest changes after which the choice is `good`. There are none if nothing helps.
fn loosening(request: &Request, good: impl Fn(&Request, &Choice) -> bool) -> Vec<Change> {
    let all = [
        Change::AnyShears,
        Change::RaiseGrowth(USUAL_GROWTH),
        Change::AnyTolerance,
        Change::AnyMethod,
        Change::NotSkewsOnly,
        Change::NotSmooth,
    ];
    let open = Vec::from_iter(all.into_iter().filter(|one| one.apply(request.clone()) != *request));
    let mut subsets = Vec::from_iter(1_u32..1 << open.len());
    subsets.sort_by_key(|subset| subset.count_ones());
    let tried = |changes: &[Change]| {
        let freer = changes.iter().fold(request.clone(), |request, change| change.apply(request));
        trial(&freer).filter(|choice| good(&freer, choice))
    };
    let found = subsets.into_iter().find_map(|subset| {
        let chosen = (0..).zip(&open).filter(|(bit, _)| subset >> bit & 1 == 1);
        let changes = Vec::from_iter(chosen.map(|(_, &change)| change));
        let growth = (tried(&changes)?.plan().growth * 10.0).ceil() / 10.0;
        let least = Vec::from_iter(changes.iter().map(|&change| match change {
            Change::RaiseGrowth(_) => Change::RaiseGrowth(growth),
            other => other,
        }));
        Some(if least == changes || tried(&least).is_some() { least } else { changes })
    });
    found.unwrap_or_default()
}

/// A change after which the canvas is no longer large, and the turn is still made.
fn for_large_canvas(request: &Request) -> Option<Change> {
    let found = trial(&Change::NotSmooth.apply(request.clone()))?;
    (turns(&found) && !found.plan().has_large_canvas()).then_some(Change::NotSmooth)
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

/// If a request cannot be met, its error ends with what would meet it.
fn with_remedy(error: Error, request: &Request) -> Error {
    let Error::Unmet { wanted, closest } = error else { return error };
    let changes = loosening(request, |freer, _| freer.tolerance == request.tolerance);
    let advice = match (request.tolerance, Change::as_options(&changes).as_str()) {
        (Some(_), "") => "Loosen --tolerance.".to_owned(),
        (Some(_), options) => format!("Loosen --tolerance, or {options}."),
        (None, "") => "To get one, try another --method.".to_owned(),
        (None, options) => format!("To get one, {options}."),
    };
    Error::Unmet { wanted, closest: format!("{closest} {advice}").trim().to_owned() }
}
