//! The page's controls, as the visitor left them.

use serde::Deserialize;

use crate::apps::App;
use crate::error::Result;
use crate::geometry::{Angle, Size};
use crate::planner::Request;

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) struct Choices {
    angle: String,
    app: String,
    /// Empty for no particular version.
    windows: String,
    selection: bool,
    skews_only: bool,
    smooth: bool,
    combine: bool,
    /// That of the visitor's picture, if there is one.
    size: Option<String>,
}

impl Choices {
    pub fn angle(&self) -> Result<Angle> {
        self.angle.parse()
    }

    pub fn app(&self) -> Result<App> {
        self.app.parse()
    }

    pub fn size(&self) -> Result<Option<Size>> {
        self.size.as_deref().map(str::parse).transpose()
    }

    pub fn request(&self) -> Result<Request> {
        let &Self { selection, skews_only, smooth, combine, .. } = self;
        let (app, size) = (self.app()?, self.size()?);
        let windows = (app == App::MSPAINT && !self.windows.is_empty())
            .then(|| self.windows.parse())
            .transpose()?;
        Ok(Request {
            app,
            size,
            windows,
            selection,
            skews_only,
            smooth,
            combine,
            ..Request::new(self.angle()?)
        })
    }
}
