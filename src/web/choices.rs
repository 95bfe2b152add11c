//! The page's controls, as the visitor left them.

use std::str::FromStr;

use serde::{Deserialize, Deserializer, Serialize, de};

use crate::apps::{App, Windows};
use crate::error::{Error, Result};
use crate::geometry::Frame;
use crate::job::{Choices, Known};
use crate::pixels::Colour;
use crate::planner::Facts;
use crate::report::{self, Audience};
use crate::simulation::{Procedure, Reading};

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
    report::error(&error, Audience::Page)
}

/// What is `None` is left to the planner and the picture.
#[derive(Deserialize)]
pub(super) struct Controls {
    app: Parsed<App>,
    windows: Option<Parsed<Windows>>,
    selection: bool,
    look: Option<ChosenLook>,
    combine: bool,
    frame: Parsed<Frame>,
    corners: Option<Parsed<Colour>>,
    /// What to follow in place of the recommendation.
    recipe: Option<ChosenRecipe>,
    picture: Option<Facts>,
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

impl Controls {
    pub fn known(&self) -> Known<'static> {
        self.picture.map_or(Known::Nothing, Known::Facts)
    }

    pub fn choices(&self) -> Choices {
        self.choices_in(self.app.0)
    }

    /// The menus keep their choices while they cannot hold, as the version of Windows does in another program.
    fn choices_in(&self, app: App) -> Choices {
        let corners = self.corners.map(|colour| colour.0);
        Choices {
            app: Some(app),
            windows: self.windows.filter(|_| app.comes_with_windows()).map(|version| version.0),
            selection: self.selection,
            smooth: self.look == Some(ChosenLook::Smooth) && self.recipe.is_none(),
            skews_only: self.look == Some(ChosenLook::SkewsOnly),
            combine: self.combine,
            background: corners.map(|colour| colour.over(Colour::WHITE)),
            frame: Some(self.frame.0),
            ..Choices::default()
        }
    }

    /// Whether a turn without Paint blends, if that was chosen or the picture decides it.
    pub fn blends(&self) -> Option<bool> {
        let chosen = self.look.map(|look| look == ChosenLook::Smooth);
        chosen.or(self.picture.map(|facts| facts.is_soft))
    }

    /// The recipe that was chosen, if any.
    pub fn recipe(&self) -> Result<Option<Reading>> {
        let Some(ChosenRecipe { text, is_smooth }) = &self.recipe else { return Ok(None) };
        let mut reading = self.read(text)?.0;
        if *is_smooth {
            reading.procedure = reading.procedure.cut_out().with_blending_chosen();
        }
        Ok(Some(reading))
    }

    /// Reads a recipe for the chosen program, unless it is a saved plan, which names its own.
    pub fn read(&self, text: &str) -> Result<(Reading, Choices)> {
        let reading = Reading::for_any_app(text, self.app.0)?;
        let choices = self.choices_in(reading.procedure.app());
        Ok((choices.set_up(reading)?, choices))
    }
}
