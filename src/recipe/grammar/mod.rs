//! The grammar of recipe text, which `docs/formats.md` writes down. Each rule there is a function here.
//!
//! A line is accepted only if all of it fits, and a word is passed over only where a rule names it.
//! What the fields then mean is left to `meaning`.

mod aside;
mod field;
mod list;
mod name;
mod terminal;
mod token;
mod value;

use winnow::Parser;
use winnow::combinator::{alt, eof, not, opt, repeat};

use super::refusal::Refusal;
use super::syntax::{Axes, Heading, Item, Joint, Line, Names, Verb};
use aside::{joint, purpose};
use field::{field, head};
use list::{Numbering, bullet, later_label, opening_label};
use terminal::{
    Input, Parsed, Stop, dash, end_of_clause, end_of_line, hashes, is_next, refuse, said, takes,
    token_that,
};
use token::{FENCE, Token, tokens};

/// `recipe = { line }`. The lines of `text` end in `\n`, and those that say nothing are left out.
pub(super) fn recipe(text: &str) -> Result<Vec<Line>, Refusal> {
    let mut lines = Vec::new();
    let mut numbering = Numbering::default();
    let mut offset = 0;
    for text in text.split('\n') {
        let tokens = tokens(text, offset);
        let span = offset..offset + text.len();
        offset = span.end + 1;
        if tokens.is_empty() {
            continue;
        }
        let line = match line(&mut Input::new(&tokens), numbering.next()) {
            Ok(line) => line,
            Err(Stop::Refused(refusal)) => return Err(refusal),
            Err(Stop::NoMatch) => return Err(Refusal::new(&span, "this is no step")),
        };
        numbering.count(&line)?;
        lines.push(line);
    }
    Ok(lines)
}

/// `line = [fence] { bullet } (remark | ["##"] [label] (heading | steps) [remark])`
fn line(input: &mut Input, next_label: u32) -> Parsed<Line> {
    let mut line = Line { begins_with_dash: is_next(dash, input), ..Line::default() };
    opt(fence).parse_next(input)?;
    let bullets: usize = repeat(0.., bullet).parse_next(input)?;

    if let Some(hashes) = opt(hashes).parse_next(input)? {
        if hashes.text == "#" {
            if let Some(heading) = remark(input, hashes)? {
                line.items.push(Item::Heading(heading));
            }
            return Ok(line);
        }
        line.is_title = true;
    }

    let label = opt(|input: &mut Input| opening_label(input, next_label)).parse_next(input)?;
    let is_listed = bullets > 0 || label.is_some();
    if let Some(label) = label {
        line.items.push(Item::Label(label));
    }

    // With no mark of a heading, "1. Resize" may be the button, or a step that has lost its number.
    let stands_alone = |verb: Verb| verb == Verb::Skew || verb.resizes() && !is_listed;
    let sure_heading = heading
        .verify(|(heading, has_colon)| line.is_title || *has_colon || stands_alone(heading.verb));
    match opt(sure_heading).parse_next(input)? {
        Some((heading, _)) => line.items.push(Item::Heading(heading)),
        None => steps(input, is_listed, &mut line.items)?,
    }
    Ok(line)
}

/// The start or the end of a block of code. One word after it names a language, and more would be a recipe.
fn fence(input: &mut Input) -> Parsed<()> {
    (said(&[FENCE]), opt((token_that(Token::is_word), eof))).void().parse_next(input)
}

/// `remark = "# " anything`, at the start of a line. Markdown writes its largest heading in the
/// same way, so a remark that is just a heading is kept.
fn remark(input: &mut Input, hash: &Token) -> Parsed<Option<Heading>> {
    if is_next(token_that(|next| next.touches_previous), input) {
        return refuse(&hash.span, "put a space after the # of a remark, or leave the # out");
    }
    opt(|input: &mut Input| opening_label(input, 1)).parse_next(input)?;
    let heading = opt(heading).parse_next(input)?;
    Ok(heading.map(|(heading, _)| Heading { is_remark: true, ..heading }))
}

/// `heading = head [":"]`, where the head has a verb and ends the line. Tells whether it has the colon.
fn heading(input: &mut Input) -> Parsed<(Heading, bool)> {
    let () = repeat(0.., said(&["then", "next", "now", "finally", ",", ":"])).parse_next(input)?;
    let (names, span) = alt((select_percentage, head)).with_span().parse_next(input)?;
    let has_colon = takes(said(&[":"]), input)?;
    let () = repeat(0.., said(&["-", ".", "!"])).parse_next(input)?;
    end_of_line(input)?;

    let verb = names.verb.filter(|&verb| verb != Verb::PlainResize).ok_or(Stop::NoMatch)?;
    if names.direction.is_some() || names.unit.is_some_and(|unit| unit != verb.unit()) {
        return Err(Stop::NoMatch);
    }
    let axis = names.axes.and_then(Axes::single);
    Ok((Heading { verb, axis, is_remark: false, span }, has_colon))
}

/// "Select Percentage", which is a choice in the Resize half of the dialog.
fn select_percentage(input: &mut Input) -> Parsed<Names> {
    said(&["select percentage", "choose percentage"]).parse_next(input)?;
    Ok(Names { verb: Some(Verb::Resize), ..Names::default() })
}

/// `steps = [purpose] { joint | label | field { "+" field } }`
fn steps(input: &mut Input, is_listed: bool, items: &mut Vec<Item>) -> Parsed<()> {
    if let Some(span) = opt(purpose.span()).parse_next(input)? {
        items.push(Item::Preamble(span));
    }
    // At the start of a line, "Again," has no steps before it that it could stand for.
    opt((said(&["again"]), opt(said(&[","])), not(end_of_clause))).parse_next(input)?;

    while !takes(end_of_line, input)? {
        if let Some(span) = opt(said(&["first"]).span()).parse_next(input)? {
            items.push(Item::Preamble(span));
        } else if let Some(joint) = opt(joint).parse_next(input)? {
            items.push(Item::Joint(joint));
            opt((said(&["again"]), not(end_of_clause))).parse_next(input)?;
        } else if let Some(label) = opt(later_label).parse_next(input)? {
            items.push(Item::Joint(Joint::Then));
            items.push(Item::Label(label));
        } else {
            dialog(input, is_listed, items)?;
        }
    }
    Ok(())
}

/// `field { "+" field }`
fn dialog(input: &mut Input, is_listed: bool, items: &mut Vec<Item>) -> Parsed<()> {
    loop {
        let field = field(input, is_listed)?;
        let span = field.span.clone();
        items.push(Item::Field(field));

        // A plus that touches a number is its sign.
        let digits = token_that(|next| next.is_number() && next.touches_previous);
        if !takes((said(&["+"]), not(digits)), input)? {
            return Ok(());
        }
        if is_next(end_of_clause, input) {
            return refuse(&span, "a + must be followed by another field, as in H15+V-27");
        }
        items.push(Item::Joint(Joint::Plus));
    }
}
