//! The table of plans, as cells and as aligned text.

use serde::Serialize;

use super::audience::Audience;
use super::looks;
use super::words::{self, CHOSEN, STRONG, WIDTH, amount, styled};
use crate::planner::{Plan, Plans};

const HEADINGS: [&str; 6] = ["Skews", "Recipe", "Angle off", "Corners off", "Noise", "Looks"];
const RECIPE: usize = 1;

/// The plans, in words and numbers.
#[derive(Serialize)]
pub(super) struct Table {
    headings: [&'static str; 6],
    rows: Vec<TableRow>,
    /// What the figures and the words in it mean.
    pub key: String,
}

#[derive(Serialize)]
struct TableRow {
    /// A number of skews that gains nothing has only two.
    cells: Vec<String>,
    /// `*` if it is recommended, and `>` if it is the reader's own.
    marks: &'static str,
    is_chosen: bool,
}

impl Table {
    pub fn of(plans: &Plans, audience: Audience) -> Self {
        let listed = plans.all().iter().map(|plan| TableRow {
            cells: cells(plan),
            marks: match (plans.is_starred(plan), plans.is_given(plan)) {
                (true, true) => "*>",
                (true, false) => "*",
                (false, true) => ">",
                (false, false) => "",
            },
            is_chosen: plan == plans.recommended(),
        });
        let mut rows = Vec::from_iter(listed);
        let mut gaps = plans.gaps().to_vec();
        gaps.sort_unstable_by(|a, b| b.cmp(a));
        for skews in gaps {
            let is_shorter =
                |plan: &&Plan| !plan.procedure.resizes() && plan.length().skews < skews;
            let index = plans.all().iter().take_while(is_shorter).count();
            let cells = vec![skews.to_string(), "gains nothing".to_owned()];
            rows.insert(index, TableRow { cells, marks: "", is_chosen: false });
        }
        Self { headings: HEADINGS, rows, key: key(plans, audience) }
    }

    /// Aligned columns. A recipe that is too long for its own gets the rest of the line, so that it can be copied.
    pub fn text(&self) -> String {
        let heading = HEADINGS.map(String::from);
        let all = || self.rows.iter().map(|row| &row.cells[..]).chain([&heading[..]]);
        let widths_in = |column| {
            all().filter_map(move |cells| Some(cells.get::<usize>(column)?.chars().count()))
        };
        let mut widths = [0, 1, 2, 3, 4, 5].map(|column| widths_in(column).max().unwrap_or(0));
        let taken: usize = widths.iter().map(|width| width + 2).sum::<usize>() - widths[RECIPE] - 1;
        let fitting = widths_in(RECIPE).filter(|width| taken + width <= WIDTH);
        widths[RECIPE] = fitting.max().unwrap_or(0);

        let line = |marks: &str, cells: &[String]| {
            let padded = (0..).zip(cells).map(|(column, cell)| match widths[column] {
                width if column == RECIPE && cell.len() > width => {
                    format!("{cell}\n{}", " ".repeat(widths[0] + 3 + width))
                }
                width if column == RECIPE || column == HEADINGS.len() - 1 => {
                    format!("{cell:<width$}")
                }
                width => format!("{cell:>width$}"),
            });
            let line = format!(" {}", Vec::from_iter(padded).join("  ").trim_end());
            format!("{marks}{}", &line[marks.len()..])
        };
        let rows = self.rows.iter().map(|row| {
            let line = line(row.marks, &row.cells);
            if row.is_chosen { styled(CHOSEN, line) } else { line }
        });
        Vec::from_iter([styled(STRONG, line("", &heading))].into_iter().chain(rows)).join("\n")
    }
}

fn cells(plan: &Plan) -> Vec<String> {
    vec![
        plan.length().skews.to_string(),
        words::recipe(plan.procedure.recipe()),
        format!("{}°", amount(plan.angle_off())),
        amount(plan.corners_off()),
        looks::noise(plan).unwrap_or_else(|| "-".to_owned()),
        looks::in_brief(plan),
    ]
}

fn key(plans: &Plans, audience: Audience) -> String {
    let plan = plans.recommended();
    let way =
        audience.either("; see --image", "").filter(|_| plan.size_assumed).unwrap_or_default();
    let units = format!("Corners off and noise are pixels at {}{way}.", plan.size);
    format!("{units} {}", looks::key(plans.all()))
}
