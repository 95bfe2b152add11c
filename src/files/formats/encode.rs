//! The picture formats that can be written.

use std::io::{self, Cursor};
use std::path::Path;

use super::{bmp, gif, jpeg, png, tiff};
use crate::error::{Error, Result};
use crate::files::metadata::loss::Losses;
use crate::files::metadata::saving::{Keeping, Saving};
use crate::files::stream::Sink;
use crate::geometry::Size;
use crate::limits;
use crate::pixels::{Album, Colour, Layout, Loss, Palette, Picture, Rows, plain_layout};
use crate::progress::Progress;
use crate::record::Record;

/// The bytes of a file called `name`, and what its format could not keep; see
/// [`Output::write_album`](crate::files::Output::write_album).
///
/// # Errors
/// If the extension is not that of a format that can hold the pictures.
pub fn encode(
    name: &str,
    album: &Album<impl Rows>,
    record: Option<Record>,
    progress: &Progress,
) -> Result<(Vec<u8>, Vec<Loss>)> {
    encode_as(Saving::default(), name, album, record, progress)
}

/// [`encode`], with the user's say in how it is saved.
pub(crate) fn encode_as(
    saving: Saving,
    name: &str,
    album: &Album<impl Rows>,
    record: Option<Record>,
    progress: &Progress,
) -> Result<(Vec<u8>, Vec<Loss>)> {
    let path = Path::new(name);
    let album = album.as_rows();
    let mut bytes = Cursor::new(Vec::new());
    let format = Format::holding(path, &album)?;
    let losses = format
        .write(&mut bytes, &album, saving, record, progress)
        .map_err(|error| Error::write(path, error))?;
    Ok((bytes.into_inner(), losses))
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Format {
    Png,
    Bmp,
    #[serde(rename = "jpg")]
    Jpeg,
    Gif,
    #[serde(rename = "tif")]
    Tiff,
}

impl Format {
    pub fn of(path: &Path) -> Result<Self> {
        const ADVICE: &str =
            "the extension chooses the format; end the name in .png, .bmp, .jpg, .gif or .tiff";
        match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
            Some("png" | "apng") => Ok(Self::Png),
            Some("bmp" | "dib") => Ok(Self::Bmp),
            Some("jpg" | "jpeg" | "jpe" | "jfif") => Ok(Self::Jpeg),
            Some("gif") => Ok(Self::Gif),
            Some("tif" | "tiff") => Ok(Self::Tiff),
            _ => Err(Error::write(path, ADVICE)),
        }
    }

    pub fn extension(self) -> &'static str {
        match self {
            Self::Png => "png",
            Self::Bmp => "bmp",
            Self::Jpeg => "jpg",
            Self::Gif => "gif",
            Self::Tiff => "tif",
        }
    }

    /// The format of `path`, if it can be read back with these pictures in it.
    pub fn holding(path: &Path, album: &Album<&dyn Rows>) -> Result<Self> {
        let format = Self::of(path)?;
        format.check_count(album.pictures().len(), album.is_animation(), path)?;
        for &rows in album.pictures() {
            let is_indexed = rows.palette().is_some_and(Palette::is_opaque);
            let layout = if is_indexed { Layout::GREY } else { plain_layout(rows) };
            format.check_size(rows.size(), layout, path)?;
        }
        Ok(format)
    }

    /// Whether it has a place for the record of a rotation.
    pub fn holds_a_record(self) -> bool {
        self == Self::Png
    }

    /// The colour for new corners where nobody names one. `None` leaves them transparent.
    ///
    /// They are solid if this format has no transparency, or if that would cost `pictures` a palette
    /// that the turn keeps. A turn that `blends` keeps none.
    pub fn corners_for(self, pictures: &[Picture], blends: bool) -> Option<Colour> {
        let palettes: Vec<&Palette> = pictures.iter().filter_map(Rows::palette).collect();
        let lightest = if blends { Some(Colour::WHITE) } else { lightest_held(&palettes) };
        match self {
            Self::Jpeg => Some(Colour::WHITE),
            Self::Bmp | Self::Tiff if palettes.iter().any(|palette| palette.is_opaque()) => {
                lightest.or(Some(Colour::WHITE))
            }
            Self::Gif if !blends && !all_hold(&palettes, Colour::TRANSPARENT) => lightest,
            _ => None,
        }
    }

    pub fn check_size(self, size: Size, layout: Layout, path: &Path) -> Result<()> {
        let longest = size.width().max(size.height());
        let stored = if self == Self::Bmp { bmp::stored_layout(layout) } else { layout };
        let bytes = size.area() * stored.bytes_per_pixel() as u64;
        let limit = match self {
            // The format's own field goes to 65535, but libjpeg, which most programs use, does not.
            Self::Jpeg if longest > 65_500 => "65500 px a side",
            Self::Gif | Self::Bmp if longest > 65_535 => "65535 px a side",
            Self::Bmp | Self::Tiff if bytes > 4_000_000_000 => "4 GB",
            // These two are not written in bands. A GIF also has its indices, twice, and their code.
            Self::Bmp | Self::Gif => {
                let indices = if self == Self::Gif { 3 * size.area() } else { 0 };
                let subject = format!("writing {size} as '{}'", path.display());
                let advice = "write a .png, which takes far less";
                return limits::check_memory(&subject, bytes + indices, advice);
            }
            _ => return Ok(()),
        };
        let advice =
            format!("the picture is {size}, and this format stops at {limit}; write a .png");
        Err(Error::write(path, advice))
    }

    /// Whether it has room for several frames, or for several pages if they are no animation.
    pub fn holds_several(self, is_animation: bool) -> bool {
        match self {
            Self::Tiff => true,
            Self::Png | Self::Gif => is_animation,
            Self::Bmp | Self::Jpeg => false,
        }
    }

    /// Refuses `count` frames or pages, unless it has room for them all.
    pub fn check_count(self, count: usize, is_animation: bool, path: &Path) -> Result<()> {
        if count == 1 || self.holds_several(is_animation) {
            return Ok(());
        }
        let (pictures, formats) = if is_animation {
            ("frames", "a GIF (.gif) or a PNG (.png), which hold")
        } else {
            ("pages", "a TIFF (.tif), which holds")
        };
        let advice = format!(
            "there are {count} {pictures}, and this format holds only one; save {formats} them all"
        );
        Err(Error::write(path, advice))
    }

    /// Writes the pictures, and returns what the format could not keep of them.
    pub(in crate::files) fn write(
        self,
        sink: &mut dyn Sink,
        album: &Album<&dyn Rows>,
        saving: Saving,
        record: Option<Record>,
        progress: &Progress,
    ) -> io::Result<Vec<Loss>> {
        let saved: Vec<_> = album.pictures().iter().map(|&rows| saving.apply(rows)).collect();
        let kept = &saved.iter().map(|rows| rows as &dyn Rows).collect::<Vec<_>>();
        let keeps_record = saving.keeping_of(*album.first()) == Keeping::Everything;
        let record = if keeps_record { record } else { None };
        let playback = album.playback();

        let mut losses = Losses::default();
        match self {
            Self::Png => png::write(sink, kept, playback, record, &mut losses, progress)?,
            Self::Gif => gif::write(sink, kept, playback, &mut losses, progress)?,
            Self::Tiff => tiff::write(sink, kept, &mut losses, progress)?,
            Self::Bmp => bmp::write(sink, kept[0], &mut losses)?,
            Self::Jpeg => jpeg::write(sink, kept[0], &mut losses, progress)?,
        }

        if self == Self::Tiff && playback.is_some() {
            losses.note(Loss::Timing);
        }
        for rows in &saved {
            for what in rows.losses_so_far() {
                losses.note(what);
            }
            if self != Self::Png {
                losses.note_outside_png(rows);
            }
        }
        if record.is_some() && !self.holds_a_record() {
            losses.note(Loss::Record);
        }
        Ok(losses.into_list())
    }
}

/// Whether each of `palettes` has an entry for `colour`, or room for one.
fn all_hold(palettes: &[&Palette], colour: Colour) -> bool {
    palettes.iter().all(|palette| palette.holding(colour).is_some())
}

/// The lightest opaque colour that all of `palettes` can hold. That is white, unless one of them is full.
fn lightest_held(palettes: &[&Palette]) -> Option<Colour> {
    if all_hold(palettes, Colour::WHITE) {
        return Some(Colour::WHITE);
    }
    let entries = palettes.iter().find(|palette| palette.is_full())?.colours().iter().copied();
    let held = entries.filter(|&colour| colour.is_opaque() && all_hold(palettes, colour));
    held.max_by(|one, other| one.luma().total_cmp(&other.luma()))
}
