//! The files of one command: inputs that must not be written over, and outputs that appear
//! together at the end or not at all.

use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};

use crate::files::{self, Folder, Format, Output, PictureFile, Saving};
use crate::job::{Aim, Choices, Outcome, Subject, Turn};
use crate::lattice::Record;
use crate::report::{self, Audience, Note, Report};
use crate::{Album, Animation, Error, Loss, Progress, Reading, Rows};
use same_file::Handle;

use super::console;
use super::failure::Failure;
use super::status_line::StatusLine;

/// The name of standard input and of standard output.
const STANDARD: &str = "-";
/// More than the largest picture that can be opened takes up.
const MOST_PIPED_BYTES: u64 = 4 << 30;

/// What a command has to say once its files are in place.
pub(super) struct Finished {
    pub text: String,
    pub warnings: Vec<String>,
    /// Whether a picture went to standard output, which then has no room for the text.
    pub is_piped: bool,
}

#[derive(Default)]
pub(super) struct Invocation {
    /// Whether the report is for a program.
    pub is_json: bool,
    status: StatusLine,
    /// The inputs, and the outputs that the user named.
    in_use: Vec<PathBuf>,
    /// Standard input, once it is read. It may be a file that was given with `<`.
    standard_input: Option<Handle>,
    written: Vec<Output>,
    /// Where the picture for standard output would lie, if it were ever put in place.
    pipe: Option<PathBuf>,
    /// The folders that were made. They come after the outputs, so that they are empty by the time they are dropped.
    folders: Vec<Folder>,
    outdated: Vec<PathBuf>,
    /// What people are told above the report.
    remarks: String,
    warnings: Vec<String>,
    /// Whether any tilt that was found is a guess, if one was looked for.
    is_guess: Option<bool>,
}

impl Invocation {
    pub fn start(is_json: bool) -> Self {
        Self { is_json, ..Self::default() }
    }

    pub fn begin(&self, activity: &'static str) -> &Progress {
        self.status.begin(activity)
    }

    /// Holds a note until the end.
    pub fn note(&mut self, note: &Note) {
        if let Note::Tilt { found, .. } = note {
            self.is_guess = self.is_guess.max(Some(found.is_guess));
        }
        let Some(words) = note.words(Audience::Command) else { return };
        if note.is_warning() {
            self.warnings.push(words);
        } else {
            self.remarks += &(words + "\n");
        }
    }

    /// Holds the notes of a job until the end, and passes on what it made.
    pub fn take<T>(&mut self, outcome: Outcome<T>) -> T {
        for note in &outcome.notes {
            self.note(note);
        }
        outcome.made
    }

    pub fn warn(&mut self, warnings: impl IntoIterator<Item = String>) {
        self.warnings.extend(warnings);
    }

    /// Warns of a `flag` that changes nothing, and says `why`.
    pub fn warn_if_idle(&mut self, is_idle: bool, flag: &str, why: &str) {
        if is_idle {
            self.warnings.push(format!("{flag} does nothing here: {why}"));
        }
    }

    /// Opens a file of which every frame or page will be used.
    pub fn open_album(&mut self, path: &Path) -> Result<PictureFile, Failure> {
        if path != STANDARD {
            self.in_use.push(path.into());
            return Ok(PictureFile::open(path)?);
        }
        if io::stdin().is_terminal() {
            return Err(Failure::usage(
                "- reads a picture from a pipe, and there is none; give the file's name",
            ));
        }
        self.standard_input = Handle::stdin().ok();
        let mut bytes = Vec::new();
        let read = io::stdin().take(MOST_PIPED_BYTES).read_to_end(&mut bytes);
        read.map_err(|error| Failure::new(format!("cannot read standard input: {error}")))?;
        Ok(PictureFile::from_bytes("standard input", bytes)?)
    }

    pub fn open_picture(&mut self, path: &Path) -> Result<PictureFile, Failure> {
        let file = self.open_album(path)?;
        if file.has_more_frames() {
            self.note(&Note::FirstFrameOnly { file: path.display().to_string() });
        }
        Ok(file)
    }

    /// Decodes the first frame or page.
    pub fn decode(&self, file: PictureFile) -> Result<Subject, Failure> {
        self.begin("Reading the picture");
        Ok(Subject::new(file.name(), file.decode_first()?.into()))
    }

