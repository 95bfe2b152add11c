//! Tests of the library and the binary as their users see them, one file for each topic.
//!
//! The ignored ones need other programs, which `.ci/run` installs, or pictures in `../shared`.

mod advice;
mod apps;
mod browser;
mod claims;
mod colour_profiles;
mod commands;
mod control_characters;
mod docs;
mod drawings;
mod edges;
mod engine;
mod faults;
mod figures;
mod firefox;
mod formats;
mod forums;
mod framing;
mod fuzz;
mod grammar;
mod guide;
mod habits;
mod harm;
mod instructions;
#[cfg(unix)]
mod interview;
mod jpeg;
mod jpeg_kinds;
mod keeping;
mod level;
mod likeness;
mod misreads;
mod one_path;
mod orbits;
mod other_readers;
mod own_recipe;
mod page;
mod page_journeys;
mod page_state;
mod page_walk;
mod parts;
mod pipes;
mod pixel_shape;
mod planning;
mod png_endings;
mod printed_rule;
mod privacy;
mod programs;
mod ranking;
mod readers;
mod reading;
mod resize;
mod rotation;
mod rule;
mod saved_plans;
mod script;
mod search;
mod shared_images;
mod simulation;
mod smooth;
mod smooth_rotation;
mod straighten;
mod structure;
mod support;
mod table;
mod tearing;
#[cfg(unix)]
mod terminal;
mod undoing;
mod visit;
mod windows_paint;
#[cfg(unix)]
mod wine;
