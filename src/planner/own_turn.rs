//! The one angle that a recipe can be said to turn by, where nobody has named a target.
//!
//! A recipe that distorts turns each line by a different amount, so its angle is known only so closely.

use super::standards::{ASSUMED_SIZE, Limit, VISIBLE, corners_off, degrees_apart, undone_px};
use crate::geometry::{Angle, Axis, Matrix, Size, length};
use crate::simulation::Procedure;

/// Angles nearer than this are the same to anyone who follows the steps.
const SAME_DEGREES: f64 = 0.1;
/// Angles further apart than this are not the same, however much a recipe distorts.
const MOST_LEEWAY_DEGREES: f64 = 1.0;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct OwnTurn {
    /// To the hundredth of a degree, or to the degree if the recipe is no more exact than that.
    pub angle: Angle,
    /// Whether the recipe, apart from any change of size, is true to that angle.
    pub keeps_its_shape: bool,
    /// Whether it turns much more than it distorts. If not, its angle means nothing.
    pub is_a_turn: bool,
    /// The turn that puts the picture's pixels nearest to where the recipe does.
    best_fit: Angle,
    /// How far from that another angle describes the recipe as well, in degrees.
    leeway: f64,
}

impl OwnTurn {
    pub fn of(procedure: &Procedure, size: Size) -> Self {
        let unscaled = procedure.matrix().then(Matrix::scale([procedure.scale().recip(); 2]));
        let is_true_to = |angle| Limit::usual(angle, size).admits(unscaled, angle, size.sides());
        let best_fit = best_fit(procedure.matrix(), size);
        let misfit = corners_off(unscaled, best_fit, size.sides());
        // Lines turn by the misfit's angle more or less than the best fit, and so differ by twice that.
        let spread = 2.0 * (misfit / (length(size.sides()) / 2.0)).to_degrees();
        let leeway = spread.min(MOST_LEEWAY_DEGREES);

        let whole = Angle::wrapping(best_fit.degrees().round() + 0.0);
        let hundredths = Angle::wrapping((best_fit.degrees() * 100.0).round() / 100.0 + 0.0);
        let whole_will_do = degrees_apart(whole, best_fit) <= leeway
            && (is_true_to(whole) || !is_true_to(hundredths));
        let angle = if whole_will_do { whole } else { hundredths };

        let keeps_its_shape = is_true_to(angle);
        let distorts_little =
            unscaled.distortion() < VISIBLE || misfit <= undone_px(best_fit, size) / 2.0;
        let is_a_turn = unscaled.determinant() > 0.0 && (keeps_its_shape || distorts_little);
        Self { angle, keeps_its_shape, is_a_turn, best_fit, leeway }
    }

    /// Whether `target` is as good a name for this turn as its own angle.
    pub fn can_be_called(self, target: Angle) -> bool {
        degrees_apart(self.best_fit, target) <= self.leeway.max(SAME_DEGREES)
    }
}

/// What a recipe without a target is measured against, on a picture of `size` if that is known.
pub fn own_angle(procedure: &Procedure, size: Option<Size>) -> Angle {
    OwnTurn::of(procedure, size.unwrap_or(ASSUMED_SIZE)).angle
}

/// The least-squares turn. A picture's longer side counts for more, so a strip turns as its length does.
fn best_fit(Matrix { a, b, c, d }: Matrix, size: Size) -> Angle {
    let [across, down] = size.sides().map(|side| side * side);
    let degrees = libm::atan2(b * down - c * across, a * across + d * down).to_degrees();
    // Skews can be steep enough to overflow, which `check` then refuses.
    Angle::from_degrees(degrees).unwrap_or(Angle::wrapping(0.0))
}

/// `procedure` with the opposite sign on every vertical skew, or on one skew, if that makes it a turn.
pub(crate) fn with_sign_corrected(procedure: &Procedure) -> Option<Procedure> {
    /// Recipes from posts are short, and trying each step of a long one takes long.
    const MOST_STEPS: usize = 30;
    let mut attempts = vec![procedure.reversing(|_, axis| axis == Axis::Vertical)];
    for number in 0..procedure.recipe().dialogs().min(MOST_STEPS) {
        for reversed in Axis::BOTH {
            attempts.push(procedure.reversing(|step, axis| (step, axis) == (number, reversed)));
        }
    }
    // Skews that merely cancel keep the shape too.
    attempts.into_iter().find(|mended| {
        mended.matrix().distortion() < VISIBLE && mended.angle().degrees().abs() > 0.5
    })
}
