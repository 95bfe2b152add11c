//! The geometry of the guide's chart: how far each plan puts the worst corner from its place.

use serde::Serialize;

use crate::planner::Plan;
use crate::report::looks::label;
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
    // Less than a pixel never fills the chart.
    let longest = plans.iter().map(|plan| plan.corner_stray()).fold(1.0, f64::max);
    let bar = |plan: &Plan| Bar {
        label: label(plan),
        amount: amount(plan.corner_stray()),
        length: (1000.0 * plan.corner_stray() / longest).round() / 10.0,
    };
    plans.iter().copied().map(bar).collect()
}
