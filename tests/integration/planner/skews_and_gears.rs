//! The one rule among skews alone, gears, and the words that go with a recommendation.

use paintrot::{App, Edges, Method, Plan, Request, Size, check, plan};
use serde_json::Value;

use crate::support::{
    Desk, angle, assert_near, assert_says, clean_limit, coordinates, distance_from_turn, moves,
    procedure, request, simulate, size, tearing_and_loss,
};

fn recommended(degrees: f64, picture: Size, adjust: impl FnOnce(&mut Request)) -> Plan {
    let mut request = request(degrees, adjust);
    request.size = Some(picture);
    plan(&request).unwrap().recommended().clone()
}

fn skews_only(degrees: f64, picture: Size) -> Plan {
    recommended(degrees, picture, |request| request.skews_only = true)
}

/// Runs a plan, and checks by the definition that it is true. Returns its tearing over the clean
/// limit, and the share of pixels lost.
#[track_caller]
fn run_true(plan: &Plan) -> (f64, f64) {
    let degrees = plan.target.degrees();
    let picture = plan.size;
    let moves = moves(&simulate(&plan.procedure, &coordinates(picture.width(), picture.height())));
    // Corners within the limit leave a typical pixel within 0.58 of that, and each skew rounds once.
    let limit =
        (0.0035 * f64::from(picture.width()).hypot(picture.height().into()) / 2.0).max(0.75);
    let most = ((0.58 * limit).powi(2) + plan.procedure.recipe().shears() as f64 / 8.0).sqrt();
    assert!(distance_from_turn(&moves, degrees) <= most, "{plan:?}");
    let (tearing, lost) = tearing_and_loss(&moves, picture, degrees);
    (tearing / clean_limit(picture, degrees), lost)
}

#[test]
fn skews_alone_are_true_and_clean_at_whole_angles() {
    let mut random = fastrand::Rng::with_seed(92);
    for _ in 0..14 {
        let degrees = random.i32(1..=45) * [1, -1][random.usize(..2)] + 90 * random.i32(0..4);
        let (tearing, lost) = run_true(&skews_only(degrees.into(), size(800, 600)));
        assert!(tearing <= 1.0 && lost == 0.0, "{degrees}");
    }
}

#[test]
fn where_true_skews_would_fray_each_case_has_its_fall_back() {
    for degrees in [0.7, -1.5, 3.5, 92.5] {
        let with = |adjust: &dyn Fn(&mut Request)| recommended(degrees, size(600, 400), adjust);
        let hard = |request: &mut Request| request.edges = Some(Edges::Hard);
        for gear in [
            with(&|request| request.selection = true),
            with(&|request| (hard(request), request.app = "kolourpaint".parse().unwrap()).1),
        ] {
            let (tearing, lost) = run_true(&gear);
            assert!(
                gear.method == Method::Geared && !gear.procedure.is_smooth() && tearing <= 1.0,
                "{gear:?}"
            );
            assert!(lost == 0.0 || gear.procedure.app() != App::MSPAINT, "{gear:?}");
        }
        assert!(with(&hard).procedure.is_smooth());

        // No two whole skews come nearer than half a degree to one that lies halfway between.
        let nearest = skews_only(degrees, size(600, 400));
        assert!(nearest.is_clean() && nearest.procedure.recipe().shears() <= 3, "{nearest:?}");
        assert!(nearest.drift <= 0.55_f64.to_radians(), "{nearest:?}");
    }
    let desk = Desk::with(&["keep/scan-1bit-300dpi.tif"]);
    assert_says(
        &desk.succeed("plan 1.5 --skews-only").stdout,
        &[
            "Recommended: H1 V-1",
            "A corner lands 4.44 px from its place",
            "--smooth in place of --skews-only gives S",
        ],
    );
    let scan = desk.succeed("plan 1.5 --image scan-1bit-300dpi.tif").stdout;
    assert_says(&scan, &["sharp edges get blurred"]);
    assert!(!scan.contains("pixel art"));
    for option in ["--smooth", "--method geared", "--method stretch"] {
        let name = option.rsplit(['-', ' ']).next().unwrap();
        desk.fail(&format!("plan 3 --skews-only {option}"), 2, &[name, "leave out --skews-only"]);
    }
}

#[test]
fn three_skews_are_recommended_wherever_any_three_are_true() {
    let mut served = 0;
    for degrees in 3..=45 {
        // Every recipe H V H near the exact one, found without the search.
        let middle = f64::from(degrees).to_radians().sin().atan().to_degrees() as i32;
        let near =
            (0..27).map(|n| [degrees / 2 - 1 + n % 3, middle - 1 + n / 3 % 3, degrees / 2 + n / 9]);
        let mut plans = near
            .map(|[a, b, c]| procedure(&format!("H{a} V-{b} H{c}"), "mspaint"))
            .filter(|near| (near.angle().degrees() - f64::from(degrees)).abs() <= 0.1)
            .map(|near| check(near, angle(degrees.into()), None).unwrap());
        if plans.any(|plan| plan.distortion <= 0.005) {
            assert!(
                skews_only(degrees.into(), size(4000, 3000)).procedure.recipe().dialogs() <= 3,
                "{degrees}"
            );
            served += 1;
        }
    }
    assert!(served >= 10);
    assert_eq!(skews_only(10.0, size(800, 600)).procedure.recipe().to_string(), "H5 V-10 H5");
}

#[test]
fn a_sprite_is_never_resized_and_takes_few_steps() {
    for tenths in (3..450).step_by(19) {
        let plan = recommended(f64::from(tenths) / 10.0, size(32, 32), |_| {});
        assert!(run_true(&plan).1 == 0.0 && plan.procedure.recipe().dialogs() <= 3, "{plan:?}");
    }
}

