//! Averaging and interpolating. Levels are summed exactly, or as 32-bit floats in a fixed order, so
//! that every platform gets the same bits.

mod bytes;
pub(super) mod checkers;
mod floats;
pub(super) mod kernel;
pub(super) mod levels;
pub(super) mod paint;
pub(super) mod patch;
pub(super) mod region;
pub(super) mod resample;
pub(super) mod shears;
pub(super) mod sweep;
pub(super) mod taps;
