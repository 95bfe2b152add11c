//! The recommendation in plain words, and the caveats that go with a plan.

use super::words::{self, amount, count};
use super::{looks, warnings};
use crate::apps::{App, Windows};
use crate::geometry::length;
use crate::planner::{DIALOG_PX, Method, Plan, Plans, Reason, Request};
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
        _ if warnings::falls_short(plans) => {
            "It is the closest within these limits, but it is no real turn by this angle."
                .to_owned()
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
    let caveat = if procedure.blends() {
        "This recipe blends pixels when it shrinks, so it adds colours.".to_owned()
    } else if procedure.is_for_selection() && procedure.resizes() {
        "A selection is resized without blending, so edges stay jagged and some pixels are dropped or doubled.".to_owned()
    } else if procedure.resizes() {
        format!(
            "{} resizes this without blending, so edges stay jagged and some pixels are dropped or doubled.",
            procedure.app()
        )
    } else {
        return Vec::new();
    };
    vec![caveat]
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
    notes.extend(warnings::flaws(plans));
    let shares_a_dialog = procedure.recipe().fields().any(|fields| fields.operations() > 1);
    if *app == App::MSPAINT && shares_a_dialog && request.windows.is_none() {
        notes.push("Values that share a dialog rely on the order resize, horizontal, vertical. That is unconfirmed for Windows 11.".to_owned());
    } else if request.windows == Some(Windows::Eleven)
        && (*combine || request.method == Method::Stretch)
    {
        notes.push("The order within one dialog is unconfirmed for Windows 11, so each operation gets a dialog of its own.".to_owned());
    } else if app.definition().skews_at_once && *combine && !shares_a_dialog {
        notes.push(format!("{app} applies two skews in one dialog at once and not in turn, so --combine keeps them apart."));
    }
    notes
}

/// The outcome of a comparison, in one sentence.
pub(super) fn verdict(plans: &Plans) -> String {
    let winner = plans.recommended();
    let others = plans.all().iter().filter(|&plan| plan != winner);
    let Some(rival) = others.min_by(|a, b| a.total_error.total_cmp(&b.total_error)) else {
        return format!(
            "There is only one plan to show within these limits: {}.",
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
