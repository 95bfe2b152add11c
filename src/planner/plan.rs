//! Procedures with their figures.

use super::decompose::decompose;
use super::request::Method;
use super::search::shortlist::split_into_stages;
use super::seen::{self, Seen, seen_angle};
use super::standards::{self, LARGE_CANVAS, VISIBLE, clean_limit};
use crate::engine::Rendering;
use crate::error::{Error, Result};
use crate::geometry::{Angle, Axis, Matrix, Size};
use crate::pixels::Picture;
use crate::recipe::{Recipe, Skew};
use crate::simulation::{Framing, Procedure};

/// A procedure, and how well it does a rotation.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Plan {
    /// What to type, and where.
    pub procedure: Procedure,
    /// The rotation that the figures refer to.
    pub target: Angle,
    /// The simplest method that has recipes of this shape, whichever search found it.
    pub method: Method,
    /// The angle that it really turns by: the mean, where it distorts.
    pub angle: Angle,
    /// That angle minus the target, in degrees.
    pub angle_error: f64,
    /// How much longer the picture gets in one direction than in another: 0.01 is 1%.
    pub distortion: f64,
    /// The worst displacement from the exact rotation, per pixel of distance from the centre.
    pub drift: f64,
    /// The final area of a square canvas over its first area.
    pub growth: f64,
    /// The RMS error in pixels that rounding adds.
    pub noise: f64,
    /// The RMS error in pixels from drift and noise together, on a picture of `size`.
    pub total_error: f64,
    /// The RMS distance in pixels by which neighbouring pixels are torn from each other's side.
    pub tearing: f64,
    /// The tearing of the three exact shears for the target; see [`is_clean`](Self::is_clean).
    pub ideal_tearing: f64,
    /// How much the result looks like the original, in dB, once [`Plans::measure_likeness`](crate::Plans::measure_likeness) has run.
    pub likeness: Option<f64>,
    /// How much larger the picture gets, in length: the square root of the change in its area.
    pub scale: f64,
    /// The size of the picture, given or assumed.
    pub size: Size,
    /// Whether no size was given.
    pub size_assumed: bool,
    /// Whether `noise`, `total_error` and `tearing` were measured, as for small pictures, and not predicted.
    pub simulated: bool,
    /// Whether the figures come from formulas alone. No plan leaves the planner so.
    pub(super) is_draft: bool,
}

impl Plan {
    /// How far level lines or upright ones miss the target, whichever is more, in degrees.
    pub fn angle_off(&self) -> f64 {
        let [level, upright] = seen::lines(self.procedure.matrix());
        Seen::Two { level, upright }.off(self.target)
    }

    /// How far the worst corner lands from its place before rounding, in pixels at `size`.
    pub fn corners_off(&self) -> f64 {
        standards::corners_off(self.procedure.matrix(), self.target, self.size.sides())
    }

    /// Whether it turns right, as far as anyone can see: within 0.1° with a distortion and a change of
    /// size of at most 0.5%, or with no corner over 0.75 px from its place before rounding.
    pub fn is_true(&self) -> bool {
        standards::is_true(self.procedure.matrix(), self.target, self.size.sides())
    }

    /// Whether it tears little more than three exact shears: at most 1.25 times as much, and 0.02 px.
    pub fn is_clean(&self) -> bool {
        self.tearing <= clean_limit(self.ideal_tearing) || self.is_sharp() && self.is_true()
    }

    /// Whether it hardly rounds at all, as skews of 45° do not. Any other skew has over twice this noise.
    pub(crate) fn is_sharp(&self) -> bool {
        self.noise < 0.1 && !self.procedure.resizes()
    }

    /// Whether anyone would see that it frays strokes or misses the angle.
    pub fn is_flawed(&self) -> bool {
        !self.is_true() || !self.is_clean() && !self.procedure.is_smooth()
    }

    /// Whether it is smooth on a canvas that Paint may have no memory for, or of skews alone that
    /// grow the canvas over twice as much as three exact ones would.
    pub(crate) fn is_oversized(&self) -> bool {
        match self.procedure.resizes() {
            true => self.procedure.is_smooth() && self.has_large_canvas(),
            false => self.growth > standards::growth_limit(self.target),
        }
    }

    /// Whether some of its skews round together, as equal ones in a row do. Their noise gives them away.
    pub(crate) fn is_wavy(&self) -> bool {
        !self.procedure.resizes() && self.noise > standards::noise_limit(self.length().skews)
    }

    pub(super) fn looks_right(&self) -> bool {
        !self.is_flawed() && !self.is_oversized()
    }

    /// Whether a person would use it.
    pub(super) fn is_usable(&self) -> bool {
        self.looks_right() && !self.is_wavy()
    }

    /// Whether its skews, if it has any, do most of the turn. On a tiny picture, far less is true.
    pub(super) fn is_convincing(&self) -> bool {
        let rest = decompose(self.target).rest;
        let undone = standards::corners_off(Matrix::IDENTITY, rest, self.size.sides());
        self.is_idle() || self.corners_off() <= undone / 2.0
    }

    /// Whether it is a fair attempt at the turn, and not just the least bad of its length.
    pub(super) fn is_an_attempt(&self) -> bool {
        /// Three skews always drift less than this. Fewer count only if they do as well.
        const THREE_SKEWS_DRIFT: f64 = 0.02;
        let undone = Matrix::IDENTITY.drift(decompose(self.target).matrix());
        // Under a degree, whole degrees cannot do much better than to leave it undone.
        let share = if undone < THREE_SKEWS_DRIFT { 0.75 } else { 0.5 };
        let can_rotate = self.length().skews >= 3 || self.method == Method::Stretch;
        self.drift <= share * undone && (can_rotate || self.drift < THREE_SKEWS_DRIFT)
    }

