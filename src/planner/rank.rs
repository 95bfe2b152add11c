//! The third stage: one row for each number of skews, which shows what one more skew buys.

use super::goal::Look;
use super::plan::Plan;
use super::request::{FREE_SHEARS, Method};
use super::rule::{self, Nearness};
use super::search::Search;
use crate::error::Result;
use crate::threads;

/// Fewer skews than this make no turn, so they are listed only where they do the job.
const FIRST_ROW: usize = 3;

/// The plans that are shown.
#[derive(Debug, Clone, Default, PartialEq)]
pub(super) struct Ranking {
    /// From few skews to many, then those that resize, and then any that were given.
    pub rows: Vec<Plan>,
    /// The numbers of skews that gain nothing over a shorter row.
    pub gaps: Vec<usize>,
    /// The indices of the rows that the user gave.
    pub given: Vec<usize>,
}

impl Ranking {
    /// The index of `plan`. It joins the rows unless it is among them.
    pub fn add(&mut self, plan: Plan) -> usize {
        if let Some(index) = self.rows.iter().position(|row| row.procedure == plan.procedure) {
            return index;
        }
        self.rows.push(plan);
        self.rows.len() - 1
    }

    /// Puts `plan` among the rows, in the place of the one of its length.
    fn put_in(&mut self, plan: Plan) {
        // The rows of a method that resizes differ in their steps, and not in their skews.
        let place = |plan: &Plan| {
            let steps_with_resizes = if plan.procedure.resizes() { plan.length().steps } else { 0 };
            (steps_with_resizes, plan.length().skews)
        };
        if !plan.procedure.resizes() {
            self.gaps.retain(|&skews| skews != plan.length().skews);
        }
        self.rows.retain(|row| place(row) != place(&plan));
        self.rows.push(plan);
        self.rows.sort_by_key(place);
    }
}

/// The rows, with the best recipe of skews among them, and the smooth plan if the picture may choose it.
pub(super) fn rank(search: &Search) -> Result<Ranking> {
    let goal = search.goal;
    let wants_smooth = !goal.is_steered && goal.can_blend();
    // The smooth search cannot be shared among threads, so it starts first.
    let (smooth, ranking) =
        threads::join(|| if wants_smooth { search.smooth() } else { None }, || of_skews(search));
    let mut ranking = ranking?;

    // Only a gear makes a turn that is too slight for the smooth search.
    let is_last_resort = wants_smooth && smooth.is_none() && goal.look != Look::Unblended;
    if (goal.allows_gears || is_last_resort)
        && ranking.rows.iter().all(Plan::is_flawed)
        && let Some(gear) = search.gear(goal.most_skews())
        && !gear.is_flawed()
    {
        ranking.rows.push(gear);
    }
    if let Some(smooth) = smooth {
        ranking.rows.push(smooth);
    }
    Ok(ranking)
}

/// The rows that do not blend, with the best of them put in.
fn of_skews(search: &Search) -> Result<Ranking> {
    let goal = search.goal;
    if let Some(shears) = goal.shears {
        let rows = RowsByCount::up_to(shears, search)?;
        return Ok(rows.listed(shears, rows.for_count(shears, search)?, search));
    }
    if goal.method == Method::Geared {
        let rows = RowsByCount::up_to(goal.last_row, search)?;
        return Ok(rows.listed(goal.last_row, rows.for_count(goal.last_row, search)?, search));
    }
    if goal.method != Method::Best {
        let rows = RowsByCount::up_to(goal.last_row, search)?;
        let true_and_shortest = rule::fewest_steps(rows.0.iter().filter(|row| row.is_true()));
        return Ok(rows.listed(
            goal.last_row,
            true_and_shortest.or(rows.nearest()).cloned(),
            search,
        ));
    }

    let (best, rows) = threads::join(
        || search.fewest_true_and_clean(),
        || RowsByCount::up_to(goal.last_row, search),
    );
    let mut best = best?;
    if best.is_none() && goal.is_steered {
        best = search.true_with_a_fault(goal.most_skews())?;
    }
    // If nothing is true, any row may be the nearest.
    if best.is_none() && goal.last_row < FREE_SHEARS {
        return Ok(RowsByCount::up_to(FREE_SHEARS, search)?.listed(FREE_SHEARS, None, search));
    }
    Ok(rows?.listed(goal.last_row, best, search))
}

