//! The words that say what a value is for, such as "skew", "in the Horizontal box" or "to the left".

use winnow::Parser;
use winnow::combinator::{alt, not, opt, peek, preceded, separated_pair};
use winnow::token::any;

use super::terminal::{Input, Parsed, Stop, dash, said, takes, token_that};
use super::token::Token;
use crate::geometry::Axis::{self, Horizontal, Vertical};
use crate::recipe::syntax::{Axes, Direction, Names, Preposition, Unit, Verb};

const PREPOSITIONS: &[&str] = &["of", "with", "in", "into", "on", "at", "for", "under"];
const ARTICLES: &[&str] = &["a", "an", "another", "the", "your"];
/// What is turned.
pub(super) const PICTURE: &[&str] = &["it", "image", "picture", "photo", "selection"];
/// Where a value is typed.
const PLACES: &[&str] = &["field", "box", "section", "axis", "direction", "value", "amount"];

/// The word that a name is built around.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Key {
    Verb(Verb),
    Axes(Axes),
    Direction(Direction),
    Unit(Unit),
    /// The picture or a box, which every step has.
    Thing,
}

#[derive(Clone, Copy)]
pub(super) struct Name {
    pub key: Key,
    preposition: Option<Preposition>,
    follows_a_colon: bool,
}

impl Names {
    /// These names and one more, unless it contradicts them and so belongs to the next field.
    pub(super) fn with(mut self, name: Name) -> Option<Self> {
        self.has_colon |= name.follows_a_colon && self.verb.is_some() && self.axes.is_none();
        self.preposition = name.preposition.or(self.preposition);
        match name.key {
            // As in "Resize: S50".
            Key::Verb(Verb::PlainResize) if self.verb == Some(Verb::Resize) => {
                self.verb = Some(Verb::PlainResize);
            }
            Key::Verb(verb) if self.verb.is_none_or(|own| own == verb) => self.verb = Some(verb),
            Key::Unit(unit) if self.unit.is_none_or(|own| own == unit) => self.unit = Some(unit),
            Key::Axes(axes) if self.axes.is_none() => self.axes = Some(axes),
            Key::Direction(way) if self.direction.is_none() => self.direction = Some(way),
            Key::Thing => {}
            _ => return None,
        }
        Some(self)
    }
}

/// `{ name }`, for as long as each name's key `fits` and agrees with those `so_far`.
pub(super) fn names(
    input: &mut Input,
    mut so_far: Names,
    fits: impl Fn(Key) -> bool,
) -> Parsed<Names> {
    loop {
        let fitting = name.verify(|name| fits(name.key));
        match opt(fitting.verify_map(move |name| so_far.with(name))).parse_next(input)? {
            Some(more) => so_far = more,
            None => return Ok(so_far),
        }
    }
}

/// `name = [":" | dash] [preposition] [article] key`
pub(super) fn name(input: &mut Input) -> Parsed<Name> {
    let follows_a_colon = takes(said(&[":", "="]), input)?;
    opt(preceded(not(leading_dash), dash)).parse_next(input)?;
    let preposition = small_words(input)?;
    Ok(Name { key: key(input)?, preposition, follows_a_colon })
}

/// `[preposition] [article]`. Of the prepositions, only "by" and "to" say anything.
pub(super) fn small_words(input: &mut Input) -> Parsed<Option<Preposition>> {
    let preposition = opt(preposition).parse_next(input)?;
    opt(said(ARTICLES)).parse_next(input)?;
    opt(said(&["whole", "entire"])).parse_next(input)?;
    Ok(preposition.flatten())
}

pub(super) fn preposition(input: &mut Input) -> Parsed<Option<Preposition>> {
    alt((
        said(&["by"]).value(Some(Preposition::By)),
        said(&["to"]).value(Some(Preposition::To)),
        said(PREPOSITIONS).value(None),
    ))
    .parse_next(input)
}

/// A dash that touches an axis and nothing else, as in `-V27`. It may be a bullet or a misplaced sign.
pub(super) fn leading_dash(input: &mut Input) -> Parsed<()> {
    let loose_dash = dash.verify(|dash: &Token| !dash.touches_previous);
    let axis = token_that(|token| {
        token.touches_previous && matches!(key_of(&token.text), Some(Key::Axes(_)))
    });
    (loose_dash, peek(axis)).void().parse_next(input)
}

/// `key = verb | axis | both axes | direction | unit | thing`
pub(super) fn key(input: &mut Input) -> Parsed<Key> {
    let anticlockwise = (said(&["counter", "anti"]), opt(dash), said(&["clockwise"]));
    alt((
        both_axes.value(Key::Axes(Axes::Both)),
        anticlockwise.value(Key::Direction(Direction::Left)),
        single_key,
    ))
    .parse_next(input)
}

/// A key of one word.
pub(super) fn single_key(input: &mut Input) -> Parsed<Key> {
    any.verify_map(|token: &Token| key_of(&token.text)).parse_next(input)
}

/// "Horizontally and vertically", or "both directions".
fn both_axes(input: &mut Input) -> Parsed<()> {
    let has_both = takes(said(&["both"]), input)?;
    if has_both && takes(said(&["ways", "directions", "axes", "fields", "boxes"]), input)? {
        return Ok(());
    }
    let pair = separated_pair(axis_word, said(&["and", "&", "/"]), axis_word);
    pair.verify(|(first, second)| first != second).void().parse_next(input)
}

fn axis_word(input: &mut Input) -> Parsed<Axis> {
    match single_key(input)? {
        Key::Axes(Axes::Word(axis)) => Ok(axis),
        _ => Err(Stop::NoMatch),
    }
}

fn key_of(word: &str) -> Option<Key> {
    Some(match word {
        "h" => Key::Axes(Axes::Letter(Horizontal)),
        "v" => Key::Axes(Axes::Letter(Vertical)),
        "horizontal" | "horizontally" | "horiz" | "horz" => Key::Axes(Axes::Word(Horizontal)),
        "vertical" | "vertically" | "vert" => Key::Axes(Axes::Word(Vertical)),
        "width" => Key::Axes(Axes::Side(Horizontal)),
        "height" => Key::Axes(Axes::Side(Vertical)),
        "skew" | "skewed" | "shear" | "sheared" => Key::Verb(Verb::Skew),
        "s" => Key::Verb(Verb::PlainResize),
        "resize" | "stretch" | "scale" => Key::Verb(Verb::Resize),
        "shrink" | "reduce" => Key::Verb(Verb::Shrink),
        "enlarge" => Key::Verb(Verb::Enlarge),
        "r" | "rotate" | "turn" => Key::Verb(Verb::Turn),
        "right" | "clockwise" | "cw" => Key::Direction(Direction::Right),
        "left" | "counterclockwise" | "anticlockwise" | "ccw" => Key::Direction(Direction::Left),
        "°" | "deg" | "degree" | "degrees" | "angle" => Key::Unit(Unit::Degrees),
        "%" | "percent" | "percentage" => Key::Unit(Unit::Percent),
        _ if PICTURE.contains(&word) || PLACES.contains(&word) => Key::Thing,
        _ => return None,
    })
}
