//! The second stage: proposes recipes of whole degrees. Each method has a file or a folder here.

mod free;
mod geared;
mod gentle;
pub(super) mod shortlist;
mod smooth;
pub(super) mod split;
mod stretch;
mod sums;

use std::collections::BTreeMap;

use super::decompose::{Decomposition, decompose};
use super::goal::Goal;
use super::plan::{Flaw, Length, Plan};
use super::request::{FREE_SHEARS, Method};
use super::rule::{self, Nearness, TIE_PX};
use super::standards::{Limit, VISIBLE, canvas_budget, growth_limit};
use crate::error::Result;
use crate::geometry::{Size, length};
use crate::simulation::Procedure;
use crate::threads;
use free::tree::Order;
use gentle::Wanted;
use shortlist::{SAME_DRIFT, Skews};

/// The predicted tearing that a search lets through, as shares of what is clean. The prediction is a
/// few percent out either way, so it starts above, and is lowered if the pixels show all its finds to fray.
const TEARING_SHARES: [f64; 3] = [1.03, 0.98, 0.93];

/// The H/V/H shape wins a tie, so no other is sought unless that has nothing clean.
const ORDERS_IN_A_TIE: [Order; 2] = [Order::ThreeStages, Order::Any];
/// Recipes of five or six skews mostly drift less than this.
const SURE_TIE_DRIFT: f64 = 0.002;

/// Finds plans for one goal, as they are asked for.
pub(super) struct Search<'a> {
    pub exact: Decomposition,
    pub goal: &'a Goal,
}

impl<'a> Search<'a> {
    pub fn new(goal: &'a Goal) -> Self {
        Self { exact: decompose(goal.yardstick.target), goal }
    }

    /// The quarter turns alone.
    pub fn without_skews(&self) -> Result<Plan> {
        Ok(self.goal.yardstick.assess(self.procedure(&Skews::default())?))
    }

    /// The recommendation among skews alone: the fewest steps that are true and clean, if any are.
    pub fn fewest_true_and_clean(&self) -> Result<Option<Plan>> {
        let mut found = vec![self.without_skews()?];
        found.retain(|plan| !plan.is_flawed());
        for skews in 1..=FREE_SHEARS {
            let fewest_dialogs = if self.goal.paint.combine { skews.div_ceil(2) } else { skews };
            if found.iter().any(|plan| plan.procedure.recipe().fields().count() < fewest_dialogs) {
                break;
            }
            let wanted = self.clean(skews, Nearness::ANY_TRUE);
            let mut plans = self.gentlest(wanted)?;
            if !plans.is_empty() && plans.iter().all(Plan::is_flawed) {
                plans.extend(self.nearest_clean(wanted)?);
            }
            found.extend(plans.into_iter().filter(|plan| !plan.is_flawed()));
        }
        Ok(rule::fewest_steps(&found).cloned())
    }

    /// The fewest steps of at most so many skews that are true, whatever their faults. They are
    /// oversized only if no others are found.
    pub fn true_with_a_fault(&self, most_skews: usize) -> Result<Option<Plan>> {
        let fair_growth = self.clean(0, Nearness::ANY_TRUE).max_growth;
        for max_growth in [fair_growth, self.goal.max_growth] {
            for skews in 1..=most_skews.min(FREE_SHEARS) {
                let wanted = Wanted {
                    tearing: f64::INFINITY,
                    max_growth,
                    ..self.clean(skews, Nearness::ANY_TRUE)
                };
                let plans = self.gentlest(wanted)?;
                if let Some(best) = rule::fewest_steps(plans.iter().filter(|plan| plan.is_true())) {
                    return Ok(Some(best.clone()));
                }
            }
        }
        let longer = split::search(&self.exact, FREE_SHEARS + 1..=most_skews, self.goal.max_growth);
        let plans = self.assess(&longer)?;
        let mut true_ones: Vec<&Plan> = plans.iter().filter(|plan| plan.is_true()).collect();
        rule::prefer(&mut true_ones, |plan| !plan.has(Flaw::Oversized));
        Ok(rule::fewest_steps(true_ones).cloned())
    }

    /// The plans that may be the row of so many `skews`, if they come no further off than `worst`.
    pub fn for_row(&self, skews: usize, worst: Nearness) -> Result<Vec<Plan>> {
        if skews > FREE_SHEARS {
            return self.assess(&split::search(&self.exact, skews..=skews, self.goal.max_growth));
        }
        // Anything this near is in a tie with the nearest, which then need not be found. On a sprite
        // nearly all recipes are, so in a large tree only the nearer of them are sought.
        let is_few = skews <= gentle::FEW_SKEWS;
        let sprite_px = SURE_TIE_DRIFT * length(self.goal.yardstick.size.sides()) / 2.0;
        let corners_off = if is_few { TIE_PX } else { TIE_PX.min(sprite_px) };
        let sure_tie = self.clean(skews, Nearness { is_askew: false, corners_off });
        let orders: &[Order] = if is_few { &[Order::ThreeStages] } else { &ORDERS_IN_A_TIE };
        if let Some(plans) = self.gentlest_few(orders, sure_tie)? {
            return Ok(plans);
        }

        let Some(nearest) = self.nearest_clean(self.clean(skews, worst))? else {
            return Ok(Vec::new());
        };
        let tie = self.clean(skews, Nearness::of(&nearest).worst_tie());
        let mut plans = self.gentlest_few(&ORDERS_IN_A_TIE, tie)?.unwrap_or_default();
        plans.push(nearest);
        Ok(plans)
    }

