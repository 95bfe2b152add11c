//! Every finding is checked, on requests drawn from every option. A new kind of finding does not
//! compile until it has a check here, and nor does a new option until it is drawn.

use std::collections::HashSet;
use std::mem::discriminant;
use std::ops::RangeInclusive;

use super::assess::Yardstick;
use super::goal::Goal;
use super::standards::{growth_limit, most_drift};
use super::*;
use crate::apps::{App, Windows};
use crate::error::Error;
use crate::geometry::{Axis, Frame, Matrix, grow};
use crate::pixels::Stored;
use crate::recipe::{Fields, Skew};
use crate::straighten::Edges;

/// Brute force takes too long for more. The search's own tests go on to six, by an independent table.
const BRUTE_SKEWS: usize = 4;
/// Those of [`Finding`]. Each must turn up.
const KINDS: usize = 15;

/// Tries every order of whole-degree skews.
struct BruteForce {
    target: Matrix,
    most_drift: f64,
    most_growth: f64,
    path: Vec<(Axis, Skew)>,
    found: Vec<Vec<(Axis, Skew)>>,
    skews: Vec<(Skew, f64)>,
}

impl BruteForce {
    /// All recipes of up to `most` skews that drift less than `most_drift`.
    fn run(request: &Request, most: usize, most_drift: f64, steepest: i32) -> Vec<Procedure> {
        let (turns, rest) = request.angle.reduce();
        let skews = (-steepest..=steepest).filter(|&degrees| degrees != 0).filter_map(Skew::new);
        let mut search = Self {
            target: Matrix::rotation(rest),
            most_drift,
            most_growth: request.max_growth,
            path: Vec::new(),
            found: Vec::new(),
            skews: skews.map(|skew| (skew, skew.tangent())).collect(),
        };
        search.go_on(Matrix::IDENTITY, [1.0; 2], most.min(BRUTE_SKEWS));
        let procedures = search.found.into_iter().map(|skews| {
            let dialogs = skews.into_iter().map(|(axis, skew)| Fields::from_skew(axis, skew));
            Goal::resolve(request).unwrap().paint.procedure(turns, dialogs).unwrap()
        });
        procedures.collect()
    }

    fn go_on(&mut self, done: Matrix, canvas: [f64; 2], left: usize) {
        let Matrix { a, b, c, d } = done - self.target;
        let is_row_near = [[a, b], [c, d]].map(|[x, y]| x.abs().max(y.abs()) < self.most_drift);
        if is_row_near == [true; 2] && done.drift(self.target) < self.most_drift {
            self.found.push(self.path.clone());
        }
        // A skew changes one row of the matrix, so before the last the other must be right already.
        let may_help = |&axis: &Axis| left > 1 || left == 1 && is_row_near[axis.other() as usize];
        for axis in Axis::BOTH.into_iter().filter(may_help) {
            for at in 0..self.skews.len() {
                let (skew, tangent) = self.skews[at];
                let grown = grow(canvas, axis, tangent);
                if grown[0] * grown[1] <= self.most_growth {
                    self.path.push((axis, skew));
                    self.go_on(done.then_skew(axis, tangent), grown, left - 1);
                    self.path.pop();
                }
            }
        }
    }
}

fn changed(request: &Request, changes: &[Change]) -> Plans {
    plan(&changes.iter().fold(request.clone(), |request, change| change.apply(request))).unwrap()
}

fn has(plans: &Plans, is_it: fn(&Finding) -> bool) -> bool {
    plans.findings().iter().any(is_it)
}

