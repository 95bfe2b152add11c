//! Opens picture files by their content, and checks their size before any pixel is decoded.

use std::fmt::Display;
use std::fs::File;
use std::io::BufReader;
use std::path::{Path, PathBuf};

use image::metadata::Orientation;
use image::{ColorType, DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader, Limits};

use super::ico::embedded_png;
use super::inspect::{Extras, inspect};
use super::odd_tiff::OddTiff;
use super::{IS_A_FOLDER, explain};
use crate::error::{Error, Result};
use crate::geometry::Size;
use crate::lattice::Record;
use crate::limits;
use crate::pixels::{ColourProfile, Layout, Picture};

const KNOWN_FORMATS: &str = "PNG, BMP, JPEG, GIF, TIFF, WebP or ICO";

/// A picture file whose header has been read.
pub struct PictureFile {
    path: PathBuf,
    decoder: Box<dyn ImageDecoder>,
    orientation: Orientation,
    size: Size,
    extras: Extras,
}

impl PictureFile {
    /// Opens a PNG, BMP, JPEG, GIF, TIFF, WebP or ICO file, whatever its extension.
    ///
    /// # Errors
    /// If it is missing, damaged, of another format, or over 256 Mpx.
    pub fn open(path: &Path) -> Result<Self> {
        let unreadable = |error| Error::read(path, explain(&error));
        match path.metadata().map_err(unreadable)? {
            metadata if metadata.is_dir() => return Err(Error::read(path, IS_A_FOLDER)),
            metadata if !metadata.is_file() => {
                return Err(Error::read(
                    path,
                    "it is a device or a pipe; save the picture to a file first",
                ));
            }
            metadata if metadata.len() == 0 => {
                return Err(Error::read(path, "the file is empty; save or copy it again"));
            }
            _ => {}
        }
        let file = BufReader::with_capacity(1 << 16, File::open(path).map_err(unreadable)?);
        let reader = ImageReader::new(file).with_guessed_format().map_err(unreadable)?;
        let format = reader.format().filter(ImageFormat::reading_enabled);
        let format = format.ok_or_else(|| {
            Error::read(
                path,
                format!("it is not a {KNOWN_FORMATS} picture; save it as one of those"),
            )
        })?;

        let mut decoder = decoder_for(path, format, reader)?;

        let (width, height) = decoder.dimensions();
        let check = |most_pixels| {
            let checked = limits::check_area(
                "the picture is",
                [width, height].map(f64::from),
                most_pixels,
                "scale it down first",
            );
            checked.map_err(|error| Error::read(path, error))
        };
        // What `rotate` wrote may be as large as any canvas, and must open again.
        let extras = inspect(path, format, check(limits::PICTURE_PIXELS).is_ok());
        check(if extras.record.is_some() {
            limits::CANVAS_PIXELS
        } else {
            limits::PICTURE_PIXELS
        })?;

        let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
        let is_sideways = matches!(orientation.to_exif(), 5..=8);
        let size = if is_sideways { Size::new(height, width) } else { Size::new(width, height) };
        let size = size.map_err(|_| damaged(path, "it has no pixels"))?;
        Ok(Self { path: path.into(), decoder, orientation, size, extras })
    }

    /// The file's name, without its folder.
    pub fn name(&self) -> String {
        self.path.file_name().unwrap_or_default().to_string_lossy().into_owned()
    }

    /// The size as a viewer shows it, after any EXIF orientation.
    pub fn size(&self) -> Size {
        self.size
    }

    /// Whether it has further frames or pages, which [`decode`](Self::decode) leaves out.
    pub fn has_more_frames(&self) -> bool {
        self.extras.has_more_frames
    }

    /// The record that [`Output::write_rotated`](super::Output::write_rotated) left in it, if any.
    ///
    /// # Errors
    /// If the record is damaged, or from a later release.
    pub fn record(&self) -> Result<Option<Record>> {
        let record = self.extras.record.as_deref().map(Record::from_json);
        record.transpose().map_err(|error| Error::read(&self.path, error))
    }

    /// Decodes the first frame, the right way up.
    ///
    /// # Errors
    /// If the file is damaged or cut short.
    pub fn decode(mut self) -> Result<Picture> {
        if self.extras.is_cut_short {
            return Err(damaged(&self.path, "it ends too early"));
        }
        let icc = self.extras.icc.or_else(|| self.decoder.icc_profile().ok().flatten());
        let mut image = DynamicImage::from_decoder(self.decoder)
            .map_err(|error| undecodable(&self.path, error))?;
        image.apply_orientation(self.orientation);
        let image = match image.color() {
            ColorType::Rgb32F => image.into_rgb16().into(),
            ColorType::Rgba32F => image.into_rgba16().into(),
            _ => image,
        };
        let colour = image.color();
        let layout = Layout {
            colour: colour.has_color(),
            alpha: colour.has_alpha(),
            deep: colour.bytes_per_pixel() > colour.channel_count(),
        };
        let picture = Picture::new(self.size, layout, image.into_bytes())?;
        Ok(picture.with_profile(ColourProfile { icc, gamma: self.extras.gamma }))
    }
}

fn decoder_for(
    path: &Path,
    format: ImageFormat,
    mut reader: ImageReader<BufReader<File>>,
) -> Result<Box<dyn ImageDecoder>> {
    if format == ImageFormat::Tiff
        && let Some(decoder) = OddTiff::open(path)
    {
        return Ok(Box::new(decoder));
    }
    if format == ImageFormat::Ico
        && let Some(decoder) = embedded_png(path)
    {
        return Ok(Box::new(decoder));
    }
    // Our own limit is on pixels. This one only has to let the largest picture through.
    let mut memory = Limits::default();
    memory.max_alloc = Some(8 * limits::CANVAS_PIXELS);
    reader.limits(memory);
    Ok(Box::new(reader.into_decoder().map_err(|error| undecodable(path, error))?))
}

fn undecodable(path: &Path, error: ImageError) -> Error {
    match error {
        ImageError::Unsupported(cause) => Error::read(
            path,
            format!("this kind of file is not supported ({cause}); save it as a PNG"),
        ),
        other => damaged(path, other),
    }
}

fn damaged(path: &Path, cause: impl Display) -> Error {
    Error::read(
        path,
        format!(
            "the file is damaged or cut short ({}); save or copy it again",
            cause.to_string().trim()
        ),
    )
}
