//! The default recommendation: the plan that leaves the cleanest picture.
//!
//! 1. Skews alone, if they are clean and accurate.
//! 2. Otherwise the best clean plan, geared or not.
//! 3. Otherwise the one that frays least.

use super::figures::{GOOD_PX, Judge};
use super::table::{self, is_passable};
use super::worth::DIALOG_PX;
use crate::error::Result;
use crate::geometry::Matrix;
use crate::planner::plan::{Plan, Plans, Reason};
use crate::planner::request::{FREE_SHEARS, Request};
use crate::planner::search::{geared, gentle};
use crate::threads;

/// Up to this many pixels a picture is taken for a sprite, which gears would harm.
const SPRITE_PIXELS: u64 = 64 * 64;
/// Gears are not recommended if they drop more than this share of the pixels.
const MOST_LOST: f64 = 0.0045;
/// A figure must clear its limit by this much, since probes give it only so nearly.
const MARGIN_PX: f64 = 0.005;

/// Adds gentle and geared plans to the least-drift `rows`, and recommends one of all.
pub(crate) fn recommend(request: &Request, judge: &Judge, rows: Vec<Plan>) -> Result<Plans> {
    let must_fit = rows.iter().all(fits);
    let mut pool = Pool { request, judge, must_fit, plans: rows.clone() };
    pool.add(judge.assess(request.procedure(request.angle.reduce().0, [])?));
    pool.add_gentle(judge.good_error(), judge.clean_limit())?;

    let (chosen, reason) = match pool.clean_and_accurate() {
        Some(choice) => choice,
        None => {
            if !request.skews_only && !request.smooth && judge.size.area() > SPRITE_PIXELS {
                pool.add_geared();
            }
            pool.settle_for_less()?
        }
    };
    Ok(table(request, rows, pool.plans, chosen, reason))
}

/// The geared plans with at most `most_shears` skews, and the best of them.
pub(crate) fn recommend_geared(
    request: &Request,
    judge: &Judge,
    most_shears: usize,
) -> Result<Plans> {
    let found = geared::search(request, judge, most_shears);
    let plans = threads::map(found, |found| judge.assess(found.procedure));
    let (chosen, reason) =
        best_looking(judge, &plans).ok_or_else(|| table::nothing_fits(request))?;
    Ok(table(request, Vec::new(), plans, chosen, reason))
}

/// The best of some given plans, however they were found.
pub(crate) fn best_looking(judge: &Judge, plans: &[Plan]) -> Option<(Plan, Reason)> {
    let is_good = |plan: &Plan| {
        is_surely_clean(judge, plan) && plan.total_error <= judge.good_error() - MARGIN_PX
    };
    let best =
        cheapest(plans.iter().filter(|plan| is_good(plan))).or_else(|| cheapest(plans.iter()))?;
    Some((best.clone(), if best.is_clean() { Reason::BestClean } else { Reason::LeastFrayed }))
}

fn cheapest<'a>(plans: impl Iterator<Item = &'a Plan>) -> Option<&'a Plan> {
    let costed: Vec<_> = plans.map(|plan| (plan.cost(), plan)).collect();
    let least = costed.iter().map(|&(cost, _)| cost).fold(f64::INFINITY, f64::min);
    costed.into_iter().find(|&(cost, _)| cost <= least + MARGIN_PX).map(|(_, plan)| plan)
}

fn is_surely_clean(judge: &Judge, plan: &Plan) -> bool {
    plan.tearing <= judge.clean_limit() - MARGIN_PX
}

/// A canvas that is too large to preview is too large for Paint as well.
fn fits(plan: &Plan) -> bool {
    plan.size_assumed || plan.procedure.canvases(plan.size).is_ok()
}

/// `rows`, the chosen plan, and whichever `others` show something new, from short to long.
fn table(
    request: &Request,
    mut rows: Vec<Plan>,
    mut others: Vec<Plan>,
    chosen: Plan,
    reason: Reason,
) -> Plans {
    others.retain(|plan| is_passable(request, plan));
    others.sort_by(|a, b| a.length().cmp(&b.length()).then(a.blemish().total_cmp(&b.blemish())));
    rows.extend(Some(chosen.clone()).filter(|chosen| !rows.contains(chosen)));
    for plan in others {
        if !rows.iter().any(|row| plan.is_outdone_by(row)) {
            rows.push(plan);
        }
    }
    rows.sort_by_key(Plan::length);
    let recommended = rows.iter().position(|row| *row == chosen).expect("it was just added");
    Plans { request: request.clone(), plans: rows, recommended, reason }
}

/// The plans to choose from.
struct Pool<'a> {
    request: &'a Request,
    judge: &'a Judge,
    must_fit: bool,
    plans: Vec<Plan>,
}

