//! The last step for a whole picture. White on white shows no edge, so it gives a corner and a size.

use super::instruction::{Instruction, Lesson};
use crate::apps::Crop;
use crate::geometry::{Frame, Size, Window};
use crate::report::{looks, words};
use crate::simulation::Simulation;

/// Nobody need crop for a margin of this many pixels.
const SLIGHT_MARGIN: u32 = 4;
/// A side that is longer than this may not fit on the screen.
const SCREEN: u32 = 700;
const NO_COMMAND: &str = "This Paint has no crop command. ";

/// A part of the last canvas that is to be kept. It may reach past the edges.
#[derive(Clone, Copy)]
pub(super) struct Trim {
    canvas: Size,
    kept: Window,
}

impl Trim {
    /// `None` if the picture's size is not known.
    pub fn of(lesson: Lesson, frame: Frame) -> Option<Self> {
        let simulation = Simulation::new(lesson.procedure, lesson.request.size?).ok()?;
        Some(Self { canvas: simulation.canvas(), kept: simulation.window(frame).0 })
    }

    /// The widest margin that is cut off. `None` if the canvas has to grow.
    fn margin(self) -> Option<u32> {
        let kept = self.kept.on(self.canvas).filter(|&part| Window::from(part) == self.kept)?;
        let beyond = [0, 1].map(|axis| self.canvas.pair()[axis] - kept.range(axis).end);
        [kept.left, kept.top].into_iter().chain(beyond).max()
    }

    pub fn is_slight(self) -> bool {
        self.margin().is_some_and(|margin| margin <= SLIGHT_MARGIN)
    }

    /// How to select it, without a full stop.
    pub fn selecting(self, lesson: Lesson) -> String {
        let Window { origin: [x, y], size } = self.kept;
        let is_large = self.canvas.width().max(self.canvas.height()) > SCREEN;
        let zoom = if is_large { "Zoom out until all of it shows. " } else { "" };
        let [first, size] = [format!("{x}, {y}"), size.to_string()].map(|what| lesson.about(what));
        format!("{zoom}With the Select tool, drag from {first} until the status bar shows {size}")
    }
}

/// The step that crops. There is none if nothing was skewed, and nothing is to be cut off.
pub(super) fn step(lesson: Lesson) -> Option<Instruction> {
    let frame = lesson.request.frame;
    let trim = Trim::of(lesson, frame);
    let is_needed = trim.is_some_and(|trim| trim.margin() != Some(0));
    if !is_needed && lesson.procedure.recipe().shears() == 0 {
        return None;
    }
    let action = match trim {
        Some(trim) if is_needed && frame == Frame::Tight && trim.is_slight() => {
            format!("This is optional, since it trims only a few pixels. {}", exactly(lesson, trim))
        }
        Some(trim) if is_needed => exactly(lesson, trim),
        None if frame != Frame::Full => by_eye(lesson, frame),
        _ => "There is nothing to crop.".to_owned(),
    };
    let size = trim.map(|trim| lesson.size_is("canvas", trim.kept.size));
    let effect = words::sentences([Some(looks::result(lesson.plan, "picture")), size]);
    Some(lesson.to_finish(action, effect))
}

/// How to crop by `selecting`, if the app can.
fn by_selecting(crop: Crop, selecting: &str) -> Option<String> {
    match crop {
        Crop::ToSelection(command) => Some(format!("{selecting}, then {command}.")),
        Crop::WhileHolding(key) => {
            Some(format!("{selecting}, holding {key} all the while, which crops."))
        }
        Crop::ByHand => None,
    }
}

/// How to crop to `trim`, by its numbers.
fn exactly(lesson: Lesson, trim: Trim) -> String {
    let wording = lesson.wording;
    let can_be_selected = trim.margin().is_some();
    if can_be_selected && let Some(how) = by_selecting(wording.crop, &trim.selecting(lesson)) {
        let safer = if lesson.request.frame.is_within() { "less" } else { "more" };
        return format!("{how} If in doubt, take a little {safer}.");
    }
    let lead = if wording.crop == Crop::ByHand { NO_COMMAND } else { "" };
    format!("{lead}{}", by_moving(wording.more_canvas, trim))
}

/// How to crop a picture whose size is not known.
fn by_eye(Lesson { wording, .. }: Lesson, frame: Frame) -> String {
    let somewhere = match frame {
        Frame::Full | Frame::Tight => "around the picture",
        Frame::Same => "about the middle, as near to the old size as fits",
        Frame::Inner => "within the picture, clear of the new corners",
        Frame::Fit => "of the old shape within the picture, clear of the new corners",
    };
    if let Some(how) =
        by_selecting(wording.crop, &format!("With the Select tool, drag {somewhere}"))
    {
        return how;
    }
    format!(
        "{NO_COMMAND}Think of a rectangle {somewhere}. Press Ctrl+A, and drag the picture until that touches \
         the top and left edges. Then lower Width and Height a little at a time with {}.",
        wording.more_canvas
    )
}

/// How to crop without selecting. A canvas is cut or padded only at its right and bottom, so the picture has to move.
fn by_moving(more_canvas: &str, Trim { canvas, kept }: Trim) -> String {
    let mut sentences = Vec::new();
    let roomy = Size::of([0, 1].map(|axis| canvas.pair()[axis].max(kept.size.pair()[axis])));
    if roomy != canvas {
        sentences.push(format!("Make the canvas {roomy} with {more_canvas}."));
    }

    let [left, up] = kept.origin;
    let mut moves = Vec::new();
    if left != 0 {
        moves.push(format!("{} px {}", left.abs(), if left > 0 { "left" } else { "right" }));
    }
    if up != 0 {
        moves.push(format!("{} px {}", up.abs(), if up > 0 { "up" } else { "down" }));
    }
    if !moves.is_empty() {
        sentences.push(format!("Press Ctrl+A, and drag the picture {}.", moves.join(" and ")));
    }

    if roomy != kept.size {
        sentences.push(format!("Make the canvas {} with {more_canvas}.", kept.size));
    }
    sentences.join(" ")
}
