//! The page's jobs, without a browser.

mod chosen;
#[cfg(feature = "cli")]
mod parity;
mod privacy;

use base64::Engine as _;
use base64::engine::general_purpose::STANDARD;
use serde_json::{Value, json};

use super::Engine;
use crate::files::{self, PictureFile, png_bytes};
use crate::pixels::{Colour, Picture, Rows};
use crate::planner::{self, Request};
use crate::simulation::Framing;

/// An engine with a file of `tests/data/cases`, and that file's picture.
fn engine_with(case: &str) -> (Engine, Picture) {
    let path = format!("tests/data/cases/{case}");
    let engine = Engine::with_file("in.png", std::fs::read(&path).unwrap());
    (engine.unwrap(), files::load(path).unwrap())
}

fn run(engine: &mut Engine, job: &Value) -> (Value, Vec<u8>) {
    let answer = engine.run(&job.to_string()).unwrap();
    (serde_json::from_str(&answer.json()).unwrap(), answer.into_bytes())
}

/// A job at 30° with the usual choices for the engine's picture, but for `changes`.
fn job(kind: &str, engine: &mut Engine, changes: &Value) -> Value {
    let picture = &run(engine, &json!({ "kind": "describe" })).0["traits"];
    let mut choices = json!({
        "app": "mspaint", "selection": false, "combine": false, "frame": "tight", "picture": picture,
    });
    choices.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
    json!({ "kind": kind, "angle": "30", "choices": choices })
}

fn plan(engine: &mut Engine, changes: &Value) -> Value {
    let job = job("plan", engine, changes);
    run(engine, &job).0
}

fn scene(plan: &Value, view: &str, frame: &str, format: &str) -> Value {
    json!({ "turn": plan["views"][view]["turn"], "frame": frame, "format": format })
}

fn export(scene: &Value) -> Value {
    json!({ "kind": "export", "scene": scene, "is_copy": false, "keeps_only_safe": false, "each_page": false })
}

fn download(engine: &mut Engine, scene: &Value) -> Picture {
    let job = export(scene);
    PictureFile::from_bytes("download", run(engine, &job).1).unwrap().decode_first().unwrap()
}

const CROPPED: Framing = Framing { crop: true, background: None, frame: None };

#[test]
fn a_download_is_what_the_four_calls_give() {
    for (case, windows) in [
        ("small-print.png", ""),
        ("faults/logo-with-opacity.png", "10"),
        ("faults/logo-with-opacity.png", "11"),
        ("faults/sprite-on-colour.bmp", ""),
    ] {
        let (mut engine, picture) = engine_with(case);
        let answer =
            plan(&mut engine, &json!({ "windows": Some(windows).filter(|name| !name.is_empty()) }));
        let mut request = Request::for_picture("30".parse().unwrap(), &picture);
        request.windows = windows.parse().ok();
        let plans = planner::plan(&request).unwrap();
        let expected = plans.recommended().preview(&picture, CROPPED).unwrap().to_picture();
        let downloaded = download(&mut engine, &scene(&answer, "paint", "tight", "png"));
        assert!(downloaded.pixels().eq(expected.pixels()), "{case} on {windows}");
        assert_eq!(downloaded.pixels().all(Colour::is_opaque), windows != "11", "{case}");
    }
}

#[test]
fn the_steps_give_the_corners_the_colour_that_the_download_has() {
    let (mut engine, _) = engine_with("faults/sprite-on-colour.bmp");
    for corners in [None, Some("black"), Some("white"), Some("#12ab34"), Some("transparent")] {
        let answer = plan(&mut engine, &json!({ "corners": corners }));
        let named = answer["steps"].as_str().unwrap().split_once("Set Color 2 to ");
        let by_the_steps: Colour = named.map_or("white", |(_, rest)| &rest[..7]).parse().unwrap();
        let mut scene = scene(&answer, "paint", "tight", "png");
        scene["corners"] = corners.into();
        let corner = download(&mut engine, &scene).pixel(0, 0);
        assert_eq!(corner.rgba(), by_the_steps.rgba(), "{corners:?}");
    }
}

#[test]
fn a_part_is_shown_whole_whatever_the_size() {
    let (mut engine, _) = engine_with("parts/word-on-colour.png");
    for look in ["skews-only", "smooth"] {
        let answer =
            plan(&mut engine, &json!({ "selection": true, "look": look, "frame": "same" }));
        let [same, tight] = ["same", "tight"]
            .map(|frame| download(&mut engine, &scene(&answer, "paint", frame, "png")));
        assert!(same == tight, "{look}");
    }
}

