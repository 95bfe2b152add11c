//! The picture that one worker has in hand.

use std::path::Path;

use serde_json::{Value, json};

use crate::error::Result;
use crate::files::{self, Format, PictureFile};
use crate::job::{Destination, Subject};
use crate::pixels::Picture;
use crate::report::{self, page};
use crate::straighten::edge_colour;

pub(super) struct Opened {
    /// The first frame or page.
    pub first: Subject,
    /// The file, if it has more frames or pages.
    whole: Option<Several>,
    /// The file's name without the extension.
    pub stem: String,
    /// What it is saved as, unless the visitor chooses.
    pub format: Format,
}

/// A file of several frames or pages.
struct Several {
    bytes: Vec<u8>,
    count: usize,
    is_animation: bool,
}

impl Opened {
    pub fn with_test_card() -> Self {
        Self::new(report::test_card(None), "test-card", Format::Png, None)
    }

    pub fn with_file(name: &str, bytes: Vec<u8>) -> Result<Self> {
        let file = PictureFile::from_bytes(name, bytes.clone())?;
        let several = Several { bytes, count: file.count(), is_animation: file.is_animation() };
        let whole = file.has_more_frames().then_some(several);
        let format = file.format();
        Ok(Self::new(file.decode_first()?, name, format.unwrap_or(Format::Png), whole))
    }

    fn new(picture: Picture, name: &str, format: Format, whole: Option<Several>) -> Self {
        let stem = Path::new(name).file_stem().unwrap_or_default().to_string_lossy().into_owned();
        Self { first: Subject::new(name.to_owned(), picture.into()), whole, stem, format }
    }

    /// Refuses a `destination` that would hold only the first frame or page.
    pub fn check_room_in(&self, destination: &Destination) -> Result<()> {
        let Some(whole) = &self.whole else { return Ok(()) };
        destination.format.check_count(
            whole.count,
            whole.is_animation,
            Path::new(&destination.name),
        )
    }

    /// Every frame or page, if there are several.
    pub fn all(&self) -> Result<Option<Subject>> {
        let Some(whole) = &self.whole else { return Ok(None) };
        let name = self.first.name();
        let album = PictureFile::from_bytes(name, whole.bytes.clone())?.decode_all()?;
        Ok(Some(Subject::new(name.to_owned(), album)))
    }

    fn has_pages(&self) -> bool {
        self.whole.as_ref().is_some_and(|whole| !whole.is_animation)
    }

    /// The turn that straightens it, if one is found, and what to say of that.
    pub fn straightening(&self) -> Value {
        let found = self.first.tilt();
        let mut words = page::tilt(&found);
        if self.has_pages() {
            words += " Each further page gets its own angle.";
        }
        json!({ "degrees": found.ok().map(|found| found.turn.degrees()), "words": words })
    }

    pub fn describe(&self) -> Value {
        let more = if self.whole.is_some() { "; the first of several is shown" } else { "" };
        let shape = if self.first.squared().is_some() {
            "; they are not square, so Paint will not turn it as on paper"
        } else {
            ""
        };
        let facts = self.first.facts();
        let all = self.all();
        let readable = all.as_ref().ok().and_then(Option::as_ref).unwrap_or(&self.first);
        json!({
            "words": format!("{} pixels{shape}{more}", facts.size),
            "traits": facts.to_string(),
            "edge": (!facts.has_opacity).then(|| edge_colour(self.first.picture()).hex()),
            "has_more": self.whole.is_some(),
            "has_pages": self.has_pages(),
            "has_private_data": readable.album().pictures().iter().any(is_private),
            "warning": all.as_ref().err().map(page::only_the_first),
            "format": self.format.extension(),
        })
    }
}

/// Whether `picture` carries more than is on the list of safe things.
fn is_private(picture: &Picture) -> bool {
    files::says_more_than_is_safe(&picture.metadata) || picture.hides_something()
}
