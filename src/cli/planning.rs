//! `plan`, `check` and `compare`.

use std::path::PathBuf;

use clap::Args;

use super::failure::Failure;
use super::invocation::Invocation;
use super::options::{
    AngleArg, NOT_WITH_A_RECIPE, PictureOptions, PlanOptions, Save, SearchOptions, Setting, frame,
    value,
};
use crate::files::Output;
use crate::job::{self, Aim, Choices, Known, Subject};
use crate::report::{self, Report};
use crate::{Colour, Frame, Plans, Simulation};

#[derive(Args)]
#[command(mut_arg("angle", |angle| angle.required(false).required_unless_present("recipe")))]
pub(super) struct PlanArgs {
    #[command(flatten)]
    target: Option<AngleArg>,

    #[command(flatten)]
    picture: PictureOptions,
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

pub(super) fn plan(args: &PlanArgs, run: &mut Invocation) -> Result<Report, Failure> {
    let choices = Choices { background: args.background, frame: args.frame, ..args.goal.choices() };
    let aim = args.target.as_ref().map(|target| target.angle);
    let turn = run.read_turn(args.recipe.as_deref(), aim, &choices)?;
    let file = args.picture.open(run)?;
    let page = args.html.as_deref().map(|path| run.text_output(path, GUIDE)).transpose()?;
    let script = args.script.as_deref().map(|path| run.text_output(path, &["ahk"])).transpose()?;
    let subject = file.map(|file| run.decode(file)).transpose()?;

    run.begin("Searching");
    let planned = run.take(job::plan(&turn, &choices, args.picture.known(subject.as_ref()))?);

    if let Some(script) = script {
        script.write_text(&report::script(&planned.plans)?)?;
        run.keep(script, Vec::new());
        if planned.plans.request().windows.is_none() {
            let warning = "the script works only in Paint on Windows 7 to 10; on Windows 11, type the steps yourself";
            run.warn([warning.to_owned()]);
        }
    }
    if let Some(page) = page {
        write_guide(page, &planned.plans, subject.as_ref(), run)?;
    }
    Ok(planned.steps())
}

/// The extensions of a guide.
pub(super) const GUIDE: &[&str] = &["html", "htm"];

pub(super) fn write_guide(
    page: Output,
    plans: &Plans,
    subject: Option<&Subject>,
    run: &mut Invocation,
) -> Result<(), Failure> {
    run.begin("Drawing the guide");
    let picture = subject.map(|subject| (subject.name(), subject.picture()));
    page.write_text(&report::guide(plans, picture))?;
    run.keep(page, Vec::new());
    Ok(())
}

#[derive(Args)]
pub(super) struct CheckArgs {
    /// Recipe text, a file of it, a saved `plan --json`, or - for standard input
    #[arg(required = true)]
    recipe: Vec<String>,

    /// The angle that it is meant to turn by [default: what it really turns by]
    #[arg(long, value_parser = value::<Aim>, allow_hyphen_values = true)]
    angle: Option<Aim>,

    #[command(flatten)]
    setting: Setting,
    #[command(flatten)]
    picture: PictureOptions,
}

pub(super) fn check(args: &CheckArgs, run: &mut Invocation) -> Result<Report, Failure> {
    let choices = args.setting.choices();
    let reading = run.read_recipe(&args.recipe.join(" "), &choices)?;
    let subject;
    let known = match args.picture.open(run)? {
        None => args.picture.known(None),
        // The figures depend on the size alone, so the pixels are read only to find the angle.
        Some(file) if args.angle != Some(Aim::Auto) => Known::Size(file.size()),
        Some(file) => {
            subject = run.decode(file)?;
            Known::Pixels(&subject)
        }
    };
    Ok(run.take(job::check(reading, args.angle, &choices, known)?).report())
}

#[derive(Args)]
pub(super) struct CompareArgs {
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
    picture: PictureOptions,
    #[command(flatten)]
    search: SearchOptions,
}

pub(super) fn compare(args: &CompareArgs, run: &mut Invocation) -> Result<Report, Failure> {
    let choices = args.search.choices();
    let file = args.picture.open(run)?;
    let mut recipes = Vec::new();
    for recipe in &args.recipe {
        recipes.push(run.read_recipe(recipe, &choices)?);
    }
    let sheet = args.save.if_named(args.output.as_deref(), run)?;
    let subject = file.map(|file| run.decode(file)).transpose()?;

    run.begin("Searching");
    let known = args.picture.known(subject.as_ref());
    let outcome =
        job::compare(args.target.angle, args.shears.as_deref(), &recipes, &choices, known);
    let mut planned = run.take(outcome?);

    // Likeness hardly depends on the card's size, so only a sheet needs the real one.
    let mut card_size = None;
    if sheet.is_some() {
        // This refuses a canvas that is too large before a card is drawn for it.
        for plan in planned.plans.all() {
            Simulation::new(&plan.procedure, plan.size)?;
        }
        card_size = planned.plans.request().size;
    }
    let card;
    let picture = match &subject {
        Some(subject) => subject.picture(),
        None => {
            card = report::test_card(card_size);
            &card
        }
    };
    if run.is_json {
        run.begin("Measuring");
        planned.plans.measure_likeness(picture);
    }
    if let Some(sheet) = sheet {
        run.begin("Drawing the sheet");
        run.write_picture(sheet, &report::comparison_sheet(&planned.plans, picture)?)?;
    }
    Ok(planned.comparison())
}
