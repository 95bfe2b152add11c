//! The fourth stage, and the only one that recommends: which row to use, and why.

use super::findings::Finding;
use super::goal::{Goal, Look, Priority, Smoothing};
use super::plan::Plan;
use super::rank::Ranking;
use super::rule::Contest;
use super::search::shortlist::SAME_DRIFT;
use super::standards::canvas_budget;
use crate::apps::Filter;
use crate::error::{Error, Result};
use crate::simulation::Procedure;
use crate::straighten::Edges;

/// Smoothing is worth its canvas and its softer edges if it divides the harm by this, which is 3 dB.
const WORTHWHILE: f64 = 2.0;

/// A ranking of at least one row, and the indices of those that were chosen.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Choice {
    pub ranking: Ranking,
    pub recommended: usize,
    pub ground: Ground,
    /// The best plan of the other look.
    pub alternative: Option<usize>,
    pub findings: Vec<Finding>,
}

/// What sets the recommendation apart from the other rows.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Ground {
    /// Of those that do not blend, no shorter one looks right.
    FewestSteps,
    /// None of those looks right, and it is the nearest that is clean.
    Nearest,
    Smoothest,
    MostAccurate,
    /// A row that is not usable is more accurate.
    MostAccurateUsable,
    FewestWithin(f64),
    LeastError,
    /// It was given to be followed.
    Given,
}

impl Choice {
    pub fn plan(&self) -> &Plan {
        &self.ranking.rows[self.recommended]
    }
}

pub(super) fn choose(ranking: Ranking, goal: &Goal) -> Result<Choice> {
    let all = Contest::of(&ranking.rows);
    let closest = all.clone().most_accurate().ok_or_else(|| nothing_fits(goal))?;
    let (index, ground) = match goal.priority {
        Priority::Picture => return Ok(by_the_picture(ranking, goal, closest)),
        Priority::Accuracy => match all.preferring(Plan::is_usable).most_accurate() {
            Some(usable) if usable != closest => (Some(usable), Ground::MostAccurateUsable),
            _ => (Some(closest), Ground::MostAccurate),
        },
        Priority::LeastDrift => (Some(closest), Ground::MostAccurate),
        Priority::Within(degrees) => {
            let closest = all.clone().least_off().unwrap_or(closest);
            let missed = || missed_tolerance(degrees, &ranking.rows[closest]);
            (Some(all.fewest_within(degrees).ok_or_else(missed)?), Ground::FewestWithin(degrees))
        }
        // A canvas that is too large to preview is too large for Paint as well.
        Priority::LeastError => {
            (all.preferring(|row| row.largest_canvas().is_some()).least_error(), Ground::LeastError)
        }
    };
    let recommended = index.unwrap_or(closest);
    Ok(Choice { ranking, recommended, ground, alternative: None, findings: Vec::new() })
}

/// Puts a `procedure` that the user gave in the place of the recommendation.
pub(super) fn overrule(choice: Choice, procedure: Procedure, goal: &Goal) -> Result<Choice> {
    let Choice { mut ranking, recommended: ours, .. } = choice;
    let given = ranking.add_given(procedure, goal)?;
    let [best, plan] = [ours, given].map(|index| &ranking.rows[index]);
    let is_shorter = best.length().steps < plan.length().steps
        && best.procedure.is_smooth() == plan.procedure.is_smooth();
    let is_better = best.is_usable() && plan.is_a_turn() && (is_shorter || !plan.is_usable());
    let alternative = is_better.then_some(ours);
    let findings = Vec::from_iter(is_better.then_some(Finding::Better));
    Ok(Choice { ranking, recommended: given, ground: Ground::Given, alternative, findings })
}

