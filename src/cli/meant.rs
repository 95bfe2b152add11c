//! Names the option that was meant, where a word stands without it or under a likely other name.

use std::path::Path;

use clap::error::{ContextKind, ErrorKind};

use crate::files::PictureFile;
use crate::job::Aim;
use crate::{Recipe, Size};

/// What to do about the word of `arguments` that `error` refuses, if `command` has an option for it.
pub(super) fn advice(
    error: &clap::Error,
    command: &clap::Command,
    arguments: &[String],
) -> Option<String> {
    let context = match error.kind() {
        ErrorKind::UnknownArgument => ContextKind::InvalidArg,
        ErrorKind::ValueValidation => ContextKind::InvalidValue,
        _ => return None,
    };
    let word = error.get(context)?.to_string();
    let takes = |name: &str| command.get_arguments().any(|option| option.get_long() == Some(name));
    if ["--skews", "--skew"].contains(&word.as_str()) && takes("shears") {
        return Some(format!("there is no {word}; the number of skews is --shears"));
    }

    // A wrong value of an option is no stray word.
    let is_positional = error.get(ContextKind::InvalidArg)?.to_string().starts_with(['<', '[']);
    if context == ContextKind::InvalidValue && !is_positional || word.starts_with("--") {
        return None;
    }
    // If the stray word came first, it was taken for the angle, and the angle got the blame.
    let first = arguments.iter().skip_while(|argument| *argument != command.get_name()).nth(1);
    let suspects = std::iter::once(&word).chain(first);
    for word in suspects {
        if let Some((kind, option)) = kind_of(word)
            && takes(option)
        {
            let quote = if word.contains(' ') { "\"" } else { "" };
            return Some(format!(
                "'{word}' looks like {kind}; give it as --{option} {quote}{word}{quote}"
            ));
        }
    }
    None
}

/// What `word` looks like, and the option that takes such a thing.
fn kind_of(word: &str) -> Option<(&'static str, &'static str)> {
    let path = Path::new(word);
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    let has_extension = |all: &[&str]| all.iter().any(|one| extension == *one);
    if has_extension(&["png", "jpg", "jpeg", "bmp", "gif", "tif", "tiff", "webp", "ico"])
        || PictureFile::open(path).is_ok()
    {
        Some(("a picture", "image"))
    } else if word.parse::<Aim>().is_ok() {
        None
    } else if has_extension(&["json", "txt"])
        || word.parse::<Recipe>().is_ok_and(|recipe| recipe.dialogs() > 0)
    {
        Some(("a recipe", "recipe"))
    } else if word.parse::<Size>().is_ok() {
        Some(("a size", "size"))
    } else {
        None
    }
}