/// Whether a finding is true. What a flag gives is asked only of `plan`, whose words name the flag.
fn holds(finding: &Finding, plans: &Plans, is_compared: bool) -> bool {
    let (request, best, rows) = (plans.request(), plans.recommended(), plans.all());
    let of_skews_alone = || rows.iter().filter(|row| !row.procedure.resizes());
    let smooth_rows = || rows.iter().filter(|row| row.procedure.is_smooth());
    let is_no_turn = |finding: &Finding| matches!(finding, Finding::NoTurn(_));
    let is_large = |finding: &Finding| matches!(finding, Finding::LargeCanvas(_));
    match finding {
        Finding::Exact => request.angle.degrees() % 90.0 == 0.0 && best.is_idle(),
        Finding::TooSlight => best.is_idle() && best.is_true(),
        Finding::NoTurn(changes) => {
            let would_do = |row: &Plan| row.is_usable() && !row.procedure.resizes();
            !best.is_true()
                && !rows.iter().any(would_do)
                && (changes.is_empty() || !has(&changed(request, changes), is_no_turn))
        }
        Finding::Flawed(changes) => {
            best.is_flawed() && !changed(request, changes).recommended().is_flawed()
        }
        Finding::Geared(geared) => {
            geared.angle == request.angle && plan(geared).unwrap().recommended().drift < best.drift
        }
        Finding::Better => {
            let better = plans.alternative().unwrap();
            better.is_usable() && (!best.is_usable() || better.length().steps < best.length().steps)
        }

        Finding::SoftEdges => request.edges == Some(Edges::Soft) && best.procedure.is_smooth(),
        Finding::HardEdges => request.edges == Some(Edges::Hard) && !best.procedure.is_smooth(),
        Finding::SkewsFail => {
            best.procedure.resizes()
                && !of_skews_alone().any(Plan::looks_right)
                && (is_compared || !any_is_usable(request, 0..=BRUTE_SKEWS))
        }
        Finding::NothingBlends => {
            ["jspaint", "reactos"].contains(&request.app.name()) && smooth_rows().count() == 0
        }
        &Finding::NoSmoothFits { canvas } => {
            canvas == (50 * best.size.area()).clamp(24_000_000, 99_999_999)
                && !smooth_rows().any(Plan::is_true)
        }
        Finding::SmoothGainsLittle { .. } => {
            2.0 * plans.alternative().unwrap().procedure.harm() > best.procedure.harm()
        }
        Finding::OtherLook => {
            let other = &plans.alternative().unwrap().procedure;
            let smooth = other.is_smooth();
            let asking = Request { smooth, skews_only: !smooth, ..request.clone() };
            smooth != best.procedure.is_smooth()
                && (is_compared || plan(&asking).unwrap().recommended().procedure == *other)
        }

        &Finding::MethodStops { shears } => {
            request.shears > Some(shears)
                && (is_compared || rows.iter().all(|row| row.length().skews <= shears))
        }
        Finding::LargeCanvas(change) => {
            let canvases = best.procedure.canvases(best.size).ok();
            canvases.is_none_or(|all| all.iter().any(|size| size.area() >= 100_000_000))
                && change.is_none_or(|change| !has(&changed(request, &[change]), is_large))
        }
    }
}

/// Whether the reason that is given for the star is true, by the figures that are shown.
fn is_grounded(plans: &Plans) -> bool {
    let (best, rows) = (plans.recommended(), plans.all());
    let of_its_look =
        || rows.iter().filter(|row| row.procedure.is_smooth() == best.procedure.is_smooth());
    let outdoes = |row: &Plan| {
        row.length() <= best.length()
            && row.angle_off() < best.angle_off()
            && row.corners_off() < best.corners_off()
            && row.noise < best.noise
            && row.is_usable()
    };
    let shorter = || of_its_look().filter(|row| row.length() < best.length());
    let closer = || rows.iter().filter(|row| row.drift < best.drift - 1e-9);
    match plans.ground() {
        Ground::Given => plans.is_given(best),
        _ if of_its_look().any(outdoes) && !best.procedure.is_smooth() => false,
        Ground::FewestSteps => {
            best.looks_right() && !shorter().any(|row| row.looks_right() && row.is_convincing())
        }
        Ground::Nearest => {
            let tidy = |row: &&Plan| row.is_clean() && !row.is_oversized();
            !of_its_look().any(Plan::looks_right)
                && of_its_look()
                    .filter(tidy)
                    .all(|row| 1.1 * row.corners_off() >= best.corners_off())
        }
        Ground::Smoothest => best.procedure.is_smooth(),
        Ground::MostAccurate if plans.request().method == Method::Free => {
            let shears = plans.request().shears.unwrap();
            BruteForce::run(plans.request(), shears, best.drift - 1e-9, 89).is_empty()
        }
        Ground::MostAccurate => closer().count() == 0,
        Ground::MostAccurateUsable => best.is_usable() && !closer().any(Plan::is_usable),
        Ground::FewestWithin(degrees) => {
            let is_within =
                |row: &Plan| row.angle_off() <= degrees + 1e-9 && row.distortion <= 0.025;
            let mut fewer = rows.iter().filter(|row| row.length().skews < best.length().skews);
            is_within(best) && !fewer.any(is_within)
        }
        Ground::LeastError => {
            let mut possible = rows.iter().filter(|row| row.largest_canvas().is_some());
            possible.all(|row| row.total_error >= best.total_error - 0.051)
        }
    }
}

