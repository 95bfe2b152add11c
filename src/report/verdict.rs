//! The outcome of a comparison.

use super::advice::Advice;
use super::audience::Audience;
use super::command;
use super::looks::{self, label};
use super::words::{self, amount, count};
use crate::planner::{Finding, Plan, Plans, Request};

/// Under this, two likenesses print alike.
const SAME_DECIBELS: f64 = 0.1;

/// What more skews gain and cost, which plan suits what, and any better plan that was not compared.
pub(super) fn verdict(plans: &Plans) -> String {
    let mut gain = None;
    let mut unlisted = None;
    for finding in plans.findings() {
        match finding {
            Finding::MoreSkewsGain(rows) => {
                gain = Some(more_skews(rows.map(|row| &plans.all()[row])))
            }
            Finding::MoreSkewsGainNothing([few, many]) => {
                gain = Some(format!("{many} skews gain nothing over {few}."));
            }
            Finding::Better(plan, request) => unlisted = Some(better(plan, request.as_deref())),
            _ => {}
        }
    }
    let look = Advice::new(plans, Audience::Command).look();
    words::sentences([gain, Some(choice(plans)), look, unlisted])
}

fn more_skews([few, many]: [&Plan; 2]) -> String {
    let skews = |plan: &Plan| match plan.length().skews {
        0 => "no skew".to_owned(),
        skews => count(skews, "skew"),
    };
    let accuracy = format!(
        "With {} a typical pixel lands {} px from its place, and with {}, {} px.",
        skews(few),
        amount(few.total_error),
        many.length().skews,
        amount(many.total_error),
    );
    let steps = many.length().steps.checked_sub(few.length().steps).filter(|&steps| steps > 0);
    let likeness = few.likeness.zip(many.likeness).map(|(few, many)| few - many);
    let costs = [
        steps.map(|steps| count(steps, "more step")),
        likeness
            .filter(|&lost| lost >= SAME_DECIBELS)
            .map(|lost| format!("{} of likeness", looks::decibels(lost))),
        (few.is_clean() && !many.is_clean()).then(|| "frayed strokes".to_owned()),
    ];
    let costs = Vec::from_iter(costs.into_iter().flatten());
    let cost = (!costs.is_empty()).then(|| format!("That costs {}.", words::list(&costs)));
    words::sentences([Some(accuracy), cost])
}

fn choice(plans: &Plans) -> String {
    let winner = plans.recommended();
    if let [only] = plans.all() {
        return format!(
            "There is only one plan to show: {}.",
            words::recipe(only.procedure.recipe())
        );
    }
    if winner.is_idle() {
        return format!("At {}, none of these skews is worth its step.", winner.size);
    }
    let Some(other) =
        plans.alternative().filter(|_| plans.findings().contains(&Finding::OtherLook))
    else {
        return format!("At {}, use {}.", winner.size, name_and_flaws(plans, winner));
    };
    let [first, second] = [winner, other].map(|plan| {
        let purpose = match plan.procedure.is_smooth() {
            true => "For text and photographs".to_owned(),
            false => format!("For pixel art at {}", plan.size),
        };
        format!("{purpose}, use {}.", name_and_flaws(plans, plan))
    });
    format!("{first} {second}")
}

fn better(plan: &Plan, request: Option<&Request>) -> String {
    if plan.is_idle() {
        return format!("At {}, the turn is too small to need any skew.", plan.size);
    }
    words::sentences([
        Some(format!("Better still is {}.", words::recipe(plan.procedure.recipe()))),
        request.map(|request| format!("For its steps, {}", command::for_request(request))),
    ])
}

fn name_and_flaws(plans: &Plans, plan: &Plan) -> String {
    match &looks::flaws(plan)[..] {
        [] => name(plans, plan),
        flaws => format!("{}, though it is {}", name(plans, plan), flaws.join(" and ")),
    }
}

/// The shortest name that tells a plan from the others.
fn name(plans: &Plans, plan: &Plan) -> String {
    let is_alike = |other: &&Plan| {
        label(other) == label(plan) || other.procedure.is_smooth() && plan.procedure.is_smooth()
    };
    let is_the_only_one = plans.all().iter().filter(is_alike).count() == 1;
    if is_the_only_one && !plan.procedure.resizes() {
        format!("the {}-skew plan", plan.length().skews)
    } else if is_the_only_one && plan.procedure.is_smooth() {
        "the smooth plan".to_owned()
    } else {
        words::recipe(plan.procedure.recipe())
    }
}
