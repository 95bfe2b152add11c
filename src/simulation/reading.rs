//! A recipe as people hand it over: as text, or as a saved plan with all that was saved beside it.

use super::Procedure;
use crate::apps::App;
use crate::error::{Error, Result};
use crate::geometry::{Angle, Frame, Size};
use crate::recipe::Saved;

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
    /// What its last step crops to, unless that is the usual [`Frame::Tight`].
    pub frame: Option<Frame>,
}

impl Reading {
    /// Reads recipe text, or saved JSON. A saved plan names its app; text is read for `app`, or else for MS Paint.
    ///
    /// # Errors
    /// If the text is wrong or empty, or the plan is damaged, newer, or for another app than `app`.
    pub fn of(text: &str, app: Option<App>) -> Result<Self> {
        let Saved { recipe, smooth, setting: saved } = Saved::read(text)?;
        let saved_app = saved.app.map(|name| name.parse::<App>()).transpose()?;
        if let Some((made_for, asked)) = saved_app.zip(app).filter(|(saved, asked)| saved != asked)
        {
            let advice = format!(
                "it is for {made_for:?}, not {asked:?}; leave out --app, or plan again for {asked:?}"
            );
            return Err(Error::saved("saved plan", advice));
        }
        let windows = saved.windows.map(|name| name.parse()).transpose()?;
        let procedure = Procedure::new(recipe, saved_app.or(app).unwrap_or_default())?;
        let procedure = procedure.set_up(windows, saved.selection || saved.cut_out)?;
        let procedure = if saved.cut_out { procedure.cut_out() } else { procedure };
        let procedure =
            procedure.with_background(saved.background.map(|hex| hex.parse()).transpose()?);
        let size = saved.size.filter(|size| !size.assumed);
        let frame = saved.frame.map(|name| name.parse()).transpose()?;
        Ok(Self {
            procedure: if smooth { procedure.with_blending_chosen() } else { procedure },
            target: saved.target.map(Angle::from_degrees).transpose()?,
            size: size.map(|size| Size::new(size.width, size.height)).transpose()?,
            frame: frame.filter(|&frame| frame != Frame::Tight),
        })
    }
}

impl Procedure {
    /// The procedure and the target of a [`Reading`].
    ///
    /// # Errors
    /// As for [`Reading::of`].
    pub fn read(text: &str, app: Option<App>) -> Result<(Self, Option<Angle>)> {
        Reading::of(text, app).map(|reading| (reading.procedure, reading.target))
    }
}
