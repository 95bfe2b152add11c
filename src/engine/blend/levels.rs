//! Pixels as floats, and back. Colours are multiplied by their opacity, so that hidden ones do not bleed.

use crate::pixels::{Colour, Layout};

/// Added before rounding, so that an inexact sum which should be whole is not a hair under.
const NUDGE: f32 = 1.0 / 512.0;

/// How a blended level becomes a whole one.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Rounding {
    /// Halves go up.
    Nearest,
    Down,
}

/// The kind of pixel that is blended.
#[derive(Clone, Copy)]
pub(crate) struct Levels {
    pub layout: Layout,
    /// What a pixel with no opacity left becomes. `None` if all pixels are opaque.
    pub hidden: Option<Colour>,
}

impl Levels {
    /// Whether each byte is a level that can be blended without regard to the others.
    pub fn are_plain_bytes(self) -> bool {
        self.hidden.is_none() && !self.layout.deep
    }

    fn full(self) -> f32 {
        if self.layout.deep { u16::MAX.into() } else { u8::MAX.into() }
    }

    /// Fills `levels` from `pixels`.
    #[inline(always)]
    pub fn load(self, pixels: &[u8], levels: &mut [f32]) {
        if self.layout.deep {
            for (level, &bytes) in levels.iter_mut().zip(pixels.as_chunks().0) {
                *level = u16::from_ne_bytes(bytes).into();
            }
        } else {
            for (level, &byte) in levels.iter_mut().zip(pixels) {
                *level = byte.into();
            }
        }
        if self.hidden.is_some() {
            let full = self.full();
            self.change_colours(levels, |level, opacity| level * (opacity / full));
        }
    }

    /// Cuts off opacity past the full, which a weight below zero can give.
    #[inline(always)]
    pub fn clip_opacity(self, levels: &mut [f32]) {
        if self.hidden.is_some() {
            let channels = self.layout.channels();
            for opacity in levels.iter_mut().skip(channels - 1).step_by(channels) {
                *opacity = opacity.min(self.full());
            }
        }
    }

    /// Fills `pixels` from `levels`, which are used up. They `are_exact` if no sum was rounded.
    #[inline(always)]
    pub fn store(self, rounding: Rounding, are_exact: bool, levels: &mut [f32], pixels: &mut [u8]) {
        let full = self.full();
        if self.hidden.is_some() {
            self.change_colours(levels, |level, opacity| {
                let nudge = if are_exact && opacity != full { NUDGE } else { 0.0 };
                level * (full / opacity.max(NUDGE)) + nudge
            });
        }

        // Floats are too coarse to round 16 bits down by, and no paint program has such pixels.
        let half = if rounding == Rounding::Down && !self.layout.deep { 0.0 } else { 0.5 };
        let bias = half + if are_exact { 0.0 } else { NUDGE };
        // From 2^23 up a float has no fraction, so its low bits are the level. A cast is far slower.
        let whole = |level: f32| ((level + bias).clamp(0.0, full).floor() + 8_388_608.0).to_bits();
        if self.layout.deep {
            for (bytes, &level) in pixels.as_chunks_mut().0.iter_mut().zip(&*levels) {
                *bytes = (whole(level) as u16).to_ne_bytes();
            }
        } else {
            for (byte, &level) in pixels.iter_mut().zip(&*levels) {
                *byte = whole(level) as u8;
            }
        }
        if let Some(hidden) = self.hidden {
            self.replace_clear(hidden, pixels);
        }
    }

    /// Gives every fully transparent pixel the colour `hidden`.
    #[inline(always)]
    fn replace_clear(self, hidden: Colour, pixels: &mut [u8]) {
        let size = self.layout.bytes_per_pixel();
        let mut clear = [0; 8];
        self.layout.write(hidden, &mut clear[..size]);
        for pixel in pixels.chunks_exact_mut(size) {
            if pixel[size - 1] == 0 && (!self.layout.deep || pixel[size - 2] == 0) {
                pixel.copy_from_slice(&clear[..size]);
            }
        }
    }

    /// Gives each level of colour a new value, from its old one and the opacity of its pixel.
    #[inline(always)]
    fn change_colours(self, levels: &mut [f32], change: impl Fn(f32, f32) -> f32) {
        if self.layout.colour {
            for [red, green, blue, opacity] in levels.as_chunks_mut().0 {
                *red = change(*red, *opacity);
                *green = change(*green, *opacity);
                *blue = change(*blue, *opacity);
            }
        } else {
            for [grey, opacity] in levels.as_chunks_mut().0 {
                *grey = change(*grey, *opacity);
            }
        }
    }
}
