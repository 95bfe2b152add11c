//! `plan`, `check` and `compare`.

use std::path::PathBuf;

use clap::Args;
use paintrot::files::PictureFile;
use paintrot::report::{self, Report};
use paintrot::{Angle, Colour, Frame, Reading, Simulation, Size};

use super::angle::AngleOrAuto;
use super::failure::Failure;
use super::job::Job;
use super::options::{
    AngleArg, NOT_WITH_A_RECIPE, PlanOptions, Save, SearchOptions, Setting, Subject, frame, value,
};

#[derive(Args)]
#[command(mut_arg("angle", |angle| angle.required(false).required_unless_present("recipe")))]
pub struct PlanArgs {
    #[command(flatten)]
    target: Option<AngleArg>,

    #[command(flatten)]
    subject: Subject,
    #[command(flatten)]
    goal: PlanOptions,
    /// Give the steps for this recipe: text, a file of it, a saved `plan --json`, or - for standard input
    #[arg(long, help_heading = "The steps", allow_hyphen_values = true, conflicts_with_all = NOT_WITH_A_RECIPE)]
    recipe: Option<String>,

    /// The colour that the steps give the new corners [default: the one that the picture lies on, or else white]
    #[arg(long, help_heading = "The steps", value_name = "COLOUR", value_parser = value::<Colour>)]
    background: Option<Colour>,

    /// What the last step crops to: nothing (full), the picture (tight), the original size (same), or
    /// until no new corner shows (inner), in the same proportions (fit) [default: tight]
    #[arg(long, help_heading = "The steps", ignore_case = true, value_parser = frame(), conflicts_with = "selection")]
    frame: Option<Frame>,

    /// Also write the steps as a web page, with a thumbnail of each
    #[arg(long, help_heading = "The steps", value_name = "FILE.html")]
    html: Option<PathBuf>,

    /// Also write an AutoHotkey v2 script that types the recipe into Paint on Windows 7 to 10
    #[arg(long, help_heading = "The steps", value_name = "FILE.ahk")]
    script: Option<PathBuf>,
}

pub fn plan(args: &PlanArgs, job: &mut Job) -> Result<Report, Failure> {
    let given = args.recipe.as_ref().map(|text| args.goal.search.read(text, job)).transpose()?;
    let (size, file) = args.subject.open(job)?;
    let size = size.or(given.as_ref().and_then(|given| given.size));
    let page =
        args.html.as_deref().map(|path| job.text_output(path, &["html", "htm"])).transpose()?;
    let script = args.script.as_deref().map(|path| job.text_output(path, &["ahk"])).transpose()?;
    let name = file.as_ref().map(PictureFile::name);
    let own = given.as_ref().map(|given| AngleOrAuto::By(angle_of(given, size)));
    let turn = args.target.as_ref().map(AngleArg::turn).or(own).expect("clap wants one of them");
    let picture = file.map(|file| job.decode(file)).transpose()?;
    let mut request = args.goal.request(turn.of(picture.as_ref(), job)?, size);
    let opacity = args.background.map_or(u8::MAX, |colour| colour.rgba()[3]);
    if opacity < u8::MAX && (opacity > 0 || request.app.name() != "kolourpaint") {
        return Err(Failure::usage(
            "the steps can only set a solid colour as --background, such as white or ff8800; KolourPaint also takes transparent",
        ));
    }
    job.begin("Searching");
    picture.iter().for_each(|picture| request.look_at(picture));
    request.backdrop = args.background.or(request.backdrop);
    request.frame =
        args.frame.or(given.as_ref().and_then(|given| given.frame)).unwrap_or(request.frame);
    let plans = match given {
        Some(given) => paintrot::follow(&request, given.procedure)?,
        None => paintrot::plan(&request)?,
    };

    let procedure = &plans.recommended().procedure;
    job.warn(picture.iter().flat_map(|picture| report::unsquare(procedure, picture)));
    let is_idle = args.background.is_some() && procedure.recipe().shears() == 0;
    job.warn_if_idle(is_idle, "--background", "with no skew, there are no new corners");

    if let Some(script) = script {
        script.write_text(&report::script(&plans)?)?;
        job.keep(script, &[]);
        job.warn(request.windows.is_none().then(|| {
            "the script works only in Paint on Windows 7 to 10; on Windows 11, type the steps yourself".to_owned()
        }));
    }
    if let Some(page) = page {
        job.begin("Drawing the guide");
        page.write_text(&report::guide(&plans, name.as_deref().zip(picture.as_ref())))?;
        job.keep(page, &[]);
    }
    Ok(report::plan(&plans))
}

