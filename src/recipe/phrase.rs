//! One field of a dialog, from `H15` to "skew the picture horizontally by 15°".

use super::line::{Line, Refusal, is_decoration, is_space};
use super::list::List;
use super::vocabulary::{Verb, Word};
use super::{Fields, Resize, Skew, Step};
use crate::geometry::{Axis, QuarterTurns};

const STEP_FORMS: &str = "steps look like H15, V-27, S400, S87x115 or R90";
const UNKNOWN_WORD: &str = "this word may change the meaning, so it is not skipped. Remove it, or put # before it; \
                            steps look like H15, V-27, S87x115, R90 or \"skew horizontally by 15°\"";
const NO_NUMBER: &str = "a number must follow, as in H15 or V-27";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Unit {
    Degrees,
    Percent,
}

/// What was said, in whichever order.
#[derive(Default)]
pub(super) struct Phrase {
    pub verb: Option<Verb>,
    pub axis: Option<Axis>,
    clockwise: Option<bool>,
    is_negated: bool,
    preposition: Option<Word>,
    /// The words before the number.
    words: usize,
    value: i32,
    /// The second of `87x115`.
    other_value: Option<i32>,
    unit: Option<Unit>,
}

impl Phrase {
    /// Reads a phrase. `in_list` tells that its line is an item of `list`.
    pub fn read(line: &mut Line, list: &List, in_list: bool) -> Result<Self, Refusal> {
        let mut phrase = Self::default();
        line.word_start = line.at;
        phrase.read_opening_words(line)?;
        if list.may_go_on(line) {
            return Err(
                "the number after this may be its value or the next step's number; put each step on its own line",
            );
        }
        // In the plain form, a dash has always been a sign.
        let is_plain = phrase.words == 1 && !in_list;
        (phrase.value, phrase.unit) = (number(line, is_plain)?, unit(line));
        if phrase.is_resize() && phrase.axis.is_none() {
            let by = |line: &mut Line| (line.word() == "by").then_some(());
            if line.accept_any(&["x", "×"]).is_some() || line.attempt(by).is_some() {
                phrase.preposition = phrase.preposition.or((!is_plain).then_some(Word::To));
                (phrase.other_value, phrase.unit) =
                    (Some(number(line, is_plain)?), unit(line).or(phrase.unit));
            }
        }
        // A letter may begin the next step, as in H15V-27, but not trail a number, as in H1O.
        if line.peek(0).is_some_and(|next| next.is_alphanumeric() && !"hvsrt".contains(next)) {
            return Err(STEP_FORMS);
        }
        phrase.read_closing_words(line);
        Ok(phrase)
    }

    fn read_opening_words(&mut self, line: &mut Line) -> Result<(), Refusal> {
        loop {
            let before = line.at;
            line.take_while(|c| is_decoration(c) || ":=".contains(c));
            // A dash between two words, as in "Skew - horizontal", is no sign.
            line.attempt(|line| {
                (line.accept("-") && !line.look_ahead(Line::word).is_empty()).then_some(())
            });
            line.take_while(is_decoration);
            let start = line.at;
            let text = line.word();
            if text.is_empty() {
                if !line.peek(0).is_some_and(|next| next.is_ascii_digit() || "+-".contains(next)) {
                    line.at = before;
                    return Err(if self.words == 0 { STEP_FORMS } else { NO_NUMBER });
                }
                return Ok(());
            }
            let Some(word) = Word::of(&text) else {
                line.word_start = start;
                return Err(UNKNOWN_WORD);
            };
            if !self.take(word) {
                line.at = before;
                return Err(NO_NUMBER);
            }
            self.words += 1;
        }
    }

    /// Takes in a word, unless it says again what was said, and so belongs to another phrase.
    fn take(&mut self, word: Word) -> bool {
        match word {
            Word::Verb(Verb::Skew) if self.verb == Some(Verb::Skew) => true,
            Word::Verb(verb) => self.verb.replace(verb).is_none(),
            Word::Axis(axis) => self.axis.replace(axis).is_none(),
            Word::AxisOf(verb, axis) => {
                self.verb.get_or_insert(verb);
                self.axis.replace(axis).is_none()
            }
            Word::Clockwise(clockwise) => self.clockwise.replace(clockwise).is_none(),
            Word::Minus => !std::mem::replace(&mut self.is_negated, true),
            Word::By | Word::To => {
                self.preposition = Some(word);
                true
            }
            Word::Filler => true,
        }
    }