#[test]
fn a_thumbnail_has_the_shape_of_the_canvas_after_its_step() {
    let (mut engine, _) = engine_with("parts/scan.png");
    let answer = plan(&mut engine, &json!({ "look": "smooth" }));
    let result = scene(&answer, "paint", "tight", "png");
    let thumbnails = run(&mut engine, &json!({ "kind": "thumbnails", "scene": result })).0;
    let shape = |picture: &Picture| picture.size().sides()[0] / picture.size().sides()[1];
    for stage in answer["stages"].as_array().unwrap() {
        let text = thumbnails[stage["done"].as_u64().unwrap() as usize].as_str().unwrap();
        let small = PictureFile::from_bytes("small", STANDARD.decode(text).unwrap()).unwrap();
        let mut scene = result.clone();
        scene["turn"] = stage["turn"].clone();
        let ratio = shape(&small.decode_first().unwrap()) / shape(&download(&mut engine, &scene));
        assert!((0.97..1.03).contains(&ratio), "{}: {ratio}", stage["name"]);
    }
}

#[test]
fn a_pasted_kolourpaint_plan_keeps_its_smooth_scale_once_it_is_chosen() {
    let (mut engine, picture) = engine_with("small-print.png");
    let saved =
        r#"{"format": 1, "app": "kolourpaint", "recipe": "S300 H7 V-7 S33", "smooth": true}"#;
    let mut check = job("check", &mut engine, &json!({}));
    check["text"] = saved.into();
    let checked = run(&mut engine, &check).0;
    let answer = plan(&mut engine, &checked["choices"]);
    assert!(answer["steps"].as_str().unwrap().contains("Smooth Scale"));

    let procedure = crate::Reading::of(saved, None).unwrap().procedure;
    let expected = procedure.preview(&picture, CROPPED).unwrap();
    let downloaded = download(&mut engine, &scene(&answer, "paint", "tight", "png"));
    assert!(png_bytes(&downloaded) == png_bytes(&expected));
}

#[test]
fn a_format_that_would_lose_pages_or_frames_is_refused() {
    for (case, refusing) in [
        ("defaults/pages.tif", &["png", "gif", "jpg", "bmp"][..]),
        ("keep/animated-4-frames.gif", &["jpg", "bmp"]),
    ] {
        let (mut engine, _) = engine_with(case);
        let answer = plan(&mut engine, &json!({ "look": "skews-only" }));
        for format in ["png", "gif", "jpg", "bmp", "tif"] {
            let job = export(&scene(&answer, "direct", "tight", format));
            match engine.run(&job.to_string()) {
                Ok(answer) => {
                    let file = PictureFile::from_bytes("download", answer.into_bytes()).unwrap();
                    assert!(file.has_more_frames() && !refusing.contains(&format), "{format}");
                }
                Err(words) => {
                    assert!(refusing.contains(&format) && words.contains("them all"), "{words}");
                }
            }
        }
    }
}

#[test]
fn an_error_is_a_sentence() {
    let (mut engine, _) = engine_with("wheel-16px.png");
    let mut job = job("plan", &mut engine, &json!({}));
    job["angle"] = "steep".into();
    let refusal = "'steep' is not a usable angle: type a number of degrees, like 30 or -22.5";
    assert_eq!(engine.run(&job.to_string()).err().unwrap(), refusal);
    let unreadable = Engine::with_file("bad.png", b"no picture".to_vec()).err();
    assert!(unreadable.unwrap().starts_with("Cannot read"));
}

#[test]
fn a_preview_shows_no_transparency_that_the_file_will_lack() {
    let (mut engine, _) = engine_with("faults/logo-with-opacity.png");
    let answer = plan(&mut engine, &json!({}));
    for format in ["png", "jpg"] {
        let scene = scene(&answer, "direct", "tight", format);
        let job = json!({ "kind": "view", "scenes": [scene], "room": [300, 300], "density": 1, "aim": "fit" });
        let seen = PictureFile::from_bytes("view", run(&mut engine, &job).1).unwrap();
        let is_opaque = seen.decode_first().unwrap().pixels().all(Colour::is_opaque);
        assert_eq!(is_opaque, download(&mut engine, &scene).pixels().all(Colour::is_opaque));
        assert_eq!(is_opaque, format == "jpg");
    }
}

#[test]
fn a_script_is_refused_for_a_quarter_turn_that_it_could_not_keep_in_order() {
    let mut engine = Engine::with_test_card();
    for (recipe, has_script) in [("R90 H15 V-27", true), ("H15 R90 V-27", false)] {
        let answer = plan(
            &mut engine,
            &json!({ "recipe": { "text": recipe, "app": "mspaint", "is_smooth": false } }),
        );
        assert_eq!(!answer["script"].is_null(), has_script, "{recipe}");
    }
}
