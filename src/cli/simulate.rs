//! `simulate`.

use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};
use std::thread::{self, ScopedJoinHandle};
use std::{fs, panic};

use clap::{ArgGroup, Args};
use paintrot::files::{Output, is_disposable};
use paintrot::report::{self, HeatMap, Report};
use paintrot::{
    Colour, Edges, Frame, Framing, Measurement, Plans, Procedure, Reading, Recipe, Request, Rows,
    Simulation, Size,
};

use super::angle::AngleOrAuto;
use super::failure::Failure;
use super::job::Job;
use super::options::{NOT_WITH_A_RECIPE, PlanOptions, Save, frame, value};
use super::planning::angle_of;

#[derive(Args)]
#[command(group(ArgGroup::new("turn").required(true).args(["by", "angle", "recipe"])))]
pub struct SimulateArgs {
    /// Your picture, or - for standard input
    image: PathBuf,

    /// Plan a turn by this angle, or by auto to straighten the picture, and preview that
    #[arg(value_name = "ANGLE", value_parser = value::<AngleOrAuto>, allow_hyphen_values = true)]
    by: Option<AngleOrAuto>,

    /// ANGLE, as an option
    #[arg(long, value_parser = value::<AngleOrAuto>, allow_hyphen_values = true)]
    angle: Option<AngleOrAuto>,

    /// Preview this recipe: text, a file of it, a saved `plan --json`, or - for standard input
    #[arg(long, allow_hyphen_values = true, conflicts_with_all = NOT_WITH_A_RECIPE)]
    recipe: Option<String>,

    /// The angle to measure --recipe against [default: what it really turns by]
    #[arg(long, value_name = "ANGLE", conflicts_with_all = ["by", "angle"], value_parser = value::<AngleOrAuto>, allow_hyphen_values = true)]
    target: Option<AngleOrAuto>,

    /// The preview to write: .png, .bmp, .jpg, .gif or .tiff, or - for a PNG on standard output
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,

    #[command(flatten)]
    save: Save,

    /// Trim the canvas to the picture. Short for --frame tight
    #[arg(long, conflicts_with = "frame")]
    crop: bool,

    /// Keep the whole canvas (full), trim it to the picture (tight), keep the original size (same),
    /// or cut down until no new corner shows (inner), in the same proportions (fit) [default: full, or a saved plan's same, inner or fit]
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

pub fn simulate(args: &SimulateArgs, job: &mut Job) -> Result<Report, Failure> {
    let file = job.open_picture(&args.image)?;
    let size = file.size();
    let task = Task::new(args, size, job)?;
    let preview = args.save.output(&args.output, job)?;
    let heat_map = args.heatmap.as_ref().map(|path| args.save.output(path, job)).transpose()?;

    // Decoding leaves threads free, and a picture that takes long is mostly a photograph. So they
    // prepare for one meanwhile.
    let guess = task.turn.known().map(|angle| {
        let mut request = args.goal.request(angle, Some(size));
        request.edges = Some(Edges::Soft);
        request.backdrop = args.background;
        request
    });
    let (picture, prepared) = thread::scope(|scope| {
        let prepare = |request| -> paintrot::Result<Prepared> {
            let prepared = task.prepare(request, size)?;
            if args.crop {
                // The simulation remembers it.
                prepared.simulation.crop();
            }
            Ok(prepared)
        };
        let preparing = guess.as_ref().map(|request| scope.spawn(move || prepare(request)));
        let picture = job.decode(file);
        job.begin("Measuring");
        let joined = preparing.map(ScopedJoinHandle::join).transpose();
        (picture, joined.unwrap_or_else(|cause| panic::resume_unwind(cause)))
    });
    let picture = picture?;
    let mut request = args.goal.request(task.turn.of(Some(&picture), job)?, Some(size));
    request.look_at(&picture);
    // The steps of a saved plan have settled the colour of the corners.
    let is_saved = task.given.as_ref().is_some_and(|given| given.target.is_some());
    request.backdrop = args.background.or(request.backdrop.filter(|_| !is_saved));
    let Prepared { plans, simulation, mut measurement } = match prepared {
        Some(prepared) if guess.is_some_and(|guess| task.is_alike(&guess, &request)) => prepared?,
        _ => task.prepare(&request, size)?,
    };
    plans.iter().flat_map(report::look).for_each(|look| job.remark(look));
    job.warn(plans.iter().flat_map(report::warnings));
    job.warn(report::surprises(simulation.procedure(), &picture));
    if let Some(folder) = &args.steps {
        let mut outputs = step_outputs(folder, simulation.procedure(), job)?.into_iter();
        simulation.render_stages(&picture, args.background, |canvas| {
            outputs.next().map_or(Ok(()), |output| job.write_step(output, canvas))
        })?;
    }
    let frame = args.frame.or(task.given.and_then(|given| given.frame).filter(|_| !args.crop));
    let mut framing = Framing::default();
    (framing.crop, framing.frame, framing.background) = (args.crop, frame, args.background);
    let rendering = simulation.render(&picture, framing)?;
    let is_idle = args.background.is_some() && args.background != rendering.background();
    let why = "no new corner shows, or the program gives it a colour of its own";
    job.warn_if_idle(is_idle, "--background", why);
    measurement.likeness = job.is_json.then(|| rendering.likeness()).flatten();
    job.write_picture(preview, &rendering)?;
    if let Some(output) = heat_map {
        job.write_picture(output, &HeatMap::framed(&simulation, &measurement, framing))?;
    }
    Ok(report::simulation(&simulation, &measurement, rendering.size()))
}

/// What to preview.
struct Task {
    /// The angle to plan for, or to measure against.
    turn: AngleOrAuto,
    /// A recipe that was given.
    given: Option<Reading>,
}

impl Task {
    fn new(args: &SimulateArgs, size: Size, job: &mut Job) -> Result<Self, Failure> {
        if let Some(turn) = args.by.or(args.angle) {
            return Ok(Self { turn, given: None });
        }
        let given = args.goal.search.read(args.recipe.as_deref().unwrap_or_default(), job)?;
        let turn = args.target.unwrap_or(AngleOrAuto::By(angle_of(&given, Some(size))));
        // A canvas that is over the limits is refused before anything slow is done.
        Simulation::new(&given.procedure, size)?;
        Ok(Self { turn, given: Some(given) })
    }

