//! The table of plans, as cells and as aligned text.

use serde::Serialize;

use super::looks;
use super::words::{self, CHOSEN, STRONG, WIDTH, amount, count, styled};
use crate::planner::{Plan, Plans};

const RECIPE: &str = "Recipe";
const LOOKS: &str = "Looks";
/// A recipe is wrapped to fit the console, but not into less than this.
const NARROWEST_RECIPE: usize = 17;

/// Some of the plans, in words and numbers.
#[derive(Serialize)]
pub(super) struct Table<'a> {
    headings: Vec<&'static str>,
    rows: Vec<Vec<String>>,
    /// The row of the recommended plan.
    pub recommended: usize,
    /// What the columns mean, and what is left out.
    pub key: String,
    #[serde(skip)]
    pub plans: Vec<&'a Plan>,
}

impl<'a> Table<'a> {
    pub fn of_all(plans: &'a Plans) -> Self {
        Self::new(plans, plans.all().iter().collect(), true)
    }

    /// The recommended plan, and those that buy something visible with their steps.
    pub fn of_the_worthwhile(plans: &'a Plans) -> Self {
        let by_the_numbers = plans.request.is_by_the_numbers();
        let is_pointless_beside =
            if by_the_numbers { Plan::is_no_closer_than } else { Plan::is_outdone_by };
        let mut shown: Vec<&Plan> = Vec::new();
        for plan in plans.all() {
            let mut rivals = shown.iter().copied().chain([plans.recommended()]);
            if plan == plans.recommended() || !rivals.any(|rival| is_pointless_beside(plan, rival))
            {
                shown.push(plan);
            }
        }
        Self::new(plans, shown, by_the_numbers)
    }

    fn new(plans: &Plans, shown: Vec<&'a Plan>, with_drift: bool) -> Self {
        type Cell = fn(&Plan) -> String;
        let with_steps = shown.iter().any(|plan| {
            let recipe = plan.procedure.recipe();
            recipe.fields().count() != recipe.shears()
        });
        let with_likeness = shown.iter().any(|plan| plan.likeness.is_some());
        let columns: [(&str, bool, Cell); 10] = [
            ("Skews", true, |plan| plan.procedure.recipe().shears().to_string()),
            ("Steps", with_steps, |plan| plan.procedure.recipe().dialogs().to_string()),
            (RECIPE, true, |plan| words::recipe(plan.procedure.recipe())),
            ("Angle", !(with_drift && with_steps), |plan| format!("{:.3}", plan.angle.degrees())),
            ("Off by", true, |plan| amount(plan.angle_error)),
            ("Drift", with_drift, |plan| words::drift(plan.drift)),
            ("Total", true, |plan| amount(plan.total_error)),
            ("Tearing", !with_likeness, |plan| match plan.procedure.blends() {
                true => "-".to_owned(),
                false => amount(plan.tearing),
            }),
            ("Likeness", with_likeness, |plan| {
                plan.likeness.map_or_else(|| "-".to_owned(), looks::decibels)
            }),
            (LOOKS, true, looks::in_brief),
        ];
        let columns = columns.iter().filter(|(_, is_shown, _)| *is_shown);
        Self {
            headings: columns.clone().map(|&(heading, ..)| heading).collect(),
            rows: shown
                .iter()
                .map(|plan| columns.clone().map(|(.., cell)| cell(plan)).collect())
                .collect(),
            recommended: shown
                .iter()
                .position(|&plan| plan == plans.recommended())
                .unwrap_or_default(),
            key: key(plans, with_drift, plans.all().len() - shown.len()),
            plans: shown,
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

fn key(plans: &Plans, with_drift: bool, left_out: usize) -> String {
    let plan = plans.recommended();
    let basis = match (plans.request.size, plan.simulated) {
        (None, _) => "assumed; give --size or --image",
        (Some(_), false) => "predicted",
        (Some(_), true) => "simulated",
    };
    let mut sentences = vec![
        format!(
            "Total is how far a typical pixel lands from its place, in px, at {} ({basis}); over 1 is askew.",
            plan.size
        ),
        if plans.all().iter().any(|plan| plan.likeness.is_some()) {
            looks::LIKENESS_KEY
        } else {
            looks::KEY
        }
        .to_owned(),
    ];
    if with_drift {
        sentences
            .push("Drift is how far pixels stray, in px per 1000 px from the centre.".to_owned());
    }
    if left_out > 0 {
        sentences.push(format!("Left out: {} with no visible gain.", count(left_out, "more plan")));
    }
    sentences.join(" ")
}
