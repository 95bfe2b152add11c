//! What makes one plan better than another to the person who types it and looks at the result.
//!
//! Everything is weighed in pixels of total error.

use crate::planner::plan::{Plan, clean_limit};

/// A difference in total error or tearing that is not worth another dialog.
pub(crate) const DIALOG_PX: f64 = 0.05;
/// A canvas of this many pixels takes 400 MB, and as much again for each step that can be undone.
pub(crate) const LARGE_CANVAS: u64 = 100_000_000;
/// The eye minds tearing past the clean limit this many times as much as total error.
const FRAYING_WEIGHT: f64 = 8.0;

/// What a gear costs in memory and in dropped pixels.
pub(crate) fn gear_cost(gear: u32) -> f64 {
    0.01 * f64::from(gear.min(5)) + 0.004 * f64::from(gear)
}

impl Plan {
    /// How far it is from a perfect picture.
    pub(crate) fn blemish(&self) -> f64 {
        self.total_error
            + FRAYING_WEIGHT * (self.tearing - clean_limit(self.ideal_tearing)).max(0.0)
    }

    /// That, and the trouble of getting there.
    pub(crate) fn cost(&self) -> f64 {
        let canvases = self.procedure.canvases(self.size);
        let is_large = !canvases.is_ok_and(|all| all.iter().all(|size| size.area() < LARGE_CANVAS));
        let dialogs = self.length().0 + 2 * usize::from(is_large);
        self.blemish() + DIALOG_PX * dialogs as f64 + self.procedure.gear().map_or(0.0, gear_cost)
    }

    /// Whether `other` looks as good, for no more typing.
    pub(crate) fn is_outdone_by(&self, other: &Self) -> bool {
        other.length().0 <= self.length().0 && !is_visibly_less(self.blemish(), other.blemish())
    }

    /// The same, where only total error counts.
    pub(crate) fn is_no_closer_than(&self, other: &Self) -> bool {
        other.length().0 <= self.length().0 && !is_visibly_less(self.total_error, other.total_error)
    }
}

/// Between two errors that are both plain to see, it takes a larger gap to tell.
fn is_visibly_less(error: f64, other: f64) -> bool {
    error + DIALOG_PX + (error - 1.0).max(0.0) / 2.0 <= other
}
