//! Reads recipe text as people type it and forums print it, and points at the word that is wrong.

use super::Step;
use super::framing::{
    Section, chore, farewell, heading, markdown_heading, purpose, way_to_the_dialog,
};
use super::line::{Line, Refusal, is_decoration, is_space};
use super::list::{List, skip_tag};
use super::phrase::{Phrase, RESIZE_OR_SKEW};
use super::vocabulary::{Verb, is_link};
use crate::error::{Error, Result};
use crate::geometry::{Axis, Matrix};
use crate::limits;

/// What may stand between two steps, and means nothing.
const PADDING: [fn(&mut Line) -> bool; 5] =
    [skip_tag, way_to_the_dialog, chore, farewell, loose_dash];

pub(super) fn steps(text: &str) -> Result<Vec<Step>> {
    limits::check_recipe_bytes(text.len() as u64)?;
    let mut reader = StepReader::default();
    let text = text.replace("\r\n", "\n");
    for (number, text) in (1..).zip(text.split(['\n', '\r'])) {
        markdown_heading(text).into_iter().for_each(|section| reader.begin(section));
        let mut line = Line::new(text);
        reader.line_number = number;
        reader.read_line(&mut line).map_err(|advice| line.error(number, advice))?;
    }
    if let Some(mut error) = reader.first_fraction {
        if let Error::Recipe { advice, meant_turn, .. } = &mut error {
            *meant_turn = turn_of(reader.exact.into_iter().fold(Matrix::IDENTITY, Matrix::then));
            *advice += &match meant_turn {
                Some(degrees) => format!(". This recipe turns by {degrees}° in MS Paint"),
                None => ". Give whole numbers".to_owned(),
            };
        }
        return Err(error);
    }
    if reader.steps.len() > limits::STEPS {
        let found = format!("the recipe has {} steps", reader.steps.len());
        let limit = format!("{} steps", limits::STEPS);
        return Err(Error::TooLarge { found, limit, advice: "shorten it" });
    }
    Ok(reader.steps)
}

/// The degrees that a recipe of fractions with this matrix turns by, if it is a turn.
fn turn_of(exact: Matrix) -> Option<f64> {
    /// Factors of two digits distort about half as much.
    const MOST_DISTORTION: f64 = 0.025;
    if exact.distortion() > MOST_DISTORTION || !exact.distortion().is_finite() {
        return None;
    }
    let degrees = exact.angle().degrees();
    let is_whole = (degrees - degrees.round()).abs() < 0.15 && degrees.abs() > 0.5;
    Some(if is_whole { degrees.round() } else { (100.0 * degrees).round() / 100.0 })
}

#[derive(Default)]
struct StepReader {
    steps: Vec<Step>,
    /// What each field does with its number as it stands.
    exact: Vec<Matrix>,
    first_fraction: Option<Error>,
    line_number: usize,
    section: Section,
    list: List,
    /// Whether the line at hand is an item of a list.
    in_list: bool,
    /// The axis of the last step, if that resized along one only.
    half_resize: Option<Axis>,
}

/// How a step is tied to the one before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Separator {
    Plain,
    And,
    Then,
}

impl StepReader {
    fn begin(&mut self, section: Section) {
        (self.section, self.half_resize) = (section, None);
    }

    fn read_line(&mut self, line: &mut Line) -> Result<(), Refusal> {
        self.in_list = self.list.skip_opening(line)?;
        // Without a colon, "1. Horizontal skew" is more likely a step that has lost its number.
        let is_one = |line: &mut Line| {
            let section = heading(line)?;
            let is_plain =
                matches!(section, Section::Of(verb, None) if verb == Verb::Skew || !self.in_list);
            (is_plain || line.take_while(|_| true).contains(':')).then_some(section)
        };
        if let Some(section) = line.attempt(is_one) {
            self.begin(section);
            return Ok(());
        }
        // Anywhere else, the word may stand for a whole step.
        line.skip(|line| line.accept("again ,") && !line.is_done());
        let first = self.steps.len();
        if first == 0 {
            line.skip(purpose);
        }
        let mut separators = Vec::new();
        while let Some(separator) = self.next_separator(line)? {
            separators.push(separator);
            self.read_step(line, separator)?;
        }
        let axis_of = |step: &Step| step.fields()?.lone_skew().map(|(axis, _)| axis);
        if let ([one, other], [_, Separator::And]) = (&self.steps[first..], &separators[..])
            && [one, other].map(axis_of) == [Some(Axis::Vertical), Some(Axis::Horizontal)]
        {
            return Err(
                "in one dialog the horizontal skew would come first; write \"then\" for two dialogs, or + for one",
            );
        }
        Ok(())
    }

