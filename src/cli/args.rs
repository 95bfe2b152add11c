//! The list of commands, with their examples.

use std::ffi::OsString;
use std::path::Path;

use clap::error::{ContextKind, ErrorKind};
use clap::{CommandFactory, Parser, Subcommand};
use clap_complete::Shell;

use super::console::printable;
use super::meant;
use super::orbits::Orbits;
use super::planning::{CheckArgs, CompareArgs, PlanArgs};
use super::simulate::SimulateArgs;
use super::table::TableArgs;
use super::turning::{RotateArgs, SpinArgs, UnrotateArgs};
use crate::job::Aim;

/// Rotate a picture in MS Paint by any angle, with nothing but its Skew dialog.
#[derive(Parser)]
#[command(
    version,
    propagate_version = true,
    max_term_width = 100,
    after_help = "Examples:
  paintrot 30                                        what to type in Paint; short for plan 30
  paintrot simulate cat.jpg 30 -o look.png           what Paint will make of it
  paintrot rotate cat.jpg 30 -o turned.png           just turn it, without Paint

Positive angles are clockwise. Write them like 30, -22.5, 30ccw, 0.5rad or pi/5.
If you do not know the angle, write auto, or give two points on the horizon: level:0,110,319,127."
)]
pub(super) struct Cli {
    #[command(subcommand)]
    pub command: Command,

    /// Print the result as JSON
    #[arg(long, global = true, display_order = 100)]
    pub json: bool,
}

impl Cli {
    /// Reads the command line, or exits with help or an error.
    pub fn read() -> Self {
        let arguments = with_recipe_words(with_implied_plan(std::env::args_os().collect()));
        Self::try_parse_from(&arguments).unwrap_or_else(|error| {
            // Clap repeats the argument that is wrong, so its error is made from ones that are safe to show.
            let shown = arguments.iter().map(|word| printable(&word.to_string_lossy()));
            let shown: Vec<String> = shown.collect();
            let error = Self::try_parse_from(&shown).err().unwrap_or(error);
            let error = Self::mistyped_option(&shown).unwrap_or(error);
            Self::meant_option(&error, &shown).unwrap_or(error).exit()
        })
    }

    /// A plainer error, if it can be told which option was meant.
    fn meant_option(error: &clap::Error, arguments: &[String]) -> Option<clap::Error> {
        let whole = Self::command();
        let command = arguments.iter().skip(1).find_map(|word| whole.find_subcommand(word))?;
        let advice = meant::advice(error, command, arguments)?;
        Some(clap::Error::raw(error.kind(), advice + "\n"))
    }

    /// An angle may begin with a hyphen, so a mistyped option passes for one and the next word gets
    /// the blame. Reading again without that leave finds the real culprit.
    fn mistyped_option(arguments: &[String]) -> Option<clap::Error> {
        let error = without_hyphen_values(Self::command()).try_get_matches_from(arguments).err()?;
        let word = error.get(ContextKind::InvalidArg)?.to_string();
        (error.kind() == ErrorKind::UnknownArgument && word.starts_with("--")).then_some(error)
    }
}

/// The argument that stands where the command does.
fn command_word(arguments: &[OsString]) -> Option<&OsString> {
    arguments.iter().skip(1).find(|argument| *argument != "--json")
}

/// Makes `paintrot 30` mean `paintrot plan 30`. A mistyped angle counts too, so that the error is about angles.
fn with_implied_plan(mut arguments: Vec<OsString>) -> Vec<OsString> {
    let first = command_word(&arguments).and_then(|word| word.to_str());
    if first.is_some_and(is_meant_as_an_angle) {
        arguments.insert(1, "plan".into());
    }
    arguments
}

fn is_meant_as_an_angle(word: &str) -> bool {
    if word.parse::<Aim>().is_ok() {
        return true;
    }
    let is_numeric = word.trim_start_matches(['-', '+']).starts_with(|c: char| c.is_ascii_digit());
    let has_points = word.starts_with("level:") || word.starts_with("along:");
    (is_numeric || has_points) && !Path::new(word).exists()
}

