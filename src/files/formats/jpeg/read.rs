//! Reads JPEG.

use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::bytestream::ZCursor;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

use super::{CAPTIONS, COMMENT, EXIF_OR_XMP, JFIF, PHOTOSHOP, PHOTOSHOP_NAME, XMP_NAME};
use crate::files::bits::array;
use crate::files::fault::{Decoded, Fault};
use crate::files::formats::opened::{Opened, blank};
use crate::files::metadata::exif;
use crate::files::metadata::notes::Notes;
use crate::files::stream::{Source, read_all};
use crate::pixels::{Layout, Resolution, Text};

const START_OF_SCAN: u8 = 0xda;
const END: [u8; 2] = [0xff, 0xd9];
const PROFILE_OR_PICTURES: u8 = 0xe2;

pub(in crate::files) fn open(source: Source) -> Decoded<Opened> {
    let bytes = read_all(source)?;
    let header = decoder(&bytes, ColorSpace::RGB)?;
    let (width, height) = header.dimensions().ok_or_else(Fault::cut_short)?;
    let (space, layout) = match header.input_colorspace() {
        Some(ColorSpace::Luma) => (ColorSpace::Luma, Layout::GREY),
        _ => (ColorSpace::RGB, Layout::RGB),
    };
    let mut notes = Notes::default();
    notes.profile.icc = header.icc_profile();
    // The decoder would make up missing pixels without a word.
    let is_whole = segments(&bytes, &mut notes).windows(2).any(|pair| pair == END);
    let sides = [width as u32, height as u32];
    Ok(Opened::still(sides, notes, move || {
        if !is_whole {
            return Err(Fault::cut_short());
        }
        let mut picture = blank(sides, layout)?;
        decoder(&bytes, space)?.decode_into(picture.bytes_mut()).map_err(Fault::damaged)?;
        Ok(picture)
    }))
}

/// A decoder into `space` that has read the headers.
pub(in crate::files) fn decoder(
    bytes: &[u8],
    space: ColorSpace,
) -> Decoded<JpegDecoder<ZCursor<&[u8]>>> {
    let options = DecoderOptions::default().set_strict_mode(false).jpeg_set_out_colorspace(space);
    let options = options.set_max_width(usize::MAX).set_max_height(usize::MAX);
    let mut decoder = JpegDecoder::new_with_options(ZCursor::new(bytes), options);
    decoder.decode_headers().map_err(Fault::damaged)?;
    Ok(decoder)
}

/// Notes the segments before the pixels, and returns the rest. A thumbnail's own end is not in that.
fn segments<'a>(bytes: &'a [u8], notes: &mut Notes) -> &'a [u8] {
    let mut rest = bytes.get(2..).unwrap_or_default();
    while let &[first, marker, high, low, ..] = rest
        && [first, marker] != [0xff, START_OF_SCAN]
    {
        let is_padding = first != 0xff || marker == 0xff || marker == 0;
        let end = if is_padding { 1 } else { 2 + usize::from(u16::from_be_bytes([high, low])) };
        rest.get(4..end).inspect(|data| note(marker, data, notes));
        rest = rest.get(end..).unwrap_or_default();
    }
    rest
}

fn note(marker: u8, data: &[u8], notes: &mut Notes) {
    let metadata = &mut notes.metadata;
    match marker {
        JFIF if data.starts_with(b"JFIF\0") => {
            let resolution = array(data, 7).and_then(|[unit, x0, x1, y0, y1]| {
                let counts = [[x0, x1], [y0, y1]].map(|count| f64::from(u16::from_be_bytes(count)));
                Resolution::new(
                    counts.map(|count| if unit == 2 { 2.54 * count } else { count }),
                    unit != 0,
                )
            });
            notes.add_resolution(resolution);
        }
        EXIF_OR_XMP if data.starts_with(exif::JPEG_NAME) => notes.add_exif(data),
        EXIF_OR_XMP if data.starts_with(XMP_NAME) => {
            metadata.xmp = Some(data[XMP_NAME.len()..].to_vec())
        }
        EXIF_OR_XMP if data.starts_with(b"http://ns.adobe.com/xmp/extension/") => {
            metadata.lost.push("the extended XMP data");
        }
        PROFILE_OR_PICTURES if data.starts_with(b"MPF\0") => {
            metadata.lost.push("the camera's extra pictures (a preview, depth or HDR map)");
        }
        PHOTOSHOP => metadata.iptc = captions_in(data).map(<[u8]>::to_vec).or(metadata.iptc.take()),
        COMMENT => metadata.texts.push(Text::comment(data)),
        _ => {}
    }
}

/// The IPTC captions among Photoshop's resources. The others are thumbnails, guides and the like.
pub(in crate::files) fn captions_in(resources: &[u8]) -> Option<&[u8]> {
    let mut rest = resources.strip_prefix(PHOTOSHOP_NAME).unwrap_or(resources);
    while rest.starts_with(&CAPTIONS[..4]) {
        // A name and then the data follow, each after its length and padded to an even one.
        let start = 10 + (1 + usize::from(*rest.get(6)?)).next_multiple_of(2);
        let data =
            rest.get(start..)?.get(..u32::from_be_bytes(array(rest, start - 4)?) as usize)?;
        if rest.starts_with(CAPTIONS) {
            return Some(data);
        }
        rest = rest.get(start + data.len().next_multiple_of(2)..)?;
    }
    None
}
