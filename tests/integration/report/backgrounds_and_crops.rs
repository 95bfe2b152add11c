//! A word, a window or an object: its background, its angle, and its way onto another picture.

use paintrot::{Colour, Layout, Picture, Request, Rows, files};

use crate::support::{Desk, angle, assert_near, assert_says, load, repository, size};

const GREEN: Colour = Colour::from_rgba([0x78, 0xaa, 0x6e, 255]);
const MAGENTA: Colour = Colour::from_rgba([255, 0, 255, 255]);

fn backdrop(picture: &Picture) -> Option<Colour> {
    Request::for_picture(angle(20.0), picture).backdrop
}

fn on_one_line(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn a_frame_is_no_background() {
    for (name, colour) in [
        ("window", None),
        ("snip", None),
        ("label", None),
        ("tile", None),
        ("bar", None),
        ("sword", Some(MAGENTA)),
        ("word-on-colour", Some(GREEN)),
    ] {
        let picture = load(repository(&format!("tests/data/cases/parts/{name}.png")));
        assert_eq!(backdrop(&picture), colour, "{name}");
    }
}

#[test]
fn windows_and_framed_drawings_have_none_and_discs_on_a_colour_do() {
    let mut random = fastrand::Rng::with_seed(330);
    for _ in 0..100 {
        let [width, height] = [(); 2].map(|()| random.u32(60..700));
        let frame = random.u32(1..5);
        let title = random.u32(..height / 4);
        // The title bar has the frame's colour, and writing on it.
        let window = Picture::from_fn(size(width, height), Layout::RGB, |x, y| {
            let is_frame = x.min(width - 1 - x).min(y).min(height - 1 - y) < frame;
            if is_frame || y < title && x % 9 != 0 { GREEN } else { Colour::WHITE }
        });
        assert_eq!(backdrop(&window), None, "{width}x{height}, {frame}, {title}");

        let drawing = Picture::from_fn(size(width, height), Layout::RGB, |x, y| {
            let inset = x.min(width - 1 - x).min(y).min(height - 1 - y);
            if inset < frame || inset > 10 && x % 3 == 0 { GREEN } else { Colour::WHITE }
        });
        assert_eq!(backdrop(&drawing), None, "a drawing in {width}x{height}, {frame}");

        let disc = Picture::from_fn(size(width, width), Layout::RGB, |x, y| {
            let [x, y] = [x, y].map(|at| f64::from(2 * at + 1) - f64::from(width));
            if x.hypot(y) < f64::from(width - 2 * frame) { Colour::WHITE } else { GREEN }
        });
        assert_eq!(backdrop(&disc), Some(GREEN), "{width}, {frame}");
    }
}

#[test]
fn the_steps_the_json_and_the_preview_have_one_colour() {
    let desk = Desk::with(&["parts/word-on-colour.png"]);
    for (options, hex) in [
        ("", Some("#78aa6e")),
        ("--selection", Some("#78aa6e")),
        ("--selection --smooth", Some("#78aa6e")),
        ("--background red", Some("#ff0000")),
        ("--background white", None),
        ("--app reactos", None),
    ] {
        let line = format!("plan 20 --image word-on-colour.png {options}");
        let text = on_one_line(&desk.succeed(&line).stdout);
        assert_eq!(text.split_once(" to #").map(|(_, rest)| &rest[..6]), hex.map(|hex| &hex[1..]));
        desk.write("plan.json", desk.json(&line).to_string());
        for turn in [&format!("20 {options}"), "--recipe plan.json"] {
            let json = desk.json(&format!("simulate word-on-colour.png {turn} -o out.png"));
            assert_eq!(json["background"].as_str(), hex, "{options}: {turn}");
            let corner = desk.load("out.png").pixel(0, desk.load("out.png").size().height() - 1);
            assert_eq!(corner, hex.unwrap_or("white").parse().unwrap(), "{options}: {turn}");
        }
    }
    desk.fail("plan 20 --background transparent", 2, &["a solid colour"]);
}

#[test]
fn the_crop_of_each_frame_leaves_what_simulate_shows() {
    let desk = Desk::with(&["small-print.png"]);
    desk.succeed("simulate small-print.png 6 -o canvas.png");
    for frame in ["inner", "fit"] {
        let line = format!("plan 6 --image small-print.png --frame {frame}");
        desk.succeed(&format!("simulate small-print.png 6 --frame {frame} -o framed.png"));
        let cropped = selected(&on_one_line(&desk.succeed(&line).stdout), &desk.load("canvas.png"));
        assert!(cropped.pixels().eq(desk.load("framed.png").pixels()), "{frame}");
    }
    assert_says(&desk.succeed("plan 6 --frame fit").stdout, &["clear of the new corners"]);
    assert_says(&desk.succeed("plan 6 --frame full").stdout, &["nothing to crop"]);
    desk.fail("plan 6 --frame fit --selection", 2, &["cannot be used with"]);
}

#[test]
fn a_crop_is_optional_just_where_it_trims_a_few_pixels() {
    let desk = Desk::with(&["small-print.png"]);
    let mut met = Vec::new();
    for options in ["30", "30 --skews-only", "4 --skews-only", "17"] {
        let [full, tight] = ["full", "tight"].map(|frame| {
            desk.succeed(&format!("simulate small-print.png {options} --frame {frame} -o out.png"));
            desk.load("out.png").size()
        });
        let trimmed = (full.width() - tight.width()).max(full.height() - tight.height());
        let text = desk.succeed(&format!("plan {options} --image small-print.png")).stdout;
        let is_optional = text.contains("optional");
        assert!(if is_optional { trimmed <= 8 } else { trimmed == 0 || trimmed > 4 }, "{text}");
        met.push(is_optional);
    }
    assert!(met.contains(&true) && met.contains(&false));
}

#[test]
fn a_line_of_text_comes_out_as_well_as_a_large_picture() {
    let desk = Desk::with(&["parts/long-line.png"]);
    let large = desk.json("plan 40 --smooth");
    let large = &large["plans"][large["recommended"].as_u64().unwrap() as usize]["recipe"];
    for version in [10, 11] {
        let [own, other] = ["40".to_owned(), format!("--recipe '{}'", large.as_str().unwrap())]
            .map(|turn| {
                let line = format!("simulate long-line.png {turn} --windows {version} -o out.png");
                desk.json(&line)["likeness"].as_f64().unwrap()
            });
        assert!(own > other - 1.0, "{own} against {other} on {version}");
    }
}

#[test]
fn the_angle_in_the_words_is_the_one_that_a_line_in_the_picture_takes() {
    let desk = Desk::new();
    let black = Colour::from_rgba([0, 0, 0, 255]);
    for (options, [width, height], said, degrees) in [
        ("10 --selection", [200, 14], "now turned 10° clockwise.", 10.0),
        ("2.5 --skews-only", [800, 600], "now turned 2° clockwise.", 2.0),
    ] {
        let horizon = Picture::from_fn(size(width, height), Layout::RGB, |_, y| {
            if y == height / 2 { black } else { Colour::WHITE }
        });
        files::save(desk.path("line.png"), &horizon).unwrap();
        assert_says(&desk.succeed(&format!("plan {options} --image line.png")).stdout, &[said]);
        desk.succeed(&format!("simulate line.png {options} -o out.png"));
        let turned = desk.load("out.png");
        let [across, down] = [turned.size().width(), turned.size().height()];
        let places = (0..across).flat_map(|x| (0..down).map(move |y| [x, y]));
        let ink: Vec<_> = places.filter(|&[x, y]| turned.pixel(x, y) == black).collect();
        let [run, rise] = [0, 1].map(|axis| f64::from(ink[ink.len() - 1][axis] - ink[0][axis]));
        assert_near(rise.atan2(run).to_degrees(), degrees, 0.3);
    }
    let strip = desk.succeed("check V-10 H5 --size 200x14").stdout;
    assert_says(&strip, &["Turns by 10° clockwise", "does not show at this size"]);
    assert_says(&desk.succeed("check V-10 H5").stdout, &["about 8°", "visibly distorts"]);
    assert_near(desk.json("check V-10 H5 --size 200x14")["angle"].as_f64().unwrap(), 7.572, 0.001);
}

/// The numbers in `text`, in order.
fn numbers(text: &str) -> Vec<i32> {
    text.split([' ', ',', 'x']).filter_map(|word| word.parse().ok()).collect()
}

/// The part of `canvas` that the steps say to select, or else all of it.
fn selected(steps: &str, canvas: &Picture) -> Picture {
    let Some((_, rest)) = steps.split_once("drag from ") else { return canvas.clone() };
    let [left, top, width, height] = [0, 1, 2, 3].map(|at| numbers(rest)[at] as u32);
    let part = size(width, height);
    Picture::from_fn(part, canvas.layout(), |x, y| canvas.pixel(left + x, top + y))
}

/// The recipe that is typed by someone who reads only the numbered steps.
fn typed(steps: &str) -> String {
    let dialogs = steps.split("Under ").skip(1).map(|rest| rest.split('.').next().unwrap());
    let dialogs = dialogs.map(|dialog| match numbers(dialog)[..] {
        [across, down] => format!("S{across}x{down}"),
        [degrees] if dialog.ends_with("Horizontal") => format!("H{degrees}"),
        [degrees] => format!("V{degrees}"),
        _ => panic!("{dialog}"),
    });
    dialogs.into_iter().collect::<Vec<_>>().join(" ")
}

#[test]
fn the_printed_steps_leave_a_part_with_corners_that_are_see_through() {
    let desk = Desk::with(&["parts/word-on-colour.png", "parts/window.png", "parts/sword.png"]);
    for (file, options, colour) in [
        ("word-on-colour.png", "--selection --smooth", "78aa6e"),
        ("window.png", "--selection --smooth --background 3050a0", "3050a0"),
        ("sword.png", "--selection", "ff00ff"),
    ] {
        let steps = on_one_line(&desk.succeed(&format!("plan 20 --image {file} {options}")).stdout);
        assert_says(&steps, &[&format!("Set Color 2 to #{colour}"), "turn on Transparent"]);
        let is_cut_out = steps.contains("Ctrl+X");
        assert_eq!([is_cut_out, steps.contains("rim")], [options.contains("--smooth"); 2]);
        // A second window holds a whole picture, and Paint blends only that.
        let place = if is_cut_out { "" } else { "--selection" };
        let recipe = typed(&steps);
        desk.succeed(&format!(
            "simulate {file} --recipe '{recipe}' {place} --background {colour} -o typed.png"
        ));
        desk.succeed(&format!("simulate {file} 20 {options} -o preview.png"));
        assert!(desk.load("typed.png") == desk.load("preview.png"), "{file}");

        // What is not see-through is no more than the part, and a rim of up to 3 px round it.
        let key: Colour = colour.parse().unwrap();
        let shown = |part: &Picture| part.pixels().filter(|&pixel| pixel != key).count() as u64;
        let before = desk.load(file);
        let pasted = selected(&steps, &desk.load("typed.png"));
        let rim = 6 * u64::from(before.size().width() + before.size().height());
        assert!((shown(&before)..=before.size().area() + rim).contains(&shown(&pasted)), "{file}");
    }
}

#[test]
fn a_smooth_part_has_the_plan_of_a_whole_picture_and_is_named_beside_skews_in_place() {
    let desk = Desk::with(&["parts/word-on-colour.png"]);
    for app in ["mspaint", "kolourpaint"] {
        let line = format!("plan 20 --image word-on-colour.png --app {app}");
        let [whole, part, in_place] = ["--smooth", "--selection --smooth", "--selection"]
            .map(|options| desk.json(&format!("{line} {options}")));
        let plan = |json: &serde_json::Value, key: &str| {
            json["plans"][json[key].as_u64().unwrap() as usize].clone()
        };
        assert_eq!(plan(&part, "recommended"), plan(&whole, "recommended"));
        assert_eq!(plan(&in_place, "alternative"), plan(&whole, "recommended"));
        assert_eq!([&part["selection"], &part["cut_out"]], [false, true]);
        assert_eq!([&in_place["selection"], &in_place["cut_out"]], [true, false]);
    }
}

#[test]
fn a_smooth_selection_that_was_saved_before_keeps_its_pixels() {
    let desk = Desk::new();
    let saved = repository("tests/data/saved/plan-format-1-smooth-selection");
    desk.write("plan.json", std::fs::read(saved.with_extension("json")).unwrap());
    desk.succeed("simulate in.png --recipe plan.json -o out.png");
    assert!(desk.load("out.png").pixels().eq(load(saved.with_extension("png")).pixels()));
}

#[test]
fn the_first_step_puts_right_what_an_older_paint_makes_of_the_file() {
    let desk = Desk::with(&["parts/portrait.jpg", "parts/black-and-white.bmp"]);
    let first = |line: &str| {
        let text = on_one_line(&desk.succeed(line).stdout);
        text.split(" 1. ").nth(1).unwrap().split(" 2. ").next().unwrap().to_owned()
    };
    // The image crate leaves the pixels as they are stored, as that Paint does.
    let stored = image::open(desk.path("portrait.jpg")).unwrap();
    let upright = desk.load("portrait.jpg");
    let miss = |turned: image::DynamicImage| -> u32 {
        let greys = turned.into_luma8().into_raw().into_iter().zip(upright.pixels());
        greys.map(|(grey, pixel)| u32::from(grey.abs_diff(pixel.rgba()[1]))).sum()
    };
    let way = if miss(stored.rotate90()) < miss(stored.rotate270()) { "right" } else { "left" };
    let line = "plan 30 --image portrait.jpg --windows";
    assert_says(&first(&format!("{line} 7")), &["sideways", &format!("Rotate {way} 90°")]);
    assert_says(&first(&format!("{line} xp")), &["sideways"]);
    assert_says(&first(&format!("{line} 10")), &["Ctrl+W"]);

    let line = "plan 1.5 --image black-and-white.bmp --windows 10";
    assert_says(&first(line), &["Ctrl+E", "choose Color"]);
    assert_says(&first(&format!("{line} --skews-only")), &["Ctrl+W"]);
}

#[test]
fn each_program_is_told_its_own_way_to_crop_and_to_size_the_canvas() {
    let desk = Desk::new();
    let jspaint = desk.succeed("plan 30 --app jspaint --size 300x200 --background red").stdout;
    assert_says(&jspaint, &["holding Ctrl all the while", "Set the background colour to #ff0000"]);
    for options in ["--selection", "--frame same"] {
        let text = desk.succeed(&format!("plan 60 --app kolourpaint --size 300x20 {options}"));
        assert_says(&text.stdout, &["(Edit > Deselect) and then Ctrl+E, choosing Resize"]);
    }
}

#[test]
fn a_hairline_a_tight_crop_or_a_jpeg_does_not_hide_the_background() {
    let desk = Desk::with(&["jobs/hairline.png", "jobs/tight.bmp", "parts/word-on-colour.png"]);
    assert_eq!(backdrop(&desk.load("hairline.png")), "102850".parse().ok());
    assert_eq!(backdrop(&desk.load("tight.bmp")), "black".parse().ok());
    for quality in [60, 75, 90] {
        desk.succeed(&format!("rotate word-on-colour.png 0 --quality {quality} -o word.jpg"));
        let found = backdrop(&desk.load("word.jpg")).expect("a background").rgba();
        assert!((0..4).all(|at| found[at].abs_diff(GREEN.rgba()[at]) <= 4), "{found:?}");
    }
}

#[test]
fn steps_that_name_no_background_say_which_the_preview_shows() {
    let desk = Desk::with(&["parts/label.png"]);
    for options in ["--selection", "--selection --smooth"] {
        let steps = desk.succeed(&format!("plan 20 --image label.png {options}")).stdout;
        assert_says(&on_one_line(&steps), &["a preview takes it to be white"]);
        desk.succeed(&format!("simulate label.png 20 {options} -o out.png"));
        assert_eq!(desk.load("out.png").pixel(0, 0), Colour::WHITE);
    }
}
