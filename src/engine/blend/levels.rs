//! Pixels as floats, and back. Colours are multiplied by their opacity, so that hidden ones do not bleed.

use crate::pixels::{Colour, Layout};

/// Added before rounding, so that a sum which should be whole is not a hair under.
const NUDGE: f32 = 1.0 / 512.0;

/// How a blended level becomes a whole one.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Rounding {
    Nearest,
    Down,
}

fn full(layout: Layout) -> f32 {
    if layout.deep { u16::MAX.into() } else { u8::MAX.into() }
}

/// Fills `levels` from `pixels`.
#[inline(always)]
pub(crate) fn load(layout: Layout, pixels: &[u8], levels: &mut [f32]) {
    if layout.deep {
        for (level, &bytes) in levels.iter_mut().zip(pixels.as_chunks().0) {
            *level = u16::from_ne_bytes(bytes).into();
        }
    } else {
        levels.iter_mut().zip(pixels).for_each(|(level, &byte)| *level = byte.into());
    }
    if layout.alpha {
        let full = full(layout);
        scale_colours(layout, levels, |opacity| opacity / full);
    }
}

/// Fills `pixels` from `levels`, which are used up. A pixel with no opacity left becomes `hidden`.
#[inline(always)]
pub(crate) fn store(
    layout: Layout,
    rounding: Rounding,
    hidden: Colour,
    levels: &mut [f32],
    pixels: &mut [u8],
) {
    let full = full(layout);
    if layout.alpha {
        scale_colours(layout, levels, |opacity| full / opacity.max(NUDGE));
    }
    // Floats are too coarse to round 16 bits down by, and no paint program has such pixels.
    let bias = if rounding == Rounding::Down && !layout.deep { NUDGE - 0.5 } else { NUDGE };
    // From 2^23 up a float has no fraction, so its low bits are the rounded level. A cast is far slower.
    let whole = |level: f32| ((level + bias).clamp(0.0, full) + 8_388_608.0).to_bits();
    if layout.deep {
        for (bytes, &level) in pixels.as_chunks_mut().0.iter_mut().zip(&*levels) {
            *bytes = (whole(level) as u16).to_ne_bytes();
        }
    } else {
        pixels.iter_mut().zip(&*levels).for_each(|(byte, &level)| *byte = whole(level) as u8);
    }
    if layout.alpha {
        let (size, mut clear) = (layout.bytes_per_pixel(), [0; 8]);
        layout.write(hidden, &mut clear[..size]);
        for pixel in pixels.chunks_exact_mut(size) {
            if pixel[size - 1] == 0 && (!layout.deep || pixel[size - 2] == 0) {
                pixel.copy_from_slice(&clear[..size]);
            }
        }
    }
}

/// Multiplies the colour of each pixel by a `factor` of its opacity.
#[inline(always)]
fn scale_colours(layout: Layout, levels: &mut [f32], factor: impl Fn(f32) -> f32) {
    if layout.colour {
        for [red, green, blue, opacity] in levels.as_chunks_mut().0 {
            let factor = factor(*opacity);
            [*red, *green, *blue] = [*red * factor, *green * factor, *blue * factor];
        }
    } else {
        levels.as_chunks_mut().0.iter_mut().for_each(|[grey, opacity]| *grey *= factor(*opacity));
    }
}
