//! Smooth plans, judged on the pixels that they leave.

use paintrot::{App, Edges, Plan, Request, Simulation, Size, Windows, plan};

use crate::support::likeness::{independent_likeness, likeness};
use crate::support::{Desk, assert_says, load, repository, request, simulate, size};

fn smooth(degrees: f64, picture: Size, adjust: impl FnOnce(&mut Request)) -> Plan {
    let mut request = request(degrees, adjust);
    request.size = Some(picture);
    request.smooth = true;
    plan(&request).unwrap().recommended().clone()
}

/// Checks by the definition that a plan is true, and returns its largest canvas.
#[track_caller]
fn run_true(plan: &Plan) -> u64 {
    let simulation = Simulation::new(&plan.procedure, plan.size).unwrap();
    let is_near = plan.angle_error.abs() <= 0.1 + 1e-9 && plan.distortion <= 0.005;
    assert!(is_near || simulation.measure(plan.target).total_error <= 0.75, "{plan:?}");
    assert!(plan.procedure.is_smooth() && (plan.scale - 1.0).abs() <= 0.005, "{plan:?}");
    simulation.stages().map(|stage| stage.unwrap().canvas().area()).max().unwrap()
}

/// Half of the sample is small angles, where it is hardest.
fn angles(seed: u64, count: usize) -> impl Iterator<Item = f64> {
    let mut random = fastrand::Rng::with_seed(seed);
    (0..count).map(move |case| {
        f64::from(random.i32(5..=[60, 450][case % 2]) * [1, -1][random.usize(..2)]) / 10.0
    })
}

#[test]
fn they_are_true_short_and_keep_small_print_on_windows_10_and_11() {
    let text = load(repository("tests/data/cases/small-print.png"));
    let mut in_four = 0;
    for degrees in angles(180, 40) {
        let plan = smooth(degrees, size(800, 600), |_| {});
        assert!(
            run_true(&plan) <= 50 * 800 * 600 && plan.procedure.recipe().dialogs() <= 5,
            "{plan:?}"
        );
        for procedure in
            [plan.procedure.clone().on_windows(Windows::Eleven).unwrap(), plan.procedure.clone()]
        {
            assert!(likeness(&procedure, &text).unwrap() >= 25.0, "{plan:?}");
        }
        in_four += usize::from(plan.procedure.recipe().dialogs() == 4);
    }
    assert!(in_four >= 30);
}

#[test]
fn a_photograph_stays_within_the_canvas_budget() {
    for degrees in angles(181, 16).chain([0.3, -1.5, 135.0]) {
        let plan = smooth(degrees, size(4032, 3024), |_| {});
        let steps = plan.procedure.recipe().dialogs() - usize::from(degrees > 45.0);
        assert!(run_true(&plan) <= 100_000_000 && steps <= 5, "{plan:?}");
    }
    let outcome = Desk::new().succeed("plan 30 --smooth --size 9000x6000");
    assert_says(&outcome.stdout, &["Recommended: H15 V-", "No smooth recipe", "within 100 Mpx"]);
}

#[test]
fn every_app_that_blends_has_them_and_combining_leaves_two_dialogs_where_it_can() {
    for &app in App::ALL.iter().filter(|app| !["jspaint", "reactos"].contains(&app.name())) {
        for degrees in [0.3, -7.7, 30.0, 131.0] {
            let plan = smooth(degrees, size(500, 400), |request| request.app = app);
            run_true(&plan);
            // Smooth Scale must only ever shrink.
            let recipe = plan.procedure.recipe().to_string();
            let resizes =
                recipe.split(' ').filter_map(|step| step.strip_prefix('S')?.split_once('x'));
            let mut sides =
                resizes.map(|(x, y)| [x, y].map(|percent| percent.parse::<i32>().unwrap() - 100));
            assert!(app.name() != "kolourpaint" || sides.all(|[x, y]| x * y >= 0), "{recipe}");
        }
    }
    assert_eq!(
        smooth(30.0, size(800, 600), |request| request.combine = true).procedure.recipe().dialogs(),
        2
    );
}

#[test]
fn a_saved_plan_keeps_its_smooth_scale() {
    let desk = Desk::new();
    desk.write("plan.json", desk.succeed("plan 0.3 --smooth --app kolourpaint --json").stdout);
    desk.succeed("simulate in.png --recipe plan.json -o out.png");
    let plan = smooth(0.3, size(800, 600), |request| request.app = "kolourpaint".parse().unwrap());
    assert!(desk.load("out.png") == simulate(&plan.procedure, &desk.load("in.png")));
}

