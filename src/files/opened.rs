//! What every format's reader gives back.

use std::fmt::Display;
use std::io::{self, BufRead, Read, Seek};

use super::exif::{self, Orientation};
use crate::geometry::Size;
use crate::pixels::{Album, ColourProfile, Layout, Metadata, Picture, Resolution};

/// A file or bytes in memory.
pub(super) trait Input: BufRead + Seek {}

impl<T: BufRead + Seek> Input for T {}

pub(super) type Source = Box<dyn Input>;

pub(super) fn read_all(mut source: impl Read) -> Decoded<Vec<u8>> {
    let mut bytes = Vec::new();
    source.read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Why a file cannot be read.
pub(super) enum Fault {
    Damaged(String),
    /// What the file has, to follow "it uses".
    Unsupported(String),
    /// The whole reason, and what to do.
    Refused(&'static str),
}

pub(super) type Decoded<T> = Result<T, Fault>;

impl Fault {
    pub const NO_MEMORY: Self =
        Self::Refused("it needs more memory than there is here; scale it down first");

    pub fn damaged(cause: impl Display) -> Self {
        Self::Damaged(cause.to_string())
    }

    pub fn cut_short() -> Self {
        Self::damaged("it ends too early")
    }

    pub fn advice(&self) -> String {
        match self {
            Self::Damaged(cause) => {
                format!(
                    "the file is damaged or cut short ({}); save or copy it again",
                    cause.trim()
                )
            }
            Self::Unsupported(feature) => {
                format!("it uses {feature}, which paintrot cannot read; save it as a PNG")
            }
            Self::Refused(advice) => (*advice).to_owned(),
        }
    }
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        if error.kind() == io::ErrorKind::UnexpectedEof {
            Self::cut_short()
        } else {
            Self::damaged(error)
        }
    }
}

impl From<crate::Error> for Fault {
    fn from(error: crate::Error) -> Self {
        Self::damaged(error)
    }
}

/// A file whose headers have been read. Nothing large has been allocated for it yet.
pub(super) struct Opened {
    /// The width and height of each frame or page, the right way up. Never empty.
    pub sides: Vec<[u32; 2]>,
    /// The text of a rotation record.
    pub record: Option<String>,
    /// Decodes this many of them, once their sizes have passed the limits.
    pub decode: Box<dyn FnOnce(usize) -> Decoded<Album>>,
}

impl Opened {
    /// A file of one picture.
    pub fn still(
        stored: [u32; 2],
        notes: Notes,
        decode: impl FnOnce() -> Decoded<Picture> + 'static,
    ) -> Self {
        let sides = vec![notes.upright(stored)];
        Self { sides, record: None, decode: Box::new(move |_| Ok(notes.attach(decode()?).into())) }
    }
}

/// A picture of zeros.
pub(super) fn blank([width, height]: [u32; 2], layout: Layout) -> Decoded<Picture> {
    let size = Size::new(width, height)?;
    let bytes =
        usize::try_from(size.area() * layout.bytes_per_pixel() as u64).or(Err(Fault::NO_MEMORY))?;
    Ok(Picture::new(size, layout, vec![0; bytes])?)
}

/// What a file says about a picture.
#[derive(Default, Clone)]
pub(super) struct Notes {
    pub profile: ColourProfile,
    pub metadata: Metadata,
    pub orientation: Orientation,
}

impl Notes {
    /// Takes the first EXIF of a file, with or without the name that JPEG puts before it.
    pub fn add_exif(&mut self, bytes: &[u8]) {
        let bytes = bytes.strip_prefix(exif::JPEG_NAME).unwrap_or(bytes);
        if self.metadata.exif.is_none() && !bytes.is_empty() {
            let (orientation, resolution) = exif::read(bytes);
            self.orientation = orientation;
            self.metadata.resolution = self.metadata.resolution.or(resolution);
            self.metadata.exif = Some(bytes.to_vec());
        }
    }

    /// The format's own resolution counts before that in its EXIF.
    pub fn add_resolution(&mut self, resolution: Option<Resolution>) {
        self.metadata.resolution = resolution.or(self.metadata.resolution);
    }

    pub fn upright(&self, [width, height]: [u32; 2]) -> [u32; 2] {
        if self.orientation.is_sideways() { [height, width] } else { [width, height] }
    }

    /// Puts `picture` the right way up, and gives it these notes.
    pub fn attach(self, mut picture: Picture) -> Picture {
        let Self { profile, mut metadata, orientation } = self;
        picture.reorient(orientation.is_sideways(), orientation.flips());
        if orientation.is_sideways() {
            metadata.resolution = metadata.resolution.map(Resolution::sideways);
        }
        metadata.lost.append(&mut picture.metadata.lost);
        (picture.profile, picture.metadata) = (profile, metadata);
        picture
    }

    /// The same for the frames of an animation, of which the first holds the notes.
    pub fn attach_all(self, frames: Vec<Picture>) -> Vec<Picture> {
        let later = Self { orientation: self.orientation, ..Self::default() };
        let notes = std::iter::once(self).chain(std::iter::repeat(later));
        frames.into_iter().zip(notes).map(|(frame, notes)| notes.attach(frame)).collect()
    }
}
