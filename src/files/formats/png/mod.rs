//! PNG, still or animated.

mod chunks;
mod notes;
mod pixels;
mod read;
mod write;

pub(in crate::files) use chunks::{END, ends_with, marked_end};
pub(in crate::files) use read::open;
pub(crate) use write::png_bytes;
pub(crate) use write::png_for_screen;
pub(in crate::files) use write::write;
