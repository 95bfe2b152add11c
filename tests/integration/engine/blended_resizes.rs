//! Resizes that blend, against their definition, recordings, and an independent model of Paint.

use paintrot::{Colour, Frame, Framing, Layout, Picture, Procedure, Rows, Simulation, Windows};

use crate::support::{
    Desk, LAYOUTS, angle, assert_near, assert_says, difference, load, procedure, random_picture,
    repository, simulate, size,
};

fn greys<const W: usize>(rows: &[[u8; W]]) -> Picture {
    let size = size(W as u32, rows.len() as u32);
    Picture::new(size, Layout::GREY, rows.as_flattened().to_vec()).unwrap()
}

fn on_eleven(recipe: &str) -> Procedure {
    procedure(recipe, "mspaint").on_windows(Windows::Eleven).unwrap()
}

#[test]
fn a_shrink_averages_by_area_and_sharpens_unless_the_setting_says_otherwise() {
    let row = greys(&[[0, 30, 60, 90, 200, 200]]);
    // Each of four pixels takes one and a half: 10, 50, 126.7 and 200, or in 8192ths 9.999 and so on.
    // A quarter of the difference from each neighbour is added, and the fraction is dropped.
    let usual = procedure("S66x100", "mspaint");
    assert_eq!(simulate(&usual, &row).bytes(), [0, 40, 127, 218]);
    assert_eq!(simulate(&usual.on_selection(), &row).bytes(), [0, 60, 90, 200]);
}

/// Keys' cubic with a = -1, as he gives it.
fn keys(offset: f64) -> f64 {
    match offset.abs() {
        x if x < 1.0 => x.powi(3) - 2.0 * x * x + 1.0,
        x if x < 2.0 => -x.powi(3) + 5.0 * x * x - 8.0 * x + 4.0,
        _ => 0.0,
    }
}

#[test]
fn windows_11_weighs_each_pixel_by_the_area_of_a_cubic_over_it() {
    const SLICES: i32 = 4000;
    let mut random = fastrand::Rng::with_seed(340);
    for case in 0..60 {
        let old = random.u32(1..70);
        let percent = [random.u32(3..100), random.u32(101..=500)][case % 2];
        let (sides, recipe) = match case / 2 % 2 {
            0 => (size(old, 1), format!("S{percent}x100")),
            _ => (size(1, old), format!("S100x{percent}")),
        };
        let line = random_picture(&mut random, sides, Layout::GREY);
        let resized = simulate(&on_eleven(&recipe), &line);
        let mirrored: Vec<_> = line.bytes().iter().chain(line.bytes().iter().rev()).collect();
        let ratio = f64::from(old) / resized.bytes().len() as f64;
        if ratio == 1.0 {
            continue;
        }
        for (index, &level) in resized.bytes().iter().enumerate() {
            let offsets =
                (-2 * SLICES..2 * SLICES).map(|at| (f64::from(at) + 0.5) / f64::from(SLICES));
            let slices = offsets.map(|offset| {
                let place = (index as f64 + 0.5) * ratio + offset * ratio.max(1.0);
                let pixel = mirrored[place.rem_euclid(2.0 * f64::from(old)) as usize];
                keys(offset) * f64::from(*pixel) / f64::from(SLICES)
            });
            assert_near(level.into(), slices.sum::<f64>().clamp(0.0, 255.0), 0.7);
        }
    }
}

#[test]
fn the_cubic_gives_an_opaque_picture_the_same_levels_with_or_without_an_alpha_channel() {
    let mut random = fastrand::Rng::with_seed(341);
    for _ in 0..30 {
        let plain = random_picture(&mut random, size(83, 57), Layout::RGB);
        let with_alpha = Picture::from_fn(plain.size(), Layout::RGBA, |x, y| plain.pixel(x, y));
        let procedure = on_eleven(&random_recipe(&mut random));
        let [plain, with_alpha] = [plain, with_alpha].map(|picture| {
            let mut framing = Framing::default();
            framing.background = Some(Colour::WHITE);
            let simulation = Simulation::new(&procedure, picture.size()).unwrap();
            simulation.render(&picture, framing).unwrap().to_picture()
        });
        assert!(plain.pixels().eq(with_alpha.pixels()), "{}", procedure.recipe());
    }
}

