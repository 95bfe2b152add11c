//! A recipe as people hand it over: as text, or as a saved plan with all that was saved beside it.

use super::Procedure;
use super::saved::SavedPlan;
use crate::apps::App;
use crate::error::{Error, Remedy, Result};
use crate::geometry::{Angle, Frame, Size};
use crate::limits;
use crate::recipe::Recipe;

/// What recipe text or a saved plan holds. Text has only the procedure.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Reading {
    /// The steps: of a saved plan, the recommended ones.
    pub procedure: Procedure,
    /// The angle that it was planned for.
    pub target: Option<Angle>,
    /// The size that it was planned for, unless that was only assumed.
    pub size: Option<Size>,
    /// What its last step crops to, if that was chosen.
    pub frame: Option<Frame>,
    /// A saved plan has settled its program and the colour of its corners, which text leaves open.
    pub(crate) is_saved: bool,
    /// Whether it is text in anything but the plain form, so that people should see how it was read.
    pub(crate) is_worded: bool,
}

impl Reading {
    /// Reads recipe text, or saved JSON. A saved plan names its app; text is read for `app`, or else for MS Paint.
    ///
    /// # Errors
    /// If the text is wrong or empty, or the plan is damaged, newer, or for another app than `app`.
    pub fn of(text: &str, app: Option<App>) -> Result<Self> {
        let reading = Self::for_any_app(text, app.unwrap_or_default())?;
        let made_for = reading.procedure.app();
        if let Some(asked) = app
            && asked != made_for
        {
            let cause = format!("this saved plan is for {made_for:?}, not {asked:?}");
            return Err(Error::Clash { cause, remedy: Remedy::AnyApp });
        }
        Ok(reading)
    }

    /// Reads a saved plan for its own app, or text for `usual_app`.
    pub(crate) fn for_any_app(text: &str, usual_app: App) -> Result<Self> {
        limits::check_recipe_bytes(text.len() as u64)?;
        let text = text.trim_start_matches('\u{feff}');
        if let Some(saved) = SavedPlan::read(text)? {
            return Self::of_saved(&saved, usual_app);
        }
        let recipe = Recipe::from_nonempty_text(text)?;
        let is_worded = !text.split_whitespace().eq(recipe.to_string().split(' '));
        Ok(Self { is_worded, ..Procedure::new(recipe, usual_app)?.into() })
    }

    pub(crate) fn of_saved(saved: &SavedPlan, usual_app: App) -> Result<Self> {
        Ok(Self {
            procedure: saved.procedure(usual_app)?,
            target: saved.target()?,
            size: saved.size()?,
            frame: saved.chosen_frame()?,
            is_saved: true,
            is_worded: false,
        })
    }
}

impl From<Procedure> for Reading {
    fn from(procedure: Procedure) -> Self {
        Self { procedure, target: None, size: None, frame: None, is_saved: false, is_worded: false }
    }
}
