//! Procedures with their figures.

use super::own_turn::OwnTurn;
use super::request::Method;
use super::search::shortlist::split_into_stages;
use super::standards::{self, LARGE_CANVAS, Limit};
use crate::engine::Rendering;
use crate::error::{Error, Result};
use crate::geometry::{Angle, Axis, Size};
use crate::pixels::Picture;
use crate::recipe::{Recipe, Skew};
use crate::simulation::{Framing, Procedure, SavedPlan};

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
    /// The angle that it really turns by, minus the target, in degrees.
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
    /// The tearing of the three exact shears for its own [`angle`](Self::angle); see [`is_clean`](Self::is_clean).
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
    pub(crate) limit: Limit,
}

/// What there can be against a plan.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Flaw {
    /// The plan tears well over what three exact skews do.
    Frayed,
    /// Some of its skews round together, as equal ones in a row do. Their noise gives them away.
    Wavy,
    /// The plan is not true.
    Askew,
    /// The plan is smooth on a canvas that Paint may have no memory for, or of skews alone that grow the
    /// canvas over twice as much as three exact ones would.
    Oversized,
}

impl Plan {
    /// How far level lines or upright ones miss the target, whichever is more, in degrees.
    pub fn angle_off(&self) -> f64 {
        standards::angle_off(self.procedure.matrix(), self.target)
    }

    /// How far the worst corner lands from its place before rounding, in pixels at `size`.
    pub fn corners_off(&self) -> f64 {
        standards::corners_off(self.procedure.matrix(), self.target, self.size.sides())
    }

    /// Whether its [corners](Self::corners_off) land within the limit: 0.35% of half the diagonal, which
    /// is 1.75 px at 800x600. A [`tolerance`](crate::Request::tolerance) takes that limit's place.
    pub fn is_true(&self) -> bool {
        self.limit.admits(self.procedure.matrix(), self.target, self.size.sides())
    }

    /// Whether it is not frayed, wavy or oversized. That does not depend on the target.
    ///
    /// It is frayed if it does not blend, and tears over 1.25 times as much as three exact shears, and 0.02 px.
    pub fn is_clean(&self) -> bool {
        ![Flaw::Frayed, Flaw::Wavy, Flaw::Oversized].into_iter().any(|flaw| self.has(flaw))
    }

    /// Whether it is not both true and clean.
    pub fn is_flawed(&self) -> bool {
        !self.is_true() || !self.is_clean()
    }

    pub(crate) fn has(&self, flaw: Flaw) -> bool {
        let is_smooth = self.procedure.is_smooth();
        let resizes = self.procedure.resizes();
        match flaw {
            Flaw::Frayed if is_smooth || self.hardly_rounds() => false,
            Flaw::Frayed => self.tearing > standards::tearing_limit(self.ideal_tearing),
            Flaw::Wavy => !resizes && self.noise > standards::noise_limit(self.length().skews),
            Flaw::Askew => !self.is_true(),
            Flaw::Oversized if resizes => is_smooth && self.has_large_canvas(),
            Flaw::Oversized => self.growth > standards::growth_limit(self.angle),
        }
    }

    /// Whether it leaves edges as they were, as skews of 45° do. Any other skew has over twice this noise.
    pub(crate) fn hardly_rounds(&self) -> bool {
        self.noise < 0.1 && !self.procedure.resizes()
    }

    pub(crate) fn flaws(&self) -> Vec<Flaw> {
        let all = [Flaw::Frayed, Flaw::Wavy, Flaw::Askew, Flaw::Oversized];
        all.into_iter().filter(|&flaw| self.has(flaw)).collect()
    }

    pub(crate) fn saved(&self) -> SavedPlan {
        SavedPlan::new(&self.procedure, self.target, self.size, self.size_assumed)
    }

    /// The turn that it makes, whatever the target.
    pub(crate) fn own_turn(&self) -> OwnTurn {
        OwnTurn::of(&self.procedure, self.size)
    }

    /// Whether its figures are against a turn that anyone meant. What is no turn has no angle of its own.
    pub(crate) fn has_a_target(&self) -> bool {
        let own = self.own_turn();
        own.is_a_turn || own.angle != self.target
    }

    /// The largest canvas on the way, unless one is past the limits.
    pub(crate) fn largest_canvas(&self) -> Option<Size> {
        let canvases = self.procedure.canvases(self.size).ok()?;
        Some(canvases.into_iter().max_by_key(|size| size.area()).unwrap_or(self.size))
    }

    pub(crate) fn has_large_canvas(&self) -> bool {
        self.largest_canvas().is_none_or(|size| size.area() >= LARGE_CANVAS)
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

    /// Whether it only turns by quarters, if at all.
    pub(crate) fn is_idle(&self) -> bool {
        self.procedure.recipe().fields().count() == 0
    }

    /// The skews of the horizontal, vertical and horizontal stages, if it has that shape.
    pub(crate) fn stages(&self) -> Option<[Vec<Skew>; 3]> {
        stages(self.procedure.recipe())
    }

    /// Whether it has the shape of the exact skews: horizontal ones, vertical ones, and horizontal ones.
    pub(super) fn has_three_stages(&self) -> bool {
        let skews = self.procedure.recipe().fields().flat_map(|fields| fields.skews());
        let mut axes: Vec<Axis> = skews.map(|(axis, _)| axis).collect();
        axes.dedup();
        [Axis::Horizontal, Axis::Vertical, Axis::Horizontal].starts_with(&axes)
    }

    pub(crate) fn length(&self) -> Length {
        Length::of(&self.procedure)
    }
}

/// The effort of typing a recipe. Steps count first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Length {
    pub steps: usize,
    pub skews: usize,
}

impl Length {
    pub fn of(procedure: &Procedure) -> Self {
        Self { steps: procedure.recipe().dialogs(), skews: procedure.recipe().shears() }
    }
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
