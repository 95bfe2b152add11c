//! How much of each pixel a convex outline covers, rounded roughly as Chromium rounds it.

use std::ops::Range;

use crate::engine::Spot;
use crate::geometry::Size;

type Vertex = [f64; 2];

/// An anti-aliased convex polygon on a canvas.
pub(super) struct Outline {
    corners: Vec<Vertex>,
    rows: Vec<RowSpans>,
}

/// The columns of a row that need no arithmetic: those inside `solid` or outside `touched`.
#[derive(Default)]
struct RowSpans {
    touched: Range<i32>,
    solid: Range<i32>,
}

/// Where one side of the polygon crosses a row.
struct Side {
    left: f64,
    right: f64,
    /// How much of the row's height it spans, from 0 to 1.
    height: f64,
}

impl Outline {
    pub fn new(corners: &[Vertex], canvas: Size) -> Self {
        let [width, height] = canvas.sides();
        let clipped = clip(&clip(corners, 0, width), 1, height);
        let corners = clipped.into_iter().map(|[x, y]| [snap(x, 16.0), snap(y, 4.0)]).collect();
        let mut outline = Self { corners, rows: Vec::new() };
        outline.rows = (0..canvas.height() as i32).map(|y| outline.row(y)).collect();
        outline
    }

    /// The share of a pixel that is inside, from 0 to [`Spot::FULL`].
    pub fn cover(&self, [x, y]: [i32; 2]) -> u8 {
        let row = &self.rows[y as usize];
        if row.solid.contains(&x) {
            Spot::FULL
        } else if row.touched.contains(&x) {
            let area: f64 = self.edges_within(y).map(|edge| area_right_of(edge, x.into())).sum();
            // The cast saturates, and the small extra keeps sums of 64ths from rounding down.
            (256.0 * area.abs() + 1e-6) as u8
        } else {
            0
        }
    }

    fn row(&self, y: i32) -> RowSpans {
        // In a convex polygon, the edges that go down are on one side and the rest on the other.
        let one = self.side_within(y, true);
        let other = self.side_within(y, false);
        let touched =
            one.left.min(other.left).floor() as i32..one.right.max(other.right).ceil() as i32;
        let between =
            one.right.min(other.right).ceil() as i32..one.left.max(other.left).floor() as i32;
        RowSpans { touched, solid: if one.height == 1.0 { between } else { 0..0 } }
    }

    /// The part of a row that is crossed by the edges which `go_down`, or by the others.
    fn side_within(&self, row: i32, go_down: bool) -> Side {
        let mut side = Side { left: f64::INFINITY, right: f64::NEG_INFINITY, height: 0.0 };
        for [[from_x, from_y], [to_x, to_y]] in self.edges_within(row) {
            if (from_y < to_y) == go_down {
                side.left = side.left.min(from_x).min(to_x);
                side.right = side.right.max(from_x).max(to_x);
                side.height += (to_y - from_y).abs();
            }
        }
        side
    }

    /// The parts of the edges that lie in a row.
    fn edges_within(&self, row: i32) -> impl Iterator<Item = [Vertex; 2]> {
        edges(&self.corners).filter_map(move |[from, to]| {
            let [y0, y1] = [from[1], to[1]].map(|y| y.clamp(row.into(), (row + 1).into()));
            let at = |y: f64| {
                [snap(from[0] + (to[0] - from[0]) * (y - from[1]) / (to[1] - from[1]), 16.0), y]
            };
            (y0 != y1).then(|| [at(y0), at(y1)])
        })
    }
}

fn snap(value: f64, parts: f64) -> f64 {
    (value * parts + 0.5).floor() / parts
}

fn edges(polygon: &[Vertex]) -> impl Iterator<Item = [Vertex; 2]> {
    polygon.iter().zip(polygon.iter().cycle().skip(1)).map(|(&from, &to)| [from, to])
}

/// The part of a convex polygon that is at most `limit` on one axis.
fn clip(polygon: &[Vertex], axis: usize, limit: f64) -> Vec<Vertex> {
    let mut kept = Vec::new();
    for [from, to] in edges(polygon) {
        if from[axis] <= limit {
            kept.push(from);
        }
        if (from[axis] <= limit) != (to[axis] <= limit) {
            let share = (limit - from[axis]) / (to[axis] - from[axis]);
            kept.push([0, 1].map(|i| from[i] + share * (to[i] - from[i])));
        }
    }
    kept
}

/// The area of a pixel in `column` to the right of an edge within its row; negative if it goes up.
fn area_right_of([from, to]: [Vertex; 2], column: f64) -> f64 {
    // The width to the right of x is a ramp from 1 down to 0. This is the integral of that ramp.
    let integral = |x: f64| {
        let inside = x.clamp(0.0, 1.0);
        x.min(0.0) + inside - inside * inside / 2.0
    };
    let x0 = from[0] - column;
    let x1 = to[0] - column;
    let mean_width =
        if x0 == x1 { 1.0 - x0.clamp(0.0, 1.0) } else { (integral(x1) - integral(x0)) / (x1 - x0) };
    mean_width * (to[1] - from[1])
}
