//! The quality of a picture, in plain words.

use std::collections::BTreeSet;

use super::words::{self, amount};
use crate::geometry::Angle;
use crate::planner::{Flaw, Limit, Plan, VISIBLE, own_angle, with_sign_corrected};
use crate::simulation::{Extent, Simulation};

/// Less distortion than this shows on no picture.
const UNSEEN_DISTORTION: f64 = 0.005;

/// The words for how a plan looks.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Looks {
    Sharp,
    Smooth,
    Ragged,
    Flawed(Flaw),
}

impl Looks {
    fn name_and_meaning(self) -> [&'static str; 2] {
        match self {
            Self::Sharp => ["sharp", "edges as they were"],
            Self::Smooth => ["smooth", "blended"],
            Self::Ragged => ["ragged", "stepped edges"],
            Self::Flawed(Flaw::Frayed) => ["frayed", "torn edges"],
            Self::Flawed(Flaw::Wavy) => ["wavy", "rippled edges"],
            Self::Flawed(Flaw::Askew) => ["askew", "over the limit"],
            Self::Flawed(Flaw::Oversized) => ["oversized", "needs far more canvas"],
        }
    }

    fn name(self) -> &'static str {
        self.name_and_meaning()[0]
    }

    /// What becomes of thin lines.
    fn for_strokes(plan: &Plan) -> Self {
        if plan.procedure.is_smooth() {
            Self::Smooth
        } else if plan.has(Flaw::Frayed) {
            Self::Flawed(Flaw::Frayed)
        } else if plan.has(Flaw::Wavy) {
            Self::Flawed(Flaw::Wavy)
        } else if plan.hardly_rounds() {
            Self::Sharp
        } else {
            Self::Ragged
        }
    }

    /// The words that a table has for `plan`. Its figures say the rest.
    fn in_a_table(plan: &Plan) -> Vec<Self> {
        let mut all = Vec::new();
        if plan.procedure.is_smooth() {
            all.push(Self::Smooth);
        }
        all.extend(plan.flaws().into_iter().map(Self::Flawed));
        all
    }
}

/// What there is against a plan.
pub(super) fn flaws(plan: &Plan) -> Vec<&'static str> {
    plan.flaws().into_iter().map(|flaw| Looks::Flawed(flaw).name()).collect()
}

/// `smooth`, or `frayed, askew`, or nothing.
pub(super) fn in_brief(plan: &Plan) -> String {
    Looks::in_a_table(plan).into_iter().map(Looks::name).collect::<Vec<_>>().join(", ")
}

/// `ragged (stepped edges)`. Every skew leaves edges so, which goes without saying where there is worse.
pub(super) fn explained(plan: &Plan) -> String {
    let mut all = Looks::in_a_table(plan);
    if all.is_empty() {
        all.push(Looks::for_strokes(plan));
    }
    let each = all.into_iter().map(Looks::name_and_meaning);
    each.map(|[name, meaning]| format!("{name} ({meaning})")).collect::<Vec<_>>().join(", ")
}

/// What the words for the faults of `plans` mean: `Frayed: torn edges. Askew: over the limit.`
pub(super) fn key<'a>(plans: impl IntoIterator<Item = &'a Plan>) -> String {
    let used: BTreeSet<Flaw> = plans.into_iter().flat_map(Plan::flaws).collect();
    let each = used.into_iter().map(|flaw| Looks::Flawed(flaw).name_and_meaning());
    words::sentences(each.map(|[name, meaning]| {
        Some(format!("{}{}: {meaning}.", name[..1].to_uppercase(), &name[1..]))
    }))
}

/// The noise of `plan`, unless it is smooth. Blending blurs, and this figure would not show it.
pub(super) fn noise(plan: &Plan) -> Option<String> {
    (!plan.procedure.is_smooth()).then(|| amount(plan.noise))
}

/// The tearing of `plan`, unless it is smooth. Blending hides tearing, and this figure would not show that.
pub(super) fn tearing(plan: &Plan) -> Option<String> {
    (!plan.procedure.is_smooth()).then(|| amount(plan.tearing))
}

/// The turn that a recipe makes, whatever the target: `10° clockwise`, or `about 10° clockwise` if it distorts.
pub(super) fn own_turn(plan: &Plan) -> String {
    let own = plan.own_turn();
    roughly(own.angle, own.keeps_its_shape)
}

