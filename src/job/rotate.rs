//! A turn without a paint program, made to suit the file that it is for.

use super::Outcome;
use super::subject::Subject;
use super::turn::Aim;
use crate::error::Result;
use crate::files::{Format, Saving};
use crate::geometry::{Angle, Frame, Pivot, Size};
use crate::lattice::{Rotation, Turned};
use crate::pixels::{Album, Colour, plain_layout};
use crate::report::{IdleBackground, Note};

/// What a person chose for a turn without a paint program. [`Rotation`] says what each means.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Turning {
    pub smooth: bool,
    pub frame: Option<Frame>,
    pub pivot: Option<Pivot>,
    pub background: Option<Colour>,
}

/// The file that the result is for.
pub(crate) struct Destination {
    /// The file's name, as the person knows it.
    pub name: String,
    pub format: Format,
    pub saving: Saving,
}

impl Turning {
    /// Refuses a turn that cannot be made, before a picture of `size` is decoded.
    pub fn check(&self, aim: Aim, size: Size) -> Result<()> {
        self.rotation(aim.known().unwrap_or(Angle::wrapping(0.0))).check(size)
    }

    fn rotation(&self, angle: Angle) -> Rotation {
        let Self { smooth, frame, pivot, background } = *self;
        let usual_frame = if pivot.is_some() { Frame::Same } else { Frame::Tight };
        Rotation { angle, frame: frame.unwrap_or(usual_frame), pivot, background, smooth }
    }
}

/// Turns every frame or page of `subject`. The result has a record only if `destination` can hold it.
pub(crate) fn rotate<'a>(
    aim: Aim,
    turning: &Turning,
    subject: &'a Subject,
    destination: &Destination,
) -> Result<Outcome<Turned<'a>>> {
    let mut notes = Vec::new();
    let angles = aim.of_each_page(subject, &mut notes)?;
    let mut rotation = turning.rotation(angles[0]);

    // Quarter turns are right whatever the shape of the pixels.
    let is_slanted = angles.iter().any(|angle| !angle.is_quarter_turns());
    let squared = if is_slanted { subject.squared() } else { None };
    if squared.is_some() {
        let shape = subject.picture().pixel_shape().unwrap_or([1.0; 2]);
        rotation.pivot = turning.pivot.map(|pivot| stretched(pivot, shape));
        notes.push(Note::MadeSquare { file: subject.name().to_owned() });
    }
    let album = squared.unwrap_or(subject.album());

    let solid = destination.format.corners_for(album.pictures(), turning.smooth);
    rotation.background = turning.background.or(solid);
    let mut turned = rotation.apply_each(album, &angles)?;

    let has_corners = turned.album.pictures().iter().any(|page| page.background().is_some());
    match (turning.background, has_corners) {
        (None, true) => notes.extend(price_of_corners(album, solid, turning, destination)),
        (Some(_), false) => notes.push(Note::IdleBackground(IdleBackground::NoCorner)),
        _ => {}
    }
    notes.extend(on_undoing(&turned, destination));
    if !destination.holds_a_record() {
        turned.record = None;
    }
    Ok(Outcome { made: turned, notes })
}

impl Destination {
    fn holds_a_record(&self) -> bool {
        self.format.holds_a_record() && !self.saving.strip
    }
}

/// Where a pivot lies once pixels of this `shape` are made square.
fn stretched(Pivot { x, y }: Pivot, [wide, high]: [f64; 2]) -> Pivot {
    Pivot { x: ((f64::from(x) + 0.5) * wide) as u32, y: ((f64::from(y) + 0.5) * high) as u32 }
}

/// What to tell whoever named no colour for the corners, which are `solid` or else transparent.
fn price_of_corners(
    album: &Album,
    solid: Option<Colour>,
    turning: &Turning,
    destination: &Destination,
) -> Option<Note> {
    let file = destination.name.clone();
    let is_opaque = album.pictures().iter().any(|picture| !plain_layout(picture).alpha);
    match (destination.format, solid) {
        (Format::Bmp | Format::Tiff | Format::Gif, Some(colour)) if !turning.smooth => {
            Some(Note::SolidCorners { file, colour })
        }
        (Format::Bmp | Format::Tiff, None) if is_opaque => Some(Note::GainsOpacity { file }),
        _ => None,
    }
}

/// What to tell someone who may expect to undo the turn, or to have all of the picture.
fn on_undoing(turned: &Turned, destination: &Destination) -> Option<Note> {
    let Rotation { frame, pivot, smooth, .. } = turned.rotation;
    if turned.cuts {
        // Whoever asks for a frame that cuts knows that it does, but not that it costs the record.
        let is_news = pivot.is_some() || !smooth && destination.holds_a_record();
        let cut = Note::Cut { frame, has_pivot: pivot.is_some(), costs_the_record: !smooth };
        return is_news.then_some(cut);
    }
    let record = turned.record?;
    let keeps_every_pixel = matches!(destination.format, Format::Bmp | Format::Tiff);
    if !keeps_every_pixel || turned.album.pictures().len() > 1 {
        return None;
    }
    let can_be_typed = frame == Frame::Tight && record.unsquared.is_none();
    Some(Note::NoPlaceForRecord { record: Box::new(record), can_be_typed })
}
