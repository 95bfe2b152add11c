//! The geometry of the guide's charts: what each plan gains in accuracy, and what it adds in noise.

use serde::Serialize;

use crate::planner::{Plan, Plans};
use crate::report::looks::label;
use crate::report::words::amount;

/// One plan's bar.
#[derive(Serialize)]
pub(super) struct Bar {
    label: String,
    amount: String,
    /// The bar's length, as a percentage of the longest.
    length: f64,
    is_chosen: bool,
}

pub(super) fn bars(plans: &Plans, pixels: fn(&Plan) -> Option<f64>) -> Vec<Bar> {
    // Less than a pixel never fills the chart.
    let longest = plans.all().iter().filter_map(pixels).fold(1.0, f64::max);
    let bar = |plan: &Plan, pixels: f64| Bar {
        label: label(plan),
        amount: amount(pixels),
        length: (1000.0 * pixels / longest).round() / 10.0,
        is_chosen: plan == plans.recommended(),
    };
    plans.all().iter().filter_map(|plan| Some(bar(plan, pixels(plan)?))).collect()
}
