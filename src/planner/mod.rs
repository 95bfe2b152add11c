//! Finds recipes, ranks them, and recommends one.

mod candidates;
mod choose;
mod comparison;
mod decision;
mod findings;
mod goal;
mod listing;
mod plan;
mod plans;
mod remedy;
mod request;
mod search;
mod seen;
#[cfg(test)]
mod sweep;

#[cfg(any(test, feature = "web"))]
pub(crate) use comparison::following;
pub use comparison::{compare, compare_looks};
pub(crate) use findings::{Change, Finding, Scope};
pub(crate) use goal::{ASSUMED_SIZE, TRUE_SHAPE, VISIBLE, clean_limit};
pub use plan::Plan;
pub use plans::Plans;
pub use request::{Method, Request};
pub(crate) use search::split::stage::tangent_sum;
pub(crate) use seen::Seen;
pub use seen::seen_angle;

use crate::error::Result;
use crate::geometry::{Angle, Size};
use crate::simulation::Procedure;

/// The best plan for each number of skews, the best smooth one, and the one to use.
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
    Ok(Plans::new(request, remedy::decide(request)?))
}

/// Judges any procedure against a rotation by `target`, for a picture of `size` if that is known.
///
/// # Errors
/// If the skews are so steep that the figures overflow.
pub fn check(procedure: Procedure, target: Angle, size: Option<Size>) -> Result<Plan> {
    goal::Goal::new(target, size).assess(procedure).finite()
}
