//! The reports of `plan` and `compare`.

use super::advice::{Advice, Topic};
use super::audience::Audience::Command;
use super::steps::{FieldValue, Instruction, Instructions};
use super::table::Table;
use super::words::{self, CHOSEN, STRONG, item, paragraph, styled};
use super::{Report, command, json, legend, method, notation, title, verdict};
use crate::planner::{Finding, Plans, Reason};

/// The recommended recipe and its steps, and then the table of plans.
pub fn plan(plans: &Plans) -> Report {
    let mut lines = summary(plans);
    lines.push(String::new());
    lines.extend(steps(plans));
    if plans.has_a_target() {
        lines.push(String::new());
        lines.extend(table_with_its_key(plans));
    }
    Report { lines, json: json::plans(plans), warnings: warnings(plans) }
}

/// The heading, the recipe, and what to know before choosing to follow it.
fn summary(plans: &Plans) -> Vec<String> {
    let recipe = styled(CHOSEN, words::recipe(plans.recommended().procedure.recipe()));
    let whose = if plans.reason() == Reason::Given { "Your recipe" } else { "Recommended" };
    let mut lines = vec![styled(STRONG, title::of_steps(plans)), format!("{whose}: {recipe}")];

    let advice = Advice::new(plans, Command);
    let mut paragraphs = vec![advice.outcome()];
    paragraphs.extend(advice.on(&[Topic::Surprise, Topic::OtherLook]));
    paragraphs.extend(advice.notes());
    for text in paragraphs {
        if !text.is_empty() {
            lines.push(paragraph(&text));
        }
    }
    for finding in plans.findings() {
        if let Finding::Geared(request) = finding {
            lines.push(command::suggestion("To make the turn all the same", request));
        }
    }
    lines
}

fn steps(plans: &Plans) -> Vec<String> {
    let Instructions { before, steps, otherwise, version } = Instructions::of(plans, Command);
    let mut lines = Vec::new();
    if steps.is_empty() {
        lines.push(otherwise.to_owned());
    }
    lines.extend(before.iter().map(|line| paragraph(line)));
    for (number, step) in (1..).zip(&steps) {
        lines.push(item(&format!("{number:>2}. "), &what_to_do(step)));
        if !step.effect.is_empty() {
            lines.push(item("    ", &step.effect));
        }
    }

    // What the reader need not know in order to follow the steps comes after them.
    let why_this_look = Advice::new(plans, Command).on(&[Topic::Look]).join(" ");
    let afterwards = words::sentences([version, Some(why_this_look)]);
    if !afterwards.is_empty() {
        lines.extend([String::new(), paragraph(&afterwards)]);
    }
    lines
}

fn table_with_its_key(plans: &Plans) -> Vec<String> {
    let exact_skews = paragraph(&method::exact_skews(plans.request()));
    let mut lines = vec![exact_skews, String::new(), Table::of(plans).text()];
    lines.extend(legend::gaps(plans));
    lines.extend(method::stages(plans).iter().map(|line| paragraph(line)));

    let notation = notation::explain(plans.all().iter().map(|plan| plan.procedure.recipe()));
    let key = [Some(marks(plans, "*")), notation, Some(legend::key(plans, Command))];
    lines.extend([String::new(), paragraph(&words::sentences(key))]);
    lines
}

/// `report` of a preview, with why `plans` chose its look, and with their warnings.
pub(crate) fn with_planning(mut report: Report, plans: &Plans) -> Report {
    if let Some(look) = Advice::new(plans, Command).look() {
        report.lines.insert(0, paragraph(&look));
    }
    report.warnings.extend(warnings(plans));
    report
}

/// What the user should be told besides the recommendation of `plans`.
fn warnings(plans: &Plans) -> Vec<String> {
    Advice::new(plans, Command).on(&[Topic::Warning])
}

/// The table of the compared plans, and the verdict.
pub fn comparison(plans: &Plans) -> Report {
    let verdict = verdict::verdict(plans);
    let lines = vec![
        styled(STRONG, title::of_request(plans.request())),
        String::new(),
        Table::of(plans).text(),
        String::new(),
        paragraph(&format!("{} {}", marks(plans, "Of these, *"), legend::key(plans, Command))),
        String::new(),
        paragraph(&format!("Verdict: {verdict}")),
    ];
    let json = json::merged(json::plans(plans), serde_json::json!({ "verdict": verdict }));
    Report { lines, json, warnings: warnings(plans) }
}

/// What the marks in the table mean. The sentence on the star begins with `star`.
fn marks(plans: &Plans, star: &str) -> String {
    words::sentences([
        legend::reason(plans).map(|reason| format!("{star} {reason}.")),
        plans.all().iter().any(|plan| plans.is_given(plan)).then(|| "> is yours.".to_owned()),
    ])
}

fn what_to_do(step: &Instruction) -> String {
    let mut sentences = vec![step.action.clone()];
    for group in step.entries.chunk_by(|a, b| a.heading == b.heading) {
        let typed =
            |entry: &FieldValue| format!("{} in {}", styled(STRONG, entry.value), entry.field);
        let values: Vec<_> = group.iter().map(typed).collect();
        sentences.push(format!("Under {}, type {}.", group[0].heading, values.join(" and ")));
    }
    if !step.entries.is_empty() {
        sentences.push("Press OK.".to_owned());
    }
    sentences.extend(step.caveat.map(String::from));
    sentences.join(" ")
}