/// The turn that the steps make: the target, if it can be called that, or else the recipe's own.
pub(super) fn turn(plan: &Plan) -> String {
    if !plan.own_turn().can_be_called(plan.target) {
        return own_turn(plan);
    }
    let limit = Limit::usual(plan.target, plan.size);
    let is_exact = limit.admits(plan.procedure.matrix(), plan.target, plan.size.sides());
    roughly(
        plan.target,
        is_exact || plan.own_turn().keeps_its_shape && plan.own_turn().angle == plan.target,
    )
}

fn roughly(angle: Angle, is_exact: bool) -> String {
    format!("{}{}", if is_exact { "" } else { "about " }, words::turn(angle))
}

/// What has become of the `subject` after the last step.
pub(super) fn result(plan: &Plan, subject: &str) -> String {
    if plan.own_turn().is_a_turn {
        format!("The {subject} is now turned {}.", turn(plan))
    } else {
        format!("The {subject} is now out of shape.")
    }
}

/// What someone's own recipe does to a picture.
pub(super) fn judgement(plan: &Plan) -> String {
    let own = plan.own_turn();
    let is_visibly_distorted = plan.distortion >= VISIBLE && !own.keeps_its_shape;
    let shape = if plan.distortion >= 1e9 {
        "It distorts beyond repair: the picture is flattened to a line."
    } else if plan.procedure.matrix().determinant() < 0.0 {
        "It mirrors the picture, so it is no rotation."
    } else if !own.is_a_turn {
        "It visibly distorts the picture, so it is no rotation: circles become ovals."
    } else if is_visibly_distorted {
        "It turns the picture, but visibly distorts it: circles become ovals."
    } else if plan.distortion < UNSEEN_DISTORTION {
        "It turns without visible distortion."
    } else if own.keeps_its_shape {
        "Its distortion does not show at this size."
    } else {
        "It distorts slightly, which shows on large pictures."
    };

    let mut sentences = vec![shape.to_owned()];
    if (is_visibly_distorted || !own.is_a_turn)
        && let Some(mended) = with_sign_corrected(&plan.procedure)
    {
        let recipe = words::unbroken(mended.recipe());
        let angle = words::turn(own_angle(&mended, Some(plan.size)));
        sentences.push(format!("A minus may have been lost: {recipe} turns by {angle}."));
    }
    if !own.is_a_turn {
        return sentences.join(" ");
    }

    if (plan.scale - 1.0).abs() > VISIBLE {
        sentences.push(format!("It also resizes the picture to {:.0}%.", 100.0 * plan.scale));
    } else if !plan.is_idle() {
        sentences.push(format!("It {}.", promise(plan)));
    }
    if plan.procedure.would_blend() {
        sentences.push(match plan.procedure.extent() {
            Extent::Selection => {
                "It is smooth only if the part is cut out and turned in a second window.".to_owned()
            }
            _ => "It is smooth only if you choose Smooth Scale for its shrinks.".to_owned(),
        });
    }
    if !plan.is_true() && !own.can_be_called(plan.target) {
        sentences.push(format!("It misses the target by {}°.", amount(plan.angle_off())));
    }
    sentences.join(" ")
}

/// What a recipe does to a picture, to follow "It".
pub(super) fn promise(plan: &Plan) -> String {
    let procedure = &plan.procedure;
    let strokes = Looks::for_strokes(plan);
    if strokes == Looks::Sharp {
        return "leaves edges sharp".to_owned();
    }
    if procedure.blends_only_many_colours() {
        return "blends a picture of many colours, and drops or doubles pixels in one of few"
            .to_owned();
    }
    if procedure.is_smooth() {
        if procedure.harm() < LEGIBLE_HARM {
            return "looks like a real rotation".to_owned();
        }
        return "blends pixels, but small text will still be a little ragged".to_owned();
    }

    let lines = format!("small text and thin lines will be {}", strokes.name());
    if procedure.app().definition().keeps_every_pixel && keeps_its_pixels(plan) {
        format!("keeps every pixel, but {lines}")
    } else if !procedure.resizes() {
        format!("does not resize, but {lines}")
    } else if pixels_lost(plan) > Some(0) {
        format!("drops some pixels, and {lines}")
    } else {
        format!("resizes without blending, so {lines}")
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
