//! A sample of the positions where a picture's lightness changes.

use super::grey::Grey;
use super::profile::{Contrast, Profile};
use crate::geometry::Angle;
use crate::threads;

/// Changes count less and less over this share of each side, since a scanner's border lies there.
const BORDER: f32 = 0.08;
/// A change is grain up to this strength, which is two levels.
const GRAIN: u16 = 4;
/// A change is grain too if it is under this share of the strongest, and near the median.
const FAINT: u16 = 16;
const NEAR_THE_MEDIAN: u16 = 3;
/// Stripes change this many times as much across as along.
const STRIPED: f32 = 3.0;

/// The rows that a thread takes at a time.
const ROWS_AT_ONCE: usize = 64;

/// The changes of lightness in a picture, or in a part of one with these `sides`.
pub(super) struct Outlines {
    changes: Vec<Contrast>,
    sides: [f32; 2],
}

impl Outlines {
    /// About `count` positions at most, each as likely to be taken as its change is strong.
    pub fn of(grey: &Grey, count: usize) -> Self {
        let (faint, sum) = survey(grey);
        let sampling = Sampling { grey, faint, share: (sum / count as u64) as u32 };
        let rows = grey.height.saturating_sub(1);
        let bands = threads::map((0..rows).step_by(ROWS_AT_ONCE), |top| {
            sampling.changes_in(top..rows.min(top + ROWS_AT_ONCE))
        });
        Self { changes: bands.concat(), sides: sampling.sides() }
    }

    pub fn len(&self) -> usize {
        self.changes.len()
    }

    /// The outlines in each of about `count` parts of the picture, which are nearly square.
    pub fn parts(&self, count: usize) -> Vec<Self> {
        let side = (self.sides[0] * self.sides[1] / count as f32).sqrt().max(1.0);
        let counts = self.sides.map(|whole| (whole / side).round().clamp(1.0, count as f32));
        let sides = [0, 1].map(|axis| self.sides[axis] / counts[axis]);
        let empty = || Self { changes: Vec::new(), sides };
        let mut parts: Vec<_> = (0..(counts[0] * counts[1]) as usize).map(|_| empty()).collect();
        for change in &self.changes {
            let position = [0, 1].map(|axis| change.at[axis] / sides[axis] + counts[axis] / 2.0);
            let at = [0, 1].map(|axis| (position[axis].fract() - 0.5) * sides[axis]);
            let number = position[1] as usize * counts[0] as usize + position[0] as usize;
            parts[number].changes.push(Contrast { at, ..*change });
        }
        parts
    }

    /// The length of a line through the centre that falls to the right by `slope`.
    pub fn chord(&self, slope: Angle) -> f64 {
        let [width, height] = self.sides.map(f64::from);
        (width / slope.cos().abs()).min(height / slope.sin().abs())
    }

    /// The sum of the changes along each of the lines that fall to the right by `slope`.
    pub fn profile(&self, slope: Angle) -> Profile {
        let sin = slope.sin() as f32;
        let cos = slope.cos() as f32;
        let reach = (self.sides[0] * sin.abs() + self.sides[1] * cos.abs()) / 2.0;
        Profile::of(&self.changes, [-sin, cos], reach)
    }

    /// Whether nearly all changes are across lines of this slope, as in planks or hatching but not in print.
    pub fn is_striped(&self, slope: Angle) -> bool {
        let sin = slope.sin() as f32;
        let cos = slope.cos() as f32;
        let sum = |[right, down]: [f32; 2]| -> f32 {
            let gradients = self.changes.iter().map(|change| change.gradient);
            gradients.map(|[x, y]| (x * right + y * down).abs()).sum()
        };
        sum([-sin, cos]) > STRIPED * sum([cos, sin])
    }
}

/// How the changes in a picture are sampled.
struct Sampling<'a> {
    grey: &'a Grey,
    /// The strength up to which a change is grain.
    faint: u16,
    /// One change is taken each time that the strengths have added up to this.
    share: u32,
}

impl Sampling<'_> {
    fn sides(&self) -> [f32; 2] {
        [self.grey.width as f32, self.grey.height as f32]
    }

    fn changes_in(&self, rows: std::ops::Range<usize>) -> Vec<Contrast> {
        /// Most runs of this many pixels are flat, and are passed over at once.
        const RUN: usize = 16;
        let mut changes = Vec::new();
        let mut strengths = Vec::new();
        let mut owed = 0;
        for y in rows {
            strengths_in(self.grey, y, &mut strengths);
            for (number, run) in strengths.chunks(RUN).enumerate() {
                if run.iter().fold(0, |most, &own| most.max(own)) <= self.faint {
                    continue;
                }
                for (x, &strength) in (RUN * number..).zip(run) {
                    owed += u32::from(strength * u16::from(strength > self.faint));
                    if owed > self.share {
                        changes.push(self.change_at(x, y, strength));
                        owed %= self.share.max(1);
                    }
                }
            }
        }
        changes
    }

    /// The change at one corner, weighted so that it also stands for those that were passed over.
    fn change_at(&self, x: usize, y: usize, strength: u16) -> Contrast {
        let [width, height] = self.sides();
        let right = (x + 1) as f32;
        let down = (y + 1) as f32;
        let stands_for = self.share.max(strength.into()) as f32 / f32::from(strength);
        let weight = stands_for * taper(right / width) * taper(down / height);
        let change = gradient(self.grey.row(y), self.grey.row(y + 1), x);
        Contrast {
            at: [right - width / 2.0, down - height / 2.0],
            gradient: change.map(|part| weight * f32::from(part)),
        }
    }
}

/// How much a change counts at this `share` of the way along a side.
fn taper(share: f32) -> f32 {
    (share.min(1.0 - share) / BORDER).min(1.0).powi(2)
}

/// From some of the rows: the strength up to which a change is grain, and the sum of all stronger ones.
fn survey(grey: &Grey) -> (u16, u64) {
    const SPARSE: usize = 7;
    let mut strengths = Vec::new();
    let mut all = Vec::new();
    for y in (0..grey.height.saturating_sub(1)).step_by(SPARSE) {
        strengths_in(grey, y, &mut strengths);
        all.extend(&strengths);
    }
    let strongest = all.iter().copied().fold(0, u16::max);
    let mut few: Vec<_> = all.iter().copied().step_by(SPARSE * SPARSE).collect();
    let middle = few.len() / 2;
    let median = if few.is_empty() { 0 } else { *few.select_nth_unstable(middle).1 };
    let faint = (strongest / FAINT).min(NEAR_THE_MEDIAN * median).max(GRAIN);
    let sum = all.iter().map(|&strength| u64::from(strength * u16::from(strength > faint)));
    (faint, SPARSE as u64 * sum.sum::<u64>())
}

/// The change at the corner between four pixels.
#[inline(always)]
fn gradient(above: &[u8], below: &[u8], x: usize) -> [i16; 2] {
    let [a, b, c, d] = [above[x], above[x + 1], below[x], below[x + 1]].map(i16::from);
    [b + d - a - c, c + d - a - b]
}

fn strengths_in(grey: &Grey, y: usize, strengths: &mut Vec<u16>) {
    let pairs = grey.row(y).windows(2).zip(grey.row(y + 1).windows(2));
    strengths.clear();
    strengths.extend(pairs.map(|(above, below)| {
        let [right, down] = gradient(above, below, 0);
        right.unsigned_abs() + down.unsigned_abs()
    }));
}
