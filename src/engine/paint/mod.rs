//! Makes the pixels of a surface.

mod fetch;
pub(super) mod interpolation;
mod painter;
mod passes;
mod relay;
pub(super) mod render;
pub(super) mod settle;
pub(super) mod source;
mod stream;
pub(super) mod view;
