//! One value with its names, from `H15` to "skew the picture horizontally by 15°".

use winnow::Parser;
use winnow::combinator::{alt, opt, peek, terminated};

use super::name::{Key, key, leading_dash, name, names, preposition, single_key, small_words};
use super::terminal::{
    Input, Parsed, Stop, dash, end_of_clause, is_next, refuse, said, takes, token_that,
};
use super::token::{Token, UNDECODABLE};
use super::value::{Lead, value};
use crate::recipe::refusal::{NO_NUMBER, Span};
use crate::recipe::syntax::{Axes, Field, Names, Preposition, Sign, Unit, Verb};

const STEP_FORMS: &str = "steps look like H15, V-27, S400, S87x115 or R90";
const UNKNOWN_WORD: &str = "this word may change the meaning, so it is not skipped. Remove it, or put # before it; \
                            steps look like H15, V-27, S87x115, R90 or \"skew horizontally by 15°\"";
const REPETITION: &str =
    "this may stand for whole steps. Write each of them out; a number must follow, as in H15";
const NOT_UTF_8: &str = "the text is in another encoding; save it as UTF-8";

const ORDERS: &[&str] = &["set", "use", "apply", "do", "enter", "type", "put"];
pub(super) const CLICKS: &[&str] = &["press", "click", "hit"];

/// `field = [click] head link value [tail]`. `is_listed` tells that its line is an item of a list.
///
/// A field is the last thing that text can be, so this refuses whatever is none.
pub(super) fn field(input: &mut Input, is_listed: bool) -> Parsed<Field> {
    let start = input.clone();
    let has_leading_dash = takes(leading_dash, input)?;
    opt(said(CLICKS)).parse_next(input)?;
    let (mut names, words) = head.with_taken().parse_next(input)?;
    let link = link(input)?;
    names.preposition = link.preposition.or(names.preposition);

    // In the plain form spaces do not matter, but a list may set each value off with a dash.
    let is_plain = matches!(words, [letter] if letter.text.len() == 1) && !is_listed;
    let lead = Lead {
        dash_is_a_sign: is_plain || link.sets_the_value_apart,
        allows_a_pair: names.axes.is_none() && names.verb.is_none_or(Verb::resizes),
    };
    let found = opt(|input: &mut Input| value(input, lead)).parse_next(input)?;
    let Some((mut value, unit)) = found else { return missing_value(&start, input) };
    if link.is_a_change && value.sign.is_none() {
        value.sign = Some(Sign::Plus);
    }
    if names.unit.zip(unit).is_some_and(|(named, written)| named != written) {
        return refuse(&taken(&start, input), "this is in both degrees and percent; give one");
    }
    names.unit = names.unit.or(unit);
    if is_next(trailing_letters, input) {
        return refuse(&taken(&start, input), STEP_FORMS);
    }

    let names = tail(input, names, words.len() > 1)?;
    Ok(Field { names, value, has_leading_dash, span: taken(&start, input) })
}

/// `head = { name } [","] [order] { name }`, as in "Under Skew, set Horizontal".
pub(super) fn head(input: &mut Input) -> Parsed<Names> {
    let tokens_left = input.len();
    let names = any_names(input, Names::default())?;
    // After a single word, as in "Resize, H15", a comma ends a step that has lost its number.
    if tokens_left - input.len() > 1 {
        opt(said(&[","])).parse_next(input)?;
    }
    opt((opt(said(&[":"])), said(ORDERS))).parse_next(input)?;
    any_names(input, names)
}

/// `{ name } ["again" { name }]`, as in "skew it again horizontally".
fn any_names(input: &mut Input, so_far: Names) -> Parsed<Names> {
    let found = names(input, so_far, |_| true)?;
    if found != so_far && takes(said(&["again"]), input)? {
        return names(input, found, |_| true);
    }
    Ok(found)
}

struct Link {
    preposition: Option<Preposition>,
    /// Whether it says "another".
    is_a_change: bool,
    /// Whether it ends in a mark or a word with a space after it, so that no more punctuation is needed.
    sets_the_value_apart: bool,
}

/// `link = [":" | "="] [preposition] [article]`
fn link(input: &mut Input) -> Parsed<Link> {
    let mark = alt((said(&[":", "="]), dash_before_a_sign));
    let has_mark = takes(mark, input)?;
    let preposition = opt(preposition).parse_next(input)?;
    let is_a_change = takes(said(&["another"]), input)?;
    opt(said(&["a", "an", "the", "just"])).parse_next(input)?;

    let has_space = is_next(token_that(|next| !next.touches_previous), input);
    Ok(Link {
        preposition: preposition.flatten(),
        is_a_change,
        sets_the_value_apart: has_space && (has_mark || preposition.is_some()),
    })
}

