//! What to plan for.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

use super::facts::Facts;
use crate::apps::{App, Windows};
use crate::error::{Error, Remedy, Result};
use crate::geometry::{Angle, Frame, Size};
use crate::pixels::{Colour, Picture, Stored};
use crate::simulation::Procedure;
use crate::straighten::Edges;

/// The most skews that [`Method::Free`] searches.
pub(super) const FREE_SHEARS: usize = 6;
/// The most skews that [`Method::Split`] uses.
pub(super) const SPLIT_SHEARS: usize = 9;
/// The default of [`Request::max_growth`], which no angle needs more than.
pub(super) const USUAL_GROWTH: f64 = 6.0;
/// The accepted values of [`Request::max_growth`].
const GROWTHS: RangeInclusive<f64> = 1.0..=100.0;

/// A way to search for recipes.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The fewest steps that turn true, as skews alone or smooth.
    #[default]
    Best,
    /// Horizontal, vertical and horizontal stages of up to three skews each.
    Split,
    /// The optimum over every order of up to six skews.
    Free,
    /// Resizes as well as skews. It needs fewer dialogs, but drops or doubles pixels.
    Stretch,
    /// Stretches, skews and shrinks back, which skews by fractions of a degree.
    Geared,
}

impl Method {
    /// Every method.
    pub const ALL: &[Self] = &[Self::Best, Self::Split, Self::Free, Self::Stretch, Self::Geared];

    /// The most skews that it uses.
    pub(super) fn most_shears(self) -> usize {
        match self {
            Self::Best | Self::Split => SPLIT_SHEARS,
            Self::Free | Self::Geared => FREE_SHEARS,
            Self::Stretch => 2,
        }
    }

    /// The name by which it is chosen, such as `split`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Best => "best",
            Self::Split => "split",
            Self::Free => "free",
            Self::Stretch => "stretch",
            Self::Geared => "geared",
        }
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Error::unless_named("method", text, Self::ALL, Self::name)
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// What to plan for. Start from [`Request::for_picture`] or [`Request::new`], and set what differs.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Request {
    /// The rotation that is wanted.
    pub angle: Angle,
    /// The program that the recipe will be typed into. Default: MS Paint.
    pub app: App,
    /// How to search. Default: [`Method::Best`].
    pub method: Method,
    /// Recommend the row of this many skews, which is the clean recipe whose corners are least off, or a
    /// shorter one if so many gain nothing. If none of them is true, a true recipe with a fault comes first.
    pub shears: Option<usize>,
    /// Call a recipe true if its [`angle_off`](crate::Plan::angle_off) is at most this and it does not
    /// visibly distort, wherever its corners land.
    pub tolerance: Option<f64>,
    /// The most that a square canvas may grow in area, from 1 to 100. Default: 6.
    pub max_growth: f64,
    /// The size of the picture. Without one, 800x600 is assumed.
    pub size: Option<Size>,
    /// What the picture's edges are like. Soft ones and thin lines get a smooth plan, and hard ones skews alone.
    pub edges: Option<Edges>,
    /// Recommend a smooth plan, whatever the picture. With `shears`, `tolerance` or another
    /// `method`, that is the skews between a resize to 400% and one to 25%, if the canvas has room for it.
    pub smooth: bool,
    /// Put several operations in one dialog where the app allows, and prefer fewer dialogs.
    pub combine: bool,
    /// Recommend skews alone, whatever the picture, so that every pixel is kept as it is.
    pub skews_only: bool,
    /// The version of MS Paint. Without one, the steps suit 10 and 11, and previews follow 10.
    pub windows: Option<Windows>,
    /// Give the steps for a selected part of the picture. `size` is then that of the selection.
    /// With `smooth`, the part is cut out and turned in a second window.
    pub selection: bool,
    /// The colour that the picture lies on, which the steps then name for the corners, and a preview gives them.
    pub backdrop: Option<Colour>,
    /// Whether any of the picture is transparent, which the steps then warn of.
    pub has_opacity: bool,
    /// What the last step crops a whole picture to. Default: [`Frame::Tight`].
    pub frame: Frame,
    /// What Paint may make of the picture's file, which the steps then put right.
    pub(crate) stored: Stored,
    pub(crate) is_one_bit: bool,
    /// Without `shears`, the rows end here, but for the recommendation.
    pub(crate) last_row: usize,
}

impl Request {
    /// The default request for a rotation by `angle`.
    pub fn new(angle: Angle) -> Self {
        Self {
            angle,
            app: App::default(),
            method: Method::default(),
            shears: None,
            tolerance: None,
            max_growth: USUAL_GROWTH,
            size: None,
            edges: None,
            smooth: false,
            combine: false,
            skews_only: false,
            windows: None,
            selection: false,
            backdrop: None,
            has_opacity: false,
            frame: Frame::Tight,
            stored: Stored::Upright,
            is_one_bit: false,
            last_row: FREE_SHEARS,
        }
    }

    /// The request for turning `picture` by `angle`: smoothly if it has soft edges or thin lines, and within the
    /// canvas that its size allows.
    pub fn for_picture(angle: Angle, picture: &Picture) -> Self {
        let mut request = Self::new(angle);
        request.look_at(picture);
        request
    }

    /// Takes from `picture` its size, its edges, its backdrop, and all else that the steps speak of.
    pub fn look_at(&mut self, picture: &Picture) {
        self.take_in(&Facts::of(picture));
    }

    pub(crate) fn take_in(&mut self, facts: &Facts) {
        self.size = Some(facts.size);
        self.edges = Some(facts.edges);
        self.backdrop = facts.backdrop;
        self.has_opacity = facts.has_opacity;
        self.stored = facts.stored;
        self.is_one_bit = facts.is_one_bit;
    }

    /// This request, for the program, the part and the look of `procedure`.
    pub(crate) fn suiting(self, procedure: &Procedure) -> Self {
        let smooth = procedure.is_smooth() || procedure.would_blend();
        Self {
            app: procedure.app(),
            windows: procedure.windows(),
            selection: procedure.turns_a_part(),
            smooth,
            skews_only: self.skews_only && !smooth,
            backdrop: self.backdrop.or(procedure.background()),
            ..self
        }
    }

    pub(super) fn check(&self) -> Result<()> {
        if self.shears == Some(0) {
            let advice = "allow at least 1; a rotation takes 3";
            return Err(Error::value("number of shears", 0, advice));
        }
        if let Some(tolerance) = self.tolerance
            && !(0.0..=180.0).contains(&tolerance)
        {
            return Err(Error::value("tolerance", tolerance, "give 0 to 180 degrees, such as 0.1"));
        }
        if !GROWTHS.contains(&self.max_growth) {
            let advice = format!("give {} to {}", GROWTHS.start(), GROWTHS.end());
            return Err(Error::value("growth limit", self.max_growth, advice));
        }
        if let Some(version) = self.windows {
            version.check(self.app)?;
        }

        let method_resizes = matches!(self.method, Method::Stretch | Method::Geared);
        if self.skews_only && (self.smooth || method_resizes) {
            let resizing = if self.smooth {
                "the smooth look".to_owned()
            } else {
                format!("the {} method", self.method)
            };
            let cause = format!("{resizing} resizes, and skews alone never do");
            return Err(Error::Clash { cause, remedy: Remedy::NotSkewsOnly });
        }
        Ok(())
    }

    pub(crate) fn has_less_growth(&self) -> bool {
        self.max_growth < USUAL_GROWTH
    }
}
