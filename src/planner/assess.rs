//! Works out the figures of procedures.

use super::decompose::decompose;
use super::plan::{Plan, shape};
use super::standards::{
    ASSUMED_SIZE, MOST_ZOOM, NEAR_IDEAL, canvas_budget, clean_limit, mean_square, spread,
};
use crate::geometry::{Angle, Axis, Matrix, Size, length};
use crate::lattice;
use crate::simulation::{Errors, MEASURED_PROBES, Prediction, Procedure, Simulation, harm};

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

/// What rounding is expected to tear, and a wrong matrix besides.
pub(super) fn predicted_tearing(procedure: &Procedure, target: Angle) -> f64 {
    let miss = procedure.matrix() - Matrix::rotation(target);
    length([Prediction::predict(procedure).tearing, mean_square(miss, [0.5; 2]).sqrt()])
}

/// The turn and the picture that procedures are measured by.
#[derive(Clone, Copy)]
pub(super) struct Yardstick {
    pub target: Angle,
    pub size: Size,
    pub size_assumed: bool,
    /// That of three exact shears.
    pub ideal_tearing: f64,
}

impl Yardstick {
    pub fn new(target: Angle, size: Option<Size>) -> Self {
        Self {
            target,
            size: size.unwrap_or(ASSUMED_SIZE),
            size_assumed: size.is_none(),
            ideal_tearing: lattice::tearing(target),
        }
    }

    pub fn assess(&self, procedure: Procedure) -> Plan {
        self.refine(self.draft(procedure))
    }

    /// Figures that are quick to get. They take each step to round independently of the others.
    pub fn draft(&self, procedure: Procedure) -> Plan {
        let Self { target, size, .. } = *self;
        let matrix = procedure.matrix();
        let miss = matrix - Matrix::rotation(target);
        let is_short = size.width() + size.height() <= SIMULATED_SIDES;
        let is_quick = is_short && size.area() <= SIMULATED_PIXELS && !procedure.is_smooth();
        let simulation = is_quick.then(|| Simulation::new(&procedure, size).ok());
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
            is_draft: true,
            procedure,
        }
    }

    /// The index of the plan that is `pick`ed once the pixels have borne its figures out.
    pub fn confirm(
        &self,
        plans: &mut [Plan],
        pick: impl Fn(&[Plan]) -> Option<usize>,
    ) -> Option<usize> {
        loop {
            let index = pick(plans)?;
            if !plans[index].is_draft {
                return Some(index);
            }
            plans[index] = self.refine(plans[index].clone());
        }
    }

    /// Corrects a draft by following some pixels through the app's own rule.
    pub fn refine(&self, mut draft: Plan) -> Plan {
        draft.is_draft = false;
        let fitting = |size| Some((size, Simulation::new(&draft.procedure, size).ok()?));
        // Rounding does the same to a picture of any size, so a smaller one can stand in.
        let Some((size, simulation)) = fitting(self.size).or_else(|| fitting(ASSUMED_SIZE)) else {
            return draft;
        };
        if draft.simulated {
            return Plan { tearing: simulation.survey(self.target, SIMULATED_PIXELS).1, ..draft };
        }
        let mut probes = if draft.procedure.is_smooth() { BLENDED_PROBES } else { PROBES };
        let (mut errors, mut tearing) = simulation.survey(self.target, probes);
        // Chance must not decide whether a plan is frayed.
        let most_probes = if draft.procedure.is_smooth() { probes } else { MEASURED_PROBES };
        let mut chance = TEARING_CHANCE_PX;
        while probes < most_probes && (tearing - clean_limit(self.ideal_tearing)).abs() < chance {
            probes *= 4;
            chance /= 2.0;
            (errors, tearing) = simulation.survey(self.target, probes);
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

    /// Whether a smooth `plan` does little more harm than an exact one that enlarges evenly, by as
    /// much as the budget allows.
    pub fn is_near_the_least_harm(&self, plan: &Plan) -> bool {
        let exact = decompose(self.target);
        let (sin, cos) = (exact.rest.sin(), exact.rest.cos());
        let across = Matrix::IDENTITY.then_skew(Axis::Horizontal, sin / cos);
        let down = Matrix::IDENTITY.then_skew(Axis::Vertical, -sin * cos);
        let skewed: f64 = down.bound(across.bound(exact.sides(self.size))).iter().product();
        // Few recipes can have a whole zoom, so the ideal has none.
        let zoom = (canvas_budget(self.size) as f64 / skewed).sqrt().clamp(1.01, MOST_ZOOM - 0.01);
        let shrink = Matrix::scale([cos / zoom, 1.0 / (cos * zoom)]);
        let ideal = harm(&[Matrix::scale([zoom; 2]), across, down, shrink], true);
        plan.procedure.harm() <= NEAR_IDEAL * ideal
    }
}
