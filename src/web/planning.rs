//! The jobs that need no pixels.

use serde_json::{Value, json};

use super::choices::{Choices, ChosenLook, ChosenRecipe};
use super::scene::Turn;
use crate::error::Result;
use crate::geometry::Angle;
use crate::planner;
use crate::report::{self, page};
use crate::simulation::{Extent, Reading};
use crate::straighten::Edges;

pub(super) fn plan(angle: Angle, choices: &Choices) -> Result<Value> {
    // The longer rows take most of the search, and only the comparison shows them.
    let request = planner::Request { last_row: 4, ..choices.request(angle) };
    let plans = match choices.procedure()? {
        Some(procedure) => planner::follow(&request, procedure)?,
        None => planner::plan(&request)?,
    };
    let plan = plans.recommended();
    let mut answer = page::plan(&plans, |steps| json!(Turn::after(plan, steps)));
    let is_smooth = plan.procedure.is_smooth();
    let is_soft = request.edges.map_or(is_smooth, |edges| edges == Edges::Soft);
    let smooth = request.smooth || is_soft && !request.skews_only;
    let look = |is_smooth: bool| if is_smooth { ChosenLook::Smooth } else { ChosenLook::SkewsOnly };
    // A gear that drops pixels has neither look.
    let in_paint = Some(look(is_smooth)).filter(|_| is_smooth || page::keeps_its_pixels(plan));
    answer["views"] = json!({
        "paint": { "turn": Turn::result(plan), "look": in_paint },
        "direct": { "turn": Turn::Direct { degrees: angle.degrees(), smooth }, "look": look(smooth) },
    });
    answer["degrees"] = angle.degrees().into();
    answer["chosen"] = json!(ChosenRecipe::of(&plan.procedure));
    let name = format!("turn-{}.ahk", page::in_a_name(angle));
    answer["script"] =
        json!(report::script(&plans).ok().map(|text| json!({ "name": name, "text": text })));
    Ok(answer)
}

/// One list for the cards, the table and the chart: every row, and any recipe that was chosen.
pub(super) fn compare(angle: Angle, choices: &Choices) -> Result<Value> {
    let given = choices.procedure()?;
    let plans = planner::compare_looks(&choices.request(angle), given.as_slice())?;
    let columns = plans.all().iter().map(|plan| {
        let is_recommended = plan == plans.recommended();
        let mut column = page::column(plan);
        column["turn"] = json!(Turn::result(plan));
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

pub(super) fn check(choices: &Choices, text: &str) -> Result<Value> {
    let Reading { procedure, target, .. } = choices.read(text)?;
    let target = target.unwrap_or_else(|| planner::own_angle(&procedure, choices.size()));
    let plan = planner::check(procedure, target, choices.size())?;
    let mut answer = page::check(&plan);
    answer["turn"] = json!(Turn::result(&plan));
    answer["chosen"] = json!(ChosenRecipe::of(&plan.procedure));
    answer["app"] = plan.procedure.app().name().into();
    answer["selection"] = (plan.procedure.extent() != Extent::Whole).into();
    Ok(answer)
}
