//! From what recipe text says to its steps. Text that could mean two things is refused, with both.

mod action;
mod dialogs;
mod doubt;
mod fraction;
mod scope;
mod settings;

use super::refusal::Refusal;
use super::syntax::Line;
use super::{Recipe, Step};
use doubt::Doubts;

/// The most characters of a reading that an error shows.
const SHOWN: usize = 200;

pub(super) fn steps(lines: &[Line]) -> Result<Vec<Step>, Refusal> {
    let mut doubts = Doubts::first_way();
    let first = read(lines, &mut doubts);
    let Some(mut refusal) = doubts.first else { return first };

    let second = read(lines, &mut Doubts::second_way());
    let readings = match (first, second) {
        (Ok(first), Ok(second)) if first == second => return Ok(first),
        (Ok(first), Ok(second)) => format!("{} or {}", plain_form(first), plain_form(second)),
        (Ok(only), Err(_)) | (Err(_), Ok(only)) => plain_form(only),
        // Whichever way the doubt is settled, there is a worse fault.
        (Err(fault), Err(_)) => return Err(fault),
    };
    refusal.advice += &format!(". The recipe may be {readings}");
    Err(refusal)
}

fn read(lines: &[Line], doubts: &mut Doubts) -> Result<Vec<Step>, Refusal> {
    let settings = settings::settings(lines, doubts)?;
    fraction::check_whole(&settings)?;
    dialogs::steps(&settings, doubts)
}

fn plain_form(steps: Vec<Step>) -> String {
    let text = Recipe::from_steps(steps).to_string();
    match text.len() {
        0 => "no step at all".to_owned(),
        1..=SHOWN => format!("\"{text}\""),
        _ => format!("\"{}…\"", &text[..SHOWN]),
    }
}
