//! What a job has to say besides its result, and the words for that.

use super::audience::Audience;
use super::surprises;
use super::words::{self, paragraph};
use crate::apps::{App, Windows};
use crate::error::Error;
use crate::geometry::{Angle, Frame};
use crate::pixels::{Colour, Loss};
use crate::recipe::Recipe;
use crate::record::Record;
use crate::straighten::Straightening;

/// One thing that the person should know. A `file` is named as they know it.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Note {
    /// The tilt of the picture, or of one page of several, counted from 1.
    Tilt { page: Option<usize>, found: Straightening },
    /// Recipe text that was not in the plain form was read as this.
    ReadAs(Recipe),
    /// No tilt was found in this page, so it is not straightened.
    PageLeft { page: usize, cause: Error },
    /// The file has more frames or pages than the one that is used.
    FirstFrameOnly { file: String },
    /// The picture has transparency, which some programs turn white.
    HasOpacity { app: App, windows: Option<Windows> },
    /// The picture's pixels are not square, and the program would skew them as if they were.
    PrintsAskew { app: App },
    /// Rows or columns were doubled, to make the pixels square.
    MadeSquare { file: String },
    /// Transparent corners would have cost the picture its palette.
    SolidCorners { file: String, colour: Colour },
    /// Transparent corners gave the file a channel that the picture lacked.
    GainsOpacity { file: String },
    /// A background was chosen, and does not show.
    IdleBackground(IdleBackground),
    /// The frame cut pixels off, and so may have cost the record of the turn.
    Cut { frame: Frame, has_pivot: bool, costs_the_record: bool },
    /// The format keeps every pixel, but has no place for this record. An angle and a size may stand in for it.
    NoPlaceForRecord { record: Box<Record>, can_be_typed: bool },
    /// A file was written without these.
    Loses { file: String, losses: Vec<Loss> },
}

/// Why a background does not show.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum IdleBackground {
    WithoutSkew,
    NoCorner,
    NoCornerOrOverruled,
}

impl Note {
    /// Whether it is a warning. The others are remarks, which go above a report.
    pub fn is_warning(&self) -> bool {
        !matches!(self, Self::Tilt { .. } | Self::ReadAs(_) | Self::NoPlaceForRecord { .. })
    }

    /// `None` if `audience` has no use for it. The page shows most of these things before any file is made.
    pub fn words(&self, audience: Audience) -> Option<String> {
        let is_for_all = match self {
            Self::Tilt { found, .. } => found.is_guess,
            Self::PageLeft { .. } | Self::Loses { .. } => true,
            _ => false,
        };
        if audience == Audience::Command || is_for_all { self.in_full(audience) } else { None }
    }

    fn in_full(&self, audience: Audience) -> Option<String> {
        Some(match self {
            Self::Tilt { page: None, found } => tilt("The picture", *found),
            Self::Tilt { page: Some(page), found } => tilt(&format!("Page {page}"), *found),
            Self::ReadAs(recipe) => paragraph(&format!("Read as: {}", words::recipe(recipe))),
            Self::PageLeft { page, cause: Error::TwoDirections { turns: [one, other] } } => {
                format!(
                    "page {page} has parts that need turns of {one}° and of {other}°, so it is left as it is"
                )
            }
            Self::PageLeft { page, .. } => {
                format!("page {page} has no clear direction, so it is left as it is")
            }
            Self::FirstFrameOnly { file } => {
                format!("'{file}' is an animation or has several pages; the first frame is used")
            }
            Self::HasOpacity { app, windows } => {
                surprises::opacity(*app, *windows, audience.direct_turn())?
            }
            Self::PrintsAskew { app } => format!(
                "this picture's pixels are not square, and {app} takes them to be, so it would print askew; \
                 paintrot rotate turns it as on paper"
            ),
            Self::MadeSquare { file } => format!(
                "the pixels of '{file}' are not square, so some rows or columns were doubled to turn it as on paper"
            ),
            Self::SolidCorners { file, colour } => {
                let colour =
                    if *colour == Colour::WHITE { "white" } else { "of its lightest colour" };
                format!(
                    "the corners are {colour}, because the palette or 1-bit picture in '{file}' has no room for \
                     transparency; --background chooses another colour"
                )
            }
            Self::GainsOpacity { file } => format!(
                "'{file}' gains an opacity channel for its transparent corners, which some programs show as black; \
                 --background white avoids that"
            ),
            Self::IdleBackground(why) => format!("--background does nothing here: {}", why.words()),
            Self::Cut { frame, has_pivot, costs_the_record } => {
                cut(*frame, *has_pivot, *costs_the_record)
            }
            Self::NoPlaceForRecord { record, can_be_typed } => no_place_for(record, *can_be_typed),
            Self::Loses { file, losses } => loses(file, losses)?,
        })
    }
}

impl IdleBackground {
    fn words(self) -> &'static str {
        match self {
            Self::WithoutSkew => "with no skew, there are no new corners",
            Self::NoCorner => "no new corner shows",
            Self::NoCornerOrOverruled => {
                "no new corner shows, or the program gives it a colour of its own"
            }
        }
    }
}

/// What was found for `subject`, such as `The picture` or `Page 2`, and whether that is only a guess.
pub(super) fn tilt(subject: &str, Straightening { turn, is_guess }: Straightening) -> String {
    const GUESS: &str = "That is a guess, so check the result.";
    let tilt = words::turn(Angle::wrapping(-turn.degrees()));
    paragraph(&match (turn.degrees() == 0.0, is_guess) {
        (true, false) => format!("{subject} is straight already."),
        (false, false) => format!("{subject} is tilted {tilt}, so it is turned back."),
        (true, true) => format!("{subject} seems straight. {GUESS}"),
        (false, true) => format!("{subject} seems tilted {tilt}. {GUESS}"),
    })
}

fn cut(frame: Frame, has_pivot: bool, costs_the_record: bool) -> String {
    let mut words = if has_pivot {
        "--pivot keeps the picture's size, which cuts pixels off".to_owned()
    } else {
        format!("--frame {} cuts pixels off", frame.name())
    };
    if costs_the_record {
        words += ", so no record is written and unrotate cannot bring the picture back";
    }
    words
}

fn no_place_for(record: &Record, can_be_typed: bool) -> String {
    let way = if can_be_typed {
        format!("give unrotate --angle {} --size {}", record.angle().degrees(), record.size())
    } else {
        "you would have to write a .png".to_owned()
    };
    format!("Only a PNG holds the record of a turn. To undo this one, {way}.")
}

/// One warning for everything that writing `file` lost, if it lost anything.
fn loses(file: &str, losses: &[Loss]) -> Option<String> {
    if losses.is_empty() {
        return None;
    }
    let is_png = file.to_ascii_lowercase().ends_with(".png");
    let png_would_help = !is_png && losses.iter().any(|loss| loss.is_kept_by_png());
    let remedy = if png_would_help { "; a .png keeps more" } else { "" };
    let each: Vec<String> = losses.iter().map(Loss::to_string).collect();
    Some(format!("'{file}' loses {}{remedy}", each.join(", ")))
}
