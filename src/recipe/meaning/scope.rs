//! Which verb governs a field that has none of its own.
//!
//! Paint's dialog has a Horizontal and a Vertical under Resize, and again under Skew. A field is a
//! skew unless a resize governs it, so most of this is about how far a resize reaches.

use std::collections::BTreeSet;

use crate::geometry::Axis;
use crate::recipe::syntax::{Axes, Heading, Names, Unit, Verb};

/// A verb that was said before the field at hand.
pub(super) struct Scope {
    verb: Verb,
    /// The axis that its heading names.
    axis: Option<Axis>,
    reach: Reach,
    /// The axes that have been given their value.
    filled: BTreeSet<Axis>,
    /// Whether the last of those was named by a word, and not by `H` or `V`.
    was_worded: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Reach {
    /// Down to the next verb.
    Heading,
    /// As far as a heading, but not over the plain form, in which a remark means nothing.
    Remark,
    /// To the end of the line, or to a "then".
    Line,
    /// The verb's reach has ended, but a box that it left empty may still be meant.
    Lapsed,
}

/// The verb of a field.
pub(super) enum Governor {
    Sure(Verb),
    /// The field may belong to this resize, or be a skew.
    ResizeOrSkew(Verb),
}

impl Scope {
    pub fn of_heading(heading: &Heading) -> Self {
        let reach = if heading.is_remark { Reach::Remark } else { Reach::Heading };
        Self { axis: heading.axis, ..Self::new(heading.verb, reach) }
    }

    fn new(verb: Verb, reach: Reach) -> Self {
        Self { verb, axis: None, reach, filled: BTreeSet::new(), was_worded: false }
    }

    /// The scope of text that has named no verb.
    pub fn of_skews() -> Self {
        Self::new(Verb::Skew, Reach::Heading)
    }

    /// Passes the end of a line, or a "then".
    pub fn end_clause(&mut self) {
        if self.reach == Reach::Line {
            self.reach = Reach::Lapsed;
        }
    }

    /// Passes a title that names no verb. It may belong to the heading above it, until that has a value.
    pub fn end_section(&mut self) {
        if !self.filled.is_empty() {
            self.reach = Reach::Lapsed;
        }
    }

    pub fn governor(&self, names: &Names) -> Governor {
        if let Some(verb) = names.verb {
            return Governor::Sure(verb);
        }
        let resizes = self.verb.resizes();
        let resize = if resizes && self.reach != Reach::Lapsed { self.verb } else { Verb::Resize };
        Governor::Sure(match (names.axes, names.unit) {
            (Some(Axes::Side(_)), _) => resize,
            // `H15%` is more likely a slip for `H15°` than a resize.
            (Some(Axes::Letter(_)), Some(Unit::Percent)) if !resizes => Verb::Skew,
            (_, Some(Unit::Percent)) => resize,
            (None, _) if self.verb == Verb::Turn => Verb::Turn,
            (_, Some(Unit::Degrees)) => Verb::Skew,
            (_, None) if !resizes => Verb::Skew,
            (None | Some(Axes::Both), None) if self.reach == Reach::Lapsed => Verb::Skew,
            (None | Some(Axes::Both), None) => self.verb,
            (Some(Axes::Letter(axis)), None) => return self.under_a_resize(axis, true),
            (Some(Axes::Word(axis)), None) => return self.under_a_resize(axis, false),
        })
    }

    /// The verb of a field that has only an axis and a number, where this scope is a resize's.
    ///
    /// | Its box is | It is written like the field before | It changes to `H` or `V` |
    /// |---|---|---|
    /// | empty, and in reach | a resize | either |
    /// | full, or else out of reach | either | a skew |
    /// | full and out of reach | a skew | a skew |
    fn under_a_resize(&self, axis: Axis, is_letter: bool) -> Governor {
        if is_letter && self.reach == Reach::Remark {
            return Governor::Sure(Verb::Skew);
        }
        let is_empty = !self.filled.contains(&axis);
        let is_in_reach = self.reach != Reach::Lapsed;
        let changes_to_letters = is_letter && self.was_worded;
        match (is_empty, is_in_reach, changes_to_letters) {
            (true, true, false) => Governor::Sure(self.verb),
            (true, true, true) => Governor::ResizeOrSkew(self.verb),
            (false, false, _) | (_, _, true) => Governor::Sure(Verb::Skew),
            _ => Governor::ResizeOrSkew(self.verb),
        }
    }

    /// The axis that the heading lends to a field of `verb` that names neither.
    pub fn axis_for(&self, verb: Verb) -> Option<Axis> {
        if verb.resizes() == self.verb.resizes() { self.axis } else { None }
    }

    /// Passes a field with these `names`, which turned out to have this `verb` and `axis`.
    pub fn pass_field(&mut self, names: &Names, verb: Verb, axis: Option<Axis>) {
        let is_letter = matches!(names.axes, Some(Axes::Letter(_)));
        if names.verb.is_some() {
            // A resize both ways has no box left for a field after it.
            let is_half_a_resize = verb.resizes() && axis.is_some();
            *self = if is_half_a_resize { Self::new(verb, Reach::Line) } else { Self::of_skews() };
        } else if verb.resizes() && !self.verb.resizes() && axis.is_some() {
            *self = Self::new(verb, Reach::Lapsed);
        } else if !verb.resizes() && self.verb.resizes() {
            // A skew ends a resize. Under its heading, though, a word may yet be meant for it.
            if is_letter || self.reach != Reach::Heading {
                *self = Self::of_skews();
            } else {
                self.reach = Reach::Lapsed;
            }
        }

        if verb.resizes() && self.verb.resizes() {
            self.filled.extend(axis.map_or(Axis::BOTH, |axis| [axis; 2]));
            self.was_worded = !is_letter;
        }
    }
}
