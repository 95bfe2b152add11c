//! A plan as steps that someone can follow who has never seen the dialogs.

use serde::Serialize;

use super::crop::{self, Trim};
use super::{selection, surprises, warnings, words};
use crate::apps::{App, Dialog, Filter, Wording};
use crate::geometry::{Angle, Axis, Size};
use crate::planner::{Audience, Plans, Request};
use crate::recipe::{Skew, Step};
use crate::simulation::{Procedure, Simulation};

/// All that there is to do for the recommended plan.
#[derive(Serialize)]
pub(super) struct Instructions {
    /// What to know and do before the first step.
    pub before: Vec<String>,
    /// One for each step of the recipe, and a last one to tidy up if any skew made corners.
    pub steps: Vec<Instruction>,
    /// What to say if there are no steps.
    pub otherwise: &'static str,
    /// Which versions the steps are for, if none was named.
    pub version: Option<String>,
}

/// One numbered step.
#[derive(Serialize)]
pub(super) struct Instruction {
    /// What to press or choose.
    pub action: String,
    /// What to type, before pressing OK.
    pub entries: Vec<FieldValue>,
    /// What may get in the way of that.
    pub caveat: Option<&'static str>,
    /// What should be seen afterwards.
    pub effect: String,
    /// The size to expect afterwards, as a sentence, if that of the picture is known.
    pub size: Option<String>,
}

/// A value, and the field that it goes in.
#[derive(Serialize)]
pub(super) struct FieldValue {
    pub heading: &'static str,
    pub field: &'static str,
    pub value: i64,
}

impl Instructions {
    pub fn of(plans: &Plans) -> Self {
        let request = &plans.request;
        let procedure = &plans.recommended().procedure;
        let wording = (request.app.definition().wording)(request.windows);
        let otherwise = if warnings::falls_short(plans) {
            "There are no steps to give within these limits."
        } else {
            "There is nothing to do: leave the picture as it is."
        };
        let steps = steps(request, procedure, wording);
        let is_for_any =
            request.app == App::MSPAINT && request.windows.is_none() && !steps.is_empty();
        let way = request.words("; --windows words them for your version", "");
        let version = is_for_any
            .then(|| format!("These steps are for Windows 10 and 11{}.", way.unwrap_or_default()));
        Self { before: before(request, procedure, wording), steps, otherwise, version }
    }
}

fn before(request: &Request, procedure: &Procedure, wording: &Wording) -> Vec<String> {
    let recipe = procedure.recipe();
    if recipe.fields().count() == 0 {
        let select = request.selection && recipe.dialogs() > 0;
        return select.then(|| "Select the part to turn.".to_owned()).into_iter().collect();
    }
    let mut lines: Vec<String> = wording.before.iter().map(ToString::to_string).collect();
    if let Some(undoable) = wording.undo_steps.filter(|&undoable| recipe.dialogs() >= undoable) {
        lines.push(format!("Save a copy first, since this Paint can undo only {undoable} steps."));
    }
    if request.selection {
        lines.extend(selection::before(procedure, request, wording.selection));
    } else {
        lines.push(wording.whole_picture.to_owned());
    }
    lines.extend(surprises::background(procedure, wording.selection.background));
    lines.extend(surprises::transparency(request));
    lines
}

fn steps(request: &Request, procedure: &Procedure, wording: &'static Wording) -> Vec<Instruction> {
    let app = request.app;
    let recipe = procedure.recipe();
    let picture = request.size;
    let canvases = picture.and_then(|size| procedure.canvases(size).ok()).unwrap_or_default();
    let confirms_from = app.definition().confirms_from;
    let asks =
        canvases.iter().position(|size| confirms_from.is_some_and(|pixels| size.area() >= pixels));
    let asks = asks.filter(|_| picture.map(Size::area) < confirms_from);

    let [subject, frame] = if request.selection { ["selection"; 2] } else { ["picture", "canvas"] };
    let size_is = |size: Size| format!("The {frame} should be {}.", words::size_in(app, size));
    let mut writer =
        Writer { app, wording, subject, explained: Vec::new(), minus_sign: wording.minus_sign };
    let mut instructions = Vec::new();
    for (index, &step) in recipe.steps().iter().enumerate() {
        let blends =
            step.fields().is_some_and(|fields| procedure.filter_of(fields) != Filter::Pick);
        let mut instruction = writer.step(step, blends);
        instruction.size = canvases.get(index).copied().map(size_is);
        if asks == Some(index) {
            instruction.effect.insert_str(0, "Confirm the large size when asked. ");
        }
        instructions.push(instruction);
    }
    let simulation = picture.and_then(|size| Simulation::new(procedure, size).ok());
    let trim = simulation.filter(|_| !request.selection).map(|simulation| Trim {
        canvas: simulation.canvas(),
        kept: simulation.window(request.frame).0,
    });
    if recipe.shears() > 0 || trim.is_some_and(Trim::is_needed) {
        let action = if request.selection {
            selection::put_back(procedure, picture, wording.selection)
        } else {
            crop::action(request, wording, trim)
        };
        let angle = Angle::wrapping(words::typed(procedure.angle()));
        let effect = format!("The {subject} is now turned {}.", words::turn(angle));
        let size = trim.map(|trim| size_is(trim.kept.size));
        instructions.push(Instruction { action, entries: Vec::new(), caveat: None, effect, size });
    }
    // In a browser, Ctrl+W would close the tab.
    if request.audience != Audience::Command {
        instructions.iter_mut().for_each(|step| step.action = in_the_app(app, &step.action));
    }
    instructions
}

