//! The quality of a picture, in plain words.

use super::words::{self, amount};
use crate::geometry::Angle;
use crate::planner::{Plan, Seen, TRUE_SHAPE, VISIBLE, clean_limit};
use crate::simulation::Simulation;

const FRAYED: &str = "frayed";
const ASKEW: &str = "askew";
const OVERSIZED: &str = "oversized";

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
        procedure if procedure.is_smooth() => "smooth",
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

/// The turn that people see: `10° clockwise`, or one for level lines and one for upright ones.
pub(super) fn turn(plan: &Plan) -> String {
    let rounded = |angle| Angle::wrapping(words::typed(angle));
    match plan.seen() {
        Seen::One(angle) => words::turn(rounded(angle)),
        Seen::Two { level, upright } => {
            let [level, upright] = [level, upright].map(rounded);
            let is_same_way = level.degrees() * upright.degrees() > 0.0;
            let second = if is_same_way { words::size_of(upright) } else { words::turn(upright) };
            format!("{} for level lines, and {second} for upright ones", words::turn(level))
        }
    }
}

/// What has become of the `subject` after the last step.
pub(super) fn result(plan: &Plan, subject: &str) -> String {
    let turn = if plan.is_true() { words::turn(plan.target) } else { turn(plan) };
    format!("The {subject} is now turned {turn}.")
}

/// `0.72 px: ragged (three exact skews give 0.63)`.
pub(super) fn tearing(tearing: f64, ideal: f64) -> String {
    let word = of_tearing(tearing, ideal);
    format!("{} px: {word} (three exact skews give {})", amount(tearing), amount(ideal))
}

/// What someone's own recipe does to a picture.
pub(super) fn judgement(plan: &Plan) -> String {
    let is_no_rotation = plan.distortion >= VISIBLE && !plan.keeps_its_shape();
    let shape = match plan.distortion {
        1e9.. => "It distorts beyond repair: the picture is flattened to a line.",
        _ if plan.procedure.matrix().determinant() < 0.0 => {
            "It mirrors the picture, so it is no rotation."
        }
        _ if is_no_rotation => {
            "It visibly distorts the picture, so it is no rotation: circles become ovals."
        }
        TRUE_SHAPE.. if plan.keeps_its_shape() => "Its distortion does not show at this size.",
        TRUE_SHAPE.. => "It distorts slightly, which shows on large pictures.",
        _ => "It turns without visible distortion.",
    };
    let pixels = if (plan.scale - 1.0).abs() > VISIBLE {
        Some(format!("It also resizes the picture to {:.0}%.", 100.0 * plan.scale))
    } else {
        (!plan.is_idle()).then(|| format!("It {}.", promise(plan)))
    };
    let misses = plan.angle_error.abs().min(plan.off_by()) > 0.5 && !plan.is_true();
    words::sentences([
        Some(shape.to_owned()),
        pixels.filter(|_| !is_no_rotation),
        misses.then(|| format!("It misses the target by {}°.", amount(plan.off_by()))),
    ])
}

/// What a recipe does to a picture, to follow "It".
pub(super) fn promise(plan: &Plan) -> String {
    let lines = format!("small text and thin lines will be {}", strokes(plan));
    match &plan.procedure {
        procedure if procedure.blends_only_many_colours() => {
            "blends a picture of many colours, and drops or doubles pixels in one of few".to_owned()
        }
        procedure if procedure.is_smooth() && procedure.harm() < LEGIBLE_HARM => {
            "looks like a real rotation".to_owned()
        }
        procedure if procedure.is_smooth() => {
            "blends pixels, but small text will still be a little ragged".to_owned()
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

/// `3 skews`, or `Smooth, 4 steps`.
pub(super) fn label(plan: &Plan) -> String {
    let recipe = plan.procedure.recipe();
    if !plan.procedure.resizes() {
        return words::count(recipe.shears(), "skew");
    }
    let kind = if plan.procedure.is_smooth() { "Smooth" } else { "Resized" };
    format!("{kind}, {}", words::count(recipe.dialogs(), "step"))
}
