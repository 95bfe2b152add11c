//! The steps before and after those of a part that is turned in a second window, where a resize blends.

use super::crop::Trim;
use super::instruction::{Instruction, Lesson};
use super::opening::{behind_the_part, set_background};
use super::selection::see_through;
use crate::apps::Corners;
use crate::geometry::Frame;
use crate::pixels::Colour;
use crate::report::audience::Audience;
use crate::report::looks;

/// Whether the part has transparency that the program is known, or reported, to keep.
fn stays_clear(Lesson { request, procedure, .. }: Lesson) -> bool {
    request.has_opacity
        && !procedure.drops_opacity()
        && (!request.app.comes_with_windows() || request.windows.is_some())
}

pub(super) fn ready(lesson: Lesson) -> Vec<Instruction> {
    let Lesson { request, wording, audience, .. } = lesson;
    let corners = request.app.definition().corners;
    if stays_clear(lesson) {
        let open = "Open the part's own file in a second window, which keeps its transparency.";
        let mut steps = vec![Instruction::to_get_ready(open.to_owned())];
        if corners == Corners::Any {
            steps.push(Instruction::to_get_ready(set_background(lesson, Colour::TRANSPARENT)));
        }
        return steps;
    }

    let cut = format!(
        "Right-click the colour behind the part with the colour picker, so that it fills the hole. {}. \
         With the Select tool, drag around the part, and press Ctrl+X.",
        wording.selection.opaque
    );
    let paste = Instruction {
        effect: request.size.map(|size| lesson.size_is("canvas", size)).unwrap_or_default(),
        ..Instruction::to_get_ready(wording.selection.second_window.to_owned())
    };

    let colour = behind_the_part(lesson);
    let direct = if audience == Audience::Page {
        audience.direct_turn()
    } else {
        "paintrot rotate --smooth"
    };
    let colour = format!(
        "{colour} The part will keep a rim of it, so make the part on the colour that it will land on. For a \
         photograph, make it on transparency if your program has that, or use {direct}."
    );
    vec![Instruction::to_get_ready(cut), paste, Instruction::to_get_ready(colour)]
}

pub(super) fn put_back(lesson: Lesson) -> Vec<Instruction> {
    let copy = match Trim::of(lesson, Frame::Tight) {
        Some(trim) if trim.is_slight() => "Press Ctrl+A, and then Ctrl+C.".to_owned(),
        Some(trim) => format!("{}, and press Ctrl+C.", trim.selecting(lesson)),
        None => "With the Select tool, drag around the part, and press Ctrl+C.".to_owned(),
    };

    let name = lesson.wording.background;
    let see_through = see_through(lesson);
    let paste = if !stays_clear(lesson) {
        format!("set {name} to the same colour, and press Ctrl+V. {see_through}")
    } else if lesson.request.app.comes_with_windows() {
        // What Windows 11 fills corners with is not known.
        format!("press Ctrl+V. Only if the new corners are not clear: {see_through}")
    } else {
        "press Ctrl+V.".to_owned()
    };
    let paste = format!(
        "In the window that the part goes into, {paste} Drag the part to its place, and click outside it."
    );
    let result = looks::result(lesson.plan, "part");
    vec![lesson.to_finish(copy, String::new()), lesson.to_finish(paste, result)]
}
