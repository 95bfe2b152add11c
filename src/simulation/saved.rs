//! A saved plan: every choice that changes the result, as the JSON of a report holds it.

use serde::{Deserialize, Serialize};

use super::procedure::{Extent, Procedure};
use crate::apps::App;
use crate::error::{Error, Result};
use crate::format;
use crate::geometry::{Angle, Frame, Size};

const WHAT: &str = "saved plan";

/// Earlier releases wrote fewer keys, so any may be missing.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct SavedPlan {
    target: Option<f64>,
    app: Option<String>,
    windows: Option<String>,
    selection: bool,
    cut_out: bool,
    background: Option<String>,
    size: Option<SavedSize>,
    chosen_frame: Option<String>,
    recipe: Option<String>,
    smooth: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
struct SavedSize {
    width: u32,
    height: u32,
    #[serde(default)]
    assumed: bool,
}

/// What a report holds besides, as far as that bears on the plan.
#[derive(Deserialize)]
struct SavedReport {
    #[serde(flatten)]
    plan: SavedPlan,
    /// `plan` and `compare` list their rows, and this one of them is the recipe.
    recommended: Option<usize>,
    #[serde(default)]
    plans: Vec<SavedPlan>,
    /// What the last step crops to, whether or not that was chosen.
    frame: Option<String>,
}

impl SavedPlan {
    /// The plan of turning a picture of `size`, which may be only assumed, by `target`.
    pub fn new(procedure: &Procedure, target: Angle, size: Size, is_size_assumed: bool) -> Self {
        Self {
            target: Some(target.degrees()),
            app: Some(procedure.app().name().to_owned()),
            windows: procedure.windows().map(|version| version.name().to_owned()),
            selection: procedure.extent() == Extent::Selection,
            cut_out: procedure.extent() == Extent::CutOut,
            background: procedure.background().map(|colour| colour.hex()),
            size: Some(SavedSize {
                width: size.width(),
                height: size.height(),
                assumed: is_size_assumed,
            }),
            chosen_frame: None,
            recipe: Some(procedure.recipe().to_string()),
            smooth: procedure.is_smooth(),
        }
    }

    pub fn with_frame(self, chosen: Option<Frame>) -> Self {
        Self { chosen_frame: chosen.map(|frame| frame.name().to_owned()), ..self }
    }

    /// Reads the JSON of a report, with or without a Markdown fence round it. `None` if `text` is no JSON.
    pub fn read(text: &str) -> Result<Option<Self>> {
        let Some(json) = json_in(text) else { return Ok(None) };
        let SavedReport { mut plan, recommended, plans, frame } =
            format::read(WHAT, format::VERSION, json)?;
        if let Some(index) = recommended {
            let row = plans.into_iter().nth(index).unwrap_or_default();
            plan.recipe = row.recipe;
            plan.smooth = row.smooth;
        }
        // Any frame but the usual one must have been chosen.
        if plan.chosen_frame.is_none() {
            plan.chosen_frame = frame.filter(|name| name != Frame::Tight.name());
        }
        Ok(Some(plan))
    }

    /// The saved plan's steps. They are for `usual_app` if it names none.
    pub fn procedure(&self, usual_app: App) -> Result<Procedure> {
        let Some(recipe) = &self.recipe else {
            let advice = "its recommended recipe is missing; plan it and save it again";
            return Err(Error::saved(WHAT, advice));
        };
        let app = self.app.as_deref().map_or(Ok(usual_app), str::parse)?;
        let windows = self.windows.as_deref().map(str::parse).transpose()?;
        let background = self.background.as_deref().map(str::parse).transpose()?;

        let mut procedure = Procedure::new(recipe.parse()?, app)?;
        procedure = procedure.set_up(windows, self.selection || self.cut_out)?;
        if self.cut_out {
            procedure = procedure.cut_out();
        }
        if self.smooth {
            procedure = procedure.with_blending_chosen();
        }
        Ok(procedure.with_background(background))
    }

    pub fn target(&self) -> Result<Option<Angle>> {
        self.target.map(Angle::from_degrees).transpose()
    }

    /// The size that it was planned for, unless that was only assumed.
    pub fn size(&self) -> Result<Option<Size>> {
        let known = self.size.filter(|size| !size.assumed);
        known.map(|size| Size::new(size.width, size.height)).transpose()
    }

    pub fn chosen_frame(&self) -> Result<Option<Frame>> {
        self.chosen_frame.as_deref().map(str::parse).transpose()
    }
}

fn json_in(text: &str) -> Option<&str> {
    let unfenced = text.trim().trim_matches(['`', '~']).trim_start();
    let body = ["json", "JSON"].iter().find_map(|language| unfenced.strip_prefix(language));
    let body = body.unwrap_or(unfenced).trim_start();
    body.starts_with('{').then_some(body)
}
