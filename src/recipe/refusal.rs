//! Why recipe text is refused, and where.

use std::ops::Range;

use crate::error::Error;

/// A stretch of the recipe's text, in bytes.
pub(super) type Span = Range<usize>;

pub(super) const LOOSE_DASH: &str =
    "the dash may be a minus sign or not; put it right against the number, or leave it out";
pub(super) const NO_NUMBER: &str = "a number must follow, as in H15 or V-27";
pub(super) const NO_STEP: &str =
    "this number belongs to no step; say horizontal or vertical, as in H15 or V-27";

/// The characters that an error shows of its word, and on either side of it.
const SHOWN: usize = 30;

#[derive(Debug, Clone)]
pub(super) struct Refusal {
    pub span: Span,
    /// The cause, and what to write instead.
    pub advice: String,
    /// The degrees that the recipe turns by, if its only fault is that its numbers are not whole.
    pub meant_turn: Option<f64>,
}

impl Refusal {
    pub fn new(span: &Span, advice: impl Into<String>) -> Self {
        Self { span: span.clone(), advice: advice.into(), meant_turn: None }
    }

    /// The error that points at the place in `text`, whose lines end in `\n`.
    pub fn into_error(self, text: &str) -> Error {
        let (before, from_start) = text.split_at(self.span.start);
        let rest_of_line = from_start.split('\n').next().unwrap_or_default();
        let start_of_line = before.rsplit('\n').next().unwrap_or_default();

        // The carets run on to the end of the word, as the reader sees it.
        let after_span = &rest_of_line[self.span.len()..];
        let is_word_end = |character: char| is_space(character) || ",;".contains(character);
        let word_bytes = self.span.len() + after_span.find(is_word_end).unwrap_or(after_span.len());
        let word_length = rest_of_line[..word_bytes].chars().take(SHOWN).count();

        let hidden = start_of_line.chars().count().saturating_sub(SHOWN);
        let left = printable(start_of_line.chars().skip(hidden));
        let right = printable(rest_of_line.chars().take(word_length + SHOWN));
        let carets = " ".repeat(left.chars().count()) + &"^".repeat(word_length);
        Error::Recipe {
            word: right.chars().take(word_length).collect(),
            line: before.matches('\n').count() + 1,
            excerpt: format!("    {left}{right}\n    {carets}"),
            advice: self.advice,
            meant_turn: self.meant_turn,
        }
    }
}

/// Whether `character` is a space, or one of the invisible ones that come along with pasted text.
pub(super) fn is_space(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{feff}' | '\u{200b}' | '\u{1a}')
}

/// `characters`, with none left that could steer a terminal.
fn printable(characters: impl Iterator<Item = char>) -> String {
    let shown = |character: char| match character {
        _ if is_space(character) => ' ',
        _ if character.is_control() => '?',
        _ => character,
    };
    characters.map(shown).collect()
}
