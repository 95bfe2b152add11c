//! The table of plans, as cells and as aligned text.

use super::words::{self, CHOSEN, STRONG, amount, styled};
use crate::planner::{Plan, Plans};

const RECIPE_HEADING: &str = "Recipe";

/// The headings, and then one row of cells for each plan.
pub(super) fn cells(plans: &Plans) -> (Vec<&'static str>, Vec<Vec<String>>) {
    type Cell = fn(&Plan) -> String;
    let mut columns: Vec<(&str, Cell)> = vec![
        ("Skews", |plan| plan.procedure.recipe().shears().to_string()),
        (RECIPE_HEADING, |plan| words::recipe(plan.procedure.recipe())),
        ("Angle", |plan| format!("{:.3}", plan.angle.degrees())),
        ("Off by", |plan| amount(plan.angle_error)),
        ("Drift", |plan| words::drift(plan.drift)),
        ("Noise", |plan| amount(plan.noise)),
        ("Total", |plan| amount(plan.total_error)),
    ];
    let skews_tell_the_effort = |plan: &Plan| {
        let recipe = plan.procedure.recipe();
        recipe.fields().count() == recipe.shears()
    };
    if !plans.all().iter().all(skews_tell_the_effort) {
        columns.insert(1, ("Steps", |plan| plan.procedure.recipe().dialogs().to_string()));
    }
    let row = |plan| columns.iter().map(|(_, cell)| cell(plan)).collect();
    (columns.iter().map(|&(heading, _)| heading).collect(), plans.all().iter().map(row).collect())
}

/// The table, with a star on the recommended plan.
pub(super) fn text(plans: &Plans) -> String {
    let (headings, rows) = cells(plans);
    let widths: Vec<usize> = (0..headings.len())
        .map(|column| {
            rows.iter().map(|row| row[column].len()).fold(headings[column].len(), usize::max)
        })
        .collect();
    let line = |cells: Vec<&str>| {
        let padded = cells.iter().zip(&widths).zip(&headings).map(|((cell, &width), &heading)| {
            if heading == RECIPE_HEADING {
                format!("{cell:<width$}")
            } else {
                format!("{cell:>width$}")
            }
        });
        padded.collect::<Vec<_>>().join("  ")
    };
    let mut lines = vec![styled(STRONG, format!(" {}", line(headings.clone())))];
    for (index, row) in rows.iter().enumerate() {
        let text = line(row.iter().map(String::as_str).collect());
        lines.push(if index == plans.recommended {
            styled(CHOSEN, format!("*{text}"))
        } else {
            format!(" {text}")
        });
    }
    lines.join("\n")
}

/// What the columns mean.
pub(super) fn key(plans: &Plans) -> String {
    let plan = plans.recommended();
    let basis = match (plans.request.size, plan.simulated) {
        (None, _) => "assumed; give --size or --image",
        (Some(_), false) => "predicted",
        (Some(_), true) => "simulated",
    };
    format!(
        "Angles are in degrees. Drift is how far pixels stray, in px per 1000 px from the centre. \
         Noise is the jaggedness that rounding adds, and Total is both together, in px, at {} ({basis}).",
        plan.size
    )
}
