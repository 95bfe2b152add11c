//! The default recommendation, gears and `--skews-only`, judged on the pixels that they leave.

use paintrot::{App, Method, Plan, Request, Simulation, Size, check, compare, plan};

use crate::support::{
    Desk, angle, assert_near, assert_says, clean_limit, coordinates, distance_from_turn, moves,
    procedure, request, simulate, size, tearing_and_loss,
};

fn recommended(degrees: f64, picture: Size, adjust: impl FnOnce(&mut Request)) -> Plan {
    let mut request = request(degrees, adjust);
    // A blend would mix the coordinates that the tests read back.
    (request.size, request.selection) = (Some(picture), true);
    plan(&request).unwrap().recommended().clone()
}

fn resizes(plan: &Plan) -> bool {
    plan.procedure.recipe().to_string().contains('S')
}

/// Runs a plan and checks that it is clean. Returns its total error and the share of pixels lost.
#[track_caller]
fn run_clean(plan: &Plan) -> (f64, f64) {
    let (degrees, picture) = (plan.target.degrees(), plan.size);
    let moves = moves(&simulate(&plan.procedure, &coordinates(picture.width(), picture.height())));
    let (tearing, lost) = tearing_and_loss(&moves, picture, degrees);
    assert!(
        tearing <= clean_limit(picture, degrees),
        "{degrees}: {} tears {tearing}",
        plan.procedure.recipe()
    );
    (distance_from_turn(&moves, degrees), lost)
}

#[test]
fn the_recommendation_is_clean_accurate_and_nearly_whole() {
    let mut random = fastrand::Rng::with_seed(92);
    for case in 0..48 {
        // Half of the sample is small angles, where it is hardest.
        let tenths = random.i32(3..=[60, 450][case % 2]) * [1, -1][random.usize(..2)];
        let degrees = f64::from(tenths) / 10.0 + 90.0 * f64::from(random.u8(..4));
        let plan = recommended(degrees, size(600, 400), |_| {});
        let (error, lost) = run_clean(&plan);
        assert!(
            error <= 0.75 && lost <= if resizes(&plan) { 0.005 } else { 0.0 },
            "{degrees}: {plan:?}"
        );
    }
}

#[test]
fn a_photograph_comes_out_clean_and_within_a_pixel() {
    for degrees in [0.3, -1.5, 93.7, 22.5] {
        let plan = recommended(degrees, size(4000, 3000), |_| {});
        let measured = Simulation::new(&plan.procedure, plan.size).unwrap().measure(plan.target);
        assert!(
            measured.total_error <= 1.0 && measured.tearing <= clean_limit(size(600, 400), degrees),
            "{plan:?}"
        );
    }
}

#[test]
fn a_sprite_is_never_resized() {
    for tenths in (3..450).step_by(19) {
        let plan = recommended(f64::from(tenths) / 10.0, size(32, 32), |_| {});
        assert!(!resizes(&plan) && plan.total_error <= 0.75, "{plan:?}");
    }
}

#[test]
fn skews_alone_win_wherever_three_or_four_of_them_serve() {
    let picture = size(600, 400);
    let mut served = 0;
    for degrees in (25..200).step_by(12).map(|tenths| f64::from(tenths) / 10.0) {
        // Every recipe H V H V near the exact one, and its twin, found without the search.
        let (half, whole) = (degrees as i32 / 2, degrees as i32);
        let recipes = (0..=whole)
            .flat_map(|first| (0..=half).map(move |last| (first, last)))
            .flat_map(|(a, d)| {
                (0..4).map(move |slack| [a, whole - d + slack % 2, whole - a + slack / 2, d])
            });
        let texts = recipes.flat_map(|[a, b, c, d]| {
            [format!("H{a} V-{b} H{c} V-{d}"), format!("V-{a} H{b} V-{c} H{d}")]
        });
        let near = texts
            .map(|text| procedure(&text, "mspaint"))
            .filter(|near| (near.angle().degrees() - degrees).abs() < 0.1);
        let mut plans = near.map(|near| check(near, angle(degrees), Some(picture)).unwrap());
        if plans.any(|plan| plan.total_error < 0.73 && plan.tearing < 1.2 * plan.ideal_tearing) {
            assert!(!resizes(&recommended(degrees, picture, |_| {})), "{degrees}");
            served += 1;
        }
    }
    assert!(served >= 3);
}

