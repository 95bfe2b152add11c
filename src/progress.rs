//! Lets one thread watch how far another has got.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// How far the current long operation has got. Pass `&Progress::default()` if nobody is watching.
#[derive(Debug, Default)]
pub struct Progress(AtomicU32);

impl Progress {
    /// The share that is done, from 0 to 100.
    pub fn percent(&self) -> u32 {
        self.0.load(Relaxed)
    }

    /// Goes back to 0, ready for the next operation.
    pub fn reset(&self) {
        self.0.store(0, Relaxed);
    }

    pub(crate) fn set(&self, done: impl Into<u64>, of: impl Into<u64>) {
        self.0.store((100 * done.into() / of.into().max(1)) as u32, Relaxed);
    }
}
