//! The page and the command, given the same jobs.

use std::path::PathBuf;

use serde_json::{Value, json};

use super::{export, job, run};
use crate::web::Engine;

/// Larger files only take longer.
const MOST_PIXELS: u64 = 1_000_000;

fn command(arguments: &str) -> Result<String, String> {
    crate::cli::output_of(&arguments.split('|').collect::<Vec<_>>())
}

fn pictures() -> Vec<PathBuf> {
    let mut all = Vec::new();
    let mut folders = vec![PathBuf::from("tests/data/cases")];
    while let Some(folder) = folders.pop() {
        for entry in std::fs::read_dir(folder).unwrap() {
            let path = entry.unwrap().path();
            if path.is_dir() {
                folders.push(path);
            } else if crate::files::PictureFile::open(&path)
                .is_ok_and(|file| file.size().area() <= MOST_PIXELS)
            {
                all.push(path);
            }
        }
    }
    all.sort();
    all
}

fn pick<'a>(random: &mut fastrand::Rng, all: &[&'a str]) -> &'a str {
    all[random.usize(..all.len())]
}

/// What the page downloads in a `view`, with these controls.
fn downloaded(
    engine: &mut Engine,
    angle: &str,
    controls: &Value,
    view: &str,
    format: &str,
) -> Result<Vec<u8>, String> {
    let mut planning = job("plan", engine, controls);
    planning["angle"] = angle.into();
    let turn = run(engine, &planning).0["views"][view]["turn"].clone();
    let frame = &controls["frame"];
    let corners = &controls["corners"];
    let scene = json!({ "turn": turn, "frame": frame, "corners": corners, "format": format });
    engine.run(&export(&scene).to_string()).map(|answer| answer.into_bytes())
}

#[test]
fn a_download_has_the_bytes_that_the_command_writes() {
    let folder = tempfile::tempdir().unwrap();
    let mut random = fastrand::Rng::with_seed(52);
    let mut compared = 0;
    for path in pictures() {
        let name = path.to_str().unwrap();
        let Ok(mut engine) = Engine::with_file(name, std::fs::read(&path).unwrap()) else {
            assert!(command(&format!("plan|30|--image|{name}")).is_err(), "{name}");
            continue;
        };
        for (view, verb) in [("direct", "rotate"), ("paint", "simulate")] {
            // A fax is made square for a slanted turn alone.
            let angles: &[&str] =
                if name.contains("fax") { &["90"] } else { &["90", "30", "-7", "181", "12.4"] };
            let angle = pick(&mut random, angles);
            let format = pick(&mut random, &["png", "tif", "gif", "jpg", "bmp"]);
            let frame = pick(&mut random, &["tight", "tight", "same", "fit"]);
            let look = pick(&mut random, &["skews-only", "skews-only", "smooth"]);
            let corners = random.bool().then(|| pick(&mut random, &["black", "#12ab34"]));
            let app = pick(&mut random, &["mspaint", "kolourpaint", "jspaint", "reactos"]);

            let output = folder.path().join(format!("out.{format}"));
            let mut line = format!("{verb}|{name}|{angle}|--frame|{frame}|-o|{}", output.display());
            if view == "paint" {
                line += &format!("|--app|{app}");
            }
            if view == "paint" || look == "smooth" {
                line += &format!("|--{look}");
            }
            if let Some(colour) = corners {
                line += &format!("|--background|{colour}");
            }
            let written = command(&line).map(|_| std::fs::read(&output).unwrap());

            let controls = json!({ "app": app, "look": look, "frame": frame, "corners": corners });
            let download = downloaded(&mut engine, angle, &controls, view, format);
            assert!(download.as_ref().ok() == written.as_ref().ok(), "{line}");
            compared += usize::from(written.is_ok());
        }
    }
    assert!(compared > 120, "{compared}");
}

#[test]
fn a_saved_plan_pasted_into_the_page_comes_back_whole() {
    let mut random = fastrand::Rng::with_seed(7);
    let path = "tests/data/cases/parts/word-on-colour.png";
    let mut engine = Engine::with_file("in.png", std::fs::read(path).unwrap()).unwrap();
    for _ in 0..24 {
        let mut line = format!("plan|{}|--json|--image|{path}", random.i32(-179..180));
        for options in [
            &["", "|--windows|7", "|--windows|11", "|--app|kolourpaint", "|--app|jspaint"][..],
            &["", "|--smooth", "|--skews-only"],
            &["", "|--selection"],
            &["", "|--background|white", "|--background|teal"],
        ] {
            line += pick(&mut random, options);
        }
        let text = command(&line).unwrap();
        let mut checking = job("check", &mut engine, &json!({}));
        checking["text"] = text.clone().into();
        let checked = run(&mut engine, &checking).0;

        let saved: Value = serde_json::from_str(&text).unwrap();
        for (key, value) in checked["turn"]["InPaint"]["plan"].as_object().unwrap() {
            assert_eq!(*value, saved[key], "{key} of {line}");
        }
    }
}
