//! What must be known to undo a lossless rotation, and its saved form.

use serde::{Deserialize, Serialize};

use crate::error::Result;
use crate::format;
use crate::geometry::{Angle, Frame, Pivot, Size};
use crate::pixels::{FullPalette, Layout, Resolution, Shape, Unsquared};

/// The newest format that is read.
const NEWEST: u64 = 2;

/// The angle of a lossless rotation, and the picture that it began with.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Record {
    pub(crate) angle: Angle,
    pub(crate) size: Size,
    pub(crate) layout: Option<Layout>,
    pub(crate) frame: Frame,
    pub(crate) pivot: Option<Pivot>,
    pub(crate) palette: Option<Shape>,
    /// The palette itself, if it had no room for the background, and so the turned picture has none.
    pub(crate) full_palette: Option<FullPalette>,
    /// A sprite's origin, which turning rounds.
    pub(crate) origin: Option<[i32; 2]>,
    pub(crate) unsquared: Option<Unsquared>,
}

#[derive(Serialize, Deserialize)]
struct StoredRecord {
    format: u64,
    angle: f64,
    width: u32,
    height: u32,
    layout: Option<StoredLayout>,
    #[serde(flatten)]
    additions: Additions,
}

#[derive(Serialize, Deserialize)]
struct StoredLayout {
    colour: bool,
    alpha: bool,
    bits: u8,
}

/// What format 2 adds. A record that needs none of it stays in format 1, which every release reads.
#[derive(Default, PartialEq, Serialize, Deserialize)]
struct Additions {
    #[serde(skip_serializing_if = "Option::is_none")]
    frame: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pivot: Option<[u32; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    palette: Option<Shape>,
    #[serde(skip_serializing_if = "Option::is_none")]
    entries: Option<Vec<[u8; 4]>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    origin: Option<[i32; 2]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    unsquared: Option<StoredUnsquared>,
}

#[derive(PartialEq, Serialize, Deserialize)]
struct StoredUnsquared {
    size: [u32; 2],
    per_inch: [f64; 2],
    absolute: bool,
}

impl Record {
    /// The record of turning a picture of `size` by `angle`, for when the saved one is gone.
    pub fn new(angle: Angle, size: Size) -> Self {
        let frame = Frame::Tight;
        Self {
            angle,
            size,
            layout: None,
            frame,
            pivot: None,
            palette: None,
            full_palette: None,
            origin: None,
            unsquared: None,
        }
    }

    /// The angle that the picture was turned by.
    pub fn angle(&self) -> Angle {
        self.angle
    }

    /// The size of the picture before it was turned.
    pub fn size(&self) -> Size {
        self.size
    }

    pub(crate) fn to_json(self) -> String {
        let layout = self.layout.map(|Layout { colour, alpha, deep }| {
            let bits = if deep { 16 } else { 8 };
            StoredLayout { colour, alpha, bits }
        });
        let additions = Additions {
            frame: (self.frame != Frame::Tight).then(|| self.frame.name().to_owned()),
            pivot: self.pivot.map(|Pivot { x, y }| [x, y]),
            palette: self.palette,
            entries: self.full_palette.map(|palette| palette.0.to_vec()),
            origin: self.origin,
            unsquared: self.unsquared.map(|Unsquared { size, resolution }| StoredUnsquared {
                size: size.pair(),
                per_inch: resolution.per_inch,
                absolute: resolution.is_absolute,
            }),
        };
        let format = if additions == Additions::default() { 1 } else { NEWEST };
        let [width, height] = self.size.pair();
        let angle = self.angle.degrees();
        serde_json::json!(StoredRecord { format, angle, width, height, layout, additions })
            .to_string()
    }

    pub(crate) fn from_json(json: &str) -> Result<Self> {
        let stored: StoredRecord = format::read("rotation record", NEWEST, json)?;
        let Additions { frame, pivot, palette, entries, origin, unsquared } = stored.additions;
        let layout =
            |StoredLayout { colour, alpha, bits }| Layout { colour, alpha, deep: bits == 16 };
        let before = |StoredUnsquared { size: [width, height], per_inch, absolute }| {
            let size = Size::new(width, height).ok()?;
            Some(Unsquared { size, resolution: Resolution::new(per_inch, absolute)? })
        };
        Ok(Self {
            angle: Angle::from_degrees(stored.angle)?,
            size: Size::new(stored.width, stored.height)?,
            layout: stored.layout.map(layout),
            frame: frame.map_or(Ok(Frame::Tight), |name| name.parse())?,
            pivot: pivot.map(|[x, y]| Pivot { x, y }),
            palette,
            full_palette: entries.and_then(|entries| entries.try_into().ok()).map(FullPalette),
            origin,
            unsquared: unsquared.and_then(before),
        })
    }
}
