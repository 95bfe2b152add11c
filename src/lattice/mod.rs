//! The rotation of the integer lattice: three shears with exact coefficients, rounded to whole pixels.
//!
//! With y up and round(v) = floor(v + 1/2), a clockwise turn by p takes (x, y) to (x₁, y₁):
//!
//! ```text
//! x' = x  + round(y  tan(p/2))
//! y₁ = y  - round(x' sin p)
//! x₁ = x' + round(y₁ tan(p/2))
//! ```
//!
//! Each line slides whole rows or columns, so the map is a bijection. That makes it a lossless way
//! to [`rotate`] a picture, and splits the plane into orbits.

mod census;
mod corners;
mod interpolated;
mod map;
mod orbit;
mod rotation;
mod shears;
mod sheet;
mod spin;
mod undo;

pub use census::{Census, scan};
pub use map::{Colouring, OrbitMap, map};
pub use orbit::{Dynamics, Point, Trace, trace};
pub(crate) use rotation::interpolate;
pub use rotation::{Rotation, Turned, rotate};
pub(crate) use shears::tearing;
pub use sheet::SpriteSheet;
pub use spin::{Spin, spin};
pub use undo::{unrotate, unrotate_all};

pub use crate::record::Record;

/// How far one shear slides the line at `distance` from the origin.
#[inline]
fn slide(coefficient: f64, distance: i64) -> i64 {
    // `floor` would be a library call on plain x86-64.
    let value = distance as f64 * coefficient + 0.5;
    let truncated = value as i64;
    truncated - i64::from(truncated as f64 > value)
}
