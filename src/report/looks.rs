//! The quality of a picture, in plain words.

use super::words::amount;
use crate::planner::{Plan, clean_limit};
use crate::simulation::Simulation;

const FRAYED: &str = "frayed";
pub(super) const ASKEW: &str = "askew";
pub(super) const OVERSIZED: &str = "oversized";

/// What tearing means.
pub(super) const TEARING_KEY: &str = "Tearing is how far neighbouring pixels are pulled apart.";
/// What likeness means.
pub(super) const LIKENESS_KEY: &str = "Likeness is how near the result comes to a perfect turn: more is better, and 3 dB is plain to see.";

/// `sharp`, `ragged` or `frayed`.
pub(super) fn of_tearing(tearing: f64, ideal: f64) -> &'static str {
    match tearing {
        ..0.01 => "sharp",
        _ if tearing <= clean_limit(ideal) => "ragged",
        _ => FRAYED,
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

/// What keeps a plan from being recommended.
pub(super) fn flaws(plan: &Plan) -> Vec<&'static str> {
    let all = [
        (FRAYED, strokes(plan) == FRAYED),
        (ASKEW, !plan.is_true()),
        (OVERSIZED, plan.is_oversized()),
    ];
    all.into_iter().filter(|&(_, is_so)| is_so).map(|(flaw, _)| flaw).collect()
}

/// `smooth`, or `ragged, askew`.
pub(super) fn in_brief(plan: &Plan) -> String {
    let mut words = [vec![strokes(plan)], flaws(plan)].concat();
    words.dedup();
    words.join(", ")
}

/// How far off a plan is that is not true.
pub(super) fn miss(plan: &Plan) -> String {
    format!(
        "It is off by {}° and distorts by {}%, which puts a corner {} px from its place at {}.",
        amount(plan.angle_error),
        amount(100.0 * plan.distortion),
        amount(plan.corner_stray()),
        plan.size
    )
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
        procedure if procedure.blends() && procedure.harm() < LEGIBLE_HARM => {
            "looks like a real rotation, and adds colours".to_owned()
        }
        procedure if procedure.blends() => {
            "blends pixels, which adds colours, but small text will still be a little ragged"
                .to_owned()
        }
        procedure if procedure.resizes() => match pixels_lost(plan) {
            Some(0) if procedure.app().definition().keeps_every_pixel => {
                format!("keeps every pixel, but {lines}")
            }
            Some(1..) => format!("drops some pixels, and {lines}"),
            _ => format!("resizes without blending, so {lines}"),
        },
        procedure if procedure.app().definition().keeps_every_pixel => {
            format!("keeps every pixel, but {lines}")
        }
        _ => format!("does not resize, but {lines}"),
    }
}

/// `None` if a canvas is over the limits.
fn pixels_lost(plan: &Plan) -> Option<u64> {
    Some(Simulation::new(&plan.procedure, plan.size).ok()?.measure(plan.target).pixels_lost)
}

/// This harm is 3.6 dB under that of three skews, so small print keeps a likeness of about 23 dB.
const LEGIBLE_HARM: f64 = 0.11;

/// `27.4 dB`.
pub(super) fn decibels(likeness: f64) -> String {
    format!("{likeness:.1} dB")
}
