//! Numbers and phrases as people read them.

use crate::apps::App;
use crate::geometry::Angle;
use crate::recipe::Recipe;
use crate::simulation::Procedure;

/// Lines are kept within the narrowest console.
pub(super) const WIDTH: usize = 79;

/// ANSI codes: bold, bold green, and back to plain.
pub(super) const STRONG: &str = "\x1b[1m";
pub(super) const CHOSEN: &str = "\x1b[1m\x1b[32m";
const PLAIN: &str = "\x1b[0m";

/// A space at which no line is broken. It becomes a plain one on the way out.
pub(super) const NO_BREAK: &str = "\u{a0}";

pub(super) fn styled(style: &str, text: impl std::fmt::Display) -> String {
    format!("{style}{text}{PLAIN}")
}

pub(super) fn unstyled(text: &str) -> String {
    [CHOSEN, STRONG, PLAIN].iter().fold(text.to_owned(), |text, code| text.replace(code, ""))
}

pub(super) fn paragraph(text: &str) -> String {
    item("", text)
}

/// The sentences that are there and not empty, one after another.
pub(super) fn sentences(all: impl IntoIterator<Item = Option<String>>) -> String {
    all.into_iter().flatten().filter(|sentence| !sentence.is_empty()).collect::<Vec<_>>().join(" ")
}

/// A paragraph that hangs from `marker`.
pub(super) fn item(marker: &str, text: &str) -> String {
    let indent = " ".repeat(marker.chars().count());
    let options = textwrap::Options::new(WIDTH).initial_indent(marker).subsequent_indent(&indent);
    let options = options.word_splitter(textwrap::WordSplitter::NoHyphenation).break_words(false);
    textwrap::fill(text, options).replace(NO_BREAK, " ")
}

/// `text` in lines of at most `width` characters, broken only at spaces where that is possible.
pub(super) fn wrap(text: &str, width: usize) -> Vec<String> {
    let options =
        textwrap::Options::new(width).word_splitter(textwrap::WordSplitter::NoHyphenation);
    textwrap::wrap(text, options).into_iter().map(|line| line.replace(NO_BREAK, " ")).collect()
}

/// A size with about as many digits as matter: `10.2`, `0.12`, `0.043`, `<0.001`.
pub(super) fn amount(value: f64) -> String {
    match value.abs() {
        ..1e-9 => "0".to_owned(),
        ..0.001 => "<0.001".to_owned(),
        size @ ..0.1 => format!("{size:.3}"),
        size @ ..10.0 => format!("{size:.2}"),
        size @ ..1e9 => format!("{size:.1}"),
        size => format!("{size:.1e}"),
    }
}

pub(super) fn count(number: impl TryInto<u64>, noun: &str) -> String {
    let number = number.try_into().unwrap_or(u64::MAX);
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// `30° clockwise`.
pub(super) fn turn(angle: Angle) -> String {
    match angle.degrees() {
        0.0 | 180.0 => angle.to_string(),
        ..0.0 => format!("{} counter-clockwise", Angle::wrapping(-angle.degrees())),
        _ => format!("{angle} clockwise"),
    }
}

/// `30°`, whichever way it goes.
pub(super) fn size_of(angle: Angle) -> String {
    Angle::wrapping(angle.degrees().abs()).to_string()
}

/// An angle as it is given to a command: `-22.5`.
pub(super) fn typed(angle: Angle) -> f64 {
    // Adding zero turns -0 into 0.
    (angle.degrees() * 100.0).round() / 100.0 + 0.0
}

/// An angle to the hundredth of a degree.
pub(super) fn rounded(angle: Angle) -> Angle {
    Angle::wrapping(typed(angle))
}

/// A size or a position that `app` will show, or nearly.
pub(super) fn size_in(app: App, size: impl std::fmt::Display) -> String {
    format!("{}{size}", if app.definition().has_exact_sizes { "" } else { "about " })
}

pub(super) fn recipe(recipe: &Recipe) -> String {
    if recipe.dialogs() == 0 { "(no steps)".to_owned() } else { recipe.to_string() }
}

/// A recipe that no paragraph breaks, so that it can be copied.
pub(super) fn unbroken(steps: &Recipe) -> String {
    recipe(steps).replace(' ', NO_BREAK)
}

/// The first line of a report on one procedure.
pub(super) fn heading(procedure: &Procedure) -> String {
    paragraph(&format!("{} in {}", styled(STRONG, recipe(procedure.recipe())), procedure.app()))
}

/// `text` with its degree and minus signs in ASCII, for readers that may take it for any code page.
pub fn without_symbols(text: &str) -> String {
    text.replace('°', " deg").replace('\u{2212}', "-")
}
