//! Joins a recipe to an app: what it does in theory, and what it does to real pixels.

mod noise;
mod procedure;
mod run;

pub(crate) use noise::predicted_noise;
pub use procedure::Procedure;
pub(crate) use run::Landing;
pub use run::{Framing, Measurement, Simulation};
