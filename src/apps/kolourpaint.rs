//! KolourPaint 22.12 on Qt 5.15, which paints a skew as a textured polygon in 16.16 fixed point.
//!
//! The polygon's outline and the sampling inside it are rounded separately. Where they disagree,
//! a pixel is dropped or doubled, so a skew here is not a table of offsets.

use std::ops::Range;

use super::{Corners, Crop, Definition, Dialog, Filter, Selection, Wording};
use crate::engine::{Link, Sampler, Spot, Surface, Sweep, Taps};
use crate::geometry::{Axis, Matrix, Size};
use crate::recipe::Fields;

pub(super) const DEFINITION: Definition = Definition {
    name: "kolourpaint",
    title: "KolourPaint",
    short_title: "KolourPaint",
    comes_with_windows: false,
    reversed_signs: false,
    skews_at_once: true,
    resizes_with_skew: false,
    most_percent: 1_000_000,
    filter: Filter::Optional,
    canvas,
    apply,
    keeps_every_pixel: false,
    corners: Corners::Any,
    drops_opacity: false,
    most_pixels: None,
    has_exact_sizes: true,
    confirms_from: Some(1 << 23),
    fidelity: "The preview follows KolourPaint 22.12, which drops a few pixels.",
    wording: |_| &WORDING,
};

const WORDING: Wording = Wording {
    free_rotation: Some("KolourPaint can also turn by any angle, under Image > Rotate."),
    background: "the background colour",
    new_colour: "double-click the rear square of the colour box, type those three numbers, and press OK",
    more_canvas: "Ctrl+Shift+A (Edit > Deselect) and then Ctrl+E, choosing Resize and unticking Keep aspect ratio",
    size_shown_in: "the status bar",
    to_colour: None,
    ignores_orientation: false,
    selection: Selection {
        grows_from_corner: false,
        has_clear_corners: true,
        undoes_each_step: true,
        menu: "Selection >",
        second_window: "Press Ctrl+Shift+V (Edit > Paste in New Window). In that window, press Ctrl+Shift+A (Edit > Deselect).",
        opaque: "Click outside any text box, pick the Select tool, and make sure that Selection > Draw Opaque is ticked",
        transparent: "Untick Selection > Draw Opaque",
    },
    undo_steps: None,
    minus_sign: None,
    skew_dialog: Dialog {
        shortcut: "Ctrl+K",
        menu: "Image > Skew",
        heading: "Angle",
        fields: ["Horizontal", "Vertical"],
    },
    resize_dialog: Dialog {
        shortcut: "Ctrl+E",
        menu: "Image > Resize / Scale",
        heading: "Dimensions",
        fields: ["Percent (Width)", "Percent (Height)"],
    },
    resize_setup: [
        "Choose Scale (Alt+S), not Resize, and untick Keep aspect ratio.",
        "Choose Smooth Scale and untick Keep aspect ratio.",
    ],
    turns: [
        "Press Ctrl+R (Image > Rotate), choose Clockwise and 90 degrees, and press OK.",
        "Press Ctrl+R (Image > Rotate), choose 180 degrees, and press OK.",
        "Press Ctrl+R (Image > Rotate), choose Clockwise and 270 degrees, and press OK.",
    ],
    crop: Crop::ToSelection("press Ctrl+T (Selection > Set as Image)"),
};

/// 1.0 in 16.16 fixed point.
const ONE: i64 = 1 << 16;
/// Sampling starts afresh after this many pixels of a row.
const RUN: u32 = 2048;

fn round(value: f64) -> f64 {
    (value + 0.5).floor()
}

/// The two skews as one map, with y down.
fn skew_map(fields: Fields) -> Matrix {
    Matrix::from_rows([1.0, -fields.horizontal.tangent()], [-fields.vertical.tangent(), 1.0])
}

/// The least and the greatest of the corners' coordinates on one axis.
fn extent(corners: [[f64; 2]; 4], axis: usize) -> [f64; 2] {
    [f64::min, f64::max].map(|extreme| corners.iter().map(|corner| corner[axis]).fold(0.0, extreme))
}

/// Where a skew puts the top left corner of its input.
fn origin(map: Matrix, input: Size) -> [f64; 2] {
    let corners = input.corners().map(|corner| map.apply(corner));
    [0, 1].map(|axis| -extent(corners, axis)[0].floor())
}

fn canvas(fields: Fields, size: Size) -> [f64; 2] {
    let corners = size.corners().map(|corner| skew_map(fields).apply(corner));
    [0, 1].map(|axis| {
        let side = if fields.resizes() {
            round(size.sides()[axis] * f64::from(fields.resize.percent()[axis]) / 100.0)
        } else {
            let [least, greatest] = extent(corners, axis);
            round(greatest) - round(least)
        };
        side.max(1.0)
    })
}

