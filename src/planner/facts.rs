//! All that planning needs to know of a picture.

use serde::{Deserialize, Serialize};

use crate::geometry::Size;
use crate::pixels::{Colour, Picture, Rows, Stored};
use crate::straighten::{Edges, backdrop};

/// What was found in a picture. It can be sent to where the pixels are not, as to a page's planner.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) struct Facts {
    pub size: Size,
    pub is_soft: bool,
    backdrop: Option<[u8; 4]>,
    pub has_opacity: bool,
    pub stored: Stored,
    pub is_one_bit: bool,
    /// Those of a fax are not, which no paint program knows.
    pub has_square_pixels: bool,
}

impl Facts {
    pub fn of(picture: &Picture) -> Self {
        Self {
            size: picture.size(),
            is_soft: Edges::of(picture) == Edges::Soft,
            backdrop: backdrop(picture).map(Colour::rgba),
            has_opacity: picture.has_transparency(),
            stored: picture.metadata.stored,
            is_one_bit: picture.palette().is_some_and(|palette| palette.bits() == 1),
            has_square_pixels: picture.pixel_shape().is_none(),
        }
    }

    /// The colour that the picture lies on, if it has one.
    pub fn backdrop(&self) -> Option<Colour> {
        self.backdrop.map(Colour::from_rgba)
    }
}
