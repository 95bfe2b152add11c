//! Angles, sizes, 2x2 matrices and the figures that compare a matrix with a rotation.
//!
//! Matrices have y pointing up unless they say otherwise, and a positive angle is clockwise on
//! screen. Trigonometry comes from `libm`, so that every platform computes the same bits.

mod angle;
mod frame;
mod matrix;
mod position;
mod size;

pub use angle::Angle;
pub(crate) use angle::{QuarterTurns, TwoPoints, degrees_as_written, plain_minus, tan_degrees};
pub(crate) use frame::Window;
pub use frame::{Frame, Pivot};
pub(crate) use matrix::{Axis, Matrix, grow, length};
pub(crate) use position::Position;
pub use size::{Rect, Size};