#[test]
fn a_corner_that_strays_is_not_excused_by_a_small_picture() {
    // One skew of 8° leaves the corners of 16x16 over 8 sin 8° = 1.1 px off.
    let one = check(procedure("H8", "mspaint"), angle(8.0), Some(size(16, 16))).unwrap();
    assert!(!one.is_true() && one.total_error < 0.75);
    assert!(check(one.procedure, angle(8.0), Some(size(10, 10))).unwrap().is_true());
    assert_eq!(skews_only(8.0, size(16, 16)).procedure.recipe().shears(), 2);
}

#[test]
fn gears_work_in_every_app_and_share_their_resizes() {
    for &app in App::ALL {
        for (degrees, combine) in [(1.5, false), (-0.7, true), (127.0, false)] {
            let plan = recommended(degrees, size(256, 250), |request| {
                // A blend would mix the coordinates.
                request.selection = true;
                request.app = app;
                request.method = Method::Geared;
                request.combine = combine;
            });
            assert_eq!(plan.method, Method::Geared);
            assert!(run_true(&plan).0 <= 1.0, "{plan:?}");
        }
    }
    let geared =
        |degrees| recommended(degrees, size(600, 400), |request| request.method = Method::Geared);
    // The middle resize ends one gear and starts the next.
    assert_eq!(
        (geared(1.5).procedure.recipe().dialogs(), geared(1.5).procedure.recipe().shears()),
        (5, 2)
    );
    // tan 45° / 2 is sin 30° exactly.
    assert_near(geared(30.0).drift, 0.0, 1e-12);
}

#[test]
fn gears_honour_a_shear_limit_and_a_tolerance() {
    let within = |shears, tolerance| {
        recommended(12.3, size(600, 400), |request| {
            request.method = Method::Geared;
            request.shears = shears;
            request.tolerance = tolerance;
        })
    };
    assert_eq!(within(Some(3), None).procedure.recipe().shears(), 3);
    assert!(within(None, Some(0.01)).angle_error.abs() <= 0.01);
}

#[test]
fn a_turn_too_small_to_show_is_called_so_and_can_still_be_had() {
    let desk = Desk::new();
    let outcome = desk.succeed("plan 0.1");
    // A corner is 500 px from the centre, and 0.1° is 0.00175 radians.
    assert_says(
        &outcome.stdout,
        &[
            "too small to be worth a step: at 800x600",
            "only 0.87 px",
            "--method geared --tolerance 0.03",
        ],
    );
    assert_eq!(outcome.stderr, "");
    assert_says(
        &desk.succeed("plan 0.1 --method geared --tolerance 0.03").stdout,
        &["Recommended: S"],
    );
    assert_says(
        &desk.succeed("plan 90.1").stdout,
        &["Recommended: R90", "The remaining turn of 0.1°"],
    );
}

#[test]
fn the_recommendation_says_how_it_looks_and_shows_the_other_look() {
    let desk = Desk::new();
    let json = Desk::new().json("plan 30");
    let smooth = &json["plans"][json["alternative"].as_u64().unwrap() as usize];
    assert!(smooth["smooth"] == true && smooth["dialogs"] == 4);
    let text = desk.succeed("plan 30").stdout;
    assert_says(
        text.split("Keep a copy").next().unwrap(),
        &[
            "Recommended: H15 V-11 V-17 H15",
            "small text and thin lines will be ragged",
            smooth["recipe"].as_str().unwrap(),
        ],
    );
    assert_eq!(
        ["H and V are skews", "S resizes"]
            .map(|words| text.replace('\n', " ").matches(words).count()),
        [1; 2]
    );
    assert_says(
        &text,
        &["Skews Recipe Angle off Corners off Noise Tearing", "Noise is how", "tearing how"],
    );
    assert_eq!(desk.json("plan 90")["alternative"], Value::Null);
}

#[test]
fn nothing_true_is_called_askew() {
    let text = Desk::new().succeed("plan 10 --size 4000x3000").stdout;
    let row = |recipe: &str| text.lines().rfind(|line| line.contains(recipe)).unwrap();
    assert!(!row("H5 V-10 H5").contains("askew"));
}

#[test]
fn a_count_has_one_recipe_and_compare_agrees_with_plan() {
    let desk = Desk::new();
    for options in [
        "30",
        "10",
        "1.5",
        "-44 --size 4000x3000",
        "17 --image in.png",
        "100 --size 30x20",
        "30 --smooth",
    ] {
        let [listed, compared] =
            ["plan", "compare"].map(|command| desk.json(&format!("{command} {options}")));
        let recipes = |json: &Value| {
            json["plans"]
                .as_array()
                .unwrap()
                .iter()
                .map(|plan| plan["recipe"].clone())
                .collect::<Vec<_>>()
        };
        assert!(
            recipes(&compared).iter().all(|recipe| recipes(&listed).contains(recipe)),
            "{options}"
        );
        for key in ["recommended", "alternative"] {
            let [a, b] = [&listed, &compared]
                .map(|json| recipes(json)[json[key].as_u64().unwrap() as usize].clone());
            assert_eq!(a, b, "{options}");
        }
        let plain =
            listed["plans"].as_array().unwrap().iter().filter(|plan| plan["smooth"] == false);
        assert!(plain.map(|plan| plan["shears"].as_u64()).is_sorted_by(|a, b| a < b), "{options}");
    }
    assert_says(&desk.succeed("compare 30").stdout, &["Use the 4-skew plan"]);
    assert_says(&desk.succeed("compare 30 --shears 3,6").stdout, &["use the 6-skew plan"]);
}
