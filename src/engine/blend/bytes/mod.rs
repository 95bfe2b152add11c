//! Quicker loops for the sweeps that take most of a photograph's preview. They sum whole numbers,
//! and give the same bytes as floats do.
//!
//! Each works on whole blocks, and so runs past the ends of a row into its patch's slack.

mod across;
mod blocks;
mod down;
mod runs;
mod sharpen;

use fearless_simd::Simd;

use super::levels::Rounding;
use super::patch::Patch;
use super::sweep::{Finish, Neighbours, Sweep};
use crate::geometry::Axis;

/// Does `sweep`, unless it is of a kind that has no loop here.
#[inline(always)]
pub(super) fn paint<S: Simd>(
    simd: S,
    sweep: &Sweep,
    input: &Patch,
    output: &mut Patch,
) -> Option<()> {
    let [across, down] = &sweep.taps;
    match sweep.finish {
        Finish::Sharpen(against) if across.is_unchanged() && down.longest() == 1 => {
            sharpen::sharpen(simd, sweep, against, input, output);
            Some(())
        }
        Finish::Round(Rounding::Nearest) if across.is_unchanged() => {
            if runs::down(simd, down, input, output).is_some() {
                return Some(());
            }
            down::mean(simd, down, input, output)
        }
        Finish::Round(Rounding::Nearest) if down.is_unchanged() => {
            let enlarges = across.outputs() > across.inputs();
            if enlarges && runs::across(simd, across, input, output).is_some() {
                return Some(());
            }
            across::mean(simd, sweep, input, output)
        }
        Finish::Sharpen(Neighbours::Along(Axis::Horizontal)) if down.is_unchanged() => {
            across::mean(simd, sweep, input, output)
        }
        _ => None,
    }
}
