//! Finds recipes, and chooses nothing.

pub(super) mod free;
pub(super) mod geared;
pub(super) mod gentle;
pub(super) mod shortlist;
pub(super) mod smooth;
pub(super) mod split;
pub(super) mod stretch;
mod sums;
