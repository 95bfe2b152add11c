//! Ways in which a recommendation falls short or may give trouble, and the option that is to blame.

use super::words::{amount, count};
use crate::geometry::Size;
use crate::limits::pixel_count;
use crate::planner::{self, Audience, LARGE_CANVAS, Plan, Plans, Request, is_passable};

/// Drift and distortion past this are plain to see.
pub(super) const VISIBLE: f64 = 0.025;

/// What the user should be told besides the recommendation of `plans`.
pub fn warnings(plans: &Plans) -> Vec<String> {
    let request = &plans.request;
    let most = plans.request.method.most_shears();
    let capped = request.shears.filter(|&shears| shears > most);
    let capped = capped
        .map(|_| format!("the {} method uses at most {}", request.method, count(most, "skew")));
    [capped, shortfall(plans), large_canvas(plans)].into_iter().flatten().collect()
}

/// Whether the recommendation is no real turn by the angle.
pub(super) fn falls_short(plans: &Plans) -> bool {
    let request = &plans.request;
    let plan = plans.recommended();
    let is_off = plan.drift > VISIBLE || !is_passable(request, plan) && plan.drift > 1e-3;
    is_off && request.tolerance.is_none() && (request.is_by_the_numbers() || !plan.is_true())
}

fn shortfall(plans: &Plans) -> Option<String> {
    let plan = Some(plans.recommended()).filter(|_| falls_short(plans))?;
    let remedy = planner::remedy(&plans.request, |freer| !falls_short(freer));
    let closest = if plan.is_idle() {
        String::new()
    } else {
        format!(
            " The closest turns by {} and distorts by {}%.",
            plan.angle,
            amount(100.0 * plan.distortion)
        )
    };
    let remedy =
        remedy.map(|remedy| format!(" To get one that does, {remedy}.")).unwrap_or_default();
    Some(format!("no recipe within these limits turns by {}.{closest}{remedy}", plan.target))
}

/// How to get a better plan than one that frays or misses.
pub(super) fn flaws(plans: &Plans) -> Option<String> {
    let request = &plans.request;
    let plan = plans.recommended();
    // Where there is another look, the sentence on that says it all.
    if plan.is_idle()
        || falls_short(plans)
        || !plan.is_flawed()
        || plans.alternative_on_request().is_some()
    {
        return None;
    }
    let remedy = planner::remedy(request, |freer| !freer.recommended().is_flawed())?;
    Some(format!("For a {} recipe, {remedy}.", if plan.is_true() { "cleaner" } else { "closer" }))
}

/// The largest canvas on the way, if it is large enough to matter. It is `None` within if past the limits.
fn peak(plan: &Plan) -> Option<Option<Size>> {
    let Ok(canvases) = plan.procedure.canvases(plan.size) else { return Some(None) };
    canvases
        .into_iter()
        .max_by_key(|size| size.area())
        .filter(|size| size.area() >= LARGE_CANVAS)
        .map(Some)
}

fn large_canvas(plans: &Plans) -> Option<String> {
    let request = &plans.request;
    let plan = plans.recommended();
    let growth = match peak(plan).filter(|_| !plan.size_assumed)? {
        Some(largest) => {
            format!("the canvas grows to {largest} ({})", pixel_count(largest.area() as f64))
        }
        None => "the canvas grows past 1 Gpx, which is too large to preview".to_owned(),
    };
    let room = (10.0 * LARGE_CANVAS as f64 / plan.size.area() as f64 - 1.0).floor() / 10.0;
    let trials = [
        (
            request.smooth,
            "leave out --smooth".to_owned(),
            Request { smooth: false, ..request.clone() },
        ),
        // No recipe grows less than the turned picture needs.
        (
            room > (plan.target.sin().abs() + plan.target.cos().abs()).powi(2),
            format!("lower --max-growth to {room}"),
            Request { max_growth: room, ..request.clone() },
        ),
    ];
    let helps = |trial: &Request| {
        planner::plan(trial)
            .is_ok_and(|plans| !falls_short(&plans) && peak(plans.recommended()).is_none())
    };
    let mut trials = trials.into_iter().filter(|_| request.audience == Audience::Command);
    let remedy = trials.find(|(applies, _, trial)| *applies && helps(trial));
    Some(format!(
        "{growth}. {} may run out of memory on so large a canvas; if it does, {}.",
        request.app,
        remedy.map_or_else(|| "shrink the picture first".to_owned(), |(_, remedy, _)| remedy)
    ))
}
