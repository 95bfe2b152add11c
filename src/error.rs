//! Everything that can go wrong. Each message names the cause and the fix.

use std::path::{Path, PathBuf};

/// The result of a `paintrot` operation.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why an operation failed.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A value such as an angle, a size or a colour is misspelt or out of range.
    #[error("'{text}' is not a usable {what}: {advice}")]
    #[non_exhaustive]
    Value {
        /// The kind of value that was wanted.
        what: &'static str,
        /// What was given.
        text: String,
        /// What to give instead.
        advice: String,
    },
    /// A word of a recipe is wrong.
    #[error("cannot read '{word}' on line {line} of the recipe: {advice}\n{excerpt}")]
    #[non_exhaustive]
    Recipe {
        /// The offending word.
        word: String,
        /// The word's line, counted from 1.
        line: usize,
        /// The text around the word, with a row of carets under the word.
        excerpt: String,
        /// What to write instead.
        advice: String,
        /// The degrees that it turns by, if its only fault is that its numbers are not whole.
        meant_turn: Option<f64>,
    },
    /// Two of the choices cannot both hold.
    #[error("{cause}")]
    #[non_exhaustive]
    Clash {
        /// Why they cannot.
        cause: String,
        /// What would settle it.
        remedy: Remedy,
    },
    /// A saved plan or a rotation record cannot be used.
    #[error("this {what} cannot be used: {advice}")]
    #[non_exhaustive]
    Saved {
        /// The kind of saved data.
        what: &'static str,
        /// What is wrong with it, and what to do.
        advice: String,
    },
    /// A saved plan or a rotation record comes from a later release.
    #[error(
        "this {what} has format {found}, and this paintrot reads format {known}: install a newer paintrot"
    )]
    #[non_exhaustive]
    NewerFormat {
        /// The kind of saved data.
        what: &'static str,
        /// The format version of the saved data.
        found: u64,
        /// The newest version that this release reads.
        known: u64,
    },
    /// The work is past one of the stated limits.
    #[error("{found}, over the limit of {limit}: {advice}")]
    #[non_exhaustive]
    TooLarge {
        /// What is too large, with its size.
        found: String,
        /// The limit, with its unit.
        limit: String,
        /// How to get under it.
        advice: &'static str,
    },
    /// No recipe does what was asked.
    #[error("no recipe {wanted}. {closest}")]
    #[non_exhaustive]
    Unmet {
        /// The request.
        wanted: String,
        /// What comes near, or nothing.
        closest: String,
        /// The tolerance that was not met, if one was given.
        tolerance: Option<f64>,
        /// The changes that together would meet the request, if any were found.
        remedies: Vec<Remedy>,
    },
    /// Recipes that were to be compared are for different programs.
    #[error("the recipes are for different apps")]
    SeveralApps,
    /// An angle was to be found in a picture, and there is none.
    #[error("auto finds the angle in a picture")]
    NoPicture,
    /// A picture has nothing to be straightened by.
    #[error(
        "the picture has no clear lines of text, rules or long edges to straighten it by. Give two points \
         on something that should be level instead, like level:0,110,319,127"
    )]
    NoDirection,
    /// Parts of a picture lie at different angles.
    #[error(
        "parts of the picture lie at different angles: a turn of {:.1}° straightens one, and {:.1}° \
         another. Give the angle that you mean",
        turns[0], turns[1]
    )]
    #[non_exhaustive]
    TwoDirections {
        /// The turns that would straighten them, in degrees clockwise. The larger part comes first.
        turns: [f64; 2],
    },
    /// The picture's file holds more than a turn could keep.
    #[error("turning this picture would lose {what}: {advice}")]
    #[non_exhaustive]
    WouldLose {
        /// What the file holds.
        what: String,
        /// What to do about it.
        advice: &'static str,
    },
    /// A file could not be read.
    #[error("cannot read '{}': {advice}", path.display())]
    #[non_exhaustive]
    Read {
        /// The file.
        path: PathBuf,
        /// What is wrong with it, and what to do.
        advice: String,
    },
    /// A file could not be written. What was there before is untouched.
    #[error("cannot write '{}': {advice}", path.display())]
    #[non_exhaustive]
    Write {
        /// The file.
        path: PathBuf,
        /// What stood in the way, and what to do.
        advice: String,
    },
}

/// A change to one of the choices of a request.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Remedy {
    /// Name no number of skews.
    AnyShears,
    /// Allow the canvas to grow this many times.
    RaiseGrowth(f64),
    /// Name no tolerance.
    AnyTolerance,
    /// Name no method.
    AnyMethod,
    /// Allow resizes.
    NotSkewsOnly,
    /// Do not insist on the smooth look.
    NotSmooth,
    /// Name no version of Windows.
    AnyWindows,
    /// Name no program.
    AnyApp,
    /// Keep the picture's own size.
    SameFrame,
}

impl Error {
    pub(crate) fn value(what: &'static str, text: impl ToString, advice: impl ToString) -> Self {
        Self::Value { what, text: text.to_string(), advice: advice.to_string() }
    }

    /// The one of `all` whose `name` is `text`, in any letter case, or else an error that lists them.
    pub(crate) fn unless_named<T: Copy>(
        what: &'static str,
        text: &str,
        all: &[T],
        name: fn(T) -> &'static str,
    ) -> Result<T> {
        let names: Vec<_> = all.iter().map(|&one| name(one)).collect();
        let index = names.iter().position(|name| name.eq_ignore_ascii_case(text.trim()));
        let unknown = || Self::value(what, text, format!("choose from {}", names.join(", ")));
        index.map(|index| all[index]).ok_or_else(unknown)
    }

    pub(crate) fn saved(what: &'static str, advice: impl ToString) -> Self {
        Self::Saved { what, advice: advice.to_string() }
    }

    pub(crate) fn read(path: &Path, advice: impl ToString) -> Self {
        Self::Read { path: path.into(), advice: advice.to_string() }
    }

    pub(crate) fn write(path: &Path, advice: impl ToString) -> Self {
        Self::Write { path: path.into(), advice: advice.to_string() }
    }
}
