//! A saved plan comes back whole from every command.

use serde_json::Value;

use crate::support::Desk;

const SAVED_KEYS: [&str; 10] = [
    "target",
    "app",
    "windows",
    "selection",
    "cut_out",
    "background",
    "size",
    "chosen_frame",
    "recipe",
    "smooth",
];

fn saved_part(report: &Value) -> Vec<(&str, &Value)> {
    SAVED_KEYS.iter().map(|&key| (key, report.get(key).unwrap())).collect()
}

/// Seeded options for the program and the look, and those for the rest.
fn options(random: &mut fastrand::Rng) -> [String; 2] {
    let mut pick = |all: &[&str]| format!("{} ", all[random.usize(..all.len())]);
    let program = pick(&["", "--windows 7", "--windows 11", "--app kolourpaint", "--app jspaint"]);
    let look = pick(&["", "--smooth", "--skews-only"]);
    let part = pick(&["", "--selection", "--frame tight", "--frame fit", "--frame full"]);
    let background = pick(&["", "--background white", "--background teal"]);
    [program + &look, part + &background]
}

#[test]
fn every_command_saves_again_what_it_was_given() {
    let desk = Desk::with(&["parts/word-on-colour.png"]);
    let image = "word-on-colour.png";
    let mut random = fastrand::Rng::with_seed(52);
    for _ in 0..24 {
        let angle = f64::from(random.i32(-1790..1800)) / 10.0;
        let options = options(&mut random).concat();
        let first = desk.json(&format!("plan {angle} --image {image} {options}"));
        desk.succeed(&format!("simulate {image} {angle} {options} -o first.png"));

        let mut last = first.clone();
        for command in [
            format!("plan --recipe saved.json --image {image}"),
            "check saved.json".to_owned(),
            format!("simulate {image} --recipe saved.json -o again.png"),
            "plan --recipe saved.json".to_owned(),
            format!("check saved.json --image {image}"),
        ] {
            desk.write("saved.json", last.to_string());
            last = desk.json(&command);
            assert_eq!(saved_part(&last), saved_part(&first), "{angle} {options}: {command}");
        }
        assert!(desk.read("again.png") == desk.read("first.png"), "{angle} {options}");

        let compared = desk.json(&format!("compare {angle} --recipe saved.json"));
        for key in ["app", "windows", "background", "size", "chosen_frame"] {
            assert_eq!(compared[key], first[key], "{angle} {options}: {key}");
        }
        let is_it =
            |row: &Value| row["recipe"] == first["recipe"] && row["smooth"] == first["smooth"];
        assert!(compared["plans"].as_array().unwrap().iter().any(is_it), "{angle} {options}");
    }
}

#[test]
fn a_recommendation_given_back_with_its_options_is_unchanged() {
    let desk = Desk::new();
    for app in ["mspaint", "kolourpaint"] {
        for angle in ["0.2", "0.3", "1.5", "30", "-100.2"] {
            let command = format!("plan {angle} --app {app} --smooth");
            let first = desk.json(&command);
            let again =
                desk.json(&format!("{command} --recipe '{}'", first["recipe"].as_str().unwrap()));
            assert_eq!(saved_part(&again), saved_part(&first), "{command}");
        }
    }
}

#[test]
fn only_a_frame_that_was_chosen_crops_a_preview() {
    let desk = Desk::new();
    let width = |options: &str| {
        desk.json(&format!("simulate in.png {options} -o out.png"))["width"].as_u64().unwrap()
    };
    let [whole, cropped] = ["30 --skews-only", "30 --skews-only --crop"].map(width);
    assert!(cropped < whole);
    for (options, expected) in [("", whole), ("--frame tight", cropped)] {
        let saved = desk.json(&format!("plan 30 --skews-only --image in.png {options}"));
        desk.write("saved.json", saved.to_string());
        assert_eq!(width("--recipe saved.json"), expected, "{options}");
    }
}
