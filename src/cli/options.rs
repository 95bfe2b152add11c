//! Options that several commands share, and the readers of their values.

use std::path::{Path, PathBuf};
use std::str::FromStr;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use paintrot::files::{Output, PictureFile, Saving};
use paintrot::{Angle, App, Error, Frame, Method, Reading, Request, Size, Windows};

use super::angle::AngleOrAuto;
use super::failure::Failure;
use super::job::Job;

const BY_THE_NUMBERS: &str = "Steering the search";

/// Reads a value. Clap repeats the value itself, so only the advice is passed on.
pub fn value<T: FromStr<Err = Error>>(text: &str) -> Result<T, String> {
    text.parse().map_err(|error| match error {
        Error::Value { advice, .. } => advice,
        other => other.to_string(),
    })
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

pub fn frame() -> impl TypedValueParser<Value = Frame> {
    one_of(Frame::ALL.iter().map(|frame| frame.name()))
}

fn with_text(text: &str) -> Result<(AngleOrAuto, String), String> {
    value(text).map(|turn| (turn, text.to_owned()))
}

#[derive(Args)]
pub struct AngleArg {
    /// How far to turn, clockwise: 30, -22.5, 30ccw, 0.5rad or pi/5; auto to straighten the picture;
    /// level:X1,Y1,X2,Y2 to make the line through two pixels level; along:X1,Y1,X2,Y2 to follow it
    #[arg(value_parser = with_text, allow_hyphen_values = true)]
    angle: (AngleOrAuto, String),
}

impl AngleArg {
    pub fn turn(&self) -> AngleOrAuto {
        self.angle.0
    }

    /// The turn, with any points taken as pixels of this shape.
    pub fn on_paper(&self, pixel_shape: [f64; 2]) -> AngleOrAuto {
        Angle::on_paper(&self.angle.1, pixel_shape).map_or(self.turn(), AngleOrAuto::By)
    }
}

/// Where a recipe is typed, and on what.
#[derive(Args)]
pub struct Setting {
    /// The program that the recipe is typed into [default: mspaint]
    #[arg(long, help_heading = "Your program", ignore_case = true, value_parser = one_of::<App>(App::ALL.iter().map(|app| app.name())))]
    pub app: Option<App>,

    /// The version of Windows, for its menus and its way of resizing [default: menus that 10 and 11
    /// share, and the resizing of 10]
    #[arg(long, help_heading = "Your program", value_name = "VERSION", ignore_case = true, value_parser = one_of::<Windows>(Windows::ALL.iter().map(|version| version.name())))]
    windows: Option<Windows>,

    /// Turn a part where it lies, or with --smooth in a second window. The picture or size is then that part
    #[arg(long)]
    selection: bool,
}

impl Setting {
    /// Reads a RECIPE argument.
    pub fn read(&self, recipe: &str, job: &mut Job) -> Result<Reading, Failure> {
        let mut reading = job.read_recipe(recipe, self.app)?;
        reading.procedure = reading.procedure.set_up(self.windows, self.selection)?;
        Ok(reading)
    }
}

/// The options that steer the search, and so cannot hold with a given recipe.
pub const NOT_WITH_A_RECIPE: [&str; 6] =
    ["shears", "tolerance", "method", "max_growth", "combine", "skews_only"];

/// The picture that figures are worked out for.
#[derive(Args)]
#[group(multiple = false)]
pub struct Subject {
    /// Your picture
    #[arg(long, value_name = "FILE")]
    image: Option<PathBuf>,

    /// The size of your picture [default: 800x600]
    #[arg(long, value_name = "WxH", value_parser = value::<Size>)]
    size: Option<Size>,
}

impl Subject {
    /// The size that was given or that the picture has, and the picture if there is one.
    pub fn open(&self, job: &mut Job) -> Result<(Option<Size>, Option<PictureFile>), Failure> {
        let file = self.image.as_deref().map(|path| job.open_picture(path)).transpose()?;
        Ok((file.as_ref().map(PictureFile::size).or(self.size), file))
    }
}

/// Where to search.
#[derive(Args)]
pub struct SearchOptions {
    #[command(flatten)]
    pub setting: Setting,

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
    /// Reads a recipe that is to be followed, and makes it smooth if that was asked for.
    pub fn read(&self, recipe: &str, job: &mut Job) -> Result<Reading, Failure> {
        let mut reading = self.setting.read(recipe, job)?;
        if self.smooth {
            reading.procedure = reading.procedure.cut_out().smoothed();
        }
        Ok(reading)
    }

    pub fn request(&self, angle: Angle, size: Option<Size>) -> Request {
        let mut request = Request::new(angle);
        request.app = self.setting.app.unwrap_or_default();
        request.windows = self.setting.windows;
        request.selection = self.setting.selection;
        request.method = self.method.unwrap_or_default();
        request.max_growth = self.max_growth.unwrap_or(request.max_growth);
        request.size = size;
        request.smooth = self.smooth;
        request.combine = self.combine;
        request.skews_only = self.skews_only;
        request
    }
}

/// Where to search, and what to settle for.
#[derive(Args)]
pub struct PlanOptions {
    /// Recommend the nearest clean recipe of N skews, or of fewer if N gain nothing
    #[arg(long, help_heading = BY_THE_NUMBERS, value_name = "N", allow_negative_numbers = true)]
    shears: Option<usize>,

    /// Recommend the fewest steps that come within DEG degrees without distorting
    #[arg(long, help_heading = BY_THE_NUMBERS, value_name = "DEG", value_parser = number, allow_negative_numbers = true)]
    tolerance: Option<f64>,

    #[command(flatten)]
    pub search: SearchOptions,
}

impl PlanOptions {
    pub fn request(&self, angle: Angle, size: Option<Size>) -> Request {
        let mut request = self.search.request(angle, size);
        request.shears = self.shears;
        request.tolerance = self.tolerance;
        request
    }
}

/// How pictures are saved.
#[derive(Args)]
pub struct Save {
    /// A JPEG's quality, from 1 to 100 [default: 92, or that of your JPEG if it is finer or the turn is by quarters]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..=100))]
    quality: Option<u8>,

    /// Write no metadata but resolution and colour: no location, camera, date or text, and no
    /// colours under transparent pixels. A preview never has more
    #[arg(long)]
    strip: bool,
}

impl Save {
    /// Claims `path` for a picture that is saved in this way.
    pub fn output(&self, path: &Path, job: &mut Job) -> Result<Output, Failure> {
        let mut saving = Saving::default();
        (saving.quality, saving.strip) = (self.quality, self.strip);
        job.picture_output(path, saving)
    }

    /// The [`output`](Self::output) of a command that need not write a picture.
    pub fn if_named(&self, path: Option<&Path>, job: &mut Job) -> Result<Option<Output>, Failure> {
        for (is_given, flag) in [(self.quality.is_some(), "--quality"), (self.strip, "--strip")] {
            job.warn_if_idle(is_given && path.is_none(), flag, "without -o, no picture is written");
        }
        path.map(|path| self.output(path, job)).transpose()
    }
}
