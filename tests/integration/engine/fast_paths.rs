//! The engine's fast paths, against a plain reference that moves one row at a time.

use std::f64::consts::PI;

use paintrot::{App, Colour, Framing, Picture, Rows, Simulation};

use crate::support::{LAYOUTS, angle, coordinates, procedure, random_picture, simulate, size};

/// Rows of pixels, with `None` for the background.
type Canvas = Vec<Vec<Option<Colour>>>;

fn canvas_of(picture: &Picture) -> Canvas {
    let width = picture.size().width();
    let height = picture.size().height();
    (0..height).map(|y| (0..width).map(|x| Some(picture.pixel(x, y))).collect()).collect()
}

fn transposed(canvas: &Canvas) -> Canvas {
    (0..canvas[0].len()).map(|x| canvas.iter().map(|row| row[x]).collect()).collect()
}

/// The horizontal skew of `mspaint` or `reactos`, as `docs/apps.md` states it.
fn skewed(canvas: &Canvas, degrees: i32, app: &str) -> Canvas {
    let slope = libm::tan(f64::from(degrees.abs()) * PI / 180.0);
    let count = canvas.len();
    let rounded = |lines: usize| (lines as f64 * slope).round() as usize;
    let added = match (app, degrees > 0) {
        ("reactos", _) => (count as f64 * slope) as usize,
        (_, true) => rounded(count - 1),
        (_, false) => rounded(count + 1),
    };
    let rows = canvas.iter().enumerate().map(|(y, row)| {
        let before = match (app, degrees > 0) {
            ("reactos", true) => added - (y as f64 * slope) as usize,
            ("reactos", false) => (y as f64 * slope) as usize,
            (_, true) => rounded(count - 1 - y),
            (_, false) => added - rounded(count + 1 - y),
        };
        [vec![None; before], row.clone(), vec![None; added - before]].concat()
    });
    rows.collect()
}

/// The resize of a selection.
fn resized_rows(canvas: &Canvas, percent: usize, app: &str) -> Canvas {
    let rounds_up = app == "mspaint" && percent < 100;
    let rows = ((canvas.len() * percent + if rounds_up { 99 } else { 0 }) / 100).max(1);
    (0..rows)
        .map(|y| canvas[((y as f64 + 0.5) * canvas.len() as f64 / rows as f64) as usize].clone())
        .collect()
}

fn reference(picture: &Picture, recipe: &str, app: &str) -> Canvas {
    recipe.split(' ').fold(canvas_of(picture), |canvas, step| {
        let numbers: Vec<_> =
            step[1..].split('x').map(|part| part.parse::<i32>().unwrap()).collect();
        match (&step[..1], numbers[0]) {
            ("H", degrees) => skewed(&canvas, degrees, app),
            ("V", degrees) => transposed(&skewed(&transposed(&canvas), degrees, app)),
            ("S", across) => {
                [numbers[numbers.len() - 1], across].into_iter().fold(canvas, |canvas, percent| {
                    transposed(&resized_rows(&canvas, percent as usize, app))
                })
            }
            (_, degrees) => (0..degrees / 90)
                .fold(canvas, |canvas, _| transposed(&canvas.into_iter().rev().collect())),
        }
    })
}

fn cropped(canvas: Canvas) -> Canvas {
    (0..2).fold(canvas, |canvas, _| {
        let has_picture = |row: &Vec<Option<Colour>>| row.iter().any(Option::is_some);
        let rows = canvas.iter().position(has_picture).unwrap()
            ..=canvas.iter().rposition(has_picture).unwrap();
        transposed(&canvas[rows].to_vec())
    })
}

fn assert_matches_reference(picture: &Picture, recipe: &str, app: &str, framing: Framing) {
    let size = picture.size();
    let layout = picture.layout();
    let simulation = Simulation::new(&procedure(recipe, app).on_selection(), size).unwrap();
    let actual = simulation.render(picture, framing).unwrap().to_picture();
    let whole = reference(picture, recipe, app);
    let mut expected = if framing.crop { cropped(whole) } else { whole };
    for pixel in expected.iter_mut().flatten() {
        *pixel = pixel.or(framing.background);
    }
    assert!(canvas_of(&actual) == expected, "{recipe} in {app} on {size}, {layout:?}, {framing:?}");
}

fn random_recipe(random: &mut fastrand::Rng, kinds: u8) -> String {
    let steps = (0..random.usize(1..9)).map(|_| match random.u8(..kinds) {
        0..3 => format!("H{}", random.i32(-40..=40)),
        3..6 => format!("V{}", random.i32(-40..=40)),
        6 => format!("R{}", 90 * random.i32(1..4)),
        _ => format!("S{}", random.i32(100..160)),
    });
    steps.collect::<Vec<_>>().join(" ")
}

