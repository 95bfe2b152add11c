//! The geometry of the guide's chart of total error and tearing.

use serde::Serialize;

use crate::planner::Plan;
use crate::report::advice::label;
use crate::report::words::amount;

/// One plan's pair of bars.
#[derive(Serialize)]
pub(super) struct Column {
    label: String,
    total: Bar,
    tearing: Bar,
}

#[derive(Serialize)]
struct Bar {
    amount: String,
    /// As a percentage of the longest.
    length: f64,
}

pub(super) fn columns(plans: &[&Plan]) -> Vec<Column> {
    let longest = plans.iter().map(|plan| plan.total_error.max(plan.tearing)).fold(0.1, f64::max);
    let bar = |pixels: f64| Bar {
        amount: amount(pixels),
        length: (1000.0 * pixels / longest).round() / 10.0,
    };
    let columns = plans.iter().map(|plan| Column {
        label: label(plan),
        total: bar(plan.total_error),
        tearing: bar(plan.tearing),
    });
    columns.collect()
}
