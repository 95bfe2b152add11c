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

use super::decompose::Decomposition;
use super::goal::{Goal, Look, Priority, Smoothing};
use super::plan::Plan;
use super::request::{FREE_SHEARS, Method};
use super::rule::Contest;
use super::standards::{ALIKE, canvas_budget, clean_limit};
use crate::error::Result;
use crate::geometry::Size;
use crate::simulation::Procedure;
use crate::threads;
use gentle::{Accuracy, Allowance};
use shortlist::Skews;
use smooth::Form;

/// Each further search for gentler skews asks for this share of the tearing.
const GENTLER: f64 = 0.92;

/// What the searches found.
pub(super) struct Candidates {
    /// Those that compete for the rows. Most are drafts.
    pub plans: Vec<Plan>,
    /// The best gear and the best smooth plan, where they are wanted. They stand beside the rows.
    pub resizing: Vec<Plan>,
}

pub(super) fn search(exact: &Decomposition, goal: &Goal) -> Result<Candidates> {
    let search = Search { exact, goal };
    let most = goal.most_skews;
    let plans = match goal.method {
        _ if !exact.needs_skews() => search.drafts_of(&[Skews::default()])?,
        Method::Best => return search.for_the_picture(),
        Method::Free => search.drafts_of(&free::search(exact, goal, most))?,
        Method::Split => search.drafts_of(&split::search(exact, 0..=most, goal.max_growth))?,
        Method::Stretch => search.drafts(stretch::search(goal)),
        Method::Geared if goal.priority == Priority::Picture => Vec::from_iter(search.best_gear()),
        // On a picture this large, drift outweighs all else.
        Method::Geared => {
            search.drafts(geared::search(exact, goal, Size::of([30_000; 2]), u32::MAX))
        }
    };
    Ok(Candidates { plans, resizing: Vec::new() })
}

/// Plans of equal length together, from short to long.
pub(super) fn by_length(plans: Vec<Plan>) -> impl Iterator<Item = Vec<Plan>> {
    let mut groups: BTreeMap<_, Vec<Plan>> = BTreeMap::new();
    for plan in plans {
        groups.entry(plan.length()).or_default().push(plan);
    }
    groups.into_values()
}

struct Search<'a> {
    exact: &'a Decomposition,
    goal: &'a Goal,
}

