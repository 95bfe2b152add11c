//! Writes JPEG.

use std::io::{self, Write};

use image::codecs::jpeg::{JpegEncoder, PixelDensity, PixelDensityUnit};
use image::{ExtendedColorType, ImageEncoder};

use super::{CAPTIONS, COMMENT, EXIF_OR_XMP, PHOTOSHOP, PHOTOSHOP_NAME, XMP_NAME};
use crate::files::metadata::loss::{self, Losses};
use crate::files::metadata::{exif, xmp};
use crate::pixels::{Converted, Layout, Resolution, Rows, plain_layout};

const QUALITY: u8 = 92;
/// The start marker and the JFIF segment, which must come first.
const HEAD_BYTES: usize = 20;

pub(in crate::files) fn write(
    sink: &mut dyn Write,
    rows: &dyn Rows,
    losses: &mut Losses,
) -> io::Result<()> {
    let layout = Layout { alpha: false, deep: false, ..plain_layout(rows) };
    losses.of_layout(rows, layout);
    let (flat, mut file) = (Converted::new(rows, layout), Vec::new());
    let mut encoder = JpegEncoder::new_with_quality(&mut file, QUALITY);
    if let Some(resolution) = rows.metadata().and_then(|metadata| metadata.resolution) {
        encoder.set_pixel_density(density(resolution));
    }
    if let Some(icc) = losses.icc(rows, layout) {
        encoder.set_icc_profile(icc.to_vec()).map_err(io::Error::other)?;
    }
    let channels = if layout.colour { ExtendedColorType::Rgb8 } else { ExtendedColorType::L8 };
    let [width, height] = rows.size().pair();
    encoder
        .write_image(flat.to_picture().bytes(), width, height, channels)
        .map_err(io::Error::other)?;
    losses.note("transparency", flat.has_flattened());
    losses.note("exact pixel values (JPEG is lossy)", true);

    sink.write_all(&file[..HEAD_BYTES])?;
    for (what, marker, data) in segments(rows) {
        match u16::try_from(data.len() + 2) {
            Ok(length) => {
                sink.write_all(&[&[0xff, marker], &length.to_be_bytes(), &data[..]].concat())?
            }
            Err(_) => losses.note(what, true),
        }
    }
    sink.write_all(&file[HEAD_BYTES..])
}

/// JFIF has whole numbers only, so the unit is the one that needs less rounding.
fn density(resolution: Resolution) -> PixelDensity {
    let miss = |counts: [f64; 2]| {
        counts.iter().map(|count| (count.round() / count - 1.0).abs()).sum::<f64>()
    };
    let (per_inch, per_centimetre) =
        (resolution.per_inch, resolution.per_inch.map(|count| count / 2.54));
    let (counts, unit) = match resolution.is_absolute {
        false => (per_inch, PixelDensityUnit::PixelAspectRatio),
        true if miss(per_centimetre) < miss(per_inch) => {
            (per_centimetre, PixelDensityUnit::Centimeters)
        }
        true => (per_inch, PixelDensityUnit::Inches),
    };
    PixelDensity { density: counts.map(|count| (count.round() as u16).max(1)).into(), unit }
}

/// What each segment holds, its marker, and its data.
fn segments(rows: &dyn Rows) -> Vec<(&'static str, u8, Vec<u8>)> {
    let Some(metadata) = rows.metadata() else { return Vec::new() };
    let exif = exif::corrected(rows)
        .map(|exif| (loss::EXIF, EXIF_OR_XMP, [exif::JPEG_NAME, &exif].concat()));
    let xmp = xmp::corrected(rows).map(|xmp| (loss::XMP, EXIF_OR_XMP, [XMP_NAME, &xmp].concat()));
    let iptc = metadata.iptc.as_ref().map(|iptc| {
        let (length, padding) = ((iptc.len() as u32).to_be_bytes(), vec![0; iptc.len() % 2]);
        (
            loss::IPTC,
            PHOTOSHOP,
            [PHOTOSHOP_NAME, CAPTIONS, &[0, 0], &length, iptc, &padding].concat(),
        )
    });
    let comments =
        metadata.texts.iter().map(|text| (loss::TEXT, COMMENT, text.as_comment().into_bytes()));
    [exif, xmp, iptc].into_iter().flatten().chain(comments).collect()
}
