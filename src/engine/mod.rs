//! Moves and blends pixels. Here x runs right and y runs down.
//!
//! A [`Chain`] is a row of [`Link`]s, most of them tables of offsets. Each output pixel is walked back
//! through it to its source, so no canvas in between is ever held. A blending resize ends a pass,
//! and a [`Surface`] is a row of passes.

mod blend;
mod chain;
mod measure;
mod paint;
mod trace;

pub(crate) use blend::checkers::have_a_checker;
pub(crate) use blend::resample::Resample;
pub(crate) use blend::sweep::{Neighbours, Sweep};
pub(crate) use blend::taps::{SHARES, Taps};
pub(crate) use chain::Chain;
pub(crate) use chain::link::{Link, Sampler, Spot};
pub(crate) use chain::surface::Surface;
pub(crate) use measure::survey::Survey;
pub(crate) use measure::tally::Tally;
pub(crate) use paint::interpolation::Interpolation;
pub use paint::render::Rendering;
pub(crate) use paint::settle::settled;
pub(crate) use paint::source::{Background, Source};
pub(crate) use paint::view::View;
