//! Reads a recipe back from text, or from the JSON that a command printed.

use serde::Deserialize;

use super::Recipe;
use crate::error::{Error, Result};
use crate::{format, limits};

const WHAT: &str = "saved plan";

/// A recipe, with whatever was saved beside it.
pub(crate) struct Saved {
    pub recipe: Recipe,
    pub smooth: bool,
    pub setting: SavedSetting,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub(crate) struct SavedSetting {
    pub app: Option<String>,
    pub windows: Option<String>,
    pub selection: bool,
    pub cut_out: bool,
    pub background: Option<String>,
    pub target: Option<f64>,
    pub size: Option<SavedSize>,
    pub frame: Option<String>,
}

#[derive(Deserialize)]
pub(crate) struct SavedSize {
    pub width: u32,
    pub height: u32,
    #[serde(default)]
    pub assumed: bool,
}

/// `plan` and `compare` print a list of plans; `check` and `simulate` print one, at the top level.
#[derive(Deserialize)]
struct Document {
    recommended: Option<usize>,
    #[serde(default)]
    plans: Vec<SavedPlan>,
    #[serde(flatten)]
    only_plan: Option<SavedPlan>,
    #[serde(flatten)]
    setting: SavedSetting,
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
        let Some(text) = Self::json_in(text) else {
            let recipe = Recipe::from_nonempty_text(text)?;
            return Ok(Self { recipe, smooth: false, setting: SavedSetting::default() });
        };
        let document: Document = format::read(WHAT, format::VERSION, text)?;
        let entry = match document.recommended {
            Some(index) => document.plans.get(index),
            None => document.only_plan.as_ref(),
        };
        let entry = entry.ok_or_else(|| {
            Error::saved(WHAT, "its recommended recipe is missing; plan it and save it again")
        })?;
        Ok(Self { recipe: entry.recipe.parse()?, smooth: entry.smooth, setting: document.setting })
    }

    /// The JSON that `text` is, with or without a Markdown fence round it.
    pub fn json_in(text: &str) -> Option<&str> {
        let unfenced = text.trim().trim_matches(['`', '~']).trim_start();
        let body = ["json", "JSON"].iter().find_map(|language| unfenced.strip_prefix(language));
        Some(body.unwrap_or(unfenced).trim_start()).filter(|body| body.starts_with('{'))
    }
}
