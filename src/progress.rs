//! Lets one thread watch how far another has got.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

/// How far the current long operation has got. Pass `&Progress::default()` if nobody is watching.
#[derive(Debug, Default)]
pub struct Progress {
    percent: AtomicU32,
    /// Told of each change, where there is no other thread to watch.
    listener: Option<fn(u32)>,
}

impl Progress {
    /// The share that is done, from 0 to 100.
    pub fn percent(&self) -> u32 {
        self.percent.load(Relaxed)
    }

    /// Goes back to 0, ready for the next operation.
    pub(crate) fn reset(&self) {
        self.percent.store(0, Relaxed);
    }

    pub(crate) fn reporting_to(listener: fn(u32)) -> Self {
        Self { listener: Some(listener), ..Self::default() }
    }

    pub(crate) fn set(&self, done: impl Into<u64>, of: impl Into<u64>) {
        let percent = (100 * done.into() / of.into().max(1)) as u32;
        self.percent.store(percent, Relaxed);
        self.listener.inspect(|listener| listener(percent));
    }
}
