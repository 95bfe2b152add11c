//! The `free` method: branch and bound over every order of whole-degree skews.
//!
//! After some skews with matrix P, the rest must come close to N = R P⁻¹, where R is the target.
//! That bounds how much the canvas still has to grow, and with three skews or fewer to go it pins
//! the next skew to a narrow range. `docs/mathematics.md` shows that nothing better is cut off.

use rayon::prelude::*;

use super::request::Request;
use super::shortlist::{SAME_DRIFT, Shortlist, Skews};
use super::sums::{Choices, Sums, Tangents};
use crate::geometry::{Angle, Axis, Matrix, grow};
use crate::recipe::Skew;

/// Widens every bound, so that rounding cannot cut off a recipe that lies exactly on one.
const SAFETY: f64 = 1e-14;

/// Past this, so many pairs of skews fit that trying every first skew is quicker than listing them.
const WIDE_SLACK: f64 = 0.02;

/// Five or six skews mostly drift less than this. A tight bound is quick, so it is tried first.
const FIRST_BOUND: f64 = 1e-3;

/// The few least-drift recipes of each length up to `most`, for an angle within 45°.
pub(super) fn search(angle: Angle, most: usize, request: &Request) -> Vec<Skews> {
    let tangents = Tangents::new();
    let (singles, pairs) = (Sums::of_one_skew(&tangents), Sums::of_two_skews(&tangents));
    let best_in = |order| {
        let target = Matrix::rotation(angle);
        let (mut found, mut to_beat) = (vec![Skews::default()], Matrix::IDENTITY.drift(target));
        for length in 1..=most {
            let within = |bound| {
                let shortlist = Shortlist::new(bound);
                let search = Search {
                    target,
                    max_growth: request.max_growth,
                    order,
                    tangents: &tangents,
                    singles: &singles,
                    pairs: &pairs,
                    shortlist,
                };
                search.run(length);
                search.shortlist
            };
            // A longer recipe is only of interest if it beats every shorter one.
            let limit = to_beat - SAME_DRIFT;
            let mut bound = if length < 5 { limit } else { limit.min(FIRST_BOUND) };
            let mut shortlist = within(bound);
            while shortlist.recipes().is_empty() && bound < limit {
                bound = limit.min(2.0 * bound);
                shortlist = within(bound);
            }
            to_beat = to_beat.min(shortlist.least_drift());
            found.extend(shortlist.recipes());
        }
        found
    };
    let mut found = best_in(Order::Any);
    if request.combine {
        found.extend(best_in(Order::Alternating));
    }
    // The search begins every recipe horizontally. A twin can suit a given picture better.
    if request.size.is_some() {
        found.extend(found.clone().iter().map(Skews::twin));
    }
    found
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Order {
    Any,
    /// Horizontal and vertical in turn, which takes the fewest dialogs when they are combined.
    Alternating,
}

struct Search<'a> {
    target: Matrix,
    max_growth: f64,
    order: Order,
    tangents: &'a Tangents,
    singles: &'a Sums,
    pairs: &'a Sums,
    shortlist: Shortlist,
}

/// The state after the first skews of a recipe.
struct Node {
    done: Matrix,
    canvas: [f64; 2],
    /// What the remaining skews would have to be for no drift at all.
    rest: Matrix,
    /// How far each column of the remaining skews' matrix may be from `rest`, per unit of drift.
    leeway: [f64; 2],
}

impl Node {
    fn new(done: Matrix, canvas: [f64; 2], target: Matrix) -> Self {
        let undo = done.adjugate();
        let leeway =
            [undo.a * undo.a + undo.c * undo.c, undo.b * undo.b + undo.d * undo.d].map(f64::sqrt);
        Self { done, canvas, rest: undo.then(target), leeway }
    }