    /// The rows of a method other than the best: the least drift of each length, if that beats the shorter ones.
    pub fn least_drift_rows(&self, most_skews: usize) -> Result<Vec<Plan>> {
        let Self { exact, goal } = self;
        let mut found = match goal.method {
            Method::Free => self.procedures(&free::search(exact, goal, most_skews))?,
            Method::Split => {
                self.procedures(&split::search(exact, 0..=most_skews, goal.max_growth))?
            }
            Method::Stretch => {
                stretch::search(goal).into_iter().map(|found| goal.paint.finish(found)).collect()
            }
            // A gear is chosen by the rule, and stands alone.
            Method::Best | Method::Geared => Vec::new(),
        };
        found.retain(|procedure| procedure.recipe().shears() <= most_skews);

        let mut rows: Vec<Procedure> = Vec::new();
        for of_one_length in by_length(found) {
            let skews = of_one_length[0].recipe().shears();
            let shorter = rows.iter().filter(|row| row.recipe().shears() <= skews);
            let mut to_beat =
                shorter.map(|row| goal.yardstick.drift(row)).fold(f64::INFINITY, f64::min);
            let mut best = None;
            for procedure in of_one_length {
                if goal.yardstick.drift(&procedure) < to_beat - SAME_DRIFT {
                    to_beat = goal.yardstick.drift(&procedure);
                    best = Some(procedure);
                }
            }
            rows.extend(best);
        }
        Ok(threads::map(rows, |row| goal.yardstick.assess(row)))
    }

    /// The plan that misses a tolerance by the least: one of `rows`, or of the least-drift recipes.
    pub fn least_angle_off(&self, rows: &[Plan]) -> Result<Plan> {
        let Self { exact, goal } = self;
        let mut plans = rows.to_vec();
        if goal.method == Method::Best {
            let most = goal.most_skews();
            plans.extend(self.assess(&free::search(exact, goal, most.min(FREE_SHEARS)))?);
            plans.extend(self.assess(&split::search(
                exact,
                FREE_SHEARS + 1..=most,
                goal.max_growth,
            ))?);
        }
        let mut plans: Vec<&Plan> = plans.iter().collect();
        rule::prefer(&mut plans, |plan| plan.distortion <= VISIBLE);
        let least =
            plans.into_iter().min_by(|one, other| one.angle_off().total_cmp(&other.angle_off()));
        Ok(least.expect("there is a row").clone())
    }

    /// The best smooth plan, if any is true and within the budget. Where doing nothing is true, nothing is smoother.
    pub fn smooth(&self) -> Option<Plan> {
        let yardstick = &self.goal.yardstick;
        if yardstick.is_true(&self.procedure(&Skews::default()).ok()?) {
            return None;
        }
        smooth::best(&self.exact, self.goal).map(|procedure| yardstick.assess(procedure))
    }

