//! Why a command stopped, and with which exit code.

use std::fmt::Display;
use std::path::Path;

use crate::error::Error;
use crate::report::{self, Audience};

pub(super) struct Failure {
    pub message: String,
    /// Whether the command line itself is wrong.
    pub is_usage: bool,
}

impl Failure {
    pub fn new(message: impl Display) -> Self {
        Self { message: message.to_string(), is_usage: false }
    }

    pub fn usage(message: impl Display) -> Self {
        Self { is_usage: true, ..Self::new(message) }
    }

    /// A fault in what a file holds.
    pub fn in_file(path: &Path, cause: impl Display) -> Self {
        Self::new(format!("in '{}': {cause}", path.display()))
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let is_usage = matches!(
            error,
            Error::Value { .. } | Error::Recipe { .. } | Error::Clash { .. } | Error::NoPicture
        );
        Self { is_usage, message: report::error(&error, Audience::Command) }
    }
}
