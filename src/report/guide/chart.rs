//! The geometry of the guide's chart of error against number of skews.

use serde::Serialize;

use crate::planner::Plans;
use crate::report::words::amount;

/// One plan's column. Lengths are percentages of the plotting area.
#[derive(Serialize)]
pub(super) struct Column {
    shears: usize,
    total: String,
    total_height: f64,
    noise_height: f64,
}

pub(super) fn columns(plans: &Plans) -> Vec<Column> {
    let tallest = plans.all().iter().map(|plan| plan.total_error).fold(0.1, f64::max);
    let height = |pixels: f64| (1000.0 * pixels / tallest).round() / 10.0;
    let columns = plans.all().iter().map(|plan| Column {
        shears: plan.procedure.recipe().shears(),
        total: amount(plan.total_error),
        total_height: height(plan.total_error),
        noise_height: height(plan.noise.min(plan.total_error)),
    });
    columns.collect()
}
