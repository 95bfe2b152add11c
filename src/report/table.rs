//! The table of plans, as cells and as aligned text.

use serde::Serialize;

use super::audience::Audience;
use super::looks;
use super::words::{self, CHOSEN, STRONG, WIDTH, amount, styled};
use crate::planner::{Plan, Plans};

const RECIPE: &str = "Recipe";
const LOOKS: &str = "Looks";
/// A recipe is wrapped to fit the console, but not into less than this.
const NARROWEST_RECIPE: usize = 17;

pub(super) const OVERSIZED_KEY: &str = "Oversized needs over twice the canvas of exact skews.";

/// The plans, in words and numbers.
#[derive(Serialize)]
pub(super) struct Table {
    headings: Vec<&'static str>,
    rows: Vec<Vec<String>>,
    /// The row of the recommended plan.
    recommended: usize,
    /// What the columns mean.
    pub key: String,
}

/// The plans that a person is shown. Unless figures were asked for, accuracy past true is left out.
pub(super) fn worth_showing(plans: &Plans) -> Vec<&Plan> {
    let choices = [Some(plans.recommended()), plans.alternative()];
    let skews = choices.iter().flatten().find(|plan| plan.is_true() && !plan.procedure.resizes());
    let most = skews
        .filter(|_| !plans.request().is_by_the_numbers())
        .map_or(usize::MAX, |plan| plan.length().steps);
    plans
        .all()
        .iter()
        .filter(|&plan| plan.length().steps <= most || choices.contains(&Some(plan)))
        .collect()
}

impl Table {
    /// By default, the angle's error against the steps, and two further figures at most.
    pub fn of(plans: &Plans, all: &[&Plan], audience: Audience) -> Self {
        type Cell = fn(&Plan) -> String;
        let with_likeness = all.iter().any(|plan| plan.likeness.is_some());
        let in_full = plans.request().is_by_the_numbers() && !with_likeness;
        let counts_differ = all.iter().any(|plan| plan.length().steps != plan.length().skews);
        let with_skews = in_full || with_likeness;
        let columns: [(&str, bool, Cell); 10] = [
            ("Skews", with_skews, |plan| plan.length().skews.to_string()),
            ("Steps", counts_differ || !with_skews, |plan| plan.length().steps.to_string()),
            (RECIPE, true, |plan| words::recipe(plan.procedure.recipe())),
            ("Off by", true, |plan| amount(plan.off_by())),
            ("Distortion", !in_full && !with_likeness, |plan| {
                format!("{}%", amount(100.0 * plan.distortion))
            }),
            ("Drift", in_full, |plan| words::drift(plan.drift)),
            ("Total", with_skews, |plan| amount(plan.total_error)),
            ("Tearing", in_full, |plan| match plan.procedure.is_smooth() {
                true => "-".to_owned(),
                false => amount(plan.tearing),
            }),
            ("Likeness", with_likeness, |plan| {
                plan.likeness.map_or_else(|| "-".to_owned(), looks::decibels)
            }),
            (LOOKS, true, looks::in_brief),
        ];
        let columns = columns.iter().filter(|(_, is_shown, _)| *is_shown);
        let headings: Vec<_> = columns.clone().map(|&(heading, ..)| heading).collect();
        Self {
            rows: all
                .iter()
                .map(|plan| columns.clone().map(|(.., cell)| cell(plan)).collect())
                .collect(),
            recommended: all
                .iter()
                .position(|&plan| plan == plans.recommended())
                .unwrap_or_default(),
            key: key(plans.recommended(), all, &headings, audience),
            headings,
        }
    }

    /// Aligned columns, with a star on the recommended plan.
    pub fn text(&self) -> String {
        let headings: Vec<String> = self.headings.iter().map(ToString::to_string).collect();
        let mut widths: Vec<usize> = (0..headings.len())
            .map(|column| {
                self.rows
                    .iter()
                    .map(|row| row[column].len())
                    .fold(headings[column].len(), usize::max)
            })
            .collect();
        let recipe =
            self.headings.iter().position(|&heading| heading == RECIPE).unwrap_or_default();
        let excess =
            (widths.iter().map(|width| width + 2).sum::<usize>() - 1).saturating_sub(WIDTH);
        widths[recipe] =
            widths[recipe].saturating_sub(excess).max(NARROWEST_RECIPE.min(widths[recipe]));

        let lines_of = |mark: char, cells: &[String]| {
            let parts = words::wrap(&cells[recipe], widths[recipe]);
            let lines = parts.iter().enumerate().map(|(line, part)| {
                let padded = cells.iter().zip(&widths).zip(&self.headings).map(
                    |((cell, &width), &heading)| {
                        let cell = if heading == RECIPE {
                            part
                        } else if line == 0 {
                            cell
                        } else {
                            ""
                        };
                        if [RECIPE, LOOKS].contains(&heading) {
                            format!("{cell:<width$}")
                        } else {
                            format!("{cell:>width$}")
                        }
                    },
                );
                let mark = if line == 0 { mark } else { ' ' };
                format!("{mark}{}", padded.collect::<Vec<_>>().join("  ").trim_end())
            });
            lines.collect::<Vec<_>>().join("\n")
        };
        let rows = self.rows.iter().enumerate().map(|(index, row)| {
            if index == self.recommended {
                styled(CHOSEN, lines_of('*', row))
            } else {
                lines_of(' ', row)
            }
        });
        [styled(STRONG, lines_of(' ', &headings))]
            .into_iter()
            .chain(rows)
            .collect::<Vec<_>>()
            .join("\n")
    }
}

/// What the `headings` mean, and “oversized” if any of the `shown` plans is.
fn key(plan: &Plan, shown: &[&Plan], headings: &[&str], audience: Audience) -> String {
    let looks = match audience.either("; see --image", "").filter(|_| plan.size_assumed) {
        Some(way) => format!("Looks assume {}{way}.", plan.size),
        None => format!("Looks are at {}.", plan.size),
    };
    let if_column = |heading, words: &str| headings.contains(&heading).then(|| words.to_owned());
    words::sentences([
        Some(format!("Off by is in degrees. {looks}")),
        if_column("Drift", "Drift is in px per 1000 px from the centre."),
        if_column("Total", "Total is how far a typical pixel lands from its place, in px."),
        if_column("Tearing", looks::TEARING_KEY),
        shown.iter().any(|plan| plan.is_oversized()).then(|| OVERSIZED_KEY.to_owned()),
    ])
}
