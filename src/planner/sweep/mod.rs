//! Checks the rows against brute force, and every finding on requests drawn from every option. A new
//! kind of finding does not compile until it has a check here.

mod judge;
mod requests;

use std::collections::HashSet;
use std::mem::discriminant;

use judge::{Judge, is_clean};
use requests::{drawn, known, pick};

use super::*;
use crate::error::{Error, Remedy};
use crate::straighten::Edges;

/// Brute force takes too long for more. The rows of five and six are held to an independent table.
const BRUTE_SKEWS: usize = 4;
/// How many kinds of [`Finding`] there are. Each must turn up.
const KINDS: usize = 18;
/// The search cuts by a prediction, so it may miss a recipe that is within this share of being frayed.
const MARGIN: f64 = 0.04;

fn changed(request: &Request, changes: &[Remedy]) -> Plans {
    plan(&findings::remedied(request, changes)).unwrap()
}

/// Whether brute force finds skews alone, no more than `most`, that are true and plainly clean.
fn any_would_do(request: &Request, most: usize) -> bool {
    let judge = Judge(request);
    // Sprites and strips have more true recipes than there is time to follow.
    let true_ones = |skews| judge.brute_force(skews, 0.006, |matrix| judge.is_true(matrix));
    (1..=most.min(BRUTE_SKEWS)).flat_map(true_ones).any(|plan| is_clean(&plan, MARGIN))
}

/// Whether a finding is true. What a flag gives is asked only of `plan`, whose words name the flag.
fn holds(finding: &Finding, plans: &Plans, is_compared: bool) -> bool {
    let request = plans.request();
    let best = plans.recommended();
    let judge = Judge(request);
    let is_true = |plan: &Plan| judge.is_true(plan.procedure.matrix());
    let any_row_would_do =
        plans.all().iter().any(|row| !row.procedure.resizes() && judge.is_true_and_clean(row));
    let mut smooth_rows = plans.all().iter().filter(|row| row.procedure.is_smooth());
    let budget = (50 * best.size.area()).clamp(24_000_000, 99_999_999);
    let largest_canvas = |procedure: &Procedure| {
        procedure
            .canvases(best.size)
            .map_or(u64::MAX, |all| all.iter().map(|size| size.area()).max().unwrap_or(0))
    };
    match finding {
        Finding::Exact => request.angle.degrees() % 90.0 == 0.0 && best.is_idle(),
        Finding::TooSlight => best.is_idle() && is_true(best),
        Finding::NoTurn(changes) => {
            let is_no_turn = |finding: &Finding| matches!(finding, Finding::NoTurn(_));
            !is_true(best)
                && !any_row_would_do
                && (changes.is_empty()
                    || !changed(request, changes).findings().iter().any(is_no_turn))
        }
        Finding::Flawed(changes) => {
            let freer = changed(request, changes);
            !judge.is_true_and_clean(best)
                && Judge(freer.request()).is_true_and_clean(freer.recommended())
        }
        Finding::Geared(geared) => {
            geared.angle == request.angle && plan(geared).unwrap().recommended().drift < best.drift
        }
        Finding::Better => {
            let better = plans.alternative().unwrap();
            judge.is_true_and_clean(better)
                && (!judge.is_true_and_clean(best) || better.length().steps < best.length().steps)
        }
        Finding::PlanRecommends(overall) => {
            **overall != *best && changed(request, &[Remedy::AnyShears]).recommended() == &**overall
        }

        Finding::SoftEdges => request.edges == Some(Edges::Soft) && best.procedure.is_smooth(),
        Finding::ThinLines => request.edges == Some(Edges::ThinLines) && best.procedure.is_smooth(),
        Finding::HardEdges => request.edges == Some(Edges::Hard) && !best.procedure.is_smooth(),
        Finding::SkewsFail => {
            best.procedure.resizes() && !any_row_would_do && !any_would_do(request, BRUTE_SKEWS)
        }
        Finding::NothingBlends => {
            ["jspaint", "reactos"].contains(&request.app.name()) && smooth_rows.count() == 0
        }
        &Finding::NoSmoothFits { canvas } => {
            canvas == budget
                && !smooth_rows.any(|row| is_true(row) && largest_canvas(&row.procedure) <= budget)
        }
        Finding::SmoothGainsLittle { .. } => {
            2.0 * plans.alternative().unwrap().procedure.harm() > best.procedure.harm()
        }
        &Finding::NoRoomToEnlarge { canvas } => {
            let enlarged = plans.alternative().unwrap().procedure.clone().smoothed();
            canvas == budget
                && largest_canvas(&enlarged) > budget
                && largest_canvas(&best.procedure) <= budget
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
                && (is_compared || plans.all().iter().all(|row| row.length().skews <= shears))
        }
        Finding::LargeCanvas => largest_canvas(&best.procedure) >= 100_000_000,
    }
}

