//! The quality of a picture, in plain words.

use super::words::{self, amount};
use crate::planner::{Plan, Seen, TRUE_DEGREES, TRUE_SHAPE, VISIBLE};
use crate::simulation::{Extent, Simulation};

/// The words for how a plan looks.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Looks {
    Sharp,
    Smooth,
    Ragged,
    Frayed,
    Wavy,
    Askew,
    Oversized,
}

impl Looks {
    fn and_meaning(self) -> [&'static str; 2] {
        match self {
            Self::Sharp => ["sharp", "edges as they were"],
            Self::Smooth => ["smooth", "blended"],
            Self::Ragged => ["ragged", "stepped edges"],
            Self::Frayed => ["frayed", "torn edges"],
            Self::Wavy => ["wavy", "rippled edges"],
            Self::Askew => ["askew", "visibly off"],
            Self::Oversized => ["oversized", "needs far more canvas"],
        }
    }

    fn name(self) -> &'static str {
        self.and_meaning()[0]
    }

    /// What becomes of thin lines.
    fn for_strokes(plan: &Plan) -> Self {
        match plan {
            _ if plan.procedure.is_smooth() => Self::Smooth,
            _ if plan.is_sharp() => Self::Sharp,
            _ if !plan.is_clean() => Self::Frayed,
            _ if plan.is_wavy() => Self::Wavy,
            _ => Self::Ragged,
        }
    }

    /// Every skew leaves edges ragged, so that goes without saying where there is worse.
    fn all_for(plan: &Plan) -> Vec<Self> {
        let faults = [(Self::Askew, !plan.is_true()), (Self::Oversized, plan.is_oversized())];
        let faults =
            Vec::from_iter(faults.into_iter().filter_map(|(word, is_so)| is_so.then_some(word)));
        let strokes =
            Some(Self::for_strokes(plan)).filter(|&word| word != Self::Ragged || faults.is_empty());
        strokes.into_iter().chain(faults).collect()
    }
}

/// What there is against a plan.
pub(super) fn flaws(plan: &Plan) -> Vec<&'static str> {
    Looks::all_for(plan).into_iter().filter(|&word| word > Looks::Ragged).map(Looks::name).collect()
}

/// `smooth`, or `frayed, askew`.
pub(super) fn in_brief(plan: &Plan) -> String {
    Vec::from_iter(Looks::all_for(plan).into_iter().map(Looks::name)).join(", ")
}

/// `ragged (stepped edges)`.
pub(super) fn explained(plan: &Plan) -> String {
    let each = Looks::all_for(plan).into_iter().map(Looks::and_meaning);
    Vec::from_iter(each.map(|[name, meaning]| format!("{name} ({meaning})"))).join(", ")
}

/// What the words for `plans` mean: `Ragged: stepped edges. Askew: visibly off.`
pub(super) fn key(plans: &[Plan]) -> String {
    let used = std::collections::BTreeSet::from_iter(plans.iter().flat_map(Looks::all_for));
    words::sentences(used.into_iter().map(Looks::and_meaning).map(|[name, meaning]| {
        Some(format!("{}{}: {meaning}.", name[..1].to_uppercase(), &name[1..]))
    }))
}

/// Blending blurs, and this figure would not show it.
pub(super) fn noise(plan: &Plan) -> Option<String> {
    (!plan.procedure.is_smooth()).then(|| amount(plan.noise))
}

/// The turn that people see: `10° clockwise`, or one for level lines and one for upright ones.
pub(super) fn turn(plan: &Plan) -> String {
    match plan.seen() {
        Seen::One(angle) => words::turn(words::rounded(angle)),
        Seen::Two { level, upright } => {
            let [level, upright] = [level, upright].map(words::rounded);
            let is_same_way = level.degrees() * upright.degrees() > 0.0;
            let second = if is_same_way { words::size_of(upright) } else { words::turn(upright) };
            format!("{} for level lines, and {second} for upright ones", words::turn(level))
        }
    }
}

/// Whether the turn that people see is the target.
pub(super) fn makes_the_target(plan: &Plan) -> bool {
    plan.seen().off(plan.target) <= TRUE_DEGREES + 1e-9
}