/// Chooses between the best row that keeps its pixels apart and the best smooth one.
fn by_the_picture(ranking: Ranking, goal: &Goal, closest: usize) -> Choice {
    let rows = &ranking.rows;
    let plain =
        Contest::of(rows).only(|row| !row.procedure.is_smooth()).and_then(Contest::fewest_steps);
    let smooth = Contest::of(rows).only(|row| row.procedure.is_smooth() && !row.is_oversized());
    let smooth = smooth.and_then(|contest| contest.smoothest(&goal.yardstick));
    let Some(plain) = plain else {
        let (recommended, ground) = (smooth.unwrap_or(closest), Ground::Smoothest);
        return Choice { ranking, recommended, ground, alternative: None, findings: Vec::new() };
    };

    let offer = worth_offering(smooth, &rows[plain], rows, goal);
    let has_both = offer.is_ok();
    let (recommended, why) = match (goal.look, offer) {
        (Look::Smooth, Ok(smooth)) => (smooth, None),
        (Look::Suiting(Some(Edges::Soft)), Ok(smooth)) => (smooth, Some(Finding::SoftEdges)),
        (Look::Suiting(_), Ok(smooth)) if !rows[plain].looks_right() => {
            (smooth, Some(Finding::SkewsFail))
        }
        _ if rows[plain].is_idle() => (plain, None),
        (Look::Smooth | Look::Suiting(Some(Edges::Soft)), Err(obstacle)) => (plain, obstacle),
        (Look::Suiting(Some(Edges::Hard)), _) => (plain, Some(Finding::HardEdges)),
        (Look::Suiting(_) | Look::Unblended, _) => (plain, None),
    };
    let (ground, alternative) = match rows[plain].looks_right() {
        _ if recommended != plain => (Ground::Smoothest, Some(plain)),
        true => (Ground::FewestSteps, smooth),
        false => (Ground::Nearest, smooth),
    };
    // A gear, or no skew at all, is not what asking for skews alone gives.
    let can_be_asked_for = |other: &Plan| {
        other.procedure.is_smooth() || !other.is_idle() && !other.procedure.resizes()
    };
    let has_other = has_both && alternative.is_some_and(|other| can_be_asked_for(&rows[other]));
    let findings = why.into_iter().chain(has_other.then_some(Finding::OtherLook)).collect();
    Choice { ranking, recommended, ground, alternative, findings }
}

/// The `smooth` row, or why even a request for that look would not get it, if the search knows.
fn worth_offering(
    smooth: Option<usize>,
    plain: &Plan,
    rows: &[Plan],
    goal: &Goal,
) -> Result<usize, Option<Finding>> {
    let canvas = canvas_budget(plain.size);
    let is_as_near = |smooth: &Plan| {
        smooth.is_true() || !plain.is_true() && smooth.drift <= plain.drift + SAME_DRIFT
    };
    let gains = |smooth: &Plan| WORTHWHILE * smooth.procedure.harm() <= plain.procedure.harm();
    match smooth.filter(|&index| is_as_near(&rows[index])) {
        Some(index) if gains(&rows[index]) || !plain.looks_right() => Ok(index),
        None if goal.paint.app.definition().filter == Filter::Pick => {
            Err(Some(Finding::NothingBlends))
        }
        _ if goal.smoothing != Smoothing::Searched => Err(None),
        Some(_) => Err(Some(Finding::SmoothGainsLittle { canvas })),
        None => Err(Some(Finding::NoSmoothFits { canvas })),
    }
}

fn nothing_fits(Goal { method, yardstick, .. }: &Goal) -> Error {
    let wanted =
        format!("of the {method} method turns by {} within these limits", yardstick.target);
    Error::Unmet { wanted, closest: String::new() }
}

fn missed_tolerance(degrees: f64, closest: &Plan) -> Error {
    // Two digits, rounded up, so that they can be given as the next tolerance.
    let decimals = (1.0 - closest.angle_off().max(1e-12).log10().floor()).max(0.0);
    let off = (closest.angle_off() * 10_f64.powf(decimals)).ceil() / 10_f64.powf(decimals);
    let (target, recipe) = (closest.target, closest.procedure.recipe());
    let wanted = format!("was found within these limits that comes within {degrees}° of {target}");
    Error::Unmet { wanted, closest: format!("The closest is '{recipe}', which is off by {off}°.") }
}
