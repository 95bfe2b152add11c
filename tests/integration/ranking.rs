//! One usable plan for each number of skews, and the table that shows them.

use paintrot::{Plan, plan};
use serde_json::Value;

use crate::support::{
    Desk, assert_near, assert_says, clean_limit, coordinates, distance_from_turn, growth_limit,
    moves, repository, request, simulate, size, tearing_and_loss,
};

fn row(degrees: f64, skews: usize, limit: Option<usize>) -> Option<Plan> {
    let plans = plan(&request(degrees, |request| request.shears = limit)).unwrap();
    let is_it =
        |plan: &&Plan| plan.procedure.recipe().shears() == skews && !plan.procedure.is_smooth();
    plans.all().iter().find(is_it).cloned()
}

fn starred(json: &Value) -> &Value {
    &json["plans"][json["recommended"].as_u64().unwrap() as usize]
}

#[test]
fn the_six_is_usable_by_its_pixels_and_near_the_best_known() {
    let table = std::fs::read_to_string(repository("tests/data/six-skews.tsv")).unwrap();
    let known = table.lines().skip(1).map(|line| {
        let cells = Vec::from_iter(line.split('\t'));
        (cells[0].parse().unwrap(), cells[2].parse().unwrap())
    });
    // Others need only be true, which a drift of 0.0043 can be.
    let others = [12.0, -17.0, 22.5, 27.5, -33.0, 128.0].map(|degrees| (degrees, 0.0022));
    for (degrees, drift) in known.chain(others) {
        let six: Plan = row(degrees, 6, None).unwrap();
        assert!(six.is_true() && six.drift <= 2.0 * drift, "{six:?}");
        let picture = size(256, 250);
        let moves = moves(&simulate(&six.procedure, &coordinates(256, 250)));
        let (tearing, lost) = tearing_and_loss(&moves, picture, degrees);
        assert!(tearing <= 1.02 * clean_limit(picture, degrees) && lost == 0.0, "{six:?}");
        assert!(six.noise <= 0.75 && distance_from_turn(&moves, degrees) < 0.85, "{six:?}");
    }
}

#[test]
fn a_limit_on_skews_shows_the_same_rows() {
    for degrees in [1.5, 10.0, 15.0, 30.0, -44.0] {
        for skews in 3..=6 {
            assert_eq!(row(degrees, skews, Some(skews)), row(degrees, skews, None));
        }
    }
}

#[test]
fn the_two_figures_follow_from_the_tangents() {
    let json = Desk::new().json("check H15 V-27 H15 --angle 30 --size 400x100");
    let [x, y] = [15.0_f64, -27.0].map(|degrees| degrees.to_radians().tan());
    let [a, b, c, d] = [1.0 + x * y, x * (2.0 + x * y), y, 1.0 + x * y];
    let lines = [(-c).atan2(a), b.atan2(d)].map(|turn| (turn.to_degrees() - 30.0).abs());
    assert_near(json["angle_off"].as_f64().unwrap(), lines[0].max(lines[1]), 1e-9);
    let (sin, cos) = 30_f64.to_radians().sin_cos();
    let corners = [50.0, -50.0]
        .map(|y| ((a - cos) * 200.0 + (b - sin) * y).hypot((c + sin) * 200.0 + (d - cos) * y));
    assert_near(json["corners_off"].as_f64().unwrap(), corners[0].max(corners[1]), 1e-9);
    assert_eq!(json["steps"][1]["skew"], serde_json::json!([0, -27]));
}

