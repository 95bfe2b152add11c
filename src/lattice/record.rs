//! What must be known to undo a lossless rotation, and its saved form.

use serde::{Deserialize, Serialize};

use super::rotation::turn;
use crate::error::Result;
use crate::format;
use crate::geometry::{Angle, Size};
use crate::pixels::Layout;

/// The angle of a lossless rotation, and the picture that it began with.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Record {
    pub(super) angle: Angle,
    pub(super) size: Size,
    pub(super) layout: Option<Layout>,
}

#[derive(Serialize, Deserialize)]
struct Stored {
    format: u64,
    angle: f64,
    width: u32,
    height: u32,
    layout: Option<StoredLayout>,
}

#[derive(Serialize, Deserialize)]
struct StoredLayout {
    colour: bool,
    alpha: bool,
    bits: u8,
}

impl Record {
    /// The record of turning a picture of `size` by `angle`, for when the saved one is gone.
    pub fn new(angle: Angle, size: Size) -> Self {
        Self { angle, size, layout: None }
    }

    /// The angle that the picture was turned by.
    pub fn angle(&self) -> Angle {
        self.angle
    }

    /// The size of the picture before it was turned.
    pub fn size(&self) -> Size {
        self.size
    }

    /// The size of the picture after it was turned.
    ///
    /// # Errors
    /// If that is over the limits.
    pub fn turned_size(&self) -> Result<Size> {
        Ok(turn(self.angle, self.size)?.1.size)
    }

    pub(crate) fn to_json(self) -> String {
        let layout = self.layout.map(|Layout { colour, alpha, deep }| StoredLayout {
            colour,
            alpha,
            bits: if deep { 16 } else { 8 },
        });
        let [width, height] = self.size.pair();
        let stored =
            Stored { format: format::VERSION, angle: self.angle.degrees(), width, height, layout };
        serde_json::json!(stored).to_string()
    }

    pub(crate) fn from_json(json: &str) -> Result<Self> {
        let stored: Stored = format::read("rotation record", json)?;
        Ok(Self {
            angle: Angle::from_degrees(stored.angle)?,
            size: Size::new(stored.width, stored.height)?,
            layout: stored.layout.map(|StoredLayout { colour, alpha, bits }| Layout {
                colour,
                alpha,
                deep: bits == 16,
            }),
        })
    }
}
