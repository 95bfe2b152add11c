//! The steps before and after those of a part that is turned in a second window, where a resize blends.

use super::crop::Trim;
use super::instruction::{Instruction, Lesson};
use super::opening::set_background;
use super::selection::see_through;
use crate::geometry::Frame;
use crate::report::looks;

pub(super) fn ready(lesson: Lesson) -> Vec<Instruction> {
    let Lesson { request, procedure, wording, .. } = lesson;
    let name = wording.background;
    let cut = format!(
        "Right-click the colour behind the part with the colour picker, so that it fills the hole. {}. \
         Select the part, and press Ctrl+X.",
        wording.selection.opaque
    );
    let paste = Instruction {
        effect: request.size.map(|size| lesson.size_is("canvas", size)).unwrap_or_default(),
        ..Instruction::to_get_ready(wording.selection.second_window.to_owned())
    };
    let colour = match procedure.background() {
        Some(colour) => format!(
            "{} The part will keep a rim of it. So if it is to lie on another colour, take that one instead, \
             and fill the part's background with it now.",
            set_background(lesson, colour)
        ),
        None if request.app.definition().corners_take_background => format!(
            "Set {name} to the colour that the part will lie on, and fill any background of the part with \
             it. Any other colour would be left as a rim."
        ),
        None => format!(
            "Set {name} to white, since the new corners are. On another colour, the part will have a white rim."
        ),
    };
    vec![Instruction::to_get_ready(cut), paste, Instruction::to_get_ready(colour)]
}

pub(super) fn put_back(lesson: Lesson) -> Vec<Instruction> {
    let copy = match Trim::of(lesson, Frame::Tight) {
        Some(trim) if trim.is_slight() => "Press Ctrl+A, and then Ctrl+C.".to_owned(),
        Some(trim) => format!("Drag a selection {}, and press Ctrl+C.", trim.corners(lesson)),
        None => "Drag a selection around the part, and press Ctrl+C.".to_owned(),
    };
    let paste = format!(
        "In the window that the part goes into, set {} to the same colour, and press Ctrl+V. {} Drag the \
         part to its place, and click outside it.",
        lesson.wording.background,
        see_through(lesson)
    );
    vec![
        lesson.to_finish(copy, String::new()),
        lesson.to_finish(paste, looks::result(lesson.plan, "part")),
    ]
}
