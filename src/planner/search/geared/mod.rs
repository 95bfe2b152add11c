//! The `geared` method: two or three stages, each in a gear of its own.
//!
//! The stages are those of a clockwise turn that begins horizontally; the other direction and the
//! other order are its mirror images. The middle stage alone sets one entry of the matrix, so it is
//! chosen first. The first stage then sets a second, and the last makes up for both.

mod gearbox;

use std::collections::BTreeMap;

use crate::geometry::{Axis, Matrix, Size, grow};
use crate::planner::choose::figures::{Judge, mean_square};
use crate::planner::choose::worth::{DIALOG_PX, gear_cost};
use crate::planner::request::Request;
use crate::simulation::{Procedure, pairs_across};
use gearbox::{Gearbox, Kind, Stage};

/// How much worse than the best a recipe may seem here, and still win once the pixels are followed.
const DOUBT_PX: f64 = 0.15;
/// How many recipes of each number of dialogs are tried at the picture's size, and how many pass.
const TRIED: usize = 10;
const PASSED: usize = 2;
/// The first stage may be this many places from its ideal, so that it can suit the last one's gear.
const FIRST_REACH: usize = 3;

/// A geared procedure, and the share of the pixels that its shrinks are expected to drop.
pub(crate) struct Found {
    pub procedure: Procedure,
    pub lost: f64,
}

/// The most promising geared procedures of each length that have at most `most_shears` skews.
pub(crate) fn search(request: &Request, judge: &Judge, most_shears: usize) -> Vec<Found> {
    let (turns, rest) = request.angle.reduce();
    let gearbox = Gearbox::new(request.app);
    let mut search = Search {
        gearbox: &gearbox,
        target: Matrix::from_rows([rest.cos(), rest.sin().abs()], [-rest.sin().abs(), rest.cos()]),
        request,
        judge,
        most_shears,
        shortlists: BTreeMap::new(),
        least_cost: f64::INFINITY,
    };
    Axis::BOTH.into_iter().for_each(|first_axis| search.run(first_axis));

    let least_cost = search.least_cost;
    let passed = search.shortlists.into_values().flat_map(|shortlist| {
        let count = if shortlist[0].cost < least_cost + DOUBT_PX { PASSED } else { 1 };
        let fitted =
            shortlist.into_iter().filter_map(|Candidate { stages, first_axis, error, cost }| {
                let dialogs = Stage::dialogs(&stages, first_axis, rest.degrees() > 0.0);
                let procedure = request.procedure(turns, dialogs).ok()?;
                let Shortfall { variance, lost } = Shortfall::of(&procedure, judge.size);
                let cost = cost - error + (error * error + variance).sqrt();
                Some((cost, Found { procedure: request.finish(procedure), lost }))
            });
        let mut fitted: Vec<_> = fitted.collect();
        fitted.sort_by(|a, b| a.0.total_cmp(&b.0));
        fitted.into_iter().take(count).map(|(_, found)| found)
    });
    passed.collect()
}

struct Candidate {
    stages: Vec<Stage>,
    first_axis: Axis,
    /// The predicted total error.
    error: f64,
    /// That, and what its dialogs and gears are worth.
    cost: f64,
}

struct Search<'a> {
    gearbox: &'a Gearbox,
    target: Matrix,
    request: &'a Request,
    judge: &'a Judge,
    most_shears: usize,
    /// The least costly candidates for each number of dialogs.
    shortlists: BTreeMap<usize, Vec<Candidate>>,
    least_cost: f64,
}

