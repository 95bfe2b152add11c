//! Chooses the loops that do a sweep.

use fearless_simd::{Level, dispatch};

use super::levels::Levels;
use super::patch::Patch;
use super::sweep::{Finish, Sweep};
use super::{bytes, checkers, floats};

/// Fills `output` from `input`, whose region is the sweep's [`input_for`](Sweep::input_for) it.
pub(crate) fn paint_sweep(sweep: &Sweep, levels: Levels, input: &Patch, output: &mut Patch) {
    if output.region().columns().is_empty() {
        return;
    }
    if sweep.finish == Finish::SoftenCheckers {
        return checkers::soften(sweep.input(), levels, input, output);
    }
    let is_done = levels.are_plain_bytes()
        && dispatch!(Level::new(), simd => bytes::paint(simd, sweep, input, output));
    if !is_done {
        dispatch!(Level::new(), simd => floats::paint(simd, sweep, levels, input, output));
    }
}
