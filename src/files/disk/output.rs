//! Writes to a temporary file beside the destination, and renames it only when it is complete.

use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

use super::paths::{is_same, resolve};
use super::unfinished::{temporary_beside, unfinished};
use crate::error::{Error, Result};
use crate::files::fault::{IS_A_FOLDER, explain};
use crate::files::formats::encode::Format;
use crate::files::formats::{gif, sniff};
use crate::files::input::PictureFile;
use crate::files::metadata::saving::Saving;
use crate::pixels::{Album, Animation, Layout, Loss, Rows};
use crate::progress::Progress;
use crate::record::Record;
use crate::{limits, threads};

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
    /// The path as it was given, for messages.
    pub(super) path: PathBuf,
    /// The path with all links followed.
    pub(super) destination: PathBuf,
    pub(super) temporary: PathBuf,
    saving: Saving,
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
        match destination.metadata() {
            Ok(metadata) if metadata.is_dir() => return refuse(IS_A_FOLDER),
            Ok(metadata) if !metadata.is_file() => {
                return refuse("it is a device or a pipe; give the name of a file");
            }
            _ if in_use.iter().any(|other| is_same(other, &destination)) => {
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
        let temporary =
            temporary_beside(&destination).map_err(|error| Error::write(path, explain(&error)))?;
        unfinished.insert(temporary.clone());
        Ok(Self { path: path.into(), destination, temporary, saving: Saving::default() })
    }

    /// A [`new`](Self::new) output for a picture, in the format of its extension.
    ///
    /// # Errors
    /// Also if the extension is not that of a PNG, BMP, JPEG, GIF or TIFF file.
    pub fn for_picture(path: &Path, in_use: &[&Path]) -> Result<Self> {
        let output = Self::new(path, in_use)?;
        let format = Format::of(path)?;
        output.check_link(|target| Format::of(target) == Ok(format))
    }

    /// A [`new`](Self::new) output for text whose usual `extensions` are these, such as `html`.
    ///
    /// # Errors
    /// Also if it has another extension, or has none and would replace a picture.
    pub(crate) fn for_text(path: &Path, extensions: &[&str], in_use: &[&Path]) -> Result<Self> {
        let output = Self::new(path, in_use)?;
        let suits =
            |path: &Path| extension(path).is_some_and(|own| extensions.contains(&own.as_str()));
        if !suits(path) && (extension(path).is_some() || holds_a_picture(&output.destination)) {
            let usual = extensions.first().unwrap_or(&"txt");
            let advice = format!("that name is for another kind of file; end it in .{usual}");
            return Err(Error::write(path, advice));
        }
        output.check_link(suits)
    }

    /// Refuses a link to a file whose own name promises other content.
    fn check_link(self, suits: impl Fn(&Path) -> bool) -> Result<Self> {
        if extension(&self.destination).is_none() || suits(&self.destination) {
            return Ok(self);
        }
        let target = self.destination.file_name().unwrap_or_default().display();
        let advice = format!(
            "it is a link to '{target}', which is another kind of file; choose a different name"
        );
        Err(Error::write(&self.path, advice))
    }

    /// Makes sure that its format has room for every frame or page of `file`, before they are decoded.
    ///
    /// # Errors
    /// If it has not. The error names a format that has.
    pub fn check_room_for(&self, file: &PictureFile) -> Result<()> {
        Format::of(&self.path)?.check_count(file.count(), file.is_animation(), &self.path)
    }

    /// Sets how this output saves pictures.
    pub fn saving(mut self, saving: Saving) -> Self {
        self.saving = saving;
        self
    }

    /// Passes on what was written, as to standard output, in place of committing it.
    ///
    /// # Errors
    /// If `stream` does not take it.
    pub(crate) fn copy_to(self, stream: &mut impl Write) -> io::Result<()> {
        io::copy(&mut File::open(&self.temporary)?, stream)?;
        stream.flush()
    }

    /// The path that it will have.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The format that its extension names.
    pub(crate) fn format(&self) -> Result<Format> {
        Format::of(&self.path)
    }

    /// Whether its extension is that of a GIF, the one format that holds an [`Animation`].
    pub(crate) fn is_gif(&self) -> bool {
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
    pub fn write_picture(&self, rows: &dyn Rows, progress: &Progress) -> Result<Vec<Loss>> {
        self.write_rows(&rows.into(), None, progress)
    }

    /// Writes every frame to a PNG or GIF, or every frame or page to a TIFF. A PNG also gets the
    /// `record`. Returns what the format could not keep.
    ///
    /// # Errors
    /// As for [`write_picture`](Self::write_picture), and if the format has no room for them all.
    pub fn write_album(
        &self,
        album: &Album<impl Rows>,
        record: Option<Record>,
        progress: &Progress,
    ) -> Result<Vec<Loss>> {
        self.write_rows(&album.as_rows(), record, progress)
    }

    fn write_rows(
        &self,
        album: &Album<&dyn Rows>,
        record: Option<Record>,
        progress: &Progress,
    ) -> Result<Vec<Loss>> {
        let format = Format::holding(&self.path, album)?;
        self.write(|sink| format.write(sink, album, self.saving, record, progress))
    }

    /// Writes an animated GIF.
    ///
    /// # Errors
    /// If the extension is not `.gif`, a side is over 65535, or the disk does not take it.
    pub fn write_animation(&self, animation: &Animation, progress: &Progress) -> Result<()> {
        if !self.is_gif() {
            let advice = "an animation is written as a GIF; end the name in .gif";
            return Err(Error::write(&self.path, advice));
        }
        Format::Gif.check_size(animation.size(), Layout::GREY, &self.path)?;
        let subject = format!("drawing frames of {}", animation.size());
        let at_once = threads::count().min(animation.frames as usize) as u64;
        let bytes = 3 * at_once * animation.size().area();
        limits::check_memory(&subject, bytes, "scale the picture down first")?;
        self.write(|sink| gif::write_animation(sink, animation, progress))
    }

    fn write<T>(&self, contents: impl FnOnce(&mut BufWriter<File>) -> io::Result<T>) -> Result<T> {
        let write = || {
            let file = File::options().write(true).truncate(true).open(&self.temporary)?;
            let mut sink = BufWriter::with_capacity(1 << 16, file);
            let outcome = contents(&mut sink)?;
            sink.flush()?;
            Ok(outcome)
        };
        write().map_err(|error| Error::write(&self.path, explain(&error)))
    }
}

impl Drop for Output {
    fn drop(&mut self) {
        let mut unfinished = unfinished();
        fs::remove_file(&self.temporary).ok();
        unfinished.remove(&self.temporary);
    }
}

/// The extension of `path`, in lower case. The `5` of `turn-22.5` is not one.
fn extension(path: &Path) -> Option<String> {
    let extension = path.extension()?.to_string_lossy().to_lowercase();
    extension.contains(char::is_alphabetic).then_some(extension)
}

fn holds_a_picture(path: &Path) -> bool {
    let mut head = Vec::new();
    File::open(path).and_then(|file| file.take(sniff::HEAD_BYTES).read_to_end(&mut head)).is_ok()
        && sniff::is_picture(&head)
}
