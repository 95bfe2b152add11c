//! The steps before and after those of a part that is skewed where it lies.

use super::instruction::{Instruction, Lesson};
use super::opening::behind_the_part;
use crate::geometry::Size;
use crate::report::{looks, words};
use crate::simulation::Procedure;

/// Stands in for a selection of unknown size, where proportions are given.
const SQUARE: Size = Size::of([1000; 2]);

/// How a selection grows on its way through a recipe.
struct Growth {
    /// The selection's sides once any quarter turns are done.
    start: [u32; 2],
    /// The most that each side gets to.
    peak: [u32; 2],
    end: [u32; 2],
}

impl Growth {
    fn of(procedure: &Procedure, size: Size) -> Option<Self> {
        let sizes: Vec<[u32; 2]> =
            [size].into_iter().chain(procedure.canvases(size).ok()?).map(Size::pair).collect();
        let turns =
            procedure.recipe().steps().iter().take_while(|step| step.fields().is_none()).count();
        let peak = [0, 1].map(|axis| sizes.iter().map(|size| size[axis]).fold(0, u32::max));
        Some(Self { start: sizes[turns], peak, end: *sizes.last()? })
    }
}

pub(super) fn ready(lesson: Lesson) -> Vec<Instruction> {
    let wording = lesson.wording;
    if lesson.plan.is_idle() {
        return vec![Instruction::to_get_ready("Select the part to turn.".to_owned())];
    }
    let colour = behind_the_part(lesson);
    let room = room(lesson);
    let how = wording.more_canvas;
    let room = format!("Check the room. {room} If the canvas has less, enlarge it with {how}.");
    let select = format!(
        "{}. With the Select tool, drag around the part. Keep it selected until the last step: a click outside it drops it where it is.",
        wording.selection.opaque
    );
    [colour, room, select].map(Instruction::to_get_ready).into()
}

fn room(lesson: Lesson) -> String {
    let size = lesson.request.size;
    let grows_from_corner = lesson.wording.selection.grows_from_corner;
    let how = if grows_from_corner {
        "The selection grows to the right and downwards, and the canvas does not grow with it."
    } else {
        "The selection grows, so leave room on every side of it."
    };
    let Some(Growth { peak, .. }) = Growth::of(lesson.procedure, size.unwrap_or(SQUARE)) else {
        return how.to_owned();
    };
    let Some(size) = size else {
        let [wide, tall] =
            peak.map(|side| (f64::from(side) / f64::from(SQUARE.width()) * 10.0).ceil() / 10.0);
        return format!(
            "{how} A square one gets to {wide} times its width and {tall} times its height."
        );
    };
    let [right, below] = [0, 1].map(|axis| peak[axis] - size.pair()[axis]);
    let sides = if grows_from_corner {
        format!("{right} px to its right and {below} px below it")
    } else {
        format!("{right} px more across and {below} px more down")
    };
    format!("{how} It needs room for {} in all: about {sides}.", lesson.about(Size::of(peak)))
}

/// The step that puts the selection back. There is none if nothing was skewed.
pub(super) fn put_back(lesson: Lesson) -> Option<Instruction> {
    let Lesson { request, procedure, wording, .. } = lesson;
    if procedure.recipe().shears() == 0 {
        return None;
    }
    let way = match request.size.and_then(|size| Growth::of(procedure, size)) {
        _ if !wording.selection.grows_from_corner => String::new(),
        Some(Growth { start, end, .. }) => {
            let [left, up] = [0, 1].map(|axis| end[axis].saturating_sub(start[axis]) / 2);
            format!(": about {left} px left and {up} px up puts its middle where it was")
        }
        None => ", which is up and to the left".to_owned(),
    };
    let action = words::sentences([
        (!wording.selection.has_clear_corners).then(|| see_through(lesson)),
        Some(format!("Drag the selection back to its place{way}. Then click outside it.")),
    ]);
    Some(lesson.to_finish(action, looks::result(lesson.plan, "part")))
}

/// How to keep the new corners from hiding what they are laid over.
pub(super) fn see_through(Lesson { wording, .. }: Lesson) -> String {
    format!(
        "{}: that makes {} see-through, in the new corners and wherever the part has it.",
        wording.selection.transparent, wording.background
    )
}