#[test]
fn every_layout_matches_the_reference() {
    let mut random = fastrand::Rng::with_seed(6);
    let backgrounds = [Colour::WHITE, Colour::TRANSPARENT, Colour::from_rgba([200, 0, 90, 255])];
    for case in 0..240 {
        // Skews alone are folded; a late turn takes the general walk.
        let recipe = format!(
            "R{} {}",
            90 * random.i32(0..4),
            random_recipe(&mut random, [6, 8][case / 8 % 2])
        );
        // Only a larger picture has a core, or spans several tiles.
        let [widest, tallest] = [[20, 20], [150, 150], [150, 150], [20, 20], [150, 150]][case % 5];
        let size = if case % 97 == 0 {
            size(1100, 140)
        } else {
            size(random.u32(1..widest), random.u32(1..tallest))
        };
        let picture = random_picture(&mut random, size, LAYOUTS[case % 8]);
        let mut framing = Framing::default();
        framing.crop = random.bool();
        framing.background = Some(backgrounds[case % 3]);

        // ReactOS lays a picture over white, and picks other pixels in a resize.
        let is_alike =
            picture.pixels().all(|pixel| pixel.rgba()[3] == 255) && !recipe.contains('S');
        let app = ["mspaint", "reactos"][random.usize(..2) * usize::from(is_alike)];
        assert_matches_reference(&picture, &recipe, app, framing);
    }
}

/// One skew along an axis, between stretches by `gears` and the shrink that undoes them.
fn stage(is_across: bool, degrees: i32, gears: &[u32]) -> String {
    let resize = |percent: u32| match is_across {
        true => format!("S{percent}x100"),
        false => format!("S100x{percent}"),
    };
    let skew = format!("{}{degrees}", if is_across { 'H' } else { 'V' });
    let shrink = (!gears.is_empty()).then(|| resize(100 / gears.iter().product::<u32>()));
    let stretches = gears.iter().map(|gear| resize(100 * gear));
    stretches.chain([skew]).chain(shrink).collect::<Vec<_>>().join(" ")
}

#[test]
fn three_stages_match_the_reference_in_any_gear() {
    let gears: [&[u32]; 6] = [&[], &[2], &[4], &[5], &[5, 2], &[5, 5]];
    let mut random = fastrand::Rng::with_seed(62);
    for case in 0..160 {
        let stages = [0, 1, 2].map(|number| {
            let gears = gears[random.usize(..[1, gears.len()][case % 2])];
            stage((case / 2 + number) % 2 == 0, random.i32(-28..=28), gears)
        });
        let recipe = format!("R{} {}", [0, 0, 90, 180, 270][case % 5], stages.join(" "));
        let size = size(random.u32(20..70), random.u32(20..70));
        let picture = random_picture(&mut random, size, LAYOUTS[case / 4 % 8]);
        let mut framing = Framing::default();
        framing.background = Some([Colour::WHITE, Colour::TRANSPARENT][random.usize(..2)]);

        assert_matches_reference(&picture, &recipe, "mspaint", framing);
    }
}

#[test]
fn reactos_takes_tan_45_as_just_under_one() {
    let skewed = simulate(&procedure("H-45", "reactos"), &coordinates(10, 100));
    assert_eq!(skewed.size(), size(109, 100));
    assert_eq!([0, 1].map(|y| skewed.pixel(0, y).rgba()), [[0, 0, 64, 255], [0, 1, 64, 255]]);
}

#[test]
fn one_chain_equals_its_steps_run_one_by_one_in_every_app() {
    // A single step has next to no background to skip, so this checks the skipping in long chains.
    let mut random = fastrand::Rng::with_seed(7);
    for case in 0..90 {
        let app = App::ALL[case % App::ALL.len()].name();
        let recipe = random_recipe(&mut random, 8) + ["", " H20+V-35", " S40"][case / 3 % 3];
        let picture = coordinates(random.u32(1..60), random.u32(1..60));
        let at_once = simulate(&procedure(&recipe, app), &picture);
        let stepwise = recipe
            .split(' ')
            .fold(picture, |picture, step| simulate(&procedure(step, app), &picture));
        // JS Paint rounds its soft outline at each step, and the chain only once.
        let tolerance = if app == "jspaint" { 3 } else { 0 };
        assert_eq!(at_once.size(), stepwise.size());
        assert!(
            at_once.bytes().iter().zip(stepwise.bytes()).all(|(a, b)| a.abs_diff(*b) <= tolerance),
            "{recipe} in {app}"
        );
    }
}

