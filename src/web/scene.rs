//! Names a picture to be shown. The script only hands these from one worker to another.

use serde::{Deserialize, Serialize};

use super::Desk;
use crate::engine::Rendering;
use crate::error::Result;
use crate::geometry::Angle;
use crate::pixels::Rows;
use crate::planner::Plan;
use crate::report;
use crate::simulation::{Framing, Procedure, Simulation};

#[derive(Serialize, Deserialize)]
pub(super) struct Scene {
    /// A saved plan.
    plan: String,
    /// How many of its steps are done.
    steps: usize,
    is_cropped: bool,
}

impl Scene {
    /// The picture after `steps` of the plan. One more than it has stands for the cropped result.
    pub fn after(plan: &Plan, steps: usize) -> Self {
        let is_cropped = steps > plan.procedure.recipe().dialogs();
        Self { plan: report::check(plan).json(), steps, is_cropped }
    }

    pub fn result(plan: &Plan) -> Self {
        Self::after(plan, plan.procedure.recipe().dialogs() + 1)
    }

    pub fn angle(&self) -> Result<Angle> {
        Procedure::read(&self.plan, None).map(|(procedure, _)| procedure.angle())
    }

    pub fn render<'a>(&self, desk: &'a Desk) -> Result<Rendering<'a>> {
        let procedure = Procedure::read(&self.plan, None)?.0.first_steps(self.steps);
        let framing =
            Framing { crop: self.is_cropped, background: Some(desk.background), frame: None };
        Simulation::new(&procedure, desk.picture.size())?.render(&desk.picture, framing)
    }
}
