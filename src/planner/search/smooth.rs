//! Smooth recipes: enlarge unevenly, skew twice, and shrink. The resizes stand in for the third skew.
//!
//! For a turn by p, a first skew of tangent a wants an enlargement whose sides are as a to tan p, and a
//! second of tangent b a shrink whose sides are as b to tan p. The two agree if ab is sin² p. Where no
//! whole degrees do that, a resize between the skews makes up the difference.
//!
//! Drafts turn clockwise and skew horizontally first; the rest are their mirror images.

use super::sums::Tables;
use crate::geometry::{Axis, Matrix};
use crate::planner::goal::{Goal, MOST_ZOOM, is_true, mean_square, spread};
use crate::planner::request::Request;
use crate::recipe::{Fields, Resize, Skew};
use crate::simulation::{Procedure, harm};

/// How many of the best-looking drafts are passed on, for each axis to begin with.
const KEPT: usize = 12;
/// Steeper skews need enlargements that are too uneven.
const STEEPEST: i32 = 70;
/// The deepest shrink, in percent.
const LEAST_PERCENT: u32 = 15;
const MOST_PERCENT: f64 = 100.0 * MOST_ZOOM;
/// The enlargements across the first skew that are tried, before a resize between the skews.
const ZOOMS: [f64; 7] = [1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0];
/// No recipe that drifts more than this is true.
const MOST_DRIFT: f64 = 0.01;
/// A picture counts as at least this wide and high. A tiny one would excuse a distortion of 4%, for no gain.
const LEAST_SIDE: f64 = 400.0;
const UNCHANGED: [u32; 2] = [100; 2];

/// Whether a recipe resizes between its two skews.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    FourSteps,
    FiveSteps,
}

/// The best-looking recipes of one form that are true and stay within the budget.
pub(crate) fn search(request: &Request, goal: &Goal, form: Form) -> Vec<Procedure> {
    let (turns, rest) = request.angle.reduce();
    let finished = |dialogs: [Fields; 5]| {
        let procedure = request.procedure(turns, dialogs).ok()?.shrinking_smoothly();
        Some(if request.combine { request.share_dialogs(procedure) } else { procedure })
    };
    let mut search = Search {
        goal,
        target: Matrix::rotation(goal.clockwise_rest()),
        max_growth: request.max_growth,
        blends: request.can_blend(),
        shortlists: Default::default(),
    };
    search.run(form);
    let drafts = Axis::BOTH.into_iter().zip(search.shortlists).flat_map(|(axis, shortlist)| {
        shortlist.into_iter().map(move |(_, draft)| draft.dialogs(axis, rest.degrees() > 0.0))
    });
    let fits = |procedure: &Procedure| {
        let canvases = procedure.canvases(goal.size);
        canvases.is_ok_and(|all| all.iter().all(|size| size.area() <= goal.budget()))
    };
    drafts.filter_map(finished).filter(fits).collect()
}

#[derive(Clone, Copy, PartialEq)]
struct Draft {
    /// Before, between and after the skews, in percent.
    resizes: [[u32; 2]; 3],
    /// Both positive. The second is done the other way.
    skews: [Skew; 2],
}

impl Draft {
    fn operations(self) -> [Matrix; 5] {
        let [first, middle, last] = self.resizes.map(|percent| Matrix::scale(factors(percent)));
        let [a, b] = self.skews.map(tangent);
        let skew = |axis, tangent| Matrix::IDENTITY.then_skew(axis, tangent);
        [first, skew(Axis::Horizontal, a), middle, skew(Axis::Vertical, -b), last]
    }

    fn dialogs(self, first_axis: Axis, clockwise: bool) -> [Fields; 5] {
        let [first, middle, last] = self.resizes.map(|percent| {
            Fields::from_resize(
                Resize::new(first_axis.along_first(percent)).unwrap_or(Resize::NONE),
            )
        });
        let skew = |axis: Axis, skew: Skew| {
            Fields::from_skew(
                axis,
                if clockwise == (axis == Axis::Horizontal) { skew } else { -skew },
            )
        };
        [
            first,
            skew(first_axis, self.skews[0]),
            middle,
            skew(first_axis.other(), self.skews[1]),
            last,
        ]
    }
}

struct Search<'a> {
    goal: &'a Goal,
    target: Matrix,
    max_growth: f64,
    blends: bool,
    /// For each axis to begin with: drafts and their harm, the least first.
    shortlists: [Vec<(f64, Draft)>; 2],
}

