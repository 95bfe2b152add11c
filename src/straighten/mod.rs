//! Looks at a picture, to tell how it should be turned.

mod backdrop;
mod edges;
mod grey;
mod outlines;
mod tilt;

pub(crate) use backdrop::backdrop;
pub use edges::Edges;
pub use tilt::straightening;
