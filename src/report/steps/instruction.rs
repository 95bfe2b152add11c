//! One numbered step, and what all the steps of a plan are worded from.

use serde::Serialize;

use crate::apps::Wording;
use crate::geometry::Size;
use crate::planner::{Plan, Plans, Request};
use crate::report::audience::Audience;
use crate::report::words;
use crate::simulation::Procedure;

#[derive(Default, Serialize)]
pub(in crate::report) struct Instruction {
    /// What to press or choose.
    pub action: String,
    /// What to type, before pressing OK.
    pub entries: Vec<FieldValue>,
    /// What may get in the way of typing the entries.
    pub caveat: Option<&'static str>,
    /// What should be seen afterwards.
    pub effect: String,
    /// How many steps of the recipe are done by then. One more than it has stands for the cropped result.
    pub stage: usize,
}

/// A value, and the field that it goes in.
#[derive(Serialize)]
pub(in crate::report) struct FieldValue {
    pub heading: &'static str,
    pub field: &'static str,
    pub value: i64,
}

impl Instruction {
    /// A step that comes before those of the recipe.
    pub(super) fn to_get_ready(action: String) -> Self {
        Self { action, ..Self::default() }
    }
}

/// A plan, and whom it is explained to.
#[derive(Clone, Copy)]
pub(super) struct Lesson<'a> {
    pub request: &'a Request,
    pub plan: &'a Plan,
    pub procedure: &'a Procedure,
    pub wording: &'static Wording,
    pub audience: Audience,
}

impl<'a> Lesson<'a> {
    pub fn new(plans: &'a Plans, audience: Audience) -> Self {
        let request = plans.request();
        let plan = plans.recommended();
        let wording = (request.app.definition().wording)(request.windows);
        Self { request, plan, procedure: &plan.procedure, wording, audience }
    }

    /// A step that comes after those of the recipe.
    pub fn to_finish(self, action: String, effect: String) -> Instruction {
        let stage = self.procedure.recipe().dialogs() + 1;
        Instruction { action, effect, stage, ..Instruction::default() }
    }

    /// `The canvas should be about 100x88.`
    pub fn size_is(self, subject: &str, size: Size) -> String {
        format!("The {subject} should be {}.", self.about(size))
    }

    /// A size or a position that the app will show, or nearly.
    pub fn about(self, size: impl std::fmt::Display) -> String {
        words::size_in(self.request.app, size)
    }
}
