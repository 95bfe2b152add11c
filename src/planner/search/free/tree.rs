//! Branch and bound over every order of whole-degree skews.
//!
//! [`Prefix`] has the bounds. `docs/mathematics.md` shows that they cut off nothing better.

use super::prefix::Prefix;
use crate::geometry::{Axis, Matrix};
use crate::planner::search::shortlist::{Shortlist, Skews};
use crate::planner::search::sums::{SkewSet, Tables};
use crate::recipe::Skew;
use crate::threads;

/// Five or six skews mostly drift less than this. A tight bound is quick, so it is tried first.
const FIRST_BOUND: f64 = 1e-3;
/// Three skews with room to grow always drift less than this. So five or six that do not are no use,
/// and the bounds would hardly cut them.
const LAST_BOUND: f64 = 0.02;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Order {
    Any,
    /// Horizontal and vertical in turn, which takes the fewest dialogs when they are combined.
    Alternating,
}

impl Order {
    pub fn wanted(combine: bool) -> impl Iterator<Item = Self> {
        [Self::Any].into_iter().chain(combine.then_some(Self::Alternating))
    }
}

/// Something besides canvas that the skews of a recipe use up.
pub(crate) trait Budget: Copy + Sync {
    /// What is left after a skew of `tangent` leads to `prefix`, if that is enough to finish with.
    fn spend(self, prefix: &Prefix, axis: Axis, tangent: f64) -> Option<Self>;

    /// Whether a finished recipe of this matrix is wanted.
    fn accepts(self, _: Matrix) -> bool {
        true
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Unlimited;

impl Budget for Unlimited {
    #[inline]
    fn spend(self, _: &Prefix, _: Axis, _: f64) -> Option<Self> {
        Some(self)
    }
}

/// All the recipes that begin with a horizontal skew.
#[derive(Clone, Copy)]
pub(crate) struct Tree {
    pub target: Matrix,
    pub max_growth: f64,
    pub order: Order,
    pub tables: &'static Tables,
}

impl Tree {
    /// The least-drift recipes of exactly `length` skews that drift at most `limit`.
    pub fn best(self, length: usize, limit: f64, budget: impl Budget) -> Shortlist {
        let limit = if length < 5 { limit } else { limit.min(LAST_BOUND) };
        let mut bound = if length < 5 { limit } else { limit.min(FIRST_BOUND) };
        let mut shortlist = self.best_within(length, bound, budget);
        while shortlist.recipes().is_empty() && bound < limit {
            bound = limit.min(2.0 * bound);
            shortlist = self.best_within(length, bound, budget);
        }
        shortlist
    }

    fn best_within(self, length: usize, bound: f64, budget: impl Budget) -> Shortlist {
        let shortlist = Shortlist::new(bound);
        let empty = Prefix::empty(self.target);
        let firsts = empty.next_skews(self.tables, Axis::Horizontal, length, shortlist.bound());
        let mut firsts: Vec<Skew> = firsts.iter().collect();
        firsts.sort_by_key(|skew| skew.degrees().abs());
        threads::for_each(firsts.into_iter(), |first| {
            let mut branch = Branch { tree: self, shortlist: &shortlist, path: Skews::default() };
            branch.try_skews(&empty, budget, Axis::Horizontal, SkewSet::only(first), length);
        });
        shortlist
    }
}

/// One thread's way down the tree.
struct Branch<'a> {
    tree: Tree,
    shortlist: &'a Shortlist,
    path: Skews,
}

impl Branch<'_> {
    /// Tries each of `choices` as the first of `left` more skews after `prefix`.
    fn try_skews(
        &mut self,
        prefix: &Prefix,
        budget: impl Budget,
        axis: Axis,
        choices: SkewSet,
        left: usize,
    ) {
        let Tree { target, max_growth, tables, .. } = self.tree;
        for small_to_large in choices.by_sign() {
            for skew in small_to_large {
                let tangent = tables.tangents.of(skew);
                let longer = prefix.then_skew(axis, tangent, target);
                if longer.must_outgrow(max_growth, self.shortlist.bound()) {
                    break;
                }
                let Some(budget) = budget.spend(&longer, axis, tangent) else { continue };
                self.path.0.push((axis, skew));
                if left > 1 {
                    self.go_on(&longer, budget, axis, skew, left - 1);
                } else if longer.growth() <= max_growth && budget.accepts(longer.done) {
                    self.shortlist.offer(longer.done.drift(target), &self.path);
                }
                self.path.0.pop();
            }
        }
    }

    /// Tries `left` more skews after a prefix that ends with `last` along `axis`.
    #[inline(always)]
    fn go_on(&mut self, prefix: &Prefix, budget: impl Budget, axis: Axis, last: Skew, left: usize) {
        let Tree { order, tables, .. } = self.tree;
        // Good recipes mostly change axis, and finding one early tightens the bound.
        let turning = prefix.next_skews(tables, axis.other(), left, self.shortlist.bound());
        if turning != SkewSet::NONE {
            self.try_skews(prefix, budget, axis.other(), turning, left);
        }
        let staying = prefix.next_skews(tables, axis, left, self.shortlist.bound());
        if staying != SkewSet::NONE && order == Order::Any {
            self.try_skews(prefix, budget, axis, staying.after(last), left);
        }
    }
}