/// Whether brute force finds a usable recipe with one of these numbers of `skews`.
fn any_is_usable(request: &Request, skews: RangeInclusive<usize>) -> bool {
    let yardstick = Yardstick::new(request.angle, request.size);
    let max_growth = request.max_growth.min(growth_limit(request.angle));
    // Sprites and strips have more true recipes than there is time to follow.
    let drift = most_drift(yardstick.size).min(0.005);
    // One skew that is steeper than this tears more than a clean recipe may.
    let steepest = 6 + 4 * decompose(request.angle).rest.degrees().abs().min(20.0) as i32;
    let all =
        BruteForce::run(&Request { max_growth, ..request.clone() }, *skews.end(), drift, steepest);
    let counted = all.into_iter().filter(|one| skews.contains(&one.recipe().shears()));
    let drafts = counted.map(|one| yardstick.draft(one));
    drafts.filter(Plan::is_usable).any(|draft| yardstick.refine(draft).is_usable())
}

/// Whether a request deserves its `error`: its options clash, or its own limits rule out every recipe.
fn is_deserved(error: &Error, request: &Request) -> bool {
    let resizes = request.smooth || [Method::Stretch, Method::Geared].contains(&request.method);
    match error {
        Error::Value { .. } => request.skews_only && resizes,
        Error::Unmet { .. } if request.tolerance.is_some() => true,
        Error::Unmet { .. } => resizes && (request.shears == Some(1) || request.has_less_growth()),
        _ => false,
    }
}

fn pick<T: Copy>(random: &mut fastrand::Rng, options: &[T]) -> T {
    options[random.usize(..options.len())]
}

fn drawn(random: &mut fastrand::Rng) -> Request {
    let reach = pick(random, &[15, 400, 4500, 4500]);
    let hundredths = random.i32(-reach..=reach) + pick(random, &[0, 0, 0, 9000]);
    let app = if random.bool() { App::MSPAINT } else { pick(random, App::ALL) };
    let look = random.u8(..5);
    let sizes = [[40, 30], [1100, 90], [800, 600], [4000, 3000], [9000, 7000]];
    Request {
        angle: Angle::wrapping(f64::from(hundredths) / 100.0),
        app,
        method: if random.u8(..4) == 0 { pick(random, Method::ALL) } else { Method::Best },
        shears: (random.u8(..5) == 0).then(|| random.usize(1..=7)),
        tolerance: (random.u8(..8) == 0).then(|| pick(random, &[0.01, 0.3, 40.0])),
        max_growth: pick(random, &[6.0, 6.0, 6.0, 6.0, 2.0, 3.0]),
        size: random.bool().then(|| Size::of(pick(random, &sizes))),
        edges: pick(random, &[None, Some(Edges::Soft), Some(Edges::Hard)]),
        smooth: look == 0,
        skews_only: look == 1,
        combine: random.u8(..6) == 0,
        windows: (app == App::MSPAINT && random.bool()).then(|| pick(random, Windows::ALL)),
        selection: random.u8(..4) == 0,
        backdrop: pick(random, &[None, "teal".parse().ok()]),
        frame: pick(random, Frame::ALL),
        // Only the steps speak of these.
        has_opacity: false,
        stored: Stored::Upright,
        is_one_bit: false,
        last_row: 6,
    }
}

