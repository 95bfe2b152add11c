//! Options that several commands share, and the readers of their values.

use std::path::{Path, PathBuf};
use std::str::FromStr;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::failure::Failure;
use super::invocation::Invocation;
use crate::files::{Output, PictureFile, Saving};
use crate::job::{Aim, Choices, Known, Subject};
use crate::{App, Error, Frame, Method, Size, Windows};

const BY_THE_NUMBERS: &str = "Steering the search";

pub(super) fn value<T: FromStr<Err = Error>>(text: &str) -> Result<T, String> {
    text.parse().map_err(advice)
}

/// What to tell clap of a wrong value. It repeats the value itself, so only the advice is passed on.
pub(super) fn advice(error: Error) -> String {
    match error {
        Error::Value { advice, .. } => advice,
        other => other.to_string(),
    }
}

/// Reads a number with a decimal point or a decimal comma, and perhaps a degree sign.
fn number(text: &str) -> Result<f64, &'static str> {
    text.trim().trim_end_matches('°').replace(',', ".").parse().or(Err("write a number, like 0.5"))
}

/// Reads one of `names`, which help and completions then list.
fn one_of<T>(names: impl IntoIterator<Item = &'static str>) -> impl TypedValueParser<Value = T>
where
    T: FromStr<Err = Error> + Clone + Send + Sync + 'static,
{
    PossibleValuesParser::new(names).try_map(|name| name.parse())
}

pub(super) fn frame() -> impl TypedValueParser<Value = Frame> {
    one_of(Frame::ALL.iter().map(|frame| frame.name()))
}

#[derive(Args)]
pub(super) struct AngleArg {
    /// How far to turn, clockwise: 30, -22.5, 30ccw, 360/7, 0.5rad or pi/5; auto to straighten the picture;
    /// level:X1,Y1,X2,Y2 to make the line through two pixels level; along:X1,Y1,X2,Y2 to follow it
    #[arg(value_parser = value::<Aim>, allow_hyphen_values = true)]
    pub angle: Aim,
}

/// Where a recipe is typed, and on what.
#[derive(Args)]
pub(super) struct Setting {
    /// The program that the recipe is typed into [default: mspaint]
    #[arg(long, help_heading = "Your program", ignore_case = true, value_parser = one_of::<App>(App::ALL.iter().map(|app| app.name())))]
    app: Option<App>,

    /// The version of Windows, for its menus and its way of resizing [default: menus that 10 and 11
    /// share, and the resizing of 10]
    #[arg(long, help_heading = "Your program", value_name = "VERSION", ignore_case = true, value_parser = one_of::<Windows>(Windows::ALL.iter().map(|version| version.name())))]
    windows: Option<Windows>,

    /// Turn a part where it lies, or with --smooth in a second window. The picture or size is then that part
    #[arg(long)]
    selection: bool,
}

impl Setting {
    pub fn choices(&self) -> Choices {
        let Self { app, windows, selection } = *self;
        Choices { app, windows, selection, ..Choices::default() }
    }
}

/// The options that steer the search, and so cannot hold with a given recipe.
pub(super) const NOT_WITH_A_RECIPE: [&str; 6] =
    ["shears", "tolerance", "method", "max_growth", "combine", "skews_only"];

/// The picture that figures are worked out for.
#[derive(Args)]
#[group(multiple = false)]
pub(super) struct PictureOptions {
    /// Your picture
    #[arg(long, value_name = "FILE")]
    image: Option<PathBuf>,

    /// The size of your picture [default: 800x600]
    #[arg(long, value_name = "WxH", value_parser = value::<Size>)]
    size: Option<Size>,
}

impl PictureOptions {
    pub fn open(&self, run: &mut Invocation) -> Result<Option<PictureFile>, Failure> {
        self.image.as_deref().map(|path| run.open_picture(path)).transpose()
    }

    /// The picture, once it is decoded, or else the size that was given.
    pub fn known<'a>(&self, subject: Option<&'a Subject>) -> Known<'a> {
        match (subject, self.size) {
            (Some(subject), _) => Known::Pixels(subject),
            (None, Some(size)) => Known::Size(size),
            (None, None) => Known::Nothing,
        }
    }
}

