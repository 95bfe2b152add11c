//! Joins a recipe to an app: what it does in theory, and what it does to real pixels.

mod harm;
mod noise;
mod procedure;
mod reading;
mod run;
mod saved;
mod shapes;
mod stages;

pub(crate) use harm::{harm, least_harm};
pub(crate) use noise::{Prediction, jitter, pairs_across};
pub(crate) use procedure::Extent;
pub use procedure::Procedure;
pub use reading::Reading;
pub(crate) use run::{Errors, Landing, MEASURED_PROBES, Shapes};
pub use run::{Framing, Measurement, Simulation};
pub(crate) use saved::SavedPlan;
