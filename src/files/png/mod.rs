//! PNG, still or animated.

mod chunks;
mod notes;
mod pixels;
mod read;
mod write;

pub(super) use read::open;
pub(crate) use write::png_bytes;
pub(super) use write::write;
