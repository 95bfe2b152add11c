//! What a file says besides its pixels. All of it is carried along, and none of it is applied.

use super::Loss;
use crate::geometry::{QuarterTurns, Size};

const METRES_PER_INCH: f64 = 0.0254;

/// A part of a PNG file that only another PNG can hold.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Chunk {
    pub name: [u8; 4],
    pub data: Vec<u8>,
}

/// A picture's resolution, EXIF, XMP and text, on their way from one file to the next.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Metadata {
    pub(crate) resolution: Option<Resolution>,
    /// The EXIF, from its byte-order mark on. Its orientation and sizes are corrected when it is written.
    pub(crate) exif: Option<Vec<u8>>,
    pub(crate) xmp: Option<Vec<u8>>,
    /// The XMP without its regions, such as faces, if it has any.
    pub(crate) xmp_without_regions: Option<Vec<u8>>,
    pub(crate) iptc: Option<Vec<u8>>,
    pub(crate) texts: Vec<Text>,
    /// The point by which a game anchors a sprite, from its top left corner: PNG's `grAb`.
    pub(crate) origin: Option<[i32; 2]>,
    /// Other programs' chunks that are marked as safe to copy.
    pub(crate) chunks: Vec<Chunk>,
    /// How its pixels lay in the file.
    pub(crate) stored: Stored,
    /// How it was coded, if it was a JPEG.
    pub(crate) jpeg: Option<JpegCoding>,
    /// What it was before its pixels were made square.
    pub(crate) unsquared: Option<Unsquared>,
    /// What the file said and this no longer does, for the warning when it is written.
    pub(crate) lost: Vec<Loss>,
    /// What the pixels have lost, such as their palette. That is warned of even if all else is stripped.
    pub(crate) lost_from_pixels: Vec<Loss>,
    /// What the file's pixels hold that could not be read into the picture.
    pub(crate) unread: Option<Unread>,
    /// Whether the picture is a preview. That is made to be shown round, so it is saved stripped.
    pub(crate) is_preview: bool,
}

impl Metadata {
    /// Only the resolution, and what it takes to write the pixels well.
    pub(crate) fn stripped(&self) -> Self {
        Self {
            resolution: self.resolution,
            jpeg: self.jpeg,
            unsquared: self.unsquared,
            unread: self.unread,
            lost_from_pixels: self.lost_from_pixels.clone(),
            ..Self::default()
        }
    }

    /// Follows a swap of rows with columns.
    pub(crate) fn turn_sideways(&mut self) {
        self.resolution = self.resolution.map(Resolution::sideways);
        self.jpeg = self.jpeg.map(JpegCoding::sideways);
    }

    /// Follows a change after which a JPEG's blocks no longer lie where they did.
    pub(crate) fn leave_the_grid(&mut self) {
        if let Some(coding) = &mut self.jpeg
            && let Fineness::Tables(tables) = coding.fineness
        {
            coding.fineness = Fineness::NoCoarserThanUsual(tables);
        }
    }

    /// Drops the regions, which would point at the wrong place once pixels have moved.
    pub(crate) fn forget_regions(&mut self) {
        if let Some(rest) = self.xmp_without_regions.take() {
            self.xmp = Some(rest);
            self.lost.push(Loss::Regions);
        }
    }
}

/// Samples that no picture here has room for. A viewer does not show them either, so a preview
/// does without them; but a turn of the person's own picture must not.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Unread {
    ValuesOutOfRange,
    ExtraChannels,
}

impl Unread {
    pub fn loss(self) -> Loss {
        match self {
            Self::ValuesOutOfRange => Loss::ValuesOutOfRange,
            Self::ExtraChannels => Loss::ExtraChannels,
        }
    }

    pub fn advice(self) -> &'static str {
        match self {
            Self::ValuesOutOfRange => {
                "save a copy with 16-bit samples from the program that made it, and turn that"
            }
            Self::ExtraChannels => {
                "save each as a picture of its own, or save a copy without them, and turn those"
            }
        }
    }
}

