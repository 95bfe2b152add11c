//! What a format could not keep, in words.

use crate::pixels::{Chunk, ColourProfile, Layout, Metadata, Palette, Rows};

pub(in crate::files) const RESOLUTION: &str = "the resolution";
pub(in crate::files) const EXIF: &str = "the EXIF data (such as date and camera)";
pub(in crate::files) const UNREADABLE_FIELDS: &str =
    "some EXIF fields (they are damaged, or of an unknown type)";
pub(in crate::files) const XMP: &str = "the XMP data";
pub(in crate::files) const IPTC: &str = "the IPTC captions";
pub(in crate::files) const TEXT: &str = "its text";
pub(in crate::files) const VIDEO: &str = "the motion photo's video";
pub(in crate::files) const PREVIEW: &str = "an embedded copy of the picture";
pub(in crate::files) const INKS: &str = "its CMYK inks (they became RGB)";
pub(in crate::files) const UNKNOWN_INKS: &str =
    "its CMYK inks (they became RGB, which may be too vivid: no profile says what they look like)";
const UNSUITED_PROFILE: &str = "the colour profile (it is for other channels than are written)";
pub(in crate::files) const PROFILE: &str =
    "the colour profile (the colours were converted to sRGB)";

pub(in crate::files) const TRANSPARENCY: &str = "transparency";
pub(in crate::files) const EXACT_VALUES: &str = "exact pixel values (JPEG is lossy)";
pub(in crate::files) const SOME_COLOURS: &str =
    "some colours (GIF has 256, and no partial transparency)";
pub(in crate::files) const DEPTH: &str = "16-bit depth";
pub(in crate::files) const TIMING: &str = "the animation's timing";
pub(in crate::files) const EXACT_TIMING: &str = "exact timing (GIF counts hundredths of a second)";
pub(in crate::files) const RECORD: &str = "the record that unrotate needs";
const COLOUR_SPACE: &str = "the colour space (gamma or primaries)";
const CHUNKS: &str = "other programs' PNG chunks";

/// The losses that are a format's own. What is lost in reading or turning is worded otherwise.
const KEPT_BY_PNG: &[&str] = &[
    RESOLUTION,
    EXIF,
    XMP,
    IPTC,
    TEXT,
    PROFILE,
    TRANSPARENCY,
    EXACT_VALUES,
    SOME_COLOURS,
    DEPTH,
    TIMING,
    EXACT_TIMING,
    RECORD,
    COLOUR_SPACE,
    CHUNKS,
    Metadata::ORIGIN,
    Palette::ONE_BIT,
    Palette::FEW_BITS,
    Palette::COLOURS,
];

/// One warning for everything that writing the file `name` lost, if it lost anything.
pub fn loss_warning(name: &str, losses: &[&str]) -> Option<String> {
    let is_png = name.to_ascii_lowercase().ends_with(".png");
    let helps = !is_png && losses.iter().any(|what| KEPT_BY_PNG.contains(what));
    let remedy = if helps { "; a .png keeps more" } else { "" };
    (!losses.is_empty()).then(|| format!("'{name}' loses {}{remedy}", losses.join(", ")))
}

/// Each thing that was lost, once.
#[derive(Default)]
pub(in crate::files) struct Losses(pub Vec<&'static str>);

impl Losses {
    pub fn note(&mut self, what: &'static str, is_lost: bool) {
        if is_lost && !self.0.contains(&what) {
            self.0.push(what);
        }
    }

    /// Notes what `rows` lose by being stored in `layout`, with no palette.
    pub fn of_layout(&mut self, rows: &dyn Rows, layout: Layout) {
        self.note(DEPTH, rows.layout().deep && !layout.deep);
        rows.palette().inspect(|palette| self.note(palette.description(), true));
    }

    /// The ICC profile for pixels of `layout`. One that does not suit them is lost.
    pub fn icc<'a>(&mut self, rows: &'a dyn Rows, layout: Layout) -> Option<&'a [u8]> {
        let profile = rows.profile()?;
        self.note(UNSUITED_PROFILE, profile.icc.is_some() && profile.icc_for(layout).is_none());
        profile.icc_for(layout)
    }

    /// Notes whichever of `kinds` the picture has.
    pub fn of_metadata(&mut self, rows: &dyn Rows, kinds: &[&'static str]) {
        let Some(Metadata { resolution, exif, xmp, iptc, texts, .. }) = rows.metadata() else {
            return;
        };
        let present = [
            (RESOLUTION, resolution.is_some()),
            (EXIF, exif.is_some()),
            (XMP, xmp.is_some()),
            (IPTC, iptc.is_some()),
            (TEXT, !texts.is_empty()),
        ];
        for (kind, is_there) in present {
            self.note(kind, is_there && kinds.contains(&kind));
        }
    }

    /// Notes what only a PNG can hold.
    pub fn outside_png(&mut self, rows: &dyn Rows) {
        self.note(COLOUR_SPACE, rows.profile().is_some_and(needs_its_chunks));
        if let Some(metadata) = rows.metadata() {
            self.note(Metadata::ORIGIN, metadata.origin.is_some());
            self.note(CHUNKS, !metadata.chunks.is_empty());
        }
    }
}

/// Whether a picture would look different without its colour chunks. Without them it is taken for
/// sRGB, or follows its ICC profile.
fn needs_its_chunks(profile: &ColourProfile) -> bool {
    const SRGB_CODE_POINTS: [u8; 4] = [1, 13, 0, 1];
    const SRGB_GAMMA: [u32; 1] = [45455];
    const SRGB_PRIMARIES: [u32; 8] = [31270, 32900, 64000, 33000, 30000, 60000, 15000, 6000];
    let is_overruled =
        profile.icc.is_some() || profile.chunks.iter().any(|chunk| &chunk.name == b"sRGB");
    let differs = |data: &[u8], usual: &[u32]| {
        let numbers = data.as_chunks().0.iter().map(|&bytes| u32::from_be_bytes(bytes));
        !is_overruled && numbers.zip(usual).any(|(number, &usual)| number.abs_diff(usual) > 100)
    };
    profile.chunks.iter().any(|Chunk { name, data }| match name {
        b"sRGB" => false,
        b"cICP" => *data != SRGB_CODE_POINTS,
        b"gAMA" => differs(data, &SRGB_GAMMA),
        b"cHRM" => differs(data, &SRGB_PRIMARIES),
        _ => true,
    })
}