/// Whether a request deserves its `error`: its options clash, or its own limits rule out every recipe.
fn is_deserved(error: &Error, request: &Request) -> bool {
    let resizes = [Method::Stretch, Method::Geared].contains(&request.method);
    match error {
        Error::Value { .. } => request.skews_only && (resizes || request.smooth),
        Error::Unmet { .. }
            if resizes && (request.shears == Some(1) || request.has_less_growth()) =>
        {
            true
        }
        Error::Unmet { .. } if request.tolerance.is_some() && request.method == Method::Best => {
            let judge = Judge(request);
            let most = request.shears.unwrap_or(BRUTE_SKEWS).min(BRUTE_SKEWS);
            (1..=most).all(|skews| {
                judge.brute_force(skews, 0.025, |matrix| judge.is_true(matrix)).is_empty()
            })
        }
        // Another method has only its rows to offer, and the request lists them once the tolerance is gone.
        Error::Unmet { .. } if request.tolerance.is_some() => {
            let listed = changed(request, &[Remedy::AnyTolerance]);
            !listed.all().iter().any(|row| {
                !row.procedure.is_smooth() && Judge(request).is_true(row.procedure.matrix())
            })
        }
        _ => false,
    }
}

#[test]
fn every_finding_is_true() {
    let mut random = fastrand::Rng::with_seed(35);
    let seeded: Vec<Request> = (0..110).map(|_| drawn(&mut random)).collect();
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
                [compare_looks(&request, &[]), plan(&Request { last_row: 0, ..request.clone() })]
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
            let judge = Judge(plans.request());
            for row in plans.all() {
                assert_eq!(row.is_true(), judge.is_true(row.procedure.matrix()), "{row:?}");
                assert_eq!(row.is_clean(), is_clean(row, 0.0), "{row:?}");
            }
            for finding in plans.findings() {
                assert!(holds(finding, &plans, is_compared), "{finding:?} in {plans:?}");
                met.insert(discriminant(finding));
            }
        }
    }
    assert_eq!(met.len(), KINDS, "only these turned up: {met:?}");
}

fn has_the_hvh_shape(plan: &Plan) -> bool {
    let mut letters: Vec<char> =
        plan.procedure.recipe().to_string().chars().filter(|&c| c == 'H' || c == 'V').collect();
    letters.dedup();
    "HVH".starts_with(&String::from_iter(letters))
}

/// Angles of every size and either sign, on pictures of three shapes.
fn requests_for_brute_force() -> Vec<Request> {
    let mut random = fastrand::Rng::with_seed(51);
    let mut requests = Vec::new();
    for case in 0..12 {
        let tenths = random.i32(10..=450) * pick(&mut random, &[1, -1]);
        let size = [[800, 600], [600, 900], [4000, 3000]][case % 3];
        let angle = Angle::wrapping(
            f64::from(if case % 2 == 0 { tenths / 10 * 10 } else { tenths }) / 10.0,
        );
        requests.push(Request {
            size: Some(Size::of(size)),
            skews_only: true,
            ..Request::new(angle)
        });
    }
    requests
}

#[test]
fn the_rows_of_three_and_four_skews_are_those_of_brute_force() {
    for request in requests_for_brute_force() {
        let judge = Judge(&request);
        let goal = goal::Goal::resolve(&request).unwrap();
        let search = search::Search::new(&goal);
        let rows = rank::RowsByCount::up_to(BRUTE_SKEWS, &search).unwrap();
        for skews in 3..=BRUTE_SKEWS {
            let shown = rows.of(skews);
            let shorter = (0..skews).filter_map(|fewer| rows.of(fewer)).map(Plan::corners_off);
            let bound = shown.map_or(shorter.fold(f64::INFINITY, f64::min), Plan::corners_off);
            let rivals =
                judge.brute_force(skews, 0.025, |matrix| judge.corners_off(matrix) <= 1.5 * bound);
            let clean: Vec<&Plan> = rivals.iter().filter(|plan| is_clean(plan, MARGIN)).collect();
            let least = clean.iter().map(|plan| plan.corners_off()).fold(f64::INFINITY, f64::min);
            let Some(row) = shown else {
                assert!(least >= bound, "{skews} skews do gain for {request:?}");
                continue;
            };
            assert!(is_clean(row, 0.0), "{row:?}");
            let worst_tie = (1.5 * least.min(row.corners_off())).max(0.25);
            assert!(row.corners_off() <= worst_tie, "{least} beats {row:?}");
            assert!(row.is_true() || least > judge.limit(), "{least} is true, unlike {row:?}");

            let is_a_tie =
                |plan: &Plan| plan.corners_off() <= worst_tie && plan.is_true() == row.is_true();
            for rival in clean.into_iter().filter(|plan| is_a_tie(plan)) {
                let wins_by_shape = has_the_hvh_shape(rival) && !has_the_hvh_shape(row);
                let is_alike = has_the_hvh_shape(rival) == has_the_hvh_shape(row);
                let wins_by_tearing = is_alike && rival.tearing < (1.0 - MARGIN) * row.tearing;
                assert!(!wins_by_shape && !wins_by_tearing, "{rival:?} beats {row:?}");
            }
        }
    }
}

#[test]
fn the_recommendation_has_the_fewest_steps_and_the_least_tearing_of_brute_force() {
    for request in requests_for_brute_force() {
        let judge = Judge(&request);
        let plans = plan(&request).unwrap();
        let best = plans.recommended();
        if !judge.is_true_and_clean(best) {
            assert!(!any_would_do(&request, BRUTE_SKEWS), "{plans:?}");
            continue;
        }
        let skews = best.length().skews;
        assert!(!any_would_do(&request, skews - 1), "{plans:?}");
        if skews <= BRUTE_SKEWS {
            for rival in judge.brute_force(skews, 0.006, |matrix| judge.is_true(matrix)) {
                assert!(
                    !is_clean(&rival, 0.0) || best.tearing <= 1.05 * rival.tearing,
                    "{rival:?} beats {best:?}"
                );
            }
        }
    }
}
