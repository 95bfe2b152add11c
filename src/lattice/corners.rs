//! The corners of a turned picture, which undoing the turn throws away.
//!
//! They are all one colour unless another program has changed the picture since.

use std::ops::Range;
use std::sync::Arc;

use crate::engine::{Background, Rendering, View};
use crate::geometry::Size;
use crate::pixels::{Colour, Layout, Picture, Rows};

/// What lies in the corners.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum CornerContent {
    Background,
    /// Something was drawn there.
    Marks,
    /// The corners hold picture, and the corners of a mirror image do not.
    MirroredPicture,
}

/// The pixels of a turned canvas that no pixel of the original lands on.
pub(super) struct Wedges {
    /// A row, and some columns of it.
    runs: Vec<(u32, Range<u32>)>,
}

#[derive(Clone, Copy)]
enum Mirror {
    None,
    LeftToRight,
    TopToBottom,
}

impl Wedges {
    /// The wedges that a lossless `view` leaves around a picture of the size `original`.
    pub fn of(view: Arc<View>, original: Size) -> Self {
        const ROWS_AT_ONCE: u32 = 256;
        let black = Picture::blank(original, Layout::GREY);
        let on_white = Rendering::new(&black, view, Background::Shown(Colour::WHITE));
        let [width, height] = on_white.size().pair();
        let mut runs = Vec::new();
        let mut band = Vec::new();
        for top in (0..height).step_by(ROWS_AT_ONCE as usize) {
            band.resize(ROWS_AT_ONCE.min(height - top) as usize * width as usize, 0);
            on_white.fill(top, &mut band);
            for (y, row) in (top..).zip(band.chunks_exact(width as usize)) {
                let mut left = 0;
                for run in row.chunk_by(u8::eq) {
                    let right = left + run.len() as u32;
                    if run[0] != 0 {
                        runs.push((y, left..right));
                    }
                    left = right;
                }
            }
        }
        Self { runs }
    }

    pub fn content(&self, turned: &Picture) -> CornerContent {
        let marks = self.marks(turned, Mirror::None);
        if marks == 0 {
            return CornerContent::Background;
        }
        let mirrors = [Mirror::LeftToRight, Mirror::TopToBottom];
        if mirrors.into_iter().any(|mirror| 2 * self.marks(turned, mirror) < marks) {
            CornerContent::MirroredPicture
        } else {
            CornerContent::Marks
        }
    }

    /// How many of the corners' pixels are not of their usual colour.
    fn marks(&self, turned: &Picture, mirror: Mirror) -> u64 {
        /// How far a JPEG moves the levels of a flat area, and more.
        const JPEG_LEVELS: u8 = 32;
        let Some(background) = majority(self.colours(turned, mirror)) else { return 0 };
        if turned.metadata.jpeg.is_none() {
            let marks = self.colours(turned, mirror).filter(|&colour| colour != background);
            return marks.count() as u64;
        }
        let is_mark = |colour: &Colour| {
            let mut levels = colour.rgba().into_iter().zip(background.rgba());
            levels.any(|(own, usual)| own.abs_diff(usual) > JPEG_LEVELS)
        };
        // A JPEG also smears the picture's colour a pixel or so beyond its outline.
        let smeared = 2 * u64::from(turned.size().width() + turned.size().height());
        (self.colours(turned, mirror).filter(is_mark).count() as u64).saturating_sub(smeared)
    }

    /// The colours in the corners of `turned`, or of its mirror image. All transparent ones are alike.
    fn colours(&self, turned: &Picture, mirror: Mirror) -> impl Iterator<Item = Colour> {
        let [width, height] = turned.size().pair();
        let positions = self.runs.iter().flat_map(|(y, columns)| columns.clone().map(|x| (x, *y)));
        positions.map(move |(x, y)| {
            let colour = match mirror {
                Mirror::None => turned.pixel(x, y),
                Mirror::LeftToRight => turned.pixel(width - 1 - x, y),
                Mirror::TopToBottom => turned.pixel(x, height - 1 - y),
            };
            if colour.is_clear() { Colour::TRANSPARENT } else { colour }
        })
    }
}

/// The colour that over half of `colours` have, or any of them if none has. This is Boyer and Moore's vote.
fn majority(colours: impl Iterator<Item = Colour>) -> Option<Colour> {
    let mut leader = None;
    let mut lead = 0_u64;
    for colour in colours {
        if lead == 0 {
            leader = Some(colour);
        }
        if leader == Some(colour) {
            lead += 1;
        } else {
            lead -= 1;
        }
    }
    leader
}
