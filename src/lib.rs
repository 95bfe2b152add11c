//! Rotate a picture in MS Paint with whole-degree skews.

pub mod files;
pub mod lattice;
pub mod report;

mod apps;
mod engine;
mod error;
mod format;
mod geometry;
mod limits;
mod pixels;
mod planner;
mod progress;
mod recipe;
mod simulation;

pub use apps::App;
pub use engine::Rendering;
pub use error::{Error, Result};
pub use geometry::{Angle, Rect, Size};
pub use pixels::{Animation, Colour, ColourProfile, Layout, Picture, Rows};
pub use planner::{Method, Plan, Plans, Request, check, compare, plan};
pub use progress::Progress;
pub use recipe::Recipe;
pub use simulation::{Framing, Measurement, Procedure, Simulation};
