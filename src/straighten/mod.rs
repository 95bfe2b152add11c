//! Looks at a picture, to tell how it should be turned.

mod backdrop;
mod direction;
mod edges;
mod grey;
mod ground;
mod outlines;
mod profile;
mod regions;
mod texture;
mod tilt;

pub(crate) use backdrop::{backdrop, edge_colour, is_worth_setting};
pub use edges::Edges;
pub(crate) use ground::Ground;
pub(crate) use regions::Regions;
pub use tilt::{Straightening, straightening};