fn apply(fields: Fields, filter: Filter, surface: &mut Surface, output: Size) {
    let input = surface.size();
    if !fields.resizes() {
        let map = skew_map(fields);
        let polygon = Polygon::new(map, input, output);
        surface.push(Link::sample(input, output, map, origin(map, input), polygon));
    } else if filter == Filter::Optional {
        surface.resize(smooth_scale(input, output));
    } else {
        surface.resize(scale(input, output));
    }
}

fn scale(input: Size, output: Size) -> Sweep {
    Sweep::picking(input, output, |axis, index| {
        let [old, new] = [input, output].map(|size| f64::from(size.along(axis)));
        let step = (ONE as f64 / (new / old)) as i64;
        ((step + 1) / 2 - 1 + i64::from(index) * step).div_euclid(ONE)
    })
}

/// Averages by area along an axis that shrinks, and interpolates along one that does not.
fn smooth_scale(input: Size, output: Size) -> Sweep {
    let taps = [0, 1].map(|axis| {
        let [old, new] = [input, output].map(|size| size.pair()[axis]);
        let step = ONE * i64::from(old) / i64::from(new);
        if new < old {
            return Taps::area(old, new, |index| (i64::from(index) * step) as f64 / ONE as f64);
        }
        // Only 8 bits of each coordinate's fraction count.
        Taps::linear(old, new, |index| {
            (step / 2 - ONE / 2 + i64::from(index) * step).div_euclid(256) as f64 / 256.0
        })
    });
    Sweep::new(taps).rounded_down()
}

/// Stands for the offset of a column whose pixels do not all move alike.
const IN_DOUBT: i32 = i32::MIN;

/// A skewed canvas. Each row of it is sampled in runs.
struct Polygon {
    /// The columns that are painted in each row.
    rows: Vec<Range<i32>>,
    /// The inverse of the skew, times its determinant.
    adjugate: Matrix,
    determinant: f64,
    origin: [f64; 2],
    /// What one pixel to the right adds to a source.
    step: [i64; 2],
    last_source: [i32; 2],
    /// How far each line slides, if that is all that happens to it.
    slide: Option<(Axis, Vec<i32>)>,
}

impl Polygon {
    fn new(map: Matrix, input: Size, output: Size) -> Self {
        let corners = input.corners().map(|corner| map.apply(corner));
        let origin = origin(map, input);
        let determinant = map.determinant();
        let outline =
            corners.map(|corner| [0, 1].map(|axis| ((corner[axis] + origin[axis]) * 64.0) as i64));
        let is_flat = determinant.abs() < 1e-9;
        let painted = |y: u32| {
            if is_flat { 0..0 } else { painted_part(outline, y.into(), output.width().into()) }
        };
        let polygon = Self {
            rows: (0..output.height()).map(painted).collect(),
            adjugate: map.adjugate(),
            determinant,
            origin,
            step: [1.0, -map.c].map(|slope| (ONE as f64 * slope / determinant) as i64),
            last_source: input.pair().map(|side| side as i32 - 1),
            slide: None,
        };

        let slide = if map.c == 0.0 {
            let offsets = (0..output.height() as i32).map(|y| polygon.row_offset(y));
            offsets.collect::<Option<_>>().map(|offsets| (Axis::Horizontal, offsets))
        } else if map.b == 0.0 {
            let offsets = (0..output.width()).map(|x| polygon.column_offset(x, map.c));
            Some((Axis::Vertical, offsets.collect()))
        } else {
            None
        };
        Self { slide, ..polygon }
    }

    /// How far a horizontal skew moves a row, unless its runs differ.
    fn row_offset(&self, y: i32) -> Option<i32> {
        let painted = self.rows[y as usize].clone();
        let moved = |x: i32| i64::from(x) * ONE - self.run_start([x, y])[0];
        let whole = |moved: i64| -(-moved).div_euclid(ONE) as i32;
        let first = moved(painted.start);
        // Only the rounding of a start can differ from run to run.
        let is_sure = whole(first - 2) == whole(first + 2);
        let is_shared =
            is_sure || painted.step_by(RUN as usize).all(|x| whole(moved(x)) == whole(first));
        is_shared.then_some(whole(first))
    }

