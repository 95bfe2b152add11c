//! The words of the web page. Most are the guide's.

use serde_json::{Value, json};

use super::draw::lens::Lens;
use super::draw::sheet::busiest_spot;
use super::instructions::Instructions;
use super::words::{self, amount};
use super::{advice, guide, looks};
use crate::geometry::{Angle, Matrix};
use crate::pixels::Picture;
use crate::planner::{Plan, Plans};
use crate::recipe::Recipe;

/// The guide's contents and markup. A plan that the visitor chose is judged, and not argued for.
pub(crate) fn plan(plans: &Plans, is_chosen: bool) -> Value {
    let mut contents = guide::contents(plans);
    if is_chosen {
        contents["reason"] = super::plans::judgement(plans.recommended()).into();
        (contents["warnings"], contents["notes"]) = (json!([]), json!([]));
        contents["ground"] = Value::Null;
    }
    guide::with_markup(contents)
}

/// The table and the chart of every plan, as HTML.
pub(crate) fn table(plans: &Plans) -> String {
    guide::table(plans, &Vec::from_iter(plans.all()))
}

/// An angle as a file's name has it: `30`, or `12.5ccw`.
pub(crate) fn in_a_name(angle: Angle) -> String {
    let degrees = (angle.degrees() * 100.0).round() / 100.0;
    format!("{}{}", degrees.abs(), if degrees < 0.0 { "ccw" } else { "" })
}

/// What to call the picture after each numbered step.
pub(crate) fn stage_names(plans: &Plans) -> Vec<String> {
    let recipe = plans.recommended().procedure.recipe();
    let count = Instructions::of(plans).steps.len();
    let steps = recipe.steps().iter().map(|&step| Recipe::from_steps([step]).to_string());
    let names = steps.chain(["the result".to_owned()]).take(count);
    (1..)
        .zip(names)
        .map(|(number, name)| format!("After step {number} of {count}: {name}"))
        .collect()
}

/// One column of the comparison.
pub(crate) fn column(plan: &Plan) -> Value {
    json!({
        "heading": advice::label(plan),
        "recipe": words::recipe(plan.procedure.recipe()),
        "figures": format!("Off by {}°; {}", amount(plan.angle_error), looks::in_brief(plan)),
    })
}

/// What a recipe does: its figures by name, and then sentences.
pub(crate) fn check(plan: &Plan) -> Value {
    let whose = if plan.target == plan.angle { "it really turns by" } else { "it was planned for" };
    let basis = format!(
        "These figures are measured against the {} that {whose}.",
        words::turn(plan.target)
    );
    json!({
        "recipe": words::recipe(plan.procedure.recipe()),
        "figures": super::plans::figures(plan),
        "sentences": [super::plans::judgement(plan), basis],
        "degrees": words::typed(plan.target),
    })
}

/// The largest zoom at which `sides` fit in `room`. It is whole if it magnifies.
pub(crate) fn zoom_to_fit(sides: [f64; 2], room: [f64; 2]) -> f64 {
    Lens::zoom_to_fit([0, 1].map(|axis| sides[axis] / room[axis]), 1.0)
}

/// Where the finest detail of `picture` lies once it is turned, measured from its centre.
pub(crate) fn finest_detail(picture: &Picture, angle: Angle) -> [f64; 2] {
    const PATCH: f64 = 60.0;
    Matrix::rotation(angle).flip_y().apply(busiest_spot(picture, PATCH))
}
