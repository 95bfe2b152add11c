//! One number of a TIFF's pixel, and the level that it stands for.

use crate::files::fault::{Decoded, Fault};

/// Floats up to this are light that is brighter than white, and not levels on a longer scale.
const BRIGHTEST: f64 = 8.0;

/// How one sample is stored.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Sample {
    pub bits: usize,
    is_float: bool,
    /// The value of white.
    white: f64,
}

impl Sample {
    pub const BYTE: Self = Self { bits: 8, is_float: false, white: 255.0 };
    pub const WORD: Self = Self { bits: 16, is_float: false, white: 65535.0 };

    pub fn new(bits: u64, format: u64) -> Decoded<Self> {
        match (format, bits) {
            (1 | 4, 1..=16 | 32) => {
                let white = ((1_u64 << bits) - 1) as f64;
                Ok(Self { bits: bits as usize, is_float: false, white })
            }
            (3, 16 | 32 | 64) => Ok(Self { bits: bits as usize, is_float: true, white: 1.0 }),
            (2, _) => Err(Fault::Unsupported("signed samples".to_owned())),
            _ => Err(Fault::Unsupported(format!("{bits}-bit samples of format {format}"))),
        }
    }

    pub fn is_deep(self) -> bool {
        self.bits > 8
    }

    /// The bytes that its level takes once it is read.
    pub fn level_bytes(self) -> usize {
        if self.is_deep() { 2 } else { 1 }
    }

    pub fn is_over_16_bits(self) -> bool {
        self.bits > 16
    }

    /// The sample numbered `index` in a big-endian row.
    pub fn raw(self, row: &[u8], index: usize) -> u64 {
        let start = index * self.bits;
        let end = (index + 1) * self.bits;
        let bytes =
            row[start / 8..end.div_ceil(8)].iter().fold(0, |sum, &byte| sum << 8 | u64::from(byte));
        let bits_after = end.next_multiple_of(8) - end;
        let mask = u64::MAX >> (64 - self.bits);
        (bytes >> bits_after) & mask
    }

    /// A sample of `row`, as the number that it means.
    pub fn value(self, row: &[u8], index: usize) -> f64 {
        let raw = self.raw(row, index);
        match (self.is_float, self.bits) {
            (false, _) => raw as f64,
            (true, 16) => half_float(raw as u32).into(),
            (true, 32) => f32::from_bits(raw as u32).into(),
            (true, _) => f64::from_bits(raw),
        }
    }

    /// A value as a 16-bit level.
    pub fn level(self, value: f64) -> u16 {
        (value / self.white * f64::from(u16::MAX) + 0.5) as u16
    }

    /// Programs store 8-bit and 16-bit levels in wider samples without a word. This is the sample
    /// whose white is on the shortest usual scale that reaches `highest`.
    pub fn reaching(self, highest: f64) -> Self {
        let is_on_its_own_scale =
            if self.is_float { highest < BRIGHTEST } else { !self.is_over_16_bits() };
        if is_on_its_own_scale {
            return self;
        }
        let mut scales = [8, 16, 24, 32].into_iter().map(|bits| ((1_u64 << bits) - 1) as f64);
        Self { white: scales.find(|white| highest < white + 0.5).unwrap_or(highest), ..self }
    }

    /// Whether these values would show as darker than black or brighter than white.
    pub fn clips(self, [lowest, highest]: [f64; 2]) -> bool {
        lowest / self.white < -0.002 || highest / self.white > 1.002
    }
}

/// A 16-bit float has the fields of a 32-bit one, but shorter, and its exponent is 112 less.
fn half_float(bits: u32) -> f32 {
    let is_finite = bits & 0x7c00 != 0x7c00;
    let widened = (bits & 0x8000) << 16 | (bits & 0x7fff) << 13;
    f32::from_bits(if is_finite { widened } else { widened | 0xff << 23 }) * 2_f32.powi(112)
}
