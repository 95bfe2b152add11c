//! Gathers what a file says about a picture, and hands it to the picture.

use super::exif::{self, Orientation};
use crate::pixels::{ColourProfile, Metadata, Picture, Resolution, Stored, plain_layout};

/// What a file says about a picture.
#[derive(Default, Clone)]
pub(in crate::files) struct Notes {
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
        let Self { mut profile, mut metadata, orientation } = self;
        let is_untagged = profile == ColourProfile::default() && plain_layout(&picture).colour;
        if is_untagged && metadata.exif.as_deref().is_some_and(exif::marks_adobe_rgb) {
            // As a profile it outlasts the EXIF, and is heeded by far more programs.
            profile = super::adobe_rgb::profile();
        }

        picture.reorient(orientation.is_sideways(), orientation.flips());
        if orientation.is_sideways() {
            metadata.turn_sideways();
        }

        super::previews::remove(&mut metadata);
        metadata.xmp_without_regions =
            metadata.xmp.as_deref().and_then(super::xmp::without_regions);
        metadata.stored = orientation.stored();
        if metadata.stored != Stored::Upright {
            metadata.forget_regions();
        }

        metadata.unread = picture.metadata.unread;
        metadata.lost_from_pixels.append(&mut picture.metadata.lost_from_pixels);
        picture.profile = profile;
        picture.metadata = metadata;
        picture
    }

    /// Attaches the notes to the frames of an animation, of which the first holds the metadata.
    pub fn attach_all(self, frames: Vec<Picture>) -> Vec<Picture> {
        let later = Self {
            profile: self.profile.clone(),
            orientation: self.orientation,
            ..Self::default()
        };
        let notes = std::iter::once(self).chain(std::iter::repeat(later));
        frames.into_iter().zip(notes).map(|(frame, notes)| notes.attach(frame)).collect()
    }
}
