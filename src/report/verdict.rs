//! The outcome of a comparison.

use super::advice::Advice;
use super::audience::Audience;
use super::looks::{self, label};
use super::words::{self, amount, count};
use crate::planner::{Plan, Plans};

/// A corner that lands this much closer is no gain.
const SAME_PX: f64 = 0.05;

/// What more skews gain and cost, and then the one plan to use.
pub(crate) fn verdict(plans: &Plans) -> String {
    let advice = Advice::new(plans, Audience::Command);
    words::sentences([more_skews(plans), advice.look(), Some(answer(plans, advice.ground()))])
}

/// Sets three skews, or the nearest number that is compared, against the most.
fn more_skews(plans: &Plans) -> Option<String> {
    let skews = |plan: &Plan| plan.length().skews;
    let rows = || plans.all().iter().filter(|plan| !plan.procedure.resizes() && plan.is_a_turn());
    let few = rows().min_by_key(|plan| skews(plan).abs_diff(3))?;
    let many = rows().rev().max_by_key(|plan| skews(plan))?;
    let gap = plans.gaps().iter().any(|&gap| gap > skews(many));
    let gap = gap.then(|| match skews(many) {
        0 => "No number of skews gains anything.".to_owned(),
        most => format!("More than {} gain nothing.", count(most, "skew")),
    });
    let gain = (skews(few) < skews(many)).then(|| {
        if many.corners_off() > few.corners_off() - SAME_PX {
            return format!("{} skews gain nothing over {}.", skews(many), skews(few));
        }
        let steps = many.length().steps.saturating_sub(few.length().steps);
        let costs = [
            (steps > 0).then(|| count(steps, "more step")),
            (many.noise > few.noise).then(|| "rougher edges".to_owned()),
        ];
        let costs = Vec::from_iter(costs.into_iter().flatten()).join(" and ");
        let [far, near] = [few, many].map(|plan| amount(plan.corners_off()));
        let (few, many) = (count(skews(few), "skew"), skews(many));
        let accuracy = format!(
            "With {few} a corner lands {far} px from its place, and with {many}, {near} px."
        );
        let cost = (!costs.is_empty()).then(|| format!("That costs {costs}."));
        words::sentences([Some(accuracy), cost])
    });
    Some(words::sentences([gain, gap]))
}

fn answer(plans: &Plans, ground: Option<String>) -> String {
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
    let ground = ground.map(|ground| format!(": {ground}")).unwrap_or_default();
    let flaws = match &looks::flaws(winner)[..] {
        [] => String::new(),
        flaws => format!(", though it is {}", flaws.join(" and ")),
    };
    format!("Use {name}{}{ground}{flaws}.", words::unbroken(winner.procedure.recipe()))
}