/// The first dash of "Vertical - -27", which can only be punctuation.
fn dash_before_a_sign(input: &mut Input) -> Parsed<()> {
    let is_sign = |token: &Token| !token.touches_previous && (token.is_dash() || token.text == "+");
    let digits = token_that(|token| token.is_number() && token.touches_previous);
    terminated(dash.void(), peek((token_that(is_sign), digits))).parse_next(input)
}

/// Letters that trail a number, as in `H1O`, and do not begin the next step, as in `H15V-27`.
fn trailing_letters(input: &mut Input) -> Parsed<()> {
    if is_next(alt((key.void(), said(&["then"]))), input) {
        return Err(Stop::NoMatch);
    }
    token_that(|token| token.is_word() && token.touches_previous).void().parse_next(input)
}

/// `tail = { name } ["again"] end of clause | way`
///
/// The names after a value are its own if the clause ends with them. Otherwise they begin the next
/// field, but for an axis or a direction that this one lacks.
fn tail(input: &mut Input, head: Names, is_worded: bool) -> Parsed<Names> {
    let to_the_end = |input: &mut Input| {
        let names = names(input, head, |key| may_follow_a_value(key, head))?;
        // After "H15 V-27", though, it may mean both once more.
        if is_worded || names != head {
            opt(said(&["again"])).parse_next(input)?;
        }
        end_of_clause(input)?;
        Ok(names)
    };
    let names = opt(alt((to_the_end, |input: &mut Input| way(input, head)))).parse_next(input)?;
    Ok(Names { preposition: head.preposition, ..names.unwrap_or(head) })
}

fn may_follow_a_value(key: Key, head: Names) -> bool {
    match key {
        // As in "a 15° horizontal skew". After `H15`, a verb is a step that has lost its number.
        Key::Verb(Verb::Skew) => true,
        Key::Verb(verb) => head.axes.is_none() && verb != Verb::PlainResize,
        Key::Axes(axes) => matches!(axes, Axes::Word(_) | Axes::Both),
        Key::Direction(_) | Key::Unit(_) | Key::Thing => true,
    }
}

/// `way = [preposition] [article] (axis | direction)`
fn way(input: &mut Input, head: Names) -> Parsed<Names> {
    small_words(input)?;
    let mut names = head;
    match alt((key.verify(|key| matches!(key, Key::Direction(_))), single_key)).parse_next(input)? {
        Key::Direction(direction) if head.direction.is_none() => names.direction = Some(direction),
        Key::Axes(axes @ Axes::Word(_)) if head.axes.is_none() && head.verb != Some(Verb::Turn) => {
            // A resize is whole without an axis, so in "S50 horizontal 15" the axis begins a skew.
            let resizes = head.verb.is_some_and(Verb::resizes) || head.unit == Some(Unit::Percent);
            if resizes && is_next(value_of_a_skew, input) {
                return Err(Stop::NoMatch);
            }
            names.axes = Some(axes);
        }
        _ => return Err(Stop::NoMatch),
    }
    Ok(names)
}

fn value_of_a_skew(input: &mut Input) -> Parsed<()> {
    link(input)?;
    match value(input, Lead::default())? {
        (_, Some(Unit::Percent)) => Err(Stop::NoMatch),
        _ => Ok(()),
    }
}

/// Refuses a field that began at `start`, and has no value at `input`, with the likeliest cause.
fn missing_value<T>(start: &Input, input: &mut Input) -> Parsed<T> {
    let mut before_the_remark = input.iter().take_while(|token| !token.text.starts_with('#'));
    if let Some(byte) = before_the_remark.find(|token| token.text == UNDECODABLE) {
        return refuse(&byte.span, NOT_UTF_8);
    }
    let so_far = taken(start, input);
    small_words(input)?;
    let is_known = is_next(alt((end_of_clause, name.void(), said(ORDERS))), input);
    match input.first() {
        Some(next) if next.text == "again" => refuse(&next.span, REPETITION),
        Some(next) if next.is_word() && !is_known => refuse(&next.span, UNKNOWN_WORD),
        Some(next) if so_far.is_empty() => refuse(&next.span, STEP_FORMS),
        _ => refuse(&so_far, NO_NUMBER),
    }
}

/// The span of the tokens from `start` up to `input`.
fn taken(start: &Input, input: &Input) -> Span {
    match &start[..start.len() - input.len()] {
        [first, .., last] => first.span.start..last.span.end,
        [only] => only.span.clone(),
        [] => 0..0,
    }
}
