//! Reads recipe text as people type it and forums print it, and points at the word that is wrong.

use super::Step;
use super::framing::{farewell, purpose, skew_heading, way_to_the_dialog};
use super::line::{Line, Refusal, is_decoration, is_space};
use super::list::{List, skip_tag};
use super::phrase::Phrase;
use super::vocabulary::is_link;
use crate::error::{Error, Result};
use crate::geometry::Axis;
use crate::limits;

pub(super) fn steps(text: &str) -> Result<Vec<Step>> {
    limits::check_recipe_bytes(text.len() as u64)?;
    let mut reader = StepReader::default();
    let text = text.replace("\r\n", "\n");
    for (number, line) in (1..).zip(text.split(['\n', '\r'])) {
        let mut line = Line::new(line);
        reader.read_line(&mut line).map_err(|advice| line.error(number, advice))?;
    }
    if reader.steps.len() > limits::STEPS {
        return Err(Error::TooLarge {
            found: format!("the recipe has {} steps", reader.steps.len()),
            limit: format!("{} steps", limits::STEPS),
            advice: "shorten it",
        });
    }
    Ok(reader.steps)
}

#[derive(Default)]
struct StepReader {
    steps: Vec<Step>,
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
    fn read_line(&mut self, line: &mut Line) -> Result<(), Refusal> {
        self.in_list = self.list.skip_opening(line)?;
        if line.attempt(skew_heading).is_some() {
            return Ok(());
        }
        let first = self.steps.len();
        if first == 0 {
            line.attempt(purpose);
        }
        let mut separators = Vec::new();
        while let Some(separator) = self.next_separator(line)? {
            separators.push(separator);
            self.read_step(line, separator)?;
        }
        let only_skew =
            |step: &Step| step.fields().filter(|fields| fields.operations() == 1)?.skews().next();
        if let ([one, other], [_, Separator::And]) = (&self.steps[first..], &separators[..])
            && let [Some((Axis::Vertical, _)), Some((Axis::Horizontal, _))] =
                [one, other].map(only_skew)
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
            if line.accept_any(&["then", "after that", "->", "=>"]).is_some()
                || self.list.skip_number(line)?
            {
                separator = Separator::Then;
            } else if let Some(word) = line.attempt(|line| self.link_word(line)) {
                separator =
                    separator.max(if word == "and" { Separator::And } else { Separator::Plain });
            } else if !skip_tag(line)
                && [way_to_the_dialog, farewell, loose_dash]
                    .iter()
                    .all(|skip| line.attempt(skip).is_none())
            {
                return Ok(line.peek(0).map(|_| separator));
            }
        }
    }

    fn link_word(&self, line: &mut Line) -> Option<String> {
        Some(line.word()).filter(|word| is_link(word) || word == "first" && self.steps.is_empty())
    }

    /// Reads fields joined by `+`.
    fn read_step(&mut self, line: &mut Line, separator: Separator) -> Result<(), Refusal> {
        let phrase = Phrase::read(line, &self.list, self.in_list)?;
        let half_resize = phrase.axis.filter(|_| phrase.is_resize());
        let is_other_half = phrase.verb.is_none()
            && std::mem::replace(&mut self.half_resize, half_resize)
                .is_some_and(|axis| phrase.axis == Some(axis.other()));
        self.half_resize = half_resize.filter(|_| !is_other_half);
        if is_other_half && phrase.is_bare() {
            return Err("this may go on with the resize or be a skew; add % or °");
        }
        let mut step = phrase.step()?;
        if is_other_half && half_resize.is_some() && separator != Separator::Then {
            step = self.steps.pop().map_or(step, |half| half.with_resize_of(step));
        }

        while line.attempt(plus).is_some() {
            line.take_while(is_space);
            if line.peek(0).is_none() {
                return Err("a + must be followed by another field, as in H15+V-27");
            }
            let next = Phrase::read(line, &self.list, self.in_list)?.step()?;
            let (Step::Reshape(so_far), Step::Reshape(next)) = (step, next) else {
                return Err(
                    "a quarter turn is a step of its own, so put a space in place of the +",
                );
            };
            let merged = so_far.merge(next);
            step =
                Step::Reshape(merged.ok_or(
                    "one dialog has this field only once, so put a space in place of the +",
                )?);
        }
        self.steps.push(step);
        Ok(())
    }
}

/// A `+` that joins fields, and is not the sign of the next value.
fn plus(line: &mut Line) -> Option<()> {
    (line.accept("+") && !line.peek(0).is_some_and(|next| next.is_ascii_digit())).then_some(())
}

/// A dash between a space and a word, as in "Step 1 - H15".
fn loose_dash(line: &mut Line) -> Option<()> {
    let is_spaced = line.accept("-") && !line.take_while(is_space).is_empty();
    (is_spaced && !line.look_ahead(Line::word).is_empty()).then_some(())
}
