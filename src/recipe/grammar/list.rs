//! The bullets and numbers of a list.

use winnow::Parser;
use winnow::combinator::{alt, not, opt, peek, preceded};

use super::name::leading_dash;
use super::terminal::{Input, Parsed, Stop, dash, hashes, said, takes, token_that};
use super::token::Token;
use super::value::{self, count, mark_of_a_label, marked_count};
use crate::recipe::refusal::{NO_STEP, Refusal};
use crate::recipe::syntax::{Item, Label, Line};

const VALUE_OR_LABEL: &str = "this number may be a value or the next step's number; put each step on its own line, with its unit";

pub(super) fn bullet(input: &mut Input) -> Parsed<()> {
    // Before a number, a dash or a plus may be its sign.
    let sign = alt((preceded(not(leading_dash), dash).void(), said(&["+"])));
    let touching_dash = dash.verify(|dash: &Token| dash.touches_previous);
    let no_sign = (sign, not((opt(touching_dash), token_that(Token::is_number))));
    alt((said(&["•", ">"]), no_sign.void())).parse_next(input)
}

/// `label = "Step 1" | "1." | "a)" | "1"`, at the start of a line. Only `next` may stand bare.
pub(super) fn opening_label(input: &mut Input, next: u32) -> Parsed<Label> {
    let bare = bare_count.verify(|&number| number == next);
    let label = alt((step_number, marked_count, letter, bare)).with_span();
    label.map(|(number, span)| Label { number, must_be_next: false, span }).parse_next(input)
}

/// The label of a further item on the same line.
pub(super) fn later_label(input: &mut Input) -> Parsed<Label> {
    let spelt_out = step_number.map(|number| (number, false));
    let bare = value::label.map(|number| (number, true));
    let ((number, must_be_next), span) = alt((spelt_out, bare)).with_span().parse_next(input)?;
    Ok(Label { number, must_be_next, span })
}

fn step_number(input: &mut Input) -> Parsed<u32> {
    let (number, _) = preceded((said(&["step"]), opt(hashes)), count).parse_next(input)?;
    opt(mark_of_a_label).parse_next(input)?;
    Ok(number)
}

/// `a)`, `b)` and so on, as far as letters that are no steps go.
fn letter(input: &mut Input) -> Parsed<u32> {
    let token = token_that(|token| token.text.len() == 1).parse_next(input)?;
    let index = "abcdefg".find(&token.text).ok_or(Stop::NoMatch)?;
    let is_marked = takes(said(&["."]), input)? || token.has_bracket;
    if is_marked { Ok(index as u32 + 1) } else { Err(Stop::NoMatch) }
}

/// A number with nothing but a space or a dash before a word.
fn bare_count(input: &mut Input) -> Parsed<u32> {
    let (number, _) = count(input)?;
    let word = token_that(|token| token.is_word() && !token.touches_previous);
    peek(alt((word.void(), (dash, token_that(Token::is_word)).void()))).parse_next(input)?;
    Ok(number)
}

/// The numbering of a list, as far as it has been read.
#[derive(Default)]
pub(super) struct Numbering {
    last: Option<u32>,
    /// Whether a heading stands above, and has no value yet.
    awaits_a_value: bool,
}

impl Numbering {
    pub fn next(&self) -> u32 {
        self.last.map_or(1, |last| last.saturating_add(1))
    }

    /// Counts the labels of `line`, and refuses any number that may or may not be one.
    pub fn count(&mut self, line: &Line) -> Result<(), Refusal> {
        for item in &line.items {
            match item {
                Item::Label(label) => self.count_label(label)?,
                Item::Heading(heading) => self.awaits_a_value = !heading.is_remark,
                Item::Field(field) => {
                    if field.value.as_label.is_some_and(|number| self.goes_on_with(number)) {
                        return Err(Refusal::new(&field.span, VALUE_OR_LABEL));
                    }
                    self.awaits_a_value = false;
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn goes_on_with(&self, number: u32) -> bool {
        self.last.is_some() && number == self.next()
    }

    fn count_label(&mut self, label: &Label) -> Result<(), Refusal> {
        if label.must_be_next && !self.goes_on_with(label.number) {
            return Err(Refusal::new(&label.span, NO_STEP));
        }
        if self.awaits_a_value && label.number != self.next() && label.number != 1 {
            return Err(Refusal::new(&label.span, VALUE_OR_LABEL));
        }
        // Markdown lets every item be number 1.
        let is_in_order = match self.last {
            None | Some(1) if label.number == 1 => true,
            last => last.is_none_or(|last| label.number > last),
        };
        if !is_in_order {
            let advice = "the step numbers are out of order, so the order of the steps is unclear; renumber them";
            return Err(Refusal::new(&label.span, advice));
        }
        self.last = Some(label.number);
        Ok(())
    }
}
