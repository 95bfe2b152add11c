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
        let input = load(folder.join(text("input")));
        let recorded = load(folder.join(text("output")));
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
        let width = recorded.size().width();
        let height = recorded.size().height();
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
            pixels += 1;
            exact += u32::from(difference == 0);
            worst = worst.max(difference);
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
                // A blend would mix the coordinates.
                request.selection = true;
                request.app = app;
                request.method = method;
                request.combine = combine;
            });
            let plans = plan(&request).unwrap();
            for plan in plans.all().iter().filter(|plan| !plan.procedure.is_smooth()) {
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

/// Rebuilds the text in a screenshot of Windows 10 Paint by `app`'s rule, with the result at
/// `corner`, and counts the steps between neighbouring subpixels that ClearType never makes.
fn impossible_steps(screenshot: &Picture, app: &str, corner: [u32; 2]) -> usize {
    const LEVELS: [u8; 7] = [0, 58, 102, 144, 182, 219, 255];
    let turned = simulate(&procedure("H22+V-35 H22", app), &coordinates(212, 41));
    let mut rows = vec![[None; 3 * 212]; 41];
    for [[column, row], place] in moves(&turned) {
        let [x, y] = [0, 1].map(|axis| corner[axis] + place[axis] as u32);
        // Elsewhere the screenshot shows other things than the text.
        if (200..350).contains(&x) && (210..395).contains(&y) {
            for (channel, level) in screenshot.pixel(x, y).rgba()[..3].iter().enumerate() {
                rows[row as usize][3 * column as usize + channel] =
                    Some(LEVELS.binary_search(level).expect("nothing was blended"));
            }
        }
    }
    assert!(rows.as_flattened().iter().filter(|&&level| level == Some(0)).count() > 500);
    let neighbours = rows.iter().flat_map(|row| row.windows(2));
    neighbours.filter(|pair| pair[0].zip(pair[1]).is_some_and(|(a, b)| a.abs_diff(b) > 2)).count()
}

#[test]
#[ignore = "needs ../shared/cases/windows-10-paint.png"]
fn mspaint_explains_the_windows_10_screenshot_and_reactos_does_not() {
    let screenshot = load(repository("../shared/cases/windows-10-paint.png"));
    assert_eq!(impossible_steps(&screenshot, "mspaint", [149, 203]), 0);
    assert_eq!(impossible_steps(&screenshot, "reactos", [150, 203]), 457);
    for corner in (146..=154).flat_map(|x| (199..=207).map(move |y| [x, y])) {
        assert!(impossible_steps(&screenshot, "reactos", corner) > 100, "{corner:?}");
    }
}
