//! The pixel rules, against recordings of the real programs.

use paintrot::{App, Colour, Method, Picture, Rows, Simulation, plan};
use serde_json::Value;

use crate::support::{
    angle, colour_counts, coordinates, distance_from_turn, load, moves, procedure, repository,
    request, simulate, size,
};

struct Recording {
    recipe: String,
    input: Picture,
    recorded: Picture,
    simulated: Picture,
}

fn replay(folder: &str) -> Vec<Recording> {
    let folder = repository("tests/data/recordings").join(folder);
    let index: Value =
        serde_json::from_slice(&std::fs::read(folder.join("cases.json")).unwrap()).unwrap();
    let cases = index["cases"].as_array().unwrap().iter().map(|case| {
        let text = |key: &str| case[key].as_str().unwrap();
        let (input, recorded) =
            (load(folder.join(text("input"))), load(folder.join(text("output"))));
        let simulated =
            simulate(&procedure(text("recipe"), index["app"].as_str().unwrap()), &input);
        assert_eq!(simulated.size(), recorded.size(), "{}", text("recipe"));
        Recording { recipe: text("recipe").to_owned(), input, recorded, simulated }
    });
    cases.collect()
}

#[test]
fn kolourpaint_matches_every_recording_to_the_pixel() {
    // The wide ones have rows of several 2048-pixel runs.
    for (folder, count) in [("kolourpaint", 44), ("kolourpaint-wide", 5)] {
        let recordings = replay(folder);
        assert_eq!(recordings.len(), count);
        for Recording { recipe, recorded, simulated, .. } in recordings {
            assert!(simulated.pixels().eq(recorded.pixels()), "{recipe}");
        }
    }
}

#[test]
fn the_pixels_lost_are_those_missing_from_kolourpaints_recordings() {
    let mut total = 0;
    for Recording { recipe, input, recorded, .. } in replay("kolourpaint") {
        let kept =
            colour_counts(&recorded).into_keys().filter(|&colour| colour != Colour::WHITE).count()
                as u64;
        let measured = Simulation::new(&procedure(&recipe, "kolourpaint"), input.size())
            .unwrap()
            .measure(angle(0.0));
        assert_eq!(measured.pixels_lost, input.size().area() - kept, "{recipe}");
        total += measured.pixels_lost;
    }
    assert!(total > 0);
}

#[test]
fn jspaint_matches_every_recording_but_for_its_soft_outline() {
    let recordings = replay("jspaint");
    assert_eq!(recordings.len(), 57);
    let (mut pixels, mut exact, mut worst) = (0, 0, 0);
    for Recording { recipe, recorded, simulated, .. } in recordings {
        let (width, height) = (recorded.size().width(), recorded.size().height());
        // Blue is 64 all over the picture and 255 on the background, so it changes only at the outline.
        let blue = |x: u32, y: u32| recorded.pixel(x.min(width - 1), y.min(height - 1)).rgba()[2];
        for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
            let levels = simulated.pixel(x, y).rgba().into_iter().zip(recorded.pixel(x, y).rgba());
            let difference = levels.map(|(a, b)| a.abs_diff(b)).max().unwrap();
            let around = (0..9).map(|index| {
                blue((x + index % 3).saturating_sub(1), (y + index / 3).saturating_sub(1))
            });
            let is_clear_of_outline =
                [64, 255].into_iter().any(|level| around.clone().all(|blue| blue == level));
            assert!(difference == 0 || !is_clear_of_outline, "{recipe} at ({x}, {y})");
            (pixels, exact, worst) =
                (pixels + 1, exact + u32::from(difference == 0), worst.max(difference));
        }
    }
    println!("{exact} of {pixels} pixels are exact, and the worst is off by {worst}");
    assert!(worst <= 20 && exact > pixels / 100 * 97);
}

#[test]
fn two_skews_that_flatten_the_picture_leave_a_blank_canvas() {
    for app in ["kolourpaint", "jspaint"] {
        let procedure = procedure("H45+V45", app);
        assert!(
            simulate(&procedure, &coordinates(20, 10))
                .pixels()
                .all(|colour| colour == Colour::WHITE)
        );
        assert_eq!(
            Simulation::new(&procedure, size(20, 10)).unwrap().measure(angle(0.0)).pixels_lost,
            200
        );
    }
}

#[test]
fn a_plan_turns_the_same_way_in_every_app() {
    let picture = coordinates(101, 150);
    for &app in App::ALL {
        for (degrees, method, combine) in [
            (30.0, Method::Best, false),
            (-100.0, Method::Best, true),
            (-20.0, Method::Stretch, false),
            (60.0, Method::Stretch, true),
        ] {
            let request = request(degrees, |request| {
                (request.app, request.method, request.combine) = (app, method, combine)
            });
            for plan in plan(&request).unwrap().all() {
                let distance =
                    distance_from_turn(&moves(&simulate(&plan.procedure, &picture)), degrees);
                assert!(
                    distance < 1.5,
                    "{} in {app} is {distance} px off",
                    plan.procedure.recipe()
                );
            }
        }
    }
}
