//! Finds the colour that a picture lies on.

use crate::pixels::{Colour, Picture, Rows};

/// The opaque colour of all four corners and of most of the border, unless that is white.
pub(crate) fn backdrop(picture: &Picture) -> Option<Colour> {
    let [right, bottom] = picture.size().pair().map(|side| side - 1);
    let colour = picture.pixel(0, 0);
    let is_same = |&(x, y): &(u32, u32)| picture.pixel(x, y) == colour;
    let rows = (0..=right).flat_map(|x| [(x, 0), (x, bottom)]);
    let border = Vec::from_iter(rows.chain((0..=bottom).flat_map(|y| [(0, y), (right, y)])));
    let is_all_round = [(right, 0), (0, bottom), (right, bottom)].iter().all(is_same)
        && 2 * border.iter().filter(|place| is_same(place)).count() > border.len();
    (is_all_round && colour.is_opaque() && colour.rgba() != Colour::WHITE.rgba()).then_some(colour)
}
