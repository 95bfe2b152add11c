//! Looks at a picture, to tell how it should be turned.

mod backdrop;
mod direction;
mod edges;
mod grey;
mod outlines;
mod profile;
mod texture;
mod tilt;

pub(crate) use backdrop::{backdrop, edge_colour, is_worth_setting};
pub use edges::Edges;
pub use tilt::{Straightening, straightening};
