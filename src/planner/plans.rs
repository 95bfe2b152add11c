//! Plans side by side, which of them is recommended, and all that is known of that choice.

use super::decision::Decision;
use super::findings::Finding;
use super::plan::Plan;
use super::remedy;
use super::request::Request;
use crate::pixels::Picture;
use crate::simulation::Framing;

/// Plans for one rotation, of which there is at least one, and a recommendation.
#[derive(Debug, Clone, PartialEq)]
pub struct Plans {
    request: Request,
    decision: Decision,
}

impl Plans {
    /// Completes a decision with what is wrong with its plan, and with what would mend that.
    pub(super) fn new(request: &Request, mut decision: Decision) -> Self {
        let plan = &decision.plan().clone();
        let turns = decision.turns(request);
        let mut findings = Vec::new();

        let most = request.method.most_shears();
        if request.shears.is_some_and(|shears| shears > most) {
            findings.push(Finding::MethodStops { shears: most });
        }
        let has_other_look = decision.findings.contains(&Finding::OtherLook);
        if plan.is_idle() && plan.drift == 0.0 {
            findings.push(Finding::Exact);
        } else if !turns {
            let changes = remedy::loosening(request, |freer, found| found.turns(freer));
            // What is no turn has no merit to speak of.
            decision.findings.retain(|finding| {
                matches!(
                    finding,
                    Finding::OtherLook | Finding::Better(..) | Finding::MoreSkewsGain(_)
                )
            });
            findings.push(Finding::NoTurn(changes));
        } else if plan.is_idle() && plan.is_true() && !request.is_by_the_numbers() {
            findings.push(Finding::TooSlight);
        } else if plan.is_flawed() && !has_other_look {
            let changes = remedy::loosening(request, |_, found| !found.plan().is_flawed());
            findings.extend((!changes.is_empty()).then_some(Finding::Flawed(changes)));
        }
        if plan.is_idle() && plan.drift > 0.0 && !has_other_look && !request.is_by_the_numbers() {
            findings.extend(remedy::with_gears(request).map(Finding::Geared));
        }
        findings.extend(decision.large_canvas().map(|size| Finding::LargeCanvas {
            size,
            change: remedy::for_large_canvas(request, plan),
        }));

        decision.findings.append(&mut findings);
        Self { request: request.clone(), decision }
    }

    /// The same rows, with `plan` in place of the recommendation. It joins them unless it is among them.
    #[cfg(any(test, feature = "web"))]
    pub(super) fn with_given(self, plan: Plan) -> Self {
        let mut rows = self.decision.rows;
        let listed = rows.iter().position(|row| row.procedure == plan.procedure);
        let place = listed.unwrap_or(rows.len());
        rows.extend(listed.is_none().then_some(plan));
        Self { decision: Decision::of_one_look(rows, place, Some(Finding::Given)), ..self }
    }

    pub(crate) fn request(&self) -> &Request {
        &self.request
    }

    pub(crate) fn findings(&self) -> &[Finding] {
        &self.decision.findings
    }

    /// The places of the recommendation and of the alternative.
    pub(crate) fn places(&self) -> (usize, Option<usize>) {
        (self.decision.recommended, self.decision.alternative)
    }

    /// Every plan.
    pub fn all(&self) -> &[Plan] {
        &self.decision.rows
    }

    /// The plan to use.
    pub fn recommended(&self) -> &Plan {
        self.decision.plan()
    }

    /// The best plan of the other look: smooth if the recommendation is skews alone, and the reverse.
    pub fn alternative(&self) -> Option<&Plan> {
        self.decision.alternative.map(|place| &self.all()[place])
    }

    /// Runs each plan on `picture`, and notes its [`likeness`](Plan::likeness). One whose canvas is over
    /// the limits gets none.
    pub fn measure_likeness(&mut self, picture: &Picture) {
        for plan in &mut self.decision.rows {
            let preview = plan.preview(picture, Framing::default());
            plan.likeness = preview.ok().and_then(|preview| preview.likeness());
        }
    }
}
