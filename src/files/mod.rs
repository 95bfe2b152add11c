//! Reads pictures and text as people save them, and writes files whole or not at all.

mod bits;
mod disk;
mod fault;
mod formats;
mod input;
mod metadata;
mod simple;
mod stream;
mod text;

pub(crate) use disk::commit::commit_all;
pub(crate) use disk::disposable::is_disposable;
pub use disk::output::Output;
pub(crate) use disk::unfinished::{Folder, abandon_outputs};
pub use formats::encode::encode;
pub(crate) use formats::encode::{Format, encode_as};
pub(crate) use formats::png::{png_bytes, png_for_screen};
pub use input::PictureFile;
pub(crate) use metadata::safe::says_more_than_is_safe;
pub(crate) use metadata::saving::Keeping;
pub use metadata::saving::Saving;
pub use simple::{load, save};
pub(crate) use text::{read_text, read_text_file};
