//! How to tell someone to work a program's dialogs.

use crate::geometry::QuarterTurns;

/// The words for one version of one program.
pub(crate) struct Wording {
    /// How to turn by any angle without a recipe, where the program can.
    pub free_rotation: Option<&'static str>,
    /// The program's name for the colour that new corners take, and a transparent selection lets through.
    pub background: &'static str,
    /// How to give it a red, a green and a blue that the picture lacks.
    pub new_colour: &'static str,
    /// How to change the size of the canvas without stretching the picture, to follow "with".
    pub more_canvas: &'static str,
    /// Where the size of the canvas is shown.
    pub size_shown_in: &'static str,
    /// How to leave the mode without greys in which a 1-bit file may open, if there is one.
    pub to_colour: Option<&'static str>,
    /// Whether it probably shows a photograph as it is stored, however the camera was held.
    pub ignores_orientation: bool,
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

impl Wording {
    /// How to make quarter turns, of which there is at least one.
    pub fn turn(&self, turns: QuarterTurns) -> &'static str {
        self.turns[usize::from(turns.count()) - 1]
    }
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
    /// Hold this key while selecting it.
    WhileHolding(&'static str),
    /// There is no command for it.
    ByHand,
}

/// The words for turning a part of the picture.
#[derive(Clone, Copy)]
pub(crate) struct Selection {
    /// Whether a selection is known to grow from its top left corner.
    pub grows_from_corner: bool,
    /// Whether its new corners are see-through, even if it is opaque.
    pub has_clear_corners: bool,
    /// Whether Ctrl+Z is known to undo one step, and to leave it selected.
    pub undoes_each_step: bool,
    /// What `Image >` is called while there is one.
    pub menu: &'static str,
    /// How to make a picture of its own of what was cut.
    pub second_window: &'static str,
    /// How to make a selection opaque, and how to make it transparent.
    pub opaque: &'static str,
    pub transparent: &'static str,
}
