//! Blurs away a printer's dots or a scanner's dither, which line up far better than the print does.
//!
//! Both are square lattices, so the picture nearly repeats itself when it is moved by one cell, along
//! either side. Print does not, and stripes do so at any distance along themselves.

use super::grey::Grey;
use crate::threads;

/// A cell is texture if this many fit along the side of a square with the picture's area. Squared
/// paper and chequerboards are coarser.
const FEWEST_CELLS: usize = 80;
/// The search goes at least this far, for the dither of a small picture.
const LEAST_REACH: usize = 4;
/// Moved by a cell, the picture differs from itself by at most this share of what half a cell gives.
const REPEATING: f64 = 0.85;
/// One row in this many is compared. It is prime, so that no lattice keeps in step with it.
const ROW_STEP: usize = 23;
/// A dither has cells within cells, and the larger show only once the smaller are gone.
const MOST_ROUNDS: usize = 2;

/// `grey`, blurred just enough to lose any lattice of dots. It is unchanged if it has none.
pub(super) fn without_texture(mut grey: Grey) -> Grey {
    for _ in 0..MOST_ROUNDS {
        let Some(cell) = Differences::of(&grey).and_then(|differences| differences.cell()) else {
            break;
        };
        grey = grey.blurred((cell.round() as usize).max(2));
    }
    grey
}

/// A move of the picture, in pixels. It stands for the opposite move too.
#[derive(Clone, Copy, PartialEq)]
struct Shift {
    right: isize,
    down: isize,
}

impl Shift {
    fn length(self) -> f64 {
        ((self.right.pow(2) + self.down.pow(2)) as f64).sqrt()
    }

    fn quarter_turned(self) -> Self {
        Self { right: -self.down, down: self.right }
    }
}

/// How much a picture differs from itself after each short shift. The shortest shifts come first.
struct Differences(Vec<(Shift, u64)>);

impl Differences {
    /// `None` if the picture is too small to tell.
    fn of(grey: &Grey) -> Option<Self> {
        let reach = ((grey.width * grey.height).isqrt() / FEWEST_CELLS).max(LEAST_REACH);
        if grey.width.min(grey.height) <= 4 * reach {
            return None;
        }
        let mut shifts = Vec::new();
        for down in 0..=reach as isize {
            for right in -(reach as isize)..=reach as isize {
                let shift = Shift { right, down };
                if (down > 0 || right > 0) && shift.length() <= reach as f64 {
                    shifts.push(shift);
                }
            }
        }
        shifts.sort_by(|one, other| one.length().total_cmp(&other.length()));
        Some(Self(threads::map(shifts, |shift| (shift, difference(grey, shift, reach)))))
    }

    /// The side of the smallest cell by which the picture repeats.
    fn cell(&self) -> Option<f64> {
        for &(shift, along_one_side) in &self.0 {
            // The quarter turn of any other shift points upwards, and is not listed.
            let Some(along_the_other) = self.after(shift.quarter_turned()) else { continue };
            let Some(halfway) = self.least_halfway_to(shift.length()) else { continue };
            if (along_one_side.max(along_the_other) as f64) < REPEATING * halfway as f64 {
                return Some(shift.length());
            }
        }
        None
    }

    fn after(&self, shift: Shift) -> Option<u64> {
        self.0.iter().find(|(own, _)| *own == shift).map(|&(_, difference)| difference)
    }

    /// The least difference among the shifts of about half `length`, in any direction.
    fn least_halfway_to(&self, length: f64) -> Option<u64> {
        let about_half = length / 3.0..=(2.0 * length / 3.0).max(1.0);
        let halfway = self.0.iter().filter(|(shift, _)| about_half.contains(&shift.length()));
        halfway.map(|&(_, difference)| difference).min()
    }
}

/// The sum of the differences that `shift` makes, over the same pixels for every shift within `reach`.
fn difference(grey: &Grey, shift: Shift, reach: usize) -> u64 {
    let mut sum = 0;
    for y in (0..grey.height - reach).step_by(ROW_STEP) {
        let own = &grey.row(y)[reach..grey.width - reach];
        let moved = &grey.row(y + shift.down as usize)[reach.saturating_add_signed(shift.right)..];
        let apart = own.iter().zip(moved).map(|(&own, &moved)| u32::from(own.abs_diff(moved)));
        // No row is long enough to overflow, and a check would keep the loop from being vectorised.
        sum += u64::from(apart.fold(0, u32::wrapping_add));
    }
    sum
}
