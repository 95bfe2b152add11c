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

#[doc(hidden)]
pub use disk::commit::commit_all;
pub use disk::disposable::is_disposable;
pub use disk::output::Output;
#[doc(hidden)]
pub use disk::unfinished::{Folder, abandon_outputs};
pub use formats::encode::encode;
pub(crate) use formats::png::png_bytes;
pub use input::PictureFile;
#[doc(hidden)]
pub use metadata::loss::loss_warning;
pub use metadata::saving::Saving;
pub use simple::{load, save};
#[doc(hidden)]
pub use text::{read_text, read_text_file};
#[cfg(any(test, feature = "web"))]
pub(crate) use {
    formats::encode::{Format, encode_as},
    formats::png::png_for_screen,
    metadata::safe::says_more_than_is_safe,
    metadata::saving::Keeping,
};