/// `In Paint, press Ctrl+W.`
fn in_the_app(app: App, action: &str) -> String {
    let name = if app == App::MSPAINT { "Paint".to_owned() } else { app.to_string() };
    let (first, rest) = action.split_at(1);
    format!("In {name}, {}{rest}", first.to_lowercase())
}

struct Writer {
    app: App,
    wording: &'static Wording,
    /// What is being turned.
    subject: &'static str,
    /// The shortcuts whose place in the menus has been given already.
    explained: Vec<&'static str>,
    /// What to say at the first negative value.
    minus_sign: Option<&'static str>,
}

impl Writer {
    fn step(&mut self, step: Step, blends: bool) -> Instruction {
        let Self { wording, subject, .. } = *self;
        let fields = match step {
            Step::Reshape(fields) => fields,
            Step::Turn(turns) => {
                let action = wording.turns[usize::from(turns.count()) - 1].to_owned();
                let effect = format!(
                    "The {subject} turns {}.",
                    words::turn(Angle::wrapping(turns.degrees().into()))
                );
                return Instruction {
                    action,
                    entries: Vec::new(),
                    caveat: None,
                    effect,
                    size: None,
                };
            }
        };
        let mut action =
            self.open(if fields.resizes() { wording.resize_dialog } else { wording.skew_dialog });
        let mut entries = Vec::new();
        let mut effects = Vec::new();
        if fields.resizes() {
            action = format!("{action} {}", wording.resize_setup[usize::from(blends)]);
            let percents = Axis::BOTH.into_iter().zip(fields.resize.percent());
            entries.extend(
                percents.map(|(axis, percent)| entry(wording.resize_dialog, axis, percent.into())),
            );
            effects.push(format!("The {subject} gets {}.", resize_effect(fields.resize.percent())));
        }
        for (axis, skew) in fields.skews() {
            entries.push(entry(wording.skew_dialog, axis, skew.degrees().into()));
            effects.push(skew_effect(axis, self.app.convert_sign(skew)).to_owned());
        }
        let has_minus = entries.iter().any(|entry| entry.value < 0);
        let caveat = self.minus_sign.take_if(|_| has_minus);
        Instruction { action, entries, caveat, effect: effects.join(" "), size: None }
    }

    fn open(&mut self, Dialog { shortcut, menu, .. }: Dialog) -> String {
        if self.explained.contains(&shortcut) {
            return format!("Press {shortcut}.");
        }
        self.explained.push(shortcut);
        format!("Press {shortcut} ({menu}).")
    }
}

fn entry(dialog: Dialog, axis: Axis, value: i64) -> FieldValue {
    FieldValue { heading: dialog.heading, field: dialog.fields[axis as usize], value }
}

/// What a skew with MS Paint's sign looks like.
fn skew_effect(axis: Axis, skew: Skew) -> &'static str {
    match (axis, skew.degrees() > 0) {
        (Axis::Horizontal, true) => "The top slides right.",
        (Axis::Horizontal, false) => "The top slides left.",
        (Axis::Vertical, true) => "The right side rises.",
        (Axis::Vertical, false) => "The right side sinks.",
    }
}

fn resize_effect(percents: [u32; 2]) -> String {
    let changes = percents.into_iter().zip([["narrower", "wider"], ["shorter", "taller"]]);
    let changes: Vec<_> = changes
        .filter(|&(percent, _)| percent != 100)
        .map(|(percent, words)| words[usize::from(percent > 100)])
        .collect();
    changes.join(" and ")
}
