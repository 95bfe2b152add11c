//! A person's own recipe: its steps, and one verdict wherever it goes.

use crate::support::{Desk, assert_says};

#[test]
fn a_recipe_gets_the_steps_of_the_same_plan_under_the_angle_that_it_makes() {
    let desk = Desk::new();
    let steps = |line: &str| desk.succeed(line).stdout.split("\n\n").nth(1).unwrap().to_owned();
    assert_eq!(steps("plan --recipe 'H15 V-11 V-17 H15'"), steps("plan 30"));
    let text = desk.succeed("plan --recipe 'H10 V-19 H10' --html g.html --script s.ahk").stdout;
    assert_says(
        &text,
        &["Turn 20° clockwise", "Your recipe: H10 V-19 H10", "type -19 in Vertical", "> is yours"],
    );
    assert!(!text.contains("* is") && !text.contains("asked"));
    for file in ["g.html", "s.ahk"] {
        assert_says(&String::from_utf8(desk.read(file)).unwrap(), &["H10 V-19 H10"]);
    }
    for option in ["--shears 3", "--tolerance 1", "--method free", "--skews-only", "--combine"] {
        let name = option.split(' ').next().unwrap();
        desk.fail(&format!("plan --recipe H15 {option}"), 2, &["--recipe", name]);
    }
}

#[test]
fn a_better_recipe_is_named_only_where_there_is_one() {
    let desk = Desk::new();
    let text = desk.succeed("plan 30 --recipe 'H15 V-27 H15'").stdout;
    assert_says(&text, &["Better for this angle is H15 V-11 V-17 H15", "Turn about 30° clockwise"]);
    assert_eq!(desk.json("check H15 V-11 V-17 H15 --angle 30")["true"], true);
    assert!(!desk.succeed("plan 30 --recipe 'H15 V-11 V-17 H15'").stdout.contains("Better"));
    assert_says(&desk.succeed("compare 30 --recipe 'H15 V-26 H15'").stdout, &["> 3 H15 V-26 H15"]);
}

#[test]
fn a_recipe_has_one_angle_in_all_its_words_and_its_figures_are_against_that() {
    let desk = Desk::new();
    assert_says(
        &desk.succeed("check H15 V-11 V-17 H15").stdout,
        &["Turns by 30° clockwise", "0.006° from 30° clockwise"],
    );
    for line in ["check", "check --size 200x14", "simulate in.png -o out.png --recipe"] {
        for recipe in ["H15 V-27 H15", "H7 V-14 H7", "H10 V-10", "R90 H-3 V5 H-2"] {
            let line = format!("{line} '{recipe}'");
            let text = desk.succeed(&line).stdout;
            let after =
                |start: &str| text.split_once(start).unwrap().1.lines().next().unwrap().trim();
            let angle = after("Turns by").trim_start_matches("about ");
            assert_eq!(after("° from "), angle, "{text}");
            let figures = desk.json(&line);
            let against_it = desk.json(&format!("check '{recipe}' --angle={}", figures["target"]));
            assert!(
                angle.starts_with(&format!("{}°", figures["target"].as_f64().unwrap().abs())),
                "{text}"
            );
            assert_eq!(figures["angle_off"], against_it["angle_off"]);
        }
    }
}

#[test]
fn two_equal_skews_get_an_angle_and_a_next_step() {
    let text = Desk::new().succeed("check H10 V-10").stdout;
    assert_says(&text, &["Turns by about 10° clockwise", "visibly distorts", "paintrot plan 10"]);
}

#[test]
fn whether_a_recipe_frays_does_not_depend_on_the_target() {
    let desk = Desk::new();
    for (recipe, is_clean) in [("H15 V-11 V-17 H15", true), ("H20 V17 V-21 H10 V3 H-27", false)] {
        let own = desk.json(&format!("check '{recipe}'"));
        for degrees in [-30, 1, 30, 75] {
            let against = desk.json(&format!("check '{recipe}' --angle={degrees}"));
            assert_eq!(
                (&against["clean"], &against["tearing"]),
                (&is_clean.into(), &own["tearing"])
            );
        }
    }
    let text = desk.succeed("plan -30 --recipe 'H15 V-11 V-17 H15'").stdout;
    assert_says(&text, &["Turn 30° clockwise in MS Paint (asked: 30° counter-clockwise)"]);
    assert!(!text.contains("frayed"), "{text}");
}

#[test]
fn what_is_no_turn_gets_no_angle_and_a_lost_minus_is_spotted() {
    let desk = Desk::new();
    for command in ["check", "simulate in.png -o out.png --recipe", "plan --recipe"] {
        let text = desk.succeed(&format!("{command} 'H10 V19 H10'")).stdout;
        assert_says(&text, &["no rotation", "H10 V-19 H10 turns by 20°"]);
        assert!(
            !["Turns by", "Angle off", "Turn ", "now turned"]
                .iter()
                .any(|words| text.contains(words)),
            "{text}"
        );
    }
    let post = desk.succeed("check 'H 4°; H 19°; V 10°; V 28°; H 4°; H 19°'").stdout;
    assert_says(&post, &["H4 H19 V-10 V-28 H4 H19 turns by 45°", "paintrot plan 45"]);
    assert_says(
        &desk.succeed("check H15 V-11 V17 H15").stdout,
        &["H15 V-11 V-17 H15 turns by 30°"],
    );
    assert!(!desk.succeed("check H30").stdout.contains("minus"));
}

#[test]
fn the_verdict_gives_the_largest_canvas_and_what_makes_a_recipe_smooth() {
    let desk = Desk::new();
    let check = |line: &str| desk.succeed(&format!("check {line}")).stdout;
    // 15886 + 10584 tan 33° across, and 10584 + 22759 tan 21° down.
    assert_says(&check("S394x350 H33 V-21 S22x33 --size 4032x3024"), &["22759x1932", "439.7 Mpx"]);
    assert_says(&check("S394x350 H33 V-21 S22x33 --selection"), &["second window", "--smooth"]);
    assert_says(&check("S394x350 H33 V-21 S22x33 --app kolourpaint"), &["Smooth Scale"]);
    let smooth = desk.json("plan --recipe 'S394x350 H33 V-21 S22x33' --selection --smooth");
    assert_eq!(smooth["cut_out"], true);
    for app in ["mspaint", "kolourpaint"] {
        let text = check(&format!("H45 V-45 H45 --app {app}"));
        assert!(
            text.contains("90°") && !text.contains("frayed") && !text.contains("but"),
            "{text}"
        );
    }
}

#[test]
fn a_saved_plan_keeps_its_size_and_its_frame() {
    let desk = Desk::new();
    let saved = desk.succeed("plan 30 --image in.png --frame inner --json").stdout;
    desk.write("plan.json", &saved);
    desk.write("post.md", format!("```json\n{saved}```\n"));
    let planned: serde_json::Value = serde_json::from_str(&saved).unwrap();
    for line in ["check plan.json", "check post.md", "plan --recipe plan.json"] {
        assert_eq!(desk.json(line)["size"], planned["size"], "{line}");
    }
    assert_eq!(desk.json("plan --recipe plan.json")["frame"], "inner");
    desk.succeed("simulate in.png --recipe plan.json -o saved.png");
    desk.succeed("simulate in.png 30 --frame inner -o direct.png");
    assert!(desk.read("saved.png") == desk.read("direct.png"));
}
