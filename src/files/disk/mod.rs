//! Safe writes.

pub(super) mod commit;
pub(super) mod output;
pub(super) mod unfinished;
