//! Finds recipes, ranks them, and recommends one.

mod free;
mod plan;
mod prefix;
mod ranking;
mod request;
mod shortlist;
mod split;
mod stage;
mod stretch;
mod sums;

pub(crate) use plan::{ASSUMED_SIZE, Reason};
pub use plan::{Plan, Plans};
pub(crate) use ranking::NEGLIGIBLE_PX;
pub(crate) use request::{FREE_SHEARS, SPLIT_SHEARS};
pub use request::{Method, Request};
pub(crate) use stage::tangent_sum;

use crate::error::{Error, Result};
use crate::geometry::{Angle, Size};
use crate::simulation::Procedure;
use shortlist::Skews;

/// The best plan for each number of skews, and the one to use.
///
/// ```
/// let plans = paintrot::plan(&paintrot::Request::new("30".parse()?))?;
/// assert_eq!(plans.recommended().procedure.recipe().to_string(), "H15 V-11 V-17 H15");
/// # Ok::<(), paintrot::Error>(())
/// ```
///
/// # Errors
/// If a value in `request` is out of range, or no recipe meets it.
pub fn plan(request: &Request) -> Result<Plans> {
    request.check()?;
    let usual = if request.method == Method::Split { SPLIT_SHEARS } else { FREE_SHEARS };
    let ranked = |most| ranking::rank(request, candidates(request, most)?);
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

/// Judges any procedure against a rotation by `target`, for a picture of `size` if that is known.
///
/// # Errors
/// If the skews are so steep that the figures overflow.
pub fn check(procedure: Procedure, target: Angle, size: Option<Size>) -> Result<Plan> {
    let plan = Plan::assess(procedure, target, size);
    if (plan.growth + plan.drift + plan.total_error).is_finite() {
        return Ok(plan);
    }
    Err(Error::TooLarge {
        found: "the recipe enlarges the canvas past all measure".to_owned(),
        limit: "what 64-bit numbers can hold".to_owned(),
        advice: "use gentler skews or fewer steps",
    })
}

/// Puts the least-drift plan within each of `shears` beside `others`, and recommends one of all.
///
/// With [`Request::smooth`], each of them appears both plain and smooth.
///
/// # Errors
/// As for [`plan`] and [`check`], and if there is nothing to compare.
pub fn compare(request: &Request, shears: &[usize], others: &[Procedure]) -> Result<Plans> {
    let mut contenders = Vec::new();
    for &count in shears {
        let within =
            Request { shears: Some(count), tolerance: None, smooth: false, ..request.clone() };
        contenders.push(plan(&within)?.recommended().procedure.clone());
    }
    contenders.extend_from_slice(others);

    let mut plans: Vec<Plan> = Vec::new();
    for plain in contenders {
        let smooth = request.smooth.then(|| request.finish(plain.clone()));
        for procedure in std::iter::once(plain).chain(smooth) {
            if plans.iter().all(|plan| plan.procedure != procedure) {
                plans.push(check(procedure, request.angle, request.size)?);
            }
        }
    }
    let chosen = ranking::least_error(&plans);
    let (recommended, reason) =
        chosen.ok_or_else(|| Error::value("comparison", "", "name at least one plan or recipe"))?;
    Ok(Plans { request: request.clone(), plans, recommended, reason })
}

/// Every procedure worth ranking that has at most `most` skews, with preferred ones first.
fn candidates(request: &Request, most: usize) -> Result<Vec<Procedure>> {
    let (turns, rest) = request.angle.reduce();
    if rest.degrees() == 0.0 {
        return Ok(vec![request.procedure(turns, [])?]);
    }
    let by_free = || free::search(rest, most.min(FREE_SHEARS), request);
    let by_split =
        |fewest| split::search(rest, fewest..=most.min(SPLIT_SHEARS), request.max_growth);
    let found: Vec<Skews> = match request.method {
        Method::Stretch => return Ok(stretch::search(request, most)),
        Method::Split => by_split(0),
        Method::Free => by_free(),
        // `free` covers every recipe of `split` up to its own limit, so `split` only adds longer ones.
        Method::Best => {
            let (short, long) = rayon::join(by_free, || by_split(FREE_SHEARS + 1));
            [short, long].concat()
        }
    };
    let procedures =
        found.iter().map(|skews| Ok(request.finish(request.procedure(turns, skews.dialogs())?)));
    procedures.collect()
}
