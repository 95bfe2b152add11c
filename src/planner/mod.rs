//! Finds recipes, ranks them, and recommends one. [`plan`] runs the stages in order.

mod advise;
mod assess;
mod choose;
mod compare;
mod decompose;
mod facts;
mod findings;
mod goal;
mod own_turn;
mod plan;
mod plans;
mod rank;
mod request;
mod rule;
mod search;
mod standards;
#[cfg(test)]
mod sweep;

pub(crate) use choose::Reason;
pub(crate) use compare::as_given;
pub use compare::{compare, compare_looks, follow};
pub(crate) use decompose::decompose;
pub(crate) use facts::Facts;
pub(crate) use findings::Finding;
pub(crate) use own_turn::{own_angle, with_sign_corrected};
pub(crate) use plan::Flaw;
pub use plan::Plan;
pub use plans::Plans;
pub use request::{Method, Request};
pub(crate) use rule::SAME_TEARING;
pub(crate) use search::split::stage::{nearest_pair, tangent_sum};
pub(crate) use standards::{ASSUMED_SIZE, LARGE_CANVAS, Limit, VISIBLE};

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
    let goal = goal::Goal::resolve(request)?;
    let search = search::Search::new(&goal);
    let ranking = rank::rank(&search)?;
    let choice = choose::choose(ranking, &search);
    advise::advise(choice, request)
}

/// Judges any procedure against a rotation by `target`, for a picture of `size` if that is known.
///
/// # Errors
/// If the skews are so steep that the figures overflow.
pub fn check(procedure: Procedure, target: Angle, size: Option<Size>) -> Result<Plan> {
    judged(procedure, target, size).finite()
}

pub(crate) fn judged(procedure: Procedure, target: Angle, size: Option<Size>) -> Plan {
    assess::Yardstick::new(target, size, None).assess(procedure)
}
