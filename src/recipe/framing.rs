//! Whole phrases that stand around a recipe's steps, and say nothing of the result.

use super::line::{Line, is_decoration, is_space};
use super::list::List;
use super::vocabulary::{Verb, Word};
use crate::geometry::Axis;

/// The names of the dialog. One without "skew" would make the values after it percentages.
const DIALOGS: [&str; 5] =
    ["stretch / skew", "stretch and skew", "resize / skew", "resize and skew", "resize & skew"];
const WAYS_TO_A_DIALOG: [&str; 8] =
    ["go back to", "go back into", "go into", "go to", "open", "choose", "select", "on"];
const FAREWELLS: [&str; 7] =
    ["all done", "you're done", "you’re done", "that's it", "that’s it", "done", "finished"];

/// What the values under a heading are, where they do not say so themselves.
#[derive(Clone, Copy, Default)]
pub(super) enum Section {
    #[default]
    Open,
    Of(Verb, Option<Axis>),
    /// It speaks of resizing, but perhaps only as the dialog's name.
    Unclear,
}

/// A line that only names a step, such as "Resize:" or "Step 2: Vertical stretch".
pub(super) fn heading(line: &mut Line) -> Option<Section> {
    let (mut verb, mut axis) = (None, None);
    while !line.is_done() {
        line.take_while(|c| ":,-".contains(c) || is_decoration(c));
        match line.word().as_str() {
            "then" | "next" => {}
            // A letter is a step that lacks its number.
            word => match Word::of(word).filter(|_| word.len() > 1)? {
                Word::Verb(named) if named != Verb::Turn && verb.is_none() => verb = Some(named),
                Word::Axis(named) if axis.is_none() => axis = Some(named),
                Word::Filler => {}
                _ => return None,
            },
        }
    }
    Some(Section::Of(verb?, axis))
}

/// A heading after the # of Markdown. Anything else there is a remark, but one with more than one #
/// may be a heading in other words.
pub(super) fn markdown_heading(text: &str) -> Option<Section> {
    let after_one = text.trim_start_matches(is_space).strip_prefix('#')?;
    let words = after_one.trim_start_matches('#');
    let mut line = Line::new(words);
    List::default().skip_opening(&mut line).ok()?;
    let names_a_resize = words.split(|c: char| !c.is_alphabetic()).any(|word| {
        let verb = Word::of(&word.to_lowercase()).filter(|_| word.len() > 1);
        matches!(verb, Some(Word::Verb(Verb::Resize | Verb::ResizeOneWay)))
    });
    let other = if names_a_resize { Section::Unclear } else { Section::Open };
    heading(&mut line).or(after_one.starts_with('#').then_some(other))
}

/// "To rotate the picture by 30 degrees:", which says what the steps are for.
pub(super) fn purpose(line: &mut Line) -> bool {
    line.accept("how");
    let opening = [line.word(), line.word()].map(|word| Word::of(&word));
    let mut is_harmless = opening == [Some(Word::To), Some(Word::Verb(Verb::Turn))];
    while is_harmless {
        line.take_while(|c| is_decoration(c) || c.is_ascii_digit() || "-+.°º".contains(c));
        if line.accept(":") {
            return true;
        }
        let word = line.word();
        is_harmless = match Word::of(&word) {
            Some(known) => matches!(known, Word::Filler | Word::By | Word::To | Word::Clockwise(_)),
            None => ["degree", "deg", "ms", "paint"].contains(&word.as_str()),
        };
    }
    false
}

/// "Go to Image > Stretch/Skew", or its shortcut.
pub(super) fn way_to_the_dialog(line: &mut Line) -> bool {
    line.accept_any(&WAYS_TO_A_DIALOG);
    line.accept("the");
    line.attempt(|line| {
        line.accept_any(&["image", "home"]).and(line.accept_any(&[">", "->", "→"]))
    });
    let is_named = line.accept_any(&DIALOGS).is_some() || line.accept("ctrl + w");
    line.accept_any(&["dialog", "window", "menu"]);
    line.accept("again");
    is_named
}

/// A step that turns nothing: "Select all", "Open your picture in Paint", "Crop and save".
pub(super) fn chore(line: &mut Line) -> bool {
    let shortcut = |line: &mut Line| {
        line.take_while(is_decoration);
        line.accept("ctrl + a") || line.accept("ctrl + s")
    };
    let is_its_object = |word: &str| {
        ["all", "everything", "ms", "paint", "result", "file"].contains(&word)
            || Word::of(word) == Some(Word::Filler)
    };
    if !line.skip(shortcut) {
        if !["open", "select", "crop", "save"].contains(&line.word().as_str()) {
            return false;
        }
        while line.skip(|line| is_its_object(&line.word())) {}
        line.skip(shortcut);
    }
    line.is_at_a_pause()
}

/// "Done!", with nothing after it.
pub(super) fn farewell(line: &mut Line) -> bool {
    line.accept_any(&FAREWELLS).is_some() && line.is_done()
}
