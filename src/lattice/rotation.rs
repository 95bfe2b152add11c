//! Rotation of pictures without a paint program.

use std::sync::Arc;

use super::interpolated;
use super::shears::{self, Centre};
use crate::engine::{Background, Interpolation, Rendering, Surface, View};
use crate::error::{Error, Remedy, Result};
use crate::geometry::{Angle, Axis, Frame, Pivot, Rect, Size, Window};
use crate::limits;
use crate::pixels::{Album, Colour, Layout, Palette, Picture, Rows, plain_layout};
use crate::record::Record;

const TURNED: &str = "the turned picture would be";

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
/// If the canvas would be over the limits, or the picture's file holds samples that could not be read.
pub fn rotate(
    picture: &Picture,
    angle: Angle,
    background: Option<Colour>,
) -> Result<(Rendering<'_>, Record)> {
    check_whole(picture)?;
    let rotation = Rotation { background, ..Rotation::new(angle) };
    Ok((rotation.render(picture)?, rotation.record(std::slice::from_ref(picture))))
}

/// Refuses a picture that lacks some of the samples of its file.
fn check_whole(picture: &Picture) -> Result<()> {
    match picture.metadata.unread {
        Some(unread) => {
            Err(Error::WouldLose { what: unread.loss().to_string(), advice: unread.advice() })
        }
        None => Ok(()),
    }
}

/// Turns `picture` by interpolation about its centre, onto a tight canvas with transparent corners.
pub(crate) fn interpolate(picture: &Picture, angle: Angle) -> Result<Rendering<'_>> {
    Rotation { smooth: true, ..Rotation::new(angle) }.render(picture)
}

/// A turn, lossless or smooth, and the edges of its result.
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
    /// Interpolate, which looks better on soft pictures and cannot be undone. By default pixels only move.
    pub smooth: bool,
}

/// What a [`Rotation`] makes of an album.
#[non_exhaustive]
pub struct Turned<'a> {
    /// Every frame or page, turned.
    pub album: Album<Rendering<'a>>,
    /// How to undo it; `None` if it is smooth, or the frame cut pixels off.
    pub record: Option<Record>,
    pub(crate) rotation: Rotation,
    pub(crate) original: Size,
    /// The angle by which each picture was turned.
    pub(crate) angles: Vec<Angle>,
    /// Whether the frame cut pixels off any picture.
    pub(crate) cuts: bool,
}

/// Where a picture of one size goes.
pub(super) struct Placement {
    pub surface: Arc<Surface>,
    pub window: Window,
    cuts: bool,
    interpolation: Option<Interpolation>,
}

impl Placement {
    pub fn view(&self) -> Arc<View> {
        Arc::new(View::new(Arc::clone(&self.surface), self.window).interpolated(self.interpolation))
    }
}

impl Rotation {
    /// A turn by `angle` onto a tight canvas with transparent corners.
    pub fn new(angle: Angle) -> Self {
        Self { angle, frame: Frame::Tight, pivot: None, background: None, smooth: false }
    }

    /// Makes sure that a picture of `size` can be turned, before any memory is claimed for it.
    ///
    /// # Errors
    /// If the canvas would be over the limits, or the pivot does not suit the picture or the frame.
    pub(crate) fn check(&self, size: Size) -> Result<()> {
        // No canvas is longer either way than twice the sum of the sides.
        let longest = 2.0 * (size.sides()[0] + size.sides()[1]);
        if self.pivot.is_none() && longest * longest <= limits::CANVAS_PIXELS as f64 {
            return Ok(());
        }
        // The inner rectangle takes a while to find, and is never the larger.
        let frame =
            if self.frame.is_within() && self.pivot.is_none() { Frame::Tight } else { self.frame };
        Self { frame, ..*self }.placement(size)?;
        Ok(())
    }

