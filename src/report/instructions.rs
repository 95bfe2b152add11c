//! A plan as steps that someone can follow who has never seen the dialogs.

use serde::Serialize;

use super::{selection, surprises, warnings, words};
use crate::apps::{App, Crop, Dialog, Filter, Wording};
use crate::geometry::{Angle, Axis, Rect, Size};
use crate::planner::{Plans, Request};
use crate::recipe::{Fields, Skew, Step};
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
}

/// One numbered step.
#[derive(Serialize)]
pub(super) struct Instruction {
    /// What to press or choose.
    pub action: String,
    /// What to type, before pressing OK.
    pub entries: Vec<Entry>,
    /// What should be seen afterwards.
    pub effect: String,
    /// The size to expect afterwards, as a sentence, if that of the picture is known.
    pub size: Option<String>,
}

/// A value, and the field that it goes in.
#[derive(Serialize)]
pub(super) struct Entry {
    pub heading: &'static str,
    pub field: &'static str,
    pub value: i64,
}

impl Instructions {
    pub fn of(plans: &Plans) -> Self {
        let (request, procedure) = (&plans.request, &plans.recommended().procedure);
        let wording = (request.app.definition().wording)(request.windows);
        let otherwise = if warnings::falls_short(plans) {
            "There are no steps to give within these limits."
        } else {
            "There is nothing to do: leave the picture as it is."
        };
        Self {
            before: before(request, procedure, wording),
            steps: steps(request, procedure, wording),
            otherwise,
        }
    }
}

fn before(request: &Request, procedure: &Procedure, wording: &Wording) -> Vec<String> {
    let recipe = procedure.recipe();
    if recipe.fields().count() == 0 {
        let select = request.selection && recipe.dialogs() > 0;
        return select.then(|| "Select the part to turn.".to_owned()).into_iter().collect();
    }
    let mut lines: Vec<String> = wording.before.iter().map(ToString::to_string).collect();
    if request.app == App::MSPAINT && request.windows.is_none() {
        let remedy = request
            .words("--windows words them for your version", "you can choose another version above");
        lines.push(format!("These steps are for Windows 10 and 11; {remedy}."));
    }
    if let Some(undoable) = wording.undo_steps.filter(|&undoable| recipe.dialogs() >= undoable) {
        lines.push(format!("Save a copy first, since this Paint can undo only {undoable} steps."));
    }
    if request.selection {
        lines.extend(selection::before(procedure, request, wording.selection));
    } else {
        lines.push(wording.whole_picture.to_owned());
    }
    lines.extend(surprises::before(request, wording.selection.background));
    let has_minus = recipe.fields().flat_map(Fields::skews).any(|(_, skew)| skew.degrees() < 0);
    lines.extend(wording.minus_sign.filter(|_| has_minus).map(String::from));
    lines
}

fn steps(request: &Request, procedure: &Procedure, wording: &'static Wording) -> Vec<Instruction> {
    let (app, recipe, picture) = (request.app, procedure.recipe(), request.size);
    let canvases = picture.and_then(|size| procedure.canvases(size).ok()).unwrap_or_default();
    let confirms_from = app.definition().confirms_from;
    let asks =
        canvases.iter().position(|size| confirms_from.is_some_and(|pixels| size.area() >= pixels));
    let asks = asks.filter(|_| picture.map(Size::area) < confirms_from);

    let [subject, frame] = if request.selection { ["selection"; 2] } else { ["picture", "canvas"] };
    let size_is = |size: Size| format!("The {frame} should be {}.", words::size_in(app, size));
    let mut writer = Writer { app, wording, subject, explained: Vec::new() };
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
    if recipe.shears() > 0 {
        let (action, size) = if request.selection {
            (selection::put_back(procedure, picture, wording.selection), None)
        } else {
            let crop = picture.and_then(|size| Simulation::new(procedure, size).ok()?.crop());
            (writer.crop(crop), crop.map(|crop| size_is(crop.size)))
        };
        let angle = Angle::wrapping(words::typed(procedure.angle()));
        let effect = format!("The {subject} is now turned {}.", words::turn(angle));
        instructions.push(Instruction { action, entries: Vec::new(), effect, size });
    }
    instructions
}

struct Writer {
    app: App,
    wording: &'static Wording,
    /// What is being turned.
    subject: &'static str,
    /// The shortcuts whose place in the menus has been given already.
    explained: Vec<&'static str>,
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
                return Instruction { action, entries: Vec::new(), effect, size: None };
            }
        };
        let mut action =
            self.open(if fields.resizes() { wording.resize_dialog } else { wording.skew_dialog });
        let (mut entries, mut effects) = (Vec::new(), Vec::new());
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
        Instruction { action, entries, effect: effects.join(" "), size: None }
    }

    fn open(&mut self, Dialog { shortcut, menu, .. }: Dialog) -> String {
        if self.explained.contains(&shortcut) {
            return format!("Press {shortcut}.");
        }
        self.explained.push(shortcut);
        format!("Press {shortcut} ({menu}).")
    }

    fn crop(&self, bounds: Option<Rect>) -> String {
        let command = match self.wording.crop {
            Crop::ToSelection(command) => command,
            Crop::ByHand(steps) => return steps.to_owned(),
        };
        let selection = match bounds {
            Some(Rect { left, top, size }) if self.app.definition().has_exact_sizes => {
                format!("from {left}, {top} until the status bar shows {size}")
            }
            Some(Rect { left, top, .. }) => format!("around the picture, from about {left}, {top}"),
            None => "around the picture".to_owned(),
        };
        format!("To crop, drag a rectangular selection {selection}, then {command}.")
    }
}

fn entry(dialog: Dialog, axis: Axis, value: i64) -> Entry {
    Entry { heading: dialog.heading, field: dialog.fields[axis as usize], value }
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
