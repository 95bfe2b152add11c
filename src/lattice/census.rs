//! Finds every orbit that passes through a region.

use std::collections::BTreeMap;

use super::orbit::{Dynamics, Point, check_range};
use crate::error::Result;
use crate::progress::Progress;

const MOST_RADIUS: u32 = 4096;
/// A [`Census`] names this many of its open orbits.
const NAMED_OPEN: usize = 20;

/// The orbits that pass through a region.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Census {
    /// How they were followed.
    pub dynamics: Dynamics,
    /// The number of closed orbits of each period.
    pub periods: BTreeMap<u32, u64>,
    /// A point of the longest closed orbit.
    pub longest_start: Option<Point>,
    /// How many reached the step limit. Distant stretches of one long orbit may count separately.
    pub open: u64,
    /// A point of each open orbit, up to the first 20.
    pub open_starts: Vec<Point>,
}

impl Census {
    /// The number of orbits that returned to their start.
    pub fn closed(&self) -> u64 {
        self.periods.values().sum()
    }

    /// The number of orbits, closed and open.
    pub fn orbits(&self) -> u64 {
        self.closed() + self.open
    }

    /// The longest period of a closed orbit.
    pub fn longest(&self) -> Option<u32> {
        self.periods.keys().next_back().copied()
    }

    /// The median period of the closed orbits.
    pub fn median(&self) -> Option<u32> {
        let half = self.closed().div_ceil(2);
        let mut seen = 0;
        for (&period, orbits) in &self.periods {
            seen += orbits;
            if seen >= half {
                return Some(period);
            }
        }
        None
    }

    fn count(&mut self, start: Point, period: Option<u32>) {
        if let Some(steps) = period {
            if period > self.longest() {
                self.longest_start = Some(start);
            }
            *self.periods.entry(steps).or_default() += 1;
        } else {
            self.open += 1;
            if self.open_starts.len() < NAMED_OPEN {
                self.open_starts.push(start);
            }
        }
    }
}

/// Follows every point within `radius` of the origin, to see whether all their orbits close.
///
/// # Errors
/// If `radius` is over 4096, or `dynamics` is out of range.
pub fn scan(dynamics: Dynamics, radius: u32, progress: &Progress) -> Result<Census> {
    check_range("radius", radius, 0..=MOST_RADIUS)?;
    let in_disc = |Point { x, y }| x * x + y * y <= i64::from(radius).pow(2);
    Ok(OrbitIndex::new(dynamics, 2 * radius + 1, in_disc, progress)?.census)
}

/// What a map needs to know of an orbit.
pub(super) struct Orbit {
    /// The steps that it takes to close, or 0 if it is open.
    pub period: u32,
    pub mean_radius: f32,
}

/// The orbit of each point of a square window about the origin.
pub(super) struct OrbitIndex {
    pub side: u32,
    /// For each point, row by row from the top, its index in `orbits`.
    pub labels: Vec<u32>,
    pub orbits: Vec<Orbit>,
    pub census: Census,
}

const UNLABELLED: u32 = u32::MAX;

impl OrbitIndex {
    /// Labels the orbits of the `wanted` points of the window -side/2 <= x, y < side/2.
    pub fn new(
        dynamics: Dynamics,
        side: u32,
        wanted: impl Fn(Point) -> bool,
        progress: &Progress,
    ) -> Result<Self> {
        let step = dynamics.stepper()?;
        let census = Census {
            dynamics,
            periods: BTreeMap::new(),
            longest_start: None,
            open: 0,
            open_starts: Vec::new(),
        };
        let labels = vec![UNLABELLED; (side as usize).pow(2)];
        let mut index = Self { side, labels, orbits: Vec::new(), census };

        let [left, top] = index.top_left();
        let mut labelled = 0;
        for y in (0..side).map(|row| top - i64::from(row)) {
            for start in (0..side).map(|column| Point { x: left + i64::from(column), y }) {
                let is_new = index.label_at(start).is_some_and(|label| *label == UNLABELLED);
                if is_new && wanted(start) {
                    labelled += index.follow(start, &step);
                    progress.set(labelled, index.labels.len() as u64);
                }
            }
        }
        Ok(index)
    }

    fn top_left(&self) -> [i64; 2] {
        [-i64::from(self.side / 2), i64::from((self.side - 1) / 2)]
    }

    #[inline]
    fn label_at(&mut self, Point { x, y }: Point) -> Option<&mut u32> {
        let [left, top] = self.top_left();
        let side = u64::from(self.side);
        let [column, row] = [(x - left) as u64, (top - y) as u64];
        (column < side && row < side).then(|| &mut self.labels[(row * side + column) as usize])
    }

    /// Labels the orbit of `start`, and returns how many of its points are in the window.
    fn follow(&mut self, start: Point, step: impl Fn(Point) -> Point) -> u64 {
        let new_label = self.orbits.len() as u32;
        let mut point = start;
        let mut steps = 0;
        let mut inside = 0;
        let mut radii = 0.0;
        let period = loop {
            match self.label_at(point) {
                Some(label) if *label == UNLABELLED => {
                    *label = new_label;
                    inside += 1;
                }
                // The map is one to one, so this is the start of an open stretch of the same orbit.
                Some(&mut known) => {
                    self.relabel(start, steps, known, step);
                    return inside;
                }
                None => {}
            }
            radii += point.radius();
            point = step(point);
            steps += 1;
            if point == start {
                break Some(steps);
            }
            if steps == self.census.dynamics.max_steps {
                break None;
            }
        };

        self.census.count(start, period);
        let mean_radius = (radii / f64::from(steps)) as f32;
        self.orbits.push(Orbit { period: period.unwrap_or(0), mean_radius });
        inside
    }

    fn relabel(&mut self, start: Point, steps: u32, known: u32, step: impl Fn(Point) -> Point) {
        let orbit = std::iter::successors(Some(start), |&point| Some(step(point)));
        for point in orbit.take(steps as usize) {
            if let Some(label) = self.label_at(point) {
                *label = known;
            }
        }
    }
}
