//! Which recipes are found, listed and recommended.

mod advice;
mod printed_rule;
mod recommendation;
mod rows;
mod search;
mod skews_and_gears;
mod smooth_plans;