/// Where to search.
#[derive(Args)]
pub(super) struct SearchOptions {
    #[command(flatten)]
    setting: Setting,

    /// How to search: for the fewest steps that turn true (best), in three stages (split), in any order (free),
    /// in few dialogs (stretch), or by fractions of a degree (geared) [default: best]
    #[arg(long, help_heading = BY_THE_NUMBERS, value_name = "M", ignore_case = true, value_parser = one_of::<Method>(Method::ALL.iter().map(|method| method.name())))]
    method: Option<Method>,

    /// How many times its area the canvas may grow to, from 1 to 100 [default: 6]
    #[arg(long, help_heading = BY_THE_NUMBERS, value_name = "G", value_parser = number, allow_negative_numbers = true)]
    max_growth: Option<f64>,

    /// Keep every pixel, at the price of ragged edges. Best for pixel art [default: by the picture]
    #[arg(long)]
    skews_only: bool,

    /// Enlarge, skew and shrink, which looks like a real rotation. Best for text and photographs
    #[arg(long)]
    smooth: bool,

    /// Put two skews in one dialog where the app allows, and prefer fewer dialogs
    #[arg(long, help_heading = BY_THE_NUMBERS)]
    combine: bool,
}

impl SearchOptions {
    pub fn choices(&self) -> Choices {
        let Self { method, max_growth, skews_only, smooth, combine, .. } = *self;
        Choices { method, max_growth, skews_only, smooth, combine, ..self.setting.choices() }
    }
}

/// Where to search, and what to settle for.
#[derive(Args)]
pub(super) struct PlanOptions {
    /// Recommend the nearest clean recipe of N skews, or of fewer if N gain nothing
    #[arg(long, help_heading = BY_THE_NUMBERS, value_name = "N", allow_negative_numbers = true)]
    shears: Option<usize>,

    /// Recommend the fewest steps that come within DEG degrees without distorting
    #[arg(long, help_heading = BY_THE_NUMBERS, value_name = "DEG", value_parser = number, allow_negative_numbers = true)]
    tolerance: Option<f64>,

    #[command(flatten)]
    search: SearchOptions,
}

impl PlanOptions {
    pub fn choices(&self) -> Choices {
        Choices { shears: self.shears, tolerance: self.tolerance, ..self.search.choices() }
    }
}

/// How pictures are saved.
#[derive(Args)]
pub(super) struct Save {
    /// A JPEG's quality, from 1 to 100 [default: 92, or that of your JPEG if it is finer or the turn is by quarters]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..=100))]
    quality: Option<u8>,

    /// Write no metadata but resolution and colour: no location, camera, date or text, and no
    /// colours under transparent pixels. A preview never has more
    #[arg(long)]
    strip: bool,
}

impl Save {
    pub fn saving(&self) -> Saving {
        Saving { quality: self.quality, strip: self.strip, ..Saving::default() }
    }

    /// Claims `path` for a picture that is saved in this way.
    pub fn output(&self, path: &Path, run: &mut Invocation) -> Result<Output, Failure> {
        run.picture_output(path, self.saving())
    }

    /// The [`output`](Self::output) of a command that need not write a picture.
    pub fn if_named(
        &self,
        path: Option<&Path>,
        run: &mut Invocation,
    ) -> Result<Option<Output>, Failure> {
        for (is_given, flag) in [(self.quality.is_some(), "--quality"), (self.strip, "--strip")] {
            run.warn_if_idle(is_given && path.is_none(), flag, "without -o, no picture is written");
        }
        path.map(|path| self.output(path, run)).transpose()
    }
}
