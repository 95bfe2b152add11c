//! The reports of `plan`, `compare` and `check`.

use super::instructions::{Instruction, Instructions};
use super::notation::Notation;
use super::table::{OVERSIZED_KEY, Table, worth_showing};
use super::words::{self, CHOSEN, STRONG, amount, item, paragraph, styled};
use super::{Report, advice, command, json, looks, verdict, warnings};
use crate::geometry::Angle;
use crate::planner::{Method, Plan, Plans, Request, TRUE_SHAPE, tangent_sum};
use crate::recipe::Skew;

const STAR_KEY: &str = "* is recommended.";

/// The recommended recipe and its steps, and then the table of plans.
pub fn plan(plans: &Plans) -> Report {
    let request = &plans.request;
    let procedure = &plans.recommended().procedure;
    let mut lines = vec![title(request), String::new()];
    lines.push(item("Recommended: ", &styled(CHOSEN, words::recipe(procedure.recipe()))));
    // What the reader need not know in order to follow the steps comes after them.
    let mut ground = advice::ground(plans);
    let surprise = ground.take_if(|_| advice::is_ground_a_surprise(plans));
    let summary = [Some(advice::outcome(plans)), surprise, advice::other_look(plans)];
    lines.extend(
        summary.into_iter().flatten().chain(advice::notes(plans)).map(|text| paragraph(&text)),
    );

    lines.push(String::new());
    let Instructions { before, steps, otherwise, version } = Instructions::of(plans);
    if steps.is_empty() {
        lines.push(otherwise.to_owned());
    } else if !before.is_empty() {
        lines.push("Before you start:".to_owned());
        lines.extend(before.iter().map(|line| item("  - ", line)));
    }
    for (number, step) in (1..).zip(&steps) {
        lines.push(item(&format!("{number:>2}. "), &what_to_do(step)));
        let size = step.size.as_ref().map(|size| format!(" {size}"));
        lines.push(item("    ", &(step.effect.clone() + &size.unwrap_or_default())));
    }

    let afterwards = words::sentences([version, ground, advice::why(plans)]);
    if !afterwards.is_empty() {
        lines.extend([String::new(), paragraph(&afterwards)]);
    }

    let shown = worth_showing(plans);
    let table = Table::of(plans, &shown);
    let mut notation = Notation::default();
    let recipes =
        [plans.recommended()].into_iter().chain(shown).map(|plan| plan.procedure.recipe());
    let explained = words::sentences(recipes.map(|recipe| notation.explain(recipe)));
    lines.extend([String::new(), paragraph(&decomposition(request))]);
    lines.extend([table.text(), String::new(), paragraph(&format!("{STAR_KEY} {}", table.key))]);
    lines.extend((!explained.is_empty()).then(|| paragraph(&explained)));
    if request.method == Method::Split {
        lines.push(String::new());
        lines.extend(tangent_sums(request, plans.recommended()));
    }
    Report { lines, json: json::plans(plans), warnings: warnings(plans) }
}

/// Why the recommendation has the look that it has, in one line, where that needs saying.
pub fn look(plans: &Plans) -> Option<String> {
    advice::ground(plans).map(|sentence| paragraph(&sentence))
}

/// The table of the compared plans, and the verdict.
pub fn comparison(plans: &Plans) -> Report {
    let verdict = verdict::verdict(plans);
    let table = Table::of(plans, &Vec::from_iter(plans.all()));
    let size = plans.recommended().size;
    let key =
        format!("{STAR_KEY} Off by is in degrees, and Total in px at {size}. More dB is better.");
    let key = words::sentences([
        Some(key),
        plans.all().iter().any(Plan::is_oversized).then(|| OVERSIZED_KEY.to_owned()),
    ]);
    let mut lines = vec![title(&plans.request), String::new(), table.text(), paragraph(&key)];
    lines.extend([String::new(), paragraph(&format!("Verdict: {verdict}"))]);
    let json = json::merged(json::plans(plans), serde_json::json!({ "verdict": verdict }));
    Report { lines, json, warnings: warnings(plans) }
}