/// The row of each number of skews, from none up, but for the numbers that gain nothing.
pub(super) struct RowsByCount(Vec<Plan>);

impl RowsByCount {
    pub fn up_to(last: usize, search: &Search) -> Result<Self> {
        let goal = search.goal;
        let mut rows = vec![search.without_skews()?];
        if !search.exact.needs_skews() {
            return Ok(Self(rows));
        }
        if goal.method != Method::Best {
            return Ok(Self(search.least_drift_rows(last)?));
        }
        for skews in 1..=last {
            let shorter: Vec<&Plan> = rows.iter().collect();
            let rival = rule::nearest(&shorter).expect("there is always the row of no skews");
            let candidates = search.for_row(skews, Nearness::of(rival).worst_tie())?;
            if let Some(row) = rule::row(&candidates)
                && !rule::outdoes(rival, row)
            {
                rows.push(row.clone());
            }
        }
        Ok(Self(rows))
    }

    /// What `--shears` recommends: the row of `count` skews, or a shorter one if so many gain nothing.
    /// If that is askew, a true recipe with a fault comes first.
    pub fn for_count(&self, count: usize, search: &Search) -> Result<Option<Plan>> {
        let goal = search.goal;
        let mut within: Vec<&Plan> =
            self.0.iter().filter(|row| row.length().skews <= count).collect();
        rule::prefer(&mut within, Plan::is_true);
        let exact = within.iter().rev().find(|row| row.length().skews == count).copied();
        let row = exact.or_else(|| rule::nearest(&within)).cloned();
        if !search.exact.needs_skews() {
            return Ok(row);
        }
        match goal.method {
            Method::Geared => Ok(search.gear(count)),
            Method::Best if !row.as_ref().is_some_and(Plan::is_true) => {
                Ok(search.true_with_a_fault(count)?.or(row))
            }
            _ => Ok(row),
        }
    }

    /// The row of exactly so many `skews`, unless they gain nothing.
    pub fn of(&self, skews: usize) -> Option<&Plan> {
        self.0.iter().find(|row| row.length().skews == skews)
    }

    /// Whether `count` skews have no row, since a shorter one does as well.
    pub fn is_a_gap(&self, count: usize, search: &Search) -> bool {
        search.goal.method == Method::Best && search.exact.needs_skews() && self.of(count).is_none()
    }

    fn nearest(&self) -> Option<&Plan> {
        rule::nearest(&self.0.iter().collect::<Vec<_>>())
    }

    /// The table up to `last` skews, with `best` in it.
    fn listed(&self, last: usize, best: Option<Plan>, search: &Search) -> Ranking {
        let is_short = |row: &Plan| row.length().skews < FIRST_ROW && !row.procedure.resizes();
        let (short, long): (Vec<&Plan>, Vec<&Plan>) = self.0.iter().partition(|row| is_short(row));
        let gaps =
            (FIRST_ROW.min(last).max(1)..=last).filter(|&count| self.is_a_gap(count, search));
        let mut ranking = Ranking { gaps: gaps.collect(), ..Ranking::default() };
        // A short row is listed if nothing is true, and the first long one is not clearly nearer.
        if best.is_none()
            && let Some(nearest) = rule::nearest(&short)
            && long.first().is_none_or(|long| !rule::outdoes(long, nearest))
        {
            ranking.rows.push(nearest.clone());
        }
        ranking.rows.extend(long.into_iter().cloned());
        if let Some(best) = best {
            ranking.put_in(best);
        }
        ranking
    }
}