    pub fn decode_all(&self, file: PictureFile) -> Result<Subject, Failure> {
        self.begin("Reading the picture");
        Ok(Subject::new(file.name(), file.decode_all()?))
    }

    /// The turn that a RECIPE argument and an ANGLE make. Clap sees to it that there is one of them.
    pub fn read_turn(
        &mut self,
        recipe: Option<&str>,
        aim: Option<Aim>,
        choices: &Choices,
    ) -> Result<Turn, Failure> {
        match recipe {
            Some(recipe) => Ok(Turn::Given(self.read_recipe(recipe, choices)?, aim)),
            None => Ok(Turn::Planned(aim.expect("clap wants an angle or a recipe"))),
        }
    }

    /// Reads a RECIPE argument: recipe text, a file of it, a saved plan, or `-`.
    pub fn read_recipe(&mut self, argument: &str, choices: &Choices) -> Result<Reading, Failure> {
        let path = Path::new(if argument == "-" { "standard input" } else { argument });
        let text = if argument == "-" {
            // The status line would write over what the user types.
            self.status.pause();
            self.standard_input = Handle::stdin().ok();
            files::read_text(io::stdin(), path)?
        } else {
            let as_text = choices.read(argument);
            if !path.exists() && (as_text.is_ok() || !looks_like_a_file(path)) {
                return Ok(as_text?);
            }
            self.in_use.push(path.into());
            files::read_text_file(path)?
        };
        choices.read(&text).map_err(|error| {
            let is_mangled = argument == "-" && text.contains('?');
            let hint = "\nPowerShell turns degree and minus signs into ? in a pipe; give the file's name instead";
            let error = report::error(&error, Audience::Command);
            Failure::in_file(path, format!("{error}{}", if is_mangled { hint } else { "" }))
        })
    }

    /// Claims `path` for a picture. Every input must have been opened before this.
    pub fn picture_output(&mut self, path: &Path, saving: Saving) -> Result<Output, Failure> {
        let is_jpeg = Format::of(path) == Ok(Format::Jpeg);
        let why = format!("'{}' is no JPEG", path.display());
        self.warn_if_idle(saving.quality.is_some() && !is_jpeg, "--quality", &why);
        if path != STANDARD {
            return Ok(self.claim(path, Output::for_picture)?.saving(saving));
        }
        if io::stdout().is_terminal() {
            return Err(Failure::usage(
                "a picture cannot be written to a terminal; name a file, or add > out.png",
            ));
        }
        let path = std::env::temp_dir().join(format!("paintrot-{}.png", std::process::id()));
        if self.pipe.replace(path.clone()).is_some() {
            return Err(Failure::usage(
                "only one picture can go to standard output; name a file for the other",
            ));
        }
        Ok(Output::for_picture(&path, &[])?.saving(saving))
    }

    /// Refuses an `output` that would hold only the first frame or page of `file`.
    pub fn check_room(&self, output: &Output, file: &PictureFile) -> Result<(), Failure> {
        match output.check_room_for(file) {
            Err(Error::Write { advice, .. }) if self.is_piped(output) => {
                Err(Failure::new(format!("cannot write a PNG to standard output: {advice}")))
            }
            outcome => Ok(outcome?),
        }
    }

    /// Begins a file of `--steps`. There may be a thousand, so they are not compared with each other.
    pub fn step_output(&self, path: &Path) -> Result<Output, Failure> {
        Ok(Output::for_picture(path, &self.rivals(path))?)
    }

    /// Claims `path` for text. Every input must have been opened before this.
    pub fn text_output(&mut self, path: &Path, extensions: &[&str]) -> Result<Output, Failure> {
        if path == STANDARD {
            return Err(Failure::usage(format!(
                "only a picture can go to standard output; name a file, like plan.{}",
                extensions[0]
            )));
        }
        self.claim(path, |path, in_use| Output::for_text(path, extensions, in_use))
    }

    /// Makes a folder, which stays only if the command succeeds.
    pub fn make_folder(&mut self, path: &Path) -> io::Result<()> {
        if path == STANDARD {
            return Err(io::Error::other("- stands for standard output, which is no folder"));
        }
        self.folders.push(Folder::new(path)?);
        Ok(())
    }

    /// Has a file deleted once the command succeeds, unless it is an input or an output.
    pub fn retire(&mut self, path: PathBuf) {
        let is_same = |other: &&Path| same_file::is_same_file(other, &path).unwrap_or(false);
        if !self.rivals(&path).iter().any(is_same) {
            self.outdated.push(path);
        }
    }

