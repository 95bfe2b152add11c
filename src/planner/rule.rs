//! The one rule by which plans of skews are ranked. Whatever it goes by is printed in the table.
//!
//! | Term | Means |
//! |---|---|
//! | true | within the [`Limit`](super::standards::Limit) |
//! | clean | not frayed, wavy or oversized |
//! | a tie | two recipes on the same side of the limit, whose corners are about as far off |
//! | the row of N | the clean recipe of N skews with the least corners off |
//! | the recommendation | the fewest steps that are true and clean, and of those the one that tears least |

use super::plan::Plan;

/// Corners that are off by less than this are all a tie, and so are any within this factor of each other.
pub(super) const TIE_PX: f64 = 0.25;
const TIE_FACTOR: f64 = 1.5;
/// For the recommendation, tearing within this factor of the least counts as the least. Nobody could
/// tell the pictures apart, so the corners decide.
pub(crate) const SAME_TEARING: f64 = 1.05;
/// Where nothing is true, no step is added to bring the corners nearer by less than this factor.
const AS_NEAR: f64 = 1.1;

/// How near a recipe comes to the turn. The nearer of two is the lesser.
#[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
pub(super) struct Nearness {
    pub is_askew: bool,
    pub corners_off: f64,
}

impl Nearness {
    /// The worst that is still true.
    pub const ANY_TRUE: Self = Self { is_askew: false, corners_off: f64::INFINITY };

    pub fn of(plan: &Plan) -> Self {
        Self { is_askew: !plan.is_true(), corners_off: plan.corners_off() }
    }

    /// The worst that is still a tie with this.
    pub fn worst_tie(self) -> Self {
        Self { corners_off: (TIE_FACTOR * self.corners_off).max(TIE_PX), ..self }
    }
}

/// Whether a `shorter` row beats a `longer` one by more than a tie, so that the longer gains nothing.
pub(super) fn outdoes(shorter: &Plan, longer: &Plan) -> bool {
    Nearness::of(longer) > Nearness::of(shorter).worst_tie()
}

/// The row among `plans` that all have one number of skews, if any of them is clean.
pub(super) fn row(plans: &[Plan]) -> Option<&Plan> {
    let clean = plans.iter().filter(|plan| plan.is_clean()).collect();
    winners_of_ties(clean).into_iter().min_by(|one, other| one.tearing.total_cmp(&other.tearing))
}

/// The plan of the fewest steps among `plans`, and of those the one that tears least.
pub(super) fn fewest_steps<'a>(plans: impl IntoIterator<Item = &'a Plan>) -> Option<&'a Plan> {
    let shortest = shortest(plans.into_iter().collect());
    nearest(&winners_of_ties(least_torn(shortest)))
}

/// What stands in for the limit where none of `plans` is true: a little over the least corners off.
pub(super) fn widened_limit(plans: &[&Plan]) -> Option<f64> {
    nearest(plans).map(|plan| AS_NEAR * plan.corners_off())
}

/// The one whose corners are least off. Of equals, it is the first.
pub(super) fn nearest<'a>(plans: &[&'a Plan]) -> Option<&'a Plan> {
    let nearer = |best: &'a Plan, plan: &'a Plan| {
        if Nearness::of(plan) < Nearness::of(best) { plan } else { best }
    };
    plans.iter().copied().reduce(nearer)
}

/// The plans that tie with the nearest, and of them only those of the H/V/H shape, if there are any.
fn winners_of_ties(mut plans: Vec<&Plan>) -> Vec<&Plan> {
    let Some(nearest) = nearest(&plans) else { return plans };
    let worst = Nearness::of(nearest).worst_tie();
    plans.retain(|plan| Nearness::of(plan) <= worst);
    prefer(&mut plans, Plan::has_three_stages);
    plans
}

fn least_torn(mut plans: Vec<&Plan>) -> Vec<&Plan> {
    let least = plans.iter().map(|plan| plan.tearing).fold(f64::INFINITY, f64::min);
    plans.retain(|plan| plan.tearing <= SAME_TEARING * least);
    plans
}

fn shortest(mut plans: Vec<&Plan>) -> Vec<&Plan> {
    let fewest = plans.iter().map(|plan| plan.length().steps).min();
    plans.retain(|plan| Some(plan.length().steps) == fewest);
    plans
}

/// Keeps those that pass a test, unless none does.
pub(super) fn prefer(plans: &mut Vec<&Plan>, passes: impl Fn(&Plan) -> bool) {
    if plans.iter().any(|plan| passes(plan)) {
        plans.retain(|plan| passes(plan));
    }
}
