//! Writes to a temporary file beside the destination, and renames it only when it is complete.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{self, BufWriter, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::encode::Format;
use super::{IS_A_FOLDER, explain, gif};
use crate::error::{Error, Result};
use crate::lattice::Record;
use crate::pixels::{Animation, Layout, Rows};
use crate::progress::Progress;

/// The temporary file of every [`Output`] in this process that is not yet committed.
static UNFINISHED: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());

fn unfinished() -> MutexGuard<'static, BTreeSet<PathBuf>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Deletes the temporary file of every unfinished [`Output`], and then calls `exit`.
///
/// This is for a Ctrl-C handler. No output is begun or committed until `exit` returns.
pub fn abandon_outputs(exit: impl FnOnce()) {
    let unfinished = unfinished();
    for temporary in unfinished.iter() {
        fs::remove_file(temporary).ok();
    }
    exit();
}

/// A file in the making. Until it is committed, whatever was at its path is untouched.
///
/// ```no_run
/// use std::path::Path;
/// use paintrot::Progress;
/// use paintrot::files::{Output, PictureFile};
///
/// let source = Path::new("cat.jpg");
/// let output = Output::for_picture(Path::new("cat.png"), &[source])?;
/// output.write_picture(&PictureFile::open(source)?.decode()?, &Progress::default())?;
/// output.commit()?;
/// # Ok::<(), paintrot::Error>(())
/// ```
#[derive(Debug)]
pub struct Output {
    /// As it was given, for messages.
    path: PathBuf,
    /// With links followed.
    destination: PathBuf,
    temporary: PathBuf,
}

impl Output {
    /// Makes sure that `path` can be written and is none of `in_use`, before any slow work is done.
    ///
    /// # Errors
    /// If it is in use, read-only or not a plain file, or its folder is missing or read-only.
    pub fn new(path: &Path, in_use: &[&Path]) -> Result<Self> {
        let refuse = |advice: &str| Err(Error::write(path, advice));
        let Some(destination) = resolve(path) else {
            return refuse("its folder does not exist; create the folder first");
        };
        let is_same = |other: &&Path| {
            resolve(other).is_some_and(|other| other == destination)
                || other.is_file() && same_file::is_same_file(other, path).unwrap_or(false)
        };
        match destination.metadata() {
            Ok(metadata) if metadata.is_dir() => return refuse(IS_A_FOLDER),
            Ok(metadata) if !metadata.is_file() => {
                return refuse("it is a device or a pipe; give the name of a file");
            }
            _ if in_use.iter().any(is_same) => {
                return refuse(
                    "it is also an input or another output of this command; choose a different name",
                );
            }
            Ok(metadata) if metadata.permissions().readonly() => {
                return refuse("it is read-only; choose a different name");
            }
            _ => {}
        }

        let mut unfinished = unfinished();
        let folder = destination.parent().unwrap_or(&destination);
        let created = tempfile::Builder::new()
            .prefix(".paintrot-")
            .make_in(folder, |path| File::create_new(path));
        let kept = created.and_then(|file| file.into_temp_path().keep().map_err(io::Error::from));
        let temporary = kept.map_err(|error| Error::write(path, explain(&error)))?;
        unfinished.insert(temporary.clone());
        Ok(Self { path: path.into(), destination, temporary })
    }

    /// The same as [`new`](Self::new), for a picture.
    ///
    /// # Errors
    /// Also if the extension is not that of a PNG, BMP, JPEG, GIF or TIFF file.
    pub fn for_picture(path: &Path, in_use: &[&Path]) -> Result<Self> {
        let output = Self::new(path, in_use)?;
        Format::of(path).map(|_| output)
    }

    /// The path that it will have.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// Whether its extension is that of a GIF, the one format that holds an [`Animation`].
    pub fn is_gif(&self) -> bool {
        Format::of(&self.path) == Ok(Format::Gif)
    }

    /// Writes text as UTF-8.
    ///
    /// # Errors
    /// If the disk does not take it.
    pub fn write_text(&self, text: &str) -> Result<()> {
        self.write(|sink| sink.write_all(text.as_bytes()))
    }

