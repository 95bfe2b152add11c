//! Shares work among the threads of the rayon pool.
//!
//! Each thread takes the next item when it is free, so an item should be worth a lock. All loops reach
//! the pool as one kind of job, which keeps its machinery from being compiled anew for each.

use std::sync::Mutex;

pub(crate) use rayon_core::{in_place_scope, join};

/// How many threads there are to share among.
pub(crate) fn count() -> usize {
    rayon_core::current_num_threads()
}

/// Does `work` on every item. The items are begun in order.
pub(crate) fn for_each<I: Iterator + Send>(items: I, work: impl Fn(I::Item) + Sync) {
    let most = items.size_hint().1.unwrap_or(usize::MAX);
    let items = Mutex::new(items);
    // The lock is poisoned only by a panic, which the pool passes on.
    let next = || items.lock().ok()?.next();
    on_threads(most.min(count()), &|| std::iter::from_fn(next).for_each(&work));
}

/// What `make` gives for each item, in the order of the items.
pub(crate) fn map<I, T>(items: I, make: impl Fn(I::Item) -> T + Sync) -> Vec<T>
where
    I: IntoIterator<IntoIter: ExactSizeIterator + Send>,
    T: Send,
{
    let items = items.into_iter();
    let mut slots: Vec<Option<T>> = Vec::new();
    slots.resize_with(items.len(), || None);
    for_each(items.zip(&mut slots), |(item, slot)| *slot = Some(make(item)));
    slots.into_iter().map(|slot| slot.expect("every item was done")).collect()
}

/// Runs `work` this many times, at once as far as threads are free.
fn on_threads(times: usize, work: &(dyn Fn() + Sync)) {
    if times < 2 {
        return work();
    }
    rayon_core::scope(|scope| {
        for _ in 1..times {
            scope.spawn(|_| work());
        }
        work();
    });
}
