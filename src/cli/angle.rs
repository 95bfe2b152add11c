//! An ANGLE argument, which may be left for the picture to settle.

use std::str::FromStr;

use paintrot::{Album, Angle, Error, Picture, Straightening, report};

use super::failure::Failure;
use super::job::Job;

#[derive(Clone, Copy)]
pub enum AngleOrAuto {
    By(Angle),
    /// Whatever straightens the picture.
    Auto,
}

impl FromStr for AngleOrAuto {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        if text.trim().eq_ignore_ascii_case("auto") {
            Ok(Self::Auto)
        } else {
            text.parse().map(Self::By)
        }
    }
}

impl AngleOrAuto {
    /// The angle, unless it takes the picture to tell.
    pub fn known(self) -> Option<Angle> {
        match self {
            Self::By(angle) => Some(angle),
            Self::Auto => None,
        }
    }

    /// The angle. If it had to be found, the job will say what was.
    pub fn of(self, picture: Option<&Picture>, job: &mut Job) -> Result<Angle, Failure> {
        match (self, picture) {
            (Self::By(angle), _) => Ok(angle),
            (Self::Auto, None) => {
                Err(Failure::usage("auto finds the angle in a picture; name yours with --image"))
            }
            (Self::Auto, Some(picture)) => {
                job.begin("Finding the tilt");
                let found = Straightening::of(picture)?;
                job.found(report::finding("The picture", found), found);
                Ok(found.turn)
            }
        }
    }

    /// The angle of each page. An animation has one for all its frames.
    pub fn of_each(self, album: &Album, job: &mut Job) -> Result<Vec<Angle>, Failure> {
        let pages = album.pictures();
        if self.known().is_some() || pages.len() == 1 || album.is_animation() {
            return Ok(vec![self.of(pages.first(), job)?; pages.len()]);
        }
        job.begin("Finding the tilts");
        let found = Straightening::of_pages(album);
        if found.iter().all(Result::is_err) {
            found[0].clone()?;
        }
        let angles = (1..).zip(&found).map(|(number, found)| {
            let (turn, words) = report::page_turn(number, found);
            match found {
                Ok(found) => job.found(words, *found),
                Err(_) => job.warn([words]),
            }
            turn
        });
        Ok(angles.collect())
    }
}
