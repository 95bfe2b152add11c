//! What one recipe really does: the report of `check`, which `simulate` and the page share.

use super::words::{self, amount, paragraph};
use super::{Report, command, json, looks};
use crate::geometry::{Angle, Frame};
use crate::limits::pixel_count;
use crate::planner::{Limit, Plan, Request, own_angle, with_sign_corrected};

/// What one recipe really does.
pub fn check(plan: &Plan) -> Report {
    let mut lines = listing(plan, []);
    lines.push(judgement_with_suggestion(plan));
    let json = json::merged(json::saved(plan, Frame::Tight), json::figures(plan));
    Report { lines, json, warnings: Vec::new() }
}

/// What the recipe does, and the command for a better one if there may be any.
fn judgement_with_suggestion(plan: &Plan) -> String {
    let judgement = looks::judgement(plan);
    let can_be_bettered = plan.is_flawed() || plan.procedure.would_blend();
    if can_be_bettered && let Some(angle) = meant_angle(plan) {
        let size = if plan.size_assumed { None } else { Some(plan.size) };
        let request =
            Request { size, ..Request::new(words::rounded(angle)) }.suiting(&plan.procedure);
        return command::suggestion(&format!("{judgement} For the best recipe"), &request);
    }
    paragraph(&judgement)
}

/// The angle that the recipe's author wanted, if that can be told.
fn meant_angle(plan: &Plan) -> Option<Angle> {
    if plan.has_a_target() {
        return Some(plan.target);
    }
    let corrected = with_sign_corrected(&plan.procedure)?;
    Some(own_angle(&corrected, Some(plan.size)))
}

/// A heading, and then the figures and any `more`, a line each.
pub(super) fn listing(
    plan: &Plan,
    more: impl IntoIterator<Item = (&'static str, String)>,
) -> Vec<String> {
    let mut lines = vec![words::heading(&plan.procedure), String::new()];
    for (name, value) in figures(plan).into_iter().chain(more) {
        lines.push(words::item(&format!("{name:<12}"), &value));
    }
    lines.push(String::new());
    lines
}

/// The name and the value of each figure that means something for `plan`.
pub(super) fn figures(plan: &Plan) -> Vec<(&'static str, String)> {
    let mut figures = Vec::new();
    if plan.own_turn().is_a_turn {
        figures.push(("Turns by", looks::own_turn(plan)));
    }
    if plan.has_a_target() {
        let target = words::turn(plan.target);
        figures.push(("Angle off", format!("{}° from {target}", amount(plan.angle_off()))));
        figures.push(("Corners off", corners_off(plan)));
    }
    if let Some(noise) = looks::noise(plan) {
        figures.push(("Noise", format!("{noise} px, from rounding")));
    }
    if let Some(tearing) = looks::tearing(plan) {
        figures.push(("Tearing", format!("{tearing} px, between neighbours")));
    }
    if plan.has_a_target() {
        figures.push(("Looks", looks::explained(plan)));
    }
    figures.push(("Canvas", format!("grows to {} on the way", largest_canvas(plan))));
    figures
}

fn corners_off(plan: &Plan) -> String {
    let mut words = format!("{} px at {}", amount(plan.corners_off()), plan.size);
    if let Limit::Corners(limit) = plan.limit {
        words += &format!(", where the limit is {}", amount(limit));
    }
    words
}

fn largest_canvas(plan: &Plan) -> String {
    let Some(size) = plan.largest_canvas() else { return "over 1 Gpx".to_owned() };
    let sides = words::size_in(plan.procedure.app(), size);
    if size.area() < 1_000_000 {
        return sides;
    }
    format!("{sides} ({})", pixel_count(size.area() as f64))
}
