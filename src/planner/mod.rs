//! Finds recipes, ranks them, and recommends one.

mod candidates;
mod choose;
mod comparison;
mod goal;
mod ground;
mod listing;
mod plan;
mod plans;
mod remedy;
mod request;
mod search;

pub(crate) use choose::table::{DIALOG_PX, is_passable};
#[cfg(any(test, feature = "web"))]
pub(crate) use comparison::following;
pub use comparison::{compare, compare_looks};
pub(crate) use goal::{
    ASSUMED_SIZE, CanvasLimit, LARGE_CANVAS, TRUE_DEGREES, TRUE_SHAPE, canvas_limit, clean_limit,
};
pub(crate) use ground::{Ground, Reason};
pub use plan::Plan;
pub use plans::Plans;
pub(crate) use remedy::remedy;
pub(crate) use request::Audience;
pub use request::{Method, Request};
pub(crate) use search::split::stage::tangent_sum;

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
    remedy::plan(request)
}

/// Judges any procedure against a rotation by `target`, for a picture of `size` if that is known.
///
/// # Errors
/// If the skews are so steep that the figures overflow.
pub fn check(procedure: Procedure, target: Angle, size: Option<Size>) -> Result<Plan> {
    goal::Goal::new(target, size).assess(procedure).finite()
}
