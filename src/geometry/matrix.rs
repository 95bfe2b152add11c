//! Linear maps of the plane, and how far one is from a rotation.

use std::ops::Sub;

use super::{Angle, QuarterTurns};

/// The direction in which a skew slides pixels.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Axis {
    Horizontal,
    Vertical,
}

impl Axis {
    pub const BOTH: [Self; 2] = [Self::Horizontal, Self::Vertical];

    pub fn other(self) -> Self {
        match self {
            Self::Horizontal => Self::Vertical,
            Self::Vertical => Self::Horizontal,
        }
    }

    /// Reorders `[x, y]` as `[along this axis, across it]`, and back.
    pub fn along_first<T>(self, [x, y]: [T; 2]) -> [T; 2] {
        match self {
            Self::Horizontal => [x, y],
            Self::Vertical => [y, x],
        }
    }
}

/// The length of a vector. Unlike the system's `hypot`, this gives the same bits everywhere.
#[inline]
pub(crate) fn length([x, y]: [f64; 2]) -> f64 {
    (x * x + y * y).sqrt()
}

/// The sides of a canvas after a skew, unrounded.
pub(crate) fn grow(canvas: [f64; 2], axis: Axis, tangent: f64) -> [f64; 2] {
    let [along, across] = axis.along_first(canvas);
    axis.along_first([along + tangent.abs() * across, across])
}

/// The map of (x, y) to (ax + by, cx + dy).
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Matrix {
    pub a: f64,
    pub b: f64,
    pub c: f64,
    pub d: f64,
}

impl Matrix {
    pub const IDENTITY: Self = Self::from_rows([1.0, 0.0], [0.0, 1.0]);

    pub const fn from_rows([a, b]: [f64; 2], [c, d]: [f64; 2]) -> Self {
        Self { a, b, c, d }
    }

    pub fn rotation(angle: Angle) -> Self {
        let sin = angle.sin();
        let cos = angle.cos();
        Self::from_rows([cos, sin], [-sin, cos])
    }

    pub fn quarter_turns(turns: QuarterTurns) -> Self {
        Self::rotation(Angle::wrapping(turns.degrees().into()))
    }

    pub fn scale([x, y]: [f64; 2]) -> Self {
        Self::from_rows([x, 0.0], [0.0, y])
    }

    /// This map, followed by `next`.
    pub fn then(self, next: Self) -> Self {
        let [a, c] = next.apply([self.a, self.c]);
        let [b, d] = next.apply([self.b, self.d]);
        Self { a, b, c, d }
    }

    /// This map, followed by a skew.
    pub fn then_skew(self, axis: Axis, tangent: f64) -> Self {
        let Self { a, b, c, d } = self;
        match axis {
            Axis::Horizontal => Self::from_rows([a + tangent * c, b + tangent * d], [c, d]),
            Axis::Vertical => Self::from_rows([a, b], [c + tangent * a, d + tangent * b]),
        }
    }

    pub fn apply(self, [x, y]: [f64; 2]) -> [f64; 2] {
        [self.a * x + self.b * y, self.c * x + self.d * y]
    }

    /// The sides of the box around the image of a box with these sides.
    pub fn bound(self, sides: [f64; 2]) -> [f64; 2] {
        Self::from_rows([self.a.abs(), self.b.abs()], [self.c.abs(), self.d.abs()]).apply(sides)
    }

    /// This map with y pointing the other way, as between mathematics and the screen.
    pub fn flip_y(self) -> Self {
        Self { b: -self.b, c: -self.c, ..self }
    }

    /// The inverse of a map that keeps area, such as skews and rotations.
    pub fn adjugate(self) -> Self {
        Self::from_rows([self.d, -self.b], [-self.c, self.a])
    }

    pub fn inverse(self) -> Self {
        self.adjugate().then(Self::scale([self.determinant().recip(); 2]))
    }

    pub fn determinant(self) -> f64 {
        self.a * self.d - self.b * self.c
    }

    /// The largest singular value: the most that the map lengthens any vector.
    pub fn norm(self) -> f64 {
        let Self { a, b, c, d } = self;
        (length([a + d, b - c]) + length([a - d, b + c])) / 2.0
    }

    /// The angle of the nearest rotation.
    pub fn angle(self) -> Angle {
        Angle::wrapping(libm::atan2(self.b - self.c, self.a + self.d).to_degrees())
    }

    /// The largest singular value over the smallest, minus 1. Infinite if the map flattens.
    pub fn distortion(self) -> f64 {
        (self.norm() * self.norm() / self.determinant().abs() - 1.0).max(0.0)
    }

    /// The worst displacement from `target`, per unit of distance from the centre.
    pub fn drift(self, target: Self) -> f64 {
        (self - target).norm()
    }
}

impl Sub for Matrix {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::from_rows([self.a - other.a, self.b - other.b], [self.c - other.c, self.d - other.d])
    }
}
