//! Works out the figures of procedures, for one rotation of one picture.

use crate::geometry::{Angle, Matrix, Size, length};
use crate::lattice;
use crate::planner::plan::{ASSUMED_SIZE, Plan, clean_limit, shape};
use crate::simulation::{Errors, Procedure, Roughness, Simulation};

/// Skews alone are recommended if they are clean and their total error is at most this.
pub(crate) const GOOD_PX: f64 = 0.75;
/// What is aimed for instead on a photograph, where [`GOOD_PX`] takes too many dialogs.
pub(crate) const GOOD_ON_A_PHOTO_PX: f64 = 1.0;
const PHOTO_PIXELS: u64 = 2_000_000;

/// Up to this many pixels, luck in the rounding matters and simulating is quick.
const SIMULATED_PIXELS: u64 = 40_000;
/// This many probes give figures to about 0.005 px, and those of a close call to 0.002 px.
const PROBES: u64 = 4096;
const CLOSE_CALL_PROBES: u64 = 32_768;
/// How near to a limit a figure must be to make a close call.
const CLOSE_CALL_PX: f64 = 0.02;
/// How far probes may differ from the formula by chance.
const CHANCE_PX: f64 = 0.02;

/// What plans are judged against.
#[derive(Clone, Copy)]
pub(crate) struct Judge {
    target: Angle,
    pub size: Size,
    size_assumed: bool,
    ideal_tearing: f64,
}

impl Judge {
    pub fn new(target: Angle, size: Option<Size>) -> Self {
        Self {
            target,
            size: size.unwrap_or(ASSUMED_SIZE),
            size_assumed: size.is_none(),
            ideal_tearing: lattice::tearing(target),
        }
    }

    /// The most tearing that is surely clean. The ideal itself varies a little with the picture.
    pub fn clean_limit(&self) -> f64 {
        0.985 * clean_limit(self.ideal_tearing)
    }

    /// The total error to aim for.
    pub fn good_error(&self) -> f64 {
        if self.size.area() < PHOTO_PIXELS { GOOD_PX } else { GOOD_ON_A_PHOTO_PX }
    }

    /// The variance of the pixels' x and y, once any quarter turns are done.
    pub fn spread(&self) -> [f64; 2] {
        self.target.reduce().0.turn_sides(spread(self.size))
    }

    pub fn assess(&self, procedure: Procedure) -> Plan {
        self.refine(self.draft(procedure))
    }

    /// Figures that are quick to get. They take each step to round independently of the others.
    pub fn draft(&self, procedure: Procedure) -> Plan {
        let (Self { target, size, .. }, matrix) = (*self, procedure.matrix());
        let (miss, rough) = (matrix - Matrix::rotation(target), Roughness::predict(&procedure));
        let traced_pixels = size.area() * if procedure.is_smooth() { 16 } else { 1 };
        let simulation =
            (traced_pixels <= SIMULATED_PIXELS).then(|| Simulation::new(&procedure, size).ok());
        let measured = simulation.flatten().map(|simulation| simulation.errors(target));
        let errors = measured.unwrap_or_else(|| self.with_drift(rough.noise, miss));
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
            tearing: length([rough.tearing, mean_square(miss, [0.5; 2]).sqrt()]),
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
        let survey = |probes| {
            let (errors, tearing) = simulation.survey(self.target, probes);
            let miss = draft.procedure.matrix() - Matrix::rotation(self.target);
            (if size == self.size { errors } else { self.with_drift(errors.noise, miss) }, tearing)
        };
        if draft.simulated {
            return Plan { tearing: survey(SIMULATED_PIXELS).1, ..draft };
        }
        let (mut errors, mut tearing) = survey(PROBES);
        let is_close_call =
            !self.size_assumed && self.is_close_call(&draft.procedure, errors.total, tearing);
        if is_close_call {
            (errors, tearing) = survey(CLOSE_CALL_PROBES);
        }
        // The formula has no sampling error, so it stands unless the pixels contradict it or a
        // limit lies between the two.
        let agrees =
            |surveyed: f64, drafted: f64| (surveyed - drafted).abs() < CHANCE_PX * drafted.max(1.0);
        let is_split = (errors.total < GOOD_PX) != (draft.total_error < GOOD_PX);
        if !is_close_call
            && !is_split
            && agrees(errors.noise, draft.noise)
            && agrees(errors.total, draft.total_error)
        {
            return Plan { tearing, ..draft };
        }
        Plan { noise: errors.noise, total_error: errors.total, tearing, ..draft }
    }

    /// Whether a small change in these figures could change the recommendation.
    fn is_close_call(&self, procedure: &Procedure, total_error: f64, tearing: f64) -> bool {
        let is_near = |figure: f64, limit: f64| (figure - limit).abs() < CLOSE_CALL_PX;
        let is_near_a_limit = is_near(tearing, self.clean_limit())
            || is_near(total_error, self.good_error())
            || is_near(total_error, GOOD_PX) && !procedure.core().resizes();
        is_near_a_limit && tearing < self.clean_limit() + CLOSE_CALL_PX
    }

    fn with_drift(&self, noise: f64, miss: Matrix) -> Errors {
        Errors { noise, total: (noise * noise + mean_square(miss, spread(self.size))).sqrt() }
    }
}

fn spread(size: Size) -> [f64; 2] {
    size.sides().map(|side| (side * side - 1.0) / 12.0)
}

/// The mean of |`miss` p|², over points p whose x and y have these mean squares.
pub(crate) fn mean_square(Matrix { a, b, c, d }: Matrix, [x, y]: [f64; 2]) -> f64 {
    (a * a + c * c) * x + (b * b + d * d) * y
}
