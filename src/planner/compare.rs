//! Sets the rows of a ranking beside recipes from elsewhere, and chooses among them all.

use super::advise::advise;
use super::choose::{choose, overrule};
use super::goal::{Goal, Priority, Smoothing};
use super::plans::Plans;
use super::rank::Ranking;
use super::request::{FREE_SHEARS, Request};
use crate::error::{Error, Result};
use crate::simulation::Procedure;

/// Puts the plan that [`plan`](crate::plan) lists for each of `shears` beside `others`, and
/// recommends one of all by the same rule.
///
/// With [`Request::smooth`], each of them appears both plain and smooth.
///
/// # Errors
/// As for [`plan`](crate::plan) and [`check`](crate::check), and if there is nothing to compare.
pub fn compare(request: &Request, shears: &[usize], others: &[Procedure]) -> Result<Plans> {
    if shears.is_empty() && others.is_empty() {
        return Err(Error::value("comparison", "", "name at least one plan or recipe"));
    }
    let within = |shears| Request { shears, tolerance: None, ..request.clone() };
    let goal = Goal::resolve(&within(None))?;
    let (mut ranking, mut plain) = (Ranking::default(), Vec::new());
    for &skews in shears {
        let limited = Goal { smoothing: Smoothing::None, ..Goal::resolve(&within(Some(skews)))? };
        // Drift is all that a limit goes by, but the rows are to be those of the plain request.
        let priority =
            if goal.priority == Priority::LeastError { goal.priority } else { limited.priority };
        let Ranking { mut rows, gaps, .. } = Ranking::of(&Goal { priority, ..limited })?;
        plain.extend(rows.pop().map(|row| row.procedure));
        ranking.gaps.extend(gaps.into_iter().filter(|&gap| gap == skews));
    }
    for procedure in plain.iter().chain(others) {
        let index = ranking.add(procedure.clone(), &goal)?;
        ranking.given.extend(others.contains(procedure).then_some(index));
        if request.smooth && goal.smoothing != Smoothing::None {
            ranking.add(goal.smoothed(procedure.clone()), &goal)?;
        }
    }
    // Advice on a poor result should blame the counts only if they were too few.
    let most = shears.iter().copied().max().filter(|&most| most != FREE_SHEARS);
    advise(choose(ranking, &Goal { smoothing: Smoothing::None, ..goal }), &within(most))
}

/// Puts all that [`plan`](crate::plan) lists beside `others`, and recommends one by the same rule.
///
/// # Errors
/// As for [`plan`](crate::plan) and [`check`](crate::check).
pub fn compare_looks(request: &Request, others: &[Procedure]) -> Result<Plans> {
    let request = Request { shears: None, tolerance: None, ..request.clone() };
    let goal = Goal::resolve(&request)?;
    let mut ranking = Ranking::of(&goal)?;
    for procedure in others {
        ranking.add_given(procedure.clone(), &goal)?;
    }
    advise(choose(ranking, &goal), &request)
}

/// What [`plan`](crate::plan) lists, with `procedure` in place of its recommendation, so that reports
/// give the steps for that. The program, the selection and the look are the procedure's own.
///
/// # Errors
/// As for [`plan`](crate::plan) and [`check`](crate::check).
pub fn follow(request: &Request, procedure: Procedure) -> Result<Plans> {
    let request = request.clone().suiting(&procedure);
    let goal = Goal::resolve(&request)?;
    let ours = choose(Ranking::of(&goal)?, &goal);
    advise(ours.and_then(|ours| overrule(ours, procedure, &goal)), &request)
}
