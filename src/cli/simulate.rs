//! `simulate`.

use std::path::PathBuf;

use clap::{ArgGroup, Args};

use super::failure::Failure;
use super::invocation::Invocation;
use super::options::{NOT_WITH_A_RECIPE, PlanOptions, Save, frame, value};
use super::step_files;
use crate::job::{self, Aim, Choices};
use crate::report::Report;
use crate::{Colour, Frame};

#[derive(Args)]
#[command(
    group(ArgGroup::new("turn").required(true).multiple(true).args(["by", "angle", "recipe"])),
    override_usage = "paintrot simulate <IMAGE> <ANGLE> --output <OUT> [OPTIONS]
       paintrot simulate <IMAGE> [ANGLE] --recipe <RECIPE> --output <OUT> [OPTIONS]"
)]
pub(super) struct SimulateArgs {
    /// Your picture, or - for standard input
    image: PathBuf,

    /// Plan a turn by this angle, or by auto to straighten the picture, and preview that. With
    /// --recipe, it is what the recipe is measured against [default: what it really turns by]
    #[arg(value_name = "ANGLE", value_parser = value::<Aim>, allow_hyphen_values = true)]
    by: Option<Aim>,

    /// ANGLE, as an option
    #[arg(long, visible_alias = "target", conflicts_with = "by", value_parser = value::<Aim>, allow_hyphen_values = true)]
    angle: Option<Aim>,

    /// Preview this recipe: text, a file of it, a saved `plan --json`, or - for standard input
    #[arg(long, allow_hyphen_values = true, conflicts_with_all = NOT_WITH_A_RECIPE)]
    recipe: Option<String>,

    /// The preview to write: .png, .bmp, .jpg, .gif or .tiff, or - for a PNG on standard output
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,

    #[command(flatten)]
    save: Save,

    /// Trim the canvas to the picture. Short for --frame tight
    #[arg(long, conflicts_with = "frame")]
    crop: bool,

    /// Keep the whole canvas (full), trim it to the picture (tight), keep the original size (same),
    /// or cut down until no new corner shows (inner), in the same proportions (fit) [default: full, or the one chosen for a saved plan]
    #[arg(long, ignore_case = true, value_parser = frame())]
    frame: Option<Frame>,

    /// The colour of the new corners [default: the one that the steps name, or else white, or
    /// transparent if any of the picture is]
    #[arg(long, value_name = "COLOUR", value_parser = value::<Colour>)]
    background: Option<Colour>,

    /// Also draw how far each pixel is from its exact place
    #[arg(long, value_name = "FILE")]
    heatmap: Option<PathBuf>,

    /// Also write the canvas after each step into this folder
    #[arg(long, value_name = "DIR")]
    steps: Option<PathBuf>,

    #[command(flatten)]
    goal: PlanOptions,
}

pub(super) fn simulate(args: &SimulateArgs, run: &mut Invocation) -> Result<Report, Failure> {
    let frame = if args.crop { Some(Frame::Tight) } else { args.frame };
    let choices = Choices { background: args.background, frame, ..args.goal.choices() };
    let file = run.open_picture(&args.image)?;
    let turn = run.read_turn(args.recipe.as_deref(), args.by.or(args.angle), &choices)?;
    turn.check_room(file.size())?;
    let output = args.save.output(&args.output, run)?;
    let heat_map = args.heatmap.as_ref().map(|path| args.save.output(path, run)).transpose()?;
    let subject = run.decode(file)?;

    run.begin("Measuring");
    let preview = run.take(job::preview(&turn, &choices, &subject)?);
    let mut measurement = preview.measure();
    if run.is_json {
        measurement.likeness = preview.rendering.likeness();
    }

    if let Some(folder) = &args.steps {
        let simulation = &preview.simulation;
        let mut outputs = step_files::outputs(folder, simulation.procedure(), run)?.into_iter();
        simulation.render_stages(subject.picture(), args.background, |canvas| {
            match outputs.next() {
                Some(output) => run.write_step(output, canvas),
                None => Ok(()),
            }
        })?;
    }
    run.write_picture(output, &preview.rendering)?;
    if let Some(output) = heat_map {
        run.write_picture(output, &preview.heat_map(&measurement))?;
    }
    Ok(preview.report(&measurement))
}
