//! Where words are read, which decides what their reader can act on.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Audience {
    Command,
    Page,
    /// A saved page, which has neither options nor controls.
    Guide,
}

impl Audience {
    /// Whichever of two wordings the reader can act on, if either.
    pub fn either<T>(self, command: T, page: T) -> Option<T> {
        match self {
            Self::Command => Some(command),
            Self::Page => Some(page),
            Self::Guide => None,
        }
    }

    /// What the reader calls a turn without Paint.
    pub fn direct_turn(self) -> &'static str {
        if self == Self::Page { "“Turn it here”" } else { "paintrot rotate" }
    }
}
