//! Sets the rows of a ranking beside recipes from elsewhere, and chooses among them all.

use super::advise::{advise, recommend};
use super::choose::choose;
use super::findings::Finding;
use super::goal::{Goal, Look};
use super::plan::Plan;
use super::plans::Plans;
use super::rank::{Ranking, RowsByCount, rank};
use super::request::Request;
use super::search::Search;
use crate::error::{Error, Result};
use crate::simulation::Procedure;

/// Puts what [`plan`](crate::plan) recommends for each of `shears` beside `others`, and recommends one
/// of all by the same rule.
///
/// With [`Request::smooth`], each of them appears both plain and smooth, where the canvas has room.
///
/// # Errors
/// As for [`plan`](crate::plan) and [`check`](crate::check), and if there is nothing to compare.
pub fn compare(request: &Request, shears: &[usize], others: &[Procedure]) -> Result<Plans> {
    if shears.is_empty() && others.is_empty() {
        return Err(Error::value("comparison", "", "name at least one plan or recipe"));
    }
    let unlimited = Request { shears: None, tolerance: None, ..request.clone() };
    // Checking the least of the counts checks them all.
    Request { shears: shears.iter().copied().min(), ..unlimited.clone() }.check()?;
    let goal = Goal { is_steered: true, ..Goal::resolve(&unlimited)? };
    let search = Search::new(&goal);

    let mut ranking = Ranking::default();
    let counts = shears.iter().map(|&count| count.min(goal.most_skews()));
    let rows = RowsByCount::up_to(counts.clone().max().unwrap_or(0), &search)?;
    for count in counts {
        let Some(row) = rows.for_count(count, &search)? else { continue };
        if row.length().skews != count
            && rows.is_a_gap(count, &search)
            && !ranking.gaps.contains(&count)
        {
            ranking.gaps.push(count);
        }
        ranking.add(row);
    }
    add_given(&mut ranking, others, &goal)?;

    let mut choice = choose(ranking, &search)?;
    if goal.look == Look::Smooth && goal.can_blend() {
        let rows = choice.ranking.rows.iter();
        let smoothed: Vec<Plan> = rows.filter_map(|row| search.smoothed(&row.procedure)).collect();
        for plan in smoothed {
            choice.ranking.add(plan);
        }
    }

    if let Ok(overall) = recommend(&Request { last_row: 0, ..unlimited.clone() })
        && overall.plan().procedure != choice.plan().procedure
    {
        choice.findings.push(Finding::PlanRecommends(Box::new(overall.plan().clone())));
    }
    advise(Ok(choice), &Request { shears: shears.iter().copied().max(), ..unlimited })
}

/// Puts all that [`plan`](crate::plan) lists beside `others`, and recommends one by the same rule.
///
/// # Errors
/// As for [`plan`](crate::plan) and [`check`](crate::check).
pub fn compare_looks(request: &Request, others: &[Procedure]) -> Result<Plans> {
    let request = Request { shears: None, tolerance: None, ..request.clone() };
    let goal = Goal::resolve(&request)?;
    let search = Search::new(&goal);
    let mut ranking = rank(&search)?;
    add_given(&mut ranking, others, &goal)?;
    advise(choose(ranking, &search), &request)
}

/// What [`plan`](crate::plan) lists, with `procedure` in place of its recommendation, so that reports
/// give the steps for that. The program, the selection and the look are the procedure's own.
///
/// # Errors
/// As for [`plan`](crate::plan) and [`check`](crate::check).
pub fn follow(request: &Request, procedure: Procedure) -> Result<Plans> {
    let request = request.clone().suiting(&procedure);
    let given = assess_given(procedure, &Goal::resolve(&request)?)?;
    advise(recommend(&request).map(|ours| ours.overruled_by(given)), &request)
}

/// The procedure that [`follow`] gives the steps for, without the search for a better one.
pub(crate) fn as_given(request: &Request, procedure: Procedure) -> Result<Procedure> {
    let goal = Goal::resolve(&request.clone().suiting(&procedure))?;
    Ok(goal.paint.adopt(procedure))
}

fn add_given(ranking: &mut Ranking, procedures: &[Procedure], goal: &Goal) -> Result<()> {
    for procedure in procedures {
        let index = ranking.add(assess_given(procedure.clone(), goal)?);
        ranking.given.push(index);
    }
    Ok(())
}

fn assess_given(procedure: Procedure, goal: &Goal) -> Result<Plan> {
    goal.yardstick.assess(goal.paint.adopt(procedure)).finite()
}
