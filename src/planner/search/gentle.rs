//! The searches for clean recipes of skews alone: the tree of all recipes, cut where they tear too much.
//!
//! [`nearest`] seeks the least corners off among them, and [`gentlest`] the least tearing.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use super::free::prefix::Prefix;
use super::free::tree::{Order, Quest, Tree};
pub(super) use super::shortlist::KEPT;
use super::shortlist::{Shortlist, Skews};
use super::sums::Tables;
use crate::geometry::{Axis, Matrix};
use crate::planner::decompose::Decomposition;
use crate::planner::goal::Goal;
use crate::planner::rule::{Nearness, SAME_TEARING};
use crate::planner::standards::{
    Limit, VISIBLE, ideal_tearing, longest_at_a_corner, tearing_limit,
};
use crate::simulation::{jitter, pairs_across};

/// Of the tearing that the rest of the turn would cause as two skews, the share that no way of
/// splitting it up is expected to avoid.
const UNAVOIDABLE: f64 = 0.95;
/// The pixels may show a recipe to tear this many times less than is predicted.
const MISPREDICTION: f64 = 1.05;
/// Up to this many skews the tree is small, and nothing that could be wanted is cut for the sake of speed.
pub(super) const FEW_SKEWS: usize = 4;
/// More skews than that are sought only up to this much drift beyond a tolerance.
const DRIFT_BEYOND_A_TOLERANCE: f64 = 0.003;

/// The recipes that a search is to choose among.
#[derive(Clone, Copy)]
pub(super) struct Wanted {
    pub skews: usize,
    /// How far off they may be.
    pub worst: Nearness,
    /// The most predicted tearing, as a share of the most that is clean.
    pub tearing: f64,
    pub max_growth: f64,
    /// How many of the first skews must go the way of the turn. Each halves the tree.
    pub forward_skews: usize,
}

/// The few `wanted` recipes whose corners are least off, from the nearest on.
pub(super) fn nearest(exact: &Decomposition, goal: &Goal, wanted: Wanted) -> Vec<Skews> {
    let sieve = Sieve::new(exact, goal, Order::Any, wanted);
    let quest = Nearest { sieve, shortlist: Shortlist::new(sieve.most_px / sieve.radius) };
    sieve.tree.walk(wanted.skews, &quest);
    let mut found = quest.shortlist.recipes();
    let corners_off =
        |skews: &Skews| longest_at_a_corner(skews.matrix() - sieve.tree.target, sieve.sides);
    found.sort_by(|one, other| corners_off(one).total_cmp(&corners_off(other)));
    found
}

/// The `wanted` recipes that may tear least, from the gentlest on. None is both further off and more
/// torn than another.
pub(super) fn gentlest(
    exact: &Decomposition,
    goal: &Goal,
    order: Order,
    wanted: Wanted,
) -> Vec<Skews> {
    let sieve = Sieve::new(exact, goal, order, wanted);
    let most_variance = sieve.most_variance.to_bits().into();
    let quest = Gentlest { sieve, finds: Mutex::default(), most_variance };
    sieve.tree.walk(wanted.skews, &quest);
    let mut finds = quest.finds.into_inner().unwrap_or_else(PoisonError::into_inner);
    finds.sort_by(|one, other| {
        one.variance.total_cmp(&other.variance).then(one.skews.cmp(&other.skews))
    });
    finds.into_iter().map(|find| find.skews).collect()
}

/// The tearing that the first skews of a recipe cause, as variances.
#[derive(Clone, Copy, Default)]
struct Torn {
    so_far: f64,
    /// The most that the whole recipe has been expected to come to, after any of them.
    expected: f64,
    last_skew: Option<(Axis, f64)>,
    skews: usize,
}

/// Lets through the recipes that are [`Wanted`].
#[derive(Clone, Copy)]
struct Sieve<'a> {
    exact: &'a Decomposition,
    tree: Tree,
    /// The width and height of the picture, after the quarter turns.
    sides: [f64; 2],
    /// The limit, if a recipe must be true.
    limit: Option<Limit>,
    most_px: f64,
    /// A recipe's corners are taken to be off by at least its drift times this.
    radius: f64,
    most_drift: f64,
    most_variance: f64,
    forward_skews: usize,
}

impl<'a> Sieve<'a> {
    fn new(exact: &'a Decomposition, goal: &Goal, order: Order, wanted: Wanted) -> Self {
        let [width, height] = exact.sides(goal.yardstick.size);
        let is_few = wanted.skews <= FEW_SKEWS;
        // A thin strip is true at almost any drift. With so weak a bound, a large tree would have no end.
        let breadth =
            if is_few { width.min(height) } else { width.min(height).max(width.max(height) / 2.0) };
        let radius = breadth / 2.0;

        let limit = if wanted.worst.is_askew { None } else { Some(goal.yardstick.limit) };
        let mut most_px = wanted.worst.corners_off;
        let mut most_drift = if wanted.skews > 2 { VISIBLE } else { f64::INFINITY };
        match limit {
            Some(Limit::Corners(pixels)) => most_px = most_px.min(pixels),
            Some(Limit::Degrees(degrees)) => {
                let beyond = if is_few { VISIBLE / 2.0 } else { DRIFT_BEYOND_A_TOLERANCE };
                most_drift = most_drift.min(degrees.to_radians() + beyond);
            }
            None => {}
        }
        Self {
            exact,
            tree: Tree {
                target: exact.matrix(),
                max_growth: wanted.max_growth,
                order,
                tables: Tables::get(),
            },
            sides: [width, height],
            limit,
            most_px,
            radius,
            forward_skews: wanted.forward_skews,
            most_drift: most_drift.min(most_px / radius),
            most_variance: (wanted.tearing * tearing_limit(ideal_tearing(exact.rest))).powi(2),
        }
    }

