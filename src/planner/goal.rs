//! The turn that is wanted, on one picture, and what counts as doing it well.

use super::request::Request;
use crate::geometry::{Angle, Axis, Matrix, Size, grow, length};
use crate::lattice;
use crate::simulation::{Procedure, harm};

/// The picture that plans are judged for when none is given. The test card has this size.
pub(crate) const ASSUMED_SIZE: Size = Size::of([800, 600]);

/// A turn is true within this many degrees, with at most this distortion and change of size.
const TRUE_DEGREES: f64 = 0.1;
pub(crate) const TRUE_SHAPE: f64 = 0.005;
/// It is also true if no corner strays further than this before rounding.
pub(super) const TRUE_PX: f64 = 0.75;

/// Drift and distortion past this are plain to see.
pub(crate) const VISIBLE: f64 = 0.025;

/// A canvas of this many pixels takes 400 MB, and as much again for each step that can be undone.
pub(super) const LARGE_CANVAS: u64 = 100_000_000;
/// A smooth plan's canvas is at most this many times the picture, or else this many pixels: a thin
/// strip has little area, but needs as much room to turn as the square on its length.
const MOST_TIMES: u64 = 50;
const SMALL_CANVAS: u64 = 24_000_000;
/// MS Paint enlarges no further in one step.
pub(super) const MOST_ZOOM: f64 = 5.0;

/// Skews may grow the canvas this many times as much as the three exact ones.
const MOST_GROWTH_TIMES: f64 = 2.0;

/// A plan is as good as the ideal one up to this many times its tearing, or if smooth, its harm.
const NEAR_IDEAL: f64 = 1.25;

/// Nobody can tell two plans apart whose harm, or whose tearing squared, is within this factor: half a dB.
pub(super) const ALIKE: f64 = 1.122;

/// The most tearing that counts as clean, where three exact shears have `ideal`.
pub(crate) fn clean_limit(ideal: f64) -> f64 {
    NEAR_IDEAL * ideal + 0.02
}

/// The most growth that is not oversized, for a turn by `target`.
pub(super) fn growth_limit(target: Angle) -> f64 {
    let shears = [Axis::Horizontal, Axis::Vertical, Axis::Horizontal]
        .into_iter()
        .zip(target.reduce().1.shear_tangents());
    let [width, height] =
        shears.fold([1.0; 2], |canvas, (axis, tangent)| grow(canvas, axis, tangent));
    MOST_GROWTH_TIMES * width * height
}

/// How far `matrix` puts the worst corner of a picture with these `sides` from its place, about the centre.
pub(super) fn corner_stray(matrix: Matrix, target: Angle, [width, height]: [f64; 2]) -> f64 {
    let miss = matrix - Matrix::rotation(target);
    let [one, other] =
        [height, -height].map(|height| length(miss.apply([width / 2.0, height / 2.0])));
    one.max(other)
}

/// Whether `matrix` does the turn by `target` as well as anyone can see, on a picture with these `sides`.
pub(super) fn is_true(matrix: Matrix, target: Angle, sides: [f64; 2]) -> bool {
    corner_stray(matrix, target, sides) <= TRUE_PX || is_near(matrix, target)
}

/// Whether it is so on a picture of any size.
pub(super) fn is_near(matrix: Matrix, target: Angle) -> bool {
    // A figure that is just on a limit must not fall either way by the last digit.
    const ROUNDING: f64 = 1e-9;
    let degrees = || Angle::wrapping(matrix.angle().degrees() - target.degrees()).degrees().abs();
    let shape = matrix.distortion().max((matrix.determinant().abs().sqrt() - 1.0).abs());
    shape <= TRUE_SHAPE && degrees() <= TRUE_DEGREES + ROUNDING
}

/// One rotation of one picture.
#[derive(Clone, Copy)]
pub(super) struct Goal {
    pub target: Angle,
    pub size: Size,
    pub size_assumed: bool,
    /// That of three exact shears.
    pub ideal_tearing: f64,
}

impl Goal {
    pub fn new(target: Angle, size: Option<Size>) -> Self {
        Self {
            target,
            size: size.unwrap_or(ASSUMED_SIZE),
            size_assumed: size.is_none(),
            ideal_tearing: lattice::tearing(target),
        }
    }

    pub fn of(request: &Request) -> Self {
        Self::new(request.angle, request.size)
    }

    /// What is left of the turn once any quarter turns are done.
    pub fn rest(&self) -> Angle {
        self.target.reduce().1
    }

    /// As far as that, but clockwise. Searches find the other way as its mirror image.
    pub fn clockwise_rest(&self) -> Angle {
        Angle::wrapping(self.rest().degrees().abs())
    }

    /// The picture's sides after the quarter turns.
    pub fn sides(&self) -> [f64; 2] {
        self.target.reduce().0.turn_sides(self.size.sides())
    }

    /// The most that a true recipe of skews can drift.
    pub fn most_drift(&self) -> f64 {
        let [width, height] = self.sides();
        (2.0 * TRUE_PX / width.min(height)).max(TRUE_DEGREES.to_radians() + TRUE_SHAPE / 2.0)
    }

    /// The most pixels in any canvas of a smooth plan.
    pub fn budget(&self) -> u64 {
        (MOST_TIMES * self.size.area()).clamp(SMALL_CANVAS, LARGE_CANVAS - 1)
    }

    /// Whether every canvas of `procedure` is within that.
    pub fn has_room_for(&self, procedure: &Procedure) -> bool {
        let canvases = procedure.canvases(self.size);
        canvases.is_ok_and(|all| all.iter().all(|size| size.area() <= self.budget()))
    }

    /// Whether a smooth `procedure` does little more harm than the ideal one.
    pub fn is_near_the_least_harm(&self, procedure: &Procedure) -> bool {
        procedure.harm() <= NEAR_IDEAL * self.ideal_harm()
    }

    /// The harm of an exact smooth plan that enlarges evenly, by as much as the budget allows.
    fn ideal_harm(&self) -> f64 {
        let (sin, cos) = (self.rest().sin(), self.rest().cos());
        let across = Matrix::IDENTITY.then_skew(Axis::Horizontal, sin / cos);
        let down = Matrix::IDENTITY.then_skew(Axis::Vertical, -sin * cos);
        let skewed: f64 = down.bound(across.bound(self.sides())).iter().product();
        // Few recipes can have a whole zoom, so the ideal has none.
        let zoom = (self.budget() as f64 / skewed).sqrt().clamp(1.01, MOST_ZOOM - 0.01);
        let shrink = Matrix::scale([cos / zoom, 1.0 / (cos * zoom)]);
        harm(&[Matrix::scale([zoom; 2]), across, down, shrink], true)
    }
}

/// The variance of the x and the y of a picture's pixels.
pub(super) fn spread(sides: [f64; 2]) -> [f64; 2] {
    sides.map(|side| (side * side - 1.0) / 12.0)
}

/// The mean of |`miss` p|², over points p whose x and y have these mean squares.
pub(super) fn mean_square(Matrix { a, b, c, d }: Matrix, [x, y]: [f64; 2]) -> f64 {
    (a * a + c * c) * x + (b * b + d * d) * y
}
