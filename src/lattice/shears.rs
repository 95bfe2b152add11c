//! The three shears as chains.

use super::slide;
use crate::engine::{Chain, Link, Survey};
use crate::error::{Error, Result};
use crate::geometry::{Angle, Axis, Matrix, Pivot, Size, Window};

/// A point of a canvas in half pixels from its top left corner, so that it may lie between pixels.
#[derive(Clone, Copy)]
pub(super) struct Centre(pub [i64; 2]);

impl Centre {
    /// The centre of `pivot`, or else of the picture.
    pub fn new(size: Size, pivot: Option<Pivot>) -> Result<Self> {
        match pivot {
            None => Ok(Self(size.pair().map(i64::from))),
            Some(Pivot { x, y }) if x < size.width() && y < size.height() => {
                Ok(Self([x, y].map(|index| 2 * i64::from(index) + 1)))
            }
            Some(outside) => {
                let last = Pivot { x: size.width() - 1, y: size.height() - 1 };
                let advice = format!("it lies outside the {size} picture; give 0,0 to {last}");
                Err(Error::value("pivot", outside, advice))
            }
        }
    }

    /// This point in whole pixels.
    pub fn point(self) -> [f64; 2] {
        self.0.map(|halves| halves as f64 / 2.0)
    }

    /// The window of `size` in which this point of a canvas turned by `angle` lies at `wanted`.
    ///
    /// An odd by even picture can leave half a pixel over. Along `mirrored`, that goes to opposite
    /// sides for opposite angles, which keeps those mirror images.
    pub fn window(self, size: Size, wanted: Self, angle: Angle, mirrored: Axis) -> Window {
        let lean = mirrored.along_first([i64::from(angle.degrees() < 0.0), 0]);
        let origin =
            [0, 1].map(|axis| (self.0[axis] - wanted.0[axis] + lean[axis]).div_euclid(2) as i32);
        Window { origin, size }
    }
}

/// The lattice's own map, about the picture's middle pixel. Saved records depend on this.
pub(super) fn about_middle_pixel(angle: Angle, size: Size) -> Chain {
    let [width, height] = angle.reduce().0.turn_sides(size.pair()).map(i64::from);
    let centre = Centre([width / 2, (height - 1) / 2].map(|index| 2 * index + 1));
    shears(angle, size, centre, |coefficient, halves| slide(coefficient, halves / 2)).0
}

/// Turns about `centre`, and says where that ends up. Ties round away from it, which treats both sides alike.
pub(super) fn about(angle: Angle, size: Size, Centre(mut centre): Centre) -> (Chain, Centre) {
    let mut sides = size.pair().map(|side| 2 * i64::from(side));
    for _ in 0..angle.reduce().0.count() {
        centre = [sides[1] - centre[1], centre[0]];
        sides = [sides[1], sides[0]];
    }
    shears(angle, size, Centre(centre), |coefficient, halves| {
        (coefficient * halves as f64 / 2.0).round() as i64
    })
}

/// The three shears about `centre`, and where that ends up. `centre` is on the canvas after the
/// quarter turns, and `slide` takes a distance in half pixels.
fn shears(
    angle: Angle,
    size: Size,
    Centre(mut centre): Centre,
    slide: fn(f64, i64) -> i64,
) -> (Chain, Centre) {
    let (turns, rest) = angle.reduce();
    let mut chain = Chain::new(size);
    chain.push(Link::turn(size, turns));

    let [outer, middle, _] = rest.shear_tangents();
    for axis in [Axis::Horizontal, Axis::Vertical, Axis::Horizontal] {
        let [length, lines] = axis.along_first(chain.canvas().pair());
        // Rows count downwards, against y.
        let offset = move |line: u32| {
            let middle_of_line = 2 * i64::from(line) + 1;
            match axis {
                Axis::Horizontal => slide(outer, centre[1] - middle_of_line),
                Axis::Vertical => slide(-middle, middle_of_line - centre[0]),
            }
        };
        let first = offset(0);
        let last = offset(lines - 1);
        let least = first.min(last);
        let length = length + first.abs_diff(last) as u32;
        chain.push(Link::shift(chain.canvas(), axis, length, |line| (offset(line) - least) as i32));
        centre[axis as usize] -= 2 * least;
    }
    (chain, Centre(centre))
}

/// How much [`rotate`](super::rotate) tears a picture that is large enough for luck not to matter.
pub(crate) fn tearing(angle: Angle) -> f64 {
    const PROBES: u64 = 16_384;
    let (_, rest) = angle.reduce();
    Survey::of(&about_middle_pixel(rest, Size::of([1000; 2])).into(), PROBES)
        .tearing(Matrix::rotation(rest).flip_y())
}
