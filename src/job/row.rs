//! A row of the table, chosen by what it is, so that the choice still means something for another
//! angle or program.

use std::fmt;
use std::str::FromStr;

use super::choices::Choices;
use super::planning::plan;
use super::subject::Known;
use super::turn::{Aim, Turn};
use crate::error::{Error, Result};
use crate::simulation::Procedure;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Row {
    Skews(usize),
    Smooth,
    /// The row that resizes without blending, as a gear does.
    Resized,
}

impl Row {
    pub fn of(procedure: &Procedure) -> Self {
        if procedure.is_smooth() {
            Self::Smooth
        } else if procedure.resizes() {
            Self::Resized
        } else {
            Self::Skews(procedure.recipe().shears())
        }
    }

    /// The steps of this row, if the table for `aim` has one.
    pub fn find(self, aim: Aim, choices: &Choices, known: Known) -> Result<Option<Procedure>> {
        let choices = Choices { skips_the_table: false, ..*choices };
        let plans = plan(&Turn::Planned(aim), &choices, known)?.made.plans;
        let mut procedures = plans.all().iter().map(|plan| &plan.procedure);
        Ok(procedures.find(|procedure| Self::of(procedure) == self).cloned())
    }
}

impl fmt::Display for Row {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Skews(count) => write!(f, "{count}"),
            Self::Smooth => f.write_str("smooth"),
            Self::Resized => f.write_str("resized"),
        }
    }
}

impl FromStr for Row {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let advice = "give a number of skews, smooth or resized";
        match text {
            "smooth" => Ok(Self::Smooth),
            "resized" => Ok(Self::Resized),
            _ => text.parse().map(Self::Skews).map_err(|_| Error::value("plan", text, advice)),
        }
    }
}
