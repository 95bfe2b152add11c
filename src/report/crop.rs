//! The last step for a whole picture. White on white shows no edge, so it gives both corners.

use super::words;
use crate::apps::{Crop, Wording};
use crate::geometry::{Size, Window};
use crate::planner::Request;

/// A part of the last canvas that is to be kept. It may reach past the edges.
#[derive(Clone, Copy)]
pub(super) struct Trim {
    pub canvas: Size,
    pub kept: Window,
}

impl Trim {
    pub fn is_needed(self) -> bool {
        self.kept != Window { origin: [0; 2], size: self.canvas }
    }
}

/// What to do. There is no `trim` if the picture's size is not known.
pub(super) fn action(request: &Request, wording: &Wording, trim: Option<Trim>) -> String {
    let Some(trim) = trim else { return by_eye(request, wording.crop) };
    if !trim.is_needed() {
        return "There is nothing to crop.".to_owned();
    }
    let Trim { canvas, kept } = trim;
    let place = |[x, y]: [i32; 2]| words::size_in(request.app, format!("{x}, {y}"));
    match (wording.crop, kept.on(canvas).map(Window::from) == Some(kept)) {
        (Crop::ToSelection(command), true) => {
            let last = [0, 1].map(|axis| kept.origin[axis] + kept.size.pair()[axis] as i32 - 1);
            format!(
                "To crop, drag a rectangular selection from {} to {}, as the status bar counts, then {command}.",
                place(kept.origin),
                place(last)
            )
        }
        (crop, _) => {
            let lead = if crop == Crop::ByHand { NO_COMMAND } else { "" };
            format!("{lead}{}", by_moving(wording.selection.more_canvas, trim))
        }
    }
}

const NO_COMMAND: &str = "This Paint has no crop command. ";

fn by_eye(request: &Request, crop: Crop) -> String {
    let steps = match crop {
        Crop::ToSelection(command) => {
            format!("To crop, drag a rectangular selection around the picture, then {command}.")
        }
        Crop::ByHand => format!(
            "{NO_COMMAND}To trim the canvas, press Ctrl+A (Edit > Select All) and drag the picture until it touches \
             the top and left edges. Then press Ctrl+E (Image > Attributes) and lower Width and Height a little at a time."
        ),
    };
    let way = request.words("Give --size or --image", "Open your picture");
    words::sentences([Some(steps), way.map(|way| format!("{way} to be told its corners."))])
}

/// A canvas is cut or padded only at its right and bottom, so the picture has to move.
fn by_moving(more_canvas: &str, Trim { canvas, kept }: Trim) -> String {
    let roomy = Size::of([0, 1].map(|axis| canvas.pair()[axis].max(kept.size.pair()[axis])));
    let make_room =
        (roomy != canvas).then(|| format!("Make the canvas {roomy} with {more_canvas}."));
    let ways = kept.origin.into_iter().zip([["left", "right"], ["up", "down"]]);
    let moves = ways
        .filter(|&(by, _)| by != 0)
        .map(|(by, way)| format!("{} px {}", by.abs(), way[usize::from(by < 0)]));
    let moves = Vec::from_iter(moves);
    let slide = (!moves.is_empty())
        .then(|| format!("Press Ctrl+A, and drag the picture {}.", words::list(&moves)));
    let cut =
        (roomy != kept.size).then(|| format!("Make the canvas {} with {more_canvas}.", kept.size));
    words::sentences([make_room, slide, cut])
}
