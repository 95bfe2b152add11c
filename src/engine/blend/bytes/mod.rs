//! Quicker loops for the sweeps that take most of a photograph's preview. They sum whole numbers,
//! and give the same bytes as floats do.
//!
//! # An example
//!
//! Say that an output pixel is 3/4 of an input whose red is 200, and 1/4 of one whose red is 100.
//! A weight is a whole number of shares, of which 8192 make 1, so these two are 6144 and 2048:
//!
//! ```text
//! (200 * 6144 + 100 * 2048 + 4096) >> 13 = 175
//! ```
//!
//! The 4096 is half a level, so that the shift rounds to nearest. Such a sum needs 32 bits. Where
//! the weights are whole 32nds, as these are, 16 bits will do, and twice as many fit a register:
//!
//! ```text
//! (200 * 24 + 100 * 8 + 16) >> 5 = 175
//! ```
//!
//! Every loop here does one of those two sums for a block of 64 bytes at once. All the rest of a
//! loop only brings the right levels and weights side by side, and each file shows how.
//!
//! | File | Weights | Direction |
//! |---|---|---|
//! | `short_means` | up to three, in 32nds | either |
//! | `down` | any number, in shares | down a column |
//! | `across` | any number, in shares | along a row |
//! | `sharpen` | none | either, or both |
//!
//! A loop that works in whole blocks runs past the ends of a row, into the slack of its [`Patch`].

mod across;
mod blocks;
mod down;
mod sharpen;
mod short_means;

use fearless_simd::Simd;

use super::levels::Rounding;
use super::patch::Patch;
use super::sweep::{Finish, Neighbours, Sweep};
use crate::geometry::Axis;

/// Does `sweep`, and says whether it could. It cannot if the sweep is of a kind that has no loop here.
#[inline(always)]
pub(super) fn paint<S: Simd>(simd: S, sweep: &Sweep, input: &Patch, output: &mut Patch) -> bool {
    let [across, down] = &sweep.taps;
    match sweep.finish {
        Finish::Sharpen(against) if across.is_unchanged() && down.longest() == 1 => {
            sharpen::sharpen(simd, sweep, against, input, output);
            true
        }
        Finish::Round(Rounding::Nearest) if across.is_unchanged() => {
            short_means::down(simd, down, input, output) || down::mean(simd, down, input, output)
        }
        Finish::Round(Rounding::Nearest) if down.is_unchanged() => {
            let enlarges = across.outputs() > across.inputs();
            if enlarges && short_means::across(simd, across, input, output) {
                return true;
            }
            across::mean(simd, sweep, input, output)
        }
        Finish::Sharpen(Neighbours::Along(Axis::Horizontal)) if down.is_unchanged() => {
            across::mean(simd, sweep, input, output)
        }
        _ => false,
    }
}
