//! KolourPaint 22.12 on Qt 5.15, which paints a skew as a textured polygon in 16.16 fixed point.
//!
//! The polygon's outline and the sampling inside it are rounded separately. Where they disagree,
//! a pixel is dropped or doubled, so a skew here is not a table of offsets.

use std::ops::Range;

use super::{Averaging, Crop, Definition, Dialog, Selection, Wording};
use crate::engine::{Chain, Link, Sampler, Spot, update};
use crate::geometry::{Axis, Matrix, Size};
use crate::recipe::Fields;

pub(super) const DEFINITION: Definition = Definition {
    name: "kolourpaint",
    title: "KolourPaint",
    reversed_signs: false,
    skews_at_once: true,
    resizes_with_skew: false,
    most_percent: 1_000_000,
    averaging: Averaging::OnRequest,
    canvas,
    apply,
    has_exact_sizes: true,
    confirms_from: Some(1 << 23),
    fidelity: "The preview follows the pixel rule of KolourPaint 22.12, which drops a few pixels.",
    wording: |_| &WORDING,
};

const WORDING: Wording = Wording {
    before: &[],
    whole_picture: "Select nothing. New corners take the background colour.",
    selection: Selection {
        grows_from_corner: false,
        more_canvas: "Ctrl+E (Image > Resize / Scale)",
        background: "the background colour",
        opaque: "Choose the opaque mode of the selection tool",
        transparent: "Choose the transparent mode of the selection tool",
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

const IN_DOUBT: i32 = i32::MIN;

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

fn apply(fields: Fields, chain: &mut Chain, output: Size) {
    let input = chain.canvas();
    chain.push(if fields.resizes() {
        Link::pick(input, output, |axis, index| {
            let [old, new] = [input, output].map(|size| axis.along_first(size.sides())[0]);
            let step = (ONE as f64 / (new / old)) as i64;
            ((step + 1) / 2 - 1 + i64::from(index) * step).div_euclid(ONE)
        })
    } else {
        let map = skew_map(fields);
        Link::sample(input, output, map, origin(map, input), Polygon::new(map, input, output))
    });
}

/// A skewed canvas, cut into runs.
struct Polygon {
    rows: Vec<Row>,
    /// The fixed-point source of the first pixel of each run, row after row.
    run_starts: Vec<[i64; 2]>,
    /// What one pixel to the right adds to a source.
    step: [i64; 2],
    last_source: [i64; 2],
    /// How far each row slides, if that is all that happens to it.
    row_offsets: Option<Vec<i32>>,
    /// The same for columns. One that comes so near to a tie that its rows may differ has [`IN_DOUBT`].
    column_offsets: Option<Vec<i32>>,
}

struct Row {
    painted: Range<i32>,
    first_run: usize,
}

impl Polygon {
    fn new(map: Matrix, input: Size, output: Size) -> Self {
        let corners = input.corners().map(|corner| map.apply(corner));
        let origin = origin(map, input);
        let outline =
            corners.map(|corner| [0, 1].map(|axis| ((corner[axis] + origin[axis]) * 64.0) as i64));
        let (determinant, one) = (map.determinant(), ONE as f64);
        let flattened = determinant.abs() < 1e-9;

        let (mut rows, mut run_starts) = (Vec::new(), Vec::new());
        for y in 0..output.height() {
            let painted = if flattened {
                0..0
            } else {
                painted_part(outline, y.into(), output.width().into())
            };
            rows.push(Row { painted: painted.clone(), first_run: run_starts.len() });
            run_starts.extend(painted.step_by(RUN as usize).map(|x| {
                let centre = [f64::from(x) + 0.5 - origin[0], f64::from(y) + 0.5 - origin[1]];
                map.adjugate().apply(centre).map(|source| (one * source / determinant - 1.0) as i64)
            }));
        }
        let step = [1.0, -map.c].map(|slope| (one * slope / determinant) as i64);
        // How far the first pixel of each run of a row has moved.
        let moves = |(y, row): (i64, &Row)| {
            let runs = row.painted.clone().step_by(RUN as usize).zip(&run_starts[row.first_run..]);
            runs.map(move |(x, start)| {
                [i64::from(x) - start[0].div_euclid(ONE), y - start[1].div_euclid(ONE)]
            })
        };
        let row_offset = |row| {
            let offset = moves(row).next().map_or(0, |[right, _]| right);
            moves(row).all(|moved| moved == [offset, 0]).then_some(offset as i32)
        };
        let row_offsets =
            (step == [ONE, 0]).then(|| (0..).zip(&rows).map(row_offset).collect()).flatten();
        let keeps_columns =
            step[0] == ONE && (0..).zip(&rows).flat_map(moves).all(|[right, _]| right == 0);
        let column_offset = |x: u32| {
            let exact = one * (0.5 - origin[1] - map.c * (f64::from(x) + 0.5 - origin[0])) - 1.0;
            // The step is cut to a whole number, and that adds up along a run. So is its start, once.
            let stray = f64::from(RUN) * (step[1] as f64 + one * map.c);
            let [least, most] = [stray.min(0.0) - 2.0, stray.max(0.0) + 2.0]
                .map(|off| ((exact + off) / one).floor());
            if least == most { -least as i32 } else { IN_DOUBT }
        };
        let column_offsets = (keeps_columns && map.b == 0.0)
            .then(|| (0..output.width()).map(column_offset).collect());
        let last_source = input.pair().map(|side| i64::from(side) - 1);
        Self { rows, run_starts, step, last_source, row_offsets, column_offsets }
    }

    /// The source of a painted pixel, which may lie just outside the input.
    #[inline]
    fn unclamped(&self, row: &Row, x: i32) -> [i64; 2] {
        let along = (x - row.painted.start) as u32;
        let start = self.run_starts[row.first_run + (along / RUN) as usize];
        [0, 1].map(|axis| (start[axis] + i64::from(along % RUN) * self.step[axis]).div_euclid(ONE))
    }
}

/// The columns of a row between the crossings of an outline, whose corners are in 64ths of a pixel.
fn painted_part(outline: [[i64; 2]; 4], row: i64, width: i64) -> Range<i32> {
    let crossings = (0..4).filter_map(|side| {
        let (from, to) = (outline[side], outline[(side + 1) % 4]);
        let ([xa, ya], [xb, yb]) = if from[1] < to[1] { (from, to) } else { (to, from) };
        (ya + 1..=yb).contains(&(64 * row + 32)).then(|| {
            let slope = ONE * (xb - xa) / (yb - ya);
            let travelled = (slope * (ONE * row + ONE / 2 - 1024 * ya)).div_euclid(ONE);
            (ONE / 2 + 1024 * xa + travelled).div_euclid(ONE).clamp(0, width) as i32
        })
    });
    crossings.clone().min().unwrap_or(0)..crossings.max().unwrap_or(0)
}

impl Sampler for Polygon {
    fn source(&self, [x, y]: [i32; 2]) -> Spot {
        let row = &self.rows[y as usize];
        if !row.painted.contains(&x) {
            return Spot::BACKGROUND;
        }
        let source = self.unclamped(row, x);
        Spot::solid([0, 1].map(|axis| source[axis].clamp(0, self.last_source[axis]) as i32))
    }

    fn inner_sources(&self, xs: &mut [u32], ys: &mut [u32]) {
        let source = |x: u32, y: u32| {
            self.unclamped(&self.rows[y as usize], x as i32).map(|index| index as u32)
        };
        let Some(offsets) = &self.column_offsets else {
            return xs.iter_mut().zip(ys).for_each(|(x, y)| [*x, *y] = source(*x, *y));
        };
        // A doubtful column leaves the row's top bit set. Those are mended afterwards, which keeps jumps out of the loop.
        update(ys, xs, |y, x| y.wrapping_sub(offsets[x] as u32));
        let ((x_eights, last_xs), (y_eights, last_ys)) =
            (xs.as_chunks::<8>(), ys.as_chunks_mut::<8>());
        let is_doubtful = |y: u32| y >= IN_DOUBT as u32;
        let mend = |xs: &[u32], ys: &mut [u32]| {
            let doubtful = xs.iter().zip(ys).filter(|(_, y)| is_doubtful(**y));
            doubtful.for_each(|(&x, y)| *y = source(x, *y - IN_DOUBT as u32)[1]);
        };
        let eights = x_eights
            .iter()
            .zip(y_eights)
            .filter(|(_, ys)| is_doubtful(ys.iter().fold(0, |bits, y| bits | y)));
        eights.for_each(|(xs, ys)| mend(xs, ys));
        mend(last_xs, last_ys);
    }

    fn as_slide(&self) -> Option<(Axis, &[i32])> {
        self.row_offsets.as_deref().map(|offsets| (Axis::Horizontal, offsets))
    }
}
