//! The turn that a person asks for.

use std::str::FromStr;

use super::subject::Subject;
use crate::error::{Error, Result};
use crate::geometry::{Angle, Size, TwoPoints};
use crate::pixels::Picture;
use crate::report::Note;
use crate::simulation::{Reading, Simulation};
use crate::straighten::Straightening;

/// A turn in a paint program.
pub(crate) enum Turn {
    /// The planner finds the recipe.
    Planned(Aim),
    /// This recipe is followed. It is measured against the aim, or else against its own angle.
    Given(Reading, Option<Aim>),
}

impl Turn {
    /// Refuses a recipe whose canvas would be over the limits, before a picture of `size` is decoded.
    pub fn check_room(&self, size: Size) -> Result<()> {
        if let Self::Given(reading, _) = self {
            Simulation::new(&reading.procedure, size)?;
        }
        Ok(())
    }
}

/// An angle, or the way to find one.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Aim {
    By(Angle),
    Points(TwoPoints),
    /// Whatever straightens each page.
    Auto,
    /// The person has seen the first page straightened, and settled on this angle for it. Each other
    /// page gets the same quarter turns, and whatever straightens it.
    AutoAfter(Angle),
}

impl FromStr for Aim {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        if text.trim().eq_ignore_ascii_case("auto") {
            return Ok(Self::Auto);
        }
        match TwoPoints::read(text)? {
            Some(points) => Ok(Self::Points(points)),
            None => text.parse().map(Self::By),
        }
    }
}

impl Aim {
    /// The angle for square pixels, unless it takes the picture to tell.
    pub fn known(self) -> Option<Angle> {
        match self {
            Self::By(angle) | Self::AutoAfter(angle) => Some(angle),
            Self::Points(points) => Some(points.turn([1.0; 2])),
            Self::Auto => None,
        }
    }

    /// The angle for a paint program, which takes all pixels to be square.
    pub(super) fn in_paint(
        self,
        picture: Option<&Picture>,
        notes: &mut Vec<Note>,
    ) -> Result<Angle> {
        if let Some(angle) = self.known() {
            return Ok(angle);
        }
        let found = Straightening::of(picture.ok_or(Error::NoPicture)?)?;
        notes.push(Note::Tilt { page: None, found });
        Ok(found.turn)
    }

    /// The angle of each frame or page of `subject`, as it prints. All frames of an animation have one.
    pub(super) fn of_each_page(
        self,
        subject: &Subject,
        notes: &mut Vec<Note>,
    ) -> Result<Vec<Angle>> {
        let count = subject.album().pictures().len();
        let has_pages = count > 1 && !subject.album().is_animation();
        let for_all = match self {
            Self::Auto if has_pages => return straighten_pages(subject, None, notes),
            Self::AutoAfter(first) if has_pages => {
                return straighten_pages(subject, Some(first), notes);
            }
            Self::Points(points) => {
                points.turn(subject.picture().pixel_shape().unwrap_or([1.0; 2]))
            }
            _ => self.in_paint(Some(subject.as_printed().first()), notes)?,
        };
        Ok(vec![for_all; count])
    }
}

/// The turn of each page, where the `first` may be settled already. A blank page should not cost the
/// others their turn, so this fails only if no page has one.
fn straighten_pages(
    subject: &Subject,
    first: Option<Angle>,
    notes: &mut Vec<Note>,
) -> Result<Vec<Angle>> {
    let quarter_turns = first.map_or(0.0, |angle| f64::from(angle.reduce().0.degrees()));
    let mut angles: Vec<Angle> = first.into_iter().collect();
    let mut failures = Vec::new();
    for picture in &subject.as_printed().pictures()[angles.len()..] {
        let page = angles.len() + 1;
        let mut degrees = quarter_turns;
        match Straightening::of(picture) {
            Ok(found) => {
                degrees += found.turn.degrees();
                notes.push(Note::Tilt { page: Some(page), found });
            }
            Err(cause) => {
                failures.push(cause.clone());
                notes.push(Note::PageLeft { page, cause });
            }
        }
        angles.push(Angle::wrapping(degrees));
    }
    if failures.len() == angles.len() {
        return Err(failures.swap_remove(0));
    }
    Ok(angles)
}
