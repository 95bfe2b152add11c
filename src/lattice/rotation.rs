//! Lossless rotation of pictures.

use std::sync::Arc;

use super::shears::{self, Hub};
use crate::engine::{Background, Rendering, Surface, View};
use crate::error::{Error, Result};
use crate::geometry::{Angle, Axis, Frame, Pivot, Rect, Size, Window};
use crate::limits;
use crate::pixels::{Album, Colour, Layout, Palette, Picture, Rows, plain_layout};
use crate::record::Record;

/// Turns `picture` onto a tight canvas, on which each of its pixels appears exactly once.
///
/// The corners are transparent unless `background` is given. The [`Record`] undoes it.
///
/// ```
/// use paintrot::{Colour, Layout, Picture, Rows, Size, lattice};
///
/// let picture = Picture::from_fn(Size::new(40, 30)?, Layout::RGB, |x, y| {
///     Colour::from_rgba([x as u8, y as u8, 0, 255])
/// });
/// let (turned, record) = lattice::rotate(&picture, "pi/5".parse()?, None)?;
/// assert_eq!(lattice::unrotate(&turned.to_picture(), &record)?, picture);
/// # Ok::<(), paintrot::Error>(())
/// ```
///
/// # Errors
/// If the canvas would be over the limits.
pub fn rotate(
    picture: &Picture,
    angle: Angle,
    background: Option<Colour>,
) -> Result<(Rendering<'_>, Record)> {
    let rotation = Rotation { background, ..Rotation::new(angle) };
    let placed = rotation.place(picture.size())?;
    let record = rotation.record(std::slice::from_ref(picture));
    Ok((Rendering::new(picture, placed.view(), rotation.background_of(&placed)), record))
}

/// A lossless turn, and the edges of its result.
///
/// ```
/// use paintrot::lattice::Rotation;
/// use paintrot::{Album, Frame, Rows, report};
///
/// let album = Album::from(report::test_card(None));
/// let mut rotation = Rotation::new("1.5".parse()?);
/// rotation.frame = Frame::Same;
/// let turned = rotation.apply(&album)?;
/// assert_eq!(turned.album.pictures()[0].size(), album.pictures()[0].size());
/// assert!(turned.record.is_none(), "the corners were cut off");
/// # Ok::<(), paintrot::Error>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Rotation {
    /// How far to turn.
    pub angle: Angle,
    /// The edges of the result. By default, [`Frame::Tight`].
    pub frame: Frame,
    /// The pixel that stays put under [`Frame::Same`]. By default the picture's centre does.
    pub pivot: Option<Pivot>,
    /// The colour of new corners. By default they are transparent.
    pub background: Option<Colour>,
}

/// What a [`Rotation`] makes of an album.
#[non_exhaustive]
pub struct Turned<'a> {
    /// Every frame or page, turned.
    pub album: Album<Rendering<'a>>,
    /// How to undo it; `None` if the frame cut pixels off.
    pub record: Option<Record>,
    pub(crate) rotation: Rotation,
    pub(crate) original: Size,
    has_corners: bool,
}

impl Turned<'_> {
    /// Whether the first picture shows any background.
    pub fn has_corners(&self) -> bool {
        self.has_corners
    }
}

/// Where a picture of one size goes.
pub(super) struct Placed {
    pub surface: Arc<Surface>,
    pub window: Window,
    cuts: bool,
}

impl Placed {
    fn view(&self) -> Arc<View> {
        Arc::new(View::new(Arc::clone(&self.surface), self.window))
    }
}

impl Rotation {
    /// A turn by `angle` onto a tight canvas with transparent corners.
    pub fn new(angle: Angle) -> Self {
        Self { angle, frame: Frame::Tight, pivot: None, background: None }
    }

