//! The page's controls, as the visitor left them.

use std::str::FromStr;

use serde::{Deserialize, Deserializer, Serialize, de};

use crate::apps::{App, Windows};
use crate::error::{Error, Result};
use crate::geometry::{Angle, Frame};
use crate::job::{Aim, Choices, Known, Row};
use crate::pixels::Colour;
use crate::planner::Facts;
use crate::report::page::Unheld;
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

/// The controls of the page. What is `None` is left to the planner and the picture.
#[derive(Deserialize)]
pub(super) struct Controls {
    app: Parsed<App>,
    windows: Option<Parsed<Windows>>,
    selection: bool,
    look: Option<ChosenLook>,
    combine: bool,
    frame: Parsed<Frame>,
    corners: Option<Parsed<Colour>>,
    /// One or neither of these is followed in place of the recommendation.
    row: Option<Parsed<Row>>,
    recipe: Option<PastedRecipe>,
    /// The picture's [`Facts`], as text. Those of a damaged link count as none.
    picture: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum ChosenLook {
    Smooth,
    SkewsOnly,
}

/// A recipe that the visitor pasted, with the program that its signs are for.
#[derive(Serialize, Deserialize)]
pub(super) struct PastedRecipe {
    text: String,
    app: String,
    /// Whether it is done in the way that blends: with Smooth Scale, or in a second window.
    is_smooth: bool,
}

impl PastedRecipe {
    pub fn of(procedure: &Procedure) -> Self {
        Self {
            // A link could not tell a recipe of no steps from none.
            text: match procedure.recipe().dialogs() {
                0 => "H0".to_owned(),
                _ => procedure.recipe().to_string(),
            },
            app: procedure.app().name().to_owned(),
            is_smooth: procedure.is_smooth(),
        }
    }

    fn procedure(&self) -> Result<Procedure> {
        Ok(Reading::of(&self.text, Some(self.app.parse()?))?.procedure)
    }
}

/// Whose plan is followed.
pub(super) enum Followed {
    Ours,
    Theirs(Reading),
    /// Ours, since theirs cannot be.
    OursBecause(Unheld),
}

impl Controls {
    fn facts(&self) -> Option<Facts> {
        self.picture.as_ref()?.parse().ok()
    }

    pub fn known(&self) -> Known<'static> {
        self.facts().map_or(Known::Nothing, Known::Facts)
    }

    /// The menus keep their choices while they cannot hold, as the version of Windows does in another program.
    pub fn choices(&self) -> Choices {
        let app = self.app.0;
        // A part has the look that the whole picture would have, so that Selection changes nothing else.
        let is_a_soft_part = self.selection && self.blends() == Some(true);
        let corners = self.corners.map(|colour| colour.0);
        Choices {
            app: Some(app),
            windows: if app.comes_with_windows() {
                self.windows.map(|version| version.0)
            } else {
                None
            },
            selection: self.selection,
            smooth: self.look == Some(ChosenLook::Smooth) || is_a_soft_part,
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
        chosen.or(self.facts().map(|facts| facts.edges.call_for_blending()))
    }

    pub fn row(&self) -> Option<Row> {
        self.row.map(|row| row.0)
    }

    /// The row or the recipe that was chosen, as it is for `angle` and the other controls.
    pub fn followed(&self, angle: Angle) -> Result<Followed> {
        let Some(row) = self.row() else { return self.pasted() };
        let found = row.find(Aim::By(angle), &self.choices(), self.known())?;
        Ok(match (found, row) {
            (Some(procedure), _) => Followed::Theirs(procedure.into()),
            (None, Row::Smooth) if !self.app.0.can_blend() => {
                Followed::OursBecause(Unheld::NothingBlends(self.app.0))
            }
            (None, Row::Skews(count)) => Followed::OursBecause(Unheld::NoRow(Some(count))),
            (None, _) => Followed::OursBecause(Unheld::NoRow(None)),
        })
    }

    /// The recipe that was pasted, as the same turn in the chosen program.
    pub fn pasted(&self) -> Result<Followed> {
        let Some(pasted) = &self.recipe else { return Ok(Followed::Ours) };
        let app = self.app.0;
        let Ok(procedure) = pasted.procedure() else {
            return Ok(Followed::OursBecause(Unheld::Unreadable));
        };
        if pasted.is_smooth && !app.can_blend() {
            return Ok(Followed::OursBecause(Unheld::NothingBlends(app)));
        }
        let Some(procedure) = procedure.in_app(app) else {
            return Ok(Followed::OursBecause(Unheld::CannotBeTyped(app)));
        };
        let mut reading = self.choices().set_up(procedure.into())?;
        if pasted.is_smooth {
            reading.procedure = reading.procedure.cut_out().with_blending_chosen();
        }
        Ok(Followed::Theirs(reading))
    }

    /// Reads text for the chosen program and the other controls. A saved plan brings its own.
    pub fn read(&self, text: &str) -> Result<(Reading, Choices)> {
        let reading = Reading::for_any_app(text, self.app.0)?;
        if reading.is_saved {
            return Ok((reading, Choices::default()));
        }
        let choices = self.choices();
        Ok((choices.set_up(reading)?, choices))
    }
}