/// What has become of the `subject` after the last step.
pub(super) fn result(plan: &Plan, subject: &str) -> String {
    match plan {
        _ if !plan.has_a_target() => format!("The {subject} is now out of shape."),
        _ if makes_the_target(plan) => {
            format!("The {subject} is now turned {}.", words::turn(plan.target))
        }
        _ => format!("The {subject} is now turned {}.", turn(plan)),
    }
}

/// What someone's own recipe does to a picture.
pub(super) fn judgement(plan: &Plan) -> String {
    let shape = match plan.distortion {
        1e9.. => "It distorts beyond repair: the picture is flattened to a line.",
        _ if plan.procedure.matrix().determinant() < 0.0 => {
            "It mirrors the picture, so it is no rotation."
        }
        _ if !plan.is_a_turn() => {
            "It visibly distorts the picture, so it is no rotation: circles become ovals."
        }
        TRUE_SHAPE.. if plan.keeps_its_shape() => "Its distortion does not show at this size.",
        TRUE_SHAPE.. => "It distorts slightly, which shows on large pictures.",
        _ => "It turns without visible distortion.",
    };
    if !plan.is_a_turn() {
        let mended = plan.with_its_minus().map(|mended| {
            let recipe = words::unbroken(mended.recipe());
            let angle = words::turn(words::rounded(mended.angle()));
            format!("A minus may have been lost: {recipe} turns by {angle}.")
        });
        return words::sentences([Some(shape.to_owned()), mended]);
    }
    let pixels = if (plan.scale - 1.0).abs() > VISIBLE {
        Some(format!("It also resizes the picture to {:.0}%.", 100.0 * plan.scale))
    } else {
        (!plan.is_idle()).then(|| format!("It {}.", promise(plan)))
    };
    let misses = plan.angle_error.abs() > 0.5 && !plan.is_true() && !makes_the_target(plan);
    words::sentences([
        Some(shape.to_owned()),
        pixels,
        plan.procedure.would_blend().then(|| match plan.procedure.extent() {
            Extent::Selection => {
                "It is smooth only if the part is cut out and turned in a second window.".to_owned()
            }
            _ => "It is smooth only if you choose Smooth Scale for its shrinks.".to_owned(),
        }),
        misses.then(|| format!("It misses the target by {}°.", amount(plan.angle_off()))),
    ])
}

/// What a recipe does to a picture, to follow "It".
pub(super) fn promise(plan: &Plan) -> String {
    let strokes = Looks::for_strokes(plan);
    let lines = format!("small text and thin lines will be {}", strokes.name());
    match &plan.procedure {
        _ if strokes == Looks::Sharp => "leaves edges sharp".to_owned(),
        procedure if procedure.blends_only_many_colours() => {
            "blends a picture of many colours, and drops or doubles pixels in one of few".to_owned()
        }
        procedure if procedure.is_smooth() && procedure.harm() < LEGIBLE_HARM => {
            "looks like a real rotation".to_owned()
        }
        procedure if procedure.is_smooth() => {
            "blends pixels, but small text will still be a little ragged".to_owned()
        }
        procedure if procedure.app().definition().keeps_every_pixel && keeps_its_pixels(plan) => {
            format!("keeps every pixel, but {lines}")
        }
        procedure if !procedure.resizes() => format!("does not resize, but {lines}"),
        _ if pixels_lost(plan) > Some(0) => format!("drops some pixels, and {lines}"),
        _ => format!("resizes without blending, so {lines}"),
    }
}

/// Whether no resize of it blends or drops a pixel.
pub(crate) fn keeps_its_pixels(plan: &Plan) -> bool {
    !plan.procedure.resizes() || !plan.procedure.is_smooth() && pixels_lost(plan) == Some(0)
}

/// `None` if a canvas is over the limits.
fn pixels_lost(plan: &Plan) -> Option<u64> {
    Some(Simulation::new(&plan.procedure, plan.size).ok()?.measure(plan.target).pixels_lost)
}

/// This harm is 3.6 dB under that of three skews, so small print keeps a likeness of about 23 dB.
const LEGIBLE_HARM: f64 = 0.11;

/// `3 skews`, or `Smooth, 4 steps`.
pub(super) fn label(plan: &Plan) -> String {
    let recipe = plan.procedure.recipe();
    if !plan.procedure.resizes() {
        return words::count(recipe.shears(), "skew");
    }
    let kind = if plan.procedure.is_smooth() { "Smooth" } else { "Resized" };
    format!("{kind}, {}", words::count(recipe.dialogs(), "step"))
}
