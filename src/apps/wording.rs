//! How to tell someone to work a program's dialogs.

/// The words for one version of one program.
pub(crate) struct Wording {
    /// What to know before the first step, whatever is turned.
    pub before: &'static [&'static str],
    /// How to get ready to turn the whole picture.
    pub whole_picture: &'static str,
    pub selection: Selection,
    /// What to know if a step has a negative value.
    pub minus_sign: Option<&'static str>,
    /// How many steps can be undone, if that is fewer than a recipe may have.
    pub undo_steps: Option<usize>,
    pub skew_dialog: Dialog,
    pub resize_dialog: Dialog,
    /// What to set in the resize dialog before typing, and the same for a resize that blends.
    pub resize_setup: [&'static str; 2],
    /// How to make one, two and three clockwise quarter turns.
    pub turns: [&'static str; 3],
    pub crop: Crop,
}

/// A dialog, and the pair of fields in it that take a horizontal and a vertical value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Dialog {
    pub shortcut: &'static str,
    pub menu: &'static str,
    pub heading: &'static str,
    pub fields: [&'static str; 2],
}

/// How to get rid of the spare canvas.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Crop {
    /// Select the picture, and then do this.
    ToSelection(&'static str),
    /// There is no command for it.
    ByHand,
}

/// The words for turning a part of the picture.
#[derive(Clone, Copy)]
pub(crate) struct Selection {
    /// Whether a selection is known to grow from its top left corner.
    pub grows_from_corner: bool,
    /// How to enlarge the canvas.
    pub more_canvas: &'static str,
    /// The program's name for the colour that a transparent selection lets through.
    pub background: &'static str,
    /// How to make a selection opaque, and how to make it transparent.
    pub opaque: &'static str,
    pub transparent: &'static str,
}
