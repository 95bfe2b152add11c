//! A plan as steps that someone can follow who has never seen the dialogs.

mod crop;
mod cut_out;
mod dialogs;
mod instruction;
mod opening;
mod selection;

use serde::Serialize;

use super::audience::Audience;
use super::{shapes, surprises, words};
use crate::planner::{Finding, LARGE_CANVAS, Plans};
use crate::simulation::Extent;
use instruction::Lesson;
pub(super) use instruction::{FieldValue, Instruction};

/// All that there is to do for the recommended plan.
#[derive(Serialize)]
pub(super) struct Instructions {
    /// What to know before the first step.
    pub before: Vec<String>,
    pub steps: Vec<Instruction>,
    /// What to say if there are no steps.
    pub otherwise: &'static str,
    /// Which versions the steps are for, if none was named.
    pub version: Option<String>,
}

impl Instructions {
    pub fn of(plans: &Plans, audience: Audience) -> Self {
        let lesson = Lesson::new(plans, audience);
        let request = plans.request();
        let is_no_turn =
            plans.findings().iter().any(|finding| matches!(finding, Finding::NoTurn(_)));
        let otherwise = if is_no_turn {
            "There are no steps to give."
        } else {
            "There is nothing to do: leave the picture as it is."
        };
        let mut steps = steps(lesson);
        if let Some(action) = plans.shapes().and_then(shapes::fill_first) {
            steps.insert(0, Instruction::to_get_ready(action));
        }
        let is_for_any =
            request.app.comes_with_windows() && request.windows.is_none() && !steps.is_empty();
        let way = audience.either("; see --windows", "").unwrap_or_default();
        let version = is_for_any.then(|| format!("These steps suit Windows 10 and 11{way}."));
        let before = if lesson.plan.is_idle() { Vec::new() } else { before(lesson) };
        Self { before, steps, otherwise, version }
    }
}

fn before(lesson: Lesson) -> Vec<String> {
    let Lesson { procedure, wording, .. } = lesson;
    let is_whole = procedure.extent() == Extent::Whole;
    let copy = if is_whole { "Keep a copy, and have nothing selected." } else { "Keep a copy." };
    let undo = if procedure.extent() == Extent::Selection && !wording.selection.undoes_each_step {
        "If a step goes wrong, start again from it.".to_owned()
    } else if procedure.recipe().shares_a_dialog() {
        "A wrong step may take Ctrl+Z up to three times.".to_owned()
    } else if let Some(undoable) = wording.undo_steps {
        format!("Ctrl+Z undoes a wrong step, up to {undoable}.")
    } else {
        "Ctrl+Z undoes a wrong step.".to_owned()
    };

    let mut lines = Vec::new();
    if let Some(free_rotation) = wording.free_rotation {
        lines.push(free_rotation.to_owned());
    }
    if let Some(limit) = size_limit(lesson) {
        lines.push(limit);
    }
    lines.push(format!("{copy} {undo}"));
    lines
}

/// How large a picture a recipe that enlarges will do for, if nobody has said how large it is.
fn size_limit(Lesson { plan, audience, .. }: Lesson) -> Option<String> {
    if !plan.size_assumed || !plan.procedure.resizes() {
        return None;
    }
    let peak = plan.largest_canvas()?;
    let times = (LARGE_CANVAS as f64 / peak.area() as f64).sqrt();
    let [width, height] = plan.size.sides().map(|side| (side * times / 100.0).floor() * 100.0);
    let way = audience.either("add --image", "open it here").unwrap_or("plan again");
    Some(format!("This is for up to {width}x{height}. For a larger picture, {way}."))
}

fn steps(lesson: Lesson) -> Vec<Instruction> {
    let Lesson { request, procedure, audience, .. } = lesson;
    let recipe = dialogs::steps(lesson);
    let finish: Vec<Instruction> = match procedure.extent() {
        Extent::Whole => crop::step(lesson).into_iter().collect(),
        Extent::Selection => selection::put_back(lesson).into_iter().collect(),
        Extent::CutOut => cut_out::put_back(lesson),
    };
    if recipe.is_empty() && finish.is_empty() {
        return Vec::new();
    }

    let mut steps = opening::steps(lesson);
    match procedure.extent() {
        Extent::Whole => steps.extend(opening::corners(lesson)),
        Extent::Selection => steps.extend(selection::ready(lesson)),
        Extent::CutOut => steps.extend(cut_out::ready(lesson)),
    }
    steps.extend(recipe);
    steps.extend(finish);

    if !lesson.plan.is_idle()
        && let Some(last) = steps.last_mut()
    {
        last.effect = words::sentences([
            Some(last.effect.clone()),
            surprises::transparency(request, audience),
            surprises::lost_backdrop(request),
        ]);
    }
    steps
}
