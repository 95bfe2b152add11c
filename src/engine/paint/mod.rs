//! Makes the pixels of a chain's canvas.

pub(super) mod batch;
mod fetch;
mod fold;
mod gear;
mod lookup;
mod near_slide;
mod numbering;
mod painter;
mod passes;
mod relay;
pub(super) mod render;
mod runs;
pub(super) mod settle;
pub(super) mod smooth;
pub(super) mod source;
mod stream;
pub(super) mod tracer;
pub(super) mod view;
