//! The recommendation in plain words, and the caveats that go with a plan.

use super::words::{self, amount, count};
use crate::apps::Averaging;
use crate::geometry::Size;
use crate::limits::pixel_count;
use crate::planner::{
    FREE_SHEARS, Method, NEGLIGIBLE_PX, Plan, Plans, Reason, Request, SPLIT_SHEARS,
};
use crate::simulation::Procedure;

/// A canvas of this many pixels takes 400 MB, and as much again for each step that can be undone.
const LARGE_CANVAS: u64 = 100_000_000;
/// Drift and distortion past this are plain to see.
pub(super) const VISIBLE: f64 = 0.025;

/// Why the recommended plan is the one to use.
pub(super) fn reason(plans: &Plans) -> String {
    let plan = plans.recommended();
    let (error, size) = (amount(plan.total_error), plan.size);
    if plan.procedure.recipe().fields().count() == 0 {
        return if plan.drift == 0.0 {
            "No skew is needed: this is exact, and keeps every pixel sharp."
        } else {
            "No skews within these limits get closer to the angle than none at all."
        }
        .to_owned();
    }
    match plans.reason {
        Reason::LeastError => format!(
            "It has the least total error at {size}: a typical pixel lands {error} px from its place."
        ),
        Reason::Shorter { gap } => format!(
            "A typical pixel lands {error} px from its place at {size}. More steps would gain only {} px, \
             and under {NEGLIGIBLE_PX} px nobody can tell.",
            amount(gap)
        ),
        Reason::LeastDrift { shears } => {
            format!("It has the least drift within {}.", count(shears, "skew"))
        }
        Reason::WithinTolerance { degrees } => {
            format!(
                "It has the fewest skews that come within {degrees}° of the angle without distorting the picture."
            )
        }
    }
}

/// What a procedure does to the pixels besides moving them.
pub(super) fn caveats(procedure: &Procedure) -> Vec<String> {
    let (app, mut caveats) = (procedure.app(), Vec::new());
    if procedure.core().recipe().resizes().next().is_some() {
        caveats.push("This recipe resizes, so it drops or doubles some pixels.".to_owned());
    }
    if procedure.is_smooth() {
        caveats.push(match app.definition().averaging {
            Averaging::Always => format!(
                "Smooth figures and previews take the last shrink to average pixels. That is an approximation: versions of {app} differ."
            ),
            Averaging::OnRequest => format!("Smooth figures and previews are approximate: they stand in for {app}'s Smooth Scale by averaging pixels."),
            Averaging::Never => format!("{app} does not blend when it shrinks, so smoothing lowers the noise but leaves edges jagged and drops some pixels."),
        });
    }
    caveats
}

/// The caveats of the recommended plan, and those of the options that led to it.
pub(super) fn notes(plans: &Plans) -> Vec<String> {
    let (Request { app, combine, .. }, procedure) =
        (&plans.request, &plans.recommended().procedure);
    let mut notes = caveats(procedure);
    let shares_a_dialog = procedure.recipe().fields().any(|fields| fields.operations() > 1);
    if !app.definition().skews_at_once && shares_a_dialog {
        notes.push("Values that share a dialog rely on the order resize, horizontal, vertical. That is unconfirmed for Windows 11.".to_owned());
    } else if app.definition().skews_at_once && *combine && !shares_a_dialog {
        notes.push(format!("{app} applies two skews in one dialog at once and not in turn, so --combine keeps them apart."));
    }
    notes
}

/// Ways in which the recommended plan falls short of the request, or may give trouble.
pub(super) fn warnings(plans: &Plans) -> Vec<String> {
    let (request, plan) = (&plans.request, plans.recommended());
    let most_shears = if request.method == Method::Free { FREE_SHEARS } else { SPLIT_SHEARS };
    let capped = request.shears.filter(|&shears| shears > most_shears);
    let capped =
        capped.map(|_| format!("the {} method uses at most {most_shears} skews", request.method));
    let canvas = request.size.and_then(|size| large_canvas(&plan.procedure, size));
    [capped, shortfall(request, plan), canvas].into_iter().flatten().collect()
}

fn shortfall(request: &Request, plan: &Plan) -> Option<String> {
    let is_undone = plan.procedure.recipe().fields().count() == 0 && plan.drift > 1e-3;
    if request.tolerance.is_some() || plan.drift <= VISIBLE && !is_undone {
        return None;
    }
    let remedy = match request.shears {
        Some(..3) if request.method != Method::Stretch => {
            "A rotation takes at least 3 skews: allow more --shears."
        }
        _ if is_undone => "So small a turn takes up to 6 skews, by --method best.",
        _ => "Allow a larger --max-growth.",
    };
    Some(format!(
        "no recipe within these limits turns by {}. The closest turns by {} and distorts by {}%. {remedy}",
        plan.target,
        plan.angle,
        amount(100.0 * plan.distortion)
    ))
}

fn large_canvas(procedure: &Procedure, picture: Size) -> Option<String> {
    let remedy = if procedure.is_smooth() {
        "leave out --smooth"
    } else {
        "shrink the picture first, or lower --max-growth"
    };
    let growth = match procedure.canvases(picture) {
        Ok(canvases) => {
            let largest = canvases
                .into_iter()
                .max_by_key(|size| size.area())
                .filter(|size| size.area() >= LARGE_CANVAS)?;
            format!("the canvas grows to {largest} ({})", pixel_count(largest.area() as f64))
        }
        Err(_) => "the canvas grows past 1 Gpx, which is too large to preview".to_owned(),
    };
    Some(format!(
        "{growth}. {} may run out of memory on so large a canvas; if it does, {remedy}.",
        procedure.app()
    ))
}

/// The outcome of a comparison, in one sentence.
pub(super) fn verdict(plans: &Plans) -> String {
    let winner = plans.recommended();
    let others = plans.all().iter().filter(|&plan| plan != winner);
    let Some(rival) = others.min_by(|a, b| a.total_error.total_cmp(&b.total_error)) else {
        return format!(
            "There is only one plan, {}, since more skews gain nothing here.",
            words::recipe(winner.procedure.recipe())
        );
    };
    let [winner_name, rival_name] = [winner, rival].map(|plan| name(plans, plan));
    let [ours, theirs] = [winner, rival].map(|plan| amount(plan.total_error));
    let basis = if winner.simulated { "simulated" } else { "predicted" };
    let why = if rival.total_error < winner.total_error {
        "which is too little gain for the extra steps".to_owned()
    } else if rival.drift > winner.drift * 1.001 {
        format!(
            "which drifts {} px per 1000 px against {}",
            words::drift(rival.drift),
            words::drift(winner.drift)
        )
    } else {
        "which adds more noise".to_owned()
    };
    format!(
        "At {}, use {winner_name}: its {basis} total error is {ours} px, against {theirs} px for {rival_name}, {why}.",
        winner.size
    )
}

/// `3 skews`, or `6 skews, smooth`.
pub(super) fn label(plan: &Plan) -> String {
    count(plan.procedure.recipe().shears(), "skew")
        + if plan.procedure.is_smooth() { ", smooth" } else { "" }
}

/// The shortest name that tells a plan from the others.
fn name(plans: &Plans, plan: &Plan) -> String {
    if plans.all().iter().filter(|other| label(other) == label(plan)).count() > 1 {
        return words::recipe(plan.procedure.recipe());
    }
    let smooth = if plan.procedure.is_smooth() { "smooth " } else { "" };
    format!("the {smooth}{}-skew plan", plan.procedure.recipe().shears())
}
