//! Finds the colour that a picture lies on.

use crate::geometry::Axis;
use crate::pixels::{Colour, Picture, Rows};

/// How many levels a JPEG lets a flat colour stray beside a sharp edge.
const JPEG_NOISE: u8 = 16;

/// The colour that a picture lies on, unless that is white or not opaque.
///
/// It is that of most of the border and of the corners, if it is more than a frame. A letter may
/// reach into one corner, if the colour covers much of the picture.
pub(crate) fn backdrop(picture: &Picture) -> Option<Colour> {
    let [[left, right], [top, bottom]] = Axis::BOTH.map(|axis| ends(picture, axis));
    let border = border_by_lightness(picture);
    let colour = border[border.len() / 2];
    let noise = if picture.metadata.jpeg.is_some() { JPEG_NOISE } else { 0 };
    let is_same = |other: Colour| are_within(noise, colour, other);

    let corners = [(left, top), (right, top), (left, bottom), (right, bottom)];
    let least_share = match corners.iter().filter(|&&(x, y)| is_same(picture.pixel(x, y))).count() {
        4 => 0.0,
        3 => 0.4,
        _ => return None,
    };

    let is_all_round = 2 * border.iter().filter(|&&other| is_same(other)).count() > border.len();
    let takes_a_step = colour.is_opaque() && !is_same(Colour::WHITE);
    (is_all_round && takes_a_step && is_behind(is_same, least_share, picture)).then_some(colour)
}

/// The first and the last pixel along an axis, but for a transparent line that an export left at the edge.
fn ends(picture: &Picture, axis: Axis) -> [u32; 2] {
    let [length, across] = axis.along_first(picture.size().pair());
    let is_hairline = |line| {
        let mut pixels = (0..across).map(|index| axis.along_first([line, index]));
        length > 2 && pixels.all(|[x, y]| picture.pixel(x, y).is_clear())
    };
    [u32::from(is_hairline(0)), length - 1 - u32::from(is_hairline(length - 1))]
}

/// The colour of a picture's edge, which is that of the middle pixel of its border by lightness.
pub(crate) fn edge_colour(picture: &Picture) -> Colour {
    let border = border_by_lightness(picture);
    border[border.len() / 2]
}

fn border_by_lightness(picture: &Picture) -> Vec<Colour> {
    let [[left, right], [top, bottom]] = Axis::BOTH.map(|axis| ends(picture, axis));
    let rows = (left..=right).flat_map(|x| [(x, top), (x, bottom)]);
    let border = rows.chain((top..=bottom).flat_map(|y| [(left, y), (right, y)]));
    let mut colours: Vec<Colour> = border.map(|(x, y)| picture.pixel(x, y)).collect();
    colours.sort_unstable_by_key(|colour| (colour.luma() as u8, colour.rgba()));
    colours
}

fn are_within(levels: u8, one: Colour, other: Colour) -> bool {
    one.rgba().iter().zip(other.rgba()).all(|(one, other)| one.abs_diff(other) <= levels)
}

/// Whether something lies on a ground that shows in more than `least_share` of the picture.
///
/// The colour is a ground if it covers most of the picture, or if the other colours are no rectangle,
/// as the inside of a frame is. A title bar or a drawing may have the frame's colour too. So they
/// count as a rectangle if most rows reach both of its sides, and one row is filled.
pub(super) fn is_behind(
    is_ground: impl Fn(Colour) -> bool,
    least_share: f64,
    picture: &Picture,
) -> bool {
    /// Of a taller picture, about this many evenly spread rows are looked at.
    const ROWS: u32 = 500;
    let [width, height] = picture.size().pair();
    let rows = (0..height).step_by(height.div_ceil(ROWS) as usize);
    let area = rows.len() * width as usize;
    let mut covered = 0;
    let mut fullest = 0;
    let mut lengths = Vec::new();
    let mut left = width;
    let mut right = 0;
    for y in rows {
        let others: Vec<_> = (0..width).filter(|&x| !is_ground(picture.pixel(x, y))).collect();
        if let Some((&first, &last)) = others.first().zip(others.last()) {
            left = left.min(first);
            right = right.max(last + 1);
            covered += others.len();
            fullest = fullest.max(others.len() as u32);
            lengths.push(last + 1 - first);
        }
    }

    let is_full = |length: u32| 10 * length >= 9 * right.saturating_sub(left);
    let full_rows = lengths.iter().filter(|&&length| is_full(length)).count();
    let is_rectangle = is_full(fullest) && 2 * full_rows >= lengths.len();
    let share = 1.0 - covered as f64 / area as f64;
    covered > 0 && share > least_share && (share > 0.5 || !is_rectangle)
}

/// Whether corners of this colour take a step. White needs none, and none gives transparency.
pub(crate) fn is_worth_setting(colour: Colour) -> bool {
    colour.is_opaque() && colour.rgba() != Colour::WHITE.rgba()
}
