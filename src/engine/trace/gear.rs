//! A stretch, a slide and a shrink on one axis, as a single slide.
//!
//! Walking back, the shrink takes a coordinate i to ki + c, the slide takes an offset from that, and the
//! stretch divides by k. So i has only lost (offset - c) / k, rounded up. But c is not quite constant,
//! because sizes are rounded down. Each of its few values makes a band with offsets of its own.

/// Two resizes make a gear of at most this ratio. More bands would only cost memory.
const MOST_BANDS: i64 = 25;

/// A slide whose offsets differ from band to band.
pub(crate) struct BandedSlide {
    /// For each coordinate along the slide, where the offsets of its band begin.
    pub bands: Vec<u32>,
    /// One for each line, band after band. They wrap if negative.
    pub offsets: Vec<u32>,
}

impl BandedSlide {
    /// The tables are given in the order of walking back. `None` if they are not those of a gear.
    pub fn new(shrink: &[u32], offsets: &[u32], stretch: &[u32]) -> Option<Self> {
        let ratio = stretch.iter().position(|&place| place != 0).filter(|&ratio| ratio > 1)?;
        let is_even = (0..)
            .zip(stretch.chunks(ratio))
            .all(|(place, copies)| copies.iter().all(|&copy| copy == place));
        if !is_even {
            return None;
        }
        let ratio = ratio as i64;
        let mut phases = Vec::new();
        let mut bands = Vec::with_capacity(shrink.len());
        for (place, &stretched) in (0..).zip(shrink) {
            let phase = i64::from(stretched) - ratio * place;
            if phases.last() != Some(&phase) {
                phases.push(phase);
            }
            // Rounding costs less than one whole pixel, which is `ratio` phases.
            if phases.len() as i64 > ratio.min(MOST_BANDS) {
                return None;
            }
            bands.push(((phases.len() - 1) * offsets.len()) as u32);
        }
        let mut banded = Vec::with_capacity(phases.len() * offsets.len());
        for phase in phases {
            let lost = |&offset: &u32| -(phase - i64::from(offset as i32)).div_euclid(ratio) as u32;
            banded.extend(offsets.iter().map(lost));
        }
        Some(Self { bands, offsets: banded })
    }

    /// Whether it is a plain slide after all.
    pub fn has_one_band(&self) -> bool {
        self.bands.last() == Some(&0)
    }

    /// Where in `offsets` to look for a pixel at `place` along `line`.
    #[inline(always)]
    pub fn entry(&self, place: u32, line: u32) -> usize {
        self.bands[place as usize] as usize + line as usize
    }
}
