//! For a double-click, or a picture dropped on the program: questions in place of arguments.

use std::ffi::OsString;
use std::io::{self, BufRead, IsTerminal};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::CommandFactory;

use super::args::Cli;
use super::failure::Failure;
use super::invocation::Invocation;
use super::planning::{GUIDE, write_guide};
use super::{console, show};
use crate::files::{PictureFile, Saving};
use crate::job::{self, Aim, Choices, Known, Planned, Subject, Turn};
use crate::report::Note;
use crate::{Angle, Frame};

const GREETING: &str = "paintrot finds the skews that turn a picture in Paint.
Positive angles are clockwise: 30, -22.5. If you do not know the angle, give two
points on the horizon, as Paint's status bar shows them: level:0,110,319,127
";

const NO_PICTURE: &str =
    "To plan for your own picture and see a preview, drop it on this program's icon.\n";

pub(super) struct Interview {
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
        let code = match self.converse() {
            Ok(()) => ExitCode::SUCCESS,
            Err(failure) => console::fail(&failure),
        };
        ask("\nPress Enter to close.");
        code
    }

    fn converse(&self) -> Result<(), Failure> {
        console::print(GREETING)?;
        let mut notes = Vec::new();
        let subject = self.open(&mut notes)?;
        let Some(planned) = ask_for_a_plan(subject.as_ref(), &notes)? else { return Ok(()) };
        console::print("\n")?;

        if agrees("Save these steps as a web page, with a picture of each?") {
            self.write("guide", "html", |path, run| {
                write_guide(run.text_output(path, GUIDE)?, &planned.plans, subject.as_ref(), run)
            });
        }
        if let Some(subject) = &subject
            && agrees("Save a preview of the result?")
        {
            let turn = Turn::Given(planned.plans.recommended().procedure.clone().into(), None);
            let choices = Choices { frame: Some(Frame::Tight), ..Choices::default() };
            self.write("preview", "png", |path, run| {
                let output = run.picture_output(path, Saving::default())?;
                run.write_picture(output, &job::preview(&turn, &choices, subject)?.made.rendering)
            });
        }
        Ok(())
    }

    /// Reads the picture that was dropped, if one was, and says what it is.
    fn open(&self, notes: &mut Vec<Note>) -> Result<Option<Subject>, Failure> {
        let Some(path) = &self.picture else {
            console::print(NO_PICTURE)?;
            return Ok(None);
        };
        let file = PictureFile::open(path)?;
        if file.has_more_frames() {
            notes.push(Note::FirstFrameOnly { file: path.display().to_string() });
        }
        let name = console::printable(&file.name());
        let size = file.size();
        console::print(&format!(
            "Your picture is {name}, {size}.\nTo straighten it, just press Enter.\n"
        ))?;
        Invocation::start(false).decode(file).map(Some)
    }

    /// Has `contents` write one file, beside the picture and under a name that is not taken.
    /// A failure is shown, and does not cost the next offer.
    fn write(
        &self,
        kind: &str,
        extension: &str,
        contents: impl FnOnce(&Path, &mut Invocation) -> Result<(), Failure>,
    ) {
        let path = self.free_name(kind, extension);
        let whole = std::path::absolute(&path).unwrap_or_else(|_| path.clone());
        let wrote = console::printable(&format!("Wrote {}\n", whole.display()));
        let mut run = Invocation::start(false);
        let written = contents(&path, &mut run).and_then(|()| run.finish(""));
        if let Err(failure) = written.and_then(|_| console::print(&wrote)) {
            console::fail(&failure);
        }
    }

    /// A name beside the picture, such as `cat-guide.html`, or `cat-guide-2.html` if that is taken.
    fn free_name(&self, kind: &str, extension: &str) -> PathBuf {
        let base = self.picture.as_deref().unwrap_or(Path::new("paintrot"));
        let named = |number: u32| {
            let mut name = base.file_stem().unwrap_or_default().to_owned();
            let suffix = if number == 1 { String::new() } else { format!("-{number}") };
            name.push(format!("-{kind}{suffix}.{extension}"));
            base.with_file_name(name)
        };
        (1..).map(named).find(|path| path.symlink_metadata().is_err()).unwrap_or_default()
    }
}

/// Asks for an angle until one has a plan, and shows its steps. `None` if the input ends first.
fn ask_for_a_plan(subject: Option<&Subject>, notes: &[Note]) -> Result<Option<Planned>, Failure> {
    while let Some(answer) = ask("\nAngle:") {
        let aim = match subject {
            Some(_) if answer.is_empty() => Ok(Aim::Auto),
            Some(_) => answer.parse(),
            None => answer.parse().map(Aim::By),
        };
        let known = subject.map_or(Known::Nothing, Known::Pixels);
        match aim.and_then(|aim| job::plan(&Turn::Planned(aim), &Choices::default(), known)) {
            Ok(mut outcome) => {
                outcome.notes.extend_from_slice(notes);
                let mut run = Invocation::start(false);
                let planned = run.take(outcome);
                console::print("\n")?;
                show(run.finish_with(planned.steps())?)?;
                return Ok(Some(planned));
            }
            Err(error) => console::fail(&error.into()),
        };
    }
    Ok(None)
}

/// The next line, or `None` once the input has ended.
fn ask(question: &str) -> Option<String> {
    console::print(&format!("{question} ")).ok()?;
    let mut line = Vec::new();
    let length = io::stdin().lock().read_until(b'\n', &mut line).ok()?;
    (length > 0).then(|| String::from_utf8_lossy(&line).trim().to_owned())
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