#[test]
fn the_table_has_every_count_whole_recipes_and_the_figures_of_the_json() {
    let desk = Desk::new();
    for options in
        ["30", "1", "1.5", "45", "-100.3", "12 --size 20x20", "7.5 --selection", "20 --combine"]
    {
        for command in ["plan", "compare"] {
            let line = format!("{command} {options}");
            let text = desk.succeed(&line).stdout;
            let table = text.split_once(" Skews  Recipe").unwrap().1;
            for skews in ["3", "4", "5", "6"] {
                let mut firsts = table.lines().filter_map(|row| row.get(2..6));
                assert!(firsts.any(|first| first.trim() == skews), "{text}");
            }
            for plan in desk.json(&line)["plans"].as_array().unwrap() {
                let after = table.split_once(&format!("  {}", plan["recipe"].as_str().unwrap()));
                let shown = after.map(|(_, rest)| rest.split('°').next().unwrap().trim());
                if let Some(Ok(degrees)) = shown.map(str::parse) {
                    assert_near(degrees, plan["angle_off"].as_f64().unwrap(), 0.0051);
                }
                assert!(after.is_some(), "{text}");
            }
            for gone in ["Distortion", "Drift", "Tearing", "Total", "Likeness", "dB"] {
                assert!(!text.contains(gone), "{text}");
            }
            for word in ["smooth", "ragged", "frayed", "askew", "oversized"] {
                let (rows, key) = table.split_once("* is recommended").unwrap();
                let is_explained = key.to_lowercase().contains(&format!("{word}:"));
                assert_eq!(rows.contains(word), is_explained, "{word}: {text}");
            }
        }
    }
}

#[test]
fn where_nothing_is_true_the_row_is_the_nearest_clean_one() {
    let text = Desk::new().succeed("compare 1.5").stdout;
    assert_says(&text, &["2 H1 V-2 ", "3 gains nothing"]);
    assert_says(&Desk::new().succeed("compare 1").stdout, &["More than 2 skews gain nothing"]);
}

#[test]
fn a_frayed_row_is_not_oversized_too_where_a_smaller_canvas_will_do() {
    for (degrees, skews) in [(2.15, 4), (-6.22, 4), (7.7, 5), (7.3, 6), (12.5, 6)] {
        let row = row(degrees, skews, None).unwrap();
        assert!(row.is_true() && !row.is_clean() && row.growth <= growth_limit(degrees), "{row:?}");
    }
}

#[test]
fn a_tolerance_bounds_the_angle_that_is_shown_and_its_error_gives_one_that_works() {
    let desk = Desk::new();
    for (angle, degrees) in [(30.0, 0.3), (17.0, 0.1), (-41.5, 0.02), (3.0, 0.6)] {
        let json = desk.json(&format!("plan {angle} --tolerance {degrees}"));
        assert!(starred(&json)["angle_off"].as_f64().unwrap() <= degrees);
    }
    let error = desk.run("plan 30 --tolerance 0.001 --shears 3").stderr;
    assert_says(&error, &["off by 0.34°"]);
    desk.succeed("plan 30 --tolerance 0.34 --shears 3");
}

#[test]
fn the_words_say_what_the_steps_really_do() {
    let desk = Desk::new();
    assert_says(&desk.succeed("plan 15").stdout, &["another order does better"]);
    assert!(!desk.succeed("plan 30").stdout.contains("another order"));
    assert_says(
        &desk.succeed("plan 1.5 --skews-only").stdout,
        &["Turn 1° to 2° clockwise in MS Paint (asked: 1.5°)"],
    );
    assert!(starred(&desk.json("plan 4.6 --size 16x16"))["angle_off"].as_f64().unwrap() < 1.0);
    assert_eq!(desk.succeed("plan 11.03 --size 16x32 --shears 2").stderr, "");
    let denied = desk.succeed("plan 30 --method geared --smooth --app jspaint").stdout;
    assert_says(&denied, &["nothing comes out smooth"]);
}

#[test]
fn a_comparison_stars_nothing_that_paint_has_no_room_for() {
    let json = Desk::new().json("compare 30 --shears 3,6 --smooth --size 4000x3000");
    assert!(starred(&json)["smooth"] == false && starred(&json)["shears"] == 6);
}

#[test]
fn heat_maps_share_one_scale() {
    let desk = Desk::new();
    let legend = |recipe: &str| {
        desk.succeed(&format!(
            "simulate in.png --recipe '{recipe}' --target 30 -o out.png --heatmap heat.png"
        ));
        let map = image::open(desk.path("heat.png")).unwrap().to_rgb8();
        let strip = |from, rows| {
            image::imageops::crop_imm(&map, 0, map.height() - from, 400, rows).to_image()
        };
        (strip(70, 70), strip(90, 20))
    };
    let [good, bad] = ["H15 V-11 V-17 H15", "H40 V-11"].map(legend);
    assert!(good.0 == bad.0, "the scales differ");
    assert!(good.1 != bad.1, "the recipes are not named");
}
