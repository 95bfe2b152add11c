//! The mathematics beside the table: the three exact skews, and how whole degrees add up to them.

use super::words::NO_BREAK;
use crate::geometry::Angle;
use crate::planner::{Method, Plan, Plans, Request, decompose, nearest_pair, tangent_sum};
use crate::recipe::Skew;

/// The letters of the three exact skews.
const LETTERS: [&str; 3] = ["H", "V", "H"];

/// The tangents of the three exact skews, with the signs that the app takes.
fn typed_tangents(request: &Request) -> [f64; 3] {
    let sign = if request.app.definition().reversed_signs { -1.0 } else { 1.0 };
    decompose(request.angle).tangents.map(|tangent| sign * tangent)
}

/// The three exact skews, and for each that is not whole, the two whole degrees that add up nearest to it.
pub(super) fn exact_skews(request: &Request) -> String {
    let exact = decompose(request.angle);
    if !exact.needs_skews() {
        return "That is a whole number of quarter turns.".to_owned();
    }
    let turn = match exact.turns.count() {
        0 => String::new(),
        _ => format!(", after a turn of {}°,", exact.turns.degrees()),
    };
    let tangents = typed_tangents(request);
    let [first, second, third] = tangents.map(skew_of);
    let mut sentences = vec![format!(
        "The exact skews{turn} are H{NO_BREAK}{first}, V{NO_BREAK}{second}, H{NO_BREAK}{third}."
    )];
    // The third is the same as the first.
    for (letter, tangent) in LETTERS.into_iter().zip(tangents).take(2) {
        sentences.extend(in_whole_degrees(letter, tangent));
    }
    sentences.join(" ")
}

/// `V-11 V-17 add up to -26.570°.` There is nothing to say of a skew that is whole as it is printed.
fn in_whole_degrees(letter: &str, tangent: f64) -> Option<String> {
    const PRINTED: f64 = 0.0005;
    let degrees = skew_of(tangent).degrees();
    if (degrees - degrees.round()).abs() < PRINTED && degrees.abs() > 0.5 {
        return None;
    }
    let skews = nearest_pair(tangent);
    let names: Vec<String> =
        skews.iter().map(|skew| format!("{letter}{}", skew.degrees())).collect();
    Some(match names.len() {
        0 => format!("No whole {letter} is nearer than none."),
        1 => format!("{} alone comes nearest.", names[0]),
        _ => {
            let sum = skew_of(tangent_sum(&skews)).degrees();
            format!("{} add up to {sum:.3}°.", names.join(NO_BREAK))
        }
    })
}

/// Under the split method, each stage of the recommendation beside the tangent that it aims for.
pub(super) fn stages(plans: &Plans) -> Vec<String> {
    if plans.request().method != Method::Split {
        return Vec::new();
    }
    tangent_sums(plans.request(), plans.recommended())
}

fn skew_of(tangent: f64) -> Angle {
    Angle::wrapping(libm::atan(tangent).to_degrees())
}

fn tangent_sums(request: &Request, plan: &Plan) -> Vec<String> {
    let Some(stages) = plan.stages() else { return Vec::new() };
    if plan.procedure.recipe().shears() == 0 {
        return Vec::new();
    }
    let targets = typed_tangents(request);
    (0..3).map(|stage| sum_in_words(LETTERS[stage], &stages[stage], targets[stage])).collect()
}

/// `V: tan -11° + tan -17° = -0.500111, target -0.500000`.
fn sum_in_words(letter: &str, skews: &[Skew], target: f64) -> String {
    let terms: Vec<_> = skews.iter().map(|skew| format!("tan {}°", skew.degrees())).collect();
    let terms = if terms.is_empty() { "no skew".to_owned() } else { terms.join(" + ") };
    format!("{letter}: {terms} = {:.6}, target {target:.6}", tangent_sum(skews))
}
