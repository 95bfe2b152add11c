//! What may stand between two fields: joints, and whole phrases that say nothing of the result.

use winnow::Parser;
use winnow::combinator::{alt, not, opt, peek, preceded, repeat};

use super::field::CLICKS;
use super::name::{Key, PICTURE, key, leading_dash, preposition, small_words};
use super::terminal::{
    Input, Parsed, Stop, dash, end_of_clause, end_of_line, said, takes, token_that,
};
use super::token::Token;
use super::value::{Lead, value};
use crate::recipe::syntax::Joint;

const MARKS: &[&str] = &[",", ";", ".", ":", "!", "•"];
const ADVERBS: &[&str] =
    &["next", "now", "just", "second", "third", "finally", "lastly", "last", "recipe", "steps"];
/// The names of the dialog. One without "skew" would make the values after it percentages.
const DIALOGS: &[&str] = &[
    "stretch / skew",
    "stretch and skew",
    "resize / skew",
    "resize and skew",
    "resize & skew",
    "ctrl + w",
];
const WAYS_TO_A_DIALOG: &[&str] =
    &["go back to", "go back into", "go into", "go to", "open", "choose", "select"];
/// An apostrophe is no token.
const FAREWELLS: &[&str] = &["all done", "you re done", "that s it", "done", "finished"];

/// `joint = "then" | arrow | "and" | "press OK" | mark | adverb | aside`
pub(super) fn joint(input: &mut Input) -> Parsed<Joint> {
    let pause = alt((said(MARKS), said(ADVERBS), dash_before_a_word, aside));
    alt((
        said(&["then", "after that", "→"]).value(Joint::Then),
        said(&["and"]).value(Joint::And),
        press_ok.value(Joint::Ok),
        pause.value(Joint::Pause),
    ))
    .parse_next(input)
}

fn press_ok(input: &mut Input) -> Parsed<()> {
    let has_click = takes(said(CLICKS), input)?;
    if has_click && takes((said(&["enter"]), end_of_clause), input)? {
        return Ok(());
    }
    (opt(said(&["on"])), opt(said(&["the"])), said(&["ok"]), opt(said(&["button"])))
        .void()
        .parse_next(input)
}

/// As in "Step 1 - H15". Before a number, a dash may be its sign.
fn dash_before_a_word(input: &mut Input) -> Parsed<()> {
    (not(leading_dash), dash, peek(token_that(Token::is_word))).void().parse_next(input)
}

/// `aside = way to the dialog | chore | farewell`
fn aside(input: &mut Input) -> Parsed<()> {
    alt((way_to_the_dialog, chore, farewell)).parse_next(input)
}

/// "Go to Image > Stretch/Skew", or its shortcut.
fn way_to_the_dialog(input: &mut Input) -> Parsed<()> {
    opt(alt((said(WAYS_TO_A_DIALOG), said(CLICKS)))).parse_next(input)?;
    opt(said(&["on"])).parse_next(input)?;
    opt(said(&["the"])).parse_next(input)?;
    opt((said(&["image", "home"]), said(&[">", "→"]))).parse_next(input)?;
    said(DIALOGS).parse_next(input)?;
    opt(said(&["dialog", "window", "menu"])).parse_next(input)?;
    opt(said(&["again"])).void().parse_next(input)
}

/// A step that turns nothing: "Select all", "Open your picture in Paint", "Crop and save".
fn chore(input: &mut Input) -> Parsed<()> {
    if !takes(preceded(opt(said(CLICKS)), shortcut), input)? {
        said(&["open", "select", "crop", "save"]).parse_next(input)?;
        let object = alt((said(PICTURE), said(&["all", "everything", "result", "file"]), paint));
        let () = repeat(0.., (small_words, object)).parse_next(input)?;
        opt(said(&["again"])).parse_next(input)?;
        opt((opt(preposition), shortcut)).parse_next(input)?;
    }
    end_of_clause(input)
}

fn shortcut(input: &mut Input) -> Parsed<()> {
    said(&["ctrl + a", "ctrl + s"]).parse_next(input)
}

fn paint(input: &mut Input) -> Parsed<()> {
    said(&["ms paint", "paint"]).parse_next(input)
}

/// "Done!", with nothing after it.
fn farewell(input: &mut Input) -> Parsed<()> {
    said(FAREWELLS).parse_next(input)?;
    let () = repeat(0.., token_that(is_a_flourish)).parse_next(input)?;
    end_of_line(input)
}

/// Whether `token` is an exclamation mark, a smiley or the like.
fn is_a_flourish(token: &Token) -> bool {
    !token.is_word() && !token.is_number() && !token.text.starts_with('#')
}

/// "To rotate the picture by 30 degrees:", which says what the steps are for.
pub(super) fn purpose(input: &mut Input) -> Parsed<()> {
    let has_how = takes(said(&["how"]), input)?;
    said(&["to rotate", "to turn"]).parse_next(input)?;
    names_of_a_turn(input)?;
    opt((small_words, |input: &mut Input| value(input, Lead::default()))).parse_next(input)?;
    names_of_a_turn(input)?;

    // "To rotate 90" with no colon may be a step.
    let is_a_title = has_how && takes(end_of_line, input)?;
    if is_a_title || takes(said(&[":"]), input)? { Ok(()) } else { Err(Stop::NoMatch) }
}

/// As in "the picture clockwise in Paint".
fn names_of_a_turn(input: &mut Input) -> Parsed<()> {
    let of_a_turn = key.verify(|key| !matches!(key, Key::Axes(_) | Key::Verb(_)));
    repeat(0.., (small_words, alt((of_a_turn.void(), paint)))).parse_next(input)
}
