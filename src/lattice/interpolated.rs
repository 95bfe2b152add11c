//! Where a smooth rotation lies. Its outline is exact, so its frames follow from geometry alone.

use super::shears::Centre;
use crate::engine::Interpolation;
use crate::geometry::{Angle, Frame, Matrix, Size, Window};

/// A corner that reaches this little into a pixel is taken not to.
const SLIVER: f64 = 1e-6;

/// The turn that puts `centre` of the picture at `wanted` of `window`. Quarter turns alone need none.
pub(super) fn turn(
    angle: Angle,
    size: Size,
    centre: Centre,
    window: Window,
    wanted: Centre,
) -> Option<Interpolation> {
    if angle.is_quarter_turns() {
        return None;
    }
    let to = [0, 1].map(|axis| f64::from(window.origin[axis]) + wanted.point()[axis]);
    Some(Interpolation::new(size, angle, centre.point().into(), to.into()))
}

/// The sides of a result whose centre is the picture's, under a frame that follows the outline.
pub(super) fn sides(angle: Angle, size: Size, frame: Frame) -> [f64; 2] {
    let (turns, rest) = angle.reduce();
    let [width, height] = turns.turn_sides(size.sides());
    let sin = rest.sin().abs();
    let cos = rest.cos();
    let outer = Matrix::rotation(rest).bound([width, height]);
    let inner = match frame {
        Frame::Fit => [width, height].map(|side| side * (width / outer[0]).min(height / outer[1])),
        // In a narrow picture, two corners touch the long sides. In any other, all four touch.
        Frame::Inner if height <= 2.0 * sin * cos * width + SLIVER && height <= width => {
            [sin, cos].map(|part| height / (2.0 * part))
        }
        Frame::Inner if width <= 2.0 * sin * cos * height + SLIVER => {
            [cos, sin].map(|part| width / (2.0 * part))
        }
        Frame::Inner => [width * cos - height * sin, height * cos - width * sin]
            .map(|side| side / (cos * cos - sin * sin)),
        _ => return outer.map(|side| (side - SLIVER).ceil()),
    };
    inner.map(|side| (side + SLIVER).floor().max(1.0))
}

/// How far the picture's corners get from `centre` along each axis, in half pixels.
pub(super) fn reach(angle: Angle, size: Size, centre: Centre) -> [i64; 2] {
    let [x, y] = centre.point();
    let turn = Matrix::rotation(angle).flip_y();
    let corners = size.corners().map(|corner| turn.apply([corner[0] - x, corner[1] - y]));
    let halves = |offset: f64| (2.0 * offset.abs() - SLIVER).ceil() as i64;
    [0, 1].map(|axis| corners.iter().map(|corner| halves(corner[axis])).fold(0, i64::max))
}
