//! One usable plan for each number of skews, and the table that shows them.

use paintrot::{Plan, plan};
use serde_json::Value;

use crate::support::{
    Desk, assert_near, assert_says, clean_limit, coordinates, distance_from_turn, growth_limit,
    moves, repository, request, simulate, size, tearing_and_loss,
};

/// What `--shears` recommends.
fn row(degrees: f64, skews: usize) -> Plan {
    plan(&request(degrees, |request| request.shears = Some(skews))).unwrap().recommended().clone()
}

fn starred(json: &Value) -> &Value {
    &json["plans"][json["recommended"].as_u64().unwrap() as usize]
}

#[test]
fn each_row_ties_with_the_best_known_and_is_clean_by_its_pixels() {
    let table = std::fs::read_to_string(repository("tests/data/clean-rows.tsv")).unwrap();
    for line in table.lines().skip(1) {
        let cells: Vec<&str> = line.split('\t').collect();
        let degrees: f64 = cells[0].parse().unwrap();
        let skews: usize = cells[1].parse().unwrap();
        let known: f64 = cells[3].parse().unwrap();
        // The table's search had no limit on growth but that of clean.
        let asked =
            request(degrees, |request| (request.shears, request.max_growth) = (Some(skews), 10.0));
        let row = plan(&asked).unwrap().recommended().clone();
        assert_eq!(row.procedure.recipe().shears(), skews, "{line}");
        assert!(row.corners_off() <= (1.5 * known).max(0.25), "{line}: {row:?}");
        assert!(row.is_true() || known > 1.75, "{line}: {row:?}");

        if row.is_true() && known < 1.75 {
            let picture = size(256, 250);
            let moves = moves(&simulate(&row.procedure, &coordinates(256, 250)));
            let (tearing, lost) = tearing_and_loss(&moves, picture, degrees);
            assert!(tearing <= 1.02 * clean_limit(picture, degrees) && lost == 0.0, "{row:?}");
            assert!(row.noise <= 0.75 && distance_from_turn(&moves, degrees) < 0.85, "{row:?}");
        }
    }
}

#[test]
fn a_number_of_skews_gives_one_recipe_in_plan_compare_and_simulate() {
    let desk = Desk::with(&["small-print.png"]);
    for degrees in [1.5, 2.0, 10.0, 30.0, -44.0] {
        let compared =
            desk.json(&format!("compare {degrees} --shears 3,4,5,6 --image small-print.png"));
        let listed = |recipe: &Value| {
            compared["plans"].as_array().unwrap().iter().any(|plan| plan["recipe"] == *recipe)
        };
        for skews in 3..=6 {
            let planned =
                desk.json(&format!("plan {degrees} --shears {skews} --image small-print.png"));
            let simulated = desk
                .json(&format!("simulate small-print.png {degrees} --shears {skews} -o out.bmp"));
            assert_eq!(simulated["recipe"], starred(&planned)["recipe"]);
            assert!(listed(&simulated["recipe"]), "{degrees} with {skews}");
            assert!(degrees != 30.0 || starred(&planned)["shears"] == skews);
        }
    }
}

#[test]
fn the_plain_table_has_the_same_rows_but_for_the_recommendation() {
    for degrees in [10.0, 15.0, 30.0, -44.0] {
        let plans = plan(&request(degrees, |_| {})).unwrap();
        for listed in
            plans.all().iter().filter(|listed| listed.is_true() && !listed.procedure.is_smooth())
        {
            let skews = listed.procedure.recipe().shears();
            assert!(listed == plans.recommended() || *listed == row(degrees, skews), "{listed:?}");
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
            let unwrapped = text.split_whitespace().collect::<Vec<_>>().join(" ");
            let gaps =
                unwrapped.split_once(" skews gain nothing.").map_or("", |(before, _)| before);
            let gaps: Vec<&str> = gaps.rsplit([' ', ',']).take(5).collect();
            assert!(unwrapped.matches("gain nothing").count() <= 1, "{text}");
            for skews in ["3", "4", "5", "6"] {
                let is_listed = table
                    .lines()
                    .filter_map(|row| row.get(2..6))
                    .any(|first| first.trim() == skews);
                let is_in_a_range =
                    gaps.get(1) == Some(&"to") && (gaps[2]..=gaps[0]).contains(&skews);
                assert!(is_listed || gaps.contains(&skews) || is_in_a_range, "{text}");
            }
            for plan in desk.json(&line)["plans"].as_array().unwrap() {
                let after = table.split_once(&format!("  {}", plan["recipe"].as_str().unwrap()));
                let shown = after.map(|(_, rest)| rest.split('°').next().unwrap().trim());
                if let Some(Ok(degrees)) = shown.map(str::parse) {
                    assert_near(degrees, plan["angle_off"].as_f64().unwrap(), 0.0051);
                }
                assert!(after.is_some(), "{text}");
            }
            for gone in ["Distortion", "Drift", "Total", "Likeness", "dB", "oversized"] {
                assert!(!text.contains(gone), "{text}");
            }
            let (rows, key) = table.split_once("\n\n").unwrap();
            assert!(
                !rows.contains("ragged") && !rows.contains("sharp") && !rows.contains("frayed"),
                "{text}"
            );
            assert_eq!(rows.contains("askew"), key.contains("Askew:"), "{text}");
        }
    }
}

