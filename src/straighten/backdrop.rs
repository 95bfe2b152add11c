//! Finds the colour that a picture lies on.

use crate::pixels::{Colour, Picture, Rows};

/// The colour that a picture lies on, unless that is white or not opaque.
///
/// It is that of all four corners and of most of the border, if it is more than a frame.
pub(crate) fn backdrop(picture: &Picture) -> Option<Colour> {
    let [right, bottom] = picture.size().pair().map(|side| side - 1);
    let colour = picture.pixel(0, 0);
    let is_same = |&(x, y): &(u32, u32)| picture.pixel(x, y) == colour;
    let rows = (0..=right).flat_map(|x| [(x, 0), (x, bottom)]);
    let border = Vec::from_iter(rows.chain((0..=bottom).flat_map(|y| [(0, y), (right, y)])));
    let is_all_round = [(right, 0), (0, bottom), (right, bottom)].iter().all(is_same)
        && 2 * border.iter().filter(|place| is_same(place)).count() > border.len();
    (is_all_round && is_worth_setting(colour) && is_behind(colour, picture)).then_some(colour)
}

/// Whether something lies on `colour`: it covers most of the picture, or the other colours are no rectangle,
/// as the inside of a frame is. A title bar or a drawing may have the frame's colour too, so it is enough
/// that most rows reach both sides, and that one is filled.
fn is_behind(colour: Colour, picture: &Picture) -> bool {
    /// Of a taller picture, about this many evenly spread rows are looked at.
    const ROWS: u32 = 500;
    let [width, height] = picture.size().pair();
    let rows = (0..height).step_by(height.div_ceil(ROWS) as usize);
    let area = rows.len() * width as usize;
    let mut covered = 0;
    let mut fullest = 0;
    let mut lengths = Vec::new();
    let [mut left, mut right] = [width, 0];
    for y in rows {
        let others = Vec::from_iter((0..width).filter(|&x| picture.pixel(x, y) != colour));
        if let Some((&first, &last)) = others.first().zip(others.last()) {
            [left, right] = [left.min(first), right.max(last + 1)];
            covered += others.len();
            fullest = fullest.max(others.len() as u32);
            lengths.push(last + 1 - first);
        }
    }
    let is_full = |length: u32| 10 * length >= 9 * right.saturating_sub(left);
    let full_rows = lengths.iter().filter(|&&length| is_full(length)).count();
    let is_rectangle = is_full(fullest) && 2 * full_rows >= lengths.len();
    covered > 0 && (2 * covered < area || !is_rectangle)
}

/// Whether corners of this colour take a step. White needs none, and none gives transparency.
pub(crate) fn is_worth_setting(colour: Colour) -> bool {
    colour.is_opaque() && colour.rgba() != Colour::WHITE.rgba()
}

/// Whether most of a picture is of one pale, dull tone, as a scanned page is and a photograph is not.
#[cfg(any(test, feature = "web"))]
pub(crate) fn is_paper(picture: &Picture) -> bool {
    const ACROSS: u64 = 61;
    const PALE: u8 = 170;
    const DULL: u8 = 50;
    const ALIKE: u8 = 16;
    let sides = picture.size().pair().map(u64::from);
    let place = |step: u64, axis: usize| ((2 * step + 1) * sides[axis] / (2 * ACROSS)) as u32;
    let samples =
        (0..ACROSS * ACROSS).map(|at| picture.pixel(place(at % ACROSS, 0), place(at / ACROSS, 1)));
    let mut tones = Vec::from_iter(samples.map(|colour| {
        let [red, green, blue, _] = colour.over(Colour::WHITE).rgba();
        let is_dull = red.max(green).max(blue) - red.min(green).min(blue) <= DULL;
        if is_dull { green } else { 0 }
    }));
    tones.sort_unstable();
    let paper = tones[tones.len() * 2 / 3];
    paper >= PALE
        && 2 * tones.iter().filter(|tone| tone.abs_diff(paper) <= ALIKE).count() > tones.len()
}
