//! A plan as steps that someone can follow who has never seen the dialogs.

use serde::Serialize;

use super::words;
use crate::apps::{App, Dialog};
use crate::geometry::{Angle, Axis, Rect, Size};
use crate::recipe::{Fields, Skew, Step};
use crate::simulation::{Procedure, Simulation};

/// One numbered step.
#[derive(Serialize)]
pub(super) struct Instruction {
    /// What to press or choose.
    pub action: String,
    /// What to type, before pressing OK.
    pub entries: Vec<Entry>,
    /// What should be seen afterwards.
    pub effect: String,
    /// The size to expect afterwards, if that of the picture is known.
    pub canvas: Option<String>,
}

/// A value, and the field that it goes in.
#[derive(Serialize)]
pub(super) struct Entry {
    pub heading: &'static str,
    pub field: &'static str,
    pub value: i64,
}

/// The pitfalls to know of before the first step.
pub(super) fn before(procedure: &Procedure) -> Vec<&'static str> {
    let (wording, recipe) = (&procedure.app().definition().wording, procedure.recipe());
    if recipe.fields().count() == 0 {
        return Vec::new();
    }
    let has_minus = recipe.fields().flat_map(Fields::skews).any(|(_, skew)| skew.degrees() < 0);
    wording.before.iter().copied().chain(wording.minus_sign.filter(|_| has_minus)).collect()
}

/// One instruction for each step, and a last one to crop if any skew made corners.
pub(super) fn steps(procedure: &Procedure, picture: Option<Size>) -> Vec<Instruction> {
    let (recipe, wording) = (procedure.recipe(), &procedure.app().definition().wording);
    let canvases = picture.and_then(|size| procedure.canvases(size).ok()).unwrap_or_default();
    let asks = canvases
        .iter()
        .position(|size| wording.confirms_from.is_some_and(|pixels| size.area() >= pixels));
    let asks = asks.filter(|_| picture.map(Size::area) < wording.confirms_from);

    let mut writer = Writer { app: procedure.app(), explained: Vec::new() };
    let mut instructions = Vec::new();
    for (index, &step) in recipe.steps().iter().enumerate() {
        let averages = procedure.averages() && index + 1 == recipe.dialogs();
        let mut instruction = writer.step(step, averages);
        instruction.canvas = canvases.get(index).map(Size::to_string);
        if asks == Some(index) {
            instruction.effect.insert_str(0, "Confirm the large size when asked. ");
        }
        instructions.push(instruction);
    }
    if recipe.shears() > 0 {
        let simulation = picture.and_then(|size| Simulation::new(procedure, size).ok());
        instructions.push(
            writer.crop(simulation.and_then(|simulation| simulation.crop()), procedure.angle()),
        );
    }
    instructions
}

struct Writer {
    app: App,
    /// The shortcuts whose place in the menus has been given already.
    explained: Vec<&'static str>,
}

impl Writer {
    fn step(&mut self, step: Step, averages: bool) -> Instruction {
        let wording = &self.app.definition().wording;
        let fields = match step {
            Step::Reshape(fields) => fields,
            Step::Turn(turns) => {
                let action = wording.turns[usize::from(turns.count()) - 1].to_owned();
                let effect = format!(
                    "The picture turns {}.",
                    words::turn(Angle::wrapping(turns.degrees().into()))
                );
                return Instruction { action, entries: Vec::new(), effect, canvas: None };
            }
        };
        let mut action =
            self.open(if fields.resizes() { wording.resize_dialog } else { wording.skew_dialog });
        let (mut entries, mut effects) = (Vec::new(), Vec::new());
        if fields.resizes() {
            action = format!("{action} {}", wording.resize_setup[usize::from(averages)]);
            let percents = Axis::BOTH.into_iter().zip(fields.resize.percent());
            entries.extend(
                percents.map(|(axis, percent)| entry(wording.resize_dialog, axis, percent.into())),
            );
            effects.push(resize_effect(fields.resize.percent()));
        }
        for (axis, skew) in fields.skews() {
            entries.push(entry(wording.skew_dialog, axis, skew.degrees().into()));
            effects.push(skew_effect(axis, self.app.convert_sign(skew)).to_owned());
        }
        Instruction { action, entries, effect: effects.join(" "), canvas: None }
    }

    fn open(&mut self, Dialog { shortcut, menu, .. }: Dialog) -> String {
        if self.explained.contains(&shortcut) {
            return format!("Press {shortcut}.");
        }
        self.explained.push(shortcut);
        format!("Press {shortcut} ({menu}).")
    }

    fn crop(&self, exactly: Option<Rect>, angle: Angle) -> Instruction {
        let selection = exactly.map_or_else(
            || "drag a rectangular selection around the picture".to_owned(),
            |Rect { left, top, size }| format!("drag a rectangular selection from {left}, {top} until the status bar shows {size}"),
        );
        Instruction {
            action: format!("To crop, {selection}, then {}.", self.app.definition().wording.crop),
            entries: Vec::new(),
            effect: format!(
                "The picture is now turned {}.",
                words::turn(Angle::wrapping((angle.degrees() * 100.0).round() / 100.0))
            ),
            canvas: exactly.map(|rect| rect.size.to_string()),
        }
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
    format!("The picture gets {}.", changes.join(" and "))
}
