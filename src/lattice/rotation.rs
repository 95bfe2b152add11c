//! Lossless rotation of pictures, and its exact inverse.

use std::sync::Arc;

use super::{Record, slide};
use crate::engine::{Chain, Finish, Link, Rendering, Survey};
use crate::error::{Error, Result};
use crate::geometry::{Angle, Axis, Matrix, Rect, Size};
use crate::limits;
use crate::pixels::{Colour, Picture, Rows};

/// Turns `picture` onto a tight canvas, on which each of its pixels appears exactly once.
///
/// The corners are transparent unless `background` is given. The [`Record`] undoes it.
///
/// ```
/// use paintrot::{Colour, Layout, Picture, Rows, Size, lattice};
///
/// let picture = Picture::from_fn(Size::new(40, 30)?, Layout::RGB, |x, y| {
///     Colour::from_rgba([x as u8, y as u8, 0, 255])
/// });
/// let (turned, record) = lattice::rotate(&picture, "pi/5".parse()?, None)?;
/// assert_eq!(lattice::unrotate(&turned.to_picture(), &record)?, picture);
/// # Ok::<(), paintrot::Error>(())
/// ```
///
/// # Errors
/// If the canvas would be over the limits.
pub fn rotate(
    picture: &Picture,
    angle: Angle,
    background: Option<Colour>,
) -> Result<(Rendering<'_>, Record)> {
    let (chain, tight) = turn(angle, picture.size())?;
    // With no corners to fill, black keeps the layout as it is: it is grey and opaque.
    let has_corners = tight.size.area() > picture.size().area();
    let background = if has_corners {
        background.unwrap_or(Colour::TRANSPARENT)
    } else {
        Colour::from_rgb([0; 3])
    };
    let record = Record { angle, size: picture.size(), layout: Some(picture.layout()) };
    Ok((Rendering::new(picture, Arc::new(chain), Finish::Keep, tight, background), record))
}

/// The picture that [`rotate`] made `turned` from, bit for bit.
///
/// # Errors
/// If `turned` is not of the size that the recorded rotation gives.
pub fn unrotate(turned: &Picture, record: &Record) -> Result<Picture> {
    let (mut chain, tight) = turn(record.angle, record.size)?;
    if tight.size != turned.size() {
        let advice = format!(
            "turning {} by {} gives {}; check the angle and size, and that the picture was not cropped or resized since",
            record.size, record.angle, tight.size
        );
        return Err(Error::value("size for this rotated picture", turned.size(), advice));
    }
    chain.reframe(tight.size, [tight.left, tight.top].map(|edge| -(edge as i32)));
    let back = Arc::new(chain.inverse().expect("a lattice rotation only moves pixels"));
    let unused = Colour::from_rgb([0; 3]);
    let restored =
        Rendering::new(turned, back, Finish::Keep, Rect::whole(record.size), unused).to_picture();
    Ok(match record.layout {
        Some(layout) if layout != restored.layout() => restored.convert(layout, |colour| colour),
        _ => restored,
    })
}

/// How much [`rotate`] tears a picture that is large enough for luck not to matter.
pub(crate) fn tearing(angle: Angle) -> f64 {
    const PROBES: u64 = 16_384;
    let (_, rest) = angle.reduce();
    Survey::of(&shears(rest, Size::of([1000; 2])), 1, PROBES)
        .tearing(Matrix::rotation(rest).flip_y())
}

/// The chain that turns a picture about its middle pixel, and the part of its canvas in use.
pub(super) fn turn(angle: Angle, size: Size) -> Result<(Chain, Rect)> {
    let chain = shears(angle, size);
    let tight = chain.bounds().expect("a lattice rotation loses no pixel");
    limits::check_area(
        "the turned picture would be",
        tight.size.sides(),
        limits::CANVAS_PIXELS,
        "use a smaller picture",
    )?;
    Ok((chain, tight))
}

fn shears(angle: Angle, size: Size) -> Chain {
    let (turns, rest) = angle.reduce();
    let mut chain = Chain::new(size);
    chain.push(Link::turn(size, turns));

    let [width, height] = chain.canvas().pair().map(i64::from);
    let mut origin = [width / 2, (height - 1) / 2];
    let [outer, middle, _] = rest.shear_tangents();
    for axis in [Axis::Horizontal, Axis::Vertical, Axis::Horizontal] {
        let [length, lines] = axis.along_first(chain.canvas().pair());
        // Rows count downwards, against y.
        let offset = move |line: u32| match axis {
            Axis::Horizontal => slide(outer, origin[1] - i64::from(line)),
            Axis::Vertical => slide(-middle, i64::from(line) - origin[0]),
        };
        let (first, last) = (offset(0), offset(lines - 1));
        let least = first.min(last);
        let length = length + first.abs_diff(last) as u32;
        chain.push(Link::shift(chain.canvas(), axis, length, |line| (offset(line) - least) as i32));
        origin[axis as usize] -= least;
    }
    chain
}
