//! Procedures with their figures.

use super::request::{Method, Request};
use super::stage::MOST_TERMS;
use crate::geometry::{Angle, Axis, Matrix, Size};
use crate::recipe::{Recipe, Skew};
use crate::simulation::{Procedure, Simulation, predicted_noise};

/// The picture that plans are judged for when none is given. The test card has this size.
pub(crate) const ASSUMED_SIZE: Size = Size::of([800, 600]);

/// Up to this many pixels, luck in the rounding matters and simulating is quick.
const SIMULATED_PIXELS: u64 = 40_000;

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
    /// The size of the picture, given or assumed.
    pub size: Size,
    /// Whether no size was given.
    pub size_assumed: bool,
    /// Whether `noise` and `total_error` were measured, as for small pictures, and not predicted.
    pub simulated: bool,
}

impl Plan {
    pub(super) fn assess(procedure: Procedure, target: Angle, size: Option<Size>) -> Self {
        let (size_assumed, size) = (size.is_none(), size.unwrap_or(ASSUMED_SIZE));
        let matrix = procedure.matrix();
        let miss = matrix - Matrix::rotation(target);

        let traced_pixels = size.area() * if procedure.averages() { 16 } else { 1 };
        let simulation =
            (traced_pixels <= SIMULATED_PIXELS).then(|| Simulation::new(&procedure, size).ok());
        let measured = simulation.flatten().map(|simulation| simulation.measure(target));
        let noise = measured.map_or_else(|| predicted_noise(&procedure), |measured| measured.noise);
        let total_error = measured.map_or_else(
            || (noise * noise + mean_square_displacement(miss, size)).sqrt(),
            |measured| measured.total_error,
        );
        Self {
            target,
            method: shape(procedure.core().recipe()),
            angle: matrix.angle(),
            angle_error: Angle::wrapping(matrix.angle().degrees() - target.degrees()).degrees(),
            distortion: matrix.distortion(),
            drift: miss.norm(),
            growth: procedure.growth(),
            noise,
            total_error,
            size,
            size_assumed,
            simulated: measured.is_some(),
            procedure,
        }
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
    pub(super) fn length(&self) -> (usize, usize) {
        (self.procedure.recipe().dialogs(), self.procedure.recipe().shears())
    }
}

/// The mean of |`miss` p|² over the pixels p of a picture, measured from its centre.
fn mean_square_displacement(miss: Matrix, size: Size) -> f64 {
    let [x_variance, y_variance] = size.sides().map(|side| (side * side - 1.0) / 12.0);
    let Matrix { a, b, c, d } = miss;
    (a * a + c * c) * x_variance + (b * b + d * d) * y_variance
}

fn shape(recipe: &Recipe) -> Method {
    if recipe.resizes().next().is_some() {
        Method::Stretch
    } else if stages(recipe).is_some() {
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
}