impl Search<'_> {
    fn run(&mut self, form: Form) {
        let Matrix { a: cos, b: sin, .. } = self.target;
        for skews in self.skews(form) {
            let [a, b] = skews.map(tangent);
            for across in LEAST_PERCENT..=100 {
                let down = (f64::from(across) * sin / cos / b) as u32;
                // At a slight angle, the shrink may be far from its exact shape.
                let reach = if form == Form::FourSteps { (0.3 / b).min(8.0) as u32 } else { 0 };
                for down in
                    down.saturating_sub(reach).max(LEAST_PERCENT)..=100.min(down + 1 + reach)
                {
                    let last = [across, down];
                    if self.is_hopeless(last) {
                        continue;
                    }
                    match form {
                        Form::FourSteps => self.complete(skews, UNCHANGED, last),
                        Form::FiveSteps => {
                            for middle in self.middles(a, last) {
                                self.complete(skews, middle, last);
                            }
                        }
                    }
                }
            }
        }
    }

    /// Whether every draft that ends with this shrink is over the budget, or looks worse than those in hand.
    fn is_hopeless(&self, last: [u32; 2]) -> bool {
        let ([across, down], [width, height]) = (factors(last), self.goal.sides());
        let second_skew = Matrix::IDENTITY.then_skew(Axis::Vertical, 0.5);
        let least_harm = || harm(&[second_skew, Matrix::scale([across, down])], self.blends);
        width * height > across * down * self.goal.budget() as f64
            || self
                .shortlists
                .iter()
                .all(|list| list.get(KEPT - 1).is_some_and(|last| last.0 <= least_harm()))
    }

    /// The pairs of skews that are worth trying.
    fn skews(&self, form: Form) -> Vec<[Skew; 2]> {
        let Matrix { a: cos, b: sin, .. } = self.target;
        let is_usable = |skew: &Skew| (1..=STEEPEST).contains(&skew.degrees());
        if form == Form::FourSteps {
            let firsts = (1..=STEEPEST).filter_map(Skew::new);
            let pairs = firsts.flat_map(|first| {
                Skew::around(sin * sin / tangent(first), 1)
                    .filter(is_usable)
                    .map(move |second| [first, second])
            });
            let is_near = |pair: &[Skew; 2]| {
                ((tangent(pair[0]) * tangent(pair[1])).sqrt() - sin).abs() < MOST_DRIFT
            };
            return pairs.filter(is_near).collect();
        }
        // On a large picture there may only be room to stretch along each skew's own axis.
        let stretched =
            (2..=MOST_ZOOM as u32).flat_map(|times| Skew::around(f64::from(times) * sin / cos, 0));
        let mut skews: Vec<Skew> =
            Skew::around(sin, 2).chain(stretched).filter(is_usable).collect();
        skews.sort();
        skews.dedup();
        skews.iter().flat_map(|&first| skews.iter().map(move |&second| [first, second])).collect()
    }

    /// Resizes to go between a first skew of tangent `a` and a second that `last` follows.
    fn middles(&self, a: f64, last: [u32; 2]) -> impl Iterator<Item = [u32; 2]> + use<> {
        let (Matrix { a: cos, b: sin, .. }, [across, down]) = (self.target, factors(last));
        let for_zoom = move |zoom: f64| [sin / (across * zoom * a), 1.0 / (cos * down * zoom)];
        // These two leave one axis alone.
        let zooms = ZOOMS.into_iter().chain(for_zoom(1.0));
        let percents =
            zooms.map(move |zoom| for_zoom(zoom).map(|factor| (100.0 * factor + 0.5) as u32));
        percents.filter(|percent| {
            percent.iter().all(|percent| (LEAST_PERCENT..=MOST_PERCENT as u32).contains(percent))
        })
    }

    /// Offers the whole enlargements around the one that suits all that follows it.
    fn complete(&mut self, skews: [Skew; 2], middle: [u32; 2], last: [u32; 2]) {
        let draft = |first| Draft { resizes: [first, middle, last], skews };
        let later = draft(UNCHANGED).operations().into_iter().fold(Matrix::IDENTITY, Matrix::then);
        let (Matrix { a, b, c, d }, target) = (later, self.target);
        // The enlargement scales each column of the matrix, so each is a fit by least squares.
        let exact = [
            100.0 * (a * target.a + c * target.c) / (a * a + c * c),
            100.0 * (b * target.b + d * target.d) / (b * b + d * d),
        ];
        // A whole multiple rounds nothing, and may be worth a miss.
        let [xs, ys] = exact.map(|percent| {
            [percent as u32, percent as u32 + 1, (percent / 100.0 + 0.5) as u32 * 100]
        });
        let is_enlargement = |percent: &u32| (100..=MOST_PERCENT as u32).contains(percent);
        for x in xs.into_iter().filter(is_enlargement) {
            for y in ys.into_iter().filter(is_enlargement) {
                self.offer(draft([x, y]), Matrix::scale(factors([x, y])).then(later));
            }
        }
    }

    fn offer(&mut self, draft: Draft, matrix: Matrix) {
        let miss = matrix - self.target;
        if mean_square(miss, [0.5; 2]) > MOST_DRIFT * MOST_DRIFT {
            return;
        }
        let (operations, goal) = (draft.operations(), self.goal);
        let harm = harm(&operations, self.blends);
        for (axis, shortlist) in Axis::BOTH.into_iter().zip(&mut self.shortlists) {
            let place = shortlist.partition_point(|&(listed, _)| listed <= harm);
            if place >= KEPT || shortlist[..place].last() == Some(&(harm, draft)) {
                continue;
            }
            let sides = axis.along_first(goal.sides());
            let error =
                (harm + mean_square(miss, spread(sides.map(|side| side.max(LEAST_SIDE))))).sqrt();
            if areas(operations, sides).all(|area| area <= goal.budget() as f64)
                && areas(operations, [1.0; 2]).last() <= Some(self.max_growth)
                && is_true(matrix, goal.clockwise_rest(), error)
            {
                shortlist.insert(place, (harm, draft));
                shortlist.truncate(KEPT);
            }
        }
    }
}

/// The area of a canvas after each operation.
fn areas(operations: [Matrix; 5], sides: [f64; 2]) -> impl Iterator<Item = f64> {
    operations.into_iter().scan(sides, |sides, operation| {
        *sides = operation.bound(*sides);
        Some(sides[0] * sides[1])
    })
}

fn factors(percent: [u32; 2]) -> [f64; 2] {
    percent.map(|percent| f64::from(percent) / 100.0)
}

fn tangent(skew: Skew) -> f64 {
    Tables::get().tangents.of(skew)
}
