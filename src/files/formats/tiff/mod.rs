//! TIFF and BigTIFF, of any number of pages.
//!
//! The compression comes from other crates. How samples are laid out and what they mean is worked
//! out here, because the `tiff` crate misreads or refuses much of what scanners write.

mod codecs;
mod colours;
mod notes;
mod page;
mod raster;
mod sample;
mod write;

use std::collections::BTreeSet;

use page::Page;
pub(in crate::files) use write::write;

use super::opened::Undecoded;
use crate::files::fault::{Decoded, Fault, RAW};
use crate::files::metadata::ifd::Reader;
use crate::files::stream::BoxedInput;
use crate::limits;
use crate::pixels::Album;

mod tag {
    use crate::files::metadata::ifd::Tag;

    pub const SUBFILE_TYPE: Tag = 254;
    pub const BITS: Tag = 258;
    pub const COMPRESSION: Tag = 259;
    pub const PHOTOMETRIC: Tag = 262;
    pub const FILL_ORDER: Tag = 266;
    pub const STRIP_OFFSETS: Tag = 273;
    pub const SAMPLES: Tag = 277;
    pub const STRIP_ROWS: Tag = 278;
    pub const STRIP_LENGTHS: Tag = 279;
    pub const PLANAR: Tag = 284;
    pub const GROUP_3_OPTIONS: Tag = 292;
    pub const PAGE_NUMBER: Tag = 297;
    pub const PREDICTOR: Tag = 317;
    pub const COLOUR_MAP: Tag = 320;
    pub const TILE_SIDES: [Tag; 2] = [322, 323];
    pub const TILE_OFFSETS: Tag = 324;
    pub const TILE_LENGTHS: Tag = 325;
    pub const SUB_DIRECTORIES: Tag = 330;
    pub const EXTRA_SAMPLES: Tag = 338;
    pub const SAMPLE_FORMAT: Tag = 339;
    pub const JPEG_TABLES: Tag = 347;
    pub const LUMA_WEIGHTS: Tag = 529;
    pub const SUBSAMPLING: Tag = 530;
    pub const BLACK_AND_WHITE: Tag = 532;
    pub const XMP: Tag = 700;
    pub const PLACE_ON_EARTH: [Tag; 4] = [33550, 33922, 34264, 34735];
    pub const IPTC: Tag = 33723;
    pub const ICC: Tag = 34675;
    pub const LAYERS: Tag = 37724;
    pub const DNG_VERSION: Tag = 50706;
}

pub(in crate::files) fn open(source: BoxedInput) -> Decoded<Undecoded> {
    let mut reader = Reader::new(source)?;
    let mut pages = Vec::new();
    let mut seen = BTreeSet::from([0]);
    let mut next = reader.first;
    let mut broken = None;
    let mut thumbnail = None;

    while seen.insert(next) && seen.len() <= 2 * limits::FRAMES + 2 {
        let directory = match reader.directory(next) {
            Ok(directory) => directory,
            Err(fault) if pages.is_empty() => return Err(fault),
            Err(fault) => {
                broken = Some(fault);
                break;
            }
        };
        next = directory.next;

        // These bits mark a smaller copy of a page, and a mask for one.
        let is_page = reader.number(&directory, tag::SUBFILE_TYPE).unwrap_or(0) & 0b101 == 0;
        let has = |tag| directory.entries.contains_key(&tag);
        if has(tag::DNG_VERSION) || !is_page && pages.is_empty() && has(tag::SUB_DIRECTORIES) {
            return Err(Fault::Refused(RAW));
        }
        let page = Page::new(&mut reader, directory);
        if is_page {
            pages.push(page);
        } else if thumbnail.is_none() {
            thumbnail = Some(page);
        }
    }
    if pages.is_empty() {
        pages.push(thumbnail.ok_or(Fault::damaged("it has no picture"))?);
    }

    let mut sides: Vec<_> = pages.iter().map(Page::upright_sides).collect();
    // A damaged page counts, so that it cannot go missing in silence.
    if broken.is_some() {
        sides.push([1; 2]);
    }

    let decode = move |count: usize| {
        if count > pages.len()
            && let Some(fault) = broken
        {
            return Err(fault);
        }
        let pictures = pages.into_iter().take(count).map(|page| page.decode(&mut reader));
        Ok(Album::new(pictures.collect::<Decoded<_>>()?, None))
    };
    Ok(Undecoded { sides, record: None, decode: Box::new(decode) })
}