#[test]
fn any_band_of_rows_can_be_computed_alone() {
    let picture = coordinates(101, 150);
    let simulation =
        Simulation::new(&procedure("H15 V-27 H15", "mspaint"), picture.size()).unwrap();
    let rendering = simulation.render(&picture, Framing::default()).unwrap();
    let mut band = vec![0; 41 * rendering.row_bytes()];
    rendering.fill(57, &mut band);
    assert_eq!(band, rendering.to_picture().bytes()[57 * rendering.row_bytes()..][..band.len()]);
}

/// A seeded recipe of everything that the fast paths fold: sums of skews, gears and odd resizes.
fn any_recipe(random: &mut fastrand::Rng, most_degrees: i32) -> String {
    let step = |random: &mut fastrand::Rng| {
        let degrees = random.i32(-most_degrees..=most_degrees);
        let other = random.i32(-most_degrees..=most_degrees);
        match random.u8(..7) {
            0 | 1 => format!("H{degrees}"),
            2 | 3 => format!("V{degrees}"),
            4 => format!("S200x100 H{degrees} S50x500 V{other} S100x20"),
            5 => format!("S100x400 V{degrees} V{other} S100x25"),
            _ => format!("S{}x{}", random.u32(60..140), random.u32(60..140)),
        }
    };
    let steps: Vec<String> = (0..random.usize(1..6)).map(|_| step(random)).collect();
    format!("R{} {}", [0, 0, 90, 180, 270][random.usize(..5)], steps.join(" "))
}

#[test]
fn the_fast_paths_give_the_pixels_and_figures_of_the_plain_walk() {
    let mut random = fastrand::Rng::with_seed(60);
    for case in 0..128 {
        let app = ["mspaint", "kolourpaint", "jspaint", "reactos"][case % 4];
        let recipe = any_recipe(&mut random, [3, 30][case / 4 % 2]);
        // KolourPaint samples afresh every 2048 px.
        let size = if case % 20 == 1 {
            size(2100, 30)
        } else {
            size(random.u32(65..110), random.u32(65..110))
        };
        let picture = random_picture(&mut random, size, LAYOUTS[case / 8 % 8]);
        let wrapped = |steps: &str| {
            let plain = procedure(
                &if case % 3 == 0 { format!("S400 {steps} S25") } else { steps.to_owned() },
                app,
            );
            if case % 3 == 0 { plain.smoothed() } else { plain }
        };
        // Turns in the middle of a recipe cannot be folded, and these two undo each other.
        let [fast, slow] =
            [format!("{recipe} H1"), format!("{recipe} R90 R270 H1")].map(|steps| wrapped(&steps));
        let [Ok(fast), Ok(slow)] = [fast, slow].map(|procedure| Simulation::new(&procedure, size))
        else {
            continue;
        };
        if fast.canvas().area() > if case % 3 == 0 { 30_000 } else { 400_000 } {
            continue;
        }
        let [a, b] = [&fast, &slow].map(|simulation| {
            simulation.render(&picture, Framing::default()).unwrap().to_picture()
        });
        assert!(a == b, "{recipe} in {app} at {size}, case {case}");
        let [a, b] = [&fast, &slow].map(|simulation| simulation.measure(angle(5.0)));
        assert_eq!(
            (a.pixels_lost, a.total_error),
            (b.pixels_lost, b.total_error),
            "{recipe} in {app} at {size}"
        );
    }
}

#[test]
fn the_steps_of_a_long_recipe_are_those_of_each_beginning_of_it() {
    let mut random = fastrand::Rng::with_seed(61);
    for app in ["mspaint", "kolourpaint", "jspaint"] {
        let recipe = (0..12).map(|_| any_recipe(&mut random, 5)).collect::<Vec<_>>().join(" ");
        let picture = coordinates(40, 30);
        let simulation = Simulation::new(&procedure(&recipe, app), picture.size()).unwrap();
        let mut stages = simulation.stages();
        let outcome = simulation.render_stages(&picture, None, |canvas| {
            let expected =
                stages.next().unwrap()?.render(&picture, Framing::default())?.to_picture();
            assert!(canvas.to_picture() == expected, "{app}");
            Ok::<_, paintrot::Error>(())
        });
        assert!(
            outcome.is_ok()
                && stages.next().is_none()
                && simulation.procedure().recipe().dialogs() > 30
        );
    }
}
