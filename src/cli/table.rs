//! `table`.

use clap::Args;

use super::failure::Failure;
use super::invocation::Invocation;
use super::options::{PictureOptions, Setting, advice, value};
use crate::geometry::degrees_as_written;
use crate::job::{self, AngleRange, Choices};
use crate::report::Report;

#[derive(Args)]
pub(super) struct TableArgs {
    /// The first and the last angle, clockwise
    #[arg(value_name = "FROM..TO", default_value = "1..45", value_parser = value::<AngleRange>, allow_hyphen_values = true)]
    range: AngleRange,

    /// The degrees from one line to the next, such as 15, 0.5 or 360/7
    #[arg(long, value_name = "DEG", default_value = "1", value_parser = step, allow_hyphen_values = true)]
    step: f64,

    #[command(flatten)]
    picture: PictureOptions,

    /// List only the recipes that keep every pixel
    #[arg(long, conflicts_with = "smooth")]
    skews_only: bool,

    /// List only the smooth recipes
    #[arg(long)]
    smooth: bool,

    #[command(flatten)]
    setting: Setting,
}

fn step(text: &str) -> Result<f64, String> {
    degrees_as_written(text).map_err(advice)
}

pub(super) fn table(args: &TableArgs, run: &mut Invocation) -> Result<Report, Failure> {
    let degrees = args.range.degrees(args.step)?;
    let choices =
        Choices { skews_only: args.skews_only, smooth: args.smooth, ..args.setting.choices() };
    let file = args.picture.open(run)?;
    let subject = file.map(|file| run.decode(file)).transpose()?;
    let known = args.picture.known(subject.as_ref());
    Ok(job::table(&degrees, &choices, known, run.begin("Planning"))?)
}
