//! Works out the figures of recipes, and chooses among them.

pub(super) mod figures;
pub(super) mod rule;
pub(super) mod table;
