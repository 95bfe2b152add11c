//! Presents results to people and to programs: tables, instructions, JSON, pictures and the guide.

mod advice;
mod angles;
mod audience;
mod check;
mod command;
mod draw;
mod errors;
mod guide;
mod json;
mod legend;
mod looks;
mod method;
mod notation;
mod notes;
mod orbits;
#[cfg(any(test, feature = "web"))]
pub(crate) mod page;
mod pictures;
mod plans;
mod script;
mod shapes;
mod steps;
mod surprises;
mod table;
mod title;
mod verdict;
mod words;

pub(crate) use angles::{AngleRow, angles};
pub(crate) use audience::Audience;
pub use check::check;
pub use draw::{HeatMap, comparison_sheet, orbit_animation, orbit_plot, test_card};
pub(crate) use errors::error;
pub use guide::guide;
pub(crate) use notes::{IdleBackground, Note};
pub use orbits::{census, trace};
pub use pictures::{simulation, spin, sprite_sheet, turned, unrotation};
pub(crate) use plans::with_planning;
pub use plans::{comparison, plan};
pub use script::script;
pub(crate) use words::without_symbols;

use serde_json::Value;

use crate::geometry::Frame;

/// A result in words and as JSON.
///
/// ```
/// let plans = paintrot::plan(&paintrot::Request::new("45".parse()?))?;
/// let report = paintrot::report::plan(&plans);
/// assert!(report.text().contains("Ctrl+W"));
/// assert!(report.json().contains(r#""format": 1"#));
/// # Ok::<(), paintrot::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Report {
    lines: Vec<String>,
    json: Value,
    warnings: Vec<String>,
}

impl Report {
    /// The text for people, without colour.
    pub fn text(&self) -> String {
        words::unstyled(&self.styled_text())
    }

    /// The text for people, with ANSI colour codes.
    pub(crate) fn styled_text(&self) -> String {
        self.lines.join("\n") + "\n"
    }

    /// This report, with a key in its JSON for whether an angle that was looked for is a guess.
    pub(crate) fn with_guess(mut self, is_guess: Option<bool>) -> Self {
        if let Some(is_guess) = is_guess {
            self.json["guess"] = is_guess.into();
        }
        self
    }

    /// This report, as a saved plan whose frame was `chosen`, or was not.
    pub(crate) fn with_frame(mut self, chosen: Option<Frame>) -> Self {
        self.json["chosen_frame"] = chosen.map(Frame::name).into();
        self
    }

    /// One JSON object, in ASCII, with `"format": 1`.
    pub fn json(&self) -> String {
        json::document(&self.json)
    }

    /// What the user should be told besides the result.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}
