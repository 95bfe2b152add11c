//! Procedures with their figures.

use super::goal::{self, clean_limit};
use super::request::{Method, Request};
use super::search::shortlist::split_into_stages;
use crate::engine::Rendering;
use crate::error::{Error, Result};
use crate::geometry::{Angle, Size};
use crate::pixels::Picture;
use crate::recipe::{Recipe, Skew};
use crate::simulation::{Framing, Procedure};
use crate::straighten::Edges;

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
    /// The angle that it really turns by.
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
    pub(super) tearing_by_formula: f64,
    /// The tearing of the three exact shears for the target; see [`is_clean`](Self::is_clean).
    pub ideal_tearing: f64,
    /// How much the result looks like the original, in dB, once [`Plans::measure_likeness`] has run.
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
    /// size of at most 0.5%, or with a total error of at most 0.75 px.
    pub fn is_true(&self) -> bool {
        goal::is_true(self.procedure.matrix(), self.target, self.total_error)
    }

    /// Whether it tears little more than three exact shears: at most 1.25 times as much, and 0.02 px.
    pub fn is_clean(&self) -> bool {
        self.tearing <= clean_limit(self.ideal_tearing)
    }

    /// Whether anyone would see that it frays strokes or misses the angle.
    pub fn is_flawed(&self) -> bool {
        !self.is_true() || !self.is_clean() && !self.procedure.blends()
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
            skews().any(|other| other.0 == axis && other.1.degrees() * skew.degrees() < 0)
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

    /// The effort of typing it: dialogs first, then skews.
    pub(crate) fn length(&self) -> (usize, usize) {
        (self.procedure.recipe().dialogs(), self.procedure.recipe().shears())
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

/// Why a plan is recommended.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Reason {
    LeastError,
    /// By the one rule, in the look that is called for on this ground.
    Rule(Ground),
    /// A longer plan is better, but only by this many pixels.
    Shorter {
        gap: f64,
    },
    LeastDrift {
        shears: usize,
    },
    WithinTolerance {
        degrees: f64,
    },
}

/// Why one look is recommended and not the other.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Ground {
    Asked,
    Seen(Edges),
    /// There is no picture, and skews alone are true and clean.
    SkewsServe,
    /// There is no picture, and they are not.
    SkewsFray,
    /// Smooth was called for, but nothing within the budget gains 3 dB.
    SmoothGainsLittle,
}

/// Plans for one rotation, of which there is at least one, and a recommendation.
#[derive(Debug, Clone, PartialEq)]
pub struct Plans {
    pub(crate) request: Request,
    pub(crate) plans: Vec<Plan>,
    pub(crate) recommended: usize,
    pub(crate) alternative: Option<usize>,
    pub(crate) reason: Reason,
    /// A better plan than any that were given to be compared.
    pub(crate) unlisted: Option<Plan>,
}

impl Plans {
    pub(super) fn new(
        request: &Request,
        plans: Vec<Plan>,
        recommended: usize,
        reason: Reason,
    ) -> Self {
        Self {
            request: request.clone(),
            plans,
            recommended,
            alternative: None,
            reason,
            unlisted: None,
        }
    }

    /// The best plan of the other look: smooth if the recommendation is skews alone, and the reverse.
    pub fn alternative(&self) -> Option<&Plan> {
        self.alternative.map(|place| &self.plans[place])
    }

    /// Every plan.
    pub fn all(&self) -> &[Plan] {
        &self.plans
    }

    /// The plan to use.
    pub fn recommended(&self) -> &Plan {
        &self.plans[self.recommended]
    }

    /// The same plans, with the steps given for `procedure`, which joins them unless it is among them.
    #[cfg(any(test, feature = "web"))]
    pub(crate) fn following(mut self, procedure: Procedure) -> Result<Self> {
        let listed = self.plans.iter().position(|plan| plan.procedure == procedure);
        self.recommended = listed.unwrap_or(self.plans.len());
        if listed.is_none() {
            self.plans.push(goal::Goal::of(&self.request).assess(procedure).finite()?);
        }
        Ok(self)
    }

    /// Runs each plan on `picture`, and notes its [`likeness`](Plan::likeness). One whose canvas is over
    /// the limits gets none.
    pub fn measure_likeness(&mut self, picture: &Picture) {
        for plan in &mut self.plans {
            let preview = plan.preview(picture, Framing::default());
            plan.likeness = preview.ok().and_then(|preview| preview.likeness());
        }
    }
}
