//! Recipes run on pictures, and the figures that are measured from that.

mod figures;
mod planned_recipes;
mod saved_plans;
mod tearing;
