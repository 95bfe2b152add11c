//! Bare sequences of skews, and the few best that a search has met.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::geometry::{Axis, Matrix, grow};
use crate::recipe::{Fields, Skew};

/// Drifts closer than this differ only by floating-point rounding.
pub(crate) const SAME_DRIFT: f64 = 1e-13;

/// How many recipes of one length are kept, in case the pixels show a fault in the best.
pub(crate) const KEPT: usize = 6;

/// The most skews in one stage of the `split` method.
pub(crate) const MOST_TERMS: usize = 3;

/// Sorts skews into horizontal, vertical and horizontal stages, if they come in that order.
pub(crate) fn split_into_stages(
    skews: impl Iterator<Item = (Axis, Skew)>,
) -> Option<[Vec<Skew>; 3]> {
    let mut skews = skews.peekable();
    let stages = [Axis::Horizontal, Axis::Vertical, Axis::Horizontal].map(|stage| {
        let run = std::iter::from_fn(|| skews.next_if(|&(axis, _)| axis == stage));
        run.take(MOST_TERMS).map(|(_, skew)| skew).collect()
    });
    skews.next().is_none().then_some(stages)
}

/// Skews in the order they are done, with MS Paint's signs.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Skews(pub Vec<(Axis, Skew)>);

impl Skews {
    pub fn matrix(&self) -> Matrix {
        let skews = self.0.iter();
        skews.fold(Matrix::IDENTITY, |matrix, &(axis, skew)| matrix.then_skew(axis, skew.tangent()))
    }

    pub fn growth(&self) -> f64 {
        let grown = |canvas, &(axis, skew): &(Axis, Skew)| grow(canvas, axis, skew.tangent());
        self.0.iter().fold([1.0; 2], grown).iter().product()
    }

    pub fn dialogs(&self) -> impl Iterator<Item = Fields> {
        self.0.iter().map(|&(axis, skew)| Fields::from_skew(axis, skew))
    }

    /// These skews as seen with the head tilted by a quarter turn. The tree begins every recipe
    /// horizontally, and this twin, of equal drift and growth, can suit a given picture better.
    pub fn twin(&self) -> Self {
        Self(self.0.iter().map(|&(axis, skew)| (axis.other(), -skew)).collect())
    }

    /// A key that sorts by least drift. Among equals, three stages come first, and then small angles.
    fn rank(&self, drift: f64) -> impl Ord + use<> {
        let sizes: Vec<i32> = self.0.iter().map(|(_, skew)| skew.degrees().abs()).collect();
        let is_split = split_into_stages(self.0.iter().copied()).is_some();
        let drift = (drift / SAME_DRIFT).round() as u64;
        (drift, !is_split, sizes.iter().sum::<i32>(), sizes, self.0.clone())
    }
}

/// The least-drift recipes of one length, best first.
///
/// Threads share it. The ranking is a total order, so the list ends up the same whichever of them
/// offers what first.
pub(crate) struct Shortlist {
    entries: Mutex<Vec<(f64, Skews)>>,
    /// The most drift that can still get on the list. These are the bits of a float, which order as the
    /// float does when it is not negative.
    bound: AtomicU64,
}

impl Shortlist {
    /// An empty list that takes nothing which drifts more than `bound`.
    pub fn new(bound: f64) -> Self {
        Self { entries: Mutex::default(), bound: bound.max(0.0).to_bits().into() }
    }

    /// No recipe that drifts more than this can still get on the list.
    pub fn bound(&self) -> f64 {
        f64::from_bits(self.bound.load(Relaxed))
    }

    pub fn offer(&self, drift: f64, skews: &Skews) {
        if drift > self.bound() {
            return;
        }
        let mut entries = self.entries();
        let rank = skews.rank(drift);
        let found = entries.binary_search_by(|(drift, listed)| listed.rank(*drift).cmp(&rank));
        if let Err(index) = found {
            entries.insert(index, (drift, skews.clone()));
            entries.truncate(KEPT);
        }
        if let Some((last, _)) = entries.get(KEPT - 1) {
            self.bound.fetch_min((last + SAME_DRIFT).to_bits(), Relaxed);
        }
    }

    pub fn least_drift(&self) -> f64 {
        self.entries().first().map_or(f64::INFINITY, |&(drift, _)| drift)
    }

    pub fn recipes(&self) -> Vec<Skews> {
        self.entries().iter().map(|(_, skews)| skews.clone()).collect()
    }

    fn entries(&self) -> MutexGuard<'_, Vec<(f64, Skews)>> {
        self.entries.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
