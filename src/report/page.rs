//! The words of the web page. Most are the guide's.

use serde_json::{Value, json};

use super::audience::Audience;
use super::check::figures;
use super::draw::lens::Lens;
use super::draw::sheet::strongest_edge;
use super::draw::thumbnail;
pub(crate) use super::looks::keeps_its_pixels;
pub(crate) use super::shapes::fill_first;
use super::steps::Instructions;
pub(crate) use super::verdict::verdict;
use super::words::{self, amount};
use super::{errors, guide, looks, notes};
use crate::apps::App;
use crate::error::{Error, Result};
use crate::geometry::{Angle, Frame, Matrix};
use crate::pixels::{Picture, Rows};
use crate::planner::{Plan, Plans};
use crate::recipe::Step;
use crate::simulation::{Framing, Procedure};
use crate::straighten::Straightening;

/// The guide's contents and markup. Each numbered step has a stage, whose picture is what `turn_after`
/// gives for the number of the recipe's steps that are done by then.
pub(crate) fn plan(plans: &Plans, turn_after: impl Fn(usize) -> Value) -> Value {
    let instructions = Instructions::of(plans, Audience::Page);
    let mut contents = guide::with_markup(guide::contents(plans, &instructions, Audience::Page));
    // Where the steps miss the angle, the way to reach it belongs above them.
    let plan = plans.recommended();
    if !plan.is_true() && !plans.is_given(plan) {
        let way = contents["other_look"].as_str().unwrap_or("“Turn it here” makes any angle.");
        contents["why"] = format!("No clean skews make this angle. {way}").into();
    }
    let recipe = plan.procedure.recipe().steps();
    let stages = (1..).zip(&instructions.steps).map(|(number, step)| {
        let name = match step.stage.checked_sub(1) {
            None => "not turned yet".to_owned(),
            Some(last) => recipe.get(last).map_or("the result".into(), Step::to_string),
        };
        let name = format!("After step {number} of {}: {name}", instructions.steps.len());
        json!({ "name": name, "done": step.stage, "turn": turn_after(step.stage) })
    });
    contents["stages"] = stages.collect();
    contents
}

/// Why a plan that the visitor chose cannot be followed just now.
#[derive(Clone, Copy)]
pub(crate) enum Unheld {
    NothingBlends(App),
    /// The table has no row of so many skews, or none of the kind.
    NoRow(Option<usize>),
    CannotBeTyped(App),
    Unreadable,
}

impl Unheld {
    pub fn words(self) -> String {
        let cause = match self {
            Self::NothingBlends(app) => {
                format!(
                    "{app} resizes without blending, so the smooth plan that you chose cannot be made"
                )
            }
            Self::NoRow(Some(skews)) => {
                format!("You chose {}, but that gains nothing here", words::count(skews, "skew"))
            }
            Self::NoRow(None) => "There is no plan here of the kind that you chose".to_owned(),
            Self::CannotBeTyped(app) => {
                format!("The recipe that you chose cannot be typed into {app}")
            }
            Self::Unreadable => {
                "The recipe in the link cannot be read, and may be cut short".to_owned()
            }
        };
        format!("{cause}. These are the recommended steps.")
    }
}

/// The warning for a file whose first frame or page was read, and whose others fail with `error`.
pub(crate) fn only_the_first(error: &Error) -> String {
    let cause = errors::error(error, Audience::Page);
    format!(
        "{cause}. Only its first page or frame can be shown, and “Turn it here” cannot save it."
    )
}

/// What came of looking for a picture's tilt.
pub(crate) fn tilt(found: &Result<Straightening>) -> String {
    match found {
        Ok(found) => notes::tilt("The picture", *found),
        Err(Error::TwoDirections { turns: [one, other] }) => {
            format!("Parts of the picture need different turns: {one}° and {other}°.")
        }
        Err(_) => "The picture has no clear lines to go by.".to_owned(),
    }
}

/// The table and the chart of every plan, as HTML.
pub(crate) fn table(plans: &Plans) -> String {
    guide::table(plans, Audience::Page)
}

/// An angle as a file's name has it: `30`, or `12.5ccw`.
pub(crate) fn in_a_name(angle: Angle) -> String {
    let degrees = words::typed(angle);
    format!("{}{}", degrees.abs(), if degrees < 0.0 { "ccw" } else { "" })
}

/// The guide's thumbnails. A large picture is shrunk first, which is far quicker and looks the same.
pub(crate) fn thumbnails(
    procedure: &Procedure,
    picture: &Picture,
    frame: Frame,
) -> Result<Vec<Option<String>>> {
    if picture.size().sides().iter().all(|&side| side <= guide::THUMBNAIL) {
        return Ok(guide::thumbnails(procedure, picture, frame));
    }
    let whole = procedure.first_steps(0).preview(picture, Framing::default())?;
    Ok(guide::thumbnails(procedure, &thumbnail(&whole, guide::THUMBNAIL), frame))
}

/// One column of the comparison.
pub(crate) fn column(plan: &Plan) -> Value {
    json!({
        "heading": looks::label(plan),
        "recipe": words::recipe(plan.procedure.recipe()),
        "figures": format!("Angle off {}°; {}", amount(plan.angle_off()), looks::explained(plan)),
    })
}

/// What a recipe does: its figures by name, and then sentences.
pub(crate) fn check(plan: &Plan) -> Value {
    json!({
        "recipe": words::recipe(plan.procedure.recipe()),
        "figures": figures(plan),
        "sentences": [looks::judgement(plan)],
        "degrees": plan.has_a_target().then(|| words::typed(plan.target)),
    })
}

/// The largest zoom at which `sides` fit in `room`. It is whole if it magnifies.
pub(crate) fn zoom_to_fit(sides: [f64; 2], room: [f64; 2]) -> f64 {
    Lens::zoom_to_fit([0, 1].map(|axis| sides[axis] / room[axis]), 1.0)
}

/// Where the finest detail of `picture` lies once it is turned, measured from its centre.
pub(crate) fn finest_detail(picture: &Picture, angle: Angle) -> [f64; 2] {
    const PATCH: f64 = 60.0;
    Matrix::rotation(angle).flip_y().apply(strongest_edge(picture, PATCH))
}
