//! Writes JPEG.

use std::io::{self, Write};

use libjpeg_turbo_rs::encode::tables::{
    STD_CHROMINANCE_QUANT_TABLE, STD_LUMINANCE_QUANT_TABLE, quality_scale_quant_table,
};
use libjpeg_turbo_rs::{Encoder, PixelFormat, Subsampling};

use super::{
    CAPTIONS, COMMENT, END, EXIF_OR_XMP, PHOTOSHOP, PHOTOSHOP_NAME, START_OF_SCAN, Segment,
    XMP_NAME,
};
use crate::files::formats::deflate::in_order;
use crate::files::metadata::loss::Losses;
use crate::files::metadata::{exif, xmp};
use crate::pixels::{
    Converted, Fineness, JpegCoding, Layout, Loss, Resolution, Rows, plain_layout,
};
use crate::progress::Progress;

/// The start marker and the JFIF segment, which must come first.
const HEAD_BYTES: usize = 20;
/// The most that keeps a band of the widest picture within one restart interval.
const BAND_ROWS: u32 = 64;
const FRAME: u8 = 0xc0;
const RESTART_INTERVAL: u8 = 0xdd;
/// The first of eight markers that are used in turn.
const RESTART: u8 = 0xd0;

/// Bands are coded on all threads as pictures of their own, and joined by restart markers.
pub(in crate::files) fn write(
    sink: &mut dyn Write,
    rows: &dyn Rows,
    losses: &mut Losses,
    progress: &Progress,
) -> io::Result<()> {
    let layout = Layout { alpha: false, deep: false, ..plain_layout(rows) };
    losses.note_layout(rows, layout);
    let flat = Converted::new(rows, layout);
    let icc = losses.icc(rows, layout);

    let followed = rows.metadata().and_then(|metadata| metadata.jpeg);
    let mut coding = followed.unwrap_or(JpegCoding::USUAL);
    // Sixteen blocks of brightness to one of colour are more than a JPEG may interleave.
    if !layout.colour || coding.sampling == [4; 2] {
        coding.sampling = [1; 2];
    }
    let steps = steps(coding.fineness);

    let band = |number: u32| (number, band(&flat, number, coding.sampling, steps, icc));
    in_order(rows.size().height().div_ceil(BAND_ROWS), progress, band, |(number, file)| {
        let file = file?;
        let segments = super::segments(&file);
        let find = |marker| segments.iter().find(|segment| segment.marker == marker);
        let (frame, scan) = find(FRAME).zip(find(START_OF_SCAN)).expect("it is a baseline JPEG");
        let pixels_at = scan.at + 4 + scan.data.len();
        if number == 0 {
            sink.write_all(&head(&file[..pixels_at], frame, scan, rows, coding, losses))?;
        } else {
            sink.write_all(&[0xff, RESTART + ((number - 1) % 8) as u8])?;
        }
        sink.write_all(&file[pixels_at..file.len() - END.len()])
    })?;

    if flat.has_flattened() {
        losses.note(Loss::Transparency);
    }
    // Whoever has a JPEG, or asks for a quality, knows that JPEG is not exact.
    if followed.is_none() {
        losses.note(Loss::ExactValues);
    }
    sink.write_all(&END)
}

/// The quantisation steps for brightness and for colour.
fn steps(fineness: Fineness) -> [[u8; 64]; 2] {
    match fineness {
        Fineness::Tables(own) => own,
        Fineness::Quality(quality) => [STD_LUMINANCE_QUANT_TABLE, STD_CHROMINANCE_QUANT_TABLE]
            .map(|table| quality_scale_quant_table(&table, quality).map(|step| step as u8)),
        Fineness::NoCoarserThanUsual(own) => {
            let usual = steps(Fineness::Quality(JpegCoding::USUAL_QUALITY));
            [0, 1].map(|table| std::array::from_fn(|at| own[table][at].min(usual[table][at])))
        }
    }
}

