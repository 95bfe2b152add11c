//! The steps of the recipe itself: one for each dialog or quarter turn.

use super::instruction::{FieldValue, Instruction, Lesson};
use crate::apps::{Dialog, Filter};
use crate::geometry::{Angle, Axis, Size};
use crate::recipe::{Fields, Skew, Step};
use crate::report::audience::Audience;
use crate::report::words;
use crate::simulation::Extent;

pub(super) fn steps(lesson: Lesson) -> Vec<Instruction> {
    let Lesson { request, procedure, wording, .. } = lesson;
    let canvases = request.size.and_then(|size| procedure.canvases(size).ok()).unwrap_or_default();
    let asks_at = step_that_asks(lesson, &canvases);

    let ([subject, frame], shown_in) = match procedure.extent() {
        Extent::Selection => (["selection"; 2], "the status bar"),
        Extent::Whole | Extent::CutOut => (["picture", "canvas"], wording.size_shown_in),
    };
    let mut writer = Writer {
        lesson,
        subject,
        explained: Vec::new(),
        minus_sign: wording.minus_sign,
        has_resized: false,
    };

    let mut instructions = Vec::new();
    for (index, &step) in procedure.recipe().steps().iter().enumerate() {
        let instruction = writer.step(step);
        let confirm =
            (asks_at == Some(index)).then(|| "Confirm the large size when asked.".to_owned());
        let size = match canvases.get(index) {
            Some(&size) if index == 0 => {
                Some(format!("The {frame} should be {}; see {shown_in}.", lesson.about(size)))
            }
            Some(&size) => Some(lesson.size_is(frame, size)),
            None => None,
        };
        let effect = words::sentences([confirm, Some(instruction.effect), size]);
        instructions.push(Instruction { effect, stage: index + 1, ..instruction });
    }
    instructions
}

/// The index of the step at which the program asks whether it may make the canvas so large.
fn step_that_asks(Lesson { request, .. }: Lesson, canvases: &[Size]) -> Option<usize> {
    let large = request.app.definition().confirms_from?;
    // It does not ask about a picture that was large to begin with.
    if request.size?.area() >= large {
        return None;
    }
    canvases.iter().position(|size| size.area() >= large)
}

/// Words the steps in turn, and remembers what needs saying only once.
struct Writer<'a> {
    lesson: Lesson<'a>,
    /// What is being turned.
    subject: &'static str,
    /// The shortcuts whose place in the menus has been given already.
    explained: Vec<&'static str>,
    /// What to say at the first negative value.
    minus_sign: Option<&'static str>,
    has_resized: bool,
}

impl Writer<'_> {
    fn step(&mut self, step: Step) -> Instruction {
        match step {
            Step::Reshape(fields) => self.dialog(fields),
            Step::Turn(turns) => {
                let action = self.in_its_menu(self.lesson.wording.turn(turns));
                let angle = words::turn(Angle::wrapping(turns.degrees().into()));
                let effect = format!("The {} turns {angle}.", self.subject);
                Instruction { action, effect, ..Instruction::default() }
            }
        }
    }

    fn dialog(&mut self, fields: Fields) -> Instruction {
        let Lesson { procedure, wording, .. } = self.lesson;
        let mut action =
            self.open(if fields.resizes() { wording.resize_dialog } else { wording.skew_dialog });
        let mut entries = Vec::new();
        let mut effects = Vec::new();
        if fields.resizes() {
            let blends = procedure.filter_of(fields) != Filter::Pick;
            action = format!("{action} {}", wording.resize_setup[usize::from(blends)]);
            for (axis, percent) in Axis::BOTH.into_iter().zip(fields.resize.percent()) {
                entries.push(entry(wording.resize_dialog, axis, percent.into()));
            }
            effects.push(self.resize_effect(fields.resize.percent()));
        }
        for (axis, skew) in fields.skews() {
            entries.push(entry(wording.skew_dialog, axis, skew.degrees().into()));
            effects.push(skew_effect(axis, procedure.app().convert_sign(skew)).to_owned());
        }
        let has_minus = entries.iter().any(|entry| entry.value < 0);
        let caveat = if has_minus { self.minus_sign.take() } else { None };
        Instruction { action, entries, caveat, effect: effects.join(" "), stage: 0 }
    }

    fn open(&mut self, Dialog { shortcut, menu, .. }: Dialog) -> String {
        // In a browser, Ctrl+W would close the tab.
        let press = match (self.lesson.audience, self.lesson.request.app) {
            (Audience::Command, _) => "Press".to_owned(),
            (_, app) => format!("In {}, press", app.definition().short_title),
        };
        if self.explained.contains(&shortcut) {
            return format!("{press} {shortcut}.");
        }
        self.explained.push(shortcut);
        self.in_its_menu(&format!("{press} {shortcut} ({menu})."))
    }

    fn in_its_menu(&self, words: &str) -> String {
        match self.lesson.procedure.extent() {
            Extent::Selection => words.replace("Image >", self.lesson.wording.selection.menu),
            Extent::Whole | Extent::CutOut => words.to_owned(),
        }
    }

    fn resize_effect(&mut self, [across, down]: [u32; 2]) -> String {
        let mut changes = Vec::new();
        if across != 100 {
            changes.push(if across > 100 { "wider" } else { "narrower" });
        }
        if down != 100 {
            changes.push(if down > 100 { "taller" } else { "shorter" });
        }
        let is_first_and_uneven = !self.has_resized && across != down;
        self.has_resized = true;
        let comfort = if is_first_and_uneven { ", and is meant to look stretched" } else { "" };
        format!("The {} gets {}{comfort}.", self.subject, changes.join(" and "))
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
