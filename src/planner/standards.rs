//! What counts as doing a turn well: the limit of true, and those of clean.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::decompose::decompose;
use crate::geometry::{Angle, Matrix, Size, length};
use crate::lattice;
use crate::simulation::jitter;

/// The picture that plans are judged for when none is given. The test card has this size.
pub(crate) const ASSUMED_SIZE: Size = Size::of([800, 600]);

/// A corner may be off by this share of half the diagonal, or by this many pixels if that is more.
const LIMIT_SHARE: f64 = 0.0035;
const LEAST_LIMIT_PX: f64 = 0.75;

/// Drift and distortion past this are plain to see.
pub(crate) const VISIBLE: f64 = 0.025;

/// A canvas of this many pixels takes 400 MB, and as much again for each step that can be undone.
pub(crate) const LARGE_CANVAS: u64 = 100_000_000;
/// A smooth plan's canvas is at most this many times the picture, or else this many pixels: a thin
/// strip has little area, but needs as much room to turn as the square on its length.
const MOST_TIMES: u64 = 50;
const SMALL_CANVAS: u64 = 24_000_000;
/// MS Paint enlarges no further in one step.
pub(super) const MOST_ZOOM: f64 = 5.0;

/// Skews may grow the canvas this many times as much as the three exact ones.
const MOST_GROWTH_TIMES: f64 = 2.0;

/// A plan is as good as the ideal one up to this many times its tearing, or if smooth, its harm.
pub(super) const NEAR_IDEAL: f64 = 1.25;

/// How near a recipe must come to be true.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Limit {
    /// The most that a corner may be off, in pixels.
    Corners(f64),
    /// The most angle off, in degrees, which the user gave. The recipe must not visibly distort either.
    Degrees(f64),
}

impl Limit {
    /// The limit where the user gives none.
    pub fn usual(target: Angle, size: Size) -> Self {
        let limit = (LIMIT_SHARE * length(size.sides()) / 2.0).max(LEAST_LIMIT_PX);
        // Leaving a turn half undone must not pass for making it, unless nobody could see the turn.
        let undone = undone_px(target, size);
        Self::Corners(if undone < 1.0 { limit } else { limit.min(undone / 2.0) })
    }

    /// The degrees that the user gave, if they did.
    pub fn tolerance(self) -> Option<f64> {
        match self {
            Self::Corners(_) => None,
            Self::Degrees(degrees) => Some(degrees),
        }
    }

    /// Whether `matrix` does the turn by `target` within it, on a picture with these `sides`.
    pub fn admits(self, matrix: Matrix, target: Angle, sides: [f64; 2]) -> bool {
        /// A figure that is just on a limit must not fall either way by its last digit.
        const ROUNDING: f64 = 1e-12;
        match self {
            Self::Corners(pixels) => corners_off(matrix, target, sides) <= pixels,
            Self::Degrees(degrees) => {
                matrix.distortion() <= VISIBLE && angle_off(matrix, target) <= degrees + ROUNDING
            }
        }
    }
}

/// How far `matrix` puts the worst corner of a picture with these `sides` from its place, about the centre.
pub(super) fn corners_off(matrix: Matrix, target: Angle, sides: [f64; 2]) -> f64 {
    longest_at_a_corner(matrix - Matrix::rotation(target), sides)
}

/// The longest of what `miss` makes of the corners of a picture with these `sides`, about its centre.
pub(super) fn longest_at_a_corner(miss: Matrix, [width, height]: [f64; 2]) -> f64 {
    let upper = length(miss.apply([width / 2.0, height / 2.0]));
    let lower = length(miss.apply([width / 2.0, -height / 2.0]));
    upper.max(lower)
}

/// How far the corners would be off after the quarter turns alone.
pub(super) fn undone_px(target: Angle, size: Size) -> f64 {
    corners_off(Matrix::IDENTITY, decompose(target).rest, size.sides())
}

/// How far level lines or upright ones miss `target`, whichever is more, in degrees.
pub(super) fn angle_off(Matrix { a, b, c, d }: Matrix, target: Angle) -> f64 {
    let level = Angle::wrapping(libm::atan2(-c, a).to_degrees());
    let upright = Angle::wrapping(libm::atan2(b, d).to_degrees());
    degrees_apart(level, target).max(degrees_apart(upright, target))
}

pub(super) fn degrees_apart(one: Angle, other: Angle) -> f64 {
    Angle::wrapping(one.degrees() - other.degrees()).degrees().abs()
}

/// The tearing of the three exact skews for a turn by `angle`.
///
/// At some angles, such as 45°, their roundings partly cancel, which only the pixels show. So it is
/// measured once for each whole degree, and the formula carries that over to the angles near it.
pub(super) fn ideal_tearing(angle: Angle) -> f64 {
    static MEASURED: [AtomicU64; 46] = [const { AtomicU64::new(0) }; 46];
    let degrees = decompose(angle).rest.degrees().abs().round();
    if degrees == 0.0 {
        return tearing_by_formula(angle);
    }
    let whole = Angle::wrapping(degrees);
    // A lock held over the measuring could wait on itself, since that shares its work among the threads.
    let slot = &MEASURED[degrees as usize];
    if slot.load(Relaxed) == 0 {
        slot.store(lattice::tearing(whole).to_bits(), Relaxed);
    }
    f64::from_bits(slot.load(Relaxed)) * tearing_by_formula(angle) / tearing_by_formula(whole)
}

/// The tearing of the three exact skews, if each rounds independently of the others.
pub(super) fn tearing_by_formula(angle: Angle) -> f64 {
    let exact = decompose(angle);
    let [outer, middle, _] = exact.tangents.map(f64::abs);
    let by_outer_skews = jitter(outer) * (1.0 + middle + exact.rest.cos());
    let by_middle_skew = jitter(middle) * (1.0 + outer) * (1.0 + outer * outer);
    ((by_outer_skews + by_middle_skew) / 2.0).sqrt()
}

/// The most tearing that is not frayed, where three exact skews have `ideal`.
pub(super) fn tearing_limit(ideal: f64) -> f64 {
    NEAR_IDEAL * ideal + 0.02
}

/// The most growth that is not oversized, for a turn by `angle`.
pub(super) fn growth_limit(angle: Angle) -> f64 {
    MOST_GROWTH_TIMES * decompose(angle).growth(0.0)
}

/// The most noise of so many skews that round independently: a little over √(N/12).
pub(super) fn noise_limit(skews: usize) -> f64 {
    0.75 * (skews as f64 / 6.0).sqrt()
}

/// The most pixels in any canvas of a smooth plan.
pub(super) fn canvas_budget(picture: Size) -> u64 {
    (MOST_TIMES * picture.area()).clamp(SMALL_CANVAS, LARGE_CANVAS - 1)
}

/// The variance of the x and the y of a picture's pixels.
pub(super) fn spread(sides: [f64; 2]) -> [f64; 2] {
    sides.map(|side| (side * side - 1.0) / 12.0)
}

/// The mean of |`miss` p|², over points p whose x and y have these mean squares.
pub(super) fn mean_square(Matrix { a, b, c, d }: Matrix, [x, y]: [f64; 2]) -> f64 {
    (a * a + c * c) * x + (b * b + d * d) * y
}
