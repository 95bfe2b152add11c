//! Recipes and angles as text.

mod angles_recipes_and_plans;
mod forum_wordings;
mod grammar;
