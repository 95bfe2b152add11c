//! The `split` method: the exact H/V/H decomposition, with each stage made of whole-degree skews.
//!
//! The stages are chosen together. Each gets its nearest sums from both sides, every combination
//! is judged by the drift of the whole, and the first stage is then solved again to make up for
//! what the other two miss.

pub(crate) mod stage;

use std::ops::RangeInclusive;

use super::shortlist::{MOST_TERMS, Shortlist, Skews};
use crate::geometry::Matrix;
use crate::planner::decompose::{AXES, Decomposition};
use crate::recipe::Skew;
use crate::threads;
use stage::{Side, TangentProblem, tangent_sum};

/// The best recipes found for each of `lengths`.
pub(super) fn search(
    exact: &Decomposition,
    lengths: RangeInclusive<usize>,
    max_growth: f64,
) -> Vec<Skews> {
    if lengths.is_empty() {
        return Vec::new();
    }
    let [outer, middle, _] = exact.tangents;
    let room = spare_tangent(exact, max_growth);
    let most_terms = lengths.end().saturating_sub(2).clamp(1, MOST_TERMS);
    let near = |target| near_sums(target, most_terms, room);
    let (outers, middles) = threads::join(|| near(outer), || near(middle));
    let outer_cap = outer.abs() + room;
    let split = Split { target: exact.matrix(), max_growth, outer_cap, outers, middles };
    let lengths: Vec<usize> = lengths.collect();
    let shortlists = threads::map(lengths, |length| split.best_of_length(length));
    shortlists.iter().flat_map(Shortlist::recipes).collect()
}

/// How much every stage may exceed its exact tangent before the canvas grows past the limit.
fn spare_tangent(exact: &Decomposition, max_growth: f64) -> f64 {
    let mut low = -1.0;
    let mut high = 1.0;
    for _ in 0..40 {
        let middle = (low + high) / 2.0;
        if exact.growth(middle) <= max_growth {
            low = middle;
        } else {
            high = middle;
        }
    }
    low
}

/// Stages near `target`: none, the nearest single skews, and the nearest sums from both sides.
fn near_sums(target: f64, most_terms: usize, room: f64) -> Vec<Vec<Skew>> {
    let cap = (target.abs() + room).max(0.0);
    let sides =
        |terms| [Side::Under, Side::Over].map(|side| TangentProblem { target, terms, cap, side });
    let stages: Vec<_> = (1..=most_terms).flat_map(sides).collect();
    let mut sums: Vec<Vec<Skew>> =
        threads::map(stages, TangentProblem::solve).into_iter().flatten().collect();
    sums.extend(Skew::around(target, 2).filter(|&skew| skew != Skew::NONE).map(|skew| vec![skew]));
    sums.push(Vec::new());
    sums.sort();
    sums.dedup();
    sums
}

struct Split {
    target: Matrix,
    max_growth: f64,
    outer_cap: f64,
    outers: Vec<Vec<Skew>>,
    middles: Vec<Vec<Skew>>,
}

/// The second and third stages of a recipe, and the first stage that would suit them best.
struct Ending<'a> {
    stages: [&'a [Skew]; 2],
    first_terms: usize,
    ideal_first: f64,
    ideal_drift: f64,
}

impl<'a> Ending<'a> {
    /// The ending with a `middle` and a `last` stage, for a first one of `first_terms` skews.
    fn new(middle: &'a [Skew], last: &'a [Skew], first_terms: usize, target: Matrix) -> Self {
        let end = Matrix::IDENTITY
            .then_skew(AXES[1], tangent_sum(middle))
            .then_skew(AXES[2], tangent_sum(last));
        // A first stage x adds x times the left column to the right one: fit by least squares.
        let miss = target - end;
        let ideal_first = (end.a * miss.b + end.c * miss.d) / (end.a * end.a + end.c * end.c);
        let ideal_drift = Matrix::IDENTITY.then_skew(AXES[0], ideal_first).then(end).drift(target);
        Self { stages: [middle, last], first_terms, ideal_first, ideal_drift }
    }
}

impl Split {
    fn best_of_length(&self, length: usize) -> Shortlist {
        let shortlist = Shortlist::new(f64::INFINITY);
        let endings = self.endings(length);
        for ending in &endings {
            for first in self.outers.iter().filter(|first| first.len() == ending.first_terms) {
                self.offer(&shortlist, first, ending);
            }
        }
        // A recipe and its reverse drift alike, so it is enough to adjust the longer outer stage.
        let is_longer = |ending: &&Ending| ending.first_terms >= ending.stages[1].len().max(2);
        for ending in endings.iter().filter(is_longer) {
            // Solving takes time, and is not worth it for the last tenth.
            if ending.ideal_drift > 0.9 * shortlist.least_drift() {
                break;
            }
            let cap = self.outer_cap.max(0.0);
            let Ending { ideal_first: target, first_terms: terms, .. } = *ending;
            let stage = TangentProblem { target, terms, cap, side: Side::Either };
            if let Some(first) = stage.solve() {
                self.offer(&shortlist, &first, ending);
            }
        }
        shortlist
    }

    /// The ways to end a recipe of `length` skews, most promising first.
    fn endings(&self, length: usize) -> Vec<Ending<'_>> {
        let mut endings = Vec::new();
        for middle in &self.middles {
            for last in &self.outers {
                // Without a middle stage the outer two are one, and the first stands for both.
                if middle.is_empty() && !last.is_empty() {
                    continue;
                }
                if let Some(first_terms @ ..=MOST_TERMS) =
                    length.checked_sub(middle.len() + last.len())
                {
                    endings.push(Ending::new(middle, last, first_terms, self.target));
                }
            }
        }
        endings.sort_by(|a, b| a.ideal_drift.total_cmp(&b.ideal_drift));
        endings
    }

    fn offer(&self, shortlist: &Shortlist, first: &[Skew], ending: &Ending) {
        let stages = AXES.into_iter().zip([first, ending.stages[0], ending.stages[1]]);
        let skews = stages.flat_map(|(axis, stage)| stage.iter().map(move |&skew| (axis, skew)));
        let skews = Skews(skews.collect());
        if skews.growth() <= self.max_growth {
            shortlist.offer(skews.matrix().drift(self.target), &skews);
        }
    }
}
