//! Reads JPEG.

use super::{
    CAPTIONS, COMMENT, END, EXIF_OR_XMP, JFIF, PHOTOSHOP, PHOTOSHOP_NAME, XMP_NAME, coding, decode,
    end_of_pixels, segments,
};
use crate::files::bits::array;
use crate::files::fault::Decoded;
use crate::files::formats::inks::Inks;
use crate::files::formats::opened::Undecoded;
use crate::files::metadata::exif;
use crate::files::metadata::notes::Notes;
use crate::files::stream::{BoxedInput, read_all};
use crate::pixels::{Loss, Resolution, Text};

const PROFILE_OR_PICTURES: u8 = 0xe2;
/// The last blocks of a whole file may end in this many bytes of zeros.
const MOST_FINAL_ZEROS: usize = 4;

pub(in crate::files) fn open(source: BoxedInput) -> Decoded<Undecoded> {
    let mut file = read_all(source)?;
    // Some cameras write every block, and then no end marker.
    let was_ended = end_of_pixels(&file).is_some();
    if !was_ended {
        // A download that broke off is padded with zeros, which would decode as blocks.
        let written = file.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1);
        file.truncate(written + MOST_FINAL_ZEROS);
        file.extend(END);
    }

    let header = decode::header(&file)?;
    let segments = segments(&file);
    let mut notes = Notes::default();
    let sides = [header.header().width, header.header().height].map(u32::from);
    notes.profile.icc = header.icc_profile().ok().flatten().map(Into::into);
    notes.metadata.jpeg = coding::of(&file, &header);
    for segment in segments.iter() {
        note(segment.marker, segment.data, &mut notes);
    }

    let trailer = end_of_pixels(&file).map(|end| &file[end..]);
    let has_video = trailer.is_some_and(|rest| rest.windows(4).any(|word| word == b"ftyp"));
    if has_video {
        notes.metadata.lost.push(Loss::Video);
    }

    let is_cmyk = header.header().components.len() == 4;
    let inks = is_cmyk.then(|| Inks::take_from(&mut notes));
    drop(header);
    Ok(Undecoded::still(sides, notes, move || decode::picture(&file, was_ended, inks.as_ref())))
}

fn note(marker: u8, data: &[u8], notes: &mut Notes) {
    let metadata = &mut notes.metadata;
    match marker {
        JFIF if data.starts_with(b"JFIF\0") => {
            notes.add_resolution(jfif_resolution(data));
        }
        EXIF_OR_XMP if data.starts_with(exif::JPEG_NAME) => notes.add_exif(data),
        EXIF_OR_XMP if data.starts_with(XMP_NAME) => {
            metadata.xmp = Some(data[XMP_NAME.len()..].to_vec())
        }
        EXIF_OR_XMP if data.starts_with(b"http://ns.adobe.com/xmp/extension/") => {
            metadata.lost.push(Loss::ExtendedXmp);
        }
        PROFILE_OR_PICTURES if data.starts_with(b"MPF\0") => {
            metadata.lost.push(Loss::ExtraPictures);
        }
        PHOTOSHOP => {
            if let Some(captions) = captions_in(data) {
                metadata.iptc = Some(captions.to_vec());
            }
        }
        COMMENT => metadata.texts.push(Text::comment(data)),
        _ => {}
    }
}

/// The resolution in a JFIF segment. Its unit is 0 for none, 1 for inches and 2 for centimetres.
fn jfif_resolution(data: &[u8]) -> Option<Resolution> {
    let unit = *data.get(7)?;
    let counts = [array(data, 8)?, array(data, 10)?].map(u16::from_be_bytes);
    let units_per_inch = if unit == 2 { 2.54 } else { 1.0 };
    Resolution::new(counts.map(|count| units_per_inch * f64::from(count)), unit != 0)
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