/// The band of `rows` with this `number`, as a JPEG file of its own.
fn band(
    rows: &dyn Rows,
    number: u32,
    sampling: [u8; 2],
    [brightness, colour]: [[u8; 64]; 2],
    icc: Option<&[u8]>,
) -> io::Result<Vec<u8>> {
    let [width, height] = rows.size().pair();
    let top = number * BAND_ROWS;
    let count = BAND_ROWS.min(height - top) as usize;
    let mut pixels = vec![0; count * rows.row_bytes()];
    rows.fill(top, &mut pixels);
    let format = if rows.layout().colour { PixelFormat::Rgb } else { PixelFormat::Grayscale };
    let subsampling = match sampling {
        [2, 1] => Subsampling::S422,
        [1, 2] => Subsampling::S440,
        [2, 2] => Subsampling::S420,
        [4, 1] => Subsampling::S411,
        [1, 4] => Subsampling::S441,
        [4, 2] => Subsampling::S410,
        [2, 4] => Subsampling::S24,
        _ => Subsampling::S444,
    };

    let mut encoder = Encoder::new(&pixels, width as usize, count, format)
        .force_baseline(true)
        .subsampling(subsampling)
        .quant_table(0, brightness.map(u16::from))
        .quant_table(1, colour.map(u16::from));
    if let Some(resolution) = rows.metadata().and_then(|metadata| metadata.resolution) {
        let (unit, [across, down]) = density(resolution);
        encoder = encoder.density(unit, across, down);
    }
    if number == 0
        && let Some(icc) = icc
    {
        encoder = encoder.icc_profile(icc);
    }
    encoder.encode().map_err(io::Error::other)
}

/// The first band's headers, made those of the whole picture.
fn head(
    first: &[u8],
    frame: &Segment,
    scan: &Segment,
    rows: &dyn Rows,
    coding: JpegCoding,
    losses: &mut Losses,
) -> Vec<u8> {
    let [width, height] = rows.size().pair();
    let mut head = first.to_vec();
    head[frame.at + 5..][..2].copy_from_slice(&(height as u16).to_be_bytes());

    let [across, down] = coding.sampling.map(|samples| 8 * u32::from(samples));
    let blocks = (width.div_ceil(across) * BAND_ROWS / down) as u16;
    let interval = segment(RESTART_INTERVAL, &blocks.to_be_bytes());
    head.splice(scan.at..scan.at, interval.into_iter().flatten());

    let mut note_segments = Vec::new();
    for (what, marker, data) in notes(rows) {
        match segment(marker, &data) {
            Some(segment) => note_segments.extend(segment),
            None => losses.note(what),
        }
    }
    head.splice(HEAD_BYTES..HEAD_BYTES, note_segments);
    head
}

/// The bytes of a segment, or `None` if `data` is too long for one.
fn segment(marker: u8, data: &[u8]) -> Option<Vec<u8>> {
    let length = u16::try_from(data.len() + 2).ok()?;
    Some([&[0xff, marker], &length.to_be_bytes(), data].concat())
}

/// JFIF's unit and counts for `resolution`. It has whole numbers only, so the unit is the one that needs less rounding.
fn density(resolution: Resolution) -> (u8, [u16; 2]) {
    let miss = |counts: [f64; 2]| {
        counts.iter().map(|count| (count.round() / count - 1.0).abs()).sum::<f64>()
    };
    let per_inch = resolution.per_inch;
    let per_centimetre = resolution.per_inch.map(|count| count / 2.54);
    let (counts, unit) = if !resolution.is_absolute {
        (per_inch, 0)
    } else if miss(per_centimetre) < miss(per_inch) {
        (per_centimetre, 2)
    } else {
        (per_inch, 1)
    };
    (unit, counts.map(|count| (count.round() as u16).max(1)))
}

/// What each segment holds, its marker, and its data.
fn notes(rows: &dyn Rows) -> Vec<(Loss, u8, Vec<u8>)> {
    let Some(metadata) = rows.metadata() else { return Vec::new() };
    let mut notes = Vec::new();
    if let Some(exif) = exif::corrected(rows) {
        notes.push((Loss::Exif, EXIF_OR_XMP, [exif::JPEG_NAME, &exif].concat()));
    }
    if let Some(xmp) = xmp::corrected(rows) {
        notes.push((Loss::Xmp, EXIF_OR_XMP, [XMP_NAME, &xmp].concat()));
    }
    if let Some(iptc) = &metadata.iptc {
        let length = (iptc.len() as u32).to_be_bytes();
        let padding = vec![0; iptc.len() % 2];
        let resource = [PHOTOSHOP_NAME, CAPTIONS, &[0, 0], &length, iptc, &padding].concat();
        notes.push((Loss::Iptc, PHOTOSHOP, resource));
    }
    for text in &metadata.texts {
        notes.push((Loss::Text, COMMENT, text.as_comment().into_bytes()));
    }
    notes
}
