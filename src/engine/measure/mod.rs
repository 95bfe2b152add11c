//! Measures what a chain does to a picture.

mod coverage;
pub(super) mod likeness;
pub(super) mod survey;
pub(super) mod tally;
