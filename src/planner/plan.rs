//! Procedures with their figures.

use super::goal::{self, clean_limit};
use super::request::Method;
use super::search::shortlist::split_into_stages;
use super::seen::{Seen, seen_angle};
use crate::engine::Rendering;
use crate::error::{Error, Result};
use crate::geometry::{Angle, Size};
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
}

impl Plan {
    /// Whether it turns right, as far as anyone can see: within 0.1° with a distortion and a change of
    /// size of at most 0.5%, or with no corner over 0.75 px from its place before rounding.
    pub fn is_true(&self) -> bool {
        goal::is_true(self.procedure.matrix(), self.target, self.size.sides())
    }

    /// Whether it tears little more than three exact shears: at most 1.25 times as much, and 0.02 px.
    pub fn is_clean(&self) -> bool {
        self.tearing <= clean_limit(self.ideal_tearing)
    }

    /// Whether anyone would see that it frays strokes or misses the angle.
    pub fn is_flawed(&self) -> bool {
        !self.is_true() || !self.is_clean() && !self.procedure.is_smooth()
    }

    /// Whether it is of skews alone, and grows the canvas over twice as much as three exact ones would.
    pub(crate) fn is_oversized(&self) -> bool {
        !self.procedure.resizes() && self.growth > goal::growth_limit(self.target)
    }

    /// The turn that people see.
    pub(crate) fn seen(&self) -> Seen {
        Seen::of(self.procedure.matrix(), self.size)
    }

    /// How far that is from the target, in degrees. Of two angles, the worse counts.
    pub(crate) fn off_by(&self) -> f64 {
        self.seen().off(self.target)
    }

    /// Whether it is true to the angle that it is seen to turn by, whatever the target.
    pub(crate) fn keeps_its_shape(&self) -> bool {
        let own = seen_angle(&self.procedure, Some(self.size));
        self.is_true() || goal::is_true(self.procedure.matrix(), own, self.size.sides())
    }

    /// How far the worst corner is from its place, before rounding.
    pub(crate) fn corner_stray(&self) -> f64 {
        goal::corner_stray(self.procedure.matrix(), self.target, self.size.sides())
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

    /// Whether neither the angle error nor the distortion moves pixels by more than `degrees` would.
    pub(super) fn is_within(&self, degrees: f64) -> bool {
        const ROUNDING: f64 = 1e-12;
        let distortion_as_angle = (self.distortion / 2.0).to_degrees();
        self.angle_error.abs().max(distortion_as_angle) <= degrees + ROUNDING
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
