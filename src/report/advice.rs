//! The recommendation in plain words, and the caveats that go with a plan.

use super::looks;
use super::words::{self, amount, count};
use crate::apps::Averaging;
use crate::geometry::{Size, length};
use crate::limits::pixel_count;
use crate::planner::{
    DIALOG_PX, FREE_SHEARS, LARGE_CANVAS, Method, Plan, Plans, Reason, Request, SPLIT_SHEARS,
    is_passable,
};
use crate::simulation::Procedure;

/// Drift and distortion past this are plain to see.
pub(super) const VISIBLE: f64 = 0.025;

/// Why the recommended plan is the one to use.
pub(super) fn reason(plans: &Plans) -> String {
    let plan = plans.recommended();
    let (error, size) = (amount(plan.total_error), plan.size);
    if plan.drift == 0.0 && plan.is_idle() {
        return "No skew is needed: this is exact, and keeps every pixel sharp.".to_owned();
    }
    match plans.reason {
        Reason::TooSmallToShow => too_small(plan),
        _ if plan.is_idle() => {
            "No skews within these limits get closer to the angle than none at all.".to_owned()
        }
        Reason::BestClean if looks::is_askew(plan) => format!(
            "It is the best that keeps strokes whole, but a typical pixel lands {error} px from its place at {size}."
        ),
        Reason::BestClean => format!(
            "It keeps strokes whole, and a typical pixel lands {error} px from its place at {size}."
        ),
        Reason::LeastFrayed => format!(
            "No recipe within these limits is clean, and this one looks best: a typical pixel lands {error} px \
             from its place at {size}."
        ),
        Reason::LeastError => format!(
            "It has the least total error at {size}: a typical pixel lands {error} px from its place."
        ),
        Reason::Shorter { gap } => format!(
            "A typical pixel lands {error} px from its place at {size}. More steps would gain only {} px, \
             and under {DIALOG_PX} px nobody can tell.",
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

fn too_small(plan: &Plan) -> String {
    let rest = plan.target.reduce().1;
    let farthest = plan.drift * length(plan.size.sides()) / 2.0;
    let remedy = if plan.size_assumed {
        "If your picture is larger, give --size or --image."
    } else {
        "To make it all the same, use --method geared."
    };
    format!(
        "{} of {} is too small to show at {}: even the corners would move only {} px. {remedy}",
        if rest == plan.target { "A turn" } else { "The remaining turn" },
        words::turn(rest),
        plan.size,
        amount(farthest)
    )
}

/// What a procedure does to the pixels besides moving them.
pub(super) fn caveats(procedure: &Procedure) -> Vec<String> {
    let (app, mut caveats) = (procedure.app(), Vec::new());
    if procedure.gear().is_some() {
        caveats.push(format!(
            "This recipe resizes, to skew by fractions of a degree. {app} may soften the picture when it does, and may drop a row or a column."
        ));
    } else if procedure.resizes() {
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
    let (request @ Request { app, combine, .. }, plan) = (&plans.request, plans.recommended());
    let procedure = &plan.procedure;
    let mut notes = caveats(procedure);
    if procedure.gear().is_some() {
        notes[0] = format!(
            "It resizes to skew by fractions of a degree{}. {app} may soften the picture; --skews-only keeps every pixel.",
            if request.method == Method::Best { ", as whole ones would fray or miss" } else { "" }
        );
    }
    notes.extend(way_to_a_better_picture(plans));
    let shares_a_dialog = procedure.recipe().fields().any(|fields| fields.operations() > 1);
    if !app.definition().skews_at_once && shares_a_dialog {
        notes.push("Values that share a dialog rely on the order resize, horizontal, vertical. That is unconfirmed for Windows 11.".to_owned());
    } else if app.definition().skews_at_once && *combine && !shares_a_dialog {
        notes.push(format!("{app} applies two skews in one dialog at once and not in turn, so --combine keeps them apart."));
    }
    notes
}

/// What to expect of a plan that frays or misses, and the option that stands in the way of a better one.
fn way_to_a_better_picture(plans: &Plans) -> Option<String> {
    let (request, plan) = (&plans.request, plans.recommended());
    if plan.is_idle() || !is_passable(request, plan) {
        return None;
    }
    let remedy = match request {
        Request { shears: Some(_), .. } => "Leave out --shears",
        Request { tolerance: Some(_), .. } => "Leave out --tolerance",
        Request { method, .. } if *method != Method::Best => "Leave out --method",
        Request { skews_only: true, .. } => "Leave out --skews-only",
        Request { smooth: true, .. } => "Leave out --smooth",
        _ => "",
    };
    match (looks::fraying(plan), remedy) {
        (Some(fraying), "") => Some(fraying),
        (Some(fraying), _) => Some(format!("{fraying} {remedy} for a cleaner recipe.")),
        (None, _)
            if request.skews_only && !request.is_by_the_numbers() && looks::is_askew(plan) =>
        {
            Some(format!("{remedy} for a recipe that gets closer."))
        }
        (None, _) => None,
    }
}

/// Ways in which the recommended plan falls short of the request, or may give trouble.
pub(super) fn warnings(plans: &Plans) -> Vec<String> {
    let (request, plan) = (&plans.request, plans.recommended());
    let most_shears = if request.method == Method::Free { FREE_SHEARS } else { SPLIT_SHEARS };
    let capped = request.shears.filter(|&shears| shears > most_shears);
    let capped =
        capped.map(|_| format!("the {} method uses at most {most_shears} skews", request.method));
    let canvas = request.size.and_then(|size| large_canvas(&plan.procedure, size));
    [capped, shortfall(request, plan).filter(|_| plans.reason != Reason::TooSmallToShow), canvas]
        .into_iter()
        .flatten()
        .collect()
}

fn shortfall(request: &Request, plan: &Plan) -> Option<String> {
    let is_undone = plan.is_idle() && plan.drift > 1e-3;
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
    let why = if !rival.is_clean() && rival.tearing > winner.tearing + DIALOG_PX {
        format!(
            "which frays strokes: it tears {} px against {}",
            amount(rival.tearing),
            amount(winner.tearing)
        )
    } else if rival.total_error < winner.total_error {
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
    let further = if winner.is_clean() && !looks::is_askew(winner) {
        String::new()
    } else {
        format!(
            " It looks {}; paintrot plan {} searches further.",
            looks::in_brief(winner),
            words::typed(winner.target)
        )
    };
    format!(
        "At {}, use {winner_name}: its {basis} total error is {ours} px, against {theirs} px for {rival_name}, {why}.{further}",
        winner.size
    )
}

/// `3 skews`, or `6 skews, smooth`.
pub(super) fn label(plan: &Plan) -> String {
    count(plan.procedure.recipe().shears(), "skew")
        + if plan.method == Method::Geared { ", geared" } else { "" }
        + if plan.procedure.is_smooth() { ", smooth" } else { "" }
}

/// The shortest name that tells a plan from the others.
fn name(plans: &Plans, plan: &Plan) -> String {
    if plans.all().iter().filter(|other| label(other) == label(plan)).count() > 1 {
        return words::recipe(plan.procedure.recipe());
    }
    let smooth = if plan.procedure.is_smooth() { "smooth " } else { "" };
    let geared = if plan.method == Method::Geared { "geared " } else { "" };
    format!("the {smooth}{geared}{}-skew plan", plan.procedure.recipe().shears())
}
