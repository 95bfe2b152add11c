//! Reads a recipe back from text, or from the JSON that a command printed.

use serde::Deserialize;

use super::Recipe;
use crate::error::{Error, Result};
use crate::geometry::Angle;
use crate::{format, limits};

const WHAT: &str = "saved plan";

/// A recipe, with whatever was saved beside it.
pub(crate) struct Saved {
    pub recipe: Recipe,
    pub smooth: bool,
    pub app: Option<String>,
    pub windows: Option<String>,
    pub selection: bool,
    pub cut_out: bool,
    pub background: Option<String>,
    pub target: Option<Angle>,
}

/// `plan` and `compare` print a list of plans; `check` and `simulate` print one, at the top level.
#[derive(Deserialize)]
struct Document {
    app: Option<String>,
    windows: Option<String>,
    #[serde(default)]
    selection: bool,
    #[serde(default)]
    cut_out: bool,
    background: Option<String>,
    target: Option<f64>,
    recommended: Option<usize>,
    #[serde(default)]
    plans: Vec<SavedPlan>,
    #[serde(flatten)]
    only_plan: Option<SavedPlan>,
}

#[derive(Deserialize)]
struct SavedPlan {
    recipe: String,
    #[serde(default)]
    smooth: bool,
}

impl Saved {
    pub fn read(text: &str) -> Result<Self> {
        limits::check_recipe_bytes(text.len() as u64)?;
        let text = text.trim_start_matches('\u{feff}');
        if !text.trim_start().starts_with('{') {
            let recipe = Recipe::from_nonempty_text(text)?;
            return Ok(Self {
                recipe,
                smooth: false,
                app: None,
                windows: None,
                selection: false,
                cut_out: false,
                background: None,
                target: None,
            });
        }
        let document: Document = format::read(WHAT, format::VERSION, text)?;
        let entry = match document.recommended {
            Some(index) => document.plans.get(index),
            None => document.only_plan.as_ref(),
        };
        let entry = entry.ok_or_else(|| {
            Error::saved(WHAT, "its recommended recipe is missing; plan it and save it again")
        })?;
        Ok(Self {
            recipe: entry.recipe.parse()?,
            smooth: entry.smooth,
            app: document.app,
            windows: document.windows,
            selection: document.selection,
            cut_out: document.cut_out,
            background: document.background,
            target: document.target.map(Angle::from_degrees).transpose()?,
        })
    }
}