impl Search<'_> {
    fn run(&mut self, first_axis: Axis) {
        let (gearbox, Matrix { a: cos, b: sin, .. }) = (self.gearbox, self.target);
        let spread @ [wide, tall] = first_axis.along_first(self.judge.spread());
        for middle in gearbox.kinds.iter().flat_map(|&kind| gearbox.near(kind, sin, 1)) {
            let y = -middle.tangent;
            let middle_miss = (y + sin).powi(2) * wide;
            for &kind in &gearbox.kinds {
                if self.is_hopeless(middle_miss, &[kind, middle.kind]) {
                    continue;
                }
                for first in gearbox.near(kind, sin, 1) {
                    self.offer(&[first, middle], first_axis, spread);
                }
                for first in gearbox.near(kind, (cos - 1.0) / y, FIRST_REACH) {
                    // So far the matrix is [[1, x], [y, d]]. A last stage z adds z [y, d] to the top row.
                    let (x, d) = (first.tangent, 1.0 + first.tangent * y);
                    let miss = middle_miss + (d - cos).powi(2) * tall;
                    let z = ((cos - 1.0) * y * wide + (sin - x) * d * tall)
                        / (y * y * wide + d * d * tall);
                    for &last_kind in &gearbox.kinds {
                        if !self.is_hopeless(miss, &[kind, middle.kind, last_kind]) {
                            for last in gearbox.near(last_kind, z, 1) {
                                self.offer(&[first, middle, last], first_axis, spread);
                            }
                        }
                    }
                }
            }
        }
    }

    /// Whether no recipe that begins with these kinds, and already has this mean square miss, can win.
    fn is_hopeless(&self, miss: f64, kinds: &[Kind]) -> bool {
        let least_error = (miss + kinds.len() as f64 / 12.0).sqrt();
        kinds.iter().map(|kind| kind.terms).sum::<usize>() > self.most_shears
            || self.cost(least_error, kinds) > self.least_cost + DOUBT_PX
    }

    fn cost(&self, error: f64, kinds: &[Kind]) -> f64 {
        let gear = kinds.iter().map(|kind| kind.gear.ratio).fold(1, u32::max);
        // The shrinks add a little to the error, so a recipe must clear the bar by as much.
        let is_good = error < self.judge.good_error() - 0.05;
        error
            + DIALOG_PX * Kind::dialogs(kinds) as f64
            + gear_cost(gear)
            + if is_good { 0.0 } else { DOUBT_PX }
    }

    fn offer(&mut self, stages: &[Stage], first_axis: Axis, spread: [f64; 2]) {
        let (mut done, mut canvas, mut noise, mut tear) = (Matrix::IDENTITY, [1.0; 2], 0.0, 0.0);
        let signed_axes =
            [(Axis::Horizontal, 1.0), (Axis::Vertical, -1.0), (Axis::Horizontal, 1.0)];
        for (stage, (axis, sign)) in stages.iter().zip(signed_axes) {
            done = done.then_skew(axis, sign * stage.tangent);
            canvas = grow(canvas, axis, stage.tangent);
            let [x, y] = done.adjugate().then(self.target).apply(axis.along_first([1.0, 0.0]));
            noise += (x * x + y * y) * stage.roundings() as f64 / 12.0;
            tear += (x * x + y * y) * pairs_across(done, axis) * stage.jitter();
        }
        let kinds: Vec<Kind> = stages.iter().map(|stage| stage.kind).collect();
        if kinds.iter().all(|kind| kind.gear.ratio == 1)
            || canvas[0] * canvas[1] > self.request.max_growth
        {
            return;
        }
        let error = (noise + mean_square(done - self.target, spread)).sqrt();
        let fraying = (tear.sqrt() - self.judge.clean_limit()).max(0.0);
        let cost = self.cost(error, &kinds) + if fraying > 0.0 { 1.0 + fraying } else { 0.0 };
        self.least_cost = self.least_cost.min(cost);

        let shortlist = self.shortlists.entry(Kind::dialogs(&kinds)).or_default();
        let place = shortlist.partition_point(|listed| listed.cost <= cost);
        if place < TRIED {
            shortlist.insert(place, Candidate { stages: stages.to_vec(), first_axis, error, cost });
            shortlist.truncate(TRIED);
        }
    }
}

/// What it does to a picture that a shrink must end on a whole number of pixels.
#[derive(Default)]
struct Shortfall {
    /// What it adds to the mean square error.
    variance: f64,
    lost: f64,
}

impl Shortfall {
    fn of(procedure: &Procedure, picture: Size) -> Self {
        let (mut shortfall, mut before) = (Self::default(), picture);
        let Ok(canvases) = procedure.canvases(picture) else {
            return Self { variance: f64::INFINITY, ..shortfall };
        };
        for (step, after) in procedure.recipe().steps().iter().zip(canvases) {
            if let Some(fields) = step.fields().filter(|fields| fields.resizes()) {
                let exact = Matrix::scale(fields.resize.factors()).apply(before.sides());
                for (exact, whole) in exact.into_iter().zip(after.sides()) {
                    shortfall.variance += (exact - whole).powi(2) / 12.0;
                    shortfall.lost += (1.0 - whole / exact).max(0.0);
                }
            }
            before = after;
        }
        shortfall
    }
}
