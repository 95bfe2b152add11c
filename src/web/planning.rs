//! The jobs that need only the picture's size.

use serde_json::{Value, json};

use super::choices::Choices;
use super::scene::Scene;
use crate::error::Result;
use crate::planner::{self, Plan, Request};
use crate::report::{self, page};
use crate::simulation::Procedure;

pub(super) fn plan(choices: &Choices) -> Result<Value> {
    let plans = planner::plan(&choices.request()?)?;
    let (plan, mut answer) = (plans.recommended(), page::plan(&plans));
    let stages = (1..).zip(page::stage_names(&plans));
    answer["stages"] = stages
        .map(|(steps, name)| json!({ "name": name, "scene": Scene::after(plan, steps) }))
        .collect();
    answer["result"] = json!(Scene::result(plan));
    answer["degrees"] = plans.request.angle.degrees().into();
    answer["script"] = json!(report::script(&plans).ok());
    Ok(answer)
}

/// 3 skews, 6 skews and the recommendation.
pub(super) fn compare(choices: &Choices) -> Result<Value> {
    let column = |plan: &Plan, most_skews| {
        let mut column = page::column(plan, most_skews);
        column["scene"] = json!(Scene::result(plan));
        column
    };
    let request = choices.request()?;
    let plain = Request { smooth: false, ..request.clone() };
    let within = |skews| {
        planner::compare(&plain, &[skews], &[])
            .map(|plans| column(plans.recommended(), Some(skews)))
    };
    Ok(json!([within(3)?, within(6)?, column(planner::plan(&request)?.recommended(), None)]))
}

pub(super) fn check(choices: &Choices, text: &str) -> Result<Value> {
    // A saved plan names its own app.
    let app = Some(choices.app()?).filter(|_| !text.trim_start().starts_with('{'));
    let (procedure, target) = Procedure::read(text, app)?;
    let target = target.unwrap_or_else(|| procedure.angle());
    let plan = planner::check(procedure, target, choices.size()?)?;
    let mut answer = page::check(&plan);
    answer["scene"] = json!(Scene::result(&plan));
    Ok(answer)
}