/// Keeps the `-27°` of `check H15 V -27° H15`, or a quoted list, from passing for an option.
fn with_recipe_words(mut arguments: Vec<OsString>) -> Vec<OsString> {
    let command = command_word(&arguments);
    if command.is_some_and(|command| command == "check") {
        for argument in arguments.iter_mut().filter(|argument| !Path::new(argument).exists()) {
            let rest = argument.to_str().and_then(|text| text.strip_prefix('-'));
            let is_no_option = |next: char| next.is_ascii_digit() || " >".contains(next);
            if let Some(rest) = rest.filter(|rest| rest.starts_with(is_no_option)) {
                // Every reader takes the typographic minus sign, and clap leaves it alone.
                *argument = format!("\u{2212}{rest}").into();
            }
        }
    }
    arguments
}

fn without_hyphen_values(command: clap::Command) -> clap::Command {
    command
        .mut_args(|argument| argument.allow_hyphen_values(false))
        .mut_subcommands(without_hyphen_values)
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// Find the best recipes for an angle, with step-by-step instructions
    #[command(after_help = "Examples:
  paintrot plan 30
  paintrot plan -12.5 --image cat.jpg --html guide.html
  paintrot plan 20 --selection --size 212x41 --windows 7
  paintrot plan 20 --selection --smooth --image word.png
  paintrot plan auto --image photo.jpg --frame fit
  paintrot plan 45 --shears 3 --app kolourpaint
  paintrot plan 30 --script turn.ahk
  paintrot plan 30 --json > plan.json")]
    Plan(PlanArgs),

    /// Say what a recipe really turns by, and whether it distorts
    #[command(after_help = "Examples:
  paintrot check \"H15 V-27 H15\" --angle 30
  paintrot check skew horizontally by 15, then vertically by -27
  paintrot check recipe.txt")]
    Check(CheckArgs),

    /// Put plans side by side, and optionally draw them
    #[command(after_help = "Examples:
  paintrot compare 45
  paintrot compare 45 --image cat.jpg -o sheet.png
  paintrot compare 30 --shears 4 --smooth --recipe \"H15 V-27 H15\"")]
    Compare(CompareArgs),

    /// List the recipes for many angles, a line each
    #[command(after_help = "Examples:
  paintrot table
  paintrot table 0..330 --step 30 --image clock-hand.png
  paintrot table 0..360 --step 360/7 --skews-only --app jspaint")]
    Table(TableArgs),

    /// Preview on your own picture what Paint would make of a recipe
    #[command(after_help = "Examples:
  paintrot simulate cat.jpg 30 --crop -o preview.png
  paintrot simulate cat.jpg --recipe \"H15 V-27 H15\" -o preview.png --heatmap heat.png
  paintrot simulate cat.jpg --recipe plan.json -o preview.png --steps steps")]
    Simulate(SimulateArgs),

    /// Turn a picture by any angle, without Paint: keeping every pixel, or smoothly
    #[command(after_help = "Examples:
  paintrot rotate sprite.png 30 -o turned.png
  paintrot rotate scan.jpg auto --smooth --frame same -o straight.jpg
  paintrot rotate black-and-white.tif auto --frame same -o straight.tif
  paintrot rotate photo.jpg level:0,110,319,127 --frame inner -o level.png
  paintrot rotate arm.png 20 --frame same --pivot 4,12 -o raised.png")]
    Rotate(RotateArgs),

    /// Undo `rotate`, bit for bit
    #[command(after_help = "Examples:
  paintrot unrotate turned.png -o original.png
  paintrot unrotate turned.bmp --angle 30 --size 640x480 -o original.png")]
    Unrotate(UnrotateArgs),

    /// Make an animated GIF or a sprite sheet of a picture turning once round
    #[command(after_help = "Examples:
  paintrot spin sprite.png -o spin.gif
  paintrot spin logo.png --frames 36 --background white -o spin.gif
  paintrot spin ship.png --frames 16 --columns 4 -o sheet.png")]
    Spin(SpinArgs),

    /// Explore where pixels go when the lossless rotation is repeated
    #[command(
        subcommand,
        after_help = "Examples:
  paintrot orbits trace 2pi/7 10,0
  paintrot orbits map 2pi/7 --size 1024 -o map.png
  paintrot orbits scan pi/5 --radius 200"
    )]
    Orbits(Orbits),

    /// Print a script that makes Tab complete paintrot's commands
    #[command(after_help = "Examples:
  paintrot completions powershell | Out-String | Invoke-Expression
  paintrot completions bash > ~/.local/share/bash-completion/completions/paintrot")]
    Completions {
        /// The shell to write it for
        #[arg(ignore_case = true)]
        shell: Shell,
    },
}
