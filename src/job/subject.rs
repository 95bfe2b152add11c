//! The picture that is to be turned.

use std::cell::OnceCell;

use crate::error::Result;
use crate::geometry::Size;
use crate::pixels::{Album, Picture, Rows};
use crate::planner::Facts;
use crate::simulation::Procedure;
use crate::straighten::Straightening;

/// An opened picture. Whatever a job works out about it is kept for the next.
pub(crate) struct Subject {
    /// The name of the picture's file, as the person knows it.
    name: String,
    album: Album,
    facts: OnceCell<Facts>,
    /// A copy with square pixels, if it has others.
    squared: OnceCell<Option<Album>>,
    /// The first picture over white, if it has transparency.
    flattened: OnceCell<Option<Picture>>,
}

impl Subject {
    pub fn new(name: String, album: Album) -> Self {
        Self {
            name,
            album,
            facts: OnceCell::new(),
            squared: OnceCell::new(),
            flattened: OnceCell::new(),
        }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn album(&self) -> &Album {
        &self.album
    }

    /// The first frame or page, which is all that a paint program opens.
    pub fn picture(&self) -> &Picture {
        self.album.first()
    }

    pub fn facts(&self) -> Facts {
        *self.facts.get_or_init(|| Facts::of(self.picture()))
    }

    /// A copy whose pixels are square, unless its own are.
    pub fn squared(&self) -> Option<&Album> {
        self.squared.get_or_init(|| self.album.with_square_pixels()).as_ref()
    }

    /// Every frame or page, in the shape in which it prints.
    pub fn as_printed(&self) -> &Album {
        self.squared().unwrap_or(&self.album)
    }

    /// The tilt of the first page, as it prints.
    pub fn tilt(&self) -> Result<Straightening> {
        Straightening::of(self.as_printed().first())
    }

    /// The picture as the program of `procedure` shows it on opening.
    pub fn as_opened(&self, procedure: &Procedure) -> &Picture {
        if !procedure.drops_opacity() {
            return self.picture();
        }
        let flattened = self.flattened.get_or_init(|| procedure.flattened(self.picture()));
        flattened.as_ref().unwrap_or(self.picture())
    }
}

/// As much as is known of the picture. Planning can do without its pixels.
#[derive(Clone, Copy)]
pub(crate) enum Known<'a> {
    Nothing,
    Size(Size),
    Facts(Facts),
    Pixels(&'a Subject),
}

impl<'a> Known<'a> {
    pub(super) fn size(self) -> Option<Size> {
        match self {
            Self::Nothing => None,
            Self::Size(size) => Some(size),
            Self::Facts(facts) => Some(facts.size),
            Self::Pixels(subject) => Some(subject.picture().size()),
        }
    }

    pub(super) fn facts(self) -> Option<Facts> {
        match self {
            Self::Nothing | Self::Size(_) => None,
            Self::Facts(facts) => Some(facts),
            Self::Pixels(subject) => Some(subject.facts()),
        }
    }

    pub(super) fn picture(self) -> Option<&'a Picture> {
        match self {
            Self::Pixels(subject) => Some(subject.picture()),
            _ => None,
        }
    }
}
