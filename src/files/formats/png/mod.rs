//! PNG, still or animated.

mod chunks;
mod inflate;
mod notes;
mod pixels;
mod read;
mod write;

pub(in crate::files) use chunks::{END, marked_end};
pub(in crate::files) use read::open;
pub(crate) use write::png_bytes;
pub(in crate::files) use write::write;
