//! The table of plans, as cells and as aligned text.

use serde::Serialize;

use super::looks;
use super::words::{self, CHOSEN, STRONG, WIDTH, amount, styled};
use crate::planner::{Plan, Plans};

const FIGURES: [&str; 4] = ["Angle off", "Corners off", "Noise", "Tearing"];

/// The plans, in words and numbers.
#[derive(Serialize)]
pub(super) struct Table {
    heading: TableRow,
    rows: Vec<TableRow>,
}

#[derive(Serialize)]
struct TableRow {
    /// `*` if it is recommended, and `>` if it is the reader's own.
    marks: &'static str,
    is_chosen: bool,
    skews: String,
    recipe: String,
    figures: [String; 4],
    /// The plan's faults, and whether it is smooth.
    words: String,
}

impl Table {
    pub fn of(plans: &Plans) -> Self {
        let heading = TableRow {
            marks: "",
            is_chosen: false,
            skews: "Skews".to_owned(),
            recipe: "Recipe".to_owned(),
            figures: FIGURES.map(String::from),
            words: String::new(),
        };
        Self { heading, rows: plans.all().iter().map(|plan| TableRow::of(plan, plans)).collect() }
    }

    /// Aligned columns, which fit the narrowest console.
    pub fn text(&self) -> String {
        let recipe_width = self.recipe_width();
        let mut lines = vec![styled(STRONG, self.heading.text(recipe_width))];
        for row in &self.rows {
            let line = row.text(recipe_width);
            lines.push(if row.is_chosen { styled(CHOSEN, line) } else { line });
        }
        lines.join("\n")
    }

    /// The width of the longest recipe which leaves room for the other columns.
    fn recipe_width(&self) -> usize {
        let others = self.rows.iter().map(|row| row.start().len() + row.end().chars().count());
        let room = WIDTH.saturating_sub(others.max().unwrap_or(0));
        let widths = self.rows.iter().map(|row| row.recipe.len());
        widths.filter(|&width| width <= room).fold(self.heading.recipe.len() + 2, usize::max)
    }
}

impl TableRow {
    fn of(plan: &Plan, plans: &Plans) -> Self {
        let or_dash = |figure: Option<String>| figure.unwrap_or_else(|| "-".to_owned());
        Self {
            marks: match (plans.is_starred(plan), plans.is_given(plan)) {
                (true, true) => "*>",
                (true, false) => "*",
                (false, true) => ">",
                (false, false) => "",
            },
            is_chosen: plan == plans.recommended(),
            skews: plan.length().skews.to_string(),
            recipe: words::recipe(plan.procedure.recipe()),
            figures: [
                format!("{}°", amount(plan.angle_off())),
                amount(plan.corners_off()),
                or_dash(looks::noise(plan)),
                or_dash(looks::tearing(plan)),
            ],
            words: looks::in_brief(plan),
        }
    }

    /// The row as a line. A recipe that is too long for its column gets the rest of the line, so that it can be copied.
    fn text(&self, recipe_width: usize) -> String {
        let Self { recipe, .. } = self;
        let start = self.start();
        if recipe.len() > recipe_width {
            return format!(
                "{start}{recipe}\n{}{}",
                " ".repeat(start.len() + recipe_width),
                self.end()
            );
        }
        format!("{start}{recipe:<recipe_width$}{}", self.end())
    }

    /// The columns before the recipe.
    fn start(&self) -> String {
        let Self { marks, skews, .. } = self;
        format!("{marks}{skews:>width$}  ", width = 6 - marks.len())
    }

    /// The columns after the recipe. The angle's is wide enough to stand clear of it.
    fn end(&self) -> String {
        let figures = self.figures.iter().zip(FIGURES);
        let mut cells: Vec<String> = figures
            .map(|(figure, heading)| format!("{figure:>width$}", width = heading.len()))
            .collect();
        if !self.words.is_empty() {
            cells.push(self.words.clone());
        }
        cells.join("  ")
    }
}
