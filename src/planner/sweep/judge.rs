//! The manual's definitions, worked out afresh, so that the sweep does not judge the planner by its own rules.
//!
//! Only a plan's matrix, its growth and the figures of its pixels are taken on trust. Other tests hold
//! those to independent programs.

use crate::geometry::{Axis, Matrix, Size};
use crate::planner::{Plan, Request, check};
use crate::recipe::Recipe;
use crate::simulation::Procedure;

pub struct Judge<'a>(pub &'a Request);

impl Judge<'_> {
    fn sides(&self) -> [f64; 2] {
        self.0.size.map_or([800.0, 600.0], Size::sides)
    }

    /// The limit on the corners, where there is no tolerance.
    pub fn limit(&self) -> f64 {
        let [width, height] = self.sides();
        let reach = width.hypot(height) / 2.0;
        let undone = 2.0 * reach * (rest_of(self.0.angle.degrees()).abs() / 2.0).to_radians().sin();
        let usual = (0.0035 * reach).max(0.75);
        if undone < 1.0 { usual } else { usual.min(undone / 2.0) }
    }

    pub fn corners_off(&self, Matrix { a, b, c, d }: Matrix) -> f64 {
        let (sin, cos) = self.0.angle.degrees().to_radians().sin_cos();
        let [x, top] = self.sides().map(|side| side / 2.0);
        let miss = |y: f64| ((a - cos) * x + (b - sin) * y).hypot((c + sin) * x + (d - cos) * y);
        miss(top).max(miss(-top))
    }

    pub fn is_true(&self, matrix: Matrix) -> bool {
        let Some(tolerance) = self.0.tolerance else {
            return self.corners_off(matrix) <= self.limit();
        };
        let Matrix { a, b, c, d } = matrix;
        let off = |turn: f64| {
            ((turn.to_degrees() - self.0.angle.degrees() + 540.0) % 360.0 - 180.0).abs()
        };
        let turning = (a + d).hypot(b - c);
        let bending = (a - d).hypot(b + c);
        let distortion = (turning + bending) / (turning - bending) - 1.0;
        distortion <= 0.025 && off((-c).atan2(a)).max(off(b.atan2(d))) <= tolerance + 1e-9
    }

    pub fn is_true_and_clean(&self, plan: &Plan) -> bool {
        self.is_true(plan.procedure.matrix()) && is_clean(plan, 0.0)
    }

    /// Every recipe of exactly so many `skews` whose matrix is `wanted`, among those that drift under `reach`.
    pub fn brute_force(
        &self,
        skews: usize,
        reach: f64,
        wanted: impl Fn(Matrix) -> bool,
    ) -> Vec<Plan> {
        let request = self.0;
        let (turns, rest) = request.angle.reduce();
        let mut search = BruteForce {
            target: Matrix::rotation(rest),
            reach,
            most_growth: request.max_growth,
            tangents: (-89..=89)
                .map(|degrees: i32| f64::from(degrees).to_radians().tan())
                .collect(),
            path: Vec::new(),
            found: Vec::new(),
        };
        search.go_on(Matrix::IDENTITY, [1.0; 2], skews);

        let sign = if request.app.definition().reversed_signs { -1 } else { 1 };
        let mut plans = Vec::new();
        for path in search.found {
            let mut text =
                if turns.count() > 0 { format!("R{}", turns.degrees()) } else { String::new() };
            for (axis, degrees) in path {
                text += &format!(" {}{}", axis.along_first(["H", "V"])[0], sign * degrees);
            }
            let procedure = Procedure::new(text.parse::<Recipe>().unwrap(), request.app).unwrap();
            let procedure = procedure.set_up(request.windows, request.selection).unwrap();
            if wanted(procedure.matrix()) {
                plans.push(check(procedure, request.angle, request.size).unwrap());
            }
        }
        plans
    }
}

/// Whether `plan` is not frayed, wavy or oversized, with this share of each limit to `spare`.
pub fn is_clean(plan: &Plan, spare: f64) -> bool {
    let within = |figure: f64, limit: f64| figure <= limit * (1.0 - spare);
    if plan.procedure.is_smooth() {
        let canvases = plan.procedure.canvases(plan.size);
        return canvases.is_ok_and(|all| all.iter().all(|size| size.area() < 100_000_000));
    }
    let is_unfrayed = within(plan.tearing, 1.25 * plan.ideal_tearing + 0.02);
    if plan.procedure.resizes() {
        return is_unfrayed;
    }
    let rest = rest_of(plan.angle.degrees()).abs().to_radians();
    let outer = (rest / 2.0).tan();
    let height = 1.0 + rest.sin() * (1.0 + outer);
    let exact_growth = height * (1.0 + outer + outer * height);
    (is_unfrayed || plan.noise < 0.1)
        && plan.noise <= 0.75 * (plan.procedure.recipe().shears() as f64 / 6.0).sqrt()
        && within(plan.growth, 2.0 * exact_growth)
}

/// What is left of a turn after its quarter turns.
fn rest_of(degrees: f64) -> f64 {
    (degrees + 45.0).rem_euclid(90.0) - 45.0
}

/// Tries every order of whole-degree skews.
struct BruteForce {
    target: Matrix,
    reach: f64,
    most_growth: f64,
    /// From -89° to 89°.
    tangents: Vec<f64>,
    path: Vec<(Axis, i32)>,
    found: Vec<Vec<(Axis, i32)>>,
}

impl BruteForce {
    fn go_on(&mut self, done: Matrix, canvas: [f64; 2], left: usize) {
        let Matrix { a, b, c, d } = done - self.target;
        let is_row_near = [[a, b], [c, d]].map(|[x, y]| x.abs().max(y.abs()) < self.reach);
        if left == 0 {
            if is_row_near == [true; 2] {
                self.found.push(self.path.clone());
            }
            return;
        }
        for axis in Axis::BOTH {
            // A skew changes one row of the matrix, so before the last the other must be right already.
            if left == 1 && !is_row_near[axis.other() as usize] {
                continue;
            }
            for degrees in (-89..=89).filter(|&degrees| degrees != 0) {
                let tangent = self.tangents[(degrees + 89) as usize];
                let [along, across] = axis.along_first(canvas);
                let grown = axis.along_first([along + tangent.abs() * across, across]);
                // A pair that cancels is no recipe, and the order within a stage changes nothing.
                let is_needless = self.path.last().is_some_and(|&(last_axis, last)| {
                    last_axis == axis && (degrees < last || degrees == -last)
                });
                if grown[0] * grown[1] <= self.most_growth && !is_needless {
                    self.path.push((axis, degrees));
                    self.go_on(done.then_skew(axis, tangent), grown, left - 1);
                    self.path.pop();
                }
            }
        }
    }
}