    /// Writes a picture in the format of the extension, and returns what that could not keep.
    ///
    /// # Errors
    /// If the format is unknown or cannot hold a picture so large, or the disk does not take it.
    pub fn write_picture(&self, rows: &dyn Rows, progress: &Progress) -> Result<Vec<&'static str>> {
        self.write_rows(rows, None, progress)
    }

    /// The same as [`write_picture`](Self::write_picture), and a PNG also gets `record`.
    ///
    /// # Errors
    /// As for [`write_picture`](Self::write_picture).
    pub fn write_rotated(
        &self,
        rows: &dyn Rows,
        record: Record,
        progress: &Progress,
    ) -> Result<Vec<&'static str>> {
        self.write_rows(rows, Some(record), progress)
    }

    fn write_rows(
        &self,
        rows: &dyn Rows,
        record: Option<Record>,
        progress: &Progress,
    ) -> Result<Vec<&'static str>> {
        let format = Format::of(&self.path)?;
        format.check_size(rows.size(), rows.layout(), &self.path)?;
        self.write(|sink| format.write(sink, rows, record, progress))
    }

    /// Writes an animated GIF.
    ///
    /// # Errors
    /// If the extension is not `.gif`, a side is over 65535, or the disk does not take it.
    pub fn write_animation(&self, animation: &Animation, progress: &Progress) -> Result<()> {
        if !self.is_gif() {
            return Err(Error::write(
                &self.path,
                "an animation is written as a GIF; end the name in .gif",
            ));
        }
        Format::Gif.check_size(animation.size(), Layout::GREY, &self.path)?;
        self.write(|sink| gif::write(sink, animation, progress))
    }

    /// Puts the file in place, in one step.
    ///
    /// # Errors
    /// If the system refuses, as Windows does while another program has the old file open.
    pub fn commit(self) -> Result<()> {
        let _no_interruption = unfinished();
        if let Ok(replaced) = self.destination.metadata() {
            fs::set_permissions(&self.temporary, replaced.permissions()).ok();
        }
        fs::rename(&self.temporary, &self.destination)
            .map_err(|error| Error::write(&self.path, explain(&error)))
    }

    fn write<T>(&self, contents: impl FnOnce(&mut Sink) -> io::Result<T>) -> Result<T> {
        let written =
            File::options().write(true).truncate(true).open(&self.temporary).and_then(|file| {
                let mut sink =
                    Sink { file: BufWriter::with_capacity(1 << 16, file), failure: None };
                let outcome = contents(&mut sink);
                sink.failure.map_or_else(|| sink.file.flush().and(outcome), Err)
            });
        written.map_err(|error| Error::write(&self.path, explain(&error)))
    }
}

impl Drop for Output {
    fn drop(&mut self) {
        let mut unfinished = unfinished();
        fs::remove_file(&self.temporary).ok();
        unfinished.remove(&self.temporary);
    }
}

/// The real place of a file that may not exist yet, if its folder does.
fn resolve(path: &Path) -> Option<PathBuf> {
    path.canonicalize().ok().or_else(|| {
        let path = std::path::absolute(path).ok()?;
        let folder = path.parent()?.canonicalize().ok().filter(|folder| folder.is_dir())?;
        Some(folder.join(path.file_name()?))
    })
}

/// A file that keeps its first failure to itself: some encoders panic on one, and others hide it.
struct Sink {
    file: BufWriter<File>,
    failure: Option<io::Error>,
}

impl Sink {
    fn attempt<T: Default>(
        &mut self,
        action: impl FnOnce(&mut BufWriter<File>) -> io::Result<T>,
    ) -> T {
        if self.failure.is_some() {
            return T::default();
        }
        action(&mut self.file).map_err(|error| self.failure = Some(error)).unwrap_or_default()
    }
}

impl Write for Sink {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.attempt(|file| file.write_all(bytes));
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.attempt(Write::flush);
        Ok(())
    }
}

impl Seek for Sink {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        Ok(self.attempt(|file| file.seek(to)))
    }
}