#[test]
fn the_lengths_that_gain_nothing_are_named_once() {
    let desk = Desk::new();
    assert_says(&desk.succeed("plan 0.4").stdout, &["0 (no steps)", "3 to 6 skews gain nothing."]);
    let text = desk.succeed("compare 2 --shears 3,6").stdout;
    assert_says(&text, &["3 H1 V-2 H1 ", "6 skews gain nothing."]);
    assert_eq!(text.matches("nothing").count(), 1, "{text}");
}

#[test]
fn where_no_clean_recipe_is_true_a_count_gets_a_true_one_that_is_oversized_only_if_need_be() {
    for (degrees, skews) in [(-6.22, 4), (7.7, 5), (7.3, 6), (12.5, 6)] {
        let row = row(degrees, skews);
        assert!(row.is_true() && row.growth <= 1.02 * growth_limit(degrees), "{row:?}");
    }
    assert_says(
        &Desk::new().succeed("plan 1.5 --shears 6").stdout,
        &["frayed, oversized", "Frayed:"],
    );
}

#[test]
fn a_comparison_answers_what_was_asked_and_then_names_the_recommendation() {
    let desk = Desk::with(&["small-print.png"]);
    let asked = desk.succeed("compare 30 --shears 3,6").stdout;
    assert_says(
        &asked,
        &["Of these, use the 6-skew plan", "paintrot plan recommends H15 V-11 V-17 H15"],
    );
    let smooth = starred(&desk.json("plan 30 --image small-print.png"))["recipe"].clone();
    let for_text = desk.succeed("compare 30 --shears 3,6 --image small-print.png").stdout;
    assert_says(&for_text, &[&format!("recommends {}, which is smooth", smooth.as_str().unwrap())]);
    assert!(!desk.succeed("compare 30 --shears 3,4").stdout.contains("paintrot plan"));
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
    assert_says(
        &desk.succeed("plan 1.5 --skews-only").stdout,
        &["Turn 1° clockwise in MS Paint (asked: 1.5°)"],
    );
    assert!(starred(&desk.json("plan 4.6 --size 16x16"))["corners_off"].as_f64().unwrap() <= 0.75);
    assert_eq!(desk.succeed("plan 11.03 --size 16x32 --shears 2").stderr, "");
    let denied = desk.succeed("plan 30 --method geared --smooth --app jspaint").stdout;
    assert_says(&denied, &["nothing comes out smooth"]);
}

#[test]
fn smoothed_skews_are_recommended_only_where_the_canvas_has_room() {
    let desk = Desk::new();
    assert_says(
        &desk.succeed("plan 30 --smooth --shears 4").stdout,
        &["Recommended: S400 H15 V-11 V-17 H15 S25"],
    );
    let usual = starred(&desk.json("plan 30 --smooth --size 4000x3000"))["recipe"].clone();
    for line in ["plan 30 --shears 4", "plan 30 --tolerance 0.3", "compare 30 --shears 3,6"] {
        let line = format!("{line} --smooth --size 4000x3000");
        assert!(
            line.contains("tolerance") || starred(&desk.json(&line))["recipe"] == usual,
            "{line}"
        );
        let outcome = desk.succeed(&line);
        assert_says(
            &outcome.stdout,
            &["over 100 Mpx of canvas, so this is the usual smooth recipe"],
        );
        assert_eq!(outcome.stderr, "");
    }
}

#[test]
fn the_sheet_shows_how_far_a_corner_lands_from_its_outline() {
    let desk = Desk::new();
    desk.succeed("compare 30 --shears 3,4 -o sheet.png");
    let sheet = image::open(desk.path("sheet.png")).unwrap().to_rgb8();
    let outline = image::Rgb([0, 150, 255]);
    let backdrop = image::Rgb([226, 229, 234]);
    // Where the picture has pulled away from its outline, that has the backdrop on both sides.
    let adrift = |column: u32| {
        let pixels = (420 * column + 28..420 * column + 412)
            .flat_map(|x| (8..sheet.height() - 8).map(move |y| (x, y)));
        let has_backdrop_around = |&(x, y): &(u32, u32)| {
            [(x - 8, y), (x + 8, y), (x, y - 8), (x, y + 8)]
                .iter()
                .all(|&(x, y)| sheet[(x, y)] == backdrop)
        };
        pixels.filter(|&at| sheet[at] == outline).filter(has_backdrop_around).count()
    };
    let [exact, three, four] = [0, 1, 2].map(adrift);
    assert!(exact < 10 && three > 100 && four < three / 4, "{exact} {three} {four}");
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
