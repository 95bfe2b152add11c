//! One line of recipe text, read a character at a time and in lower case.

use crate::error::Error;
use crate::geometry::plain_minus;

/// What to write instead of the word at hand.
pub(super) type Refusal = &'static str;

/// Spaces, including the invisible ones that come along with pasted text.
pub(super) fn is_space(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{feff}' | '\u{200b}' | '\u{1a}')
}

/// Quotes, brackets and emphasis, which may stand anywhere.
pub(super) fn is_decoration(character: char) -> bool {
    is_space(character) || "\"'“”‘’`*_()".contains(character)
}

pub(super) struct Line {
    characters: Vec<char>,
    pub at: usize,
    /// Where an error would begin to point.
    pub word_start: usize,
}

impl Line {
    /// The part of `text` before any comment.
    pub fn new(text: &str) -> Self {
        let is_step_number = |at: usize| {
            let before = text[..at].trim_end();
            let word = before.get(before.len().saturating_sub(4)..).unwrap_or_default();
            word.eq_ignore_ascii_case("step")
        };
        let comment = text.match_indices('#').map(|(at, _)| at).find(|&at| !is_step_number(at));
        let characters = text[..comment.unwrap_or(text.len())].chars().collect();
        Self { characters, at: 0, word_start: 0 }
    }

    /// What `read` finds, if anything. Otherwise the line stays where it was.
    pub fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let start = self.at;
        let found = read(self);
        if found.is_none() {
            self.at = start;
        }
        found
    }

    /// Moves past what `read` reads, if it says that it has found what it looks for.
    pub fn skip(&mut self, read: impl FnOnce(&mut Self) -> bool) -> bool {
        self.attempt(|line| read(line).then_some(())).is_some()
    }

    /// What `read` says of the text ahead, without moving.
    pub fn look_ahead<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        let start = self.at;
        let found = read(self);
        self.at = start;
        found
    }

    /// The letters that come next, after any decoration.
    pub fn word(&mut self) -> String {
        self.take_while(is_decoration);
        let mut word = self.take_while(char::is_alphabetic);
        let is_prefix = ["counter", "anti"].contains(&word.as_str());
        if is_prefix && self.accept_any(&["-clockwise", "clockwise"]).is_some() {
            word += "clockwise";
        }
        word
    }

    /// Whether no letter or digit is left.
    pub fn is_done(&self) -> bool {
        !self.characters[self.at..].iter().any(|character| character.is_alphanumeric())
    }

    /// Whether a sentence or a clause ends here.
    pub fn is_at_a_pause(&mut self) -> bool {
        self.look_ahead(|line| {
            line.take_while(is_decoration);
            line.peek(0).is_none_or(|next| ",;.!".contains(next))
                || ["and", "then"].contains(&line.word().as_str())
        })
    }

    pub fn peek(&self, ahead: usize) -> Option<char> {
        self.characters.get(self.at + ahead).map(|&c| plain_minus(c).to_ascii_lowercase())
    }

    pub fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> String {
        let taken: String =
            (0..).map_while(|ahead| self.peek(ahead).filter(|&c| wanted(c))).collect();
        self.at += taken.chars().count();
        taken
    }

    /// Moves past `words` if, spaces of any kind aside, they come next.
    pub fn accept(&mut self, words: &str) -> bool {
        self.skip(|line| {
            words.split(' ').all(|word| {
                line.take_while(is_space);
                let is_next = (0..).zip(word.chars()).all(|(ahead, c)| line.peek(ahead) == Some(c));
                line.at += word.chars().count();
                is_next
            })
        })
    }

    pub fn accept_any(&mut self, words: &[&'static str]) -> Option<&'static str> {
        words.iter().copied().find(|word| self.accept(word))
    }

    pub fn error(&mut self, line: usize, advice: &str) -> Error {
        /// Characters shown on either side of the word, and of the word itself.
        const SHOWN: usize = 30;
        self.take_while(|c| !is_space(c) && !",;".contains(c));
        let start = self.word_start;
        let end = self.at.min(self.word_start + SHOWN);
        let shown = |&c: &char| match c {
            _ if is_space(c) => ' ',
            _ if c.is_control() => '?',
            _ => c,
        };
        let printable =
            |from, to| String::from_iter(self.characters.iter().take(to).skip(from).map(shown));
        let from = start.saturating_sub(SHOWN);
        let carets = " ".repeat(start - from) + &"^".repeat(end - start);
        Error::Recipe {
            word: printable(start, end),
            line,
            excerpt: format!("    {}\n    {carets}", printable(from, end + SHOWN)),
            advice: advice.to_owned(),
            meant_turn: None,
        }
    }
}
