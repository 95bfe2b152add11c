//! Averaging and interpolating. Levels are 32-bit floats, summed in a fixed order, so that every
//! platform gets the same bits.

pub(super) mod kernel;
pub(super) mod levels;
pub(super) mod resample;
pub(super) mod shears;
pub(super) mod taps;
