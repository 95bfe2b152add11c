//! The jobs that need no pixels.

use serde_json::{Value, json};

use super::choices::{ChosenLook, ChosenRecipe, Controls};
use super::scene::Shot;
use crate::error::Result;
use crate::geometry::Angle;
use crate::job::{self, Aim, Choices, Turn};
use crate::report::{self, page};

pub(super) fn plan(angle: Angle, controls: &Controls) -> Result<Value> {
    let turn = match controls.recipe()? {
        Some(reading) => Turn::Given(reading, Some(Aim::By(angle))),
        None => Turn::Planned(Aim::By(angle)),
    };
    let choices = Choices { skips_the_table: true, ..controls.choices() };
    let plans = job::plan(&turn, &choices, controls.known())?.made.plans;
    let plan = plans.recommended();
    let mut answer = page::plan(&plans, |steps| json!(Shot::after(plan, steps)));
    let is_smooth = plan.procedure.is_smooth();
    let smooth = controls.blends().unwrap_or(is_smooth);
    let look = |is_smooth: bool| if is_smooth { ChosenLook::Smooth } else { ChosenLook::SkewsOnly };
    // A gear that drops pixels has neither look.
    let in_paint = Some(look(is_smooth)).filter(|_| is_smooth || page::keeps_its_pixels(plan));
    answer["views"] = json!({
        "paint": { "turn": Shot::result(plan), "look": in_paint },
        "direct": { "turn": Shot::Direct { degrees: angle.degrees(), smooth }, "look": look(smooth) },
    });
    answer["degrees"] = angle.degrees().into();
    answer["chosen"] = json!(ChosenRecipe::of(&plan.procedure));
    let name = format!("turn-{}.ahk", page::in_a_name(angle));
    answer["script"] =
        json!(report::script(&plans).ok().map(|text| json!({ "name": name, "text": text })));
    Ok(answer)
}

/// One list for the cards, the table and the chart: every row, and any recipe that was chosen.
pub(super) fn compare(angle: Angle, controls: &Controls) -> Result<Value> {
    let given = controls.recipe()?;
    let choices = controls.choices();
    let outcome = job::compare(Aim::By(angle), None, given.as_slice(), &choices, controls.known());
    let plans = outcome?.made.plans;
    let columns = plans.all().iter().map(|plan| {
        let is_recommended = plan == plans.recommended();
        let mut column = page::column(plan);
        column["turn"] = json!(Shot::result(plan));
        column["is_recommended"] = is_recommended.into();
        column["is_chosen"] =
            if given.is_some() { plans.is_given(plan) } else { is_recommended }.into();
        // Our own recommendation is chosen by choosing nothing.
        let is_ours = is_recommended && !plans.is_given(plan);
        column["chosen"] = json!((!is_ours).then(|| ChosenRecipe::of(&plan.procedure)));
        column
    });
    let columns = Value::from_iter(columns);
    let verdict = page::verdict(&plans);
    Ok(json!({ "columns": columns, "verdict": verdict, "plans": page::table(&plans) }))
}

pub(super) fn check(controls: &Controls, text: &str) -> Result<Value> {
    let (reading, choices) = controls.read(text)?;
    let plan = job::check(reading, None, &choices, controls.known())?.made.plan;
    let mut answer = page::check(&plan);
    answer["turn"] = json!(Shot::result(&plan));
    answer["chosen"] = json!(ChosenRecipe::of(&plan.procedure));
    answer["app"] = plan.procedure.app().name().into();
    answer["selection"] = plan.procedure.turns_a_part().into();
    Ok(answer)
}
