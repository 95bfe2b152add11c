//! What recipe text says, before any sense is made of it.

use super::refusal::Span;
use crate::geometry::Axis;

/// One line, less its remark and all that the grammar passes over.
#[derive(Default)]
pub(super) struct Line {
    /// Whether it begins with the `##` of a Markdown heading.
    pub is_title: bool,
    pub begins_with_dash: bool,
    pub items: Vec<Item>,
}

impl Line {
    pub fn fields(&self) -> impl Iterator<Item = &Field> {
        self.items.iter().filter_map(|item| match item {
            Item::Field(field) => Some(field),
            _ => None,
        })
    }
}

#[derive(Clone)]
pub(super) enum Item {
    Label(Label),
    Heading(Heading),
    /// Words that may stand only before the first step: "first", or "To rotate by 30°:".
    Preamble(Span),
    Joint(Joint),
    Field(Field),
}

/// The number of an item in a list.
#[derive(Clone)]
pub(super) struct Label {
    pub number: u32,
    /// Whether it is a bare `2.` in the middle of a line, which only the count can tell from a value.
    pub must_be_next: bool,
    pub span: Span,
}

/// A line that names a step, and leaves the values to the lines below it.
#[derive(Clone)]
pub(super) struct Heading {
    pub verb: Verb,
    pub axis: Option<Axis>,
    /// Whether it follows a single `#`, and so may be no more than a remark.
    pub is_remark: bool,
    pub span: Span,
}

/// What stands between two fields. Where there are several, the last in this order counts.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Joint {
    /// A space, a comma, or any other mark or word that says nothing of dialogs.
    #[default]
    Pause,
    And,
    /// `+`: both are in one dialog.
    Plus,
    /// "Then", or an arrow: a new dialog begins.
    Then,
    /// "Press OK": the dialog ends.
    Ok,
}

/// One value with its names, from `H15` to "skew the picture horizontally by 15°".
#[derive(Clone)]
pub(super) struct Field {
    pub names: Names,
    pub value: Value,
    /// Whether a dash touches its axis, as in `-V27`.
    pub has_leading_dash: bool,
    pub span: Span,
}

/// All that the words around a value say of it.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Names {
    pub verb: Option<Verb>,
    pub axes: Option<Axes>,
    pub direction: Option<Direction>,
    pub unit: Option<Unit>,
    /// The last "by" or "to" before the value.
    pub preposition: Option<Preposition>,
    /// Whether a colon sets the verb apart from the axis, as in "Skew: vertical 15".
    pub has_colon: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Verb {
    Skew,
    Resize,
    /// The `S` of the plain form, which is always in percent.
    PlainResize,
    Shrink,
    Enlarge,
    Turn,
}

impl Verb {
    pub fn resizes(self) -> bool {
        !matches!(self, Self::Skew | Self::Turn)
    }

    pub fn unit(self) -> Unit {
        if self.resizes() { Unit::Percent } else { Unit::Degrees }
    }
}

/// Which way a field acts, and how that was written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Axes {
    /// `H` or `V`.
    Letter(Axis),
    /// "Horizontal" or "vertical".
    Word(Axis),
    /// "Width" or "height".
    Side(Axis),
    Both,
}

impl Axes {
    pub fn single(self) -> Option<Axis> {
        match self {
            Self::Letter(axis) | Self::Word(axis) | Self::Side(axis) => Some(axis),
            Self::Both => None,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Direction {
    Right,
    Left,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Unit {
    Degrees,
    Percent,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Preposition {
    By,
    To,
}

#[derive(Clone, Copy)]
pub(super) struct Value {
    pub sign: Option<Sign>,
    pub number: Number,
    /// The 115 of `87x115`.
    pub second: Option<Number>,
    /// The number of a list's item that it could be instead, as in "Horizontal skew 2. Vertical skew".
    pub as_label: Option<u32>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sign {
    /// `+`, or "another".
    Plus,
    Minus,
    /// A dash that stands apart from its number, and so may be punctuation.
    Dash,
}

#[derive(Clone, Copy)]
pub(super) struct Number {
    /// The number's value, if a point or a comma in it is a decimal one.
    pub decimal: f64,
    /// Whether that point or comma could set off thousands instead, as in `1,000`.
    pub may_be_thousands: bool,
}
