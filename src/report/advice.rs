//! The recommendation in plain words, and the caveats that go with a plan.

use super::words::{self, amount, count};
use super::{looks, warnings};
use crate::apps::{App, Windows};
use crate::geometry::length;
use crate::planner::{DIALOG_PX, Ground, Method, Plan, Plans, Reason, Request};
use crate::simulation::Procedure;
use crate::straighten::Edges;

/// Why the recommended plan is the one to use, and how it will look.
pub(super) fn reason(plans: &Plans) -> String {
    let plan = plans.recommended();
    let (error, size) = (amount(plan.total_error), plan.size);
    let why = match plans.reason {
        _ if plan.is_idle() => return why_idle(plans),
        _ if warnings::falls_short(plans) => {
            return "It is the closest within these limits, but it is no real turn by this angle."
                .to_owned();
        }
        Reason::Rule(_) if !plan.is_true() => {
            format!(
                "It is the closest within these limits: a typical pixel lands {error} px from its place at {size}."
            )
        }
        Reason::Rule(_) => {
            format!("It turns by {}, and no fewer steps do as well.", words::size_of(plan.angle))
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
    };
    format!("{why} It {}.", looks::promise(plan))
}

fn why_idle(plans: &Plans) -> String {
    let (plan, rest) = (plans.recommended(), plans.request.angle.reduce().1);
    if plan.drift == 0.0 {
        return "No skew is needed: this is exact, and keeps every pixel sharp.".to_owned();
    }
    if !plan.is_true() || plans.request.is_by_the_numbers() {
        return "No skews within these limits get closer to the angle than none at all.".to_owned();
    }
    format!(
        "{} of {} is too small to show at {}: even the corners would move only {} px. To make it all \
         the same, use {}--method geared --tolerance {}.",
        if rest == plan.target { "A turn" } else { "The remaining turn" },
        words::turn(rest),
        plan.size,
        amount(plan.drift * length(plan.size.sides()) / 2.0),
        plans.request.words("", "the paintrot command with "),
        (rest.degrees().abs() * 25.0).ceil() / 100.0,
    )
}

/// Why one look is recommended and not the other, where that needs saying.
pub(super) fn ground(plans: &Plans) -> Option<String> {
    let (request, plan) = (&plans.request, plans.recommended());
    let Reason::Rule(ground) = plans.reason else { return None };
    let no_blending = || {
        match request.selection {
        true => {
            "A selection is resized without blending, so it cannot come out smooth: resizing gains 2 dB at most on the best skews. For a \
                 smooth result, paste the part into a picture of its own and turn that."
                .to_owned()
        }
        false => format!(
            "{} resizes without blending, so nothing comes out smooth: resizing gains 2 dB at most on the best skews.",
            request.app
        ),
    }
    };
    Some(match ground {
        _ if plan.is_idle() || request.method != Method::Best => return None,
        Ground::Seen(Edges::Hard) => {
            "Your picture has hard edges, like pixel art, so it gets skews alone.".to_owned()
        }
        Ground::SkewsFray if !request.can_blend() => {
            format!(
                "Skews alone would fray or miss this angle, so it is resized as well. {}",
                no_blending()
            )
        }
        _ if !request.can_blend() && !request.skews_only => no_blending(),
        Ground::Seen(Edges::Soft) => {
            "Your picture has soft edges, like text or a photograph, so it gets a smooth recipe."
                .to_owned()
        }
        Ground::SkewsFray => {
            "Skews alone would fray or miss this angle, so it gets a smooth recipe.".to_owned()
        }
        Ground::SmoothGainsLittle if warnings::falls_short(plans) => return None,
        Ground::SmoothGainsLittle => format!(
            "No smooth recipe that fits, with a canvas under 100 Mpx, looks clearly better at {}, so it gets skews alone.",
            plan.size
        ),
        Ground::Asked | Ground::SkewsServe => return None,
    })
}

/// The best plan of the other look, in a sentence.
pub(super) fn other_look(plans: &Plans) -> Option<String> {
    let (plan, is_ruled_out) =
        (plans.alternative()?, plans.reason == Reason::Rule(Ground::SmoothGainsLittle));
    let (recipe, promise) = (words::recipe(plan.procedure.recipe()), looks::promise(plan));
    Some(match plan.procedure.is_smooth() {
        true if is_ruled_out || !plan.procedure.blends() => {
            format!("The best smooth recipe is {recipe}. It {promise}.")
        }
        true => format!(
            "For text and photographs, {} gives {recipe}. It {promise}.",
            plans.request.words("--smooth", "“Smooth”")
        ),
        false => format!(
            "For pixel art, {} gives {recipe}. It {promise}.",
            plans.request.words("--skews-only", "“Keep every pixel”")
        ),
    })
}

/// What a procedure does to the pixels besides moving them.
pub(super) fn caveats(procedure: &Procedure) -> Vec<String> {
    let caveat = if procedure.blends_only_many_colours() {
        "This recipe blends a picture of many colours, and mostly copies the pixels of one with few."
            .to_owned()
    } else if procedure.blends() {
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

/// The caveats of the options that led to the recommended plan.
pub(super) fn notes(plans: &Plans) -> Vec<String> {
    let (request @ Request { app, combine, .. }, plan) = (&plans.request, plans.recommended());
    let procedure = &plan.procedure;
    let mut notes = Vec::from_iter(warnings::flaws(plans));
    let shares_a_dialog = procedure.recipe().fields().any(|fields| fields.operations() > 1);
    if *app == App::MSPAINT && shares_a_dialog && request.windows.is_none() {
        notes.push("Values that share a dialog rely on the order resize, horizontal, vertical. That is unconfirmed for Windows 11.".to_owned());
    } else if request.windows == Some(Windows::Eleven)
        && (*combine || request.method == Method::Stretch)
    {
        notes.push("The order within one dialog is unconfirmed for Windows 11, so each operation gets a dialog of its own.".to_owned());
    } else if app.definition().skews_at_once && *combine && !shares_a_dialog {
        notes.push(format!("{app} applies two skews in one dialog at once and not in turn, so {} keeps them apart.", request.words("--combine", "“Fewer dialogs”")));
    }
    notes
}

/// The outcome of a comparison.
pub(super) fn verdict(plans: &Plans) -> String {
    let winner = plans.recommended();
    let recipe = words::recipe(winner.procedure.recipe());
    let choice = match plans.all() {
        [_] => format!("There is only one plan to show within these limits: {recipe}."),
        _ if winner.is_idle() => format!("At {}, no skew is worth its step.", winner.size),
        _ => format!(
            "At {}, use {}: {}. It {}.",
            winner.size,
            name(plans, winner),
            if winner.is_true() {
                "no fewer steps here do as well"
            } else {
                "all are askew, but it is the closest"
            },
            looks::promise(winner)
        ),
    };
    let other = plans.alternative().filter(|other| other.is_true()).map(|other| {
        let subject =
            if other.procedure.is_smooth() { "text and photographs" } else { "pixel art" };
        format!("For {subject}, there is {}.", name(plans, other))
    });
    let unlisted = plans.unlisted.as_ref().map(|better| {
        let recipe = words::recipe(better.procedure.recipe());
        format!("Better still is {recipe}, from paintrot plan {}.", words::typed(winner.target))
    });
    Vec::from_iter([Some(choice), ground(plans), other, unlisted].into_iter().flatten()).join(" ")
}

/// `3 skews`, or `Smooth, 4 steps`.
pub(super) fn label(plan: &Plan) -> String {
    let recipe = plan.procedure.recipe();
    match plan.procedure.resizes() {
        false => count(recipe.shears(), "skew"),
        true => format!(
            "{}, {}",
            if plan.procedure.is_smooth() { "Smooth" } else { "Resized" },
            count(recipe.dialogs(), "step")
        ),
    }
}

/// The shortest name that tells a plan from the others.
fn name(plans: &Plans, plan: &Plan) -> String {
    let is_alike = |other: &&Plan| {
        label(other) == label(plan) || other.procedure.resizes() && plan.procedure.resizes()
    };
    match plan.procedure.resizes() {
        _ if plans.all().iter().filter(is_alike).count() > 1 => {
            words::recipe(plan.procedure.recipe())
        }
        false => format!("the {}-skew plan", plan.procedure.recipe().shears()),
        true if plan.procedure.is_smooth() => "the smooth plan".to_owned(),
        true => words::recipe(plan.procedure.recipe()),
    }
}
