//! For a double-click, or a picture dropped on the program: questions in place of arguments.

use std::ffi::OsString;
use std::io::{self, BufRead, IsTerminal};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use paintrot::files::PictureFile;
use paintrot::{Angle, report};

use super::angle::AngleOrAuto;
use super::args::Cli;
use super::failure::Failure;
use super::job::Finished;
use super::{console, execute, show};

const GREETING: &str = "paintrot finds the skews that turn a picture in Paint.
Positive angles are clockwise: 30, -22.5. If you do not know the angle, give two
points on the horizon, as Paint's status bar shows them: level:0,110,319,127
";

const NO_PICTURE: &str =
    "To plan for your own picture and see a preview, drop it on this program's icon.\n";

pub struct Interview {
    picture: Option<PathBuf>,
}

impl Interview {
    /// An interview, if someone is there to answer, and gave nothing or only a file.
    pub fn if_wanted() -> Option<Self> {
        let arguments: Vec<OsString> = std::env::args_os().skip(1).collect();
        let means_something = |word: &str| {
            word == "help"
                || Cli::command().find_subcommand(word).is_some()
                || word.parse::<Angle>().is_ok()
        };
        let picture = match &arguments[..] {
            [] => None,
            [only] if Path::new(only).exists() && !only.to_str().is_some_and(means_something) => {
                Some(only.into())
            }
            _ => return None,
        };
        (io::stdin().is_terminal() && io::stdout().is_terminal()).then_some(Self { picture })
    }

    /// Asks, answers, and waits: the window closes with the program.
    pub fn hold(&self) -> ExitCode {
        let code =
            self.converse().map_or_else(|failure| console::fail(&failure), |()| ExitCode::SUCCESS);
        ask("\nPress Enter to close.");
        code
    }

    fn converse(&self) -> Result<(), Failure> {
        console::print(GREETING)?;
        let file = self.picture.as_deref().map(PictureFile::open).transpose()?;
        let subject = file.map(|file| {
            let name = console::printable(&file.name());
            let size = file.size();
            format!("Your picture is {name}, {size}.\nTo straighten it, just press Enter.\n")
        });
        console::print(subject.as_deref().unwrap_or(NO_PICTURE))?;
        let Some(angle) = self.ask_for_angle() else { return Ok(()) };
        let image = self.picture.iter().map(|path| option("--image", path));
        let plan = || ["plan".into(), angle.clone()].into_iter().chain(image.clone());
        let steps = run(plan())?;
        console::print("\n")?;
        show(steps)?;
        console::print("\n")?;

        if agrees("Save these steps as a web page, with a picture of each?") {
            self.write("guide", "html", |path| plan().chain([option("--html", path)]).collect());
        }
        if let Some(picture) = &self.picture
            && agrees("Save a preview of the result?")
        {
            self.write("preview", "png", |path| {
                let (angle, output) = (option("--angle", &angle), option("--output", path));
                vec!["simulate".into(), "--crop".into(), angle, output, "--".into(), picture.into()]
            });
        }
        Ok(())
    }

    /// The angle in degrees, once one is given or found.
    fn ask_for_angle(&self) -> Option<OsString> {
        loop {
            let answer = ask("\nAngle:")?;
            let is_auto = answer.is_empty() || matches!(answer.parse(), Ok(AngleOrAuto::Auto));
            let angle = match &self.picture {
                Some(path) if is_auto => straightening(path),
                _ => answer.parse::<Angle>().map_err(Failure::from),
            };
            match angle {
                Ok(angle) => return Some(angle.degrees().to_string().into()),
                Err(failure) => console::fail(&failure),
            };
        }
    }

    /// Runs a command that writes one file, beside the picture and under a name that is not taken.
    fn write(&self, kind: &str, extension: &str, command: impl Fn(&Path) -> Vec<OsString>) {
        let base = self.picture.as_deref().unwrap_or(Path::new("paintrot"));
        let named = |number: u32| {
            let mut name = base.file_stem().unwrap_or_default().to_owned();
            let suffix = if number == 1 { String::new() } else { format!("-{number}") };
            name.push(format!("-{kind}{suffix}.{extension}"));
            base.with_file_name(name)
        };
        let path =
            (1..).map(named).find(|path| path.symlink_metadata().is_err()).unwrap_or_default();
        let whole = std::path::absolute(&path).unwrap_or_else(|_| path.clone());
        // Its other output was shown already. A failure should not cost the next offer.
        let wrote = console::printable(&format!("Wrote {}\n", whole.display()));
        let written = run(command(&path)).and_then(|_| console::print(&wrote));
        if let Err(failure) = written {
            console::fail(&failure);
        }
    }
}

fn run(arguments: impl IntoIterator<Item = OsString>) -> Result<Finished, Failure> {
    let arguments = ["paintrot".into()].into_iter().chain(arguments);
    execute(Cli::try_parse_from(arguments).map_err(Failure::usage)?)
}

fn option(name: &str, value: impl AsRef<std::ffi::OsStr>) -> OsString {
    let mut joined = OsString::from(format!("{name}="));
    joined.push(value);
    joined
}

/// The next line, or `None` once the input has ended.
fn ask(question: &str) -> Option<String> {
    console::print(&format!("{question} ")).ok()?;
    let mut line = Vec::new();
    let length = io::stdin().lock().read_until(b'\n', &mut line).ok()?;
    (length > 0).then(|| String::from_utf8_lossy(&line).trim().to_owned())
}

/// Finds the angle that straightens a picture, and says what it found.
fn straightening(path: &Path) -> Result<Angle, Failure> {
    let found = paintrot::Straightening::of(&PictureFile::open(path)?.decode_first()?)?;
    console::print(&(report::finding("The picture", found) + "\n"))?;
    Ok(found.turn)
}

fn agrees(question: &str) -> bool {
    loop {
        match ask(&format!("{question} [Y/n]")).map(|answer| answer.to_lowercase()).as_deref() {
            Some("" | "y" | "yes") => return true,
            Some("n" | "no") | None => return false,
            Some(other) => console::fail(&Failure::new(format!(
                "'{other}' is neither yes nor no: type y or n"
            ))),
        };
    }
}
