//! Turns without a paint program, and orbits.

mod framing;
mod lossless_rotation;
mod orbits;
mod smooth_rotation;
mod unrotate;
