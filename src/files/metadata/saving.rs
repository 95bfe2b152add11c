//! The user's say in how a picture is saved.

use super::safe;
use crate::geometry::Size;
use crate::pixels::{
    ColourProfile, Fineness, JpegCoding, Layout, Loss, Metadata, Palette, Rows, Unread, hidden,
};

/// What leaves with a picture, from the least to the most.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Keeping {
    /// Resolution and colour.
    Appearance,
    /// Resolution, colour and the rest of the [`safe`] list: the date, the author and the copyright.
    Safe,
    /// All that the format holds, the rotation record and the colours of transparent pixels among it.
    #[default]
    Everything,
}

/// How an [`Output`](crate::files::Output) saves pictures. By default it keeps all that it can,
/// except of a preview, which is always stripped.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Saving {
    /// A JPEG's quality, from 1 to 100. By default it is 92, or that of a JPEG that was read if that
    /// is finer or the turn is by quarters.
    pub quality: Option<u8>,
    /// Leave out all metadata but resolution and colour, any rotation record, and the colours that
    /// lie under fully transparent pixels.
    pub strip: bool,
    /// The most that is kept without `strip`.
    pub(crate) keeping: Keeping,
}

impl Saving {
    /// What leaves with `rows`.
    pub(in crate::files) fn keeping_of(self, rows: &dyn Rows) -> Keeping {
        let is_preview = rows.metadata().is_some_and(|metadata| metadata.is_preview);
        if self.strip || is_preview { Keeping::Appearance } else { self.keeping }
    }

    pub(in crate::files) fn apply(self, rows: &dyn Rows) -> AsSaved<'_> {
        let keeping = self.keeping_of(rows);
        let mut metadata = match (rows.metadata(), keeping) {
            (None, _) => Metadata::default(),
            (Some(own), Keeping::Appearance) => own.stripped(),
            (Some(own), Keeping::Safe) => safe::sift(own).kept,
            (Some(own), Keeping::Everything) => own.clone(),
        };
        if let Some(quality) = self.quality {
            metadata.jpeg.get_or_insert(JpegCoding::USUAL).fineness =
                Fineness::Quality(quality.clamp(1, 100));
        }
        let erases_hidden = keeping != Keeping::Everything;
        let mut palette = rows.palette().cloned();
        if erases_hidden && let Some(palette) = &mut palette {
            palette.erase_hidden_colours();
        }
        AsSaved { rows, metadata, palette, erases_hidden }
    }
}

/// A picture with the metadata that it is to be saved with.
pub(in crate::files) struct AsSaved<'a> {
    rows: &'a dyn Rows,
    metadata: Metadata,
    palette: Option<Palette>,
    /// Whether the colours under fully transparent pixels are taken out.
    erases_hidden: bool,
}

impl AsSaved<'_> {
    /// What was lost in reading and turning the picture, and would otherwise have been saved.
    pub fn losses_so_far(&self) -> impl Iterator<Item = Loss> {
        let Metadata { lost, lost_from_pixels, unread, .. } = &self.metadata;
        lost.iter().chain(lost_from_pixels).copied().chain(unread.map(Unread::loss))
    }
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
        if self.erases_hidden {
            hidden::erase(band, self.layout(), self.palette());
        }
    }

    fn profile(&self) -> Option<&ColourProfile> {
        self.rows.profile()
    }

    fn palette(&self) -> Option<&Palette> {
        self.palette.as_ref()
    }

    fn metadata(&self) -> Option<&Metadata> {
        Some(&self.metadata)
    }

    fn is_drawing(&self) -> bool {
        self.rows.is_drawing()
    }
}
