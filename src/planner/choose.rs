//! The fourth stage, and the only one that recommends: which row to use, and why.
//!
//! It goes by the rows alone, so a reader of the table can check it.

use super::findings::Finding;
use super::goal::{Goal, Look};
use super::plan::{Flaw, Plan};
use super::rank::Ranking;
use super::rule;
use super::search::Search;
use super::standards::{Limit, canvas_budget};
use crate::error::{Error, Result};
use crate::straighten::Edges;

/// Smoothing is worth its canvas and its softer edges if it divides the harm by this, which is 3 dB.
const WORTHWHILE: f64 = 2.0;

/// A ranking of at least one row, and the indices of those that were chosen.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Choice {
    pub ranking: Ranking,
    pub recommended: usize,
    pub reason: Reason,
    /// The best plan of the other look.
    pub alternative: Option<usize>,
    pub findings: Vec<Finding>,
}

/// What sets the recommendation apart from the other rows.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Reason {
    /// The recommendation has the fewest steps that are true and clean.
    FewestSteps,
    /// No row is both true and clean, and the recommendation has the fewest steps that are true.
    TrueWithAFault,
    /// No row will do, and the recommendation has the fewest steps whose corners land within this wider limit, in pixels.
    Nearest(f64),
    /// The recommendation is the row of the number of skews that was asked for, or stands in for that row.
    Row(usize),
    /// The recommendation is the smooth plan.
    Smooth,
    /// The recommendation is the best skews, made smooth.
    Smoothed,
    /// The recipe was given, to be followed.
    Given,
}

impl Choice {
    fn new(ranking: Ranking, recommended: usize, reason: Reason) -> Self {
        Self { ranking, recommended, reason, alternative: None, findings: Vec::new() }
    }

    pub fn plan(&self) -> &Plan {
        &self.ranking.rows[self.recommended]
    }

    /// Puts a `given` plan in the place of the recommendation.
    pub fn overruled_by(self, given: Plan) -> Self {
        let Self { mut ranking, recommended: ours, .. } = self;
        let best = &ranking.rows[ours];
        let is_shorter = best.length().steps < given.length().steps
            && best.procedure.is_smooth() == given.procedure.is_smooth();
        let is_better =
            !best.is_flawed() && given.own_turn().is_a_turn && (is_shorter || given.is_flawed());
        let index = ranking.add(given);
        ranking.given.push(index);
        let mut choice = Self::new(ranking, index, Reason::Given);
        if is_better {
            choice.alternative = Some(ours);
            choice.findings.push(Finding::Better);
        }
        choice
    }
}

pub(super) fn choose(ranking: Ranking, search: &Search) -> Result<Choice> {
    let goal = search.goal;
    if !goal.is_steered {
        return Ok(by_the_picture(ranking, search));
    }
    let (best, reason) =
        by_the_rule(ranking.rows.iter().collect(), goal).ok_or_else(|| nothing_fits(goal))?;
    if let Limit::Degrees(degrees) = best.limit
        && !best.is_true()
    {
        return Err(missed_tolerance(degrees, &search.least_angle_off(&ranking.rows)?));
    }
    let recommended = index_in(&ranking, best);
    let choice = Choice::new(ranking, recommended, reason);
    Ok(if goal.look == Look::Smooth { made_smooth(choice, search) } else { choice })
}

/// The one of `rows` that the rule recommends, if there are any.
fn by_the_rule<'a>(mut rows: Vec<&'a Plan>, goal: &Goal) -> Option<(&'a Plan, Reason)> {
    if let Some(count) = goal.shears {
        rule::prefer(&mut rows, Plan::is_true);
        rule::prefer(&mut rows, |row| row.length().skews == count);
        return Some((rule::nearest(&rows)?, Reason::Row(count)));
    }
    if let Some(best) = rule::fewest_steps(rows.iter().copied().filter(|row| !row.is_flawed())) {
        return Some((best, Reason::FewestSteps));
    }
    if !goal.is_steered {
        rule::prefer(&mut rows, Plan::is_clean);
    } else if let Some(best) = rule::fewest_steps(rows.iter().copied().filter(|row| row.is_true()))
    {
        return Some((best, Reason::TrueWithAFault));
    }
    let limit = rule::widened_limit(&rows)?;
    rows.retain(|row| row.corners_off() <= limit);
    Some((rule::fewest_steps(rows)?, Reason::Nearest(limit)))
}

