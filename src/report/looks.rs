//! The quality of a picture, in plain words.

use super::words::amount;
use crate::planner::{Plan, clean_limit};

/// What tearing means.
pub(super) const TEARING_KEY: &str = "Tearing is how far neighbouring pixels are pulled apart.";
/// What likeness means.
pub(super) const LIKENESS_KEY: &str = "Likeness is how near the result comes to a perfect turn: more is better, and 3 dB is plain to see.";

/// `sharp`, `ragged` or `frayed`.
pub(super) fn of_tearing(tearing: f64, ideal: f64) -> &'static str {
    match tearing {
        ..0.01 => "sharp",
        _ if tearing <= clean_limit(ideal) => "ragged",
        _ => "frayed",
    }
}

/// What becomes of thin lines: `smooth`, or a word for its tearing.
pub(super) fn strokes(plan: &Plan) -> &'static str {
    match &plan.procedure {
        procedure if procedure.blends() => "smooth",
        procedure if procedure.recipe().fields().count() == 0 => "sharp",
        _ => of_tearing(plan.tearing, plan.ideal_tearing),
    }
}

/// `smooth`, or `ragged, askew`.
pub(super) fn in_brief(plan: &Plan) -> String {
    format!("{}{}", strokes(plan), if plan.is_true() { "" } else { ", askew" })
}

/// `0.72 px: ragged (three exact skews give 0.63)`.
pub(super) fn tearing(tearing: f64, ideal: f64) -> String {
    let word = of_tearing(tearing, ideal);
    format!("{} px: {word} (three exact skews give {})", amount(tearing), amount(ideal))
}

/// What a recipe does to a picture, to follow "It".
pub(super) fn promise(plan: &Plan) -> String {
    let lines = format!("small text and thin lines will be {}", strokes(plan));
    match &plan.procedure {
        procedure if procedure.blends_only_many_colours() => {
            "blends a picture of many colours, and drops or doubles pixels in one of few".to_owned()
        }
        procedure if procedure.blends() && procedure.harm() < SMOOTH => {
            "looks like a real rotation, and adds colours".to_owned()
        }
        procedure if procedure.blends() => {
            "blends pixels, which adds colours, but small text will still be a little ragged"
                .to_owned()
        }
        procedure if procedure.resizes() => format!("drops or doubles some pixels, and {lines}"),
        procedure if procedure.app().definition().keeps_every_pixel => {
            format!("keeps every pixel, but {lines}")
        }
        _ => format!("does not resize, but {lines}"),
    }
}

/// This harm is 3.6 dB under that of three skews, so small print keeps a likeness of about 23 dB.
const SMOOTH: f64 = 0.11;

/// `27.4 dB`.
pub(super) fn decibels(likeness: f64) -> String {
    format!("{likeness:.1} dB")
}
