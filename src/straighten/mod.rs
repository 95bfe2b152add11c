//! Looks at a picture, to tell how it should be turned.

mod edges;
mod grey;
mod outlines;
mod tilt;

pub use edges::Edges;
pub use tilt::straightening;
