//! The files of one command: inputs that must not be written over, and outputs that appear
//! together at the end or not at all.

use std::io;
use std::path::{Path, PathBuf};

use paintrot::files::{self, Output, PictureFile};
use paintrot::{Angle, Animation, App, Picture, Procedure, Progress, Rows};

use super::console::StatusLine;
use super::failure::Failure;

pub struct Job {
    status: StatusLine,
    in_use: Vec<PathBuf>,
    written: Vec<Output>,
    warnings: Vec<String>,
}

impl Job {
    pub fn start() -> Self {
        Self {
            status: StatusLine::start(),
            in_use: Vec::new(),
            written: Vec::new(),
            warnings: Vec::new(),
        }
    }

    pub fn begin(&self, activity: &'static str) -> &Progress {
        self.status.begin(activity)
    }

    pub fn warn(&mut self, warnings: impl IntoIterator<Item = String>) {
        self.warnings.extend(warnings);
    }

    pub fn open_picture(&mut self, path: &Path) -> Result<PictureFile, Failure> {
        let file = PictureFile::open(path)?;
        self.in_use.push(path.into());
        let first_frame = || {
            format!(
                "'{}' is an animation or has several pages; the first frame is used",
                path.display()
            )
        };
        self.warn(file.has_more_frames().then(first_frame));
        Ok(file)
    }

    pub fn decode(&self, file: PictureFile) -> Result<Picture, Failure> {
        self.begin("Reading the picture");
        Ok(file.decode()?)
    }

    /// Reads a RECIPE argument: recipe text, a file of it, a saved plan, or `-`.
    pub fn read_recipe(
        &mut self,
        argument: &str,
        app: Option<App>,
    ) -> Result<(Procedure, Option<Angle>), Failure> {
        let path = Path::new(if argument == "-" { "standard input" } else { argument });
        let text = if argument == "-" {
            // The status line would write over what the user types.
            self.begin("");
            files::read_text(io::stdin(), path)?
        } else {
            let as_text = Procedure::read(argument, app);
            if !path.exists() && (as_text.is_ok() || !looks_like_a_file(path)) {
                return Ok(as_text?);
            }
            self.in_use.push(path.into());
            files::read_text_file(path)?
        };
        Procedure::read(&text, app).map_err(|error| Failure::in_file(path, error))
    }

    /// Claims `path` for a picture. Every input must have been opened before this.
    pub fn picture_output(&mut self, path: &Path) -> Result<Output, Failure> {
        self.claim(path, Output::for_picture)
    }

    /// Claims `path` for text. Every input must have been opened before this.
    pub fn text_output(&mut self, path: &Path) -> Result<Output, Failure> {
        self.claim(path, Output::new)
    }

    fn claim(
        &mut self,
        path: &Path,
        create: fn(&Path, &[&Path]) -> paintrot::Result<Output>,
    ) -> Result<Output, Failure> {
        let output = create(path, &self.in_use.iter().map(PathBuf::as_path).collect::<Vec<_>>())?;
        self.in_use.push(path.into());
        Ok(output)
    }

    pub fn write_picture(&mut self, output: Output, rows: &dyn Rows) -> Result<(), Failure> {
        let losses = output.write_picture(rows, self.begin("Writing the picture"))?;
        self.keep(output, &losses);
        Ok(())
    }

    pub fn write_animation(
        &mut self,
        output: Output,
        animation: &Animation,
    ) -> Result<(), Failure> {
        output.write_animation(animation, self.begin("Writing frames"))?;
        self.keep(output, &[]);
        Ok(())
    }

    /// Holds a written output until the end, and warns of what its format lost.
    pub fn keep(&mut self, output: Output, losses: &[&str]) {
        if !losses.is_empty() {
            let is_png = output
                .path()
                .extension()
                .is_some_and(|extension| extension.eq_ignore_ascii_case("png"));
            let remedy = if is_png { "" } else { "; a .png keeps more" };
            self.warnings.push(format!(
                "'{}' loses {}{remedy}",
                output.path().display(),
                losses.join(", ")
            ));
        }
        self.written.push(output);
    }

    /// Puts the outputs in place. Returns a line for each, and the warnings.
    pub fn finish(self) -> Result<(String, Vec<String>), Failure> {
        let mut lines = String::new();
        for output in self.written {
            lines += &format!("Wrote {}\n", output.path().display());
            output.commit()?;
        }
        Ok((lines, self.warnings))
    }
}

/// Tells a mistyped file name from a mistyped recipe.
fn looks_like_a_file(path: &Path) -> bool {
    let extension = path.extension().and_then(|extension| extension.to_str()).unwrap_or_default();
    let has_extension = extension.len() >= 2 && extension.chars().all(char::is_alphabetic);
    has_extension || path.parent().is_some_and(Path::is_dir)
}
