//! The marks of lists, quotations and code blocks that a recipe may be pasted with.

use super::line::{Line, Refusal, is_decoration, is_space};

const BULLETS: &str = "•‣◦▪●·>|*";
const TAGS: [&str; 9] =
    ["[code]", "[/code]", "[list]", "[list=1]", "[/list]", "[*]", "[b]", "[/b]", "[ ]"];

/// The numbering of a list, as far as it has been read.
#[derive(Default)]
pub(super) struct List {
    last_number: Option<u32>,
}

impl List {
    /// Moves past the marks at the start of a line, and says whether there were any.
    pub fn skip_opening(&mut self, line: &mut Line) -> Result<bool, Refusal> {
        if line.accept_any(&["```", "~~~"]).is_some() {
            // One word after a fence names a language, and more would be a recipe.
            line.skip(|line| !line.word().is_empty() && line.is_done());
        }
        let mut is_marked = false;
        while line.skip(bullet) || skip_tag(line) {
            is_marked = true;
        }
        line.take_while(is_decoration);
        line.word_start = line.at;
        let next = self.last_number.map_or(1, |last| last.saturating_add(1));
        let number = line.attempt(step_number).or_else(|| line.attempt(letter));
        let number = number
            .or_else(|| line.attempt(|line| bare_number(line).filter(|&number| number == next)));
        number.map_or(Ok(is_marked), |number| self.count(number).map(|()| true))
    }

    /// Moves past the number of a further item on the same line, if there is one.
    pub fn skip_number(&mut self, line: &mut Line) -> Result<bool, Refusal> {
        let is_spelt_out = line.look_ahead(|line| line.word() == "step");
        let found = line.attempt(|line| {
            let number = step_number(line).filter(|_| !line.is_done())?;
            (is_spelt_out || self.is_next(number)).then_some(number)
        });
        found.map_or(Ok(false), |number| self.count(number).map(|()| true))
    }

    /// Whether the number ahead, where a value is due, could as well begin the next item.
    pub fn may_go_on(&self, line: &mut Line) -> bool {
        line.look_ahead(|line| {
            step_number(line).is_some_and(|number| self.is_next(number)) && !line.is_done()
        })
    }

    fn is_next(&self, number: u32) -> bool {
        self.last_number.is_some_and(|last| last.checked_add(1) == Some(number))
    }

    fn count(&mut self, number: u32) -> Result<(), Refusal> {
        // Markdown lets every item be number 1.
        match self.last_number.replace(number) {
            Some(last) if number <= last && (last, number) != (1, 1) => Err(
                "the step numbers are out of order, so the order of the steps is unclear; renumber them",
            ),
            _ => Ok(()),
        }
    }
}

/// Moves past one of a forum's tags.
pub(super) fn skip_tag(line: &mut Line) -> bool {
    line.accept_any(&TAGS).is_some()
}

fn bullet(line: &mut Line) -> bool {
    line.take_while(is_space);
    let Some(mark) = line.peek(0) else { return false };
    line.at += 1;
    // Before a number, a dash may be its sign.
    let is_before_a_number = line.look_ahead(|line| {
        line.take_while(is_space);
        line.peek(0).is_some_and(|next| next.is_ascii_digit())
    });
    BULLETS.contains(mark) || "-+".contains(mark) && !is_before_a_number
}

fn digits(line: &mut Line) -> Option<u32> {
    line.take_while(is_decoration);
    line.take_while(|c| c.is_ascii_digit()).parse().ok()
}

/// `1.`, `1)`, `1:` or `Step 1`.
fn step_number(line: &mut Line) -> Option<u32> {
    let is_spelt_out = line.skip(|line| line.word() == "step");
    line.accept("#");
    let number = digits(line)?;
    let is_decimal = matches!(line.peek(0), Some('.' | ','))
        && line.peek(1).is_some_and(|next| next.is_ascii_digit());
    let is_marked = !line.take_while(|c| ".):".contains(c)).is_empty();
    let has_unit = line.accept_any(&["°", "º", "deg", "%"]).is_some();
    (!is_decimal && !has_unit && (is_marked || is_spelt_out)).then_some(number)
}

/// `a)`, `b)` and so on, as far as letters that are no steps go.
fn letter(line: &mut Line) -> Option<u32> {
    let index = "abcdefg".find(line.peek(0)?)?;
    line.at += 1;
    line.accept_any(&[")", "."]).map(|_| index as u32 + 1)
}

/// A number with nothing but a space, or a dash between spaces, before a word.
fn bare_number(line: &mut Line) -> Option<u32> {
    let number = digits(line)?;
    let is_spaced = !line.take_while(|c| is_space(c) || c == '-').is_empty();
    let word = line.look_ahead(Line::word);
    (is_spaced && !word.is_empty() && !word.starts_with("deg")).then_some(number)
}
