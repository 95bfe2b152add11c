//! One field of a dialog, from `H15` to "skew the picture horizontally by 15°".

use super::framing::Section;
use super::line::{Line, Refusal, is_decoration, is_space};
use super::list::List;
use super::vocabulary::{Verb, Word};
use super::{Fields, Resize, Skew, Step};
use crate::geometry::{Angle, Axis, Matrix, QuarterTurns};

const STEP_FORMS: &str = "steps look like H15, V-27, S400, S87x115 or R90";
const UNKNOWN_WORD: &str = "this word may change the meaning, so it is not skipped. Remove it, or put # before it; \
                            steps look like H15, V-27, S87x115, R90 or \"skew horizontally by 15°\"";
pub(super) const RESIZE_OR_SKEW: &str = "this may be a resize or a skew; add % or °";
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
    is_both_ways: bool,
    clockwise: Option<bool>,
    is_negated: bool,
    preposition: Option<Word>,
    /// The words before the number.
    words: usize,
    value: f64,
    /// The second of `87x115`.
    other_value: Option<f64>,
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
            let by = |line: &mut Line| line.word() == "by";
            if line.accept_any(&["x", "×"]).is_some() || line.skip(by) {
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
            // As in "Under Skew, type 15".
            let has_comma = self.verb.is_some() && self.axis.is_none() && self.words > 1;
            line.take_while(|c| is_decoration(c) || ":=".contains(c) || has_comma && c == ',');
            // A dash between two words, as in "Skew - horizontal", is no sign.
            line.skip(|line| line.accept("-") && !line.look_ahead(Line::word).is_empty());
            line.take_while(is_decoration);
            if self.axis.is_none() && line.skip(both_ways) {
                (self.is_both_ways, self.words) = (true, self.words + 1);
                continue;
            }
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
        // In "50% horizontal and vertical 200%", the second axis has a value of its own.
        let ends_both_ways = |line: &mut Line| both_ways(line) && line.is_at_a_pause();
        self.is_both_ways |= self.axis.is_none() && line.skip(ends_both_ways);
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
        let skip_fillers = |line: &mut Line| {
            while line.skip(|line| Word::of(&line.word()) == Some(Word::Filler)) {}
        };
        if closing.is_some() && self.verb.is_none() {
            self.verb = line.attempt(|line| {
                skip_fillers(line);
                match Word::of(&line.word())? {
                    Word::Verb(verb) => Some(verb),
                    _ => None,
                }
            });
        }
        // As in "in the Horizontal box." After "H15 V-27", though, "again" may mean both once more.
        line.skip(|line| {
            skip_fillers(line);
            line.is_at_a_pause() && (self.words > 1 || closing.is_some())
        });
    }

    /// Takes from the heading above it what it does not say itself.
    pub fn under(mut self, section: Section) -> Result<Self, Refusal> {
        let suits =
            |verb| self.unit.is_none_or(|unit| (unit == Unit::Degrees) == (verb == Verb::Skew));
        match section {
            Section::Unclear if self.is_bare() => return Err(RESIZE_OR_SKEW),
            Section::Of(verb, axis) if self.verb.is_none() && suits(verb) => {
                let has_both = self.is_both_ways || self.other_value.is_some();
                (self.verb, self.axis) = (Some(verb), self.axis.or(axis.filter(|_| !has_both)));
            }
            _ => {}
        }
        Ok(self)
    }

    /// What its number most likely means, if Paint would not take it.
    pub fn fraction(&self) -> Option<String> {
        let mut values = [self.signed()].into_iter().chain(self.other_value);
        let value = values.find(|value| value.fract() != 0.0)?;
        Some(match (self.is_resize(), self.is_a_factor()) {
            (true, true) => format!(
                "Paint resizes in percent, and this most likely means {:.0}%",
                100.0 * value
            ),
            (true, false) => "Paint resizes by whole percent only".to_owned(),
            (false, true) => {
                let degrees = libm::atan(value).to_degrees();
                format!(
                    "Paint skews in degrees, and this is most likely a shear factor: a skew of {degrees:.1}°"
                )
            }
            (false, false) => {
                "Paint skews by whole degrees only, and rounding would distort".to_owned()
            }
        })
    }

    /// Whether its number is most likely what to multiply by, and no percentage or angle.
    fn is_a_factor(&self) -> bool {
        let most = if self.is_resize() { 10.0 } else { 1.0 };
        self.unit.is_none() && self.value.fract() != 0.0 && self.value.abs() < most
    }

    /// What it would do in MS Paint, if that took fractions.
    pub fn matrix(&self) -> Matrix {
        let angle = Angle::wrapping(self.signed());
        match self.axis {
            _ if self.is_resize() => {
                let percent = if self.is_a_factor() { 1.0 } else { 100.0 };
                Matrix::scale(self.resize_values(percent).map(|value| value / percent))
            }
            Some(axis) if self.is_a_factor() => Matrix::IDENTITY.then_skew(axis, self.signed()),
            Some(axis) => Matrix::IDENTITY.then_skew(axis, angle.sin() / angle.cos()),
            None if self.clockwise == Some(false) => Matrix::rotation(angle).adjugate(),
            None => Matrix::rotation(angle),
        }
    }

    fn signed(&self) -> f64 {
        if self.is_negated { -self.value } else { self.value }
    }

    /// Across and down. An axis that is not named gets the value for `unchanged`.
    fn resize_values(&self, unchanged: f64) -> [f64; 2] {
        match self.axis {
            Some(axis) => axis.along_first([self.signed(), unchanged]),
            None => [self.signed(), self.other_value.unwrap_or(self.value)],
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
        if self.is_negated && self.value < 0.0 {
            return Err("it is negative twice over; give the sign once");
        }
        let value = self.signed() as i32;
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
            return self.resize();
        }
        if self.is_both_ways {
            return Err("give each skew a step and a signed value of its own, as in H15 V-15");
        }
        let axis = self.axis.ok_or(
            "this number belongs to no step; say horizontal or vertical, as in H15 or V-27",
        )?;
        let skew = Skew::new(value).ok_or("a skew must be between -89 and 89 degrees")?;
        Ok(Step::Reshape(Fields::from_skew(axis, skew)))
    }

    fn turn(&self, degrees: i32) -> Result<Step, Refusal> {
        if self.value % 90.0 != 0.0 || self.axis.is_some() {
            return Err("Paint turns only by 90, 180 or 270; give the skews for any other angle");
        }
        if degrees < 0 && self.clockwise.is_some() {
            return Err("a direction and a minus sign may cancel or agree; give only one of them");
        }
        let quarter = if self.clockwise == Some(false) { -90 } else { 90 };
        Ok(Step::Turn(QuarterTurns::new(degrees / quarter)))
    }

    fn resize(&self) -> Result<Step, Refusal> {
        if self.is_a_factor() {
            // The recipe is refused, once all of it has shown which turn it makes.
            return Ok(Step::Reshape(Fields::UNTOUCHED));
        }
        if self.verb == Some(Verb::ResizeOneWay) && self.preposition != Some(Word::To) {
            return Err("this may be the new size or the change; write it like \"resize to 50%\"");
        }
        if self.unit.is_none() && self.preposition.is_some() {
            return Err("this may be in pixels or in percent; if it is in percent, add %");
        }
        let resize = Resize::new(self.resize_values(100.0).map(|percent| percent as u32));
        Ok(Step::Reshape(Fields::from_resize(resize.ok_or("a resize must be at least 1 percent")?)))
    }
}

