//! Opens picture files by their content, and checks their size before any pixel is decoded.

use std::fs::File;
use std::io::{BufReader, Cursor, Read, Seek};
use std::path::{Path, PathBuf};

use super::fault::{Fault, IS_A_FOLDER, explain};
use super::formats::encode::Format;
use super::formats::opened::Undecoded;
use super::formats::sniff;
use super::stream::{BoxedInput, read_all};
use crate::error::{Error, Result};
use crate::geometry::Size;
use crate::limits;
use crate::pixels::{Album, Layout, Picture, plain_layout};
use crate::record::Record;

/// A picture file whose header has been read.
pub struct PictureFile {
    path: PathBuf,
    size: Size,
    /// The format of the file, or `None` if that is one which cannot be written.
    format: Option<Format>,
    opened: Undecoded,
}

impl PictureFile {
    /// Opens a PNG, BMP, JPEG, GIF, TIFF, WebP or ICO file, whatever its extension.
    ///
    /// # Errors
    /// If it is missing, damaged, of another format, or over 256 Mpx.
    pub fn open(path: &Path) -> Result<Self> {
        let unreadable = |error| Error::read(path, explain(&error));
        if path.is_dir() {
            return Err(Error::read(path, IS_A_FOLDER));
        }
        if !path.metadata().map_err(unreadable)?.is_file() {
            let advice = "it is a device or a pipe; save the picture to a file first, or give - to read standard input";
            return Err(Error::read(path, advice));
        }
        let file = File::open(path).map_err(unreadable)?;
        Self::new(path, Box::new(BufReader::with_capacity(1 << 16, file)))
    }

    /// Opens a picture file that is in memory. `name` is what errors call it.
    ///
    /// # Errors
    /// If it is damaged, of another format, or over 256 Mpx.
    pub fn from_bytes(name: &str, bytes: Vec<u8>) -> Result<Self> {
        Self::new(Path::new(name), Box::new(Cursor::new(bytes)))
    }

    fn new(path: &Path, mut source: BoxedInput) -> Result<Self> {
        let faulty = |fault: Fault| Error::read(path, fault.advice());
        let head = read_all(source.by_ref().take(sniff::HEAD_BYTES)).map_err(faulty)?;
        if head.is_empty() {
            return Err(Error::read(path, "the file is empty; save or copy it again"));
        }
        source.rewind().map_err(|error| faulty(error.into()))?;
        let (read, format) = sniff::reader(&head).map_err(faulty)?;
        let opened = read(source).map_err(faulty)?;
        let size = checked_size(path, &opened, opened.sides[0])?;
        Ok(Self { path: path.into(), size, format, opened })
    }

    /// The file's name, without its folder.
    pub(crate) fn name(&self) -> String {
        self.path.file_name().unwrap_or_default().to_string_lossy().into_owned()
    }

    pub(crate) fn format(&self) -> Option<Format> {
        self.format
    }

    /// The size as a viewer shows it, after any EXIF orientation.
    pub fn size(&self) -> Size {
        self.size
    }

    /// Whether it has further frames or pages, which [`decode`](Self::decode) leaves out.
    pub fn has_more_frames(&self) -> bool {
        self.opened.sides.len() > 1
    }

    /// How many frames or pages it has.
    pub(crate) fn count(&self) -> usize {
        self.opened.sides.len()
    }

    /// Whether it has several pictures that are frames. Only a TIFF has pages.
    pub(crate) fn is_animation(&self) -> bool {
        self.has_more_frames() && self.format != Some(Format::Tiff)
    }

    /// The record that [`Output::write_album`](super::Output::write_album) left in it, if any.
    ///
    /// # Errors
    /// If the record is damaged, or from a later release.
    pub fn record(&self) -> Result<Option<Record>> {
        let record = self.opened.record.as_deref().map(Record::from_json);
        record.transpose().map_err(|error| Error::read(&self.path, error))
    }

    /// Decodes the first frame, the right way up, and with colours in place of any indices.
    ///
    /// # Errors
    /// If the file is damaged or cut short.
    pub fn decode(self) -> Result<Picture> {
        let least = if self.format == Some(Format::Gif) { Layout::RGBA } else { Layout::GREY };
        let picture = self.decode_first()?;
        let layout = plain_layout(&picture).union(least);
        Ok(picture.into_layout(layout))
    }

    /// Decodes the first frame, the right way up. An indexed picture keeps its palette.
    ///
    /// # Errors
    /// If the file is damaged or cut short.
    pub fn decode_first(self) -> Result<Picture> {
        self.decode_up_to(1).map(Album::into_first)
    }

    /// Decodes every frame or page, the right way up and with any palette.
    ///
    /// # Errors
    /// Also if there are over 10,000 of them, or over 500 Mpx in all.
    pub fn decode_all(self) -> Result<Album> {
        let path = &self.path;
        let opened = &self.opened;
        let mut pixels = 0;
        for &sides in &opened.sides {
            pixels += checked_size(path, opened, sides)?.area();
        }
        let most =
            if opened.record.is_some() { limits::CANVAS_PIXELS } else { limits::ALBUM_PIXELS };
        let frames = opened.sides.len();
        limits::check_frames("it has", frames, pixels, most)
            .map_err(|error| Error::read(path, error))?;
        self.decode_up_to(frames)
    }

    fn decode_up_to(self, frames: usize) -> Result<Album> {
        let decoded = (self.opened.decode)(frames).map(Album::with_spare_entry);
        decoded.map_err(|fault| Error::read(&self.path, fault.advice()))
    }
}

fn checked_size(path: &Path, opened: &Undecoded, [width, height]: [u32; 2]) -> Result<Size> {
    // What `rotate` wrote may be as large as any canvas, and must open again.
    let most = if opened.record.is_some() { limits::CANVAS_PIXELS } else { limits::PICTURE_PIXELS };
    let sides = [width, height].map(f64::from);
    limits::check_area("the picture is", sides, most, "scale it down first")
        .map_err(|error| Error::read(path, error))?;
    Size::new(width, height)
        .map_err(|_| Error::read(path, Fault::damaged("it has no pixels").advice()))
}
