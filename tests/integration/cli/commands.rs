//! The real binary, doing the main job.

use std::fs::File;

use paintrot::Rows;
use serde_json::Value;

use crate::support::{Desk, Outcome, assert_says, size};

const PLAN_KEYS: &str = "recipe method shears dialogs angle angle_error distortion drift growth noise total_error tearing scale";

#[track_caller]
fn assert_keys(object: &Value, keys: &str) {
    for key in keys.split(' ') {
        assert!(!object[key].is_null(), "{key} is missing from {object}");
    }
}

#[test]
fn plan_fits_a_screen_and_tells_a_newcomer_everything() {
    let Outcome { stdout, stderr, .. } = Desk::new().succeed("plan 30");
    assert_says(
        &stdout,
        &[
            "30° clockwise",
            "H 15°, V -26.565°, H 15°",
            "Recommended: H15 V-11 V-17 H15",
            "pixels at 800x600; see --image",
            "Keep a copy",
            "Ctrl+Z",
            "Custom rotate",
            "minus",
            "V-11 V-17 add up to -26.570°",
            "Ctrl+W",
            "Under Skew, type -11 in Vertical.",
            "choose Crop",
        ],
    );
    assert!(stdout.split_whitespace().count() <= 330);
    assert!(stdout.lines().count() <= 40 && stdout.lines().all(|line| line.chars().count() < 80));
    assert!(stdout.chars().all(|c| c.is_ascii_graphic() || " \n°".contains(c)));
    assert_eq!(stderr, "");
}

#[test]
fn negative_angles_need_no_double_dash() {
    let desk = Desk::new();
    for line in [
        "plan -30",
        "plan --shears 4 -30deg",
        "plan -pi/6 --shears 4",
        "compare -30",
        "check H-15 --angle -30",
        "simulate in.png --angle -30 -o out.png",
    ] {
        assert_eq!(desk.json(line)["target"], -30.0, "{line}");
    }
}

#[test]
fn json_has_its_promised_keys() {
    let desk = Desk::new();
    for line in ["plan 30", "plan 0", "compare 45", "plan 30 --method stretch --app kolourpaint"] {
        let json = desk.json(line);
        assert_eq!(json["format"], 1);
        assert_keys(&json, "target app recommended");
        for plan in json["plans"].as_array().unwrap().iter() {
            assert_keys(plan, PLAN_KEYS);
        }
    }
    assert_keys(&desk.json("check H15 V-27 H15"), PLAN_KEYS);
    assert_keys(
        &desk.json("simulate in.png --angle 30 -o out.png"),
        "format recipe width height noise total_error pixels_lost tearing scale",
    );
    assert!(desk.succeed("plan 30 --tolerance 0,5 --json").stdout.is_ascii());
}

#[test]
fn split_shows_each_tangent_sum_beside_its_target() {
    let stdout = Desk::new().succeed("plan 30 --method split --shears 4").stdout;
    assert_says(
        &stdout,
        &[
            "H: tan 15° = 0.267949, target 0.267949",
            "V: tan -11° + tan -17° = -0.500111, target -0.500000",
        ],
    );
}

#[test]
fn each_app_gets_its_own_wording() {
    let desk = Desk::new();
    assert_says(
        &desk.succeed("plan 30 --app jspaint").stdout,
        &["Ctrl+Alt+W", "type -15 in Horizontal. Press OK. The top slides right."],
    );
    let stdout = desk.succeed("plan 30 --app KolourPaint --smooth --size 1000x800").stdout;
    assert_says(
        &stdout,
        &[
            "Ctrl+K",
            "Choose Scale (Alt+S)",
            "Choose Smooth Scale",
            "meant to look stretched",
            "Confirm the large size",
        ],
    );
    assert_says(&desk.succeed("plan 30 --method stretch").stdout, &["blends"]);
    let says_apart = |method| {
        desk.succeed(&format!("plan 30 --app kolourpaint --combine --method {method}"))
            .stdout
            .contains("applies two skews in one dialog at once")
    };
    assert_eq!(["best", "stretch"].map(says_apart), [true, false]);
}

#[test]
fn the_instructions_give_the_sizes_that_simulate_writes() {
    let desk = Desk::new();
    let stdout = desk.succeed("plan 110 --image in.png").stdout;
    desk.succeed("simulate in.png --angle 110 --crop -o out.png --steps steps");
    let steps = desk.list("steps");
    assert_eq!((steps.len(), steps[0].as_str()), (5, "01_R90.png"));
    for name in steps.iter().map(|name| format!("steps/{name}")).chain(["out.png".to_owned()]) {
        assert_says(&stdout, &[&format!("The canvas should be about {}", desk.load(&name).size())]);
    }
}

#[test]
fn check_says_whether_a_recipe_distorts() {
    let desk = Desk::new();
    for (recipe, phrases) in [
        ("'H15 V-11 V-17 H15'", &["30° clockwise", "without visible distortion"][..]),
        ("'H4 H19 V10 V28 H4 H19' --angle 45", &["Angle off", "no rotation", "paintrot plan 45"]),
        (
            "H15 V-27 H15 --app jspaint",
            &["about 30° counter-clockwise", "0.54° from 30°", "slightly"],
        ),
        ("H45+V45 --app jspaint", &["flattened"]),
        ("S200", &["resizes the picture to 200%"]),
    ] {
        assert_says(&desk.succeed(&format!("check {recipe}")).stdout, phrases);
    }
}

