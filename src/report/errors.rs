//! Errors, with their remedies in the terms that the reader can act on.

use super::audience::Audience;
use crate::error::{Error, Remedy};

/// What to tell `audience` of `error`.
pub(crate) fn error(error: &Error, audience: Audience) -> String {
    match audience {
        Audience::Command => for_the_command(error),
        Audience::Page | Audience::Guide => for_the_page(error),
    }
}

fn for_the_command(error: &Error) -> String {
    match error {
        Error::Clash { remedy, .. } => format!("{error}; {}", as_options(&[*remedy])),
        Error::NoPicture => format!("{error}; name yours with --image"),
        Error::SeveralApps => format!("{error}; name the one you mean with --app"),
        Error::Unmet { tolerance, remedies, .. } => {
            let advice = match (tolerance, as_options(remedies).as_str()) {
                (Some(_), "") => "Loosen --tolerance.".to_owned(),
                (Some(_), options) => format!("Loosen --tolerance, or {options}."),
                (None, "") => "To get one, try another --method.".to_owned(),
                (None, options) => format!("To get one, {options}."),
            };
            format!("{} {advice}", error.to_string().trim_end())
        }
        Error::Recipe { meant_turn: Some(degrees), .. } => {
            format!("{error}\nFor one of whole numbers, run: paintrot plan {degrees}")
        }
        _ => error.to_string(),
    }
}

/// A sentence, which begins with a capital.
fn for_the_page(error: &Error) -> String {
    let mut message = match error {
        // The other ways to write an angle are for the command's users.
        Error::Value { what: "angle", text, .. } => {
            Error::value("angle", text, "type a number of degrees, like 30 or -22.5").to_string()
        }
        Error::Value { what: "recipe", advice, .. } => {
            format!("this recipe cannot be used: {advice}")
        }
        Error::Recipe { meant_turn: Some(degrees), .. } => {
            format!("{error}\nFor one of whole numbers, type {degrees} as the Angle.")
        }
        _ => error.to_string(),
    };
    if let Some(first) = message.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    message
}

/// `leave out --shears and raise --max-growth to 2.8`.
pub(super) fn as_options(remedies: &[Remedy]) -> String {
    let each: Vec<String> = remedies.iter().map(|&remedy| as_option(remedy)).collect();
    each.join(" and ")
}

fn as_option(remedy: Remedy) -> String {
    let option = match remedy {
        Remedy::RaiseGrowth(growth) => return format!("raise --max-growth to {growth}"),
        Remedy::SameFrame => return "give --frame same".to_owned(),
        Remedy::AnyShears => "--shears",
        Remedy::AnyTolerance => "--tolerance",
        Remedy::AnyMethod => "--method",
        Remedy::NotSkewsOnly => "--skews-only",
        Remedy::NotSmooth => "--smooth",
        Remedy::AnyWindows => "--windows",
        Remedy::AnyApp => "--app",
    };
    format!("leave out {option}")
}
