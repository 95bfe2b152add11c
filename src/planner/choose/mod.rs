//! Works out the figures of recipes, and chooses among them.

mod drift;
mod figures;
pub(super) mod rule;
pub(super) mod table;