    /// Makes sure that a picture of `size` can be turned, before any memory is claimed for it.
    ///
    /// # Errors
    /// If the canvas would be over the limits, or the pivot does not suit the picture or the frame.
    pub fn check(&self, size: Size) -> Result<()> {
        // The inner rectangle takes a while to find, and is never the larger.
        let frame = if self.frame == Frame::Inner && self.pivot.is_none() {
            Frame::Tight
        } else {
            self.frame
        };
        Self { frame, ..*self }.place(size).map(drop)
    }

    /// Turns every picture of `album`.
    ///
    /// # Errors
    /// As for [`check`](Self::check), and if all the frames together would be over 1 Gpx.
    pub fn apply<'a>(&self, album: &'a Album) -> Result<Turned<'a>> {
        let original = album.first().size();
        let mut placed = self.place(original)?;
        let has_corners = matches!(self.background_of(&placed), Background::Shown(_));
        let (mut view, mut cuts, mut pixels) = (placed.view(), placed.cuts, 0);
        let turned = album.try_map(|picture| {
            if picture.size() != placed.surface.source() {
                placed = self.place(picture.size())?;
                (view, cuts) = (placed.view(), cuts || placed.cuts);
            }
            pixels += view.size().area();
            Ok(Rendering::new(picture, Arc::clone(&view), self.background_of(&placed)))
        })?;
        limits::check_frames(
            "once turned, there would be",
            album.pictures().len(),
            pixels,
            limits::CANVAS_PIXELS,
        )?;
        // A PNG holds every frame of an animation, but only the first of several pages.
        let recorded =
            if album.playback().is_some() { album.pictures() } else { &album.pictures()[..1] };
        let record = (!cuts).then(|| self.record(recorded));
        Ok(Turned { album: turned, record, rotation: *self, original, has_corners })
    }

    pub(super) fn place(&self, size: Size) -> Result<Placed> {
        let (chain, fixed) = match (self.frame, self.pivot) {
            (Frame::Same, pivot) => {
                let hub = Hub::new(size, pivot)?;
                let (chain, moved) = shears::about(self.angle, size, hub);
                (chain, Some(moved.window(size, hub, self.angle, Axis::Horizontal)))
            }
            (frame, Some(pivot)) => {
                let advice =
                    format!("a pivot stays put only under --frame same, not {}", frame.name());
                return Err(Error::value("pivot", pivot, advice));
            }
            (_, None) => (shears::about_middle_pixel(self.angle, size), None),
        };
        let surface = Arc::new(Surface::from(chain));
        let tight = surface.bounds().expect("a lattice rotation loses no pixel");
        let outer = if self.frame == Frame::Full { Rect::whole(surface.size()) } else { tight };
        limits::check_area(
            "the turned picture would be",
            outer.size.sides(),
            limits::CANVAS_PIXELS,
            "use a smaller picture",
        )?;
        let inner = (self.frame == Frame::Inner).then(|| surface.inner()).flatten();
        let window = fixed.unwrap_or(inner.unwrap_or(outer).into());
        Ok(Placed { surface, window, cuts: !window.holds(tight) })
    }

    fn background_of(&self, Placed { surface, window, cuts }: &Placed) -> Background {
        let colour = self.background.unwrap_or(Colour::TRANSPARENT);
        let fits_exactly = !cuts && window.size.area() == surface.source().area();
        if fits_exactly || self.frame == Frame::Inner {
            Background::Hidden(colour)
        } else {
            Background::Shown(colour)
        }
    }

    fn record(&self, frames: &[Picture]) -> Record {
        let first = &frames[0];
        let layouts = frames.iter().map(|frame| plain_layout(frame));
        let is_shared =
            |_: &&Palette| frames.iter().all(|frame| frame.palette() == first.palette());
        Record {
            layout: layouts.reduce(Layout::union),
            // An inner rectangle that cuts nothing off is the tight one.
            frame: if self.frame == Frame::Inner { Frame::Tight } else { self.frame },
            pivot: self.pivot,
            palette: first.palette().filter(is_shared).map(Palette::shape),
            origin: first.metadata.origin,
            ..Record::new(self.angle, first.size())
        }
    }
}
