//! The guide: one self-contained page to keep open beside Paint.

mod chart;

use base64::Engine as _;
use base64::engine::general_purpose::STANDARD;
use minijinja::Environment;
use minijinja::value::Serde;
use serde_json::{Value, json};

use super::advice::{Advice, Topic};
use super::audience::Audience;
use super::draw::{test_card, thumbnail};
use super::steps::Instructions;
use super::table::Table;
use super::{legend, method, notation, title, words};
use crate::files::png_bytes;
use crate::geometry::{Frame, Size};
use crate::pixels::{Picture, Rows};
use crate::planner::{ASSUMED_SIZE, Plans};
use crate::simulation::{Framing, Procedure};

/// The longer side of a thumbnail: twice what it is shown at, for sharp screens and print.
pub(super) const THUMBNAIL: f64 = 320.0;
/// Each thumbnail walks all the steps before it, so only this many steps get one. No plan has more.
const ILLUSTRATED_STEPS: usize = 16;

/// An HTML page with the ranked plans and each step of the recommended one.
///
/// Its thumbnails show `picture`, which comes with its file name, or else the test card.
pub fn guide(plans: &Plans, picture: Option<(&str, &Picture)>) -> String {
    let request = plans.request();
    let procedure = &plans.recommended().procedure;
    let thumbnails = match picture {
        Some((_, picture)) => thumbnails(procedure, picture, request.frame),
        None => thumbnails(procedure, &test_card(request.size.map(card_size)), request.frame),
    };
    let mut page = contents(plans, &Instructions::of(plans, Audience::Guide), Audience::Guide);
    page["thumbnails"] = json!(thumbnails);
    page["file_name"] = json!(picture.map(|(name, _)| name));
    page["plans"] =
        if plans.has_a_target() { table(plans, Audience::Guide).into() } else { Value::Null };
    page["style"] = include_str!("guide.css").into();
    page["script"] = include_str!("guide.js").into();
    render(include_str!("guide.html"), &with_markup(page))
}

/// All that the guide says of `plans`, as plain text. The web page shows the same.
pub(super) fn contents(plans: &Plans, instructions: &Instructions, audience: Audience) -> Value {
    let request = plans.request();
    let advice = Advice::new(plans, audience);
    let named = [plans.recommended()].into_iter().chain(plans.alternative());
    json!({
        "title": title::of_steps(plans),
        "size": request.size.map(|size| size.to_string()),
        "recipe": words::recipe(plans.recommended().procedure.recipe()),
        "notation": notation::explain(named.map(|plan| plan.procedure.recipe())),
        "why": advice.look(),
        "reason": advice.outcome(),
        "other_look": advice.on(&[Topic::OtherLook]).pop(),
        "notes": advice.notes(),
        "warnings": advice.on(&[Topic::Warning]),
        "instructions": instructions,
        "thumbnails": [],
        "fidelity": request.app.definition().fidelity,
    })
}

/// Adds the steps to `contents`, as HTML.
pub(super) fn with_markup(mut contents: Value) -> Value {
    contents["steps"] = render(include_str!("steps.html"), &contents).into();
    contents
}

/// The mathematics, the table and the chart, as HTML.
pub(super) fn table(plans: &Plans, audience: Audience) -> String {
    let values = json!({
        "exact_skews": method::exact_skews(plans.request()),
        "table": Table::of(plans),
        "gaps": legend::gaps(plans),
        "reason": legend::reason(plans),
        "key": legend::key(plans, audience),
        "sums": method::stages(plans),
        "charts": {
            "Corners off: how far the worst corner lands from its place, in pixels": chart::bars(plans, |plan| Some(plan.corners_off())),
            "Noise: how far rounding moves a typical pixel": chart::bars(plans, |plan| (!plan.procedure.is_smooth()).then_some(plan.noise)),
        },
    });
    render(include_str!("plans.html"), &values)
}

fn render(template: &str, values: &Value) -> String {
    // A name that ends in .html makes the template escape every value.
    let rendered = Environment::new().render_named_str("guide.html", template, Serde(values));
    rendered.expect("the built-in template is valid").replace(words::NO_BREAK, " ")
}

/// A card in the proportions of the user's picture, but no larger than a thumbnail needs.
fn card_size(picture: Size) -> Size {
    let longer = picture.width().max(picture.height());
    let shrink = (f64::from(ASSUMED_SIZE.width()) / f64::from(longer)).min(1.0);
    Size::of(picture.sides().map(|side| ((side * shrink) as u32).max(1)))
}

/// The picture before the first step, after each, and cropped, as PNG files in Base64.
///
/// Only the first steps of a long recipe have one, and no step has if any canvas is over the limits.
pub(super) fn thumbnails(
    procedure: &Procedure,
    picture: &Picture,
    frame: Frame,
) -> Vec<Option<String>> {
    let encoded = |procedure: &Procedure, frame: Frame| {
        let framing = Framing { frame: Some(frame), ..Framing::default() };
        let preview = procedure.preview(picture, framing).ok()?;
        Some(STANDARD.encode(png_bytes(&thumbnail(&preview, THUMBNAIL))))
    };
    let steps = procedure.recipe().dialogs();
    let mut thumbnails = vec![None; steps + 2];
    thumbnails[0] = encoded(&procedure.first_steps(0), Frame::Full);
    if procedure.canvases(picture.size()).is_err() {
        return thumbnails;
    }
    for (count, slot) in (1..).zip(&mut thumbnails[1..=steps.min(ILLUSTRATED_STEPS)]) {
        *slot = encoded(&procedure.first_steps(count), Frame::Full);
    }
    if steps <= ILLUSTRATED_STEPS {
        thumbnails[steps + 1] = encoded(procedure, procedure.last_frame(frame));
    }
    thumbnails
}