    /// What is torn once a skew of `tangent` has led to `prefix`, unless that must end over `most_variance`.
    #[inline(always)]
    fn tear(
        &self,
        torn: Torn,
        prefix: &Prefix,
        axis: Axis,
        tangent: f64,
        most_variance: f64,
    ) -> Option<Torn> {
        let goes_forwards =
            (tangent > 0.0) == ((axis == Axis::Horizontal) == self.exact.is_clockwise());
        if torn.skews < self.forward_skews && !goes_forwards {
            return None;
        }
        // A skew that is repeated rounds the same lines the same way, which makes edges wavy.
        if torn.last_skew == Some((axis, tangent)) {
            return None;
        }
        let [x, y] = prefix.rest.apply(axis.along_first([1.0, 0.0]));
        let so_far =
            torn.so_far + pairs_across(prefix.done, axis) * jitter(tangent) * (x * x + y * y);
        let still_to_come = UNAVOIDABLE * (jitter(prefix.rest.b) + jitter(prefix.rest.c)) / 2.0;
        let expected = torn.expected.max(so_far + still_to_come);
        (expected <= most_variance).then_some(Torn {
            so_far,
            expected,
            last_skew: Some((axis, tangent)),
            skews: torn.skews + 1,
        })
    }

    /// How far the corners of a finished recipe are off, and whether its twin is the one that gets so
    /// near. `None` if the recipe is not wanted.
    fn corners_off(&self, matrix: Matrix) -> Option<(f64, bool)> {
        let miss = matrix - self.tree.target;
        let [width, height] = self.sides;
        let own = longest_at_a_corner(miss, [width, height]);
        // A recipe's twin sees the picture on its side. It has another order of axes.
        let as_twin = longest_at_a_corner(miss, [height, width]);
        let is_twin = self.tree.order == Order::Any && as_twin < own;
        let corners_off = if is_twin { as_twin } else { own };
        if corners_off > self.most_px || miss.norm() > self.most_drift {
            return None;
        }
        if let Some(limit @ Limit::Degrees(_)) = self.limit
            && !limit.admits(matrix, self.exact.rest, self.sides)
        {
            return None;
        }
        Some((corners_off, is_twin))
    }
}

struct Nearest<'a> {
    sieve: Sieve<'a>,
    /// The shortlist ranks by corners off over the radius, which is no less than the drift.
    shortlist: Shortlist,
}

impl Quest for Nearest<'_> {
    type Spent = Torn;

    #[inline]
    fn most_drift(&self) -> f64 {
        self.shortlist.bound().min(self.sieve.most_drift)
    }

    #[inline]
    fn spend(&self, torn: Torn, prefix: &Prefix, axis: Axis, tangent: f64) -> Option<Torn> {
        self.sieve.tear(torn, prefix, axis, tangent, self.sieve.most_variance)
    }

    fn consider(&self, skews: &Skews, prefix: &Prefix, _: Torn) {
        let Some((corners_off, is_twin)) = self.sieve.corners_off(prefix.done) else { return };
        let miss = (corners_off / self.sieve.radius).max(prefix.done.drift(self.sieve.tree.target));
        if miss <= self.shortlist.bound() {
            self.shortlist.offer(miss, &if is_twin { skews.twin() } else { skews.clone() });
        }
    }
}

struct GentleFind {
    skews: Skews,
    corners_off: f64,
    variance: f64,
}

impl GentleFind {
    fn outdoes(&self, corners_off: f64, variance: f64) -> bool {
        self.corners_off < corners_off && self.variance <= variance
    }
}

struct Gentlest<'a> {
    sieve: Sieve<'a>,
    finds: Mutex<Vec<GentleFind>>,
    /// The most that may still tear as little as the best find. These are the bits of a float, which
    /// order as the float does when it is not negative.
    most_variance: AtomicU64,
}

impl Gentlest<'_> {
    #[inline]
    fn most_variance(&self) -> f64 {
        f64::from_bits(self.most_variance.load(Relaxed))
    }
}

impl Quest for Gentlest<'_> {
    type Spent = Torn;

    #[inline]
    fn most_drift(&self) -> f64 {
        self.sieve.most_drift
    }

    #[inline]
    fn spend(&self, torn: Torn, prefix: &Prefix, axis: Axis, tangent: f64) -> Option<Torn> {
        self.sieve.tear(torn, prefix, axis, tangent, self.most_variance())
    }

    fn consider(&self, skews: &Skews, prefix: &Prefix, Torn { expected: variance, .. }: Torn) {
        let Some((corners_off, is_twin)) = self.sieve.corners_off(prefix.done) else { return };
        let mut finds = self.finds.lock().unwrap_or_else(PoisonError::into_inner);
        if finds.iter().any(|find| find.outdoes(corners_off, variance)) {
            return;
        }
        let alike = (SAME_TEARING * MISPREDICTION).powi(2) * variance;
        self.most_variance.fetch_min(alike.to_bits(), Relaxed);
        let new = GentleFind {
            skews: if is_twin { skews.twin() } else { skews.clone() },
            corners_off,
            variance,
        };
        finds.retain(|find| !new.outdoes(find.corners_off, find.variance));
        finds.push(new);
        finds.retain(|find| find.variance <= self.most_variance());
    }
}
