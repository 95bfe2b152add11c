//! Rotate a picture in MS Paint, which can only skew by whole degrees.
//!
//! Four calls take a picture to a preview of what Paint will make of it:
//!
//! ```
//! use paintrot::{Framing, Request, files};
//! # let folder = tempfile::tempdir().unwrap();
//! # std::env::set_current_dir(&folder).unwrap();
//! # files::save("in.png", &paintrot::report::test_card(None))?;
//!
//! let picture = files::load("in.png")?;
//! let plans = paintrot::plan(&Request::for_picture("17".parse()?, &picture))?;
//! let preview = plans.recommended().preview(&picture, Framing::default())?;
//! files::save("out.png", &preview)?;
//!
//! println!("Type {} into Paint.", plans.recommended().procedure.recipe());
//! # assert!(plans.recommended().procedure.is_smooth());
//! # Ok::<(), paintrot::Error>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | find the best recipes for an angle | [`plan`], [`compare`], [`compare_looks`] |
//! | find the angle that straightens a scan | [`straightening`], or [`Straightening`] to learn whether it is a guess |
//! | judge a recipe | [`check`] |
//! | measure a recipe, or see each step of it | [`Simulation`] |
//! | turn a picture losslessly or smoothly, or study the orbits of the lattice | [`lattice`] |
//! | read and write pictures | [`files`] |
//! | present any of that | [`report`] |
//!
//! Positive angles are clockwise on screen. The rayon thread pool does the parallel work, and no
//! result depends on its size.

// What only the command or only the page calls is unused in a build without that front end.
#![cfg_attr(
    not(all(feature = "cli", any(test, feature = "web"))),
    allow(dead_code, unused_imports)
)]

#[cfg(feature = "cli")]
pub mod cli;
pub mod files;
pub mod lattice;
pub mod report;

mod apps;
mod engine;
mod error;
mod format;
mod geometry;
mod job;
mod limits;
mod pixels;
mod planner;
mod progress;
mod recipe;
mod record;
mod simulation;
mod straighten;
mod threads;
#[cfg(any(test, feature = "web"))]
mod web;

pub use apps::{App, Windows};
pub use engine::Rendering;
pub use error::{Error, Remedy, Result};
pub use geometry::{Angle, Frame, Pivot, Rect, Size};
pub use pixels::{
    Album, Animation, Colour, ColourProfile, Layout, Loss, Metadata, Palette, Picture, Rows,
};
pub use planner::{Method, Plan, Plans, Request, check, compare, compare_looks, follow, plan};
pub use progress::Progress;
pub use recipe::{Recipe, StepValues};
pub use simulation::{Framing, Measurement, Procedure, Reading, Simulation};
pub use straighten::{Edges, Straightening, straightening};
