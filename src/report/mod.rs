//! Presents results to people and to programs: tables, instructions, JSON, pictures and the guide.

mod advice;
mod audience;
mod check;
mod command;
mod draw;
mod guide;
mod json;
mod legend;
mod looks;
mod method;
mod notation;
mod orbits;
#[cfg(any(test, feature = "web"))]
pub(crate) mod page;
mod pictures;
mod plans;
mod script;
mod steps;
mod surprises;
mod table;
mod title;
mod verdict;
mod words;

pub use check::check;
pub use draw::{HeatMap, comparison_sheet, orbit_animation, orbit_plot, test_card};
pub use guide::guide;
pub use orbits::{census, trace};
#[doc(hidden)]
pub use pictures::{finding, page_turn, straightening};
pub use pictures::{rotation, simulation, spin, sprite_sheet, turned, unrotation};
pub use plans::{comparison, plan};
#[doc(hidden)]
pub use plans::{look, warnings};
pub use script::script;
#[doc(hidden)]
pub use surprises::{surprises, unsquare};
#[doc(hidden)]
pub use words::without_symbols;

use serde_json::Value;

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
    #[doc(hidden)]
    pub fn styled_text(&self) -> String {
        self.lines.join("\n") + "\n"
    }

    /// This report, with a key in its JSON for whether an angle that was looked for is a guess.
    #[doc(hidden)]
    pub fn with_guess(mut self, is_guess: Option<bool>) -> Self {
        if let Some(is_guess) = is_guess {
            self.json["guess"] = is_guess.into();
        }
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

    /// This report, for a caller who knows that its warnings do not apply.
    #[doc(hidden)]
    pub fn without_warnings(self) -> Self {
        Self { warnings: Vec::new(), ..self }
    }
}
