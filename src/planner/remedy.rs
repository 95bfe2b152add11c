//! Finds out which of a request's options stands in the way, by trying without them.

use super::decision::Decision;
use super::findings::Change;
use super::goal::LARGE_CANVAS;
use super::listing::list;
use super::plan::Plan;
use super::request::{Method, Request, USUAL_GROWTH};
use crate::error::{Error, Result};

/// The fewest changes after which the decision is `good`. There are none if nothing helps.
pub(super) fn loosening(
    request: &Request,
    good: impl Fn(&Request, &Decision) -> bool,
) -> Vec<Change> {
    let all = [
        Change::AnyShears,
        Change::RaiseGrowth(USUAL_GROWTH),
        Change::AnyTolerance,
        Change::AnyMethod,
        Change::NotSkewsOnly,
        Change::NotSmooth,
    ];
    let open = Vec::from_iter(all.into_iter().filter(|one| one.apply(request.clone()) != *request));
    let mut choices = Vec::from_iter(1_u32..1 << open.len());
    choices.sort_by_key(|choice| choice.count_ones());
    let tried = |changes: &[Change]| {
        let freer = changes.iter().fold(request.clone(), |request, change| change.apply(request));
        list(&freer).ok().filter(|decision| good(&freer, decision))
    };
    let found = choices.into_iter().find_map(|choice| {
        let chosen = (0..).zip(&open).filter(|(bit, _)| choice >> bit & 1 == 1);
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

/// A change after which the canvas of `plan` is no longer large, and the turn is still made.
pub(super) fn for_large_canvas(request: &Request, plan: &Plan) -> Option<Change> {
    let room = (10.0 * LARGE_CANVAS as f64 / plan.size.area() as f64 - 1.0).floor() / 10.0;
    // No recipe grows less than the turned picture needs.
    let needed = (plan.target.sin().abs() + plan.target.cos().abs()).powi(2);
    let changes = [
        request.smooth.then_some(Change::NotSmooth),
        (needed < room && room < request.max_growth).then_some(Change::LowerGrowth(room)),
    ];
    changes.into_iter().flatten().find(|change| {
        let trial = change.apply(request.clone());
        list(&trial).is_ok_and(|found| found.turns(&trial) && found.large_canvas().is_none())
    })
}

/// A request for gears that makes a turn which is too slight for whole degrees.
pub(super) fn with_gears(request: &Request) -> Option<Box<Request>> {
    let tolerance = (request.angle.reduce().1.degrees().abs() * 25.0).ceil() / 100.0;
    let geared = Request {
        method: Method::Geared,
        tolerance: Some(tolerance),
        skews_only: false,
        ..request.clone()
    };
    without_the_picture(&geared, |plan| !plan.is_idle())
}

/// Much the same request, for someone who does not name the picture, if it gives a plan that is `wanted`.
pub(super) fn without_the_picture(
    request: &Request,
    wanted: impl Fn(&Plan) -> bool,
) -> Option<Box<Request>> {
    // A flag may have to stand for the picture's edges.
    let blind = Request { edges: None, ..request.clone() };
    let looks =
        [Request { smooth: true, ..blind.clone() }, Request { skews_only: true, ..blind.clone() }];
    let mut trials =
        [blind].into_iter().chain(looks.into_iter().filter(|_| request.edges.is_some()));
    let works = |trial: &Request| {
        trial.check().and_then(|()| list(trial)).is_ok_and(|found| wanted(found.plan()))
    };
    trials.find(works).map(Box::new)
}

/// The decision on a request. If it cannot be met, the error ends with what would meet it.
pub(super) fn decide(request: &Request) -> Result<Decision> {
    request.check()?;
    let outcome = list(request);
    let Err(Error::Unmet { wanted, closest }) = outcome else { return outcome };
    let changes = loosening(request, |freer, _| freer.tolerance == request.tolerance);
    let advice = match (request.tolerance, Change::as_options(&changes).as_str()) {
        (Some(_), "") => "Loosen --tolerance.".to_owned(),
        (Some(_), options) => format!("Loosen --tolerance, or {options}."),
        (None, "") => "To get one, try another --method.".to_owned(),
        (None, options) => format!("To get one, {options}."),
    };
    Err(Error::Unmet { wanted, closest: format!("{closest} {advice}").trim().to_owned() })
}