#[test]
fn skews_only_keeps_every_pixel_and_stays_clean() {
    for degrees in [0.7, -1.5, 3.5, 7.5, 102.5, 44.0] {
        let plan = recommended(degrees, size(600, 400), |request| request.skews_only = true);
        let (error, lost) = run_clean(&plan);
        assert!(!resizes(&plan) && lost == 0.0 && error < 2.0, "{plan:?}");
    }
    let desk = Desk::new();
    assert_says(
        &desk.succeed("plan 0.4 --skews-only").stdout,
        &["No recipe within these limits is clean", "will look frayed"],
    );
    for option in ["--smooth", "--method geared", "--method stretch"] {
        desk.fail(&format!("plan 3 --skews-only {option}"), 2, &[option, "leave one of them out"]);
    }
}

#[test]
fn gears_work_in_every_app_and_share_their_resizes() {
    for &app in App::ALL {
        for (degrees, combine) in [(1.5, false), (-0.7, true), (127.0, false)] {
            let plan = recommended(degrees, size(256, 250), |request| {
                (request.app, request.method, request.combine) = (app, Method::Geared, combine);
            });
            assert_eq!(plan.method, Method::Geared);
            assert!(run_clean(&plan).0 <= 0.75, "{plan:?}");
        }
    }
    let geared =
        |degrees| recommended(degrees, size(600, 400), |request| request.method = Method::Geared);
    assert_eq!(geared(1.5).procedure.recipe().to_string(), "S200x100 H3 S50x200 V-3 S100x50");
    // tan 45° / 2 is sin 30° exactly.
    assert_near(geared(30.0).drift, 0.0, 1e-12);
}

#[test]
fn gears_honour_a_shear_limit_and_a_tolerance() {
    let within = |shears, tolerance| {
        recommended(12.3, size(600, 400), |request| {
            (request.method, request.shears, request.tolerance) =
                (Method::Geared, shears, tolerance);
        })
    };
    assert_eq!(within(Some(3), None).procedure.recipe().shears(), 3);
    assert!(within(None, Some(0.01)).angle_error.abs() <= 0.01);
}

#[test]
fn a_plan_that_resizes_says_why_and_how_to_avoid_it() {
    assert_says(
        &Desk::new().succeed("plan 1.5").stdout,
        &[
            "It resizes to skew by fractions of a degree",
            "may soften",
            "--skews-only keeps every pixel",
        ],
    );
}

#[test]
fn a_turn_too_small_to_show_is_called_so() {
    let desk = Desk::new();
    let outcome = desk.succeed("plan 0.1");
    // A corner is 500 px from the centre, and 0.1° is 0.00175 radians.
    assert_says(&outcome.stdout, &["too small to show at 800x600", "only 0.87 px"]);
    assert_eq!(outcome.stderr, "");
    assert_says(
        &desk.succeed("plan 90.1").stdout,
        &["Recommended: R90 The remaining turn of 0.1°"],
    );
    assert_says(&desk.succeed("plan 0.1 --size 4000x3000").stdout, &["Recommended: S"]);
}

#[test]
fn the_steps_come_first_and_the_table_leaves_out_what_buys_nothing() {
    let desk = Desk::new();
    let text = desk.succeed("plan 1").stdout;
    let (steps, table) = text.split_once(" Skews  Recipe").unwrap();
    assert_says(steps, &["Recommended: H1 V-1", "2. Press"]);
    assert_eq!(table.lines().skip(1).take_while(|line| !line.is_empty()).count(), 1);
    assert_eq!(desk.json("plan 1")["plans"].as_array().unwrap().len(), 3);
}

#[test]
fn a_comparison_shows_three_skews_at_their_best() {
    let near = (20..26).flat_map(|a| (33..38).flat_map(move |b| (20..26).map(move |c| [a, b, c])));
    let texts =
        near.flat_map(|[a, b, c]| [format!("H{a} V-{b} H{c}"), format!("V-{a} H{b} V-{c}")]);
    let errors = texts
        .map(|text| check(procedure(&text, "mspaint"), angle(45.0), None).unwrap().total_error);
    let plans = compare(&request(45.0, |_| {}), &[3], &[]).unwrap();
    assert_near(plans.all()[0].total_error, errors.fold(f64::INFINITY, f64::min), 1e-9);
}

#[test]
fn a_comparison_of_flawed_plans_adds_the_recommendation() {
    let desk = Desk::new();
    assert_says(
        &desk.succeed("compare 1.5").stdout,
        &["frayed", "use the smooth geared 2-skew plan"],
    );
    assert_says(
        &desk.succeed("compare 1.5 --shears 3,6").stdout,
        &["which frays strokes", "paintrot plan 1.5"],
    );
}
