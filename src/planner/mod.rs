//! Finds recipes, ranks them, and recommends one.

mod choose;
mod plan;
mod request;
mod search;

pub(crate) use choose::figures::GOOD_ON_A_PHOTO_PX;
pub(crate) use choose::remedy::remedy;
pub(crate) use choose::table::is_passable;
pub(crate) use choose::worth::{DIALOG_PX, LARGE_CANVAS};
pub(crate) use plan::{ASSUMED_SIZE, ROUGH, Reason, clean_limit};
pub use plan::{Plan, Plans};
pub use request::{Method, Request};
pub(crate) use search::split::stage::tangent_sum;

use crate::error::{Error, Result};
use crate::geometry::{Angle, Size};
use crate::simulation::Procedure;
use crate::threads;
use choose::figures::Judge;
use choose::{remedy, rule, table};
use request::{FREE_SHEARS, SPLIT_SHEARS};
use search::shortlist::Skews;
use search::{free, geared, split, stretch};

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
    remedy::explain(request, search(request))
}

fn search(request: &Request) -> Result<Plans> {
    let judge = Judge::new(request.angle, request.size);
    let usual = if request.method == Method::Split { SPLIT_SHEARS } else { FREE_SHEARS };
    let rows = |most| table::rows(request, &judge, candidates(request, most)?);
    if !request.is_by_the_numbers() && request.angle.reduce().1.degrees() != 0.0 {
        return match request.method {
            Method::Geared => rule::recommend_geared(request, &judge, usual),
            _ => rule::recommend(request, &judge, rows(usual)?),
        };
    }
    let ranked = |most| table::recommend(request, rows(most)?);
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
    assess(&Judge::new(target, size), procedure)
}

fn assess(judge: &Judge, procedure: Procedure) -> Result<Plan> {
    let plan = judge.assess(procedure);
    if (plan.growth + plan.drift + plan.total_error + plan.tearing + plan.scale).is_finite() {
        return Ok(plan);
    }
    Err(Error::TooLarge {
        found: "the recipe enlarges the canvas past all measure".to_owned(),
        limit: "what 64-bit numbers can hold".to_owned(),
        advice: "use gentler skews or fewer steps",
    })
}

/// Puts the most accurate plan within each of `shears` beside `others`, and recommends one of all.
///
/// With [`Request::smooth`], each of them appears both plain and smooth.
///
/// # Errors
/// As for [`plan`] and [`check`], and if there is nothing to compare.
pub fn compare(request: &Request, shears: &[usize], others: &[Procedure]) -> Result<Plans> {
    request.check()?;
    let judge = Judge::new(request.angle, request.size);
    let contenders = shears.iter().map(|&count| {
        let within = Request { shears: Some(count), tolerance: None, ..request.clone() };
        within.check()?;
        Ok(remedy::explain(&within, most_accurate(request, &judge, count))?.procedure)
    });
    let mut contenders = contenders.collect::<Result<Vec<_>>>()?;
    contenders.extend_from_slice(others);

    let mut plans: Vec<Plan> = Vec::new();
    for plain in contenders {
        let smooth = request.smooth.then(|| request.finish(plain.clone()));
        for procedure in std::iter::once(plain).chain(smooth) {
            if plans.iter().all(|plan| plan.procedure != procedure) {
                plans.push(assess(&judge, procedure)?);
            }
        }
    }
    let (chosen, reason) = rule::best_looking(&judge, &plans)
        .ok_or_else(|| Error::value("comparison", "", "name at least one plan or recipe"))?;
    let recommended = plans.iter().position(|plan| *plan == chosen).expect("it is one of them");
    // Advice on a poor result should blame the counts only if they were too few.
    let most = shears.iter().copied().max().filter(|&most| most != FREE_SHEARS);
    let request = Request { shears: most, tolerance: None, ..request.clone() };
    Ok(Plans { request, plans, recommended, reason })
}

/// What `count` skews can do at their best, on the picture at hand.
fn most_accurate(request: &Request, judge: &Judge, count: usize) -> Result<Plan> {
    let request = Request {
        shears: None,
        tolerance: None,
        smooth: false,
        size: Some(judge.size),
        ..request.clone()
    };
    if request.method == Method::Geared && request.angle.reduce().1.degrees() != 0.0 {
        return Ok(rule::recommend_geared(&request, judge, count)?.recommended().clone());
    }
    // A further skew that barely lessens the drift only shifts it about, and frays the picture.
    let rows = table::rows(&request, judge, candidates(&request, count)?)?.into_iter();
    let best =
        rows.reduce(|best, longer| if longer.drift < 0.9 * best.drift { longer } else { best });
    Ok(best.expect("there is always a row"))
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
        Method::Geared => {
            // On a picture this large, drift outweighs all else.
            let vast = Judge::new(request.angle, Some(Size::of([30_000; 2])));
            let found = geared::search(request, &vast, most);
            return Ok(found.into_iter().map(|found| found.procedure).collect());
        }
        Method::Split => by_split(0),
        Method::Free => by_free(),
        // `free` covers every recipe of `split` up to its own limit, so `split` only adds longer ones.
        Method::Best => {
            let (short, long) = threads::join(by_free, || by_split(FREE_SHEARS + 1));
            [short, long].concat()
        }
    };
    let procedures =
        found.iter().map(|skews| Ok(request.finish(request.procedure(turns, skews.dialogs())?)));
    procedures.collect()
}
