//! Reads recipe text as people type it, and points at the word that is wrong.

use super::{Fields, Resize, Skew, Step};
use crate::error::{Error, Result};
use crate::geometry::{Axis, QuarterTurns, plain_minus};
use crate::limits;

const STEP_FORMS: &str = "steps look like H15, V-27, S400, S87x115 or R90";

/// What to write instead of the word at hand.
type Advice = &'static str;

pub(super) fn steps(text: &str) -> Result<Vec<Step>> {
    limits::check_recipe_bytes(text.len() as u64)?;
    let mut steps = Vec::new();
    let text = text.replace("\r\n", "\n");
    for (number, line) in (1..).zip(text.split(['\n', '\r'])) {
        let before_comment = line.split('#').next().unwrap_or_default();
        let mut line = Line { characters: before_comment.chars().collect(), at: 0, word_start: 0 };
        while line.skip_separators() {
            steps.push(line.step().map_err(|advice| line.error(number, advice))?);
        }
    }
    if steps.len() > limits::STEPS {
        return Err(Error::TooLarge {
            found: format!("the recipe has {} steps", steps.len()),
            limit: format!("{} steps", limits::STEPS),
            advice: "shorten it",
        });
    }
    Ok(steps)
}

/// Spaces, including the invisible ones that come along with pasted text.
fn is_space(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{feff}' | '\u{200b}' | '\u{1a}')
}

fn is_separator(character: char) -> bool {
    is_space(character) || ",;.→\"'“”`".contains(character)
}

struct Line {
    characters: Vec<char>,
    at: usize,
    /// Where the field that is being read began.
    word_start: usize,
}

impl Line {
    /// Reads fields joined by `+`.
    fn step(&mut self) -> Result<Step, Advice> {
        let mut step = self.field()?;
        while self.accept("+") {
            self.take_while(is_space);
            if self.peek(0).is_none() {
                return Err("a + must be followed by another field, as in H15+V-27");
            }
            let (Step::Reshape(so_far), Step::Reshape(next)) = (step, self.field()?) else {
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
        Ok(step)
    }

    fn field(&mut self) -> Result<Step, Advice> {
        self.word_start = self.at;
        match self.take_while(char::is_alphabetic).as_str() {
            "h" | "horizontal" | "horizontally" => self.skew(Axis::Horizontal),
            "v" | "vertical" | "vertically" => self.skew(Axis::Vertical),
            "s" | "resize" | "stretch" => self.resize(),
            "r" | "rotate" => self.turn(),
            _ => Err(STEP_FORMS),
        }
    }

    fn skew(&mut self, axis: Axis) -> Result<Step, Advice> {
        let skew = Skew::new(self.degrees()?).ok_or("a skew must be between -89 and 89 degrees")?;
        Ok(Step::Reshape(Fields::from_skew(axis, skew)))
    }

    fn turn(&mut self) -> Result<Step, Advice> {
        match self.degrees()? {
            degrees if degrees % 90 == 0 => Ok(Step::Turn(QuarterTurns::new(degrees / 90))),
            _ => Err("R takes 90, 180 or 270; for other angles, run paintrot plan"),
        }
    }

    fn resize(&mut self) -> Result<Step, Advice> {
        let horizontal = self.percent()?;
        let vertical =
            if self.accept("x") || self.accept("×") { self.percent()? } else { horizontal };
        let resize =
            Resize::new([horizontal, vertical]).ok_or("a resize must be at least 1 percent")?;
        Ok(Step::Reshape(Fields::from_resize(resize)))
    }

    fn degrees(&mut self) -> Result<i32, Advice> {
        let degrees = self.number()?;
        self.accept_any(&["°", "º", "degrees", "degree", "deg"]);
        // A letter may begin the next step, as in H15V-27, but not trail a number, as in H1O.
        match self.peek(0) {
            Some(next) if !is_separator(next) && !"+hvsr".contains(next) => Err(STEP_FORMS),
            _ => Ok(degrees),
        }
    }

    fn percent(&mut self) -> Result<u32, Advice> {
        let percent = self.number()?;
        self.accept("%");
        Ok(percent.max(0).unsigned_abs())
    }

    fn number(&mut self) -> Result<i32, Advice> {
        self.accept_any(&[":", "="]);
        let sign = if self.accept_any(&["-", "+"]) == Some("-") { -1 } else { 1 };
        let sign_end = self.at;
        self.take_while(is_space);
        let digits = self.take_while(|c| c.is_ascii_digit());
        if digits.is_empty() {
            self.at = sign_end;
            return Err("a number must follow, as in H15 or V-27");
        }
        if matches!(self.peek(0), Some('.' | ','))
            && self.peek(1).is_some_and(|c| c.is_ascii_digit())
        {
            self.at += 1;
            if self.take_while(|c| c.is_ascii_digit()).contains(|digit| digit != '0') {
                return Err("Paint takes whole numbers only, so round it");
            }
        }
        // A number too long for the type is out of range for every field.
        Ok(sign * digits.parse().unwrap_or(i32::MAX))
    }

    /// Moves to the start of the next step, if the line has one.
    fn skip_separators(&mut self) -> bool {
        loop {
            self.take_while(is_separator);
            if self.accept_any(&["then", "->"]).is_none() {
                return self.peek(0).is_some();
            }
        }
    }

    fn peek(&self, ahead: usize) -> Option<char> {
        self.characters.get(self.at + ahead).map(|&c| plain_minus(c).to_ascii_lowercase())
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> String {
        let taken: String =
            (0..).map_while(|ahead| self.peek(ahead).filter(|&c| wanted(c))).collect();
        self.at += taken.chars().count();
        taken
    }

    /// Moves past `word` if, spaces aside, it comes next.
    fn accept(&mut self, word: &str) -> bool {
        let start = self.at;
        self.take_while(is_space);
        let found = word.chars().enumerate().all(|(ahead, c)| self.peek(ahead) == Some(c));
        self.at = if found { self.at + word.chars().count() } else { start };
        found
    }

    fn accept_any(&mut self, words: &[&'static str]) -> Option<&'static str> {
        words.iter().copied().find(|word| self.accept(word))
    }

    fn error(&mut self, line: usize, advice: Advice) -> Error {
        /// Characters shown on either side of the word, and of the word itself.
        const SHOWN: usize = 30;
        self.take_while(|c| !is_space(c) && !",;".contains(c));
        let (start, end) = (self.word_start, self.at.min(self.word_start + SHOWN));
        let printable = |from: usize, to: usize| -> String {
            let characters = self.characters.iter().take(to).skip(from);
            characters
                .map(|&c| {
                    if is_space(c) {
                        ' '
                    } else if c.is_control() {
                        '?'
                    } else {
                        c
                    }
                })
                .collect()
        };
        let from = start.saturating_sub(SHOWN);
        let carets = " ".repeat(start - from) + &"^".repeat(end - start);
        Error::Recipe {
            word: printable(start, end),
            line,
            excerpt: format!("    {}\n    {carets}", printable(from, end + SHOWN)),
            advice: advice.to_owned(),
        }
    }
}
