//! The command itself: its arguments, its pipes and how it fails.

mod commands;
mod control_characters;
#[cfg(unix)]
mod interview;
mod likely_mistakes;
mod limits_and_failures;
mod overwriting;
mod pipes;
#[cfg(unix)]
mod wine;
