//! The geometry of the guide's chart: the angle's error against the steps.

use serde::Serialize;

use crate::planner::{Plan, TRUE_DEGREES};
use crate::report::advice::label;
use crate::report::words::amount;

/// One plan's bar.
#[derive(Serialize)]
pub(super) struct Bar {
    label: String,
    amount: String,
    /// As a percentage of the longest.
    length: f64,
}

pub(super) fn bars(plans: &[&Plan]) -> Vec<Bar> {
    let longest = plans.iter().map(|plan| plan.angle_error.abs()).fold(TRUE_DEGREES, f64::max);
    let bar = |plan: &Plan| Bar {
        label: label(plan),
        amount: amount(plan.angle_error),
        length: (1000.0 * plan.angle_error.abs() / longest).round() / 10.0,
    };
    plans.iter().copied().map(bar).collect()
}
