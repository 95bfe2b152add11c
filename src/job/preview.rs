//! What a paint program will make of a picture.

use super::Outcome;
use super::choices::Choices;
use super::subject::{Known, Subject};
use super::task::{Task, prints_askew};
use super::turn::Turn;
use crate::engine::Rendering;
use crate::error::Result;
use crate::geometry::Angle;
use crate::pixels::{Picture, Rows};
use crate::planner::{self, Plans};
use crate::report::{self, HeatMap, IdleBackground, Note, Report};
use crate::simulation::{Framing, Measurement, Simulation};

/// The pixels of a turn in a paint program. Its figures take a while, so they are found only if asked for.
pub(crate) struct Preview<'a> {
    pub rendering: Rendering<'a>,
    pub simulation: Simulation,
    picture: &'a Picture,
    framing: Framing,
    target: Angle,
    /// What chose the recipe, unless it was given.
    plans: Option<Plans>,
}

impl Preview<'_> {
    pub fn measure(&self) -> Measurement {
        let mut measurement = self.simulation.measure(self.target);
        measurement.shapes = self.simulation.shapes(self.picture);
        measurement
    }

    pub fn heat_map(&self, measurement: &Measurement) -> HeatMap {
        HeatMap::framed(&self.simulation, measurement, self.framing)
    }

    pub fn report(&self, measurement: &Measurement) -> Report {
        let size = self.rendering.size();
        let report = report::simulation(&self.simulation, measurement, size);
        let report = report.with_frame(self.framing.frame);
        match &self.plans {
            Some(plans) => report::with_planning(report, plans),
            None => report,
        }
    }
}

/// Runs the recipe of `turn` on `subject`. Where no frame was chosen, it shows the whole canvas.
pub(crate) fn preview<'a>(
    turn: &Turn,
    choices: &Choices,
    subject: &'a Subject,
) -> Result<Outcome<Preview<'a>>> {
    let known = Known::Pixels(subject);
    let choices = Choices { skips_the_table: true, ..*choices };
    let Task { request, given, frame, mut notes } = Task::new(turn, &choices, known)?;
    let (procedure, plans) = match given {
        Some(given) => (planner::as_given(&request, given)?, None),
        None => {
            let plans = planner::plan(&request)?;
            (plans.recommended().procedure.clone(), Some(plans))
        }
    };

    let simulation = Simulation::new(&procedure, subject.picture().size())?;
    let framing = Framing { frame, background: choices.background, crop: false };
    let picture = subject.as_opened(&procedure);
    let rendering = simulation.render(picture, framing)?;

    if request.has_opacity {
        notes.push(Note::HasOpacity { app: procedure.app(), windows: procedure.windows() });
    }
    notes.extend(prints_askew(&procedure, known));
    if choices.background.is_some() && choices.background != rendering.background() {
        notes.push(Note::IdleBackground(IdleBackground::NoCornerOrOverruled));
    }
    let made = Preview { rendering, simulation, picture, framing, target: request.angle, plans };
    Ok(Outcome { made, notes })
}
