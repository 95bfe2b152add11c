//! Names a picture to be shown or saved.

use serde::{Deserialize, Serialize};

use super::choices::Parsed;
use super::opened::Opened;
use crate::apps::App;
use crate::engine::Rendering;
use crate::error::Result;
use crate::files::{Format, Saving};
use crate::geometry::{Angle, Frame};
use crate::job::{self, Aim, Choices, Destination, Outcome, Subject, Turn, Turning};
use crate::lattice::Record;
use crate::pixels::{Album, Colour, Rows};
use crate::planner::Plan;
use crate::report::page;
use crate::simulation::{Reading, SavedPlan, Simulation};

/// Which turn is shown, and how far along. The script only hands these from one worker to another.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(super) enum Shot {
    InPaint {
        plan: Box<SavedPlan>,
        /// How many of its steps are done; `None` for the cropped result.
        steps: Option<usize>,
    },
    Direct {
        degrees: f64,
        smooth: bool,
    },
}

impl Shot {
    /// The picture after `steps` of the plan. One more than it has stands for the result.
    pub fn after(plan: &Plan, steps: usize) -> Self {
        let steps = Some(steps).filter(|&steps| steps <= plan.procedure.recipe().dialogs());
        Self::InPaint { plan: Box::new(plan.saved()), steps }
    }

    pub fn result(plan: &Plan) -> Self {
        Self::after(plan, usize::MAX)
    }
}

/// A turn, and how its result is finished. What is `None` is left to the picture.
#[derive(Clone, PartialEq, Deserialize)]
pub(super) struct Scene {
    turn: Shot,
    frame: Parsed<Frame>,
    corners: Option<Parsed<Colour>>,
    format: Option<Format>,
}

impl Scene {
    pub fn angle(&self) -> Result<Angle> {
        match &self.turn {
            Shot::InPaint { plan, .. } => Ok(plan.target()?.unwrap_or(Angle::wrapping(0.0))),
            Shot::Direct { degrees, .. } => Angle::from_degrees(*degrees),
        }
    }

    pub fn is_direct(&self) -> bool {
        matches!(self.turn, Shot::Direct { .. })
    }

    pub fn format(&self, opened: &Opened) -> Format {
        self.format.unwrap_or(opened.format)
    }

    /// This scene as a PNG to be pasted. Paint shows transparent corners as black.
    pub fn for_pasting(self, opened: &Opened) -> Self {
        let is_white = self.is_direct() && !opened.first.picture().has_transparency();
        let corners = self.corners.or(is_white.then_some(Parsed(Colour::WHITE)));
        Self { corners, format: Some(Format::Png), ..self }
    }

    /// The name of the download, such as `cat-turned-30.jpg`.
    fn name(&self, opened: &Opened) -> Result<String> {
        let stem = &opened.stem;
        let angle = page::in_a_name(self.angle()?);
        let extension = self.format(opened).extension();
        Ok(match self.turn {
            Shot::InPaint { steps: Some(step), .. } => {
                format!("{stem}-paint-{angle}-step{step}.{extension}")
            }
            Shot::InPaint { .. } => format!("{stem}-paint-{angle}.{extension}"),
            Shot::Direct { .. } => format!("{stem}-turned-{angle}.{extension}"),
        })
    }

    /// A small picture from before a recipe, after each of its steps, and of the result.
    pub fn thumbnails(&self, opened: &Opened) -> Result<Vec<Option<String>>> {
        let Shot::InPaint { plan, .. } = &self.turn else { return Ok(Vec::new()) };
        let procedure = plan.procedure(App::default())?;
        page::thumbnails(&procedure, opened.first.as_opened(&procedure), self.frame.0)
    }

    /// What to do before a recipe that opens shapes of the picture, if this is one.
    pub fn advice_on_shapes(&self, opened: &Opened) -> Result<Option<String>> {
        let Shot::InPaint { plan, .. } = &self.turn else { return Ok(None) };
        let procedure = plan.procedure(App::default())?;
        let picture = opened.first.as_opened(&procedure);
        Ok(Simulation::new(&procedure, picture.size())?.shapes(picture).and_then(page::fill_first))
    }

    /// What `simulate` or `rotate` makes of `subject`. With `each_page`, every further page is straightened.
    pub fn render<'a>(
        &self,
        subject: &'a Subject,
        destination: &Destination,
        each_page: bool,
    ) -> Result<Outcome<Drawn<'a>>> {
        let background = self.corners.map(|colour| colour.0);
        match self.turn {
            Shot::InPaint { ref plan, steps } => {
                let mut reading = Reading::of_saved(plan, App::default())?;
                let mut frame = reading.procedure.last_frame(self.frame.0);
                if let Some(steps) = steps {
                    reading.procedure = reading.procedure.first_steps(steps);
                    frame = Frame::Full;
                }
                let background = background.filter(|colour| colour.is_opaque());
                let choices = Choices { background, frame: Some(frame), ..Choices::default() };
                let Outcome { made, notes } =
                    job::preview(&Turn::Given(reading, None), &choices, subject)?;
                Ok(Outcome { made: Drawn { album: made.rendering.into(), record: None }, notes })
            }
            Shot::Direct { smooth, .. } => {
                let angle = self.angle()?;
                let aim = if each_page { Aim::AutoAfter(angle) } else { Aim::By(angle) };
                let turning =
                    Turning { smooth, background, frame: Some(self.frame.0), pivot: None };
                let Outcome { made, notes } = job::rotate(aim, &turning, subject, destination)?;
                Ok(Outcome { made: Drawn { album: made.album, record: made.record }, notes })
            }
        }
    }

    /// The file that it would be downloaded as.
    pub fn destination(&self, opened: &Opened, saving: Saving) -> Result<Destination> {
        Ok(Destination { name: self.name(opened)?, format: self.format(opened), saving })
    }
}

/// The pixels of a scene, and what would undo its turn.
pub(super) struct Drawn<'a> {
    pub album: Album<Rendering<'a>>,
    pub record: Option<Record>,
}
