//! Tests of the library and the binary as their users see them, in folders that mirror `src`.
//!
//! The ignored ones need other programs, which `.ci/run` installs, or pictures in `../shared`.

mod apps;
mod cli;
mod docs;
mod engine;
mod files;
mod job;
mod lattice;
mod planner;
mod recipe;
mod report;
mod simulation;
mod straighten;
mod structure;
mod support;
mod web;