    /// The largest canvas on the way, unless one is past the limits.
    pub(crate) fn largest_canvas(&self) -> Option<Size> {
        let canvases = self.procedure.canvases(self.size).ok()?;
        Some(canvases.into_iter().max_by_key(|size| size.area()).unwrap_or(self.size))
    }

    pub(crate) fn has_large_canvas(&self) -> bool {
        self.largest_canvas().is_none_or(|size| size.area() >= LARGE_CANVAS)
    }

    /// The turn that people see.
    pub(crate) fn seen(&self) -> Seen {
        Seen::of(self.procedure.matrix(), self.size)
    }

    /// Whether it is true to the angle that it is seen to turn by, whatever the target.
    pub(crate) fn keeps_its_shape(&self) -> bool {
        let own = seen_angle(&self.procedure, Some(self.size));
        self.is_true() || standards::is_true(self.procedure.matrix(), own, self.size.sides())
    }

    /// Whether the target is just what the recipe turns by, to the hundredth of a degree.
    pub(crate) fn is_its_own_target(&self) -> bool {
        Seen::One(seen_angle(&self.procedure, Some(self.size))).off(self.target) < 0.006
    }

    /// Whether it can be said to turn by any angle.
    pub(crate) fn is_a_turn(&self) -> bool {
        let is_mirrored = self.procedure.matrix().determinant() < 0.0;
        !is_mirrored && (self.distortion < VISIBLE || self.keeps_its_shape())
    }

    /// What is no turn has no angle of its own to be measured against.
    pub(crate) fn has_a_target(&self) -> bool {
        self.is_a_turn() || !self.is_its_own_target()
    }

    /// The turn that its recipe would be with the opposite sign on every vertical skew, or on one skew.
    pub(crate) fn with_its_minus(&self) -> Option<Procedure> {
        /// Recipes from posts are short, and trying each step of a long one takes long.
        const MOST_STEPS: usize = 30;
        let one_step = (0..self.length().steps.min(MOST_STEPS))
            .flat_map(|step| Axis::BOTH.map(|axis| (step, axis)))
            .map(|picked| self.procedure.reversing(|step, axis| (step, axis) == picked));
        let all = self.procedure.reversing(|_, axis| axis == Axis::Vertical);
        // Skews that merely cancel keep the shape too.
        let turns = |mended: &Procedure| {
            mended.matrix().distortion() < VISIBLE && mended.angle().degrees().abs() > 0.5
        };
        [all].into_iter().chain(one_step).find(turns)
    }

    /// What the app would make of `picture`: it is opened as the app would, and taken through every step.
    ///
    /// # Errors
    /// If any canvas on the way would be over the limits.
    pub fn preview<'a>(&self, picture: &'a Picture, framing: Framing) -> Result<Rendering<'a>> {
        self.procedure.preview(picture, framing)
    }

    /// Refuses a plan whose figures overflow.
    pub(super) fn finite(self) -> Result<Self> {
        if (self.growth + self.drift + self.total_error + self.tearing + self.scale).is_finite() {
            return Ok(self);
        }
        Err(Error::TooLarge {
            found: "the recipe enlarges the canvas past all measure".to_owned(),
            limit: "what 64-bit numbers can hold".to_owned(),
            advice: "use gentler skews or fewer steps",
        })
    }

    /// Whether two of its skews along one axis go opposite ways. Each rounds, and part of it is for nothing.
    pub(super) fn undoes_itself(&self) -> bool {
        let skews = || self.procedure.recipe().fields().flat_map(|fields| fields.skews());
        skews().any(|(axis, skew)| {
            skews().any(|(along, other)| along == axis && other.degrees() * skew.degrees() < 0)
        })
    }

    /// Whether it only turns by quarters, if at all.
    pub(crate) fn is_idle(&self) -> bool {
        self.procedure.recipe().fields().count() == 0
    }

    /// The skews of the horizontal, vertical and horizontal stages, if it has that shape.
    pub(crate) fn stages(&self) -> Option<[Vec<Skew>; 3]> {
        stages(self.procedure.recipe())
    }

    /// Whether it is off by at most `degrees`, and does not visibly distort.
    pub(super) fn is_within(&self, degrees: f64) -> bool {
        const ROUNDING: f64 = 1e-12;
        self.angle_off() <= degrees + ROUNDING && self.distortion <= VISIBLE
    }

    pub(crate) fn length(&self) -> Length {
        let recipe = self.procedure.recipe();
        Length { steps: recipe.dialogs(), skews: recipe.shears() }
    }
}

/// The effort of typing a recipe. Steps count first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Length {
    pub steps: usize,
    pub skews: usize,
}

/// The simplest method that has recipes like this one.
pub(super) fn shape(procedure: &Procedure) -> Method {
    if procedure.gear().is_some() {
        Method::Geared
    } else if procedure.core().resizes() {
        Method::Stretch
    } else if stages(procedure.recipe()).is_some() {
        Method::Split
    } else {
        Method::Free
    }
}

fn stages(recipe: &Recipe) -> Option<[Vec<Skew>; 3]> {
    split_into_stages(recipe.fields().flat_map(|fields| fields.skews()))
}
