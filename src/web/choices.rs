//! The page's controls, as the visitor left them.

use std::str::FromStr;

use serde::{Deserialize, Deserializer, Serialize, de};

use crate::apps::{App, Windows};
use crate::error::{Error, Result};
use crate::geometry::{Angle, Frame, Size};
use crate::pixels::{Colour, Picture, Rows, Stored};
use crate::planner::Request;
use crate::recipe::Saved;
use crate::simulation::{Procedure, Reading};
use crate::straighten::Edges;

/// A value that a job names in text, and that is parsed as the job is read.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Parsed<T>(pub T);

impl<'de, T: FromStr<Err = Error>> Deserialize<'de> for Parsed<T> {
    fn deserialize<D: Deserializer<'de>>(job: D) -> Result<Self, D::Error> {
        let value = String::deserialize(job)?.parse();
        value.map(Self).map_err(|error| de::Error::custom(sentence(error)))
    }
}

pub(super) fn sentence(error: Error) -> String {
    let mut message = match error {
        // The other ways to write an angle are for the command's users.
        Error::Value { what: "angle", text, .. } => {
            Error::value("angle", text, "type a number of degrees, like 30 or -22.5").to_string()
        }
        other => other.to_string(),
    };
    message.get_mut(..1).into_iter().for_each(str::make_ascii_uppercase);
    message
}

/// What is `None` is left to the planner and the picture.
#[derive(Deserialize)]
pub(super) struct Choices {
    app: Parsed<App>,
    windows: Option<Parsed<Windows>>,
    selection: bool,
    look: Option<ChosenLook>,
    combine: bool,
    frame: Parsed<Frame>,
    corners: Option<Parsed<Colour>>,
    /// What to follow in place of the recommendation.
    recipe: Option<ChosenRecipe>,
    picture: Option<Traits>,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum ChosenLook {
    Smooth,
    SkewsOnly,
}

/// Steps that outlast a change of program or of selection.
#[derive(Serialize, Deserialize)]
pub(super) struct ChosenRecipe {
    text: String,
    /// Whether it is done in the way that blends: with Smooth Scale, or in a second window.
    is_smooth: bool,
}

impl ChosenRecipe {
    pub fn of(procedure: &Procedure) -> Self {
        Self { text: procedure.recipe().to_string(), is_smooth: procedure.is_smooth() }
    }
}

/// What planning needs to know of the visitor's picture, so that the planner's worker need not read it.
#[derive(Serialize, Deserialize)]
pub(super) struct Traits {
    size: [u32; 2],
    is_soft: bool,
    pub backdrop: Option<[u8; 4]>,
    has_opacity: bool,
    stored: Stored,
    is_one_bit: bool,
}

impl Traits {
    pub fn of(picture: &Picture) -> Self {
        let Request { edges, backdrop, has_opacity, stored, is_one_bit, .. } =
            Request::for_picture(Angle::wrapping(0.0), picture);
        let (size, is_soft) = (picture.size().pair(), edges == Some(Edges::Soft));
        let backdrop = backdrop.map(Colour::rgba);
        Self { size, is_soft, backdrop, has_opacity, stored, is_one_bit }
    }
}

impl Choices {
    pub fn size(&self) -> Option<Size> {
        self.picture.as_ref().map(|traits| Size::of(traits.size))
    }

    pub fn request(&self, angle: Angle) -> Request {
        let picture = self.picture.as_ref();
        Request {
            app: self.app.0,
            size: self.size(),
            windows: self.windows_for(self.app.0),
            selection: self.selection,
            skews_only: self.look == Some(ChosenLook::SkewsOnly),
            smooth: self.look == Some(ChosenLook::Smooth),
            combine: self.combine,
            edges: picture.map(|traits| if traits.is_soft { Edges::Soft } else { Edges::Hard }),
            backdrop: self.backdrop(),
            has_opacity: picture.is_some_and(|traits| traits.has_opacity),
            frame: self.frame.0,
            stored: picture.map_or(Stored::Upright, |traits| traits.stored),
            is_one_bit: picture.is_some_and(|traits| traits.is_one_bit),
            ..Request::new(angle)
        }
    }

    /// The colour that the steps should give the corners.
    fn backdrop(&self) -> Option<Colour> {
        let own = self.picture.as_ref().and_then(|traits| traits.backdrop);
        self.corners.map(|chosen| chosen.0).or(own.map(Colour::from_rgba))
    }

    /// The recipe that was chosen, if any.
    pub fn procedure(&self) -> Result<Option<Procedure>> {
        let Some(ChosenRecipe { text, is_smooth }) = &self.recipe else { return Ok(None) };
        let procedure = self.read(text)?.procedure;
        Ok(Some(if *is_smooth { procedure.cut_out().with_blending_chosen() } else { procedure }))
    }

    /// Reads a recipe for the chosen program, unless it is a saved plan, which names its own.
    pub fn read(&self, text: &str) -> Result<Reading> {
        let reading =
            Reading::of(text, Some(self.app.0).filter(|_| Saved::json_in(text).is_none()))?;
        let windows = self.windows_for(reading.procedure.app());
        let procedure = reading.procedure.set_up(windows, self.selection)?;
        Ok(Reading { procedure: procedure.preferring_background(self.backdrop()), ..reading })
    }

    /// The menu of versions keeps its choice while another app is chosen.
    fn windows_for(&self, app: App) -> Option<Windows> {
        self.windows.filter(|_| app == App::MSPAINT).map(|version| version.0)
    }
}