#[test]
fn the_picture_chooses_the_look_and_a_flag_overrules_it() {
    let desk = Desk::with(&["small-print.png", "wheel-16px.png"]);
    for (options, is_smooth, seen) in [
        ("small-print.png", true, "has soft edges"),
        ("wheel-16px.png", false, "has hard edges"),
        ("small-print.png --skews-only", false, ""),
        ("wheel-16px.png --smooth", true, ""),
        ("small-print.png --selection", false, ""),
        ("small-print.png --app jspaint", false, "nothing comes out smooth"),
    ] {
        let line = format!("simulate {options} --angle 30 -o out.png");
        assert_eq!(desk.json(&line)["smooth"], is_smooth, "{options}");
        for text in
            [desk.succeed(&line).stdout, desk.succeed(&format!("plan 30 --image {options}")).stdout]
        {
            assert_says(&text, &[seen]);
            assert_eq!(text.contains("Your picture has"), seen.contains("edges"), "{options}");
        }
    }
}

#[test]
fn without_a_picture_it_is_smooth_only_where_skews_would_fray() {
    let is_smooth = |degrees, edges| {
        plan(&request(degrees, |request| request.edges = edges))
            .unwrap()
            .recommended()
            .procedure
            .is_smooth()
    };
    assert_eq!([30.0, 2.0, 1.5].map(|degrees| is_smooth(degrees, None)), [false, false, true]);
    assert_eq!([2.0, 1.5].map(|degrees| is_smooth(degrees, Some(Edges::Hard))), [false, true]);
}

#[test]
fn every_resize_makes_sure_of_the_aspect_lock() {
    let text = Desk::new().succeed("plan 30 --smooth --windows 10").stdout;
    let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
    assert_eq!(text.matches("untick Maintain aspect ratio").count(), 2);
}

/// The likeness that a smooth plan for a picture of `size` gives `file` in the independent model of
/// Paint, less that of Pillow's bilinear turn.
fn lead_over_bilinear(degrees: f64, size: Size, file: &str) -> f64 {
    let desk = Desk::new();
    let [model, file] = ["tests/tools/paint_model.py", file].map(repository);
    let recipe = smooth(degrees, size, |_| {}).procedure.recipe().clone();
    desk.tool(&format!("$PYTHON '{}' '{}' '{recipe}' canvas.png", model.display(), file.display()));
    desk.tool(&format!(
        "$PYTHON -c \"from PIL import Image; Image.open('{}').convert('RGB')\
         .rotate(-{degrees}, Image.BILINEAR, True, fillcolor='white').save('bilinear.png')\"",
        file.display()
    ));
    // Two skews leave the picture in the middle of the canvas, where the measure looks for it.
    let [ours, theirs] = ["canvas.png", "bilinear.png"]
        .map(|name| independent_likeness(&desk, &file, name, degrees));
    ours - theirs
}

#[track_caller]
fn assert_leads(
    angles: impl Iterator<Item = f64>,
    size: Size,
    file: &str,
    [least_mean, least]: [f64; 2],
) {
    let leads: Vec<_> = angles.map(|degrees| lead_over_bilinear(degrees, size, file)).collect();
    let mean = leads.iter().sum::<f64>() / leads.len() as f64;
    let worst = leads.iter().copied().fold(f64::INFINITY, f64::min);
    println!("{file} as at {size}: {mean:+.1} dB on average, and {worst:+.1} at worst");
    assert!(mean >= least_mean && worst >= least, "{leads:.1?}");
}

fn spread_of_angles() -> impl Iterator<Item = f64> {
    (0..12).map(|step| 1.3 + 3.9 * f64::from(step))
}

#[test]
#[ignore = "needs numpy and scipy"]
fn on_small_print_they_come_near_a_bilinear_turn_in_the_independent_model() {
    assert_leads(
        spread_of_angles(),
        size(800, 600),
        "tests/data/cases/small-print.png",
        [0.0, -1.0],
    );
}

#[test]
#[ignore = "needs ../shared/images, numpy and scipy"]
fn on_a_photograph_they_come_near_a_bilinear_turn_in_the_independent_model() {
    const PHOTOGRAPH: &str = "../shared/images/real/chelsea.png";
    assert_leads(spread_of_angles(), size(800, 600), PHOTOGRAPH, [0.0, -2.0]);
    let slight = (4..=40).step_by(2).map(|tenths| f64::from(tenths) / 10.0);
    assert_leads(slight, size(4032, 3024), PHOTOGRAPH, [-2.5, -4.0]);
}
