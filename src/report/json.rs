//! The JSON that other programs, and later releases, rely on.

use serde_json::{Value, json};

use super::advice::Advice;
use super::audience::Audience;
use super::surprises::hex;
use super::{legend, looks, words};
use crate::apps::Windows;
use crate::format;
use crate::planner::{Limit, Plan, Plans};
use crate::simulation::{Extent, Procedure};

/// Stamps `body` with the format version and prints it.
pub(super) fn document(body: &Value) -> String {
    let text = format!("{:#}\n", merged(json!({ "format": format::VERSION }), body.clone()));
    let text = text.replace(words::NO_BREAK, " ");
    // PowerShell re-encodes what it redirects, and only ASCII is sure to survive that.
    let escape = |unit: u16| match unit {
        ..128 => char::from(unit as u8).to_string(),
        _ => format!("\\u{unit:04x}"),
    };
    text.encode_utf16().map(escape).collect()
}

/// The keys of one object, followed by those of another.
pub(super) fn merged(mut first: Value, second: Value) -> Value {
    if let (Value::Object(keys), Value::Object(more)) = (&mut first, second) {
        keys.extend(more);
    }
    first
}

pub(super) fn plans(plans: &Plans) -> Value {
    let (recommended, alternative) = plans.indices();
    let advice = Advice::new(plans, Audience::Command);
    let ground = legend::ground(plans).map(|ground| format!("Of the plans listed, it {ground}."));
    let list = json!({
        "frame": plans.request().frame.name(),
        "recommended": recommended,
        "alternative": alternative,
        "reason": words::sentences([Some(advice.outcome()), ground]),
        "plans": plans.all().iter().map(figures).collect::<Vec<_>>(),
    });
    merged(context(plans.recommended()), list)
}

pub(super) fn context(plan: &Plan) -> Value {
    let context = json!({
        "target": plan.target.degrees(),
        "app": plan.procedure.app().name(),
        "size": { "width": plan.size.width(), "height": plan.size.height(), "assumed": plan.size_assumed },
    });
    let limit = match plan.limit {
        Limit::Corners(pixels) => json!({ "limit": { "corners_off": pixels } }),
        Limit::Degrees(degrees) => json!({ "limit": { "angle_off": degrees } }),
    };
    merged(merged(context, limit), setting(&plan.procedure))
}

/// What changes the pixels besides the recipe and the app.
pub(super) fn setting(procedure: &Procedure) -> Value {
    json!({
        "windows": procedure.windows().map(Windows::name),
        "selection": procedure.extent() == Extent::Selection,
        "cut_out": procedure.extent() == Extent::CutOut,
        "background": procedure.background().map(hex),
    })
}

pub(super) fn figures(plan: &Plan) -> Value {
    let recipe = plan.procedure.recipe();
    json!({
        "recipe": recipe.to_string(),
        "smooth": plan.procedure.is_smooth(),
        "method": plan.method.name(),
        "shears": recipe.shears(),
        "dialogs": recipe.dialogs(),
        "angle": plan.angle.degrees(),
        "angle_error": plan.angle_error,
        "angle_off": plan.angle_off(),
        "corners_off": plan.corners_off(),
        "distortion": plan.distortion,
        "drift": plan.drift,
        "growth": plan.growth,
        "noise": plan.noise,
        "total_error": plan.total_error,
        "simulated": plan.simulated,
        "tearing": plan.tearing,
        "ideal_tearing": plan.ideal_tearing,
        "clean": plan.is_clean(),
        "true": plan.is_true(),
        "faults": looks::flaws(plan),
        "scale": plan.scale,
        "likeness": plan.likeness,
        "steps": Vec::from_iter(recipe.values()),
    })
}
