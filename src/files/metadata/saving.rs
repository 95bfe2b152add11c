//! The user's say in how a picture is saved.

use super::location::without_location;
use crate::geometry::Size;
use crate::pixels::{ColourProfile, Fineness, JpegCoding, Layout, Metadata, Palette, Rows};

/// How an [`Output`](crate::files::Output) saves pictures. By default it keeps all that it can.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Saving {
    /// A JPEG's quality, from 1 to 100. By default it is 92, or that of a JPEG that was read if that
    /// is finer or the turn is by quarters.
    pub quality: Option<u8>,
    /// Leave out all metadata but resolution and colour, and any rotation record.
    pub strip: bool,
    /// Leave out just where the picture was taken.
    pub(crate) hides_location: bool,
}

impl Saving {
    pub(in crate::files) fn apply(self, rows: &dyn Rows) -> AsSaved<'_> {
        let mut metadata = match rows.metadata() {
            Some(&Metadata { resolution, jpeg, .. }) if self.strip => {
                Metadata { resolution, jpeg, ..Metadata::default() }
            }
            Some(metadata) if self.hides_location => without_location(metadata),
            metadata => metadata.cloned().unwrap_or_default(),
        };
        if let Some(quality) = self.quality {
            metadata.jpeg.get_or_insert(JpegCoding::USUAL).fineness =
                Fineness::Quality(quality.clamp(1, 100));
        }
        AsSaved { rows, metadata }
    }
}

/// A picture with the metadata that it is to be saved with.
pub(in crate::files) struct AsSaved<'a> {
    rows: &'a dyn Rows,
    metadata: Metadata,
}

impl Rows for AsSaved<'_> {
    fn size(&self) -> Size {
        self.rows.size()
    }

    fn layout(&self) -> Layout {
        self.rows.layout()
    }

    fn fill(&self, first_row: u32, band: &mut [u8]) {
        self.rows.fill(first_row, band);
    }

    fn profile(&self) -> Option<&ColourProfile> {
        self.rows.profile()
    }

    fn palette(&self) -> Option<&Palette> {
        self.rows.palette()
    }

    fn metadata(&self) -> Option<&Metadata> {
        Some(&self.metadata)
    }

    fn is_drawing(&self) -> bool {
        self.rows.is_drawing()
    }
}
