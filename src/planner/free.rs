//! The `free` method: branch and bound over every order of whole-degree skews.
//!
//! [`Prefix`] has the bounds. `docs/mathematics.md` shows that they cut off nothing better.

use rayon::prelude::*;

use super::prefix::Prefix;
use super::request::Request;
use super::shortlist::{SAME_DRIFT, Shortlist, Skews};
use super::sums::{Choices, Tables};
use crate::geometry::{Angle, Axis, Matrix};
use crate::recipe::Skew;

/// Five or six skews mostly drift less than this. A tight bound is quick, so it is tried first.
const FIRST_BOUND: f64 = 1e-3;

/// The few least-drift recipes of each length up to `most`, for an angle within 45°.
pub(super) fn search(angle: Angle, most: usize, request: &Request) -> Vec<Skews> {
    let (target, tables) = (Matrix::rotation(angle), &Tables::new());
    let search = |order| Search { target, max_growth: request.max_growth, order, tables };
    let mut found = search(Order::Any).best_of_each_length(most);
    if request.combine {
        found.extend(search(Order::Alternating).best_of_each_length(most));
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

#[derive(Clone, Copy)]
struct Search<'a> {
    target: Matrix,
    max_growth: f64,
    order: Order,
    tables: &'a Tables,
}

impl Search<'_> {
    fn best_of_each_length(self, most: usize) -> Vec<Skews> {
        let mut found = vec![Skews::default()];
        let mut to_beat = Matrix::IDENTITY.drift(self.target);
        for length in 1..=most {
            // A longer recipe is only of interest if it beats every shorter one.
            let limit = to_beat - SAME_DRIFT;
            let mut bound = if length < 5 { limit } else { limit.min(FIRST_BOUND) };
            let mut shortlist = self.best_within(length, bound);
            while shortlist.recipes().is_empty() && bound < limit {
                bound = limit.min(2.0 * bound);
                shortlist = self.best_within(length, bound);
            }
            to_beat = to_beat.min(shortlist.least_drift());
            found.extend(shortlist.recipes());
        }
        found
    }

    /// The best recipes of exactly `length` skews that drift at most `bound`.
    fn best_within(self, length: usize, bound: f64) -> Shortlist {
        let (shortlist, empty) = (Shortlist::new(bound), Prefix::empty(self.target));
        let firsts = empty.next_skews(self.tables, Axis::Horizontal, length, shortlist.bound());
        let mut firsts: Vec<Skew> = firsts.iter().collect();
        firsts.sort_by_key(|skew| skew.degrees().abs());
        firsts.into_iter().par_bridge().for_each(|first| {
            let mut branch = Branch { search: self, shortlist: &shortlist, path: Skews::default() };
            branch.try_skews(&empty, Axis::Horizontal, Choices::only(first), length);
        });
        shortlist
    }
}

/// One thread's way down the tree of recipes.
struct Branch<'a> {
    search: Search<'a>,
    shortlist: &'a Shortlist,
    path: Skews,
}

impl Branch<'_> {
    /// Tries each of `choices` as the first of `left` more skews after `prefix`.
    fn try_skews(&mut self, prefix: &Prefix, axis: Axis, choices: Choices, left: usize) {
        let Search { target, max_growth, tables, .. } = self.search;
        for small_to_large in choices.by_sign() {
            for skew in small_to_large {
                let longer = prefix.then_skew(axis, tables.tangents.of(skew), target);
                if longer.must_outgrow(max_growth, self.shortlist.bound()) {
                    break;
                }
                self.path.0.push((axis, skew));
                if left > 1 {
                    self.go_on(&longer, axis, skew, left - 1);
                } else if longer.growth() <= max_growth {
                    self.shortlist.offer(longer.drift(target), &self.path);
                }
                self.path.0.pop();
            }
        }
    }

    /// Tries `left` more skews after `prefix`, which ends with `last` along `axis`.
    #[inline(always)]
    fn go_on(&mut self, prefix: &Prefix, axis: Axis, last: Skew, left: usize) {
        let Search { order, tables, .. } = self.search;
        // Good recipes mostly change axis, and finding one early tightens the bound.
        let turning = prefix.next_skews(tables, axis.other(), left, self.shortlist.bound());
        if turning != Choices::NONE {
            self.try_skews(prefix, axis.other(), turning, left);
        }
        let staying = prefix.next_skews(tables, axis, left, self.shortlist.bound());
        if staying != Choices::NONE && order == Order::Any {
            self.try_skews(prefix, axis, staying.after(last), left);
        }
    }
}