/// Requests that once drew a false sentence, or that draw a rare one.
fn known() -> Vec<Request> {
    let usual = |degrees| Request::new(Angle::wrapping(degrees));
    let sized = |degrees, sides| Request { size: Some(Size::of(sides)), ..usual(degrees) };
    vec![
        usual(90.0),
        usual(1.5),
        Request { tolerance: Some(40.0), ..usual(30.0) },
        Request { max_growth: 2.0, ..usual(30.0) },
        Request { method: Method::Split, shears: Some(4), ..usual(23.0) },
        Request { method: Method::Stretch, shears: Some(4), ..usual(23.0) },
        Request { skews_only: true, ..usual(0.4) },
        Request { app: "jspaint".parse().unwrap(), smooth: true, ..usual(0.3) },
        Request { tolerance: Some(0.3), ..usual(30.0) },
        Request { skews_only: true, ..usual(-12.5) },
        Request { method: Method::Split, ..sized(-90.3, [130, 28]) },
        Request { shears: Some(2), ..sized(11.03, [16, 32]) },
        Request { method: Method::Free, shears: Some(4), ..usual(23.0) },
        sized(4.6, [16, 16]),
        sized(0.11, [900, 1400]),
        Request { smooth: true, ..sized(5.0, [8000, 6000]) },
        Request { smooth: true, ..sized(30.0, [9000, 6000]) },
    ]
}

#[test]
fn every_finding_is_true() {
    let mut random = fastrand::Rng::with_seed(35);
    let seeded = Vec::from_iter((0..110).map(|_| drawn(&mut random)));
    let mut met = HashSet::new();
    for (case, request) in known().into_iter().chain(seeded).enumerate() {
        let text = pick(&mut random, &["S400 H15 V-27 H15 S25", "H1 V-2", "H15 V-11 V-17 H15"]);
        let given = Procedure::new(text.parse().unwrap(), request.app).unwrap();
        let others = &[given.clone()][..usize::from(random.bool())];
        let further = match case % 6 {
            0 => Some(compare_looks(&request, others)),
            1 => Some(compare(&request, pick(&mut random, &[&[3][..], &[3, 6], &[2, 4]]), others)),
            2 => Some(super::follow(&request, given)),
            _ => None,
        };
        let planned = plan(&request);
        if request.shears.is_none() && request.tolerance.is_none() {
            let chosen =
                |plans: &Plans| (plans.recommended().clone(), plans.alternative().cloned());
            for other in
                [compare_looks(&request, &[]), plan(&Request { last_row: 4, ..request.clone() })]
            {
                assert_eq!(planned.as_ref().ok().map(chosen), other.as_ref().ok().map(chosen));
            }
        }
        for (outcome, is_compared) in [(Some(planned), false), (further, true)] {
            let plans = match outcome {
                Some(Ok(plans)) => plans,
                Some(Err(error)) => {
                    assert!(is_deserved(&error, &request), "{error} for {request:?}");
                    continue;
                }
                None => continue,
            };
            assert!(is_grounded(&plans), "{plans:?}");
            assert!(!(plans.gaps().contains(&3) && any_is_usable(&request, 3..=3)), "{plans:?}");
            for finding in plans.findings() {
                assert!(holds(finding, &plans, is_compared), "{finding:?} in {plans:?}");
                met.insert(discriminant(finding));
            }
        }
    }
    assert_eq!(met.len(), KINDS, "only these turned up: {met:?}");
}

#[test]
fn four_skews_gain_nothing_only_where_no_four_are_usable() {
    for degrees in [1.0, 1.5, 8.5] {
        let request = Request::new(Angle::wrapping(degrees));
        assert!(plan(&request).unwrap().gaps().contains(&4) && !any_is_usable(&request, 4..=4));
    }
}
