//! The one rule: the fewest steps that are true and clean, and of those the one that looks best.
//!
//! It chooses within one of two looks: plans that keep every pixel, or smooth ones.

use super::drift::least_drift;
use super::figures::predicted_tearing;
use crate::planner::goal::{ALIKE, Goal};
use crate::planner::plan::Plan;

/// Where no plan is true, one that drifts this many times as far as another is as near.
const AS_NEAR: f64 = 1.1;

/// Whether the rule has nothing against a plan that keeps every pixel.
pub(crate) fn accepts(plan: &Plan) -> bool {
    !plan.is_flawed() && !plan.is_oversized()
}

/// The place of the best of `plans`, which keep every pixel.
///
/// If none is accepted, it is the nearest that is not frayed or oversized. One that is comes only
/// when there is no other.
pub(crate) fn best_keeping(plans: &[Plan]) -> Option<usize> {
    let all = Choice::among(plans);
    let Some(clean) = all.only(|plan| plan.is_clean() && !plan.is_oversized()) else {
        return all
            .preferring(Plan::is_clean)
            .preferring(Plan::is_true)
            .best_looking(visible_tearing);
    };
    match clean.only(Plan::is_true) {
        Some(good) => good.shortest().best_looking(visible_tearing),
        None => clean.near_the_least(|plan| plan.drift, AS_NEAR).shortest().most_accurate(),
    }
}

/// The square of the tearing, but no less than looks like that of the three exact skews.
fn visible_tearing(plan: &Plan) -> f64 {
    // Probes would shuffle near ties by chance, so they count only where they show the formula wrong.
    let tearing = if plan.is_clean() {
        predicted_tearing(&plan.procedure, plan.target)
    } else {
        plan.tearing
    };
    (tearing * tearing).max(ALIKE * plan.ideal_tearing * plan.ideal_tearing)
}

/// The place of the best of `plans`, which are smooth. A step more is taken only for a clearly better picture.
pub(crate) fn best_smooth(goal: &Goal, plans: &[Plan]) -> Option<usize> {
    let Some(true_ones) = Choice::among(plans).only(Plan::is_true) else {
        return least_drift(plans);
    };
    let good = true_ones.only(|plan| goal.is_near_the_least_harm(&plan.procedure));
    good.map_or(true_ones, Choice::shortest).best_looking(|plan| plan.procedure.harm())
}

/// The plans that are still in the running, by their places.
#[derive(Clone)]
struct Choice<'a> {
    plans: &'a [Plan],
    places: Vec<usize>,
}

impl<'a> Choice<'a> {
    fn among(plans: &'a [Plan]) -> Self {
        Self { plans, places: (0..plans.len()).collect() }
    }

    fn left(&self) -> impl Iterator<Item = &'a Plan> + Clone {
        self.places.iter().map(|&place| &self.plans[place])
    }

    /// Those that pass a test, if any do.
    fn only(&self, passes: impl Fn(&Plan) -> bool) -> Option<Self> {
        let places = self.places.iter().copied().filter(|&place| passes(&self.plans[place]));
        Some(Self { places: places.collect(), ..*self }).filter(|left| !left.places.is_empty())
    }

    fn preferring(self, passes: impl Fn(&Plan) -> bool) -> Self {
        self.only(passes).unwrap_or(self)
    }

    fn shortest(self) -> Self {
        let least = self.left().map(Plan::length).min();
        self.preferring(|plan| Some(plan.length()) == least)
    }

    fn near_the_least(self, figure: impl Fn(&Plan) -> f64, factor: f64) -> Self {
        let least = self.left().map(&figure).fold(f64::INFINITY, f64::min);
        self.preferring(|plan| figure(plan) <= factor * least)
    }

    /// Of those that look alike by a `variance`, the most accurate. Skews that undo each other lose such a tie.
    fn best_looking(self, variance: impl Fn(&Plan) -> f64) -> Option<usize> {
        self.near_the_least(variance, ALIKE)
            .preferring(|plan| !plan.undoes_itself())
            .most_accurate()
    }

    fn most_accurate(self) -> Option<usize> {
        least_drift(self.left()).map(|closest| self.places[closest])
    }
}
