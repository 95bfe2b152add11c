//! Reads pictures and text as people save them, and writes files whole or not at all.

mod decode;
mod encode;
mod gif;
mod ico;
mod inspect;
mod odd_tiff;
mod output;
mod png;
mod text;

pub use decode::PictureFile;
pub use output::{Output, abandon_outputs};
pub(crate) use png::png_bytes;
pub use text::{read_text, read_text_file};

use std::io::{self, ErrorKind};

/// The cause of a failure to read or write, and what to do about it.
fn explain(error: &io::Error) -> String {
    match error.kind() {
        ErrorKind::NotFound => "there is no such file; check the name and the folder".to_owned(),
        ErrorKind::IsADirectory => IS_A_FOLDER.to_owned(),
        ErrorKind::StorageFull | ErrorKind::QuotaExceeded => {
            "the disk is full; free some space or choose another drive".to_owned()
        }
        ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem => {
            "permission was denied; close any program that has it open, or use another folder"
                .to_owned()
        }
        _ => error.to_string(),
    }
}

const IS_A_FOLDER: &str = "it is a folder; give the name of a file";
