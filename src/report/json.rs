//! The JSON that other programs, and later releases, rely on.

use serde_json::{Value, json};

use super::advice::Advice;
use super::audience::Audience;
use super::{legend, looks, words};
use crate::format;
use crate::geometry::Frame;
use crate::planner::{Limit, Plan, Plans};

/// Stamps `body` with the format version and prints it.
pub(super) fn document(body: &Value) -> String {
    let text = format!("{:#}\n", merged(json!({ "format": format::VERSION }), body.clone()));
    let text = text.replace(words::NO_BREAK, " ");
    // PowerShell re-encodes what it redirects, and only ASCII is sure to survive that.
    let mut ascii = String::with_capacity(text.len());
    for unit in text.encode_utf16() {
        match unit {
            ..128 => ascii.push(char::from(unit as u8)),
            _ => ascii += &format!("\\u{unit:04x}"),
        }
    }
    ascii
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
    let reason = legend::reason(plans).map(|reason| format!("Of the plans listed, it {reason}."));
    let list = json!({
        "frame": plans.request().frame.name(),
        "recommended": recommended,
        "alternative": alternative,
        "reason": words::sentences([Some(advice.outcome()), reason]),
        "plans": plans.all().iter().map(figures).collect::<Vec<_>>(),
    });
    merged(saved(plans.recommended(), plans.request().frame), list)
}

/// The keys that make a report a saved plan. Any `frame` but the usual one must have been chosen.
pub(super) fn saved(plan: &Plan, frame: Frame) -> Value {
    let chosen = (frame != Frame::Tight).then_some(frame);
    let limit = match plan.limit {
        Limit::Corners(pixels) => json!({ "corners_off": pixels }),
        Limit::Degrees(degrees) => json!({ "angle_off": degrees }),
    };
    merged(json!(plan.saved().with_frame(chosen)), json!({ "limit": limit }))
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
        "steps": recipe.values().collect::<Vec<_>>(),
    })
}
