//! Plans side by side, and which of them is recommended.

use super::choose::rule;
use super::ground::{Ground, Reason};
use super::plan::Plan;
use super::request::Request;
use crate::pixels::Picture;
use crate::simulation::Framing;

/// Plans for one rotation, of which there is at least one, and a recommendation.
#[derive(Debug, Clone, PartialEq)]
pub struct Plans {
    pub(crate) request: Request,
    pub(crate) plans: Vec<Plan>,
    pub(crate) recommended: usize,
    pub(crate) alternative: Option<usize>,
    pub(crate) reason: Reason,
    /// A better plan than any that were given to be compared.
    pub(crate) unlisted: Option<Plan>,
    /// The places of the plans that stand for a number of skews in a comparison.
    pub(super) counted: Vec<usize>,
}

impl Plans {
    pub(super) fn new(
        request: &Request,
        plans: Vec<Plan>,
        recommended: usize,
        reason: Reason,
    ) -> Self {
        Self {
            request: request.clone(),
            plans,
            recommended,
            alternative: None,
            reason,
            unlisted: None,
            counted: Vec::new(),
        }
    }

    /// Recommends one of the best plans of the two looks, which are given by their places.
    pub(super) fn by_the_rule(
        request: &Request,
        plans: Vec<Plan>,
        keeping: usize,
        smooth: Option<usize>,
    ) -> Self {
        let ground = rule::ground(request, &plans[keeping], smooth.map(|place| &plans[place]));
        let (recommended, alternative) = match smooth {
            Some(smooth) if ground.is_for_smooth() => (smooth, Some(keeping)),
            _ => (keeping, smooth),
        };
        Self { alternative, ..Self::new(request, plans, recommended, Reason::Rule(ground)) }
    }

    /// The best plan of the other look: smooth if the recommendation is skews alone, and the reverse.
    pub fn alternative(&self) -> Option<&Plan> {
        self.alternative.map(|place| &self.plans[place])
    }

    /// The same, if asking for that look would give it, and it would then have that look.
    pub(crate) fn alternative_on_request(&self) -> Option<&Plan> {
        let other = self.alternative()?;
        if !other.procedure.is_smooth() {
            // A gear is not what skews alone give.
            return Some(other).filter(|other| !other.is_idle() && !other.procedure.resizes());
        }
        let asking = Request { smooth: true, skews_only: false, ..self.request.clone() };
        let ground = rule::ground(&asking, self.recommended(), Some(other));
        Some(other).filter(|other| other.procedure.blends() && ground == Ground::SmoothAsked)
    }

    /// Of the numbers of skews that are compared, the plans of the least and of the greatest, if they differ.
    pub(crate) fn fewest_and_most_skews(&self) -> Option<[&Plan; 2]> {
        let counted = self.counted.iter().map(|&place| &self.plans[place]);
        let skews = |plan: &&Plan| plan.length().skews;
        let [few, many] = [counted.clone().min_by_key(skews)?, counted.max_by_key(skews)?];
        (skews(&few) < skews(&many)).then_some([few, many])
    }

    /// Every plan.
    pub fn all(&self) -> &[Plan] {
        &self.plans
    }

    /// The plan to use.
    pub fn recommended(&self) -> &Plan {
        &self.plans[self.recommended]
    }

    /// Runs each plan on `picture`, and notes its [`likeness`](Plan::likeness). One whose canvas is over
    /// the limits gets none.
    pub fn measure_likeness(&mut self, picture: &Picture) {
        for plan in &mut self.plans {
            let preview = plan.preview(picture, Framing::default());
            plan.likeness = preview.ok().and_then(|preview| preview.likeness());
        }
    }
}
