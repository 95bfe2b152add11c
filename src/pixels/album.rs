//! Several pictures that belong together.

use super::{Palette, Picture, Rows};
use crate::error::Result;
use crate::geometry::Size;

/// Every picture of one file: the frames of an animation, the pages of a scan, or just one.
#[derive(Debug, Clone, PartialEq)]
pub struct Album<P = Picture> {
    /// Never empty.
    pub(super) pictures: Vec<P>,
    /// `None` for pages. The frames of an animation are all of one size.
    playback: Option<Playback>,
}

/// How an animation is played.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Playback {
    /// One for each frame. A picture before those is only for viewers that cannot animate.
    pub delays: Vec<Delay>,
    /// How many times it is shown; 0 is for ever.
    pub plays: u32,
}

/// How long a frame is shown: `count` parts of a second that has `per_second` of them.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Delay {
    pub count: u16,
    pub per_second: u16,
}

impl<P> Album<P> {
    pub(crate) fn new(pictures: Vec<P>, playback: Option<Playback>) -> Self {
        assert!(!pictures.is_empty());
        let playback = if pictures.len() > 1 { playback } else { None };
        Self { pictures, playback }
    }

    /// The frames or pages, in order. There is at least one.
    pub fn pictures(&self) -> &[P] {
        &self.pictures
    }

    /// Whether its pictures are the frames of an animation, and not pages.
    pub fn is_animation(&self) -> bool {
        self.playback.is_some()
    }

    pub(crate) fn first(&self) -> &P {
        &self.pictures[0]
    }

    pub(crate) fn into_first(mut self) -> P {
        self.pictures.swap_remove(0)
    }

    pub(crate) fn playback(&self) -> Option<&Playback> {
        self.playback.as_ref()
    }

    /// An album of what `change` makes of each picture.
    pub(crate) fn try_map<'a, Q>(
        &'a self,
        change: impl FnMut(&'a P) -> Result<Q>,
    ) -> Result<Album<Q>> {
        let pictures = self.pictures.iter().map(change).collect::<Result<_>>()?;
        Ok(Album { pictures, playback: self.playback.clone() })
    }
}

impl<P: Rows> Album<P> {
    pub(crate) fn as_rows(&self) -> Album<&dyn Rows> {
        let pictures = self.pictures.iter().map(|picture| picture as &dyn Rows).collect();
        Album { pictures, playback: self.playback.clone() }
    }
}

impl Album {
    /// Finds one spare entry for all the pictures, so that they still share a palette once turned.
    pub(crate) fn with_spare_entry(mut self) -> Self {
        let is_full = |picture: &Picture| picture.palette().is_some_and(Palette::is_full);
        let is_animation = self.playback.is_some();
        let is_shared = |a: &Picture, b: &Picture| is_animation && a.palette() == b.palette();
        for run in self.pictures.chunk_by_mut(is_shared).filter(|run| is_full(&run[0])) {
            let mut used = [false; 256];
            for picture in run.iter() {
                picture.mark_used(&mut used);
            }
            for picture in run.iter_mut() {
                picture.note_spare(&used);
            }
        }
        self
    }
}

impl<P> From<P> for Album<P> {
    fn from(picture: P) -> Self {
        Self::new(vec![picture], None)
    }
}

/// A looping animation whose frames are drawn on demand.
pub struct Animation {
    pub(crate) size: Size,
    pub(crate) palette: Palette,
    pub(crate) has_exact_colours: bool,
    pub(crate) is_smooth: bool,
    pub(crate) frames: u32,
    pub(crate) centiseconds_per_frame: u16,
    /// Draws a frame in the palette.
    pub(crate) draw: Box<dyn Fn(u32) -> Picture + Sync>,
}

impl Animation {
    /// The size of every frame.
    pub fn size(&self) -> Size {
        self.size
    }

    /// Whether the picture's colours all fitted the palette unchanged.
    pub fn has_exact_colours(&self) -> bool {
        self.has_exact_colours
    }
}