/// The angle that a recipe was planned for, or else the one that it makes.
pub fn angle_of(given: &Reading, size: Option<Size>) -> Angle {
    given.target.unwrap_or_else(|| paintrot::own_angle(&given.procedure, size))
}

#[derive(Args)]
pub struct CheckArgs {
    /// Recipe text, a file of it, a saved `plan --json`, or - for standard input
    #[arg(required = true)]
    recipe: Vec<String>,

    /// The angle that it is meant to turn by [default: what it really turns by]
    #[arg(long, value_parser = value::<AngleOrAuto>, allow_hyphen_values = true)]
    angle: Option<AngleOrAuto>,

    #[command(flatten)]
    setting: Setting,
    #[command(flatten)]
    subject: Subject,
}

pub fn check(args: &CheckArgs, job: &mut Job) -> Result<Report, Failure> {
    let given = args.setting.read(&args.recipe.join(" "), job)?;
    let (size, file) = args.subject.open(job)?;
    let size = size.or(given.size);
    let turn = args.angle.unwrap_or(AngleOrAuto::By(angle_of(&given, size)));
    let picture =
        file.filter(|_| turn.known().is_none()).map(|file| job.decode(file)).transpose()?;
    let target = turn.of(picture.as_ref(), job)?;
    Ok(report::check(&paintrot::check(given.procedure, target, size)?))
}

#[derive(Args)]
pub struct CompareArgs {
    #[command(flatten)]
    target: AngleArg,

    /// Compare only the plan of each of these numbers of skews [default: all that plan lists]
    #[arg(long, value_name = "N,N", value_delimiter = ',')]
    shears: Option<Vec<usize>>,

    /// Add a recipe of your own: text, a file, or a saved plan. May be repeated
    #[arg(long, allow_hyphen_values = true)]
    recipe: Vec<String>,

    /// Draw a comparison sheet, of --image or else of a test card
    #[arg(short, long, value_name = "SHEET.png")]
    output: Option<PathBuf>,

    #[command(flatten)]
    save: Save,

    #[command(flatten)]
    subject: Subject,
    #[command(flatten)]
    search: SearchOptions,
}

pub fn compare(args: &CompareArgs, job: &mut Job) -> Result<Report, Failure> {
    let (size, file) = args.subject.open(job)?;
    let given = args.recipe.iter().map(|recipe| args.search.setting.read(recipe, job));
    let given = given.collect::<Result<Vec<_>, Failure>>()?;
    let size = size.or(given.iter().find_map(|given| given.size));
    let recipes = Vec::from_iter(given.into_iter().map(|given| given.procedure));
    let sheet = args.save.if_named(args.output.as_deref(), job)?;

    let picture = file.map(|file| job.decode(file)).transpose()?;
    let mut request = args.search.request(args.target.turn().of(picture.as_ref(), job)?, size);
    // A saved plan brings its app along, and everything in one table must be for the same one.
    let saved_app = recipes.iter().map(|recipe| recipe.app()).find(|&app| app != request.app);
    if let Some(app) = saved_app {
        if recipes.iter().any(|recipe| recipe.app() != app) {
            return Err(Failure::new(
                "the recipes are for different apps; name the one you mean with --app",
            ));
        }
        request.app = app;
    }
    job.begin("Searching");
    picture.iter().for_each(|picture| request.look_at(picture));
    let mut plans = match &args.shears {
        Some(shears) => paintrot::compare(&request, shears, &recipes)?,
        None => paintrot::compare_looks(&request, &recipes)?,
    };
    if sheet.is_some() {
        // This refuses a canvas that is too large before a card is drawn for it.
        for plan in plans.all() {
            Simulation::new(&plan.procedure, plan.size)?;
        }
    }
    // Likeness hardly depends on the card's size, so only a sheet needs the real one.
    let picture = picture.unwrap_or_else(|| report::test_card(size.filter(|_| sheet.is_some())));
    if job.is_json {
        job.begin("Measuring");
        plans.measure_likeness(&picture);
    }
    if let Some(sheet) = sheet {
        job.begin("Drawing the sheet");
        job.write_picture(sheet, &report::comparison_sheet(&plans, &picture)?)?;
    }
    Ok(report::comparison(&plans))
}
