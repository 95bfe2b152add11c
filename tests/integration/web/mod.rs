//! The web page, in real browsers.

mod against_the_command;
mod journeys;
mod random_walk;
mod state;
