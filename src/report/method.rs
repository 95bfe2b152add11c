//! The mathematics beside the table: the three exact skews, and how whole degrees add up to them.

use crate::geometry::{Angle, Axis};
use crate::planner::{Method, Plan, Plans, Request, decompose, tangent_sum};
use crate::recipe::{Fields, Skew, Step};

/// The tangents of the three exact skews, with the signs that the app takes.
fn typed_tangents(request: &Request) -> [f64; 3] {
    let sign = if request.app.definition().reversed_signs { -1.0 } else { 1.0 };
    decompose(request.angle).tangents.map(|tangent| sign * tangent)
}

pub(super) fn exact_skews(plans: &Plans) -> String {
    let request = plans.request();
    let exact = decompose(request.angle);
    let turns = exact.turns;
    if !exact.needs_skews() {
        return "That is a whole number of quarter turns.".to_owned();
    }
    let [first, second, third] = typed_tangents(request).map(skew_of);
    let turn = (turns.count() > 0).then(|| format!(", after a turn of {}°,", turns.degrees()));
    let turn = turn.unwrap_or_default();
    let mut chosen = [plans.recommended()].into_iter().chain(plans.alternative());
    let skews = chosen.find(|plan| !plan.procedure.resizes() && !plans.is_given(plan));
    let order = match skews {
        Some(plan) if plan.stages().is_none() => ", another order does better",
        _ => "",
    };
    format!("The exact skews{turn} are H {first}, V {second}, H {third}. In whole degrees{order}:")
}

/// What each run of skews along one axis adds up to. For a split plan, that is set beside its aim.
pub(super) fn stages(plans: &Plans) -> Vec<String> {
    let (request, plan) = (plans.request(), plans.recommended());
    if request.method == Method::Split {
        return tangent_sums(request, plan);
    }
    // Anything but a skew along the same axis ends a run.
    let operations = plan.procedure.operations().map(|step| step.fields()?.lone_skew());
    let operations = Vec::from_iter(operations);
    let axis_of = |skew: &Option<(Axis, Skew)>| skew.map(|(axis, _)| axis);
    let runs = operations.chunk_by(|one, next| axis_of(one) == axis_of(next));
    let lines = runs.filter(|run| run.len() > 1).filter_map(|run| {
        let axis = axis_of(&run[0])?;
        let skews = Vec::from_iter(run.iter().flatten().map(|&(_, skew)| skew));
        let names =
            skews.iter().map(|&skew| Step::Reshape(Fields::from_skew(axis, skew)).to_string());
        let [letter, _] = axis.along_first(["H", "V"]);
        let sum = skew_of(tangent_sum(&skews));
        Some(format!("{} add up to {letter} {sum}.", Vec::from_iter(names).join(" ")))
    });
    lines.collect()
}

fn skew_of(tangent: f64) -> Angle {
    Angle::wrapping(libm::atan(tangent).to_degrees())
}

/// Each stage of a split plan, beside the tangent that it aims for.
fn tangent_sums(request: &Request, plan: &Plan) -> Vec<String> {
    let stages =
        plan.stages().filter(|_| plan.procedure.recipe().shears() > 0).into_iter().flatten();
    let line = |((axis, skews), target): ((&str, Vec<Skew>), f64)| {
        let terms: Vec<_> = skews.iter().map(|skew| format!("tan {}°", skew.degrees())).collect();
        let terms = if terms.is_empty() { "no skew".to_owned() } else { terms.join(" + ") };
        format!("{axis}: {terms} = {:.6}, target {target:.6}", tangent_sum(&skews))
    };
    ["H", "V", "H"].into_iter().zip(stages).zip(typed_tangents(request)).map(line).collect()
}
