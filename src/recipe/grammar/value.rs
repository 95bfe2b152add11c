//! A number, with its sign and its unit.

use winnow::Parser;
use winnow::combinator::{alt, not, opt, peek, preceded};

use super::name::{Key, single_key};
use super::terminal::{Input, Parsed, Stop, dash, end_of_line, is_next, said, takes, token_that};
use super::token::{EM_DASH, MINUS_SIGN, Token};
use crate::recipe::syntax::{Axes, Number, Sign, Unit, Value};

/// What stands before a value, as far as that changes how the value is read.
#[derive(Clone, Copy, Default)]
pub(super) struct Lead {
    /// Whether a dash here cannot be punctuation: after a colon, a "by", or a letter of the plain form.
    pub dash_is_a_sign: bool,
    /// Whether the field may be a resize both ways.
    pub allows_a_pair: bool,
}

/// `value = [sign] number [unit] [("x" | "by") number [unit]]`
pub(super) fn value(input: &mut Input, lead: Lead) -> Parsed<(Value, Option<Unit>)> {
    let sign = opt(|input: &mut Input| sign(input, lead)).parse_next(input)?;
    let as_label = if sign.is_none() { opt(peek(label)).parse_next(input)? } else { None };
    let (number, mut unit) = (self::number, opt(self::unit)).parse_next(input)?;

    let mut second = None;
    if lead.allows_a_pair && unit != Some(Unit::Degrees) {
        second = opt(preceded(said(&["x", "×", "by"]), self::number)).parse_next(input)?;
    }
    if second.is_some() && takes(percent, input)? {
        unit = Some(Unit::Percent);
    }
    Ok((Value { sign, number, second, as_label }, unit))
}

/// `sign = "+" | "minus" | dash`
fn sign(input: &mut Input, lead: Lead) -> Parsed<Sign> {
    if takes(said(&["+"]), input)? {
        return Ok(Sign::Plus);
    }
    if takes(said(&["minus", "negative"]), input)? {
        return Ok(Sign::Minus);
    }
    let dash = dash(input)?;
    let touches_its_number = is_next(token_that(|number| number.touches_previous), input);
    let may_be_punctuation = dash.text == EM_DASH || !lead.dash_is_a_sign;
    let is_minus = touches_its_number
        || dash.text == MINUS_SIGN
        || !may_be_punctuation
        || is_next(arrow_to_the_plain_form, input);
    Ok(if is_minus { Sign::Minus } else { Sign::Dash })
}

/// The rest of `vertical - 2 → H1`, which is the plain form with an axis spelt out. Saved recipes have it.
fn arrow_to_the_plain_form(input: &mut Input) -> Parsed<()> {
    let letter = single_key.verify(|key| matches!(key, Key::Axes(Axes::Letter(_))));
    (number, said(&["→"]), letter).void().parse_next(input)
}

fn number(input: &mut Input) -> Parsed<Number> {
    let text = &token_that(Token::is_number).parse_next(input)?.text;
    let decimal: f64 = text.replace(',', ".").parse().or(Err(Stop::NoMatch))?;
    let has_three_decimals = text.split([',', '.']).nth(1).is_some_and(|digits| digits.len() == 3);
    Ok(Number {
        // So large a number is out of range for every field.
        decimal: decimal.min(i32::MAX.into()),
        // A point before other digits is left to be a factor, like 1.155.
        may_be_thousands: has_three_decimals
            && decimal >= 1.0
            && (text.contains(',') || text.ends_with("000")),
    })
}

fn unit(input: &mut Input) -> Parsed<Unit> {
    let degrees = said(&["°", "degrees", "degree", "deg"]);
    alt((degrees.value(Unit::Degrees), percent.value(Unit::Percent))).parse_next(input)
}

fn percent(input: &mut Input) -> Parsed<()> {
    said(&["%", "percent"]).parse_next(input)
}

/// A whole number that is not part of another word or number, and has no unit.
pub(super) fn count<'a>(input: &mut Input<'a>) -> Parsed<(u32, &'a Token)> {
    let token = token_that(Token::is_number).parse_next(input)?;
    not(unit).parse_next(input)?;
    Ok((token.text.parse().or(Err(Stop::NoMatch))?, token))
}

/// `1.`, `1)` or `1:`.
pub(super) fn marked_count(input: &mut Input) -> Parsed<u32> {
    let (number, token) = count(input)?;
    let has_mark = takes(mark_of_a_label, input)?;
    if has_mark || token.has_bracket { Ok(number) } else { Err(Stop::NoMatch) }
}

pub(super) fn mark_of_a_label(input: &mut Input) -> Parsed<()> {
    let mark = token_that(|token| token.touches_previous && [".", ":"].contains(&&*token.text));
    mark.void().parse_next(input)
}

/// A number that would begin an item of a list, if it stood between two steps.
pub(super) fn label(input: &mut Input) -> Parsed<u32> {
    not(token_that(|number| number.touches_previous)).parse_next(input)?;
    let number = marked_count(input)?;
    not(end_of_line).parse_next(input)?;
    Ok(number)
}
