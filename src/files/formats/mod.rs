//! A reader and a writer for each format.

mod bmp;
mod deflate;
pub(super) mod encode;
mod frames;
pub(super) mod gif;
mod ico;
mod inks;
mod jpeg;
pub(super) mod opened;
pub(super) mod png;
pub(super) mod sniff;
mod tiff;
mod webp;
