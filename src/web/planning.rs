//! The jobs that need no pixels.

use serde_json::{Value, json};

use super::choices::{ChosenLook, Controls, Followed, PastedRecipe};
use super::scene::Shot;
use crate::apps::Windows;
use crate::error::Result;
use crate::geometry::{Angle, Frame};
use crate::job::{self, Aim, Choices, Row, Turn};
use crate::planner::Plan;
use crate::report::{self, page};
use crate::simulation::Reading;

pub(super) fn plan(angle: Angle, controls: &Controls) -> Result<Value> {
    let mut choices = Choices { skips_the_table: true, ..controls.choices() };
    let mut turn = Turn::Planned(Aim::By(angle));
    let mut unheld = None;
    match controls.followed(angle)? {
        Followed::Ours => {}
        Followed::OursBecause(cause) => unheld = Some(cause.words()),
        Followed::Theirs(reading) => {
            // It has a look of its own.
            choices.smooth = false;
            turn = Turn::Given(reading, Some(Aim::By(angle)));
        }
    }
    let plans = job::plan(&turn, &choices, controls.known())?.made.plans;
    let plan = plans.recommended();

    let mut answer = page::plan(&plans, |steps| json!(Shot::after(plan, steps)));
    let smooth = controls.blends().unwrap_or(plan.procedure.is_smooth());
    let direct = Shot::Direct { degrees: angle.degrees(), smooth };
    answer["views"] = json!({
        "paint": { "turn": Shot::result(plan), "look": look_of(plan) },
        "direct": { "turn": direct, "look": if smooth { ChosenLook::Smooth } else { ChosenLook::SkewsOnly } },
    });
    answer["degrees"] = angle.degrees().into();
    answer["unheld"] = unheld.into();
    let name = format!("turn-{}.ahk", page::in_a_name(angle));
    answer["script"] =
        json!(report::script(&plans).ok().map(|text| json!({ "name": name, "text": text })));
    Ok(answer)
}

/// A gear that drops pixels has neither look.
fn look_of(plan: &Plan) -> Option<ChosenLook> {
    if plan.procedure.is_smooth() {
        return Some(ChosenLook::Smooth);
    }
    page::keeps_its_pixels(plan).then_some(ChosenLook::SkewsOnly)
}

/// One list for the cards, the table and the chart: every row, and any recipe that was pasted.
pub(super) fn compare(angle: Angle, controls: &Controls) -> Result<Value> {
    let pasted = match controls.pasted()? {
        Followed::Theirs(reading) => vec![reading],
        _ => Vec::new(),
    };
    let outcome =
        job::compare(Aim::By(angle), None, &pasted, &controls.choices(), controls.known());
    let plans = outcome?.made.plans;
    let is_chosen =
        |plan: &&Plan| plans.is_given(plan) || controls.row() == Some(Row::of(&plan.procedure));
    let chosen = plans.all().iter().find(is_chosen).unwrap_or(plans.recommended());

    let mut columns = Vec::new();
    for plan in plans.all() {
        let is_recommended = plan == plans.recommended();
        let mut column = page::column(plan);
        column["turn"] = json!(Shot::result(plan));
        column["is_recommended"] = is_recommended.into();
        column["is_chosen"] = (plan == chosen).into();
        // What choosing it changes. Our own recommendation is chosen by choosing nothing.
        column["choices"] = if plans.is_given(plan) {
            json!({})
        } else if is_recommended {
            json!({ "row": null, "recipe": null })
        } else {
            json!({ "row": Row::of(&plan.procedure).to_string(), "recipe": null, "look": null })
        };
        columns.push(column);
    }
    let verdict = page::verdict(&plans);
    Ok(json!({ "columns": columns, "verdict": verdict, "plans": page::table(&plans) }))
}

pub(super) fn check(controls: &Controls, text: &str) -> Result<Value> {
    let (reading, choices) = controls.read(text)?;
    let Reading { is_saved, is_worded, .. } = reading;
    let procedure = reading.procedure.clone();
    let checked = job::check(reading, None, &choices, controls.known())?.made;

    let mut answer = page::check(&checked.plan);
    answer["is_worded"] = is_worded.into();
    answer["turn"] = json!(Shot::result(&checked.plan));
    let mut recipe = json!(PastedRecipe::of(&procedure));
    recipe["degrees"] = answer["degrees"].take();
    // What choosing it changes.
    answer["choices"] = json!({ "row": null, "recipe": recipe, "look": null });
    if is_saved {
        let choices = &mut answer["choices"];
        choices["app"] = procedure.app().name().into();
        choices["windows"] = procedure.windows().map(Windows::name).into();
        choices["selection"] = procedure.turns_a_part().into();
        // The page has no Size for the whole canvas.
        let frame = checked.frame.filter(|&frame| frame != Frame::Full);
        choices["frame"] = frame.unwrap_or(Frame::Tight).name().into();
        choices["corners"] = match procedure.background() {
            None => "white".into(),
            Some(colour) if !colour.is_opaque() => Value::Null,
            Some(colour) => {
                choices["colour"] = colour.hex().into();
                "other".into()
            }
        };
    }
    Ok(answer)
}