/// How a picture looks in a program that ignores its orientation tag.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Stored {
    #[default]
    Upright,
    /// The picture lies turned, and these turns put it upright.
    Turned(QuarterTurns),
    Mirrored,
}

/// How finely a JPEG is coded.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct JpegCoding {
    pub fineness: Fineness,
    /// How many samples of brightness there are to one of colour, across and down: 1, 2 or 4.
    pub sampling: [u8; 2],
}

impl JpegCoding {
    pub const USUAL_QUALITY: u8 = 92;
    pub const USUAL: Self =
        Self { fineness: Fineness::Quality(Self::USUAL_QUALITY), sampling: [1; 2] };

    fn sideways(self) -> Self {
        let transposed = |table: [u8; 64]| std::array::from_fn(|at| table[at % 8 * 8 + at / 8]);
        let fineness = match self.fineness {
            Fineness::Tables(tables) => Fineness::Tables(tables.map(transposed)),
            Fineness::NoCoarserThanUsual(tables) => {
                Fineness::NoCoarserThanUsual(tables.map(transposed))
            }
            quality @ Fineness::Quality(_) => quality,
        };
        Self { fineness, sampling: [self.sampling[1], self.sampling[0]] }
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Fineness {
    /// From 1 to 100, on libjpeg's scale.
    Quality(u8),
    /// A file's own quantisation steps for brightness and for colour, row by row.
    Tables([[u8; 64]; 2]),
    /// A file's own steps, but none coarser than the usual quality's. A file's own steps save a
    /// second loss only while its blocks stay aligned.
    NoCoarserThanUsual([[u8; 64]; 2]),
}

/// A picture whose pixels were not square.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Unsquared {
    pub size: Size,
    pub resolution: Resolution,
}

/// A title, a comment or the like.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Text {
    pub keyword: String,
    pub words: String,
    /// The chunk in which a PNG held it, with its language and compression.
    pub chunk: Option<Chunk>,
}

impl Text {
    const COMMENT: &str = "Comment";

    pub fn comment(bytes: &[u8]) -> Self {
        let words = match str::from_utf8(bytes) {
            Ok(words) => words.to_owned(),
            Err(_) => encoding_rs::mem::decode_latin1(bytes).into_owned(),
        };
        let words = words.trim_end_matches('\0').to_owned();
        Self { keyword: Self::COMMENT.to_owned(), words, chunk: None }
    }

    /// This text for a format that has comments and no keywords.
    pub fn as_comment(&self) -> String {
        let Self { keyword, words, .. } = self;
        if keyword == Self::COMMENT { words.clone() } else { format!("{keyword}: {words}") }
    }
}

/// How closely the pixels stand, across and down.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Resolution {
    pub per_inch: [f64; 2],
    /// Whether the counts are really per inch. If not, only their ratio means anything.
    pub is_absolute: bool,
}

impl Resolution {
    /// `None` if the numbers say nothing: square pixels of no stated size, or nonsense.
    pub fn new(per_inch: [f64; 2], is_absolute: bool) -> Option<Self> {
        let is_sane = per_inch.iter().all(|count| (1e-3..1e9).contains(count));
        let resolution = Self { per_inch, is_absolute };
        (is_sane && (is_absolute || !resolution.is_square())).then_some(resolution)
    }

    pub fn from_per_metre(counts: [u32; 2]) -> Option<Self> {
        // 11811 a metre is how these formats spell 300 an inch.
        let per_inch = counts.map(f64::from).map(|count| {
            let whole = (count * METRES_PER_INCH).round();
            if (whole / METRES_PER_INCH).round() == count { whole } else { count * METRES_PER_INCH }
        });
        Self::new(per_inch, true)
    }

    pub fn per_metre(self) -> [u32; 2] {
        let unit = if self.is_absolute { METRES_PER_INCH } else { 1.0 };
        self.per_inch.map(|count| (count / unit).round() as u32)
    }

    pub fn is_square(self) -> bool {
        self.per_inch[0] == self.per_inch[1]
    }

    fn sideways(self) -> Self {
        Self { per_inch: [self.per_inch[1], self.per_inch[0]], ..self }
    }
}
