//! The picture formats that can be written, and what each of them loses.

use std::io::{self, Seek, Write};
use std::path::Path;

use image::codecs::{bmp::BmpEncoder, jpeg::JpegEncoder, tiff::TiffEncoder};
use image::{ExtendedColorType, ImageEncoder};

use super::{gif, png};
use crate::error::{Error, Result};
use crate::geometry::Size;
use crate::lattice::Record;
use crate::pixels::{Animation, Colour, Layout, Palette, Picture, Rows};
use crate::progress::Progress;

const JPEG_QUALITY: u8 = 92;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Format {
    Png,
    Bmp,
    Jpeg,
    Gif,
    Tiff,
}

impl Format {
    pub fn of(path: &Path) -> Result<Self> {
        match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
            Some("png") => Ok(Self::Png),
            Some("bmp" | "dib") => Ok(Self::Bmp),
            Some("jpg" | "jpeg" | "jpe" | "jfif") => Ok(Self::Jpeg),
            Some("gif") => Ok(Self::Gif),
            Some("tif" | "tiff") => Ok(Self::Tiff),
            _ => Err(Error::write(
                path,
                "the extension chooses the format; end the name in .png, .bmp, .jpg, .gif or .tiff",
            )),
        }
    }

    /// Refuses a picture that the format's own size fields cannot describe.
    pub fn check_size(self, size: Size, layout: Layout, path: &Path) -> Result<()> {
        let bytes = size.area() * self.stored_layout(layout).bytes_per_pixel() as u64;
        let limit = match self {
            Self::Jpeg | Self::Gif if size.width().max(size.height()) > u16::MAX.into() => {
                "65535 px a side"
            }
            Self::Bmp | Self::Tiff if bytes > 4_000_000_000 => "4 GB",
            _ => return Ok(()),
        };
        Err(Error::write(
            path,
            format!("the picture is {size}, and this format stops at {limit}; write a .png"),
        ))
    }

    /// Writes a picture, and returns what the format could not keep of it.
    pub fn write(
        self,
        mut sink: impl Write + Seek,
        rows: &dyn Rows,
        record: Option<Record>,
        progress: &Progress,
    ) -> io::Result<Vec<&'static str>> {
        let (given, stored) = (rows.layout(), self.stored_layout(rows.layout()));
        let mut losses = Vec::from_iter(self.profile_loss(rows));
        let mut loses = |what, happens| losses.extend(Some(what).filter(|_| happens));
        loses("16-bit depth", given.deep && !stored.deep);

        let mut whole = || {
            let picture = rows.to_picture();
            loses("transparency", !stored.alpha && picture.has_transparency());
            match stored {
                _ if stored == given => picture,
                Layout { alpha: true, .. } => picture.convert(stored, |colour| colour),
                _ => picture.convert(stored, |colour| colour.over(Colour::WHITE)),
            }
        };
        match self {
            Self::Png => png::write(sink, rows, record.map(Record::to_json), progress)?,
            Self::Bmp => encode(BmpEncoder::new(&mut sink), &whole())?,
            Self::Tiff => encode(TiffEncoder::new(sink), &whole())?,
            Self::Jpeg => {
                encode(JpegEncoder::new_with_quality(sink, JPEG_QUALITY), &whole())?;
                loses("exact pixel values (JPEG is lossy)", true);
            }
            Self::Gif => {
                let still = still(&whole());
                gif::write(sink, &still, progress)?;
                loses(
                    "some colours (GIF has 256, and no partial transparency)",
                    !still.has_exact_colours(),
                );
            }
        }
        loses("the record that unrotate needs", record.is_some() && self != Self::Png);
        Ok(losses)
    }

    /// Names the colour profile, if the picture has one that this format will not carry.
    fn profile_loss(self, rows: &dyn Rows) -> Option<&'static str> {
        let profile = rows.profile().filter(|profile| profile.icc.is_some())?;
        let fits = profile.icc_for(self.stored_layout(rows.layout())).is_some();
        (!fits || matches!(self, Self::Bmp | Self::Gif)).then_some("the colour profile")
    }

    fn stored_layout(self, given: Layout) -> Layout {
        // The encoders of BMP and TIFF have opacity only beside full colour.
        let widened = Layout { colour: given.colour || given.alpha, ..given };
        match self {
            Self::Png => given,
            Self::Tiff => widened,
            Self::Bmp => Layout { deep: false, ..widened },
            Self::Gif => Layout { deep: false, ..given },
            Self::Jpeg => Layout { deep: false, alpha: false, ..given },
        }
    }
}

fn encode(mut encoder: impl ImageEncoder, picture: &Picture) -> io::Result<()> {
    let Layout { colour, alpha, deep } = picture.layout();
    if let Some(icc) = picture.profile().and_then(|profile| profile.icc_for(picture.layout())) {
        // A format that has no place for it refuses, and that loss is already reported.
        encoder.set_icc_profile(icc.to_vec()).ok();
    }
    let channels = match (colour, alpha, deep) {
        (false, _, false) => ExtendedColorType::L8,
        (false, _, true) => ExtendedColorType::L16,
        (true, false, false) => ExtendedColorType::Rgb8,
        (true, false, true) => ExtendedColorType::Rgb16,
        (true, true, false) => ExtendedColorType::Rgba8,
        (true, true, true) => ExtendedColorType::Rgba16,
    };
    let [width, height] = picture.size().pair();
    encoder.write_image(picture.bytes(), width, height, channels).map_err(io::Error::other)
}

fn still(picture: &Picture) -> Animation {
    // The first pixel is most likely a corner, whose colour should stay as it is.
    let palette = Palette::new(picture, picture.pixel(0, 0));
    let indexed = palette.index(picture);
    Animation {
        size: picture.size(),
        palette,
        frames: 1,
        centiseconds_per_frame: 0,
        draw: Box::new(move |_| indexed.clone()),
    }
}
