//! Looks at a picture, to tell how it should be turned.

mod edges;

pub use edges::Edges;
