//! The recommendation in plain words, and the caveats that go with a plan.
//!
//! A sentence that compares, promises or suggests is worked out from the plans in hand, or is not said.

use super::words::{self, amount, count};
use super::{command, looks, warnings};
use crate::apps::{App, Windows};
use crate::limits::pixel_count;
use crate::planner::{
    self, Audience, CanvasLimit, DIALOG_PX, Ground, Method, Plan, Plans, Reason, Request,
};
use crate::simulation::Procedure;
use crate::straighten::Edges;

/// Why the recommended plan is the one to use, and how it will look.
pub(super) fn reason(plans: &Plans) -> String {
    words::sentences([Some(outcome(plans)), why(plans)])
}

/// What the reader should know of the result before following the steps.
pub(super) fn outcome(plans: &Plans) -> String {
    let plan = plans.recommended();
    if plan.is_idle() {
        return why_idle(plans);
    }
    if warnings::falls_short(plans) {
        return "It is the closest within these limits, but it is no real turn by this angle."
            .to_owned();
    }
    let is_askew = matches!(plans.reason, Reason::Rule(_)) && !plan.is_true();
    words::sentences([
        Some(format!("It {}.", looks::promise(plan))),
        is_askew.then(|| looks::miss(plan)),
    ])
}

/// Why no other plan of its look is recommended.
pub(super) fn why(plans: &Plans) -> Option<String> {
    let plan = Some(plans.recommended())
        .filter(|plan| !plan.is_idle() && !warnings::falls_short(plans))?;
    let error = amount(plan.total_error);
    let size = plan.size;
    Some(match plans.reason {
        Reason::Rule(_) => {
            let turn = format!("It turns by {}.", words::size_of(plan.angle));
            words::sentences([Some(turn), against_the_others(plans)])
        }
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
        Reason::WithinTolerance { degrees } => format!(
            "It has the fewest skews that come within {degrees}° of the angle without distorting the picture."
        ),
    })
}

/// What is wrong with the plans of skews alone that are shorter than a true one, or truer than one that is not.
fn against_the_others(plans: &Plans) -> Option<String> {
    let plan = Some(plans.recommended()).filter(|plan| !plan.procedure.resizes())?;
    let is_rival = |other: &&Plan| {
        let is_ahead = if plan.is_true() {
            other.length().steps < plan.length().steps
        } else {
            other.is_true()
        };
        is_ahead && !other.procedure.resizes()
    };
    let flaws =
        plans.all().iter().filter(is_rival).map(|rival| looks::flaws(rival).first().copied());
    let mut flaws = flaws.collect::<Option<Vec<_>>>().filter(|flaws| !flaws.is_empty())?;
    flaws.sort_unstable();
    flaws.dedup();
    let rivals = if plan.is_true() { "shorter" } else { "true" };
    Some(format!("Every {rivals} plan of skews alone is {}.", flaws.join(" or ")))
}

fn why_idle(plans: &Plans) -> String {
    let (request, plan) = (&plans.request, plans.recommended());
    let rest = request.angle.reduce().1;
    if plan.drift == 0.0 {
        return "No skew is needed: this is exact, and keeps every pixel sharp.".to_owned();
    }
    if request.is_by_the_numbers() {
        return "No skews within these limits get closer to the angle than none at all.".to_owned();
    }
    if !plan.is_true() {
        return "No skews within these limits get clearly closer to the angle than none at all, without fraying.".to_owned();
    }
    let geared = Request {
        method: Method::Geared,
        tolerance: Some((rest.degrees().abs() * 25.0).ceil() / 100.0),
        skews_only: false,
        ..request.clone()
    };
    let command = command::giving(&geared, |plan| !plan.is_idle());
    let too_small = format!(
        "{} of {} is too small to be worth a step: at {}, even the corners would move only {} px.",
        if rest == plan.target { "A turn" } else { "The remaining turn" },
        words::turn(rest),
        plan.size,
        amount(plan.corner_stray()),
    );
    words::sentences([
        Some(too_small),
        command.map(|command| format!("To make it all the same, {command}")),
    ])
}

/// Why one look is recommended and not the other, where that needs saying.
pub(super) fn ground(plans: &Plans) -> Option<String> {
    const SKEWS_FAIL: &str = "Skews alone would fray or miss this angle";
    let (request, plan) = (&plans.request, plans.recommended());
    let Reason::Rule(ground) = plans.reason else { return None };
    if plan.is_idle() || request.method != Method::Best {
        return None;
    }
    let is_hard = request.edges == Some(Edges::Hard);
    let gear = plan
        .procedure
        .resizes()
        .then(|| format!("{SKEWS_FAIL}, so each is done on a stretched picture."));
    Some(match ground {
        Ground::HardEdges => {
            let seen = "Your picture has hard edges, so it gets a recipe that does not blend them.";
            words::sentences([Some(seen.to_owned()), gear])
        }
        Ground::SoftEdges => {
            "Your picture has soft edges, like text or a photograph, so it gets a smooth recipe."
                .to_owned()
        }
        Ground::SkewsFail if is_hard && plan.procedure.blends() => format!(
            "{SKEWS_FAIL}, so your picture gains in-between shades. A selection would not, nor would {}.",
            request.direct_turn()
        ),
        Ground::SkewsFail => format!("{SKEWS_FAIL}, so it is resized as well."),
        Ground::NothingBlends if is_hard => gear?,
        Ground::NothingBlends => words::sentences([gear, Some(no_blending(request))]),
        Ground::SmoothAsked if !plan.procedure.blends() => no_blending(request),
        Ground::NoSmoothFits | Ground::SmoothGainsLittle if warnings::falls_short(plans) => {
            return None;
        }
        Ground::NoSmoothFits => {
            format!("No smooth recipe for this angle {}, so it gets skews alone.", fits(request))
        }
        Ground::SmoothGainsLittle => {
            format!(
                "No smooth recipe that {} looks clearly better, so it gets skews alone.",
                fits(request)
            )
        }
        Ground::KeepingAsked | Ground::SmoothAsked | Ground::SkewsServe | Ground::OneLook => {
            return None;
        }
    })
}

