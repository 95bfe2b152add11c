//! The words of the web page. They are the command's, with the page's controls in place of options.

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

/// What the command says, and what the page says instead. Longer phrases come first.
const CONTROLS: [(&str, &str); 12] = [
    ("--windows words them for your version", "choose your version under Options"),
    ("give --size or --image", "open your picture"),
    ("give --size for pixels", "open or paste the part for pixels"),
    ("leave out --skews-only", "untick “Skews only”"),
    ("leave out --smooth", "untick “Smooth”"),
    ("add --skews-only", "tick “Skews only”"),
    ("--skews-only", "“Skews only”"),
    ("--smooth", "“Smooth”"),
    ("--combine", "“Fewer dialogs”"),
    ("use --method", "use the paintrot command with --method"),
    ("lower --max-growth", "use the paintrot command and lower --max-growth"),
    ("For the best recipe, run: paintrot plan", "For the best recipe, set the angle to"),
];

pub(crate) fn rephrased(text: &str) -> String {
    CONTROLS.iter().fold(text.to_owned(), |text, (option, control)| text.replace(option, control))
}

fn rephrase_all(value: &mut Value) {
    match value {
        Value::String(text) => *text = rephrased(text),
        Value::Array(items) => items.iter_mut().for_each(rephrase_all),
        Value::Object(fields) => fields.values_mut().for_each(rephrase_all),
        _ => {}
    }
}

/// The guide's contents and markup, and the angle in words.
pub(crate) fn plan(plans: &Plans) -> Value {
    let mut contents = guide::contents(plans);
    contents["turn"] = words::turn(plans.request.angle).into();
    rephrase_all(&mut contents);
    guide::with_markup(contents)
}

/// What to call the picture after each numbered step.
pub(crate) fn stage_names(plans: &Plans) -> Vec<String> {
    let (recipe, count) =
        (plans.recommended().procedure.recipe(), Instructions::of(plans).steps.len());
    let steps = recipe.steps().iter().map(|&step| Recipe::from_steps([step]).to_string());
    let names = steps.chain(["the result".to_owned()]).take(count);
    (1..)
        .zip(names)
        .map(|(number, name)| format!("After step {number} of {count}: {name}"))
        .collect()
}

/// One column of the comparison: the best within a number of skews, or else the recommendation.
pub(crate) fn column(plan: &Plan, most_skews: Option<usize>) -> Value {
    let heading = match most_skews {
        Some(most) if plan.procedure.recipe().shears() < most => format!("Up to {most} skews"),
        Some(_) => advice::label(plan),
        None => format!("Recommended: {}", advice::label(plan)),
    };
    json!({
        "heading": heading,
        "recipe": words::recipe(plan.procedure.recipe()),
        "figures": format!(
            "Total error {} px, tearing {} px: {}",
            amount(plan.total_error),
            amount(plan.tearing),
            looks::in_brief(plan)
        ),
    })
}

/// What a recipe does: its figures by name, and then sentences.
pub(crate) fn check(plan: &Plan) -> Value {
    let judgement = super::plans::judgement(plan);
    // The page has its own control for the app.
    let judgement = judgement.split(" --app ").next().map(rephrased);
    json!({
        "recipe": words::recipe(plan.procedure.recipe()),
        "figures": super::plans::figures(plan),
        "sentences": Vec::from_iter(judgement),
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
