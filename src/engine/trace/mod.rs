//! Finds the sources of many pixels at once. Painting and measuring both go by it.

pub(super) mod batch;
mod fold;
pub(super) mod lookup;
mod numbering;
pub(super) mod runs;
pub(super) mod tracer;