    /// Whether what was prepared for one request serves for the other.
    fn is_alike(&self, one: &Request, other: &Request) -> bool {
        if self.given.is_some() { one.backdrop == other.backdrop } else { one == other }
    }

    fn prepare(&self, request: &Request, size: Size) -> paintrot::Result<Prepared> {
        let (procedure, plans) = match &self.given {
            Some(given) => (given.procedure.clone().preferring_background(request.backdrop), None),
            None => {
                let plans = paintrot::plan(request)?;
                (plans.recommended().procedure.clone(), Some(plans))
            }
        };
        let simulation = Simulation::new(&procedure, size)?;
        let measurement = simulation.measure(request.angle);
        Ok(Prepared { plans, simulation, measurement })
    }
}

/// All that can be done without the pixels.
struct Prepared {
    /// `None` for a recipe that was given.
    plans: Option<Plans>,
    simulation: Simulation,
    measurement: Measurement,
}

/// One file for each step, named like `02_V-27.png`.
fn step_outputs(
    folder: &Path,
    procedure: &Procedure,
    job: &mut Job,
) -> Result<Vec<Output>, Failure> {
    job.make_folder(folder).map_err(|error| {
        let name = folder.display();
        Failure::new(format!(
            "cannot make the folder '{name}' ({error}); give --steps another name"
        ))
    })?;
    let recipe = procedure.recipe().to_string();
    let digits = procedure.recipe().dialogs().to_string().len().max(2);
    let steps = (1..).zip(recipe.split_whitespace());
    let names = steps.map(|(number, step)| format!("{number:0digits$}_{step}.png"));
    let outputs = names.map(|name| job.step_output(&folder.join(name)));
    let outputs = outputs.collect::<Result<Vec<_>, _>>()?;

    let wanted: HashSet<_> = outputs.iter().map(Output::path).collect();
    let is_taken = |path: &&Path| path.symlink_metadata().is_ok() && !is_disposable(path);
    if let Some(taken) = outputs.iter().map(Output::path).find(is_taken) {
        return Err(Failure::new(format!(
            "'{}' is in the way, and may be a file of your own; move it, or give --steps another folder",
            taken.display()
        )));
    }
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let others = BTreeSet::from_iter(entries.map(|entry| entry.path()));
    for path in others.into_iter().filter(|path| is_step_file(path) && !wanted.contains(&**path)) {
        if is_disposable(&path) {
            job.retire(path);
        } else {
            let path = path.display();
            job.warn([format!("'{path}' is no step of this recipe, and was left alone")]);
        }
    }
    Ok(outputs)
}

/// Whether `--steps` could have given a file this very name.
fn is_step_file(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let is_number = |text: &str| {
        (2..=4).contains(&text.len()) && text.bytes().all(|digit| digit.is_ascii_digit())
    };
    let is_step = |text: &str| {
        text.parse().is_ok_and(|one: Recipe| one.dialogs() == 1 && one.to_string() == text)
    };
    let parts = name.strip_suffix(".png").and_then(|stem| stem.split_once('_'));
    parts.is_some_and(|(number, step)| is_number(number) && is_step(step))
}
