//! Safe writes.

pub(super) mod commit;
pub(super) mod disposable;
pub(super) mod output;
mod paths;
pub(super) mod unfinished;
