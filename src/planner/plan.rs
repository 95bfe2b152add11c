//! Procedures with their figures.

use super::choose::figures::GOOD_ON_A_PHOTO_PX;
use super::request::{Method, Request};
use super::search::split::stage::MOST_TERMS;
use crate::geometry::{Angle, Axis, Size};
use crate::pixels::{Picture, Rows};
use crate::recipe::{Recipe, Skew};
use crate::simulation::{Framing, Procedure, Simulation};

/// The picture that plans are judged for when none is given. The test card has this size.
pub(crate) const ASSUMED_SIZE: Size = Size::of([800, 600]);

/// Up to this many times the clean limit, only a close look shows the tearing.
pub(crate) const ROUGH: f64 = 1.25;

/// The most tearing that counts as clean, where three exact shears have `ideal`.
pub(crate) fn clean_limit(ideal: f64) -> f64 {
    1.25 * ideal + 0.02
}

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
    /// Whether strokes stay whole: its tearing is at most 1.25 times the ideal, and 0.02 px.
    pub fn is_clean(&self) -> bool {
        self.tearing <= clean_limit(self.ideal_tearing)
    }

    /// Whether anyone would see at a glance that it frays strokes or misses the angle.
    pub fn is_flawed(&self) -> bool {
        self.tearing > ROUGH * clean_limit(self.ideal_tearing)
            || self.total_error > GOOD_ON_A_PHOTO_PX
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

/// Sorts skews into horizontal, vertical and horizontal stages, if they come in that order.
pub(super) fn split_into_stages(
    skews: impl Iterator<Item = (Axis, Skew)>,
) -> Option<[Vec<Skew>; 3]> {
    let mut skews = skews.peekable();
    let stages = [Axis::Horizontal, Axis::Vertical, Axis::Horizontal].map(|stage| {
        let run = std::iter::from_fn(|| skews.next_if(|&(axis, _)| axis == stage));
        run.take(MOST_TERMS).map(|(_, skew)| skew).collect()
    });
    skews.next().is_none().then_some(stages)
}

/// Why a plan is recommended.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Reason {
    LeastError,
    /// No clean plan is better by more than its extra steps are worth.
    BestClean,
    /// No plan is clean, and this one looks best.
    LeastFrayed,
    /// Leaving the turn out moves the pixels less than rounding them would.
    TooSmallToShow,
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

/// Plans for one rotation, of which there is at least one, and a recommendation.
#[derive(Debug, Clone, PartialEq)]
pub struct Plans {
    pub(crate) request: Request,
    pub(crate) plans: Vec<Plan>,
    pub(crate) recommended: usize,
    pub(crate) reason: Reason,
}

impl Plans {
    /// Every plan.
    pub fn all(&self) -> &[Plan] {
        &self.plans
    }

    /// The plan to use.
    pub fn recommended(&self) -> &Plan {
        &self.plans[self.recommended]
    }

    /// Runs each plan on `picture`, and notes its [`likeness`](Plan::likeness). One whose canvas is over
    /// the limits gets none.
    pub fn measure_likeness(&mut self, picture: &Picture) {
        for plan in &mut self.plans {
            let simulation = Simulation::new(&plan.procedure, picture.size());
            let rendering = simulation.and_then(|run| run.render(picture, Framing::default()));
            plan.likeness = rendering.ok().and_then(|rendering| rendering.likeness());
        }
    }
}
