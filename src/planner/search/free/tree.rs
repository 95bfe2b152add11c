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

/// The orders of the two axes that a walk tries.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Order {
    Any,
    /// Horizontal and vertical in turn, which takes the fewest dialogs when they are combined.
    Alternating,
    /// Horizontal skews, then vertical ones, and then horizontal ones.
    ThreeStages,
}

impl Order {
    /// The orders to try: any, and if dialogs are to be combined, also the one that suits that.
    pub fn wanted(combine: bool) -> impl Iterator<Item = Self> {
        let orders: &[Self] = if combine { &[Self::Any, Self::Alternating] } else { &[Self::Any] };
        orders.iter().copied()
    }
}

/// What a walk of the tree looks for. Threads share it, and it must end up the same whichever offers what first.
pub(crate) trait Quest: Sync {
    /// What the skews so far have used up, besides canvas.
    type Spent: Copy + Default;

    /// No recipe that drifts more than this is still of use.
    fn most_drift(&self) -> f64;

    /// What is spent once a skew of `tangent` has led to `prefix`, unless no recipe that begins so is of use.
    fn spend(
        &self,
        spent: Self::Spent,
        prefix: &Prefix,
        axis: Axis,
        tangent: f64,
    ) -> Option<Self::Spent>;

    /// Considers a finished recipe.
    fn consider(&self, skews: &Skews, prefix: &Prefix, spent: Self::Spent);
}

/// The quest for the least drift, whatever it does to the picture.
struct LeastDrift {
    target: Matrix,
    shortlist: Shortlist,
}

impl Quest for LeastDrift {
    type Spent = ();

    #[inline]
    fn most_drift(&self) -> f64 {
        self.shortlist.bound()
    }

    #[inline]
    fn spend(&self, (): (), _: &Prefix, _: Axis, _: f64) -> Option<()> {
        Some(())
    }

    fn consider(&self, skews: &Skews, prefix: &Prefix, (): ()) {
        self.shortlist.offer(prefix.done.drift(self.target), skews);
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
    pub fn least_drift(self, length: usize, limit: f64) -> Shortlist {
        let limit = if length < 5 { limit } else { limit.min(LAST_BOUND) };
        let mut bound = if length < 5 { limit } else { limit.min(FIRST_BOUND) };
        loop {
            let quest = LeastDrift { target: self.target, shortlist: Shortlist::new(bound) };
            self.walk(length, &quest);
            if !quest.shortlist.recipes().is_empty() || bound >= limit {
                return quest.shortlist;
            }
            bound = limit.min(2.0 * bound);
        }
    }

    /// Has `quest` consider every recipe of exactly `length` skews that it does not rule out.
    pub fn walk(self, length: usize, quest: &impl Quest) {
        let empty = Prefix::empty(self.target);
        let firsts = empty.next_skews(self.tables, Axis::Horizontal, length, quest.most_drift());
        let mut firsts: Vec<Skew> = firsts.iter().collect();
        firsts.sort_by_key(|skew| skew.degrees().abs());
        threads::for_each(firsts.into_iter(), |first| {
            let mut branch = Branch { tree: self, quest, path: Skews::default(), stages: 1 };
            branch.try_skews(
                &empty,
                Default::default(),
                Axis::Horizontal,
                SkewSet::only(first),
                length,
            );
        });
    }
}

/// One thread's way down the tree.
struct Branch<'a, Q> {
    tree: Tree,
    quest: &'a Q,
    path: Skews,
    /// The runs of skews along one axis that the path has begun.
    stages: usize,
}

impl<Q: Quest> Branch<'_, Q> {
    /// Tries each of `choices` as the first of `left` more skews after `prefix`.
    fn try_skews(
        &mut self,
        prefix: &Prefix,
        spent: Q::Spent,
        axis: Axis,
        choices: SkewSet,
        left: usize,
    ) {
        let Tree { target, max_growth, tables, .. } = self.tree;
        for small_to_large in choices.by_sign() {
            for skew in small_to_large {
                let tangent = tables.tangents.of(skew);
                let longer = prefix.then_skew(axis, tangent, target);
                if longer.must_outgrow(max_growth, self.quest.most_drift()) {
                    break;
                }
                let Some(spent) = self.quest.spend(spent, &longer, axis, tangent) else { continue };
                self.path.0.push((axis, skew));
                if left > 1 {
                    self.go_on(&longer, spent, axis, skew, left - 1);
                } else if longer.growth() <= max_growth {
                    self.quest.consider(&self.path, &longer, spent);
                }
                self.path.0.pop();
            }
        }
    }

    /// Tries `left` more skews after a prefix that ends with `last` along `axis`.
    #[inline(always)]
    fn go_on(&mut self, prefix: &Prefix, spent: Q::Spent, axis: Axis, last: Skew, left: usize) {
        let Tree { order, tables, .. } = self.tree;
        // Good recipes mostly change axis, and finding one early tightens the bound.
        if order != Order::ThreeStages || self.stages < 3 {
            let turning = prefix.next_skews(tables, axis.other(), left, self.quest.most_drift());
            if turning != SkewSet::NONE {
                self.stages += 1;
                self.try_skews(prefix, spent, axis.other(), turning, left);
                self.stages -= 1;
            }
        }
        if order != Order::Alternating {
            let staying = prefix.next_skews(tables, axis, left, self.quest.most_drift());
            if staying != SkewSet::NONE {
                self.try_skews(prefix, spent, axis, staying.after(last), left);
            }
        }
    }
}
