//! The jobs that need no pixels: `plan`, `check` and `compare`.

use super::Outcome;
use super::choices::Choices;
use super::subject::Known;
use super::task::{Task, prints_askew, read_as};
use super::turn::{Aim, Turn};
use crate::apps::App;
use crate::error::{Error, Result};
use crate::geometry::Frame;
use crate::planner::{self, Plan, Plans};
use crate::report::{self, IdleBackground, Note, Report};
use crate::simulation::{Procedure, Reading};

/// Plans side by side, of which one is to be followed.
pub(crate) struct Planned {
    pub plans: Plans,
    frame: Option<Frame>,
}

impl Planned {
    pub fn steps(&self) -> Report {
        report::plan(&self.plans).with_frame(self.frame)
    }

    pub fn comparison(&self) -> Report {
        report::comparison(&self.plans).with_frame(self.frame)
    }
}

/// The figures of one recipe.
pub(crate) struct Checked {
    pub plan: Plan,
    pub frame: Option<Frame>,
}

impl Checked {
    pub fn report(&self) -> Report {
        report::check(&self.plan).with_frame(self.frame)
    }
}

/// Finds the steps for a turn, or gives those of its recipe.
pub(crate) fn plan(turn: &Turn, choices: &Choices, known: Known) -> Result<Outcome<Planned>> {
    let Task { request, given, frame, mut notes } = Task::new(turn, choices, known)?;
    let app = given.as_ref().map_or(request.app, Procedure::app);
    if let Some(colour) = choices.background {
        app.check_background(colour)?;
    }
    let mut plans = match given {
        Some(given) => planner::follow(&request, given)?,
        None => planner::plan(&request)?,
    };

    if let Some(picture) = known.picture() {
        plans.count_shapes(picture);
    }

    let procedure = &plans.recommended().procedure;
    notes.extend(prints_askew(procedure, known));
    if choices.background.is_some() && procedure.recipe().shears() == 0 {
        notes.push(Note::IdleBackground(IdleBackground::WithoutSkew));
    }
    Ok(Outcome { made: Planned { plans, frame }, notes })
}

/// Says what a recipe really does.
pub(crate) fn check(
    reading: Reading,
    aim: Option<Aim>,
    choices: &Choices,
    known: Known,
) -> Result<Outcome<Checked>> {
    let procedure = reading.procedure.clone();
    let choices = Choices { smooth: false, ..*choices };
    let Task { request, frame, notes, .. } =
        Task::new(&Turn::Given(reading, aim), &choices, known)?;
    let procedure = planner::as_given(&request, procedure)?;
    let plan = planner::check(procedure, request.angle, request.size)?;
    Ok(Outcome { made: Checked { plan, frame }, notes })
}

/// Sets `recipes` beside the rows of these numbers of `skews`, or else beside all that [`plan`] lists.
pub(crate) fn compare(
    aim: Aim,
    skews: Option<&[usize]>,
    recipes: &[Reading],
    choices: &Choices,
    known: Known,
) -> Result<Outcome<Planned>> {
    let saved = recipes.iter().find(|reading| reading.is_saved);
    let Task { mut request, frame, mut notes, .. } = Task::beside(saved, aim, choices, known)?;
    notes.extend(recipes.iter().filter_map(read_as));
    let procedures: Vec<Procedure> =
        recipes.iter().map(|reading| reading.procedure.clone()).collect();
    if let Some(app) = common_app(&procedures)? {
        request.app = app;
    }
    if let Some(saved) = saved {
        request.windows = request.windows.or(saved.procedure.windows());
        request.selection |= saved.procedure.turns_a_part();
    }
    let plans = match skews {
        Some(skews) => planner::compare(&request, skews, &procedures)?,
        None => planner::compare_looks(&request, &procedures)?,
    };
    Ok(Outcome { made: Planned { plans, frame }, notes })
}

/// A saved plan brings its program along, and all in one table must be for the same one.
fn common_app(procedures: &[Procedure]) -> Result<Option<App>> {
    let app = procedures.first().map(Procedure::app);
    if procedures.iter().any(|procedure| Some(procedure.app()) != app) {
        return Err(Error::SeveralApps);
    }
    Ok(app)
}