/// The chosen skews between two resizes, as in the first post, or else the usual smooth plan.
fn made_smooth(mut choice: Choice, search: &Search) -> Choice {
    let goal = search.goal;
    if choice.plan().is_idle() {
        return choice;
    }
    if !goal.can_blend() {
        choice.findings.push(Finding::NothingBlends);
        return choice;
    }
    let canvas = canvas_budget(goal.yardstick.size);
    let (smooth, reason) = if let Some(smoothed) = search.smoothed(&choice.plan().procedure) {
        (smoothed, Reason::Smoothed)
    } else if let Some(usual) =
        search.smooth().filter(|plan| plan.length().skews <= goal.most_skews())
    {
        choice.findings.push(Finding::NoRoomToEnlarge { canvas });
        (usual, Reason::Smooth)
    } else {
        choice.findings.push(Finding::NoSmoothFits { canvas });
        return choice;
    };
    let index = choice.ranking.add(smooth);
    if index != choice.recommended {
        choice.alternative = Some(choice.recommended);
        choice.recommended = index;
        choice.reason = reason;
    }
    choice
}

/// Chooses between the best row that keeps its pixels apart and the best smooth one.
fn by_the_picture(ranking: Ranking, search: &Search) -> Choice {
    let goal = search.goal;
    let (smooth_rows, plain_rows): (Vec<&Plan>, Vec<&Plan>) =
        ranking.rows.iter().partition(|row| row.procedure.is_smooth());
    let (plain, reason) =
        by_the_rule(plain_rows, goal).expect("there is always a row of skews alone");
    let smooth = search.smoothest(smooth_rows.into_iter().filter(|row| !row.has(Flaw::Oversized)));
    let offer = worth_offering(smooth, plain, goal);

    let (is_blended, why) = match (goal.look, &offer) {
        (Look::Smooth, Ok(_)) => (true, None),
        (Look::Suiting(Some(Edges::Soft)), Ok(_)) => (true, Some(Finding::SoftEdges)),
        (Look::Suiting(Some(Edges::ThinLines)), Ok(_)) => (true, Some(Finding::ThinLines)),
        (Look::Suiting(_), Ok(_)) if plain.is_flawed() => (true, Some(Finding::SkewsFail)),
        _ if plain.is_idle() => (false, None),
        (Look::Smooth | Look::Suiting(Some(Edges::Soft | Edges::ThinLines)), Err(obstacle)) => {
            (false, Some(obstacle.clone()))
        }
        (Look::Suiting(Some(Edges::Hard)), _) => (false, Some(Finding::HardEdges)),
        (Look::Suiting(_) | Look::Unblended, _) => (false, None),
    };
    let mut findings: Vec<Finding> = why.into_iter().collect();
    // A gear, or no skew at all, is not what asking for skews alone gives.
    let other_can_be_asked_for = !is_blended || !plain.is_idle() && !plain.procedure.resizes();
    if offer.is_ok() && other_can_be_asked_for {
        findings.push(Finding::OtherLook);
    }

    let plain = index_in(&ranking, plain);
    let smooth = smooth.map(|smooth| index_in(&ranking, smooth));
    match smooth {
        Some(smooth) if is_blended => Choice {
            ranking,
            recommended: smooth,
            reason: Reason::Smooth,
            alternative: Some(plain),
            findings,
        },
        _ => Choice { ranking, recommended: plain, reason, alternative: smooth, findings },
    }
}

/// Whether even a request for the smooth look would get `smooth`, and if not, why.
fn worth_offering(smooth: Option<&Plan>, plain: &Plan, goal: &Goal) -> Result<(), Finding> {
    let canvas = canvas_budget(plain.size);
    let Some(smooth) = smooth else {
        return Err(if goal.can_blend() {
            Finding::NoSmoothFits { canvas }
        } else {
            Finding::NothingBlends
        });
    };
    if plain.is_flawed() || WORTHWHILE * smooth.procedure.harm() <= plain.procedure.harm() {
        return Ok(());
    }
    Err(Finding::SmoothGainsLittle { canvas })
}

fn index_in(ranking: &Ranking, row: &Plan) -> usize {
    ranking.rows.iter().position(|own| own == row).expect("it is one of the rows")
}

fn nothing_fits(Goal { method, yardstick, .. }: &Goal) -> Error {
    let wanted =
        format!("of the {method} method turns by {} within these limits", yardstick.target);
    Error::Unmet {
        wanted,
        closest: String::new(),
        tolerance: yardstick.limit.tolerance(),
        remedies: Vec::new(),
    }
}

fn missed_tolerance(degrees: f64, closest: &Plan) -> Error {
    // Two digits, rounded up, so that they can be given as the next tolerance.
    let decimals = (1.0 - closest.angle_off().max(1e-12).log10().floor()).max(0.0);
    let off = (closest.angle_off() * 10_f64.powf(decimals)).ceil() / 10_f64.powf(decimals);
    let target = closest.target;
    let recipe = closest.procedure.recipe();
    let wanted = format!("was found within these limits that comes within {degrees}° of {target}");
    let closest = format!("A near one is '{recipe}', which is off by {off}°.");
    Error::Unmet { wanted, closest, tolerance: Some(degrees), remedies: Vec::new() }
}
