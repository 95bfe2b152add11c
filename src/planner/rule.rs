//! What "best" means among some plans. Each rule narrows the contest until one is left, and gives its index.

use super::assess::{Yardstick, predicted_tearing};
use super::plan::Plan;
use super::search::shortlist::SAME_DRIFT;
use super::standards::{ALIKE, VISIBLE};

/// Where no plan is true, one that misses by this many times as much as another is as near.
const AS_NEAR: f64 = 1.1;
/// A difference in total error that is not worth another dialog.
const DIALOG_PX: f64 = 0.05;

/// The plans that are still in the running.
#[derive(Clone)]
pub(super) struct Contest<'a> {
    plans: &'a [Plan],
    indices: Vec<usize>,
}

/// The rules.
impl Contest<'_> {
    /// Of plans that keep every pixel: the fewest steps that look right, and of those the one that
    /// looks best. If none looks right, the nearest.
    pub fn fewest_steps(self) -> Option<usize> {
        let Some(right) = self.only(Plan::looks_right) else {
            return self.nearest(Plan::corners_off);
        };
        let shortest = right.preferring(Plan::is_convincing).shortest();
        shortest.preferring(Plan::is_usable).best_looking(visible_tearing)
    }

    /// The row of so many `skews`. It is a shorter plan if that many gain nothing.
    pub fn row(self, skews: usize) -> Option<usize> {
        let within = self.only(|plan| plan.length().skews <= skews)?;
        let Some(true_ones) = within.only(Plan::is_true) else {
            return within.nearest(|plan| plan.drift);
        };
        true_ones
            .preferring(Plan::is_usable)
            .preferring(|plan| plan.length().skews == skews)
            .preferring(|plan| !plan.is_oversized())
            .preferring(Plan::is_clean)
            .shortest()
            .most_accurate()
    }

    /// The least `miss` that is clean and not oversized. Another comes only when there is none such.
    fn nearest(self, miss: fn(&Plan) -> f64) -> Option<usize> {
        let tidy = self.preferring(Plan::is_clean).preferring(|plan| !plan.is_oversized());
        tidy.near_the_least(miss, AS_NEAR).shortest().most_accurate()
    }

    /// Of smooth plans: the least harm. A step more is taken only for a clearly better picture.
    pub fn smoothest(self, yardstick: &Yardstick) -> Option<usize> {
        let Some(true_ones) = self.only(Plan::is_true) else { return self.most_accurate() };
        let good = true_ones.only(|plan| yardstick.is_near_the_least_harm(plan));
        good.map_or(true_ones, Self::shortest).best_looking(|plan| plan.procedure.harm())
    }

    /// The fewest skews that come within so many `degrees`.
    pub fn fewest_within(self, degrees: f64) -> Option<usize> {
        let within = self.only(|plan| plan.is_within(degrees))?;
        let fewest = within.near_the_least(|plan| plan.length().skews as f64, 1.0);
        fewest.preferring(Plan::is_usable).shortest().most_accurate()
    }

    /// The least angle off, without visible distortion if that can be had.
    pub fn least_off(self) -> Option<usize> {
        let undistorted = self.preferring(|plan| plan.distortion <= VISIBLE);
        undistorted.close_to_the_least(Plan::angle_off, 0.0).most_accurate()
    }

    /// The shortest whose total error is the least, or negligibly more.
    pub fn least_error(self) -> Option<usize> {
        let shortest = self.close_to_the_least(|plan| plan.total_error, DIALOG_PX).shortest();
        shortest.close_to_the_least(|plan| plan.total_error, 0.0).most_accurate()
    }

    /// The least drift. Of equals, it is the first.
    pub fn most_accurate(self) -> Option<usize> {
        self.close_to_the_least(|plan| plan.drift, SAME_DRIFT).indices.first().copied()
    }

    /// Of those that look alike by a `variance`, the most accurate. Skews that undo each other lose such a tie.
    fn best_looking(self, variance: impl Fn(&Plan) -> f64) -> Option<usize> {
        self.near_the_least(variance, ALIKE)
            .preferring(|plan| !plan.undoes_itself())
            .most_accurate()
    }
}

/// The square of the tearing, but no less than looks like that of the three exact skews.
fn visible_tearing(plan: &Plan) -> f64 {
    // Probes would shuffle near ties by chance, so the formula decides.
    predicted_tearing(&plan.procedure, plan.target).powi(2).max(ALIKE * plan.ideal_tearing.powi(2))
}

/// The ways of narrowing.
impl<'a> Contest<'a> {
    pub fn of(plans: &'a [Plan]) -> Self {
        Self { plans, indices: (0..plans.len()).collect() }
    }

    /// Those that pass a test, if any do.
    pub fn only(&self, passes: impl Fn(&Plan) -> bool) -> Option<Self> {
        let indices = self.indices.iter().copied().filter(|&index| passes(&self.plans[index]));
        Some(Self { indices: indices.collect(), ..*self }).filter(|left| !left.indices.is_empty())
    }

    /// Those that pass a test, or all if none does.
    pub fn preferring(self, passes: impl Fn(&Plan) -> bool) -> Self {
        self.only(passes).unwrap_or(self)
    }

    fn shortest(self) -> Self {
        let least = self.indices.iter().map(|&index| self.plans[index].length()).min();
        self.preferring(|plan| Some(plan.length()) == least)
    }

    fn least(&self, figure: impl Fn(&Plan) -> f64) -> f64 {
        self.indices.iter().map(|&index| figure(&self.plans[index])).fold(f64::INFINITY, f64::min)
    }

    fn near_the_least(self, figure: impl Fn(&Plan) -> f64, factor: f64) -> Self {
        let most = factor * self.least(&figure);
        self.preferring(|plan| figure(plan) <= most)
    }

    pub fn close_to_the_least(self, figure: impl Fn(&Plan) -> f64, margin: f64) -> Self {
        let most = self.least(&figure) + margin;
        self.preferring(|plan| figure(plan) <= most)
    }
}
