//! How one pixel is laid out in bytes.

use super::{Colour, Palette};

/// The channels of a pixel and their depth. Opacity comes last, and 16-bit levels are in the
/// machine's byte order.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Layout {
    pub(crate) colour: bool,
    pub(crate) alpha: bool,
    pub(crate) deep: bool,
}

impl Layout {
    /// One grey level of 8 bits.
    pub const GREY: Self = Self { colour: false, alpha: false, deep: false };
    /// Red, green and blue, of 8 bits each.
    pub const RGB: Self = Self { colour: true, ..Self::GREY };
    /// Red, green, blue and opacity, of 8 bits each.
    pub const RGBA: Self = Self::RGB.with_alpha();

    /// This layout with a channel for opacity.
    pub const fn with_alpha(self) -> Self {
        Self { alpha: true, ..self }
    }

    /// This layout with 16 bits to a channel.
    pub const fn with_16_bits(self) -> Self {
        Self { deep: true, ..self }
    }

    /// The bytes that one pixel takes.
    pub fn bytes_per_pixel(self) -> usize {
        self.channels() * if self.deep { 2 } else { 1 }
    }

    pub(crate) fn channels(self) -> usize {
        (if self.colour { 3 } else { 1 }) + usize::from(self.alpha)
    }

    /// The least layout that holds both these pixels and `colour`.
    pub(crate) fn holding(self, colour: Colour) -> Self {
        self.union(Self { colour: !colour.is_grey(), alpha: !colour.is_opaque(), deep: false })
    }

    /// The least layout that holds the pixels of both.
    pub(crate) fn union(self, other: Self) -> Self {
        Self {
            colour: self.colour || other.colour,
            alpha: self.alpha || other.alpha,
            deep: self.deep || other.deep,
        }
    }

    #[inline]
    pub(crate) fn read(self, pixel: &[u8]) -> Colour {
        let level = |channel: usize| {
            // A byte beside itself is the same level in 16 bits.
            let bytes = if self.deep {
                [pixel[2 * channel], pixel[2 * channel + 1]]
            } else {
                [pixel[channel]; 2]
            };
            u16::from_ne_bytes(bytes)
        };
        let [r, g, b] = if self.colour { [level(0), level(1), level(2)] } else { [level(0); 3] };
        Colour([r, g, b, if self.alpha { level(self.channels() - 1) } else { u16::MAX }])
    }

    /// The colour of a pixel, which is an index if there is a `palette`.
    #[inline]
    pub(crate) fn read_with(self, palette: Option<&Palette>, pixel: &[u8]) -> Colour {
        match palette {
            Some(palette) => palette.colours()[usize::from(pixel[0])],
            None => self.read(pixel),
        }
    }

    /// Stores as much of `colour` as this layout holds. Grey is taken from red.
    #[inline]
    pub(crate) fn write(self, colour: Colour, pixel: &mut [u8]) {
        let channels: &[usize] = if self.colour { &[0, 1, 2, 3] } else { &[0, 3] };
        if self.deep {
            for (bytes, &channel) in pixel.chunks_exact_mut(2).zip(channels) {
                bytes.copy_from_slice(&colour.0[channel].to_ne_bytes());
            }
        } else {
            let levels = colour.rgba();
            for (byte, &channel) in pixel.iter_mut().zip(channels) {
                *byte = levels[channel];
            }
        }
    }
}
