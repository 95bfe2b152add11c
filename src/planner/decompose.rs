//! The first stage: any turn is some quarter turns, and then three skews.

use crate::geometry::{Angle, Axis, Matrix, QuarterTurns, Size, grow};

/// The axes of the three exact skews.
pub(super) const AXES: [Axis; 3] = [Axis::Horizontal, Axis::Vertical, Axis::Horizontal];

/// A turn as Paint could do it, if it skewed by fractions of a degree.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Decomposition {
    pub turns: QuarterTurns,
    /// What the quarter turns leave: at most 45°, either way.
    pub rest: Angle,
    /// The tangents of the three skews that do the rest.
    pub tangents: [f64; 3],
}

pub(crate) fn decompose(angle: Angle) -> Decomposition {
    let (turns, rest) = angle.reduce();
    Decomposition { turns, rest, tangents: rest.shear_tangents() }
}

impl Decomposition {
    pub fn needs_skews(&self) -> bool {
        self.rest.degrees() != 0.0
    }

    pub(super) fn is_clockwise(&self) -> bool {
        self.rest.degrees() > 0.0
    }

    /// A turn as large as the rest, but clockwise. Some searches find the other way as its mirror image.
    pub(super) fn clockwise_rest(&self) -> Angle {
        Angle::wrapping(self.rest.degrees().abs())
    }

    /// What the skews of a recipe should multiply to.
    pub(super) fn matrix(&self) -> Matrix {
        Matrix::rotation(self.rest)
    }

    /// The sides of a picture after the quarter turns.
    pub(super) fn sides(&self, picture: Size) -> [f64; 2] {
        self.turns.turn_sides(picture.sides())
    }

    /// How many times its area a square canvas gets, if each skew has a tangent that is `spare` larger.
    pub(super) fn growth(&self, spare: f64) -> f64 {
        let mut canvas = [1.0; 2];
        for (axis, tangent) in AXES.into_iter().zip(self.tangents) {
            canvas = grow(canvas, axis, (tangent.abs() + spare).max(0.0));
        }
        canvas[0] * canvas[1]
    }
}