    /// The least growth of any recipe that begins like this and drifts at most `drift`.
    fn least_growth(&self, drift: f64) -> f64 {
        let [width, height] = self.canvas;
        let Matrix { a, b, c, d } = self.rest - Matrix::IDENTITY;
        let [wider, taller] = [[a, b], [c, d]].map(|[first, second]| {
            let [x, y] =
                self.done.adjugate().apply([width.copysign(first), height.copysign(second)]);
            (first.abs() * width + second.abs() * height - drift * (x * x + y * y).sqrt()).max(0.0)
        });
        (width + wider) * (height + taller)
    }
}

impl Search<'_> {
    /// Offers the shortlist every recipe of `length` skews that might get on it.
    fn run(&self, length: usize) {
        let root = Node::new(Matrix::IDENTITY, [1.0; 2], self.target);
        let mut firsts: Vec<Skew> = self.choices(&root, Axis::Horizontal, length).iter().collect();
        firsts.sort_by_key(|skew| skew.degrees().abs());
        firsts.into_iter().par_bridge().for_each(|first| {
            self.try_skews(
                &mut Skews::default(),
                &root,
                Axis::Horizontal,
                Choices::only(first),
                length,
            );
        });
    }

    /// Tries each of `choices` as the first of `left` more skews after `path`.
    fn try_skews(&self, path: &mut Skews, node: &Node, axis: Axis, choices: Choices, left: usize) {
        for small_to_large in choices.by_sign() {
            for skew in small_to_large {
                let tangent = self.tangents.of(skew);
                let next = Node::new(
                    node.done.then_skew(axis, tangent),
                    grow(node.canvas, axis, tangent),
                    self.target,
                );
                if next.least_growth(self.shortlist.bound()) > self.max_growth * (1.0 + SAFETY) {
                    break;
                }
                path.0.push((axis, skew));
                if left > 1 {
                    // Good recipes mostly change axis, and finding one early tightens the bound.
                    let turning = self.choices(&next, axis.other(), left - 1);
                    if turning != Choices::NONE {
                        self.try_skews(path, &next, axis.other(), turning, left - 1);
                    }
                    let staying = self.choices(&next, axis, left - 1);
                    if staying != Choices::NONE && self.order == Order::Any {
                        self.try_skews(path, &next, axis, staying.after(skew), left - 1);
                    }
                } else if next.canvas[0] * next.canvas[1] <= self.max_growth {
                    self.shortlist.offer(next.done.drift(self.target), path);
                }
                path.0.pop();
            }
        }
    }

    /// The skews along `axis` with which the last `left` of a recipe can begin.
    ///
    /// The comments speak of a horizontal skew x; a vertical one is the mirror image.
    #[inline(always)]
    fn choices(&self, node: &Node, axis: Axis, left: usize) -> Choices {
        if left > 3 {
            return Choices::ALL;
        }
        let Matrix { a, b, c, d } = node.rest;
        let ([a, d], [b, c]) = (axis.along_first([a, d]), axis.along_first([b, c]));
        let [left_slack, right_slack] =
            axis.along_first(node.leeway).map(|leeway| leeway * self.shortlist.bound() + SAFETY);

        // In all these endings, the bottom left entry is the sum of the vertical tangents.
        let single_vertical = self.singles.near(c, left_slack);
        let mut choices = Choices::NONE;
        if left == 3 && single_vertical != Choices::NONE {
            // H(x) V(y) H(z) has the bottom row (y, 1 + xy).
            for y in single_vertical.iter().map(|skew| self.tangents.of(skew)) {
                choices = choices | self.singles.near((d - 1.0) / y, right_slack / y.abs());
            }
        }
        // Every other ending has the top row (1, the sum of the horizontal tangents).
        if (a - 1.0).abs() > left_slack {
            return choices;
        }
        let no_vertical = (a - 1.0) * (a - 1.0) + c * c <= left_slack * left_slack;
        let vertical_skews_fit = [no_vertical, single_vertical != Choices::NONE, true];
        for vertical_skews in (0..left).filter(|&count| vertical_skews_fit[count]) {
            choices = choices
                | match left - vertical_skews {
                    1 => self.singles.near(b, right_slack),
                    2 if right_slack < WIDE_SLACK => self.pairs.near(b, right_slack),
                    _ => Choices::ALL,
                };
        }
        choices
    }
}