    fn claim(
        &mut self,
        path: &Path,
        create: impl FnOnce(&Path, &[&Path]) -> crate::Result<Output>,
    ) -> Result<Output, Failure> {
        let output = create(path, &self.rivals(path))?;
        self.in_use.push(path.into());
        Ok(output)
    }

    /// The files that `path` must not be: those in use, and itself if standard input comes from it.
    fn rivals<'a>(&'a self, path: &'a Path) -> Vec<&'a Path> {
        let mut rivals: Vec<&Path> = self.in_use.iter().map(PathBuf::as_path).collect();
        // Only a plain file is opened, since opening a pipe would wait for ever.
        if let Some(input) = &self.standard_input
            && path.is_file()
            && Handle::from_path(path).is_ok_and(|own| own == *input)
        {
            rivals.push(path);
        }
        rivals
    }

    pub fn write_picture(&mut self, output: Output, rows: &dyn Rows) -> Result<(), Failure> {
        let losses = output.write_picture(rows, self.begin("Writing the picture"))?;
        self.keep(output, losses);
        Ok(())
    }

    /// Writes a picture that a later run may replace or remove unasked.
    pub fn write_step(&mut self, output: Output, rows: &dyn Rows) -> Result<(), Failure> {
        // The preview's own warning has said what its pixels lose.
        output.write_picture(rows, self.begin("Writing the picture"))?;
        output.mark_disposable()?;
        self.keep(output, Vec::new());
        Ok(())
    }

    pub fn write_album(
        &mut self,
        output: Output,
        album: &Album<impl Rows>,
        record: Option<Record>,
    ) -> Result<(), Failure> {
        let losses = output.write_album(album, record, self.begin("Writing the picture"))?;
        self.keep(output, losses);
        Ok(())
    }

    pub fn write_animation(
        &mut self,
        output: Output,
        animation: &Animation,
    ) -> Result<(), Failure> {
        output.write_animation(animation, self.begin("Writing frames"))?;
        self.keep(output, Vec::new());
        Ok(())
    }

    fn is_piped(&self, output: &Output) -> bool {
        self.pipe.as_deref() == Some(output.path())
    }

    /// Holds a written output until the end, and warns of what its format lost.
    pub fn keep(&mut self, output: Output, losses: Vec<Loss>) {
        let name = if self.is_piped(&output) { Path::new("the piped .png") } else { output.path() };
        self.note(&Note::Loses { file: name.display().to_string(), losses });
        self.written.push(output);
    }

    /// Ends with `report`, as text or as JSON.
    pub fn finish_with(mut self, report: Report) -> Result<Finished, Failure> {
        self.warn(report.warnings().iter().cloned());
        let report = report.with_guess(self.is_guess);
        let text = if self.is_json { report.json() } else { report.styled_text() };
        self.finish(&text)
    }

    /// Puts the outputs in place. People read `report` between the remarks and a line for each file.
    pub fn finish(mut self, report: &str) -> Result<Finished, Failure> {
        let piped = self.written.iter().position(|output| self.is_piped(output));
        // The piped picture goes first, so that a full disk at the pipe's other end changes no file.
        if let Some(index) = piped {
            console::pipe(self.written.remove(index))?;
        }

        let wrote = self.written.iter().map(|output| format!("Wrote {}", output.path().display()));
        let outdated = self.outdated.iter().map(|path| path.display());
        let removed = outdated.map(|path| format!("Removed {path}, from an earlier run"));
        let text = if self.is_json {
            self.warnings.extend(removed);
            report.to_owned()
        } else {
            let files: String = wrote.chain(removed).map(|line| line + "\n").collect();
            self.remarks + report + &console::printable(&files)
        };
        files::commit_all(self.written, &self.outdated)?;
        Ok(Finished { text, warnings: self.warnings, is_piped: piped.is_some() })
    }
}

/// Tells a mistyped file name from a mistyped recipe.
fn looks_like_a_file(path: &Path) -> bool {
    let extension = path.extension().and_then(|extension| extension.to_str()).unwrap_or_default();
    let has_extension = extension.len() >= 2 && extension.chars().all(char::is_alphabetic);
    has_extension || path.parent().is_some_and(Path::is_dir)
}