impl Pool<'_> {
    fn add(&mut self, plan: Plan) {
        if self.plans.iter().all(|known| known.procedure != plan.procedure) {
            self.plans.push(plan);
        }
    }

    fn clean_attempts(&self) -> impl Iterator<Item = &Plan> {
        self.plans
            .iter()
            .filter(|plan| is_surely_clean(self.judge, plan) && is_passable(self.request, plan))
    }

    /// Adds, for each number of skews, the most accurate recipe within `error` and `tearing`.
    fn add_gentle(&mut self, error: f64, tearing: f64) -> Result<()> {
        let (request, judge, (turns, rest)) =
            (self.request, self.judge, self.request.angle.reduce());
        let is_gentle =
            |plan: &Plan| plan.tearing <= tearing - MARGIN_PX && is_passable(request, plan);
        let [wide, tall] = judge.spread();
        for length in 1..=FREE_SHEARS {
            // A longer recipe must be visibly better than every shorter one, despite its noise.
            let shorter =
                self.plans.iter().filter(|plan| plan.length().1 < length && is_gentle(plan));
            let to_beat = shorter
                .filter(|plan| plan.total_error < error - MARGIN_PX)
                .map(|plan| plan.total_error - DIALOG_PX);
            let error = to_beat.fold(error, f64::min);
            // Luck in the rounding can spare a recipe some of its noise, and smoothing most of it.
            let least_noise = if request.smooth { 0.0 } else { 0.9 * length as f64 / 12.0 };
            if error * error <= least_noise {
                break;
            }
            let drift = ((error * error - least_noise) / wide.min(tall).max(1.0)).sqrt();
            let drift = drift.min(table::passable_drift(Matrix::rotation(rest)));

            let drafts = gentle::search(request, length, drift, tearing).into_iter().map(|skews| {
                Ok(judge.draft(request.finish(request.procedure(turns, skews.dialogs())?)))
            });
            let mut drafts = drafts.collect::<Result<Vec<_>>>()?;
            drafts.retain(|draft| {
                draft.total_error < error + DIALOG_PX && (fits(draft) || !self.must_fit)
            });
            for mut group in table::by_length(drafts) {
                let best_first = std::iter::from_fn(|| table::take_most_accurate(&mut group));
                // A draft can be too hopeful, so the next one is kept in reserve.
                for plan in best_first.map(|draft| judge.refine(draft)).filter(is_gentle) {
                    let is_as_hoped = plan.total_error <= error.min(judge.good_error()) - MARGIN_PX;
                    let is_far_off = plan.total_error > judge.good_error() + DIALOG_PX;
                    self.add(plan);
                    if is_as_hoped || is_far_off {
                        break;
                    }
                }
            }
        }
        Ok(())
    }

    fn add_geared(&mut self) {
        let mut found = geared::search(self.request, self.judge, usize::MAX);
        found.retain(|found| found.lost <= MOST_LOST);
        let plans = threads::map(found, |found| self.judge.assess(found.procedure));
        plans.into_iter().filter(fits).for_each(|plan| self.add(plan));
    }

    /// The first rule.
    fn clean_and_accurate(&self) -> Option<(Plan, Reason)> {
        let good = self.plans.iter().filter(|plan| {
            let is_fair = plan.is_idle() || is_passable(self.request, plan);
            is_fair && is_surely_clean(self.judge, plan) && plan.total_error <= GOOD_PX - MARGIN_PX
        });
        let groups = table::by_length(good.cloned().collect());
        let best: Vec<Plan> =
            groups.filter_map(|mut group| table::take_most_accurate(&mut group)).collect();
        let plan = best[table::least_error(&best)?.0].clone();
        let reason = if plan.is_idle() { Reason::TooSmallToShow } else { Reason::BestClean };
        Some((plan, reason))
    }

    /// The second rule, and the third.
    fn settle_for_less(&mut self) -> Result<(Plan, Reason)> {
        let (request, judge) = (self.request, self.judge);
        if !self.clean_attempts().any(|plan| plan.total_error <= judge.good_error() - MARGIN_PX) {
            self.add_gentle(f64::INFINITY, judge.clean_limit())?;
        }
        let clean: Vec<Plan> = self.clean_attempts().cloned().collect();
        if let Some(choice) = best_looking(judge, &clean) {
            return Ok(choice);
        }
        // The least-drift recipes may fray far more than they have to.
        let attempts = |pool: &Self| {
            pool.plans.iter().filter(|plan| is_passable(request, plan)).cloned().collect::<Vec<_>>()
        };
        for tearing in [0.2, 0.3, 0.45].map(|extra| judge.clean_limit() + extra) {
            if attempts(self).iter().any(|plan| plan.tearing > tearing) {
                self.add_gentle(f64::INFINITY, tearing)?;
            }
        }
        // If nothing is a fair attempt, the first plan is the closest one.
        Ok(best_looking(judge, &attempts(self))
            .unwrap_or_else(|| (self.plans[0].clone(), Reason::LeastError)))
    }
}
