//! Finds a picture's tilt: the direction along which its changes of lightness line up best.

use super::grey::Grey;
use super::outlines::Outlines;
use crate::error::{Error, Result};
use crate::geometry::{Angle, length};
use crate::pixels::{Picture, Rows};
use crate::threads;

/// The longest side at which the tilt is measured, and that at which all directions are tried.
const FINE_SIDE: usize = 2048;
const COARSE_SIDE: usize = 450;
const FINE_PLACES: usize = 40_000;
const COARSE_PLACES: usize = 6_000;
const COARSE_DEGREES: f64 = 0.5;
/// The coarse steps in a quarter turn.
const QUARTER: usize = (90.0 / COARSE_DEGREES) as usize;
/// The best direction must stand this many times as high as any other that is not beside it.
const CLEAR: f64 = 2.0;
const BESIDE: usize = (3.0 / COARSE_DEGREES) as usize;
/// A picture is straight within this angle, or if no corner is further than this from its place.
const STRAIGHT_DEGREES: f64 = 0.04;
const STRAIGHT_PX: f64 = 0.5;

/// The turn, within 45° either way, that makes a picture's lines of text, rules and long edges level
/// or upright. It is exactly 0° if they are so already.
///
/// ```
/// use paintrot::{Colour, Layout, Picture, Size};
///
/// // The horizon falls by 1 in 20, which is 2.86°.
/// let sea = Colour::from_rgba([20, 60, 120, 255]);
/// let picture = Picture::from_fn(Size::new(640, 480)?, Layout::RGB, |x, y| {
///     if y > 200 + x / 20 { sea } else { Colour::WHITE }
/// });
/// assert!((paintrot::straightening(&picture)?.degrees() + 2.86).abs() < 0.05);
/// # Ok::<(), paintrot::Error>(())
/// ```
///
/// # Errors
/// If no direction clearly stands out.
pub fn straightening(picture: &Picture) -> Result<Angle> {
    let [width, height] = picture.size().pair().map(|side| side as usize);
    let fine = Grey::of(picture, width.max(height).div_ceil(FINE_SIDE));
    let coarse = fine.shrunk(fine.width.max(fine.height).div_ceil(COARSE_SIDE).max(1));
    let (rough, has_many_lines) =
        clear_direction(&Outlines::of(&coarse, COARSE_PLACES)).ok_or(Error::NoDirection)?;

    let outlines = Outlines::of(&fine, FINE_PLACES);
    let profile = |degrees: f64| outlines.profile(Angle::wrapping(degrees));
    let cap = if has_many_lines { profile(rough).common_height() } else { f32::MAX };
    let energy = |degrees: f64| profile(degrees).eased_energy(cap);
    // A line as long as the picture goes out of step by three pixels at this angle. Finer steps
    // would have to choose between two columns whose lines differ by a hair.
    let step = (3.0 / fine.width.max(fine.height) as f64).to_degrees();
    let nearer = peak(energy, rough, step, (COARSE_DEGREES / step) as i32 + 2);
    let tilt = Angle::wrapping(peak(energy, nearer, step, 1)).reduce().1.degrees();

    let corner = tilt.to_radians().abs() * length(picture.size().sides()) / 2.0;
    Ok(Angle::wrapping(if corner < STRAIGHT_PX || tilt.abs() < STRAIGHT_DEGREES {
        0.0
    } else {
        -(tilt * 1000.0).round() / 1000.0
    }))
}

fn highest(heights: &[f64]) -> usize {
    (0..heights.len()).max_by(|&a, &b| heights[a].total_cmp(&heights[b])).unwrap_or_default()
}

/// The best of all directions in degrees, if it stands out, and whether many lines follow it.
///
/// Those come first, since the few long edges of a scanner's border or of the paper may lie otherwise.
fn clear_direction(outlines: &Outlines) -> Option<(f64, bool)> {
    let slopes = Vec::from_iter((0..2 * QUARTER).map(|step| step as f64 * COARSE_DEGREES - 45.0));
    let energies = threads::map(&slopes, |&degrees| {
        let profile = outlines.profile(Angle::wrapping(degrees));
        [profile.common_height(), f32::MAX].map(|cap| profile.capped_energy(cap))
    });
    [0, 1].into_iter().find_map(|kind| {
        let energies = Vec::from_iter(energies.iter().map(|both| both[kind]));
        Some((slopes[outstanding(&energies)?], kind == 0))
    })
}

/// The highest of the energies over half a turn, if no other comes near it but one square to it.
fn outstanding(energies: &[f64]) -> Option<usize> {
    let best = highest(energies);
    let at = |step: usize| energies[step % energies.len()];
    let is_rival = |&step: &usize| {
        let apart = step.abs_diff(best) % QUARTER;
        // The flank of the best peak is no rival, however wide it is.
        apart.min(QUARTER - apart) > BESIDE
            && at(step) >= at(step + 1).max(at(step + energies.len() - 1))
    };
    let rival = (0..energies.len()).filter(is_rival).map(at).fold(at(best + QUARTER / 2), f64::max);
    (at(best) > CLEAR * rival).then_some(best)
}

/// The top of a parabola through the best of the slopes within `reach` steps of `around`.
fn peak(energy: impl Fn(f64) -> f64 + Sync, around: f64, step: f64, reach: i32) -> f64 {
    let tilts = Vec::from_iter((-reach..=reach).map(|steps| around + f64::from(steps) * step));
    let heights = threads::map(&tilts, |&degrees| energy(degrees));
    let best = highest(&heights);
    match heights.get(best.wrapping_sub(1)).zip(heights.get(best + 1)) {
        Some((before, after)) if before + after < 2.0 * heights[best] => {
            tilts[best] + step * (after - before) / (4.0 * heights[best] - 2.0 * (before + after))
        }
        _ => tilts[best],
    }
}
