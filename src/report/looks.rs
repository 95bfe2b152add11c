//! The quality of a picture, in plain words.

use super::words::amount;
use crate::planner::{GOOD_ON_A_PHOTO_PX, Plan, ROUGH, clean_limit};

/// What the words of [`in_brief`] mean.
pub(super) const KEY: &str =
    "Tearing is how far neighbours are pulled apart, which makes strokes rough or frayed.";

/// `clean`, `rough` or `frayed`.
pub(super) fn of_tearing(tearing: f64, ideal: f64) -> &'static str {
    match tearing / clean_limit(ideal) {
        ..=1.0 => "clean",
        ..=ROUGH => "rough",
        _ => "frayed",
    }
}

/// Whether a typical pixel is more than a pixel from its place.
pub(super) fn is_askew(plan: &Plan) -> bool {
    plan.total_error > GOOD_ON_A_PHOTO_PX
}

/// `clean`, `askew`, or `frayed, askew`.
pub(super) fn in_brief(plan: &Plan) -> String {
    match (of_tearing(plan.tearing, plan.ideal_tearing), is_askew(plan)) {
        (_, true) if plan.is_clean() => "askew".to_owned(),
        (strokes, true) => format!("{strokes}, askew"),
        (strokes, false) => strokes.to_owned(),
    }
}

/// `0.72 px: clean (three exact skews give 0.63)`.
pub(super) fn tearing(tearing: f64, ideal: f64) -> String {
    format!(
        "{} px: {} (three exact skews give {})",
        amount(tearing),
        of_tearing(tearing, ideal),
        amount(ideal)
    )
}

/// What to expect of a plan that is not clean.
pub(super) fn fraying(plan: &Plan) -> Option<String> {
    let strokes = of_tearing(plan.tearing, plan.ideal_tearing);
    (!plan.is_clean()).then(|| {
        format!(
            "It is not clean: thin lines and small text will look {strokes}, with a tearing of {} px where {} is clean.",
            amount(plan.tearing),
            amount(clean_limit(plan.ideal_tearing))
        )
    })
}

/// What likeness means.
pub(super) const LIKENESS_KEY: &str = "Likeness is how near the result comes to a perfect turn: more is better, and 3 dB is plain to see.";

/// `27.4 dB`.
pub(super) fn decibels(likeness: f64) -> String {
    format!("{likeness:.1} dB")
}
