//! What one recipe really does: the report of `check`, which `simulate` and the page share.

use super::words::{self, amount, paragraph};
use super::{Report, command, json, looks};
use crate::geometry::Frame;
use crate::limits::pixel_count;
use crate::planner::{Limit, Plan, Request, own_angle, with_sign_corrected};

/// What one recipe really does.
pub fn check(plan: &Plan) -> Report {
    let procedure = &plan.procedure;
    let meant = if plan.has_a_target() {
        Some(plan.target)
    } else {
        with_sign_corrected(procedure).map(|mended| own_angle(&mended, Some(plan.size)))
    };
    let can_be_bettered = plan.is_flawed() || procedure.would_blend();
    let mut lines = listing(plan, []);
    let judgement = looks::judgement(plan);
    lines.push(meant.filter(|_| can_be_bettered).map_or(paragraph(&judgement), |angle| {
        let size = (!plan.size_assumed).then_some(plan.size);
        let request = Request { size, ..Request::new(words::rounded(angle)) }.suiting(procedure);
        command::suggestion(&format!("{judgement} For the best recipe"), &request)
    }));
    let json = json::merged(json::saved(plan, Frame::Tight), json::figures(plan));
    Report { lines, json, warnings: Vec::new() }
}

/// A heading, and then the figures and any `more`, a line each.
pub(super) fn listing(
    plan: &Plan,
    more: impl IntoIterator<Item = (&'static str, String)>,
) -> Vec<String> {
    let all = figures(plan).into_iter().chain(more);
    let lines = all.map(|(name, value)| words::item(&format!("{name:<12}"), &value));
    let heading = [words::heading(&plan.procedure), String::new()];
    heading.into_iter().chain(lines).chain([String::new()]).collect()
}

pub(super) fn figures(plan: &Plan) -> Vec<(&'static str, String)> {
    let has_target = plan.has_a_target();
    let target = words::turn(plan.target);
    let largest = plan.largest_canvas().map_or("over 1 Gpx".to_owned(), |size| {
        let sides = words::size_in(plan.procedure.app(), size);
        if size.area() < 1_000_000 {
            return sides;
        }
        format!("{sides} ({})", pixel_count(size.area() as f64))
    });
    let mut corners_off = format!("{} px at {}", amount(plan.corners_off()), plan.size);
    if let Limit::Corners(limit) = plan.limit {
        corners_off += &format!(", where the limit is {}", amount(limit));
    }
    let figures = [
        ("Turns by", plan.own_turn().is_a_turn.then(|| looks::own_turn(plan))),
        ("Angle off", has_target.then(|| format!("{}° from {target}", amount(plan.angle_off())))),
        ("Corners off", has_target.then_some(corners_off)),
        ("Noise", looks::noise(plan).map(|noise| format!("{noise} px, from rounding"))),
        (
            "Tearing",
            looks::tearing(plan).map(|tearing| format!("{tearing} px, between neighbours")),
        ),
        ("Looks", has_target.then(|| looks::explained(plan))),
        ("Canvas", Some(format!("grows to {largest} on the way"))),
    ];
    figures.into_iter().filter_map(|(name, value)| Some((name, value?))).collect()
}
