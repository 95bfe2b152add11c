//! Single colours, and weighted means of them.

use std::str::FromStr;

use crate::error::{Error, Result};

/// A colour with opacity. It is read from a CSS name or `#rrggbb[aa]`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Colour(pub(crate) [u16; 4]);

/// What widens a level from 8 bits to 16: 255 times this is 65535.
const WIDEN: u16 = 257;

impl Colour {
    /// Opaque white.
    pub const WHITE: Self = Self::from_rgba([255; 4]);
    /// Fully transparent. It holds white, for programs that ignore opacity.
    pub const TRANSPARENT: Self = Self::from_rgba([255, 255, 255, 0]);

    /// The colour with these red, green, blue and opacity levels.
    pub const fn from_rgba([r, g, b, a]: [u8; 4]) -> Self {
        Self([r as u16 * WIDEN, g as u16 * WIDEN, b as u16 * WIDEN, a as u16 * WIDEN])
    }

    pub(crate) const fn from_rgb([r, g, b]: [u8; 3]) -> Self {
        Self::from_rgba([r, g, b, 255])
    }

    /// The red, green, blue and opacity levels, rounded to 8 bits.
    pub fn rgba(self) -> [u8; 4] {
        self.0.map(|level| ((u32::from(level) + 128) / u32::from(WIDEN)) as u8)
    }

    pub(crate) fn is_opaque(self) -> bool {
        self.0[3] == u16::MAX
    }

    pub(crate) fn is_clear(self) -> bool {
        self.0[3] == 0
    }

    pub(crate) fn is_grey(self) -> bool {
        self.0[0] == self.0[1] && self.0[1] == self.0[2]
    }

    /// How light it is, from 0 to 255, by the weights of ITU-R BT.601.
    #[inline]
    pub(crate) fn luma(self) -> f32 {
        let [red, green, blue, _] = self.0.map(f32::from);
        (0.299 * red + 0.587 * green + 0.114 * blue) / f32::from(WIDEN)
    }

    /// This colour, laid over another.
    #[inline]
    pub(crate) fn over(self, backdrop: Self) -> Self {
        if self.is_opaque() {
            return self;
        }
        let [r, g, b, opacity] = self.0;
        let mut mix = Mix::default();
        mix.add(Self([r, g, b, u16::MAX]), opacity.into());
        mix.add(backdrop, (u16::MAX - opacity).into());
        mix.mean()
    }

    /// As a person or a saved plan gives it: `#ff8800`, or `transparent`.
    pub(crate) fn hex(self) -> String {
        match self.rgba() {
            [.., 0] => "transparent".to_owned(),
            [red, green, blue, _] => format!("#{red:02x}{green:02x}{blue:02x}"),
        }
    }
}

impl FromStr for Colour {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let advice = "give a name such as white or transparent, or hex digits such as ff8800";
        let colour =
            csscolorparser::parse(text).map_err(|_| Error::value("colour", text, advice))?;
        Ok(Self::from_rgba(colour.to_rgba8()))
    }
}

/// A weighted mean in progress. Colours count by their opacity, so that hidden ones do not bleed.
#[derive(Default)]
pub(crate) struct Mix {
    levels: [u64; 3],
    opacity: u64,
    weight: u64,
}

impl Mix {
    pub fn add(&mut self, Colour([r, g, b, opacity]): Colour, weight: u32) {
        let visible = u64::from(opacity) * u64::from(weight);
        for (sum, level) in self.levels.iter_mut().zip([r, g, b]) {
            *sum += visible * u64::from(level);
        }
        self.opacity += visible;
        self.weight += u64::from(weight);
    }

    pub fn mean(&self) -> Colour {
        if self.opacity == 0 {
            return Colour::TRANSPARENT;
        }
        let divide = |sum: u64, by: u64| ((sum + by / 2) / by) as u16;
        let [r, g, b] = self.levels.map(|sum| divide(sum, self.opacity));
        Colour([r, g, b, divide(self.opacity, self.weight)])
    }
}
