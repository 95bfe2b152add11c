//! Settles what the person, a saved plan and the picture each have to say. They count in that order.

use super::choices::Choices;
use super::subject::Known;
use super::turn::{Aim, Turn};
use crate::error::Result;
use crate::geometry::Frame;
use crate::planner::{Request, own_angle};
use crate::report::Note;
use crate::simulation::{Procedure, Reading};

/// A turn in a paint program, with nothing left open.
pub(super) struct Task {
    pub request: Request,
    /// The recipe to follow, if one was given.
    pub given: Option<Procedure>,
    /// The frame that was chosen, now or when a plan was saved.
    pub frame: Option<Frame>,
    pub notes: Vec<Note>,
}

impl Task {
    pub fn new(turn: &Turn, choices: &Choices, known: Known) -> Result<Self> {
        let (reading, aim) = match turn {
            Turn::Planned(aim) => return Self::beside(None, *aim, choices, known),
            Turn::Given(reading, aim) => (reading, *aim),
        };
        let mut given = reading.procedure.clone();
        if choices.smooth {
            given = given.cut_out().smoothed();
        }
        let own = || own_angle(&given, known.size().or(reading.size));
        let aim = aim.unwrap_or_else(|| Aim::By(reading.target.unwrap_or_else(own)));
        let mut task = Self::beside(Some(reading), aim, choices, known)?;
        task.notes.extend(read_as(reading));
        Ok(Self { given: Some(given), ..task })
    }

    /// The task of planning for `aim`, with whatever was `saved` beside a recipe.
    pub fn beside(
        saved: Option<&Reading>,
        aim: Aim,
        choices: &Choices,
        known: Known,
    ) -> Result<Self> {
        let mut notes = Vec::new();
        let mut request = choices.request(aim.in_paint(known.picture(), &mut notes)?);
        request.size = known.size();
        if let Some(facts) = known.facts() {
            request.take_in(&facts);
        }

        let mut frame = choices.frame;
        if let Some(saved) = saved.filter(|reading| reading.is_saved) {
            request.size = request.size.or(saved.size);
            request.backdrop = saved.procedure.background();
            frame = frame.or(saved.frame);
        }
        request.backdrop = choices.background.or(request.backdrop);
        request.frame = frame.unwrap_or(request.frame);
        Ok(Self { request, given: None, frame, notes })
    }
}

/// The remark that shows how `reading` was read, unless it was written just so.
pub(super) fn read_as(reading: &Reading) -> Option<Note> {
    reading.is_worded.then(|| Note::ReadAs(reading.procedure.recipe().clone()))
}

/// The warning for following `procedure` on a picture whose pixels are not square.
pub(super) fn prints_askew(procedure: &Procedure, known: Known) -> Option<Note> {
    let is_askew = !known.facts()?.has_square_pixels && procedure.recipe().shears() > 0;
    is_askew.then_some(Note::PrintsAskew { app: procedure.app() })
}
