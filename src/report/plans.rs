//! The reports of `plan` and `compare`.

use super::advice::{Advice, Topic};
use super::audience::Audience::Command;
use super::steps::{Instruction, Instructions};
use super::table::{OVERSIZED_KEY, Table, worth_showing};
use super::words::{self, CHOSEN, STRONG, item, paragraph, styled};
use super::{Report, json, method, notation, verdict};
use crate::planner::{Plan, Plans, Request};

const STAR_KEY: &str = "* is recommended.";

/// The recommended recipe and its steps, and then the table of plans.
pub fn plan(plans: &Plans) -> Report {
    let advice = Advice::new(plans, Command);
    let recommended = plans.recommended();
    let recipe = styled(CHOSEN, words::recipe(recommended.procedure.recipe()));
    let mut lines = vec![title(plans.request()), item("Recommended: ", &recipe)];
    let summary =
        [vec![advice.outcome()], advice.on(&[Topic::Surprise, Topic::OtherLook]), advice.notes()];
    lines.extend(
        summary.iter().flatten().filter(|text| !text.is_empty()).map(|text| paragraph(text)),
    );

    lines.push(String::new());
    let Instructions { before, steps, otherwise, version } = Instructions::of(plans, Command);
    lines.extend(steps.is_empty().then(|| otherwise.to_owned()));
    lines.extend(before.iter().map(|line| paragraph(line)));
    for (number, step) in (1..).zip(&steps) {
        lines.push(item(&format!("{number:>2}. "), &what_to_do(step)));
        lines.extend((!step.effect.is_empty()).then(|| item("    ", &step.effect)));
    }

    // What the reader need not know in order to follow the steps comes after them.
    let why = advice.on(&[Topic::Look, Topic::Merit]);
    let afterwards = words::sentences([version].into_iter().chain(why.into_iter().map(Some)));
    if !afterwards.is_empty() {
        lines.extend([String::new(), paragraph(&afterwards)]);
    }

    let shown = worth_showing(plans);
    let table = Table::of(plans, &shown, Command);
    lines.extend([String::new(), paragraph(&method::exact_skews(plans.request())), table.text()]);
    lines.extend(method::stages(plans.request(), recommended).iter().map(|line| paragraph(line)));
    let notation = notation::explain(shown.iter().map(|plan| plan.procedure.recipe()));
    let key = words::sentences([Some(STAR_KEY.to_owned()), notation, Some(table.key)]);
    lines.extend([String::new(), paragraph(&key)]);
    Report { lines, json: json::plans(plans), warnings: warnings(plans) }
}

/// Why the recommendation has the look that it has, in one line, where that needs saying.
pub fn look(plans: &Plans) -> Option<String> {
    Advice::new(plans, Command).look().map(|sentence| paragraph(&sentence))
}

/// What the user should be told besides the recommendation of `plans`.
pub fn warnings(plans: &Plans) -> Vec<String> {
    Advice::new(plans, Command).on(&[Topic::Warning])
}

/// The table of the compared plans, and the verdict.
pub fn comparison(plans: &Plans) -> Report {
    let verdict = verdict::verdict(plans);
    let table = Table::of(plans, &Vec::from_iter(plans.all()), Command);
    let size = plans.recommended().size;
    let key =
        format!("{STAR_KEY} Off by is in degrees, and Total in px at {size}. More dB is better.");
    let key = words::sentences([
        Some(key),
        plans.all().iter().any(Plan::is_oversized).then(|| OVERSIZED_KEY.to_owned()),
    ]);
    let mut lines = vec![title(plans.request()), String::new(), table.text(), paragraph(&key)];
    lines.extend([String::new(), paragraph(&format!("Verdict: {verdict}"))]);
    let json = json::merged(json::plans(plans), serde_json::json!({ "verdict": verdict }));
    Report { lines, json, warnings: warnings(plans) }
}

fn title(request: &Request) -> String {
    styled(STRONG, words::title(request))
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
