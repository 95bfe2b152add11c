//! The outcome of a comparison.

use super::advice::{self, label};
use super::words::{self, amount, count};
use super::{command, looks};
use crate::planner::{Plan, Plans, Request};

/// Under this, two likenesses print alike.
const SAME_DECIBELS: f64 = 0.1;

/// What more skews gain and cost, which plan suits what, and any better plan that was not compared.
pub(super) fn verdict(plans: &Plans) -> String {
    words::sentences([
        more_skews(plans),
        Some(choice(plans)),
        advice::ground(plans),
        unlisted(plans),
    ])
}

fn more_skews(plans: &Plans) -> Option<String> {
    let [few, many] = plans.fewest_and_most_skews()?;
    let skews = |plan: &Plan| count(plan.length().skews, "skew");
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
    Some(words::sentences([Some(accuracy), cost]))
}

fn choice(plans: &Plans) -> String {
    let winner = plans.recommended();
    if let [only] = plans.all() {
        return format!(
            "There is only one plan to show within these limits: {}.",
            words::recipe(only.procedure.recipe())
        );
    }
    if winner.is_idle() {
        return format!("At {}, no skew is worth its step.", winner.size);
    }
    let Some(other) = plans.alternative_on_request() else {
        return format!("At {}, use {}.", winner.size, name_and_flaws(plans, winner));
    };
    let [first, second] = [winner, other].map(|plan| {
        let subject = if plan.procedure.is_smooth() { "text and photographs" } else { "pixel art" };
        format!("For {subject}, use {}.", name_and_flaws(plans, plan))
    });
    format!("{first} {second}")
}

fn unlisted(plans: &Plans) -> Option<String> {
    let better = plans.unlisted.as_ref()?;
    if better.is_idle() {
        return Some(format!("At {}, the turn is too small to need any skew.", better.size));
    }
    let request = Request { shears: None, smooth: false, ..plans.request.clone() };
    let command =
        command::giving(&request, |plan| plan.procedure.recipe() == better.procedure.recipe());
    let recipe = format!("Better still is {}.", words::recipe(better.procedure.recipe()));
    Some(words::sentences([
        Some(recipe),
        command.map(|command| format!("For its steps, {command}")),
    ]))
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
        label(other) == label(plan) || other.procedure.blends() && plan.procedure.blends()
    };
    let is_the_only_one = plans.all().iter().filter(is_alike).count() == 1;
    if is_the_only_one && !plan.procedure.resizes() {
        format!("the {}-skew plan", plan.length().skews)
    } else if is_the_only_one && plan.procedure.blends() {
        "the smooth plan".to_owned()
    } else {
        words::recipe(plan.procedure.recipe())
    }
}
