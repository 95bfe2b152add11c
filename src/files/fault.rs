//! Why a file cannot be read or written, in words.

use std::fmt::Display;
use std::io::{self, ErrorKind};

/// Why a file cannot be read.
pub(super) enum Fault {
    Damaged(String),
    /// What the file has, to follow "it uses".
    Unsupported(String),
    /// The whole reason, and what to do.
    Refused(&'static str),
}

pub(super) type Decoded<T> = Result<T, Fault>;

impl Fault {
    pub const NO_MEMORY: Self =
        Self::Refused("it needs more memory than there is here; scale it down first");

    pub fn damaged(cause: impl Display) -> Self {
        Self::Damaged(cause.to_string())
    }

    pub fn cut_short() -> Self {
        Self::damaged("it ends too early")
    }

    pub fn advice(&self) -> String {
        match self {
            Self::Damaged(cause) => {
                let cause = cause.trim();
                format!("the file is damaged or cut short ({cause}); save or copy it again")
            }
            Self::Unsupported(feature) => {
                format!("it uses {feature}, which paintrot cannot read; save it as a PNG")
            }
            Self::Refused(advice) => (*advice).to_owned(),
        }
    }
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        if error.kind() == io::ErrorKind::UnexpectedEof {
            Self::cut_short()
        } else {
            Self::damaged(error)
        }
    }
}

impl From<crate::Error> for Fault {
    fn from(error: crate::Error) -> Self {
        Self::damaged(error)
    }
}

/// The cause of a failure to read or write, and what to do about it.
pub(super) fn explain(error: &io::Error) -> String {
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

pub(super) const IS_A_FOLDER: &str = "it is a folder; give the name of a file";
pub(super) const RAW: &str =
    "it is a camera's raw file; export it as a TIFF or JPEG from your photo program";
