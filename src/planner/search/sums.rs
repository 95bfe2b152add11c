//! Answers "which skews, alone or with a second one, have a tangent in this range?" in one look-up.

use std::ops::BitOrAssign;
use std::sync::LazyLock;

use crate::recipe::Skew;

/// A set of skews other than zero: one bit for each size, for positive and for negative ones.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct SkewSet([u128; 2]);

impl SkewSet {
    pub const NONE: Self = Self([0; 2]);
    pub const ALL: Self = Self([(2 << Skew::MOST_DEGREES) - 2; 2]);

    pub fn only(skew: Skew) -> Self {
        let bit = 1 << skew.degrees().abs();
        Self(if skew.degrees() > 0 { [bit, 0] } else { [0, bit] })
    }

    /// The skews of this set that may follow `last` in one stage. Skews along one axis commute, so they are taken
    /// in order of size only, and never as a pair that cancels.
    pub fn after(self, last: Skew) -> Self {
        let larger = u128::MAX << (last.degrees().abs() + 1);
        let same = Self::only(last);
        Self([0, 1].map(|sign| self.0[sign] & (larger | same.0[sign])))
    }

    /// The positive skews and the negative ones, each from small to large.
    pub fn by_sign(self) -> [impl Iterator<Item = Skew>; 2] {
        [(self.0[0], 1), (self.0[1], -1)].map(|(mut bits, sign)| {
            std::iter::from_fn(move || {
                // This takes the lowest bit that is set, and ends once there is none.
                let size = bits.trailing_zeros() as i32;
                bits &= bits.checked_sub(1)?;
                Skew::new(sign * size)
            })
        })
    }

    pub fn iter(self) -> impl Iterator<Item = Skew> {
        self.by_sign().into_iter().flatten()
    }
}

impl BitOrAssign for SkewSet {
    fn bitor_assign(&mut self, other: Self) {
        self.0 = [self.0[0] | other.0[0], self.0[1] | other.0[1]];
    }
}

/// All that the searches look up. It holds tangents, and nothing about any target angle.
pub(crate) struct Tables {
    pub tangents: Tangents,
    pub singles: Sums,
    pub pairs: Sums,
}

impl Tables {
    pub fn get() -> &'static Self {
        static TABLES: LazyLock<Tables> = LazyLock::new(Tables::new);
        &TABLES
    }

    fn new() -> Self {
        let tangents = Tangents::new();
        let sum = |first, second| tangents.of(first) + tangents.of(second);
        let singles = SkewSet::ALL.iter().map(|skew| (tangents.of(skew), skew));
        let pairs = SkewSet::ALL.iter().flat_map(|first| {
            SkewSet::ALL.after(first).iter().map(move |second| (sum(first, second), first))
        });
        Self { singles: Sums::new(singles.collect()), pairs: Sums::new(pairs.collect()), tangents }
    }
}

/// The tangent of every skew, computed once.
pub(crate) struct Tangents([f64; 256]);

impl Tangents {
    fn new() -> Self {
        Self(std::array::from_fn(|byte| {
            Skew::new((byte as i8).into()).map_or(f64::NAN, Skew::tangent)
        }))
    }

    pub fn of(&self, skew: Skew) -> f64 {
        self.0[usize::from(skew.degrees() as u8)]
    }
}

/// The tangent sums of stages, in order, each with the skew that its stage begins with.
pub(crate) struct Sums {
    entries: Vec<(f64, Skew)>,
    /// For each bucket of sums, the first entry that is in it or past it.
    starts: Vec<u16>,
}

/// No sum of two tangents is further from zero.
const REACH: f64 = 116.0;
const BUCKETS_PER_UNIT: f64 = 256.0;

fn bucket(sum: f64) -> usize {
    ((sum + REACH).min(2.0 * REACH) * BUCKETS_PER_UNIT) as usize
}

impl Sums {
    fn new(mut entries: Vec<(f64, Skew)>) -> Self {
        entries.sort_by(|(a, _), (b, _)| a.total_cmp(b));
        let mut starts = Vec::new();
        for (index, &(sum, _)) in (0..).zip(&entries) {
            starts.resize(bucket(sum) + 1, index);
        }
        starts.resize(bucket(REACH) + 1, entries.len() as u16);
        Self { entries, starts }
    }

    /// The first skews of the stages whose sum is within `slack` of `wanted`.
    #[inline]
    pub fn near(&self, wanted: f64, slack: f64) -> SkewSet {
        let low = wanted - slack;
        let high = wanted + slack;
        let from_its_bucket = &self.entries[self.starts[bucket(low)].into()..];
        let nearby = from_its_bucket.iter().take_while(|&&(sum, _)| sum <= high);
        let mut found = SkewSet::NONE;
        for &(_, first) in nearby.filter(|&&(sum, _)| sum >= low) {
            found |= SkewSet::only(first);
        }
        found
    }
}
