//! Names a picture to be shown or saved.

use serde::{Deserialize, Serialize};

use super::choices::Parsed;
use super::opened::Opened;
use crate::engine::Rendering;
use crate::error::Result;
use crate::files::Format;
use crate::geometry::{Angle, Frame};
use crate::lattice::{Record, Rotation};
use crate::pixels::{Album, Colour};
use crate::planner::Plan;
use crate::report::{self, page};
use crate::simulation::{Framing, Procedure};

/// The script only hands these from one worker to another.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(super) enum Turn {
    InPaint {
        /// A saved plan.
        plan: String,
        /// How many of its steps are done; `None` for the cropped result.
        steps: Option<usize>,
    },
    Direct {
        degrees: f64,
        smooth: bool,
    },
}

impl Turn {
    /// The picture after `steps` of the plan. One more than it has stands for the result.
    pub fn after(plan: &Plan, steps: usize) -> Self {
        let steps = Some(steps).filter(|&steps| steps <= plan.procedure.recipe().dialogs());
        Self::InPaint { plan: report::check(plan).json(), steps }
    }

    pub fn result(plan: &Plan) -> Self {
        Self::after(plan, usize::MAX)
    }
}

/// A turn, and how its result is finished. What is `None` is left to the picture.
#[derive(Clone, PartialEq, Deserialize)]
pub(super) struct Scene {
    turn: Turn,
    frame: Parsed<Frame>,
    corners: Option<Parsed<Colour>>,
    format: Option<Format>,
}

impl Scene {
    pub fn angle(&self) -> Result<Angle> {
        match &self.turn {
            Turn::InPaint { plan, .. } => Procedure::read(plan, None)
                .map(|(procedure, target)| target.unwrap_or(procedure.angle())),
            Turn::Direct { degrees, .. } => Angle::from_degrees(*degrees),
        }
    }

    pub fn is_direct(&self) -> bool {
        matches!(self.turn, Turn::Direct { .. })
    }

    pub fn format(&self, opened: &Opened) -> Format {
        self.format.unwrap_or(opened.format)
    }

    /// This scene as a PNG to be pasted. Paint shows transparent corners as black.
    pub fn for_pasting(self, opened: &Opened) -> Self {
        let is_white = self.is_direct() && !opened.picture().has_transparency();
        let corners = self.corners.or(is_white.then_some(Parsed(Colour::WHITE)));
        Self { corners, format: Some(Format::Png), ..self }
    }

    /// Such as `cat-turned-30.jpg`.
    pub fn name(&self, opened: &Opened) -> Result<String> {
        let stem = &opened.stem;
        let angle = page::in_a_name(self.angle()?);
        let extension = self.format(opened).extension();
        Ok(match self.turn {
            Turn::InPaint { steps: Some(step), .. } => {
                format!("{stem}-paint-{angle}-step{step}.{extension}")
            }
            Turn::InPaint { .. } => format!("{stem}-paint-{angle}.{extension}"),
            Turn::Direct { .. } => format!("{stem}-turned-{angle}.{extension}"),
        })
    }

    /// A small picture from before a recipe, after each of its steps, and of the result.
    pub fn thumbnails(&self, opened: &Opened) -> Result<Vec<Option<String>>> {
        let Turn::InPaint { plan, .. } = &self.turn else { return Ok(Vec::new()) };
        let procedure = Procedure::read(plan, None)?.0;
        page::thumbnails(&procedure, opened.as_opened(&procedure), self.frame.0)
    }

    /// What `simulate` makes of the picture, or `rotate` of `album`, whose first pages may have `angles`.
    pub fn render<'a>(
        &self,
        opened: &'a Opened,
        album: &'a Album,
        angles: &[Angle],
    ) -> Result<(Album<Rendering<'a>>, Option<Record>)> {
        let (frame, corners) = (self.frame.0, self.corners.map(|colour| colour.0));
        match self.turn {
            Turn::InPaint { ref plan, steps } => {
                let procedure =
                    Procedure::read(plan, None)?.0.first_steps(steps.unwrap_or(usize::MAX));
                let picture = opened.as_opened(&procedure);
                let frame =
                    Some(if steps.is_some() { Frame::Full } else { procedure.last_frame(frame) });
                let background = corners.filter(|colour| colour.is_opaque());
                let framing = Framing { crop: false, background, frame };
                Ok((procedure.preview(picture, framing)?.into(), None))
            }
            Turn::Direct { smooth, .. } => {
                let background =
                    corners.or(self.format(opened).corners_for(album.pictures(), smooth));
                let rotation =
                    Rotation { frame, background, smooth, ..Rotation::new(self.angle()?) };
                rotation.apply_each(album, angles).map(|turned| (turned.album, turned.record))
            }
        }
    }
}
