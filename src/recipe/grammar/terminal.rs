//! What every rule of the grammar is made of: its input, its two ways to fail, and single tokens.

use winnow::Parser;
use winnow::combinator::{alt, eof, opt, peek};
use winnow::error::ParserError;
use winnow::stream::{Stream, TokenSlice};
use winnow::token::any;

use super::token::Token;
use crate::recipe::refusal::{Refusal, Span};

/// What is left of a line.
pub(super) type Input<'a> = TokenSlice<'a, Token>;
pub(super) type Parsed<T> = Result<T, Stop>;

/// Why a rule did not give what it reads.
#[derive(Debug)]
pub(super) enum Stop {
    /// The text is something else, so the next rule may try.
    NoMatch,
    /// No other rule could read the text either.
    Refused(Refusal),
}

impl ParserError<Input<'_>> for Stop {
    type Inner = Self;

    fn from_input(_: &Input) -> Self {
        Self::NoMatch
    }

    fn is_backtrack(&self) -> bool {
        matches!(self, Self::NoMatch)
    }

    fn into_inner(self) -> Result<Self, Self> {
        Ok(self)
    }
}

pub(super) fn refuse<T>(span: &Span, advice: &str) -> Parsed<T> {
    Err(Stop::Refused(Refusal::new(span, advice)))
}

/// The next token, if it passes `test`.
pub(super) fn token_that<'a>(
    test: impl Fn(&Token) -> bool,
) -> impl Parser<Input<'a>, &'a Token, Stop> {
    any.verify(move |token: &Token| test(token))
}

/// The first of `phrases` that comes next. Spaces part the tokens of a phrase.
pub(super) fn said<'a>(phrases: &'static [&'static str]) -> impl Parser<Input<'a>, (), Stop> {
    move |input: &mut Input<'a>| {
        let first = input.first().ok_or(Stop::NoMatch)?;
        for phrase in phrases.iter().filter(|phrase| phrase.starts_with(&first.text)) {
            let length = phrase.split(' ').count();
            let texts = input.iter().take(length).map(|token| token.text.as_str());
            if texts.eq(phrase.split(' ')) {
                input.next_slice(length);
                return Ok(());
            }
        }
        Err(Stop::NoMatch)
    }
}

/// Takes what `rule` reads, if that comes next, and tells whether it did.
pub(super) fn takes<'a, T>(
    rule: impl Parser<Input<'a>, T, Stop>,
    input: &mut Input<'a>,
) -> Parsed<bool> {
    Ok(opt(rule).parse_next(input)?.is_some())
}

/// Whether what `rule` reads comes next. Nothing is taken.
pub(super) fn is_next<'a, T>(mut rule: impl Parser<Input<'a>, T, Stop>, input: &Input<'a>) -> bool {
    rule.parse_peek(input.clone()).is_ok()
}

pub(super) fn dash<'a>(input: &mut Input<'a>) -> Parsed<&'a Token> {
    token_that(Token::is_dash).parse_next(input)
}

/// One `#` or several.
pub(super) fn hashes<'a>(input: &mut Input<'a>) -> Parsed<&'a Token> {
    token_that(|token| token.text.starts_with('#')).parse_next(input)
}

/// Where a line's steps end: at its end, or at a remark. Nothing is taken.
pub(super) fn end_of_line(input: &mut Input) -> Parsed<()> {
    peek(alt((eof.void(), hashes.void()))).parse_next(input)
}

/// Where a sentence or a clause ends. Nothing is taken.
pub(super) fn end_of_clause(input: &mut Input) -> Parsed<()> {
    alt((end_of_line, peek(said(&[",", ";", ".", "!", "→", "and", "then"])))).parse_next(input)
}
