//! Makes the pixels of a chain's canvas.

pub(super) mod batch;
mod descent;
mod fetch;
mod fold;
mod gear;
pub(super) mod ladder;
mod near_slide;
mod numbering;
mod painter;
mod passes;
pub(super) mod render;
mod runs;
pub(super) mod smooth;
pub(super) mod source;
mod stairs;
pub(super) mod view;
