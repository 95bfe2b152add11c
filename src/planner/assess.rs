//! Works out the figures of procedures.

use super::plan::{Plan, shape};
use super::standards::{
    ASSUMED_SIZE, Limit, VISIBLE, ideal_tearing, mean_square, spread, tearing_by_formula,
    tearing_limit,
};
use crate::geometry::{Angle, Matrix, Size};
use crate::simulation::{Errors, MEASURED_PROBES, Prediction, Procedure, Simulation};

/// Up to this many pixels, luck in the rounding matters and simulating is quick.
const SIMULATED_PIXELS: u64 = 40_000;
/// Each row of a skewed strip costs as much as many pixels, so its sides must add up to no more than this.
const SIMULATED_SIDES: u32 = 600;
/// This many probes give figures to about 0.005 px. A blend averages many copies of each, and needs fewer.
const PROBES: u64 = 4096;
const BLENDED_PROBES: u64 = 1024;
/// How far probes may differ from the formula by chance.
const CHANCE_PX: f64 = 0.02;
/// Three times the usual error of the tearing that [`PROBES`] give.
const TEARING_CHANCE_PX: f64 = 0.01;

/// The turn, the picture and the limit that procedures are measured by.
#[derive(Clone, Copy)]
pub(super) struct Yardstick {
    pub target: Angle,
    pub size: Size,
    pub size_assumed: bool,
    pub limit: Limit,
}

/// What rounding does to a picture.
struct RoundingFigures {
    errors: Errors,
    tearing: f64,
    /// Whether every pixel was followed.
    is_measured: bool,
}

impl Yardstick {
    pub fn new(target: Angle, given_size: Option<Size>, tolerance: Option<f64>) -> Self {
        let size = given_size.unwrap_or(ASSUMED_SIZE);
        let limit = tolerance.map_or(Limit::usual(target, size), Limit::Degrees);
        Self { target, size, size_assumed: given_size.is_none(), limit }
    }

    /// Whether the plan of `procedure` would be true. This is far quicker than to assess it.
    pub fn is_true(&self, procedure: &Procedure) -> bool {
        self.limit.admits(procedure.matrix(), self.target, self.size.sides())
    }

    pub fn drift(&self, procedure: &Procedure) -> f64 {
        procedure.matrix().drift(Matrix::rotation(self.target))
    }

    pub fn assess(&self, procedure: Procedure) -> Plan {
        let Self { target, size, size_assumed, limit } = *self;
        let matrix = procedure.matrix();
        let angle = matrix.angle();
        // What visibly distorts is near no rotation, so the ideal of its angle is not worth measuring.
        let is_distorted = matrix.distortion() > VISIBLE;
        let ideal_tearing =
            if is_distorted { tearing_by_formula(angle) } else { ideal_tearing(angle) };
        let rounding = self.rounding(&procedure, tearing_limit(ideal_tearing));
        Plan {
            target,
            method: shape(&procedure),
            angle,
            angle_error: Angle::wrapping(angle.degrees() - target.degrees()).degrees(),
            distortion: matrix.distortion(),
            drift: self.drift(&procedure),
            growth: procedure.growth(),
            noise: rounding.errors.noise,
            total_error: rounding.errors.total,
            tearing: rounding.tearing,
            ideal_tearing,
            likeness: None,
            scale: procedure.scale(),
            size,
            size_assumed,
            simulated: rounding.is_measured,
            limit,
            procedure,
        }
    }

    /// Follows pixels through the app's own rule: all of a small picture's, and some of a large one's.
    fn rounding(&self, procedure: &Procedure, tearing_limit: f64) -> RoundingFigures {
        let prediction = Prediction::predict(procedure);
        let predicted = self.with_drift(prediction.noise, procedure);
        // Rounding does the same to a picture of any size, so a smaller one can stand in.
        let fitting = |size| Some((size, Simulation::new(procedure, size).ok()?));
        let Some((size, simulation)) = fitting(self.size).or_else(|| fitting(ASSUMED_SIZE)) else {
            return RoundingFigures {
                errors: predicted,
                tearing: prediction.tearing,
                is_measured: false,
            };
        };
        let is_small =
            size.area() <= SIMULATED_PIXELS && size.width() + size.height() <= SIMULATED_SIDES;
        if is_small && !procedure.is_smooth() {
            let tearing = simulation.survey(self.target, SIMULATED_PIXELS).1;
            return RoundingFigures {
                errors: simulation.errors(self.target),
                tearing,
                is_measured: true,
            };
        }

        let (mut errors, tearing) = self.survey(&simulation, tearing_limit);
        if size != self.size {
            errors = self.with_drift(errors.noise, procedure);
        }
        // The formula has no sampling error, so it stands unless the pixels contradict it.
        if agrees(errors.noise, predicted.noise) && agrees(errors.total, predicted.total) {
            errors = predicted;
        }
        RoundingFigures { errors, tearing, is_measured: false }
    }

    /// The errors and the tearing of a spread of pixels. Chance must not decide whether a plan is
    /// frayed, so near the `tearing_limit` it follows more.
    fn survey(&self, simulation: &Simulation, tearing_limit: f64) -> (Errors, f64) {
        if simulation.procedure().is_smooth() {
            return simulation.survey(self.target, BLENDED_PROBES);
        }
        let mut probes = PROBES;
        loop {
            let (errors, tearing) = simulation.survey(self.target, probes);
            let chance = TEARING_CHANCE_PX * (PROBES as f64 / probes as f64).sqrt();
            if probes >= MEASURED_PROBES || (tearing - tearing_limit).abs() >= chance {
                return (errors, tearing);
            }
            probes *= 4;
        }
    }

    fn with_drift(&self, noise: f64, procedure: &Procedure) -> Errors {
        let miss = procedure.matrix() - Matrix::rotation(self.target);
        let drift = mean_square(miss, spread(self.size.sides()));
        Errors { noise, total: (noise * noise + drift).sqrt() }
    }
}

fn agrees(surveyed: f64, predicted: f64) -> bool {
    (surveyed - predicted).abs() < CHANCE_PX * predicted.max(1.0)
}
