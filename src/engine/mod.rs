//! Moves pixels. A transformation is a [`Chain`] of [`Link`]s, most of them tables of offsets.
//!
//! Each output pixel is walked back through the chain to its source, so no canvas in between is
//! ever held and any band of rows can be computed alone. Here x runs right and y runs down.

mod batch;
mod chain;
mod descent;
mod fetch;
mod fold;
mod footprint;
mod forward;
mod gear;
mod ladder;
mod link;
mod measure;
mod near_slide;
mod numbering;
mod painter;
mod render;
mod runs;
mod seen;
mod source;
mod stairs;
mod surface;
mod survey;
mod view;

pub(crate) use chain::Chain;
pub(crate) use link::{IN_DOUBT, Link, Sampler, Spot};
pub(crate) use measure::Tally;
pub(crate) use painter::paint;
pub use render::Rendering;
pub(crate) use source::{Background, Source};
pub(crate) use surface::{BLOCK, Finish, Surface};
pub(crate) use survey::Survey;
pub(crate) use view::View;