impl Search<'_> {
    fn for_the_picture(&self) -> Result<Candidates> {
        let wants_smooth = self.goal.smoothing == Smoothing::Searched;
        // Only the first cannot be shared among threads, so it starts first.
        let (smooth, plans) =
            threads::join(|| wants_smooth.then(|| self.best_smooth()), || self.skews_alone());
        let mut plans = plans?;
        // Where doing nothing is true, nothing is smoother.
        let smooth = smooth.flatten().filter(|_| !plans[0].is_true());
        // Only a gear makes a turn that is too slight for the smooth search.
        let is_last_resort = wants_smooth && smooth.is_none() && self.goal.look != Look::Unblended;
        let wants_gear = (self.goal.allows_gears || is_last_resort)
            && !self.holds(&mut plans, Plan::looks_right);
        let gear = wants_gear.then(|| self.best_gear()).flatten().filter(Plan::looks_right);
        Ok(Candidates { plans, resizing: gear.into_iter().chain(smooth).collect() })
    }

    /// Usable recipes of every length, and the next best for lengths that are too short for any.
    /// The first has no skew.
    fn skews_alone(&self) -> Result<Vec<Plan>> {
        let (exact, goal) = (self.exact, self.goal);
        let mut found = self.drafts_of(&[Skews::default()])?;
        let mut too_short = 0;
        for length in 1..=FREE_SHEARS {
            self.add_gentle(&mut found, length)?;
            if !self.holds(&mut found, Plan::is_usable) {
                self.add_next_best(&mut found, length)?;
                if !found.iter().any(|plan| plan.length().skews == length && plan.is_true()) {
                    too_short = length;
                }
            }
        }

        // The most accurate recipes are frayed and oversized, so they are sought only where no other will do.
        let fewest_within = |found: &[Plan]| match goal.priority {
            Priority::Within(degrees) => {
                let within = found.iter().filter(|plan| plan.is_within(degrees));
                within.map(|plan| plan.length().skews).min()
            }
            _ => Some(0),
        };
        let too_few = fewest_within(&found).map_or(FREE_SHEARS, |skews| skews.saturating_sub(1));
        found.extend(self.drafts_of(&free::search(exact, goal, too_short.max(too_few)))?);
        let most = fewest_within(&found).map_or(goal.most_skews, |_| goal.usual_skews);
        let longer = split::search(exact, FREE_SHEARS + 1..=most, goal.max_growth);
        found.extend(self.drafts_of(&longer)?);
        Ok(found)
    }

    /// Adds true and clean recipes of one length, ever gentler until one is usable. If no shorter
    /// recipe will do, it goes on to those that tear least.
    fn add_gentle(&self, found: &mut Vec<Plan>, length: usize) -> Result<()> {
        let fewest_dialogs = if self.goal.paint.combine { length.div_ceil(2) } else { length };
        let is_a_spare = self.holds(found, |plan| {
            let dialogs = plan.procedure.recipe().fields().count();
            plan.looks_right() && plan.is_convincing() && dialogs <= fewest_dialogs
        });
        if is_a_spare && length > self.goal.usual_skews {
            return Ok(());
        }
        let is_wanted = |plan: &Plan| plan.length().skews == length && plan.is_usable();
        let ideal = self.goal.yardstick.ideal_tearing;
        // Skews that undo each other are slow to search, and spoil edges more than their figures show.
        for undoing in [false, true] {
            let mut tearing = clean_limit(ideal);
            loop {
                let drafts =
                    self.gentle(length, Allowance { tearing, undoing, accuracy: Accuracy::True })?;
                let least = drafts.iter().map(|draft| draft.tearing).fold(tearing, f64::min);
                // Nothing looks better than the three exact skews.
                let is_last = drafts.is_empty() || least <= ALIKE.sqrt() * ideal;
                found.extend(drafts);
                if is_last || is_a_spare && self.holds(found, is_wanted) {
                    break;
                }
                tearing = GENTLER * least;
            }
            if self.holds(found, is_wanted) {
                break;
            }
        }
        Ok(())
    }

    /// Adds the recipes of one length that have only one fault: clean but askew, or true but frayed.
    fn add_next_best(&self, found: &mut Vec<Plan>, length: usize) -> Result<()> {
        let tearing = clean_limit(self.goal.yardstick.ideal_tearing);
        let is_rival = |plan: &Plan| plan.length().skews < length && plan.is_clean();
        let rival = self.closest(found, is_rival).map_or(f64::INFINITY, |plan| plan.drift);
        let askew = Allowance { tearing, undoing: false, accuracy: Accuracy::Within(rival) };
        let frayed = Allowance { tearing: f64::INFINITY, undoing: true, accuracy: Accuracy::True };
        found.extend(self.gentle(length, askew)?);
        found.extend(self.gentle(length, frayed)?);
        Ok(())
    }

    fn gentle(&self, length: usize, allowance: Allowance) -> Result<Vec<Plan>> {
        self.drafts_of(&gentle::search(self.exact, self.goal, length, allowance))
    }

    /// The most accurate of `plans` that is `wanted`, by its pixels and not only by formula.
    fn closest<'p>(
        &self,
        plans: &'p mut [Plan],
        wanted: impl Fn(&Plan) -> bool,
    ) -> Option<&'p Plan> {
        let pick = |plans: &[Plan]| Contest::of(plans).only(&wanted)?.most_accurate();
        self.goal.yardstick.confirm(plans, pick).map(|index| &plans[index])
    }

    fn holds(&self, plans: &mut [Plan], wanted: impl Fn(&Plan) -> bool) -> bool {
        self.closest(plans, wanted).is_some()
    }

    /// The best smooth plan, if any is true and within the budget.
    fn best_smooth(&self) -> Option<Plan> {
        let drafts_of = |form| self.drafts(smooth::search(self.exact, self.goal, form));
        let mut drafts = drafts_of(Form::FourSteps);
        if !drafts.iter().any(|draft| self.goal.yardstick.is_near_the_least_harm(draft)) {
            drafts.extend(drafts_of(Form::FiveSteps));
        }
        let best = Contest::of(&drafts).smoothest(&self.goal.yardstick)?;
        Some(self.goal.yardstick.refine(drafts.swap_remove(best)))
    }

    /// The best geared plan, in gears that stay within the budget if any do.
    ///
    /// Gears are judged by their tearing even where they blend: the least harmful take a dozen steps.
    fn best_gear(&self) -> Option<Plan> {
        let size = self.goal.yardstick.size;
        let turned: f64 = self.exact.matrix().bound(self.exact.sides(size)).iter().product();
        let highest = ((canvas_budget(size) as f64 / turned) as u32).max(2);
        let mut plans = Vec::new();
        for drafts in by_length(self.drafts(geared::search(self.exact, self.goal, size, highest))) {
            // The formula is poor at the tearing of gears, so the pixels decide.
            let refined = |draft: Plan| {
                if draft.is_true() { self.goal.yardstick.refine(draft) } else { draft }
            };
            plans.extend(threads::map(drafts, refined));
            if plans.iter().any(Plan::looks_right) {
                break;
            }
        }
        let best =
            self.goal.yardstick.confirm(&mut plans, |plans| Contest::of(plans).fewest_steps())?;
        Some(plans.swap_remove(best))
    }

    fn drafts_of(&self, found: &[Skews]) -> Result<Vec<Plan>> {
        let typed =
            found.iter().map(|skews| self.goal.paint.procedure(self.exact.turns, skews.dialogs()));
        Ok(self.drafts(typed.collect::<Result<_>>()?))
    }

    fn drafts(&self, found: Vec<Procedure>) -> Vec<Plan> {
        threads::map(found, |procedure| {
            self.goal.yardstick.draft(self.goal.paint.finish(procedure))
        })
    }
}
