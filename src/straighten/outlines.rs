//! A sample of the places where a picture's lightness changes, and how well they line up.

use super::grey::Grey;
use crate::geometry::Angle;
use crate::threads;

/// Changes count less and less over this share of each side, since a scanner's border lies there.
const BORDER: f32 = 0.08;
/// A change under this share of the strongest is grain, and so is any under two levels.
const FAINT: u16 = 16;
const GRAIN: u16 = 4;
/// A profile has this many bins to a pixel, and is smoothed over about one, so that no angle is
/// favoured by falling in step with the grid.
const BINS: f32 = 3.0;
const SMOOTHING: [f32; 9] = [1.0, 3.0, 6.0, 9.0, 10.0, 9.0, 6.0, 3.0, 1.0];

/// A place, from the picture's centre, and the change across and down that it stands for.
#[derive(Clone, Copy)]
struct Change {
    at: [f32; 2],
    gradient: [f32; 2],
}

pub(super) struct Outlines {
    changes: Vec<Change>,
    /// No place is further from the centre.
    radius: f32,
}

impl Outlines {
    /// About `count` places at most, each as likely to be taken as its change is strong.
    pub fn of(grey: &Grey, count: usize) -> Self {
        const ROWS_AT_ONCE: usize = 64;
        const SPARSE: usize = 7;
        let rows = grey.height.saturating_sub(1);
        let sides = [grey.width, grey.height].map(|side| side as f32);
        let mut strengths = Vec::new();
        let mut strongest = 0;
        let mut sum = 0;
        for y in (0..rows).step_by(SPARSE) {
            strengths_in(grey, y, &mut strengths);
            strongest = strengths.iter().fold(strongest, |most, &strength| most.max(strength));
            let faint = GRAIN.max(strongest / FAINT);
            sum += strengths
                .iter()
                .map(|&strength| u64::from(strength * u16::from(strength > faint)))
                .sum::<u64>();
        }
        let faint = GRAIN.max(strongest / FAINT);
        let share = (SPARSE as u64 * sum / count as u64) as u32;

        let taper = |index: usize, axis: usize| {
            let place = (index + 1) as f32 / sides[axis];
            (place.min(1.0 - place) / BORDER).min(1.0).powi(2)
        };
        let bands = threads::map((0..rows).step_by(ROWS_AT_ONCE), |top| {
            let mut changes = Vec::new();
            let mut strengths = Vec::new();
            let mut owed = 0;
            for y in (top..rows).take(ROWS_AT_ONCE) {
                strengths_in(grey, y, &mut strengths);
                let runs = strengths.chunks(16).enumerate();
                let busy =
                    runs.filter(|(_, run)| run.iter().fold(0, |most, &own| most.max(own)) > faint);
                for (number, run) in busy {
                    for (x, &strength) in (16 * number..).zip(run) {
                        owed += u32::from(strength * u16::from(strength > faint));
                        if owed > share {
                            let weight = share.max(strength.into()) as f32 / f32::from(strength)
                                * taper(x, 0)
                                * taper(y, 1);
                            changes.push(Change {
                                at: [
                                    (x + 1) as f32 - sides[0] / 2.0,
                                    (y + 1) as f32 - sides[1] / 2.0,
                                ],
                                gradient: gradient(grey.row(y), grey.row(y + 1), x)
                                    .map(|part| weight * f32::from(part)),
                            });
                            owed %= share.max(1);
                        }
                    }
                }
            }
            changes
        });
        Self {
            changes: bands.concat(),
            radius: (sides[0] * sides[0] + sides[1] * sides[1]).sqrt() / 2.0 + 2.0,
        }
    }

    /// The sum of the changes along each of the lines that fall to the right by `slope`.
    ///
    /// Changes keep their signs, so the tops and the bottoms of letters do not blur each other.
    pub fn profile(&self, slope: Angle) -> Profile {
        let (sin, cos) = (slope.sin() as f32, slope.cos() as f32);
        let mut bins = vec![0.0; (2.0 * BINS * self.radius) as usize + SMOOTHING.len()];
        let middle = BINS * self.radius;
        let [across, down] = [BINS * sin, BINS * cos];
        for &Change { at: [x, y], gradient: [right, below] } in &self.changes {
            bins[(middle + y * down - x * across) as u32 as usize] += below * cos - right * sin;
        }
        let mut heights = vec![0.0; bins.len() + 1 - SMOOTHING.len()];
        for (offset, weight) in SMOOTHING.into_iter().enumerate() {
            heights
                .iter_mut()
                .zip(&bins[offset..])
                .for_each(|(height, bin)| *height += weight * bin);
        }
        Profile(heights.into_iter().map(f32::abs).collect())
    }
}

/// How strong an edge there is along each of some parallel lines.
pub(super) struct Profile(Vec<f32>);

impl Profile {
    /// The height that only its few strongest edges pass.
    pub fn common_height(&self) -> f32 {
        let mut heights = Vec::from_iter(self.0.iter().copied().step_by(BINS as usize));
        let place = heights.len() * 97 / 100;
        *heights.select_nth_unstable_by(place, f32::total_cmp).1
    }

    /// The sum of the squares, with no height counting for more than `cap`.
    pub fn capped_energy(&self, cap: f32) -> f64 {
        self.0.iter().map(|height| f64::from(height.min(cap).powi(2))).sum()
    }

    /// The same, but going on in a straight line from `cap`, so that a sharper edge is never worse.
    pub fn eased_energy(&self, cap: f32) -> f64 {
        self.0
            .iter()
            .map(|&height| f64::from(height.min(cap) * (2.0 * height - height.min(cap))))
            .sum()
    }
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
