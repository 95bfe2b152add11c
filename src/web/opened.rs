//! The picture that one worker has in hand.

use std::cell::OnceCell;
use std::path::Path;

use serde_json::{Value, json};

use super::choices::Traits;
use crate::error::{Error, Result};
use crate::files::{self, Format, PictureFile};
use crate::pixels::{Album, Colour, Picture, Rows};
use crate::report::{self, page};
use crate::simulation::Procedure;
use crate::straighten::{Straightening, paper};

pub(super) struct Opened {
    /// The first frame or page.
    first: Album,
    /// The pictures with square pixels, if it has others.
    squared: Option<Album>,
    /// The picture over white, once that is needed, if it has transparency.
    flattened: OnceCell<Option<Picture>>,
    /// The file, if it has more frames or pages.
    whole: Option<Several>,
    /// Its name without the extension.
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
        let first = Album::from(picture);
        let squared = first.on_paper();
        let stem = Path::new(name).file_stem().unwrap_or_default().to_string_lossy().into_owned();
        Self { first, squared, flattened: OnceCell::new(), whole, stem, format }
    }

    pub fn picture(&self) -> &Picture {
        self.first.first()
    }

    /// The picture as it would print.
    pub fn on_paper(&self) -> &Album {
        self.squared.as_ref().unwrap_or(&self.first)
    }

    /// The picture to preview. Laying it over white is kept from one view to the next.
    pub fn as_opened(&self, procedure: &Procedure) -> &Picture {
        let kept = || self.flattened.get_or_init(|| procedure.flattened(self.picture())).as_ref();
        procedure.drops_opacity().then(kept).flatten().unwrap_or(self.picture())
    }

    /// Refuses a `format` that would hold only the first frame or page, in a file called `name`.
    pub fn check_room_in(&self, format: Format, name: &str) -> Result<()> {
        let Some(whole) = &self.whole else { return Ok(()) };
        format.check_count(whole.count, whole.is_animation, Path::new(name))
    }

    /// Every frame or page as it would print, if there are several.
    pub fn all(&self) -> Result<Option<Album>> {
        let Some(whole) = &self.whole else { return Ok(None) };
        let mut album = PictureFile::from_bytes(&self.stem, whole.bytes.clone())?.decode_all()?;
        album.make_pixels_square();
        Ok(Some(album))
    }

    /// The turn that straightens it, if one is found, and what to say of that.
    pub fn straightening(&self) -> Value {
        let (degrees, words) = match Straightening::of(self.on_paper().first()) {
            Ok(found) => (Some(found.turn.degrees()), report::finding("The picture", found)),
            Err(Error::TwoDirections { turns: [one, other] }) => {
                (None, format!("Parts of the picture need different turns: {one}° and {other}°."))
            }
            Err(_) => (None, "The picture has no clear lines to go by.".to_owned()),
        };
        let has_pages = self.whole.as_ref().is_some_and(|whole| !whole.is_animation);
        let more = if has_pages { " Each further page gets its own angle." } else { "" };
        json!({ "degrees": degrees, "words": words + more })
    }

    /// Whether any frame or page carries more than is on the list of safe things.
    fn has_private_data(&self) -> bool {
        let is_private = |picture: &Picture| {
            files::says_more_than_is_safe(&picture.metadata) || picture.hides_something()
        };
        // A file whose later pages cannot be read cannot be downloaded either.
        let all = self.all().ok().flatten();
        all.as_ref().unwrap_or(&self.first).pictures().iter().any(is_private)
    }

    pub fn describe(&self) -> Value {
        let more = if self.whole.is_some() { "; the first of several is shown" } else { "" };
        let shape = if self.squared.is_some() {
            "; they are not square, so Paint will not turn it as on paper"
        } else {
            ""
        };
        let (picture, traits) = (self.picture(), Traits::of(self.picture()));
        json!({
            "words": format!("{} pixels{shape}{more}", picture.size()),
            "backdrop": traits.backdrop.map(Colour::from_rgba).map(page::hex),
            "traits": traits,
            "paper": paper(picture).map(page::hex),
            "has_more": self.whole.is_some(),
            "has_private_data": self.has_private_data(),
            "format": self.format.extension(),
        })
    }
}