#[test]
#[ignore = "needs ../shared/windows-11-resize"]
fn files_that_windows_11_shrank_are_matched() {
    for (name, most) in [("thermostat", 2), ("heater", 3)] {
        let [large, small] = ["", "-small"].map(|ending| {
            load(repository(&format!("../shared/windows-11-resize/{name}{ending}.png")))
        });
        let ours = simulate(&on_eleven("S15"), &large);
        let [ours, theirs] = [ours, small].map(|picture| {
            Picture::from_fn(picture.size(), Layout::RGBA, |x, y| {
                let [red, green, blue, opacity] = picture.pixel(x, y).rgba().map(u32::from);
                Colour::from_rgba(
                    [red, green, blue, 255].map(|own| ((own * opacity + 127) / 255) as u8),
                )
            })
        });
        assert!(difference(&ours, &theirs) <= most, "{name}: {}", difference(&ours, &theirs));
    }
}

#[test]
fn enlarging_few_colours_repeats_pixels_and_a_change_of_size_is_rounded_down() {
    let enlarged = simulate(&procedure("S230x100", "mspaint"), &greys(&[[1, 2, 3]]));
    assert_eq!(enlarged.bytes(), [1, 1, 2, 2, 3, 3]);
    let shrunk = Simulation::new(&procedure("S60", "mspaint"), size(1362, 843)).unwrap();
    assert_eq!(shrunk.canvas(), size(818, 506));
}

#[test]
fn a_plain_picture_stays_plain_at_every_percentage() {
    let mut random = fastrand::Rng::with_seed(170);
    for (percent, app) in
        (1..100).flat_map(|percent| [(percent, "mspaint"), (percent, "kolourpaint")])
    {
        let colour = Colour::from_rgba([255, random.u8(..), random.u8(..), random.u8(1..)]);
        let picture = Picture::from_fn(size(301, 149), LAYOUTS[percent % 8], |_, _| colour);
        let shrunk = simulate(&procedure(&format!("S{percent}"), app).smoothed(), &picture);
        assert!(shrunk.pixels().all(|pixel| pixel == picture.pixel(0, 0)), "{percent}% in {app}");
    }
}

#[test]
fn transparent_pixels_do_not_bleed_into_a_blended_edge() {
    let red_in_hidden_green =
        |x, _| Colour::from_rgba(if x < 8 { [255, 0, 0, 255] } else { [0, 255, 0, 0] });
    let picture = Picture::from_fn(size(16, 16), Layout::RGBA, red_in_hidden_green);
    for recipe in ["S400 H15 V-27 H15 S25", "S300x100 H9 S33x300 V-9 S100x33"] {
        let smooth = simulate(&procedure(recipe, "mspaint"), &picture);
        let shown: Vec<_> =
            smooth.pixels().map(Colour::rgba).filter(|pixel| pixel[3] > 0).collect();
        assert!(shown.iter().filter(|pixel| pixel[3] < 255).count() > 10);
        assert!(shown.iter().all(|pixel| pixel[..3] == [255, 0, 0]), "{recipe}");
    }
}

#[test]
fn smooth_scale_matches_kolourpaints_recordings() {
    let folder = repository("tests/data/recordings/kolourpaint-smooth");
    let input = load(folder.join("input.png"));
    let mut count = 0;
    for path in std::fs::read_dir(&folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap();
        if name != "input" {
            let smooth =
                procedure(&name.replace('M', "S").replace('_', " "), "kolourpaint").smoothed();
            assert!(difference(&simulate(&smooth, &input), &load(&path)) <= 1, "{name}");
            count += 1;
        }
    }
    assert_eq!(count, 9);
}

fn random_recipe(random: &mut fastrand::Rng) -> String {
    let steps = (0..random.usize(2..7)).map(|_| match random.u8(..8) {
        0 | 1 => format!("H{}", random.i32(-35..=35)),
        2 | 3 => format!("V{}", random.i32(-35..=35)),
        4 => format!("R{}", 90 * random.i32(1..4)),
        5 => format!("S{}x{}", random.u32(100..300), random.u32(100..300)),
        _ => format!("S{}x{}", random.u32(20..130), random.u32(20..130)),
    });
    steps.collect::<Vec<_>>().join(" ")
}

#[test]
fn frames_hold_all_of_a_blended_picture_or_nothing_else() {
    let mut random = fastrand::Rng::with_seed(171);
    for case in 0..60 {
        let recipe = format!("S300x100 H{} S33x100 {}", case - 30, random_recipe(&mut random));
        let procedure =
            [on_eleven(&recipe), procedure(&recipe, "mspaint")][case as usize % 2].clone();
        // Sixteen bits of opacity keep even a faint trace.
        let picture = Picture::from_fn(size(161, 147), LAYOUTS[4], |_, _| Colour::WHITE);
        let simulation = Simulation::new(&procedure, picture.size()).unwrap();
        let [full, tight, inner] = [Frame::Full, Frame::Tight, Frame::Inner].map(|frame| {
            let mut framing = Framing::default();

            framing.frame = Some(frame);
            framing.background = Some(Colour::from_rgba([0; 4]));
            simulation.render(&picture, framing).unwrap().to_picture()
        });
        let shown = |picture: &Picture| {
            picture.pixels().filter(|&pixel| pixel != Colour::from_rgba([0; 4])).count()
        };
        assert_eq!(shown(&tight), shown(&full), "{recipe}");
        assert!(inner.pixels().all(|pixel| pixel.rgba() == [255; 4]), "{recipe}");
    }
}

