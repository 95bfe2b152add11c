//! The outcome of a comparison.

use super::advice::Advice;
use super::audience::Audience;
use super::legend;
use super::looks::{self, label};
use super::words::{self, amount, count};
use crate::planner::{Finding, Plan, Plans};

/// A corner that lands this much closer is no gain.
const SAME_PX: f64 = 0.05;

/// What more skews gain and cost, the one of these plans to use, and any other that `plan` would give.
pub(crate) fn verdict(plans: &Plans) -> String {
    let overall = plans.findings().iter().find_map(|finding| match finding {
        Finding::PlanRecommends(plan) => Some(plan.as_ref()),
        _ => None,
    });
    words::sentences([
        more_skews(plans),
        legend::gaps(plans),
        Advice::new(plans, Audience::Command).look(),
        Some(answer(plans, if overall.is_some() { "Of these, use" } else { "Use" })),
        overall.map(|overall| recommendation_of_plan(overall, plans.recommended())),
    ])
}

/// Sets three skews, or the nearest number that is compared, against the most.
fn more_skews(plans: &Plans) -> Option<String> {
    let skews = |plan: &Plan| plan.length().skews;
    let rows =
        || plans.all().iter().filter(|plan| !plan.procedure.resizes() && plan.own_turn().is_a_turn);
    let few = rows().min_by_key(|plan| skews(plan).abs_diff(3))?;
    let many = rows().rev().max_by_key(|plan| skews(plan))?;
    if skews(few) == skews(many) {
        return None;
    }
    if many.corners_off() > few.corners_off() - SAME_PX {
        return Some(format!(
            "With {} skews the corners land no nearer than with {}.",
            skews(many),
            skews(few)
        ));
    }
    let mut words = format!(
        "With {} a corner lands {} px from its place, and with {}, {} px.",
        count(skews(few), "skew"),
        amount(few.corners_off()),
        skews(many),
        amount(many.corners_off()),
    );
    let mut costs = Vec::new();
    if many.length().steps > few.length().steps {
        costs.push(count(many.length().steps - few.length().steps, "more step"));
    }
    if many.noise > few.noise {
        costs.push("rougher edges".to_owned());
    }
    if !costs.is_empty() {
        words += &format!(" That costs {}.", costs.join(" and "));
    }
    Some(words)
}

/// The sentence that names the winner. It begins with `verb`.
fn answer(plans: &Plans, verb: &str) -> String {
    let winner = plans.recommended();
    if winner.is_idle() {
        return format!("At {}, none of these skews is worth its step.", winner.size);
    }
    let is_alike = |other: &&Plan| label(other) == label(winner);
    let name = match plans.all().iter().filter(is_alike).count() {
        _ if plans.is_given(winner) => "your own, ".to_owned(),
        1 if !winner.procedure.resizes() => format!("the {}-skew plan, ", winner.length().skews),
        1 if winner.procedure.is_smooth() => "the smooth plan, ".to_owned(),
        _ => String::new(),
    };
    let flaws = match &looks::flaws(winner)[..] {
        [] => String::new(),
        flaws => format!(", though it is {}", flaws.join(" and ")),
    };
    format!("{verb} {name}{}{flaws}.", words::unbroken(winner.procedure.recipe()))
}

/// Names the `overall` recommendation, and what it has over the `winner` of the comparison.
fn recommendation_of_plan(overall: &Plan, winner: &Plan) -> String {
    let steps = overall.length().steps;
    let gain = if overall.procedure.is_smooth() && !winner.procedure.is_smooth() {
        ", which is smooth".to_owned()
    } else if winner.is_flawed() && !overall.is_flawed() {
        format!(", which is not {}", looks::flaws(winner).join(" or "))
    } else if steps < winner.length().steps {
        format!(", which takes only {}", count(steps, "step"))
    } else if overall.tearing < winner.tearing && !overall.procedure.is_smooth() {
        ", which tears less".to_owned()
    } else {
        String::new()
    };
    format!("paintrot plan recommends {}{gain}.", words::unbroken(overall.procedure.recipe()))
}
