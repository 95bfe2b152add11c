//! What a person chose for a turn in a paint program.

use crate::apps::{App, Windows};
use crate::error::Result;
use crate::geometry::{Angle, Frame};
use crate::pixels::Colour;
use crate::planner::{Method, Request};
use crate::simulation::Reading;

/// What is `None` was not chosen, and is left to a saved plan, the picture or the planner.
/// [`Request`] says what each means.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Choices {
    pub app: Option<App>,
    pub windows: Option<Windows>,
    pub selection: bool,
    pub smooth: bool,
    pub skews_only: bool,
    pub combine: bool,
    pub method: Option<Method>,
    pub max_growth: Option<f64>,
    pub shears: Option<usize>,
    pub tolerance: Option<f64>,
    pub background: Option<Colour>,
    pub frame: Option<Frame>,
    /// Whether only the recommendation is wanted. The other rows take most of the search.
    pub skips_the_table: bool,
}

impl Choices {
    /// Reads recipe text for the chosen program, or a saved plan that is for it.
    pub fn read(&self, text: &str) -> Result<Reading> {
        self.set_up(Reading::of(text, self.app)?)
    }

    /// `reading`, on the chosen version of Windows, and done to a selection if that was chosen.
    pub fn set_up(&self, mut reading: Reading) -> Result<Reading> {
        reading.procedure = reading.procedure.set_up(self.windows, self.selection)?;
        Ok(reading)
    }

    pub(super) fn request(&self, angle: Angle) -> Request {
        let usual = Request::new(angle);
        Request {
            app: self.app.unwrap_or(usual.app),
            windows: self.windows,
            selection: self.selection,
            smooth: self.smooth,
            skews_only: self.skews_only,
            combine: self.combine,
            method: self.method.unwrap_or(usual.method),
            max_growth: self.max_growth.unwrap_or(usual.max_growth),
            shears: self.shears,
            tolerance: self.tolerance,
            last_row: if self.skips_the_table { 0 } else { usual.last_row },
            ..usual
        }
    }
}
