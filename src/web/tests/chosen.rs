//! What becomes of a chosen plan when other things change, and what is found in a picture.

use serde_json::{Value, json};

use super::{engine_with, job, plan, run};
use crate::apps::App;
use crate::planner::Facts;
use crate::simulation::Procedure;
use crate::web::Engine;

fn pasted(text: &str, app: &str, is_smooth: bool) -> Value {
    json!({ "text": text, "app": app, "is_smooth": is_smooth })
}

fn degrees(recipe: &str, app: App) -> f64 {
    Procedure::new(recipe.parse().unwrap(), app).unwrap().angle().degrees()
}

#[test]
fn a_chosen_plan_makes_the_same_turn_in_every_program() {
    let mut engine = Engine::with_test_card();
    for &app in App::ALL {
        for chosen in [
            json!({ "row": "3" }),
            json!({ "row": "6" }),
            json!({ "recipe": pasted("H15+V-27 H15", "mspaint", false) }),
            json!({ "recipe": pasted("H-15 V27 H-15", "jspaint", false) }),
        ] {
            let mut controls = chosen.clone();
            controls["app"] = app.name().into();
            let answer = plan(&mut engine, &controls);
            let turn = degrees(answer["recipe"].as_str().unwrap(), app);
            assert!(answer["unheld"].is_null() && (turn - 30.0).abs() < 0.4, "{controls}: {turn}");
        }
    }
}

#[test]
fn a_choice_that_cannot_hold_gives_the_recommendation_and_its_reason() {
    let mut engine = Engine::with_test_card();
    for (app, chosen, reason) in [
        ("jspaint", json!({ "row": "smooth" }), "without blending"),
        (
            "reactos",
            json!({ "recipe": pasted("S400 H15 V-27 H15 S25", "mspaint", true) }),
            "without blending",
        ),
        (
            "mspaint",
            json!({ "recipe": pasted("S87+H-30+V30", "jspaint", false) }),
            "cannot be typed",
        ),
        ("mspaint", json!({ "recipe": pasted("H15 V-", "mspaint", false) }), "cut short"),
        ("mspaint", json!({ "row": "1" }), "gains nothing"),
    ] {
        let usual = plan(&mut engine, &json!({ "app": app }));
        let mut controls = chosen.clone();
        controls["app"] = app.into();
        let answer = plan(&mut engine, &controls);
        assert_eq!(answer["recipe"], usual["recipe"], "{controls}");
        assert!(answer["unheld"].as_str().unwrap().contains(reason), "{controls}");
        assert!(answer["views"]["paint"]["look"].is_string(), "{controls}");
    }
}

#[test]
fn fewer_dialogs_hold_for_a_chosen_plan() {
    let mut engine = Engine::with_test_card();
    for mut controls in
        [json!({ "row": "3" }), json!({ "recipe": pasted("H15 V-27 H15", "mspaint", false) })]
    {
        controls["combine"] = true.into();
        assert_eq!(plan(&mut engine, &controls)["recipe"], "H15+V-27 H15");
    }
}

#[test]
fn a_selection_leaves_the_look_alone() {
    for case in ["small-print.png", "wheel-16px.png"] {
        let (mut engine, _) = engine_with(case);
        let [whole, part] = [false, true].map(|selection| {
            plan(&mut engine, &json!({ "selection": selection }))["views"]["paint"]["look"].clone()
        });
        assert_eq!(whole, part, "{case}");
    }
}

#[test]
fn a_recipe_that_does_nothing_can_be_chosen_and_no_words_name_a_command() {
    let mut engine = Engine::with_test_card();
    let mut checking = job("check", &mut engine, &json!({}));
    checking["text"] = "H0".into();
    let choices = run(&mut engine, &checking).0["choices"].clone();
    let answer = plan(&mut engine, &choices);
    assert_eq!((&answer["recipe"], &answer["unheld"]), (&json!("(no steps)"), &Value::Null));

    for text in ["H22.5 V-35.26 H22.5", "# only a remark"] {
        checking["text"] = text.into();
        let refusal = engine.run(&checking.to_string()).err().unwrap();
        assert!(!refusal.contains("paintrot") && !refusal.contains("''"), "{refusal}");
    }
}

#[test]
fn the_facts_of_a_picture_come_back_from_their_text() {
    for case in [
        "parts/word-on-colour.png",
        "parts/portrait.jpg",
        "faults/logo-with-opacity.png",
        "faults/fax-circle.tif",
        "wheel-16px.png",
    ] {
        let facts = Facts::of(&engine_with(case).1);
        assert_eq!(facts.to_string().parse(), Ok(facts), "{case}");
    }
    let mut engine = Engine::with_test_card();
    let [damaged, none] = [json!("0x0,soft"), Value::Null]
        .map(|facts| plan(&mut engine, &json!({ "picture": facts }))["recipe"].clone());
    assert_eq!(damaged, none);
}

#[test]
fn a_file_that_is_cut_short_is_refused_or_warned_of_on_opening() {
    for case in ["keep/animated-4-frames.gif", "keep/scan-3-pages.tif", "defaults/pages.tif"] {
        let whole = std::fs::read(format!("tests/data/cases/{case}")).unwrap();
        for tenths in [3, 5, 7, 9, 10] {
            let bytes = whole[..whole.len() * tenths / 10].to_vec();
            let Ok(mut engine) = Engine::with_file("in", bytes) else { continue };
            let warning = &run(&mut engine, &json!({ "kind": "describe" })).0["warning"];
            assert_eq!(warning.is_string(), tenths < 10, "{case} at {tenths} tenths");
        }
    }
}