#[test]
fn a_saved_plan_brings_its_app_and_target_from_a_file_or_a_pipe() {
    let desk = Desk::new();
    desk.write("plan.json", desk.succeed("plan 30 --app jspaint --json").stdout);
    let piped = Outcome::of(
        desk.command("check - --json").stdin(File::open(desk.path("plan.json")).unwrap()),
    );
    let checked: Value = serde_json::from_str(&piped.stdout).unwrap();
    let planned = desk.json("plan 30 --app jspaint");
    assert_eq!(
        checked["drift"],
        planned["plans"][planned["recommended"].as_u64().unwrap() as usize]["drift"]
    );
    for line in ["simulate in.png --recipe plan.json -o out.png", "compare 30 --recipe plan.json"] {
        let json = desk.json(line);
        assert_eq!((json["app"].as_str(), json["target"].as_f64()), (Some("jspaint"), Some(30.0)));
    }
}

#[test]
fn simulate_writes_the_canvas_with_the_chosen_background() {
    let desk = Desk::new();
    let json = desk.json("simulate in.png --recipe 'H15 V-27 H15' --background #ff8000 -o 'é è.png' --heatmap heat.png");
    // 64 + round(47 tan 15°) = 77, 48 + round(78 tan 27°) = 88, 77 + round(87 tan 15°) = 100.
    assert_eq!([&json["width"], &json["height"], &json["pixels_lost"]], [100, 88, 0]);
    assert_eq!(
        (desk.load("é è.png").size(), desk.load("é è.png").pixel(0, 0).rgba()),
        (size(100, 88), [255, 128, 0, 255])
    );
    assert_eq!(desk.list("."), ["heat.png", "in.png", "é è.png"]);
}

#[test]
fn compare_gives_a_verdict_and_a_column_for_each_plan() {
    let desk = Desk::new();
    assert_says(
        &desk.succeed("compare 45 -o card.png").stdout,
        &["With 3 skews a corner lands", "Use the 5-skew plan"],
    );
    assert_says(&desk.succeed("compare 45 --size 16x16").stdout, &["Use the 3-skew plan"]);
    desk.succeed("compare 45 --image in.png --shears 3,6 --smooth -o smooth.png");
    assert_eq!(["card.png", "smooth.png"].map(|name| desk.load(name).size().width() / 420), [6, 5]);
}

#[test]
fn tiny_and_thin_pictures_work_everywhere() {
    let desk = Desk::new();
    for (width, height) in [(1, 1), (1, 300), (900, 2)] {
        image::GrayImage::new(width, height).save(desk.path("odd.png")).unwrap();
        for app in ["mspaint", "kolourpaint", "jspaint"] {
            desk.succeed(&format!("simulate odd.png --angle 40 --smooth --crop --app {app} -o out.png --heatmap heat.png"));
            desk.succeed(&format!("compare 40 --image odd.png --shears 3 --app {app} -o out.png"));
        }
        desk.succeed(&format!("plan 40 --size {width}x{height} --html guide.html"));
        assert_eq!(desk.json("spin odd.png --frames 4 -o out.gif")["width"], width.max(height));
    }
}

#[test]
fn wrong_usage_exits_with_2_and_names_the_word() {
    let desk = Desk::new();
    desk.fail("plan 30x", 2, &["'x' is not understood"]);
    desk.fail("plan --shear 3 30", 2, &["'--shear'", "'--shears'"]);
    desk.fail("check 'H15 Q7'", 2, &["'Q7'", "^^"]);
    desk.fail("check ''", 2, &["no steps"]);
    desk.fail("plan 30 --size 0x5", 2, &["at least 1"]);
    desk.fail("plan 30 --max-growth 1e9", 2, &["1 to 100"]);
    desk.fail("plan 30 --tolerance -1", 2, &["tolerance"]);
    desk.fail("plan 30 --shears 0", 2, &["at least 1"]);
    desk.fail("plan 30 --app gimp", 2, &["kolourpaint"]);
    desk.fail("simulate in.png -o out.png", 2, &["--angle", "--recipe"]);
    desk.fail("simulate in.png --recipe H5 --shears 3 -o out.png", 2, &["--shears"]);
    desk.fail("simulate in.png --angle 5 --background blurple -o out.png", 2, &["blurple"]);
}

#[test]
fn every_command_has_examples_and_completions() {
    let desk = Desk::new();
    let script = desk.succeed("completions powershell").stdout;
    for command in [
        "plan",
        "check",
        "compare",
        "simulate",
        "rotate",
        "unrotate",
        "spin",
        "orbits",
        "orbits trace",
        "orbits map",
        "orbits scan",
        "completions",
    ] {
        assert_says(
            &desk.succeed(&format!("{command} --help")).stdout,
            &[&format!("Examples: paintrot {command}")],
        );
        assert_says(&script, &[&format!("'paintrot;{}'", command.replace(' ', ";"))]);
    }
    assert_eq!(
        desk.succeed("--version").stdout.trim(),
        concat!("paintrot ", env!("CARGO_PKG_VERSION"))
    );
}

#[test]
fn colour_is_for_those_who_want_it() {
    let desk = Desk::new();
    let is_coloured = |variables: &[&str]| {
        Outcome::of(desk.command("plan 30").envs(variables.iter().map(|name| (name, "1"))))
            .stdout
            .contains('\x1b')
    };
    assert_eq!(
        [&[][..], &["CLICOLOR_FORCE"], &["CLICOLOR_FORCE", "NO_COLOR"]].map(is_coloured),
        [false, true, false]
    );
}
