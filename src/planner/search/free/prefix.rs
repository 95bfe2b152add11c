//! What the first skews of a recipe imply about the rest.
//!
//! After skews with matrix P, the rest must come close to R P⁻¹, where R is the target. That bounds
//! how much the canvas still has to grow, and with three skews or fewer to go it leaves few choices.

use crate::geometry::{Axis, Matrix, grow};
use crate::planner::search::sums::{SkewSet, Tables};

/// Widens every bound, so that rounding cannot cut off a recipe that lies exactly on one.
const SAFETY: f64 = 1e-14;

/// Past this, so many pairs of skews fit that trying every first skew is quicker than listing them.
const WIDE_SLACK: f64 = 0.02;

/// The state after the first skews of a recipe.
pub(crate) struct Prefix {
    pub done: Matrix,
    canvas: [f64; 2],
    /// What the remaining skews would have to be for no drift at all.
    pub rest: Matrix,
}

impl Prefix {
    pub fn empty(target: Matrix) -> Self {
        Self { done: Matrix::IDENTITY, canvas: [1.0; 2], rest: target }
    }

    #[inline]
    pub fn then_skew(&self, axis: Axis, tangent: f64, target: Matrix) -> Self {
        let done = self.done.then_skew(axis, tangent);
        Self { done, canvas: grow(self.canvas, axis, tangent), rest: done.adjugate().then(target) }
    }

    pub fn growth(&self) -> f64 {
        self.canvas[0] * self.canvas[1]
    }

    /// Whether every recipe that begins like this and drifts at most `drift` grows too much.
    #[inline]
    pub fn must_outgrow(&self, max_growth: f64, drift: f64) -> bool {
        let [width, height] = self.canvas;
        let Matrix { a, b, c, d } = self.rest - Matrix::IDENTITY;
        // The least that the remaining skews add along one axis, given that row of `rest`.
        let least_added = |first: f64, second: f64| {
            let corner = [width.copysign(first), height.copysign(second)];
            let [x, y] = self.done.adjugate().apply(corner);
            let slack = drift * (x.abs() + y.abs());
            (first.abs() * width + second.abs() * height - slack).max(0.0)
        };
        (width + least_added(a, b)) * (height + least_added(c, d)) > max_growth * (1.0 + SAFETY)
    }

    /// The skews along `axis` that can begin the last `left` of a recipe within `drift`.
    ///
    /// The comments speak of a horizontal skew x; a vertical one is the mirror image.
    #[inline(always)]
    pub fn next_skews(&self, tables: &Tables, axis: Axis, left: usize, drift: f64) -> SkewSet {
        if left > 3 {
            return SkewSet::ALL;
        }
        let Tables { tangents, singles, pairs } = tables;
        let Matrix { a, b, c, d } = self.rest;
        let [a, d] = axis.along_first([a, d]);
        let [b, c] = axis.along_first([b, c]);
        // How far each column of the remaining skews' matrix may be from `rest`. The sum of the sizes
        // is at least the length, and needs no root.
        let undo = self.done.adjugate();
        let columns = axis.along_first([[undo.a, undo.c], [undo.b, undo.d]]);
        let [left_slack, right_slack] = columns.map(|[x, y]| (x.abs() + y.abs()) * drift + SAFETY);

        // In all these endings, the bottom left entry is the sum of the vertical tangents.
        let single_vertical = singles.near(c, left_slack);
        let mut choices = SkewSet::NONE;
        if left == 3 && single_vertical != SkewSet::NONE {
            // H(x) V(y) H(z) has the bottom row (y, 1 + xy).
            for y in single_vertical.iter().map(|skew| tangents.of(skew)) {
                choices |= singles.near((d - 1.0) / y, right_slack / y.abs());
            }
        }
        // Every other ending has the top row (1, the sum of the horizontal tangents).
        if (a - 1.0).abs() > left_slack {
            return choices;
        }
        let no_vertical = c.abs() <= left_slack;
        let vertical_skews_fit = [no_vertical, single_vertical != SkewSet::NONE, true];
        for vertical_skews in (0..left).filter(|&count| vertical_skews_fit[count]) {
            choices |= match left - vertical_skews {
                1 => singles.near(b, right_slack),
                2 if right_slack < WIDE_SLACK => pairs.near(b, right_slack),
                _ => SkewSet::ALL,
            };
        }
        choices
    }
}