/// "Horizontally and vertically", or "in both directions".
fn both_ways(line: &mut Line) -> bool {
    let has_both = line.accept_any(&["in both", "on both", "both"]).is_some();
    if has_both && line.accept_any(&["ways", "directions", "axes", "fields", "boxes"]).is_some() {
        return true;
    }
    let Some(Word::Axis(first)) = Word::of(&line.word()) else { return false };
    line.accept_any(&["and", "&", "/"]).is_some()
        && Word::of(&line.word()) == Some(Word::Axis(first.other()))
}

fn is_skew_value(line: &mut Line) -> bool {
    line.accept_any(&[":", "="]);
    number(line, true).is_ok() && unit(line) != Some(Unit::Percent)
}

fn unit(line: &mut Line) -> Option<Unit> {
    let degrees = line.accept_any(&["°", "º", "degrees", "degree", "deg"]).map(|_| Unit::Degrees);
    degrees.or_else(|| line.accept_any(&["%", "percent"]).map(|_| Unit::Percent))
}

/// Reads a number. Unless `is_plain`, its sign must touch it.
fn number(line: &mut Line, is_plain: bool) -> Result<f64, Refusal> {
    line.accept_any(&[":", "="]);
    let sign = if line.accept_any(&["-", "+"]) == Some("-") { -1.0 } else { 1.0 };
    let sign_end = line.at;
    let is_apart = !line.take_while(is_space).is_empty();
    let mut digits = line.take_while(|c| c.is_ascii_digit());
    if digits.is_empty() {
        line.at = sign_end;
        return Err(NO_NUMBER);
    }
    if sign < 0.0 && is_apart && !is_plain {
        return Err(
            "the dash may be a minus sign or not; put it right against the number, or leave it out",
        );
    }
    if matches!(line.peek(0), Some('.' | ',')) && line.peek(1).is_some_and(|c| c.is_ascii_digit()) {
        line.at += 1;
        digits = format!("{digits}.{}", line.take_while(|c| c.is_ascii_digit()));
    }
    // So large a number is out of range for every field.
    Ok(sign * digits.parse().map_or(f64::MAX, |number: f64| number.min(i32::MAX.into())))
}
