//! The words under the table: the rule that gives the star, and what the columns mean.

use super::audience::Audience;
use super::looks;
use super::words::{self, amount, count};
use crate::planner::{Limit, Method, Plan, Plans, Reason, SAME_TEARING};

/// Why the recommendation has the star, to follow its name or its mark. `None` if it was given.
pub(super) fn reason(plans: &Plans) -> Option<String> {
    let best = plans.recommended();
    let within = within(best.limit);
    let tears_least =
        format!("and of those it tears least, to within {:.0}%", 100.0 * (SAME_TEARING - 1.0));
    let unblended = if has_a_smooth_rival(plans) { " without blending" } else { "" };
    Some(match plans.reason() {
        Reason::FewestSteps => {
            let has_unclean_rows = plans.all().iter().any(|plan| !plan.is_clean());
            let clean = if has_unclean_rows { " with no fault" } else { "" };
            format!("has the fewest steps{unblended}{clean} {within}, {tears_least}")
        }
        Reason::TrueWithAFault => {
            format!("has the fewest steps {within}, {tears_least}; all such have a fault")
        }
        Reason::Nearest(wider) => {
            let wider = self::within(Limit::Corners(wider));
            format!(
                "has the fewest steps{unblended} {wider}, since no clean skews were found {within}"
            )
        }
        Reason::Row(skews) => row(plans, skews, &within),
        Reason::Smooth => format!("is the smoothest recipe {within}"),
        Reason::Smoothed => "is the recommended skews, done while enlarged".to_owned(),
        Reason::Given => return None,
    })
}

/// The reason for a row that was recommended because its number of `skews` was asked for.
fn row(plans: &Plans, skews: usize, within: &str) -> String {
    let best = plans.recommended();
    let up_to = format!("up to {}", count(skews, "skew"));
    let limit = match best.limit {
        Limit::Corners(pixels) => format!("{} px", amount(pixels)),
        Limit::Degrees(degrees) => format!("{degrees}°"),
    };
    match plans.request().method {
        Method::Best if !best.is_clean() => {
            format!("has the fewest steps {within}, since no clean recipe of {up_to} has them so")
        }
        Method::Best if best.length().skews == skews => {
            format!(
                "is the nearest clean recipe of {}, or ties with it; the limit is {limit}",
                count(skews, "skew")
            )
        }
        Method::Best => {
            format!("is the nearest clean recipe of {up_to}, or ties with it; the limit is {limit}")
        }
        method => format!("is the {method} method's best of {up_to}; the limit is {limit}"),
    }
}

/// What makes a recipe true, to follow a noun.
fn within(limit: Limit) -> String {
    match limit {
        Limit::Corners(pixels) => format!("whose corners land within {} px", amount(pixels)),
        Limit::Degrees(degrees) => format!("whose angle is within {degrees}°, undistorted"),
    }
}

/// Whether a reader who did not set the smooth rows aside would put the star on one of them.
fn has_a_smooth_rival(plans: &Plans) -> bool {
    let best = plans.recommended();
    let is_rival = |plan: &Plan| !best.is_true() || plan.length().steps < best.length().steps;
    !best.procedure.is_smooth()
        && plans.all().iter().any(|plan| plan.procedure.is_smooth() && is_rival(plan))
}

/// `4 and 5 skews gain nothing.`, if any number does.
pub(super) fn gaps(plans: &Plans) -> Option<String> {
    let mut gaps = plans.gaps().to_vec();
    gaps.sort_unstable();
    let numbers = match gaps[..] {
        [] => return None,
        [1] => return Some("1 skew gains nothing.".to_owned()),
        [only] => only.to_string(),
        [first, .., last] if gaps.len() > 2 && last - first + 1 == gaps.len() => {
            format!("{first} to {last}")
        }
        [ref most @ .., last] => {
            let most: Vec<String> = most.iter().map(usize::to_string).collect();
            format!("{} and {last}", most.join(", "))
        }
    };
    Some(format!("{numbers} skews gain nothing."))
}

/// What the figures and the words in the table mean.
pub(super) fn key(plans: &Plans, audience: Audience) -> String {
    let plan = plans.recommended();
    let way = if plan.size_assumed { audience.either("; see --image", "") } else { None };
    let figures = format!(
        "Noise is how far rounding moves a pixel, and tearing how far from its neighbours. Distances are pixels at {}{}.",
        plan.size,
        way.unwrap_or_default(),
    );
    words::sentences([Some(figures), Some(looks::key(plans.all()))])
}
