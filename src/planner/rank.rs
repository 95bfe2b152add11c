//! The third stage: one row for each number of skews, which shows what one more skew buys.

use super::decompose::decompose;
use super::goal::{Goal, Priority, Smoothing};
use super::plan::Plan;
use super::request::{FREE_SHEARS, Method};
use super::rule::Contest;
use super::search::shortlist::SAME_DRIFT;
use super::search::{Candidates, by_length, search};
use crate::error::Result;
use crate::simulation::Procedure;
use crate::threads;

/// Fewer skews than this make no turn, so they get a row only where they do the job.
const FIRST_ROW: usize = 3;
/// Differences in simulated and in predicted total error that are not worth leaving the least-drift
/// recipe for. Predictions are only good to a few hundredths of a pixel.
const SIMULATED_TIE_PX: f64 = 0.005;
const PREDICTED_TIE_PX: f64 = 0.025;

/// The plans that are shown.
#[derive(Debug, Clone, Default, PartialEq)]
pub(super) struct Ranking {
    /// From few skews to many, and then those that resize.
    pub rows: Vec<Plan>,
    /// The numbers of skews that gain nothing over a shorter row.
    pub gaps: Vec<usize>,
    /// The indices of the rows that the user gave.
    pub given: Vec<usize>,
}

impl Ranking {
    /// The index of a recipe from elsewhere. It joins the rows unless it is among them.
    pub fn add(&mut self, procedure: Procedure, goal: &Goal) -> Result<usize> {
        let procedure = procedure.preferring_background(goal.paint.backdrop);
        if let Some(index) = self.rows.iter().position(|row| row.procedure == procedure) {
            return Ok(index);
        }
        self.rows.push(goal.yardstick.assess(procedure).finite()?);
        Ok(self.rows.len() - 1)
    }

    /// [Adds](Self::add) a recipe as the user's own.
    pub fn add_given(&mut self, procedure: Procedure, goal: &Goal) -> Result<usize> {
        self.add(procedure, goal).inspect(|&index| self.given.push(index))
    }

    /// Searches, and ranks what is found.
    pub fn of(goal: &Goal) -> Result<Self> {
        Ok(rank(search(&decompose(goal.yardstick.target), goal)?, goal))
    }
}

pub(super) fn rank(Candidates { plans, resizing }: Candidates, goal: &Goal) -> Ranking {
    let mut ranking = match goal.method {
        Method::Best if plans[0].drift > 0.0 => usable_rows(plans, goal),
        _ => Ranking { rows: accurate_rows(plans, goal), ..Ranking::default() },
    };
    ranking.rows.extend(resizing);
    if goal.smoothing == Smoothing::OfEachRow {
        let smoothed = |row: Plan| goal.yardstick.assess(goal.smoothed(row.procedure));
        ranking.rows = threads::map(ranking.rows, smoothed);
    }
    ranking
}

/// For each number of skews, the plan that a person would use.
fn usable_rows(mut plans: Vec<Plan>, goal: &Goal) -> Ranking {
    let counts = FIRST_ROW.min(goal.usual_skews)..=goal.usual_skews;
    let mut confirm = |rule: &dyn Fn(Contest) -> Option<usize>| {
        goal.yardstick.confirm(&mut plans, |plans| rule(Contest::of(plans)))
    };
    let mut indices = Vec::from_iter(counts.clone().filter_map(|skews| {
        // Longer recipes are not searched for usable ones, so nobody knows that they gain nothing.
        let fewest = if skews > FREE_SHEARS { skews } else { 0 };
        confirm(&|contest| contest.only(|plan| plan.length().skews >= fewest)?.row(skews))
    }));
    // The best of all stands for its own number of skews.
    let best = confirm(&|contest| match goal.priority {
        Priority::Within(degrees) => {
            let allowed = contest.only(|plan| plan.length().skews <= goal.most_skews)?;
            allowed.clone().fewest_within(degrees).or_else(|| allowed.least_off())
        }
        _ => contest.only(|plan| plan.length().skews <= FREE_SHEARS)?.fewest_steps(),
    });
    indices.splice(..0, best);

    let mut rows = Vec::from_iter(indices.into_iter().map(|index| plans[index].clone()));
    rows.retain(|row| row.length().skews <= goal.most_skews);
    rows.sort_by_key(|row| row.length().skews);
    rows.dedup_by_key(|row| row.length().skews);
    let gaps = counts.filter(|&skews| rows.iter().all(|row| row.length().skews != skews)).collect();
    Ranking { rows, gaps, given: Vec::new() }
}

/// The most accurate plan of each length that beats the shorter ones, whatever it does to the picture.
fn accurate_rows(plans: Vec<Plan>, goal: &Goal) -> Vec<Plan> {
    let is_within =
        |plan: &Plan| matches!(goal.priority, Priority::Within(degrees) if plan.is_within(degrees));
    let is_worth_a_row = |plan: &Plan| plan.is_an_attempt() || is_within(plan);
    let mut rows = Vec::<Plan>::new();
    for of_one_length in by_length(plans) {
        let skews = of_one_length[0].length().skews;
        let shorter = rows.iter().filter(|row| row.length().skews <= skews);
        let to_beat = shorter.map(|row| row.drift - SAME_DRIFT).fold(f64::INFINITY, f64::min);
        let Some(closer) = Contest::of(&of_one_length).only(|plan| plan.drift < to_beat) else {
            continue;
        };
        let mut best = closer.preferring(is_worth_a_row).preferring(is_within);
        if goal.priority == Priority::LeastError && !goal.yardstick.size_assumed {
            let tie = if of_one_length[0].simulated { SIMULATED_TIE_PX } else { PREDICTED_TIE_PX };
            best = best.close_to_the_least(|plan| plan.total_error, tie);
        }
        rows.extend(best.most_accurate().map(|index| of_one_length[index].clone()));
    }
    // If nothing is worth a row, only the closest is shown.
    let closest = Contest::of(&rows).preferring(is_worth_a_row).most_accurate();
    let shown =
        (0..).zip(rows).filter(|(index, row)| Some(*index) == closest || is_worth_a_row(row));
    threads::map(Vec::from_iter(shown), |(_, row)| goal.yardstick.refine(row))
}
