//! Moves pixels. A transformation is a [`Chain`] of [`Link`]s, most of them tables of offsets.
//!
//! Each output pixel is walked back through the chain to its source, so no canvas in between is
//! ever held and any band of rows can be computed alone. Here x runs right and y runs down.

mod chain;
mod measure;
mod paint;

pub(crate) use chain::Chain;
pub(crate) use chain::link::{IN_DOUBT, Link, Sampler, Spot};
pub(crate) use chain::surface::{BLOCK, Finish, Surface};
pub(crate) use measure::survey::Survey;
pub(crate) use measure::tally::Tally;
pub(crate) use paint::painter::paint;
pub use paint::render::Rendering;
pub(crate) use paint::source::{Background, Source};
pub(crate) use paint::view::View;
