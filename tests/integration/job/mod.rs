//! A job gives the same result by every way in.

mod own_recipe;
mod same_preview;
mod table;
