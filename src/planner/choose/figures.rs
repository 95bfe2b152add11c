//! Works out the figures of procedures.

use crate::geometry::{Angle, Matrix, length};
use crate::planner::goal::{ASSUMED_SIZE, Goal, clean_limit, mean_square, spread};
use crate::planner::plan::{Plan, shape};
use crate::simulation::{Errors, MEASURED_PROBES, Prediction, Procedure, Simulation};

/// Up to this many pixels, luck in the rounding matters and simulating is quick.
const SIMULATED_PIXELS: u64 = 40_000;
/// This many probes give figures to about 0.005 px. A blend averages many copies of each, and needs fewer.
const PROBES: u64 = 4096;
const BLENDED_PROBES: u64 = 1024;
/// How far probes may differ from the formula by chance.
const CHANCE_PX: f64 = 0.02;

/// What rounding is expected to tear, and a wrong matrix besides.
pub(super) fn predicted_tearing(procedure: &Procedure, target: Angle) -> f64 {
    let miss = procedure.matrix() - Matrix::rotation(target);
    length([Prediction::predict(procedure).tearing, mean_square(miss, [0.5; 2]).sqrt()])
}

impl Goal {
    pub fn assess(&self, procedure: Procedure) -> Plan {
        self.refine(self.draft(procedure))
    }

    /// Figures that are quick to get. They take each step to round independently of the others.
    pub fn draft(&self, procedure: Procedure) -> Plan {
        let Self { target, size, .. } = *self;
        let matrix = procedure.matrix();
        let miss = matrix - Matrix::rotation(target);
        let is_small = size.area() <= SIMULATED_PIXELS && !procedure.is_smooth();
        let simulation = is_small.then(|| Simulation::new(&procedure, size).ok());
        let measured = simulation.flatten().map(|simulation| simulation.errors(target));
        let errors = measured
            .unwrap_or_else(|| self.with_drift(Prediction::predict(&procedure).noise, miss));
        let tearing = predicted_tearing(&procedure, target);
        Plan {
            target,
            method: shape(&procedure),
            angle: matrix.angle(),
            angle_error: Angle::wrapping(matrix.angle().degrees() - target.degrees()).degrees(),
            distortion: matrix.distortion(),
            drift: miss.norm(),
            growth: procedure.growth(),
            noise: errors.noise,
            total_error: errors.total,
            tearing,
            ideal_tearing: self.ideal_tearing,
            likeness: None,
            scale: procedure.scale(),
            size,
            size_assumed: self.size_assumed,
            simulated: measured.is_some(),
            procedure,
        }
    }

    /// Corrects a draft by following some pixels through the app's own rule.
    pub fn refine(&self, draft: Plan) -> Plan {
        let fitting = |size| Some((size, Simulation::new(&draft.procedure, size).ok()?));
        // Rounding does the same to a picture of any size, so a smaller one can stand in.
        let Some((size, simulation)) = fitting(self.size).or_else(|| fitting(ASSUMED_SIZE)) else {
            return draft;
        };
        if draft.simulated {
            return Plan { tearing: simulation.survey(self.target, SIMULATED_PIXELS).1, ..draft };
        }
        let probes = if draft.procedure.is_smooth() { BLENDED_PROBES } else { PROBES };
        let (mut errors, mut tearing) = simulation.survey(self.target, probes);
        // Chance must not decide whether a plan is frayed.
        if !draft.procedure.is_smooth()
            && (tearing - clean_limit(self.ideal_tearing)).abs() < CHANCE_PX
        {
            (errors, tearing) = simulation.survey(self.target, MEASURED_PROBES);
        }
        if size != self.size {
            let miss = draft.procedure.matrix() - Matrix::rotation(self.target);
            errors = self.with_drift(errors.noise, miss);
        }
        // The formula has no sampling error, so it stands unless the pixels contradict it.
        let agrees =
            |surveyed: f64, drafted: f64| (surveyed - drafted).abs() < CHANCE_PX * drafted.max(1.0);
        if agrees(errors.noise, draft.noise) && agrees(errors.total, draft.total_error) {
            return Plan { tearing, ..draft };
        }
        Plan { noise: errors.noise, total_error: errors.total, tearing, ..draft }
    }

    fn with_drift(&self, noise: f64, miss: Matrix) -> Errors {
        let drift = mean_square(miss, spread(self.size.sides()));
        Errors { noise, total: (noise * noise + drift).sqrt() }
    }
}