#[test]
fn a_canvas_too_large_to_hold_gives_the_pixels_of_its_steps_run_one_by_one() {
    let picture = random_picture(&mut fastrand::Rng::with_seed(172), size(900, 800), Layout::GREY);
    let steps = ["S500 H3 S97", "V-20 H8 S9"];
    let stepwise = steps
        .iter()
        .fold(picture.clone(), |done, step| simulate(&procedure(step, "mspaint"), &done));
    assert!(simulate(&procedure(&steps.join(" "), "mspaint"), &picture) == stepwise);
}

#[test]
fn a_blend_neither_loses_nor_rounds() {
    let measure = |procedure: Procedure| {
        Simulation::new(&procedure, size(200, 100)).unwrap().measure(angle(0.0))
    };
    let blended = measure(procedure("S50", "mspaint"));
    assert!(blended.pixels_lost == 0 && blended.noise < 0.01);
    assert_eq!(measure(procedure("S50", "mspaint").on_selection()).pixels_lost, 15_000);
}

#[test]
fn a_person_is_not_shown_figures_that_cannot_see_blur() {
    let desk = Desk::with(&["small-print.png"]);
    let line = "simulate small-print.png --recipe 'S321x481 H21 V-33 S27x24' -o out.png";
    let text = desk.succeed(line).stdout;
    assert_eq!(desk.json(line)["likeness"].as_f64().unwrap().floor(), 28.0);
    assert!(!text.contains("Noise") && !text.contains("Pixels lost"));
    assert!(desk.json(line)["tearing"].is_f64() && desk.json(line)["pixels_lost"] == 0);
    assert_says(&desk.succeed(&format!("{line} --selection")).stdout, &["Noise", "Pixels lost"]);
    assert!(!desk.succeed("check S400 H15 V-27 H15 S25").stdout.contains("Noise"));
}

#[test]
fn the_version_and_the_selection_go_with_a_given_recipe_and_are_saved_with_it() {
    let desk = Desk::new();
    let mut results = Vec::new();
    for option in ["", "--windows 11", "--selection"] {
        desk.write("saved.json", desk.succeed(&format!("check H9 S70 {option} --json")).stdout);
        desk.succeed(&format!("simulate in.png --recipe 'H9 S70' {option} -o given.png"));
        desk.succeed("simulate in.png --recipe saved.json -o saved.png");
        assert!(desk.load("given.png") == desk.load("saved.png"), "{option}");
        assert!(!results.contains(&desk.load("given.png")), "{option}");
        results.push(desk.load("given.png"));
    }
    desk.fail("check H9 --windows 11 --app jspaint", 2, &["MS Paint", "leave out --windows"]);
}

#[test]
#[ignore = "needs numpy"]
fn random_recipes_match_the_independent_model() {
    let desk = Desk::new();
    let mut random = fastrand::Rng::with_seed(173);
    let model = repository("tests/tools/paint_model.py");
    let photo = desk.path("noise.png");
    paintrot::files::save(&photo, &random_picture(&mut random, size(230, 170), Layout::RGB))
        .unwrap();
    for case in 0..60 {
        let (way, option) =
            [("halftone", ""), ("cubic", "--windows 11"), ("pick", "--selection")][case % 3];
        let recipe = random_recipe(&mut random);
        let input = [&photo, &desk.path("in.png")][case % 2].clone();
        let model = model.display();
        let input = input.display();
        desk.tool(&format!("$PYTHON {model} {input} '{recipe}' model.png {way}"));
        desk.succeed(&format!("simulate {input} --recipe '{recipe}' {option} -o out.png"));
        // The model rounds the cubic's levels, but not its weights.
        let most = if way == "cubic" { 2 } else { 0 };
        assert!(
            difference(&desk.load("out.png"), &desk.load("model.png")) <= most,
            "{recipe} {way}"
        );
    }
}

#[test]
fn reactos_copies_the_pixel_at_the_start_of_each_new_one() {
    let row = greys(&[[0, 30, 60, 90, 200, 210]]);
    assert_eq!(simulate(&procedure("S67x100", "reactos"), &row).bytes(), [0, 30, 90, 200]);
    assert_eq!(simulate(&procedure("S150x100", "reactos"), &row).bytes()[..4], [0, 0, 30, 60]);
}
