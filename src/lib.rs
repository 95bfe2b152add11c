//! Rotate a picture in MS Paint, which can only skew by whole degrees.
//!
//! | To | Use |
//! |---|---|
//! | find the best recipes for an angle | [`plan`], [`compare`], [`compare_looks`] |
//! | find the angle that straightens a scan | [`straightening`] |
//! | judge a recipe | [`check`] |
//! | see what a paint program makes of it | [`Simulation`] |
//! | turn a picture losslessly or smoothly, or study the orbits of the lattice | [`lattice`] |
//! | read and write pictures | [`files`] |
//! | present any of that | [`report`] |
//!
//! Positive angles are clockwise on screen. The rayon thread pool does the parallel work, and no
//! result depends on its size.
//!
//! ```
//! use paintrot::{Framing, Request, Rows, Simulation, report};
//!
//! let picture = report::test_card(None);
//! let mut request = Request::new("30°".parse()?);
//! request.size = Some(picture.size());
//!
//! let plans = paintrot::plan(&request)?;
//! let procedure = &plans.recommended().procedure;
//! assert_eq!(procedure.recipe().to_string(), "H15 V-11 V-17 H15");
//!
//! let simulation = Simulation::new(procedure, picture.size())?;
//! assert!(simulation.measure(request.angle).total_error < 0.7);
//! let preview = simulation.render(&picture, Framing::default())?.to_picture();
//! assert_eq!(preview.size(), simulation.canvas());
//! # Ok::<(), paintrot::Error>(())
//! ```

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
mod record;
mod simulation;
mod straighten;
mod threads;
#[cfg(feature = "web")]
mod web;

pub use apps::{App, Windows};
pub use engine::Rendering;
pub use error::{Error, Result};
pub use geometry::{Angle, Frame, Pivot, Rect, Size};
pub use pixels::{
    Album, Animation, Colour, ColourProfile, Layout, Metadata, Palette, Picture, Rows,
};
pub use planner::{Method, Plan, Plans, Request, check, compare, compare_looks, plan};
pub use progress::Progress;
pub use recipe::Recipe;
pub use simulation::{Framing, Measurement, Procedure, Simulation};
pub use straighten::{Edges, straightening};
