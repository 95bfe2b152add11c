//! What a particular picture needs once it is open, before anything is turned.

use super::instruction::{Instruction, Lesson};
use crate::pixels::{Colour, Stored};

/// Puts right what the app may have made of the file.
pub(super) fn steps(lesson: Lesson) -> Vec<Instruction> {
    let actions = [upright(lesson), in_colour(lesson)];
    actions.into_iter().flatten().map(Instruction::to_get_ready).collect()
}

fn upright(Lesson { request, wording, .. }: Lesson) -> Option<String> {
    if !wording.ignores_orientation {
        return None;
    }
    let (fault, cure) = match request.stored {
        Stored::Upright => return None,
        Stored::Turned(turns) if turns.count() == 2 => ("upside down", wording.turn(turns)),
        Stored::Turned(turns) => ("sideways", wording.turn(turns)),
        Stored::Mirrored => ("mirrored", "Flip and turn it until it looks as it does elsewhere."),
    };
    Some(format!("This Paint may show your picture {fault}. Only if it does: {cure}"))
}

fn in_colour(Lesson { request, procedure, wording, .. }: Lesson) -> Option<String> {
    let needs_colour = procedure.is_smooth() || procedure.background().is_some();
    if !request.is_one_bit || !needs_colour {
        return None;
    }
    let how = wording.to_colour?;
    Some(format!("{how} Press OK. Without that, this picture can have no greys."))
}

/// Gives the new corners of a whole picture their colour.
pub(super) fn corners(lesson: Lesson) -> Option<Instruction> {
    if lesson.plan.is_idle() {
        return None;
    }
    let colour = lesson.procedure.background()?;
    Some(Instruction::to_get_ready(set_background(lesson, colour)))
}

pub(super) fn set_background(lesson: Lesson, colour: Colour) -> String {
    let [red, green, blue, u8::MAX] = colour.rgba() else {
        return "Right-click the pyramid at the left of the palette, which makes the new corners transparent."
            .to_owned();
    };
    format!(
        "Set {} to {} (red {red}, green {green}, blue {blue}), which the new corners take. Where the \
         picture has that colour, right-click it with the colour picker. Otherwise {}.",
        lesson.wording.background,
        colour.hex(),
        lesson.wording.new_colour
    )
}

/// Gives the new corners of a part the colour around it.
pub(super) fn behind_the_part(lesson: Lesson) -> String {
    let Lesson { request, procedure, wording, .. } = lesson;
    if let Some(colour) = procedure.background() {
        return set_background(lesson, colour);
    }
    let is_previewed = request.edges.is_some() && !request.has_opacity;
    let aside = if is_previewed { " (a preview takes it to be white)" } else { "" };
    format!("Set {} to the colour behind the part{aside}.", wording.background)
}
