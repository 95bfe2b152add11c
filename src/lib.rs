//! Rotate a picture in MS Paint with whole-degree skews.

mod apps;
mod engine;
mod error;
mod format;
mod geometry;
mod limits;
mod pixels;
mod planner;
mod recipe;
mod simulation;

pub use apps::App;
pub use engine::Rendering;
pub use error::{Error, Result};
pub use geometry::{Angle, Rect, Size};
pub use pixels::{Colour, ColourProfile, Layout, Picture, Rows};
pub use planner::{Method, Plan, Plans, Request, check, compare, plan};
pub use recipe::Recipe;
pub use simulation::{Framing, Measurement, Procedure, Simulation};