    /// Reads the end of "15° horizontally" or "90° to the left".
    fn read_closing_words(&mut self, line: &mut Line) {
        let closing = line.attempt(|line| {
            let mut words = std::iter::from_fn(|| Word::of(&line.word()));
            match words.find(|word| ![Word::Filler, Word::To].contains(word))? {
                word @ Word::Clockwise(_) if self.clockwise.is_none() => Some(word),
                // In "S50 horizontal 15", the axis begins the next step.
                word @ Word::Axis(_) if self.axis.is_none() && self.verb != Some(Verb::Turn) => {
                    (!self.is_resize() || !line.look_ahead(is_skew_value)).then_some(word)
                }
                _ => None,
            }
        });
        if let Some(word) = closing {
            self.take(word);
        }
        if closing.is_some() && self.verb.is_none() {
            let noun = |line: &mut Line| match Word::of(&line.word())? {
                Word::Verb(verb) => Some(verb),
                _ => None,
            };
            self.verb = line.attempt(noun);
        }
    }

    pub fn is_resize(&self) -> bool {
        match self.verb {
            Some(verb) => [Verb::Resize, Verb::ResizeOneWay].contains(&verb),
            None => self.unit == Some(Unit::Percent),
        }
    }

    /// Whether nothing but an axis tells a skew from a resize.
    pub fn is_bare(&self) -> bool {
        self.verb.is_none() && self.unit.is_none()
    }

    pub fn step(&self) -> Result<Step, Refusal> {
        if self.is_negated && self.value < 0 {
            return Err("it is negative twice over; give the sign once");
        }
        let value = if self.is_negated { -self.value } else { self.value };
        match (self.is_resize(), self.unit) {
            (true, Some(Unit::Degrees)) => return Err("a resize is in percent, not in degrees"),
            (false, Some(Unit::Percent)) => {
                return Err("a skew or a turn is in degrees, not in percent");
            }
            _ => {}
        }
        if self.verb == Some(Verb::Turn) {
            return self.turn(value);
        }
        if self.clockwise.is_some() {
            return Err(
                "programs differ in which way that is, so give the signed value that is typed, as in H-15",
            );
        }
        if self.is_resize() {
            return self.resize(value);
        }
        let axis = self.axis.ok_or(
            "this number belongs to no step; say horizontal or vertical, as in H15 or V-27",
        )?;
        let skew = Skew::new(value).ok_or("a skew must be between -89 and 89 degrees")?;
        Ok(Step::Reshape(Fields::from_skew(axis, skew)))
    }

    fn turn(&self, degrees: i32) -> Result<Step, Refusal> {
        if degrees % 90 != 0 || self.axis.is_some() {
            return Err("Paint turns only by 90, 180 or 270; give the skews for any other angle");
        }
        if degrees < 0 && self.clockwise.is_some() {
            return Err("a direction and a minus sign may cancel or agree; give only one of them");
        }
        Ok(Step::Turn(QuarterTurns::new(
            degrees / if self.clockwise == Some(false) { -90 } else { 90 },
        )))
    }

    fn resize(&self, value: i32) -> Result<Step, Refusal> {
        if self.verb == Some(Verb::ResizeOneWay) && self.preposition != Some(Word::To) {
            return Err("this may be the new size or the change; write it like \"resize to 50%\"");
        }
        if self.unit.is_none() && self.preposition.is_some() {
            return Err("this may be in pixels or in percent; if it is in percent, add %");
        }
        let percent = match self.axis {
            Some(axis) => axis.along_first([value, 100]),
            None => [value, self.other_value.unwrap_or(value)],
        };
        let resize = Resize::new(percent.map(|percent| percent.max(0).unsigned_abs()));
        Ok(Step::Reshape(Fields::from_resize(resize.ok_or("a resize must be at least 1 percent")?)))
    }
}

fn is_skew_value(line: &mut Line) -> bool {
    line.accept_any(&[":", "="]);
    number(line, true).is_ok() && unit(line) != Some(Unit::Percent)
}

fn unit(line: &mut Line) -> Option<Unit> {
    let degrees = line.accept_any(&["°", "º", "degrees", "degree", "deg"]).map(|_| Unit::Degrees);
    degrees.or_else(|| line.accept_any(&["%", "percent"]).map(|_| Unit::Percent))
}

/// Reads a whole number. Unless `is_plain`, its sign must touch it.
fn number(line: &mut Line, is_plain: bool) -> Result<i32, Refusal> {
    line.accept_any(&[":", "="]);
    let sign = if line.accept_any(&["-", "+"]) == Some("-") { -1 } else { 1 };
    let sign_end = line.at;
    let is_apart = !line.take_while(is_space).is_empty();
    let digits = line.take_while(|c| c.is_ascii_digit());
    if digits.is_empty() {
        line.at = sign_end;
        return Err(NO_NUMBER);
    }
    if sign < 0 && is_apart && !is_plain {
        return Err(
            "the dash may be a minus sign or not; put it right against the number, or leave it out",
        );
    }
    if matches!(line.peek(0), Some('.' | ',')) && line.peek(1).is_some_and(|c| c.is_ascii_digit()) {
        line.at += 1;
        if line.take_while(|c| c.is_ascii_digit()).contains(|digit| digit != '0') {
            return Err("Paint takes whole numbers only, so round it");
        }
    }
    // A number too long for the type is out of range for every field.
    Ok(sign * digits.parse().unwrap_or(i32::MAX))
}
