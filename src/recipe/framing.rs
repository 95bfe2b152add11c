//! Whole phrases that stand around a recipe's steps, and say nothing of the result.

use super::line::{Line, is_decoration};
use super::vocabulary::{Verb, Word};

/// The names of the dialog. One without "skew" would make the values after it percentages.
const DIALOGS: [&str; 5] =
    ["stretch / skew", "stretch and skew", "resize / skew", "resize and skew", "resize & skew"];
const FAREWELLS: [&str; 7] =
    ["all done", "you're done", "you’re done", "that's it", "that’s it", "done", "finished"];

/// A line that only names the part of the dialog that the next ones are typed into.
pub(super) fn skew_heading(line: &mut Line) -> Option<()> {
    let is_heading = line.word() == "skew" && ["", "degrees"].contains(&line.word().as_str());
    (is_heading && line.is_done()).then_some(())
}

/// "To rotate the picture by 30 degrees:", which says what the steps are for.
pub(super) fn purpose(line: &mut Line) -> Option<()> {
    line.accept("how");
    let opening = [line.word(), line.word()].map(|word| Word::of(&word));
    (opening == [Some(Word::To), Some(Word::Verb(Verb::Turn))]).then_some(())?;
    loop {
        line.take_while(|c| is_decoration(c) || c.is_ascii_digit() || "-+.°º".contains(c));
        if line.accept(":") {
            return Some(());
        }
        let word = line.word();
        let is_harmless = ["degree", "deg", "ms", "paint"].contains(&word.as_str())
            || matches!(
                Word::of(&word),
                Some(Word::Filler | Word::By | Word::To | Word::Clockwise(_))
            );
        is_harmless.then_some(())?;
    }
}

/// "Go to Image > Stretch/Skew", or its shortcut.
pub(super) fn way_to_the_dialog(line: &mut Line) -> Option<()> {
    line.accept_any(&["go to", "open", "choose", "select"]);
    line.accept("the");
    line.attempt(|line| {
        line.accept_any(&["image", "home"]).and(line.accept_any(&[">", "->", "→"]))
    });
    line.accept_any(&DIALOGS).or_else(|| line.accept_any(&["ctrl + w"]))?;
    line.accept_any(&["dialog", "window"]);
    Some(())
}

/// "Done!", with nothing after it.
pub(super) fn farewell(line: &mut Line) -> Option<()> {
    line.accept_any(&FAREWELLS).and(line.is_done().then_some(()))
}
