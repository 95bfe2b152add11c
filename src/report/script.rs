//! An AutoHotkey script that types the recommended recipe into Paint.

use minijinja::Environment;
use minijinja::value::Serde;
use serde_json::json;

use super::audience::Audience;
use super::steps::Instructions;
use super::{title, words};
use crate::apps::Windows;
use crate::error::{Error, Result};
use crate::planner::{Plans, Request};
use crate::recipe::{Recipe, Skew, Step};

const CHOICE: &str = "choice for a script";

/// An AutoHotkey v2 script that types the recommended recipe into Paint when F8 is pressed.
///
/// # Errors
/// If the plans are not for MS Paint on Windows 7 to 10, whose keys alone are known, if there is
/// nothing to type, or if a quarter turn comes after another step.
pub fn script(plans: &Plans) -> Result<String> {
    let request = plans.request();
    let recipe = plans.recommended().procedure.recipe();
    check(request, recipe)?;

    let Instructions { before, steps, .. } = Instructions::of(plans, Audience::Guide);
    let ready = steps.iter().take_while(|step| step.stage == 0).map(|step| &step.action);
    let ready = before.last().into_iter().chain(ready).flat_map(|line| words::wrap(line, 90));
    let wording = (request.app.definition().wording)(Some(Windows::Ten));
    let turn = recipe.steps().iter().find_map(|step| match step {
        Step::Turn(turns) => Some(wording.turn(*turns)),
        Step::Reshape(_) => None,
    });

    let dialogs = recipe.fields().map(|fields| {
        let [width, height] = fields.resize.percent();
        let name = Step::Reshape(fields);
        let [across, down] = [fields.horizontal, fields.vertical].map(Skew::degrees);
        format!("[{width:3}, {height:3}, {across:3}, {down:3}],  ; {name}")
    });

    let values = json!({
        "title": title::of_steps(plans),
        "recipe": recipe.to_string(),
        "ready": ready.collect::<Vec<_>>(),
        "turn": turn.unwrap_or_default(),
        "dialogs": dialogs.collect::<Vec<_>>(),
    });

    let template = include_str!("script.ahk");
    let script = Environment::new().render_named_str("script.ahk", template, Serde(&values));
    // Notepad on Windows 7 needs both characters of a line end, and guesses at anything but ASCII.
    let script = words::without_symbols(&script.expect("the built-in template is valid"));
    Ok(script.lines().flat_map(|line| [line, "\r\n"]).collect())
}

/// Refuses a recipe that no script can type.
fn check(request: &Request, recipe: &Recipe) -> Result<()> {
    let app = request.app;
    if !app.comes_with_windows() {
        return Err(unknown_keys(format!("--app {}", app.name()), app));
    }
    if let Some(version @ (Windows::Xp | Windows::Eleven)) = request.windows {
        return Err(unknown_keys(format!("--windows {}", version.name()), version));
    }
    if recipe.fields().count() == 0 {
        let advice = "this turn has no skew to type; leave out --script";
        return Err(Error::value(CHOICE, request.angle, advice));
    }
    if recipe.steps()[1..].iter().any(|step| step.fields().is_none()) {
        let advice = "a script can wait for a quarter turn only at its start; type the steps";
        return Err(Error::value(CHOICE, recipe, advice));
    }
    Ok(())
}

/// The error for an `option` that chooses a `program` whose keys are not known.
fn unknown_keys(option: String, program: impl std::fmt::Display) -> Error {
    let advice = format!(
        "the keys of the dialog are known only for MS Paint on Windows 7 to 10, not for {program}; leave out --script and type the steps"
    );
    Error::value(CHOICE, option, advice)
}
