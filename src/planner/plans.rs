//! Plans side by side, which of them is recommended, and all that is known of that choice.

use super::choose::{Choice, Reason};
use super::findings::Finding;
use super::plan::Plan;
use super::request::Request;
use crate::pixels::Picture;
use crate::simulation::{Framing, Shapes, Simulation};

/// Plans for one rotation, of which there is at least one, and a recommendation.
#[derive(Debug, Clone, PartialEq)]
pub struct Plans {
    request: Request,
    choice: Choice,
    /// What the recommendation does to the shapes of a drawing, once they are counted.
    shapes: Option<Shapes>,
}

impl Plans {
    pub(super) fn new(request: &Request, choice: Choice) -> Self {
        Self { request: request.clone(), choice, shapes: None }
    }

    pub(crate) fn is_given(&self, plan: &Plan) -> bool {
        self.choice.ranking.given.iter().any(|&index| self.all()[index] == *plan)
    }

    /// Whether it is recommended on its merits.
    pub(crate) fn is_starred(&self, plan: &Plan) -> bool {
        plan == self.recommended() && self.reason() != Reason::Given
    }

    /// Whether there is a turn to speak of. A given recipe may make none.
    pub(crate) fn has_a_target(&self) -> bool {
        self.reason() != Reason::Given || self.recommended().has_a_target()
    }

    pub(crate) fn reason(&self) -> Reason {
        self.choice.reason
    }

    /// The numbers of skews that gain nothing over a shorter plan.
    pub(crate) fn gaps(&self) -> &[usize] {
        &self.choice.ranking.gaps
    }

    pub(crate) fn request(&self) -> &Request {
        &self.request
    }

    pub(crate) fn findings(&self) -> &[Finding] {
        &self.choice.findings
    }

    pub(crate) fn shapes(&self) -> Option<Shapes> {
        self.shapes
    }

    /// Runs the recommendation on `picture`, so that the steps can warn of shapes that it opens.
    pub(crate) fn count_shapes(&mut self, picture: &Picture) {
        let plan = self.recommended();
        let simulation = Simulation::new(&plan.procedure, plan.size);
        self.shapes = simulation.ok().and_then(|simulation| simulation.shapes(picture));
    }

    /// The indices of the recommendation and of the alternative.
    pub(crate) fn indices(&self) -> (usize, Option<usize>) {
        (self.choice.recommended, self.choice.alternative)
    }

    /// Every plan.
    pub fn all(&self) -> &[Plan] {
        &self.choice.ranking.rows
    }

    /// The plan to use.
    pub fn recommended(&self) -> &Plan {
        self.choice.plan()
    }

    /// The best plan of the other look: smooth if the recommendation is skews alone, and the reverse.
    /// After [`follow`](crate::follow), it is a better plan than the given one, if there is one.
    pub fn alternative(&self) -> Option<&Plan> {
        self.choice.alternative.map(|index| &self.all()[index])
    }

    /// Runs each plan on `picture`, and notes its [`likeness`](Plan::likeness). One whose canvas is over
    /// the limits gets none.
    pub fn measure_likeness(&mut self, picture: &Picture) {
        for plan in &mut self.choice.ranking.rows {
            let preview = plan.preview(picture, Framing::default());
            plan.likeness = preview.ok().and_then(|preview| preview.likeness());
        }
    }
}