/// What one recipe really does.
pub fn check(plan: &Plan) -> Report {
    let mut lines = vec![words::heading(&plan.procedure), String::new()];
    lines.extend(figures(plan).into_iter().map(|(name, value)| format!("{name:<12}{value}")));
    let mut verdict = judgement(plan);
    if plan.is_flawed() {
        let request = Request {
            app: plan.procedure.app(),
            windows: plan.procedure.windows(),
            selection: plan.procedure.is_for_selection(),
            size: (!plan.size_assumed).then_some(plan.size),
            ..Request::new(Angle::wrapping(words::typed(plan.target)))
        };
        verdict += &format!(" For the best recipe, {}", command::for_request(&request));
    }
    lines.extend([String::new(), paragraph(&verdict)]);
    let json = json::merged(json::context(plan), json::figures(plan));
    Report { lines, json, warnings: Vec::new() }
}

pub(super) fn figures(plan: &Plan) -> Vec<(&'static str, String)> {
    let miss = if plan.target == plan.angle {
        String::new()
    } else {
        format!(", {}° off the target of {}", amount(plan.angle_error), plan.target)
    };
    let distortion = if plan.distortion.is_finite() {
        format!("{}%", amount(100.0 * plan.distortion))
    } else {
        "total".to_owned()
    };
    let mut figures = vec![
        ("Turns by", format!("{}{miss}", words::turn(plan.angle))),
        ("Distortion", distortion),
        ("Drift", format!("{} px per 1000 px from the centre", words::drift(plan.drift))),
        ("Noise", format!("{} px", amount(plan.noise))),
        ("Total error", format!("{} px at {}", amount(plan.total_error), plan.size)),
        ("Tearing", looks::tearing(plan.tearing, plan.ideal_tearing)),
        ("Scale", format!("{}%", amount(100.0 * plan.scale))),
        ("Canvas", format!("grows to {} times its area", amount(plan.growth))),
    ];
    // Blending blurs, and these figures would not show it.
    figures.retain(|(name, _)| !plan.procedure.blends() || !["Noise", "Tearing"].contains(name));
    figures
}

pub(super) fn judgement(plan: &Plan) -> String {
    let area = plan.procedure.matrix().determinant();
    let shape = match plan.distortion {
        1e9.. => "It distorts beyond repair: the picture is flattened to a line.",
        _ if area < 0.0 => "It mirrors the picture, so it is no rotation.",
        warnings::VISIBLE.. => {
            "It visibly distorts the picture, so it is no rotation: circles become ovals."
        }
        TRUE_SHAPE.. => "It distorts slightly, which shows on large pictures.",
        _ => "It turns without visible distortion.",
    };
    let mut sentences = vec![shape.to_owned()];
    if plan.distortion < warnings::VISIBLE {
        if (plan.scale - 1.0).abs() > warnings::VISIBLE {
            sentences.push(format!("It also resizes the picture to {:.0}%.", 100.0 * plan.scale));
        } else {
            sentences.extend((!plan.is_idle()).then(|| format!("It {}.", looks::promise(plan))));
        }
    }
    if plan.angle_error.abs() > 0.5 {
        sentences.push(format!("It misses the target by {}°.", amount(plan.angle_error)));
    }
    sentences.join(" ")
}

fn title(request: &Request) -> String {
    styled(STRONG, words::title(request))
}

/// The tangents of the three exact skews, with the signs that the app takes.
fn typed_tangents(request: &Request) -> [f64; 3] {
    let sign = if request.app.definition().reversed_signs { -1.0 } else { 1.0 };
    request.angle.reduce().1.shear_tangents().map(|tangent| sign * tangent)
}

fn decomposition(request: &Request) -> String {
    let (turns, rest) = request.angle.reduce();
    if rest.degrees() == 0.0 {
        return "That is a whole number of quarter turns.".to_owned();
    }
    let [first, second, third] =
        typed_tangents(request).map(|tangent| Angle::wrapping(libm::atan(tangent).to_degrees()));
    let turn = if turns.count() == 0 {
        String::new()
    } else {
        format!(", after a turn of {}°,", turns.degrees())
    };
    format!("The exact skews{turn} are H {first}, V {second}, H {third}. In whole degrees:")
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

fn what_to_do(step: &Instruction) -> String {
    let mut sentences = vec![step.action.clone()];
    for group in step.entries.chunk_by(|a, b| a.heading == b.heading) {
        let values: Vec<_> = group
            .iter()
            .map(|entry| format!("{} in {}", styled(STRONG, entry.value), entry.field))
            .collect();
        sentences.push(format!("Under {}, type {}.", group[0].heading, values.join(" and ")));
    }
    sentences.extend(step.entries.first().map(|_| "Press OK.".to_owned()));
    sentences.extend(step.caveat.map(String::from));
    sentences.join(" ")
}
