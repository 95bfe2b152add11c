//! Finds out which of a request's limits stands in the way, by trying without them.

use super::listing::list;
use super::plan::Plan;
use super::plans::Plans;
use super::request::{Audience, Method, Request, USUAL_GROWTH};
use crate::error::{Error, Result};

/// An option that narrows the search.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Limit {
    Shears,
    Growth,
    Tolerance,
    Method,
    SkewsOnly,
    Smooth,
}

impl Limit {
    const ALL: [Self; 6] =
        [Self::Shears, Self::Growth, Self::Tolerance, Self::Method, Self::SkewsOnly, Self::Smooth];

    fn lift(self, mut request: Request) -> Request {
        match self {
            Self::Shears => request.shears = None,
            Self::Growth => request.max_growth = request.max_growth.max(USUAL_GROWTH),
            Self::Tolerance => request.tolerance = None,
            Self::Method => request.method = Method::Best,
            Self::SkewsOnly => request.skews_only = false,
            Self::Smooth => request.smooth = false,
        }
        request
    }

    /// What to do about it, to get a plan like `found`.
    fn remedy(self, request: &Request, found: &Plan) -> String {
        match self {
            Self::Shears if request.shears < Some(3) && found.procedure.recipe().shears() >= 3 => {
                "leave out --shears (a rotation takes at least 3 skews)".to_owned()
            }
            Self::Shears => "leave out --shears".to_owned(),
            Self::Growth => {
                format!("raise --max-growth to {}", (found.growth * 10.0).ceil() / 10.0)
            }
            Self::Tolerance => "leave out --tolerance".to_owned(),
            Self::Method => "leave out --method".to_owned(),
            Self::SkewsOnly => "leave out --skews-only".to_owned(),
            Self::Smooth => "leave out --smooth".to_owned(),
        }
    }
}

/// The least change of options after which the plans are `good`, such as "leave out --shears".
///
/// Only a command has such options.
pub(crate) fn remedy(request: &Request, good: impl Fn(&Plans) -> bool) -> Option<String> {
    if request.audience != Audience::Command {
        return None;
    }
    let set: Vec<Limit> =
        Limit::ALL.into_iter().filter(|limit| limit.lift(request.clone()) != *request).collect();
    let mut choices: Vec<u32> = (1..1 << set.len()).collect();
    choices.sort_by_key(|choice| choice.count_ones());
    choices.into_iter().find_map(|choice| {
        let lifted =
            (0..).zip(&set).filter(|(bit, _)| choice >> bit & 1 == 1).map(|(_, &limit)| limit);
        let freer = lifted.clone().fold(request.clone(), |request, limit| limit.lift(request));
        let plans = list(&freer).ok().filter(&good)?;
        Some(
            lifted
                .map(|limit| limit.remedy(request, plans.recommended()))
                .collect::<Vec<_>>()
                .join(" and "),
        )
    })
}

/// The plans for a request. If it cannot be met, the error ends with what would meet it.
pub(super) fn plan(request: &Request) -> Result<Plans> {
    request.check()?;
    let outcome = list(request);
    let Err(Error::Unmet { wanted, closest }) = outcome else { return outcome };
    let keeps_the_tolerance = |plans: &Plans| plans.request.tolerance == request.tolerance;
    let advice = match (request.tolerance, remedy(request, keeps_the_tolerance)) {
        (Some(_), Some(remedy)) => format!("Loosen --tolerance, or {remedy}."),
        (Some(_), None) => "Loosen --tolerance.".to_owned(),
        (None, remedy) => {
            format!("To get one, {}.", remedy.as_deref().unwrap_or("try another --method"))
        }
    };
    Err(Error::Unmet { wanted, closest: format!("{closest} {advice}").trim().to_owned() })
}
