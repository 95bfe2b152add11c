//! All that planning needs to know of a picture.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Result};
use crate::geometry::{QuarterTurns, Size};
use crate::pixels::{Colour, Picture, Rows, Stored};
use crate::straighten::{Edges, backdrop};

/// What was found in a picture. As text, such as `640x480,soft,on-000080`, it goes where the pixels
/// cannot: to the page's planner, and into its address.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Facts {
    pub size: Size,
    pub edges: Edges,
    /// The colour that it lies on, if it has one.
    pub backdrop: Option<Colour>,
    pub has_opacity: bool,
    pub stored: Stored,
    pub is_one_bit: bool,
    /// The pixels of a fax are not square, which no paint program knows.
    pub has_square_pixels: bool,
}

impl Facts {
    pub fn of(picture: &Picture) -> Self {
        Self {
            size: picture.size(),
            edges: Edges::of(picture),
            backdrop: backdrop(picture),
            has_opacity: picture.has_transparency(),
            stored: picture.metadata.stored,
            is_one_bit: picture.palette().is_some_and(|palette| palette.bits() == 1),
            has_square_pixels: picture.pixel_shape().is_none(),
        }
    }
}

impl fmt::Display for Facts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.size)?;
        for (holds, word) in [
            (self.edges == Edges::Soft, "soft"),
            (self.edges == Edges::ThinLines, "thin-lines"),
            (self.has_opacity, "opacity"),
            (self.is_one_bit, "one-bit"),
            (!self.has_square_pixels, "unsquare"),
            (self.stored == Stored::Mirrored, "mirrored"),
        ] {
            if holds {
                write!(f, ",{word}")?;
            }
        }
        if let Stored::Turned(turns) = self.stored {
            write!(f, ",turns-{}", turns.count())?;
        }
        if let Some(colour) = self.backdrop {
            write!(f, ",on-{}", colour.hex().trim_start_matches('#'))?;
        }
        Ok(())
    }
}

impl FromStr for Facts {
    type Err = Error;

    /// Words that it does not know are passed over, so that a later release can add some.
    fn from_str(text: &str) -> Result<Self> {
        let words: Vec<&str> = text.split(',').collect();
        let after = |prefix: &str| words.iter().find_map(|word| word.strip_prefix(prefix));
        let stored = match after("turns-").and_then(|count| count.parse().ok()) {
            Some(count @ 1..=3) => Stored::Turned(QuarterTurns::new(count)),
            _ if words.contains(&"mirrored") => Stored::Mirrored,
            _ => Stored::Upright,
        };
        let edges = if words.contains(&"soft") {
            Edges::Soft
        } else if words.contains(&"thin-lines") {
            Edges::ThinLines
        } else {
            Edges::Hard
        };
        Ok(Self {
            size: words[0].parse()?,
            edges,
            backdrop: after("on-").map(str::parse).transpose()?,
            has_opacity: words.contains(&"opacity"),
            stored,
            is_one_bit: words.contains(&"one-bit"),
            has_square_pixels: !words.contains(&"unsquare"),
        })
    }
}