    /// Moves to the start of the next step, if the line has one.
    fn next_separator(&mut self, line: &mut Line) -> Result<Option<Separator>, Refusal> {
        let mut separator = Separator::Plain;
        loop {
            line.take_while(|c| is_decoration(c) || ",;.:!→•".contains(c));
            line.word_start = line.at;
            let is_spelt_out = line.accept_any(&["then", "after that", "->", "=>"]).is_some();
            if is_spelt_out || self.list.skip_number(line)? {
                separator = Separator::Then;
            } else if let Some(word) = line.attempt(|line| self.link_word(line)) {
                separator =
                    separator.max(if word == "and" { Separator::And } else { Separator::Plain });
            } else if !PADDING.iter().any(|padding| line.skip(padding)) {
                return Ok(line.peek(0).map(|_| separator));
            }
        }
    }

    fn link_word(&self, line: &mut Line) -> Option<String> {
        Some(line.word()).filter(|word| is_link(word) || word == "first" && self.steps.is_empty())
    }

    /// Reads one field, and tells whether it says itself if it skews or resizes.
    fn read_phrase(&mut self, line: &mut Line) -> Result<(Phrase, bool), Refusal> {
        let phrase = Phrase::read(line, &self.list, self.in_list)?;
        let has_own_verb = phrase.verb.is_some();
        let phrase = phrase.under(self.section)?;
        if has_own_verb {
            self.section = Section::Open;
        }
        self.exact.push(phrase.matrix());
        if let Some(meaning) = phrase.fraction().filter(|_| self.first_fraction.is_none()) {
            self.first_fraction =
                Some(line.look_ahead(|line| line.error(self.line_number, &meaning)));
        }
        Ok((phrase, has_own_verb))
    }

    /// Reads fields joined by `+`.
    fn read_step(&mut self, line: &mut Line, separator: Separator) -> Result<(), Refusal> {
        let (phrase, has_own_verb) = self.read_phrase(line)?;
        let half_resize = phrase.axis.filter(|_| phrase.is_resize());
        let is_other_half =
            !has_own_verb && self.half_resize.is_some_and(|axis| phrase.axis == Some(axis.other()));
        self.half_resize = half_resize.filter(|_| !is_other_half);
        if is_other_half && phrase.is_bare() {
            return Err(RESIZE_OR_SKEW);
        }
        let mut step = phrase.step()?;
        if is_other_half && half_resize.is_some() && separator != Separator::Then {
            step = self.steps.pop().map_or(step, |half| half.with_resize_of(step));
        }

        while line.skip(plus) {
            line.take_while(is_space);
            if line.peek(0).is_none() {
                return Err("a + must be followed by another field, as in H15+V-27");
            }
            let next = self.read_phrase(line)?.0.step()?;
            let (Step::Reshape(so_far), Step::Reshape(next)) = (step, next) else {
                return Err(
                    "a quarter turn is a step of its own, so put a space in place of the +",
                );
            };
            let advice = "one dialog has this field only once, so put a space in place of the +";
            step = Step::Reshape(so_far.merge(next).ok_or(advice)?);
        }
        self.steps.push(step);
        Ok(())
    }
}

/// A `+` that joins fields, and is not the sign of the next value.
fn plus(line: &mut Line) -> bool {
    line.accept("+") && !line.peek(0).is_some_and(|next| next.is_ascii_digit())
}

/// A dash between a space and a word, as in "Step 1 - H15".
fn loose_dash(line: &mut Line) -> bool {
    let is_spaced = line.accept("-") && !line.take_while(is_space).is_empty();
    is_spaced && !line.look_ahead(Line::word).is_empty()
}