/// Whether the [`ground`] says that the picture comes out otherwise than its owner would expect.
pub(super) fn is_ground_a_surprise(plans: &Plans) -> bool {
    match plans.reason {
        Reason::Rule(Ground::SkewsFail) => plans.request.edges.is_some(),
        Reason::Rule(Ground::NoSmoothFits | Ground::SmoothGainsLittle) => true,
        _ => false,
    }
}

fn no_blending(request: &Request) -> String {
    if request.app.definition().blends_a_whole_picture() {
        return "A selection is resized without blending, so it cannot come out smooth. For a smooth result, \
                paste the part into a picture of its own and turn that."
            .to_owned();
    }
    format!("{} resizes without blending, so nothing comes out smooth.", request.app)
}

/// The limits of a smooth recipe, to follow "that".
fn fits(request: &Request) -> String {
    let canvas = match planner::canvas_limit(request) {
        CanvasLimit::Pixels(pixels) => pixel_count(pixels as f64),
        CanvasLimit::Times(times) => format!("{times} times the picture"),
    };
    let growth = request
        .has_less_growth()
        .then(|| format!(", and ends it within {} times", request.max_growth));
    format!("keeps the canvas under {canvas}{}", growth.unwrap_or_default())
}

/// The best plan of the other look, if asking for that look gives it.
pub(super) fn other_look(plans: &Plans) -> Option<String> {
    let request = &plans.request;
    let plan = plans.alternative_on_request()?;
    let recipe = words::recipe(plan.procedure.recipe());
    let (subject, option, rival) = match plan.procedure.is_smooth() {
        true => (
            "For text and photographs",
            ["--smooth", "“Smooth”"],
            request.skews_only.then_some("--skews-only"),
        ),
        false => (
            "Without blending",
            ["--skews-only", "“Keep every pixel”"],
            request.smooth.then_some("--smooth"),
        ),
    };
    let way = match (request.audience, rival) {
        (Audience::Command, Some(rival)) => format!("{} in place of {rival} gives", option[0]),
        (Audience::Command, None) => format!("{} gives", option[0]),
        (Audience::Page, _) => format!("{} gives", option[1]),
        (Audience::Guide, _) => "there is".to_owned(),
    };
    let flaw = if plan.is_true() { "" } else { ", which is askew" };
    Some(format!("{subject}, {way} {recipe}{flaw}."))
}

/// What a procedure does to the pixels besides moving them, if it loses `pixels_lost` of them.
pub(super) fn caveat(procedure: &Procedure, pixels_lost: u64) -> Option<String> {
    let loss = if pixels_lost > 0 { " and some pixels are dropped" } else { "" };
    Some(if procedure.blends_only_many_colours() {
        "This recipe blends a picture of many colours, and mostly copies the pixels of one with few.".to_owned()
    } else if procedure.blends() {
        "This recipe blends pixels when it shrinks, so it adds colours.".to_owned()
    } else if !procedure.resizes() {
        return None;
    } else if procedure.is_for_selection() {
        format!("A selection is resized without blending, so edges stay jagged{loss}.")
    } else {
        format!("{} resizes this without blending, so edges stay jagged{loss}.", procedure.app())
    })
}

/// The caveats of the options that led to the recommended plan.
pub(super) fn notes(plans: &Plans) -> Vec<String> {
    let request @ Request { app, combine, .. } = &plans.request;
    let recipe = plans.recommended().procedure.recipe();
    let mut notes = Vec::from_iter(warnings::flaws(plans));
    let shares_a_dialog = recipe.fields().any(|fields| fields.operations() > 1);
    if *app == App::MSPAINT && shares_a_dialog && request.windows.is_none() {
        notes.push("Values that share a dialog rely on the order resize, horizontal, vertical. That is unconfirmed for Windows 11.".to_owned());
    } else if request.windows == Some(Windows::Eleven)
        && (*combine || request.method == Method::Stretch)
    {
        notes.push("The order within one dialog is unconfirmed for Windows 11, so each operation gets a dialog of its own.".to_owned());
    } else if app.definition().skews_at_once && *combine && !shares_a_dialog {
        notes.push(format!(
            "{app} applies two skews in one dialog at once and not in turn, so they are kept apart."
        ));
    }
    notes
}

/// `3 skews`, or `Smooth, 4 steps`.
pub(super) fn label(plan: &Plan) -> String {
    let recipe = plan.procedure.recipe();
    if !plan.procedure.resizes() {
        return count(recipe.shears(), "skew");
    }
    let kind = if plan.procedure.blends() { "Smooth" } else { "Resized" };
    format!("{kind}, {}", count(recipe.dialogs(), "step"))
}