    /// Turns every picture of `album`.
    ///
    /// # Errors
    /// As for [`rotate`], if the pivot does not suit the picture or the frame, and if all the frames together would be over 1 Gpx.
    pub fn apply<'a>(&self, album: &'a Album) -> Result<Turned<'a>> {
        self.apply_each(album, &[])
    }

    /// Turns an album, whose first pictures have `angles` of their own, as the pages of a scan may need.
    ///
    /// # Errors
    /// As for [`apply`](Self::apply).
    pub fn apply_each<'a>(&self, album: &'a Album, angles: &[Angle]) -> Result<Turned<'a>> {
        let pictures = album.pictures();
        for picture in pictures {
            check_whole(picture)?;
        }
        let mut angles = angles.to_vec();
        angles.resize(pictures.len(), self.angle);

        // Pictures in a row that have one size and one angle share a placement.
        let mut renderings = Vec::new();
        let mut cuts = false;
        let jobs: Vec<(&Picture, Angle)> = pictures.iter().zip(angles.iter().copied()).collect();
        for alike in jobs.chunk_by(|one, next| one.0.size() == next.0.size() && one.1 == next.1) {
            let (picture, angle) = alike[0];
            let placed = Self { angle, ..*self }.placement(picture.size())?;
            let view = placed.view();
            cuts |= placed.cuts;
            for (picture, _) in alike {
                renderings.push(Rendering::new(
                    picture,
                    Arc::clone(&view),
                    self.background_of(&placed),
                ));
            }
        }
        let pixels = renderings.iter().map(|rendering| rendering.size().area()).sum();
        let subject = "once turned, there would be";
        limits::check_frames(subject, pictures.len(), pixels, limits::CANVAS_PIXELS)?;

        // Pages may differ in size and angle, so a record speaks only of the first.
        let first = Self { angle: angles[0], ..*self };
        let recorded = if album.is_animation() { pictures } else { &pictures[..1] };
        let can_be_undone = !cuts && !self.smooth;
        Ok(Turned {
            album: Album::new(renderings, album.playback().cloned()),
            record: can_be_undone.then(|| first.record(recorded)),
            rotation: first,
            original: album.first().size(),
            angles,
            cuts,
        })
    }

    fn render<'a>(&self, picture: &'a Picture) -> Result<Rendering<'a>> {
        let placed = self.placement(picture.size())?;
        Ok(Rendering::new(picture, placed.view(), self.background_of(&placed)))
    }

    pub(super) fn placement(&self, size: Size) -> Result<Placement> {
        if self.pivot.is_some() && self.frame != Frame::Same {
            let cause = format!("a pivot does not stay put in the frame '{}'", self.frame.name());
            return Err(Error::Clash { cause, remedy: Remedy::SameFrame });
        }
        if self.smooth && !self.angle.is_quarter_turns() {
            return self.smooth_placement(size);
        }

        let (chain, same_window) = if self.frame == Frame::Same {
            let centre = Centre::new(size, self.pivot)?;
            let (chain, moved) = shears::about(self.angle, size, centre);
            (chain, Some(moved.window(size, centre, self.angle, Axis::Horizontal)))
        } else {
            (shears::about_middle_pixel(self.angle, size), None)
        };
        let surface = Arc::new(Surface::from(chain));
        let tight = surface.bounds().expect("a lattice rotation loses no pixel");
        let outer = if self.frame == Frame::Full { Rect::whole(surface.size()) } else { tight };
        limits::check_canvas(TURNED, outer.size.sides())?;

        let (turns, _) = self.angle.reduce();
        let inner = match self.frame {
            Frame::Inner => surface.inner(None),
            Frame::Fit => surface.inner(Some(turns.turn_sides(size.sides()))),
            Frame::Full | Frame::Tight | Frame::Same => None,
        };
        let window = same_window.unwrap_or(inner.unwrap_or(outer).into());
        Ok(Placement { surface, window, cuts: !window.holds(tight), interpolation: None })
    }

    /// Where a smooth turn puts a picture of `size`. Its surface is that of the lossless turn about
    /// the same point, which stands in for it where only positions matter.
    fn smooth_placement(&self, size: Size) -> Result<Placement> {
        let centre = Centre::new(size, self.pivot)?;
        let (chain, moved) = shears::about(self.angle, size, centre);
        let sides = match self.frame {
            Frame::Same => size.sides(),
            frame => interpolated::sides(self.angle, size, frame),
        };
        limits::check_canvas(TURNED, sides)?;
        let result = Size::of(sides.map(|side| side as u32));
        let wanted = Centre::new(result, self.pivot)?;
        let window = moved.window(result, wanted, self.angle, Axis::Horizontal);
        let surface = Arc::new(Surface::from(chain));
        let cuts = !matches!(self.frame, Frame::Full | Frame::Tight);
        let interpolation = interpolated::turn(self.angle, size, centre, window, wanted);
        Ok(Placement { surface, window, cuts, interpolation })
    }

    fn background_of(&self, placed: &Placement) -> Background {
        let Placement { surface, window, cuts, interpolation } = placed;
        let colour = self.background.unwrap_or(Colour::TRANSPARENT);
        let fits_exactly = !cuts && window.size.area() == surface.source().area();
        if fits_exactly && interpolation.is_none() || self.frame.is_within() {
            Background::Hidden(colour)
        } else {
            Background::Shown(colour)
        }
    }

    fn record(&self, frames: &[Picture]) -> Record {
        let first = &frames[0];
        let layouts = frames.iter().map(|frame| plain_layout(frame));
        let is_shared = frames.iter().all(|frame| frame.palette() == first.palette());
        let palette = if is_shared { first.palette() } else { None };
        let background = self.background.unwrap_or(Colour::TRANSPARENT);
        let without_room = palette.filter(|palette| palette.holding(background).is_none());
        Record {
            layout: layouts.reduce(Layout::union),
            // An inner rectangle that cuts nothing off is the tight one.
            frame: if self.frame.is_within() { Frame::Tight } else { self.frame },
            pivot: self.pivot,
            palette: palette.map(Palette::shape),
            full_palette: without_room.and_then(Palette::if_full),
            origin: first.metadata.origin,
            unsquared: first.metadata.unsquared,
            ..Record::new(self.angle, first.size())
        }
    }
}
