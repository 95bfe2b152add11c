//! Cuts a line into words, numbers and marks.

use winnow::ascii::{Caseless, digit1};
use winnow::combinator::{alt, opt, peek, repeat};
use winnow::error::EmptyError;
use winnow::stream::Location;
use winnow::token::{any, one_of, take_while};
use winnow::{LocatingSlice, Parser};

use crate::geometry::plain_minus;
use crate::recipe::refusal::{Span, is_space};

/// The text of the token for the backticks or tildes that open a block of code.
pub(super) const FENCE: &str = "```";
/// What a byte that is no UTF-8 has been read as.
pub(super) const UNDECODABLE: &str = "\u{fffd}";
/// The dashes that keep their own text. Every other becomes `-`.
pub(super) const MINUS_SIGN: &str = "−";
pub(super) const EM_DASH: &str = "—";

type Text<'a> = LocatingSlice<&'a str>;
type Lexed<T> = Result<T, EmptyError>;

#[derive(Debug, Clone)]
pub(super) struct Token {
    /// In lower case, and with one spelling for all arrows, all bullets and all degree signs.
    pub text: String,
    pub span: Span,
    /// Whether nothing at all stands between it and the token before.
    pub touches_previous: bool,
    /// Whether a `)` follows it at once, as it does the number of `1)`.
    pub has_bracket: bool,
}

impl Token {
    pub fn is_word(&self) -> bool {
        self.text.starts_with(is_letter)
    }

    pub fn is_number(&self) -> bool {
        self.text.starts_with(|character: char| character.is_ascii_digit())
    }

    pub fn is_dash(&self) -> bool {
        ["-", MINUS_SIGN, EM_DASH].contains(&self.text.as_str())
    }
}

impl Location for Token {
    fn previous_token_end(&self) -> usize {
        self.span.end
    }

    fn current_token_start(&self) -> usize {
        self.span.start
    }
}

/// The tokens of `line`, which begins `offset` bytes into the recipe's text.
pub(super) fn tokens(line: &str, offset: usize) -> Vec<Token> {
    let mut text = Text::new(line.trim_start_matches(is_space));
    let offset = offset + line.len() - text.len();
    let mut tokens: Vec<Token> = Vec::new();

    let mut next = opening.with_span().parse_next(&mut text).ok();
    while let Some((spelling, span)) = next.take().or_else(|| after_a_gap(&mut text).ok()) {
        let span = span.start + offset..span.end + offset;
        let previous = tokens.last();
        let touches_previous = previous.is_some_and(|previous| previous.span.end == span.start);

        // Notepad and `echo` may save a degree sign as one byte of a Windows code page. Before a
        // number, though, such a byte may be that number's minus sign.
        let is_a_unit = spelling == UNDECODABLE
            && previous.is_some_and(Token::is_number)
            && !text.starts_with(|next: char| next.is_ascii_digit());
        let spelling = if is_a_unit { "°" } else { spelling };

        let has_bracket = text.starts_with(')');
        tokens.push(Token { text: spelling.to_lowercase(), span, touches_previous, has_bracket });
    }
    tokens
}

/// A fence or a `*` that opens the line. Anywhere else they are emphasis.
fn opening<'a>(text: &mut Text<'a>) -> Lexed<&'a str> {
    let fence = alt(("```", "~~~"));
    let bullet = ('*', peek(one_of(is_space)));
    alt((fence.value(FENCE), bullet.value("•"))).parse_next(text)
}

fn after_a_gap<'a>(text: &mut Text<'a>) -> Lexed<(&'a str, Span)> {
    gap(text)?;
    token.with_span().parse_next(text)
}

/// Spaces, quotes, round brackets, emphasis and a forum's tags, which may stand between any two tokens.
fn gap(text: &mut Text) -> Lexed<()> {
    let is_decoration = |character: char| is_space(character) || "\"'“”‘’`*_()".contains(character);
    let tag_name = alt((Caseless("code"), Caseless("list=1"), Caseless("list"), Caseless("b")));
    let tag = ('[', opt('/'), tag_name, ']');
    repeat(0.., alt((take_while(1.., is_decoration).void(), tag.void()))).parse_next(text)
}

fn token<'a>(text: &mut Text<'a>) -> Lexed<&'a str> {
    let number = (digit1, opt((one_of(['.', ',']), digit1))).take();
    let arrow = alt(((take_while(1..=2, is_dash), '>').void(), "=>".void()));
    let bullet = alt(("[*]".void(), "[ ]".void(), one_of(['‣', '◦', '▪', '●', '·', '|']).void()));
    let hyphen = one_of(|character| is_dash(character) && !"−—".contains(character));
    alt((
        number,
        take_while(1.., is_letter),
        take_while(1.., '#'),
        arrow.value("→"),
        bullet.value("•"),
        hyphen.value("-"),
        'º'.value("°"),
        any.take(),
    ))
    .parse_next(text)
}

/// Unicode counts `º` as a letter, but people type it for a degree sign.
fn is_letter(character: char) -> bool {
    character.is_alphabetic() && character != 'º'
}

fn is_dash(character: char) -> bool {
    plain_minus(character) == '-'
}
