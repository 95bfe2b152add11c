//! Joins a recipe to an app: what it does in theory, and what it does to real pixels.

mod blur;
mod noise;
mod procedure;
mod run;
mod stages;

pub(crate) use blur::{harm, harm_at_zoom};
pub(crate) use noise::{Roughness, jitter, pairs_across};
pub use procedure::Procedure;
pub(crate) use run::{Errors, Landing};
pub use run::{Framing, Measurement, Simulation};
