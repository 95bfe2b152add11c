//! Reads pictures and text as people save them, and writes files whole or not at all.

mod bits;
mod bmp;
mod commit;
mod deflate;
mod encode;
mod exif;
mod frames;
mod gif;
mod ico;
mod ifd;
mod input;
mod jpeg;
mod loss;
mod opened;
mod output;
mod png;
mod sniff;
mod text;
mod tiff;
mod webp;
mod xmp;

pub use commit::{Folder, abandon_outputs, commit_all};
pub use encode::encode;
pub use input::PictureFile;
pub use loss::loss_warning;
pub use output::Output;
pub(crate) use png::png_bytes;
pub use text::{read_text, read_text_file};

use std::io::{self, ErrorKind};

/// The cause of a failure to read or write, and what to do about it.
fn explain(error: &io::Error) -> String {
    /// Windows: a sharing violation, a lock violation, and a file that is mapped into memory.
    const IN_USE: [i32; 3] = [32, 33, 1224];
    match error.kind() {
        _ if cfg!(windows) && error.raw_os_error().is_some_and(|code| IN_USE.contains(&code)) => {
            "another program has it open; close it there, or choose a different name".to_owned()
        }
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