    /// How far a vertical skew moves a column. One that comes so near to a tie that its rows may
    /// differ is [`IN_DOUBT`].
    fn column_offset(&self, x: u32, slope: f64) -> i32 {
        let one = ONE as f64;
        let [left, top] = self.origin;
        let exact = one * (0.5 - top - slope * (f64::from(x) + 0.5 - left)) - 1.0;
        // The step is cut to a whole number, and that adds up along a run. So is its start, once.
        let stray = f64::from(RUN) * (self.step[1] as f64 + one * slope);
        let [least, most] =
            [stray.min(0.0) - 2.0, stray.max(0.0) + 2.0].map(|off| ((exact + off) / one).floor());
        if least == most { -least as i32 } else { IN_DOUBT }
    }

    /// The fixed-point source of the first pixel of a run.
    #[inline(always)]
    fn run_start(&self, [x, y]: [i32; 2]) -> [i64; 2] {
        let centre = [f64::from(x) + 0.5 - self.origin[0], f64::from(y) + 0.5 - self.origin[1]];
        let fixed = |source: f64| (ONE as f64 * source / self.determinant - 1.0) as i64;
        let [x, y] = self.adjugate.apply(centre);
        [fixed(x), fixed(y)]
    }

    /// The source of a painted pixel, which may lie just outside the input.
    #[inline(always)]
    fn unclamped(&self, [x, y]: [i32; 2]) -> [i32; 2] {
        let along = (x - self.rows[y as usize].start) as u32 % RUN;
        let start = self.run_start([x - along as i32, y]);
        let source =
            |axis: usize| (start[axis] + i64::from(along) * self.step[axis]).div_euclid(ONE);
        [source(0) as i32, source(1) as i32]
    }

    /// The source of a pixel from the table of offsets, which is quicker, if that has it.
    #[inline(always)]
    fn slid(&self, at: [i32; 2]) -> Option<[i32; 2]> {
        let (axis, offsets) = self.slide.as_ref()?;
        let [along, line] = axis.along_first(at);
        let offset = offsets[line as usize];
        (offset != IN_DOUBT).then(|| axis.along_first([along - offset, line]))
    }
}

/// The columns of a row between the crossings of an outline, whose corners are in 64ths of a pixel.
fn painted_part(outline: [[i64; 2]; 4], row: i64, width: i64) -> Range<i32> {
    let middle_of_row = 64 * row + 32;
    let mut crossings = Vec::new();
    for side in 0..4 {
        let from = outline[side];
        let to = outline[(side + 1) % 4];
        let ([top_x, top_y], [bottom_x, bottom_y]) =
            if from[1] < to[1] { (from, to) } else { (to, from) };
        if !(top_y + 1..=bottom_y).contains(&middle_of_row) {
            continue;
        }
        // A 64th of a pixel is 1024 in fixed point.
        let slope = ONE * (bottom_x - top_x) / (bottom_y - top_y);
        let travelled = (slope * (ONE * row + ONE / 2 - 1024 * top_y)).div_euclid(ONE);
        crossings.push((ONE / 2 + 1024 * top_x + travelled).div_euclid(ONE).clamp(0, width) as i32);
    }
    let start = crossings.iter().copied().min().unwrap_or(0);
    let end = crossings.iter().copied().max().unwrap_or(0);
    start..end
}

impl Sampler for Polygon {
    #[inline(always)]
    fn source(&self, at @ [x, y]: [i32; 2]) -> Spot {
        if !self.rows[y as usize].contains(&x) {
            return Spot::BACKGROUND;
        }
        let [x, y] = self.slid(at).unwrap_or_else(|| self.unclamped(at));
        Spot::solid([x.clamp(0, self.last_source[0]), y.clamp(0, self.last_source[1])])
    }

    fn as_slide(&self) -> Option<(Axis, &[i32])> {
        let (axis, offsets) = self.slide.as_ref()?;
        (!offsets.contains(&IN_DOUBT)).then_some((*axis, offsets))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_of_offsets_agrees_with_the_rule_wherever_it_has_no_doubt() {
        let mut random = fastrand::Rng::with_seed(22);
        let mut checked = 0;
        for degrees in -89..=89 {
            for axis in ["H", "V"] {
                let recipe: crate::Recipe = format!("{axis}{degrees}").parse().unwrap();
                let Some(fields) = recipe.fields().next() else { continue };
                let input = Size::of([random.u32(1..7000), random.u32(1..40)]);
                let output = Size::of(canvas(fields, input).map(|side| side as u32));
                let polygon = Polygon::new(skew_map(fields), input, output);
                for _ in 0..2000 {
                    let y = random.usize(..polygon.rows.len());
                    let Some(x) = random.choice(polygon.rows[y].clone()) else { continue };
                    if let Some(slid) = polygon.slid([x, y as i32]) {
                        assert_eq!(slid, polygon.unclamped([x, y as i32]), "{recipe} at {input}");
                        checked += 1;
                    }
                }
            }
        }
        assert!(checked > 600_000, "{checked}");
    }
}
