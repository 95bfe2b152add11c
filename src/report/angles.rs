//! The report of `table`: one line for each angle, as Markdown that is aligned for a terminal too.

use serde_json::{Value, json};

use super::words::{self, amount, paragraph};
use super::{Report, json, looks, notation};
use crate::apps::Windows;
use crate::planner::{ASSUMED_SIZE, Plan, Request};

/// What `plan` recommends for one angle in each look. A look that is left out of the table is `None`.
pub(crate) struct AngleRow {
    /// The angle as it was asked for, with any whole turns.
    pub degrees: f64,
    pub skews_only: Option<Plan>,
    pub smooth: Option<Plan>,
}

impl AngleRow {
    fn plans(&self) -> impl Iterator<Item = &Plan> {
        self.skews_only.iter().chain(&self.smooth)
    }
}

struct Column {
    heading: &'static str,
    cells: Vec<String>,
    is_numeric: bool,
}

impl Column {
    /// The heading, the rule under it and the cells, all of one width.
    fn lines(&self) -> Vec<String> {
        let lengths = self.cells.iter().map(|cell| cell.chars().count());
        let width = lengths.fold(self.heading.len(), usize::max);
        let pad = |text: &str| {
            if self.is_numeric { format!("{text:>width$}") } else { format!("{text:<width$}") }
        };
        let rule = "-".repeat(width - 1) + if self.is_numeric { ":" } else { "-" };
        let mut lines = vec![pad(self.heading), rule];
        lines.extend(self.cells.iter().map(|cell| pad(cell)));
        lines
    }
}

/// The table of `rows`, which were planned with `request` but for its angle and its look.
pub(crate) fn angles(request: &Request, rows: &[AngleRow]) -> Report {
    let degrees =
        rows.iter().map(|row| format!("{}°", (row.degrees * 1e4).round() / 1e4)).collect();
    let mut columns = vec![Column { heading: "Angle", cells: degrees, is_numeric: true }];
    let skews_only: Vec<&Plan> = rows.iter().filter_map(|row| row.skews_only.as_ref()).collect();
    if !skews_only.is_empty() {
        columns.extend(look("Keeps every pixel", &skews_only, recipe));
    }
    let smooth: Vec<&Plan> = rows.iter().filter_map(|row| row.smooth.as_ref()).collect();
    if !smooth.is_empty() {
        columns.extend(look("Smooth", &smooth, smooth_recipe));
    }

    let columns: Vec<Vec<String>> = columns.iter().map(Column::lines).collect();
    let mut lines = Vec::new();
    for index in 0..columns[0].len() {
        let cells: Vec<&str> = columns.iter().map(|column| column[index].as_str()).collect();
        lines.push(format!("| {} |", cells.join(" | ")));
    }
    lines.push(String::new());
    lines.push(paragraph(&key(request, rows)));
    Report { lines, json: as_json(request, rows), warnings: Vec::new() }
}

/// The two columns of one look: the recipes, and how far off they are.
fn look(heading: &'static str, plans: &[&Plan], cell: fn(&Plan) -> String) -> [Column; 2] {
    let recipes = plans.iter().map(|plan| cell(plan)).collect();
    let misses = plans.iter().map(|plan| amount(plan.corners_off())).collect();
    [
        Column { heading, cells: recipes, is_numeric: false },
        Column { heading: "Off", cells: misses, is_numeric: true },
    ]
}

/// The recipe of `plan`, with any faults.
fn recipe(plan: &Plan) -> String {
    with_remarks(plan, &looks::flaws(plan))
}

/// The cell of the smooth column. Where no smooth recipe fits, `plan --smooth` gives skews alone.
fn smooth_recipe(plan: &Plan) -> String {
    let mut remarks = looks::flaws(plan);
    if !plan.procedure.is_smooth() && plan.procedure.recipe().shears() > 0 {
        remarks.push("not smooth");
    }
    with_remarks(plan, &remarks)
}

fn with_remarks(plan: &Plan, remarks: &[&str]) -> String {
    let recipe = words::recipe(plan.procedure.recipe());
    if remarks.is_empty() { recipe } else { format!("{recipe} ({})", remarks.join(", ")) }
}

fn key(request: &Request, rows: &[AngleRow]) -> String {
    let plans: Vec<&Plan> = rows.iter().flat_map(AngleRow::plans).collect();
    let app = request.app;
    let version = request.windows.map(|version| format!(" on {version}")).unwrap_or_default();
    let size = request.size.unwrap_or(ASSUMED_SIZE);

    let mut sentences =
        vec![format!("These are for {app}{version}, and positive angles are clockwise.")];
    sentences.extend(notation::explain(plans.iter().map(|plan| plan.procedure.recipe())));
    sentences.push(format!("Off is how far a corner lands from its place, in pixels at {size}."));
    sentences.push(looks::key(plans));
    if !app.can_blend() {
        sentences.push(format!("{app} resizes without blending, so nothing comes out smooth."));
    } else if request.selection && !request.skews_only {
        sentences.push("A smooth recipe is done in a second window.".to_owned());
    }
    sentences
        .push("For the steps, run paintrot plan with the angle and the same options.".to_owned());
    words::sentences(sentences.into_iter().map(Some))
}

fn as_json(request: &Request, rows: &[AngleRow]) -> Value {
    let size = request.size.unwrap_or(ASSUMED_SIZE);
    let row_as_json = |row: &AngleRow| {
        json!({
            "angle": row.degrees,
            "skews_only": row.skews_only.as_ref().map(json::figures),
            "smooth": row.smooth.as_ref().map(json::figures),
        })
    };
    json!({
        "app": request.app.name(),
        "windows": request.windows.map(Windows::name),
        "selection": request.selection,
        "size": { "width": size.width(), "height": size.height(), "assumed": request.size.is_none() },
        "rows": rows.iter().map(row_as_json).collect::<Value>(),
    })
}