    /// The one of some smooth `plans` that is true and looks best.
    pub fn smoothest<'p>(&self, plans: impl Iterator<Item = &'p Plan>) -> Option<&'p Plan> {
        let true_ones: Vec<&Plan> = plans.filter(|plan| plan.is_true()).collect();
        let procedures = true_ones.iter().map(|plan| &plan.procedure).collect();
        let best = smooth::least_harmful(procedures, &self.exact, self.goal)?;
        true_ones.into_iter().find(|plan| plan.procedure == *best)
    }

    /// `procedure` made smooth, if its canvas then stays within the budget.
    pub fn smoothed(&self, procedure: &Procedure) -> Option<Plan> {
        let smoothed = self.goal.smoothed(procedure.clone());
        smooth::has_room(&smoothed, self.goal.yardstick.size)
            .then(|| self.goal.yardstick.assess(smoothed))
    }

    /// The geared plan of at most so many skews that the rule chooses, or else the nearest.
    pub fn gear(&self, most_skews: usize) -> Option<Plan> {
        let Self { exact, goal } = self;
        let found = if let Limit::Degrees(_) = goal.yardstick.limit {
            // On a picture this large, drift outweighs all else.
            geared::search(exact, goal, most_skews, Size::of([30_000; 2]), u32::MAX)
        } else {
            let size = goal.yardstick.size;
            let turned: f64 = exact.matrix().bound(exact.sides(size)).iter().product();
            let highest_gear = ((canvas_budget(size) as f64 / turned) as u32).max(2);
            geared::search(exact, goal, most_skews, size, highest_gear)
        };
        let found: Vec<Procedure> =
            found.into_iter().map(|found| goal.paint.finish(found)).collect();

        let mut true_ones = Vec::new();
        for mut of_one_length in by_length(found.clone()) {
            of_one_length.retain(|procedure| goal.yardstick.is_true(procedure));
            true_ones
                .extend(threads::map(of_one_length, |procedure| goal.yardstick.assess(procedure)));
            if true_ones.iter().any(Plan::is_clean) {
                break;
            }
        }
        let mut contenders: Vec<&Plan> = true_ones.iter().collect();
        rule::prefer(&mut contenders, Plan::is_clean);
        if let Some(best) = rule::fewest_steps(contenders) {
            return Some(best.clone());
        }
        let drift = |procedure: &Procedure| goal.yardstick.drift(procedure);
        let nearest = found.into_iter().min_by(|one, other| drift(one).total_cmp(&drift(other)))?;
        Some(goal.yardstick.assess(nearest))
    }

    /// What a recipe of so many `skews` must be to have a chance of being clean, and no further off than `worst`.
    fn clean(&self, skews: usize, worst: Nearness) -> Wanted {
        Wanted {
            skews,
            worst,
            tearing: TEARING_SHARES[0],
            forward_skews: 0,
            max_growth: self.goal.max_growth.min(growth_limit(self.exact.rest)),
        }
    }

    /// The clean plan whose corners are least off, of those that are `wanted`.
    fn nearest_clean(&self, wanted: Wanted) -> Result<Option<Plan>> {
        // Under a tolerance, a true recipe comes first even if its corners are further off.
        if wanted.worst.is_askew && matches!(self.goal.yardstick.limit, Limit::Degrees(_)) {
            let true_one = self.nearest_clean(Wanted { worst: Nearness::ANY_TRUE, ..wanted })?;
            if true_one.is_some() {
                return Ok(true_one);
            }
        }
        for tearing in TEARING_SHARES {
            let found = gentle::nearest(&self.exact, self.goal, Wanted { tearing, ..wanted });
            for skews in &found {
                let plan = self.goal.yardstick.assess(self.procedure(skews)?);
                if plan.is_clean() {
                    return Ok(Some(plan));
                }
            }
            if found.len() < gentle::KEPT {
                break;
            }
        }
        Ok(None)
    }

    /// The `wanted` plans that tear least: of all, of the H/V/H shape, and of those that can share dialogs.
    fn gentlest(&self, wanted: Wanted) -> Result<Vec<Plan>> {
        let mut found = Vec::new();
        for order in [Order::ThreeStages].into_iter().chain(Order::wanted(self.goal.paint.combine))
        {
            for skews in gentle::gentlest(&self.exact, self.goal, order, wanted) {
                if !found.contains(&skews) {
                    found.push(skews);
                }
            }
        }
        self.assess(&found)
    }

    /// The few `wanted` plans that tear least, in the first of `orders` that has a clean one.
    fn gentlest_few(&self, orders: &[Order], wanted: Wanted) -> Result<Option<Vec<Plan>>> {
        /// The prediction is good enough that the pixels' choice is among so many.
        const FEW: usize = 2;
        // These only settle a tie, which is not worth a whole walk of the largest tree.
        let forward_skews = if wanted.skews == FREE_SHEARS { 3 } else { 0 };
        let wanted = Wanted { forward_skews, ..wanted };
        for &order in orders {
            let mut found = gentle::gentlest(&self.exact, self.goal, order, wanted);
            found.truncate(FEW);
            let plans = self.assess(&found)?;
            if plans.iter().any(Plan::is_clean) {
                return Ok(Some(plans));
            }
        }
        Ok(None)
    }

    fn procedure(&self, skews: &Skews) -> Result<Procedure> {
        let paint = &self.goal.paint;
        Ok(paint.finish(paint.procedure(self.exact.turns, skews.dialogs())?))
    }

    fn procedures(&self, found: &[Skews]) -> Result<Vec<Procedure>> {
        found.iter().map(|skews| self.procedure(skews)).collect()
    }

    fn assess(&self, found: &[Skews]) -> Result<Vec<Plan>> {
        Ok(threads::map(self.procedures(found)?, |procedure| self.goal.yardstick.assess(procedure)))
    }
}

/// Procedures of equal length together, from short to long.
fn by_length(procedures: Vec<Procedure>) -> impl Iterator<Item = Vec<Procedure>> {
    let mut groups: BTreeMap<Length, Vec<Procedure>> = BTreeMap::new();
    for procedure in procedures {
        groups.entry(Length::of(&procedure)).or_default().push(procedure);
    }
    groups.into_values()
}
