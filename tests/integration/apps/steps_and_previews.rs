//! What each program does around the recipe, in the steps and in the preview alike.

use paintrot::{Colour, Layout, Picture, Rows, files};

use crate::support::{Desk, angle, assert_says, size};

#[test]
fn the_steps_and_the_preview_agree_on_the_corners() {
    let desk = Desk::with(&["jobs/layer.png"]);
    let red = Colour::from_rgba([255, 0, 0, 255]);
    for (options, said, corner) in [
        ("--app reactos --background red", "makes the new corners white", Colour::WHITE),
        ("--app reactos --selection --background red", "red 255, green 0, blue 0", red),
        ("--app reactos", "transparent parts white", Colour::WHITE),
        ("--app kolourpaint", "Right-click the pyramid", Colour::TRANSPARENT),
        (
            "--app kolourpaint --background transparent",
            "Right-click the pyramid",
            Colour::TRANSPARENT,
        ),
        ("--app kolourpaint --background red", "red 255, green 0, blue 0", red),
        ("--app jspaint --background red", "new corners transparent", Colour::TRANSPARENT),
    ] {
        let text = desk.succeed(&format!("plan 20 --image layer.png {options}")).stdout;
        assert_says(&text, &[said]);
        assert_eq!(text.contains("#ff0000"), corner == red, "{text}");
        desk.succeed(&format!("simulate layer.png 20 {options} -o out.png"));
        let made = desk.load("out.png").pixel(0, 0);
        assert!(made == corner || made.rgba()[3] == 0 && corner.rgba()[3] == 0, "{options}");
    }
    assert_eq!(desk.json("plan 30 --app reactos --smooth")["alternative"], serde_json::Value::Null);
}

#[test]
fn each_program_gets_only_the_advice_that_holds_there() {
    let desk = Desk::with(&["jobs/layer.png"]);
    for (options, said, unsaid) in [
        ("--selection --app kolourpaint", "(Selection > Skew)", "Untick"),
        ("--selection --app reactos", "start again", "Ctrl+Z"),
        ("--selection --app jspaint", "Untick", "Ctrl+Z"),
        ("--selection --smooth --windows 11 --image layer.png", "keeps its transparency", "fill"),
        ("--app jspaint", "With the Select tool", "This is for up to"),
        ("--combine --app reactos", "up to three times", "undoes a wrong step"),
    ] {
        let text = desk.succeed(&format!("plan 20 {options}")).stdout;
        assert_says(&text, &[said]);
        assert!(!text.contains(unsaid), "{text}");
    }
    assert_says(&desk.succeed("plan 30 --app jspaint --size 15000x10000").stderr, &["goes blank"]);
}

#[test]
fn a_smooth_recipe_holds_up_to_the_size_that_it_names() {
    let desk = Desk::new();
    let text = desk.succeed("plan 30 --smooth").stdout;
    let most = text.split("This is for up to ").nth(1).unwrap().split('.').next().unwrap();
    desk.write("plan.json", desk.succeed("plan 30 --smooth --json").stdout);
    assert_eq!(desk.succeed(&format!("plan --recipe plan.json --size {most}")).stderr, "");
    assert_says(
        &desk.succeed("plan --recipe plan.json --size 4000x3000").stderr,
        &["out of memory"],
    );
}

#[test]
fn a_crop_that_fits_forgives_two_pixels() {
    let desk = Desk::new();
    let black = Colour::from_rgba([0, 0, 0, 255]);
    files::save(
        desk.path("black.png"),
        &Picture::from_fn(size(300, 200), Layout::RGB, |_, _| black),
    )
    .unwrap();
    for angle in [4, -17, 30] {
        let text = desk
            .succeed(&format!("plan {angle} --image black.png --frame fit --background white"))
            .stdout;
        let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
        let numbers = text.split("drag from").nth(1).unwrap().split(|c: char| !c.is_ascii_digit());
        let [left, top, width, height] =
            numbers.filter_map(|digits| digits.parse::<u32>().ok()).collect::<Vec<_>>()[..4]
        else {
            unreachable!()
        };
        desk.succeed(&format!("simulate black.png {angle} --background white -o out.png"));
        let canvas = desk.load("out.png");
        for x in [left - 2, left + width + 1] {
            assert!(
                [top - 2, top + height + 1].iter().all(|&y| canvas.pixel(x, y) == black),
                "{angle}"
            );
        }
    }
}

#[test]
fn a_slight_tilt_gets_steps() {
    let json = Desk::with(&["jobs/slight.png"]).json("plan auto --image slight.png");
    let plan = &json["plans"][json["recommended"].as_u64().unwrap() as usize];
    assert!(plan["angle_off"].as_f64().unwrap() <= 0.06, "{plan}");
}

#[test]
fn a_hint_to_unrotate_works_and_an_idle_quality_is_named() {
    let desk = Desk::new();
    let hint = desk.succeed("rotate in.png 30 -o turned.tif").stdout;
    let options =
        hint.split("give unrotate ").nth(1).unwrap().lines().next().unwrap().trim_end_matches('.');
    desk.succeed(&format!("unrotate turned.tif {options} -o back.png"));
    assert!(desk.load("back.png").pixels().eq(desk.load("in.png").pixels()));
    assert!(!desk.succeed("rotate in.png 30 --frame full -o turned.tif").stdout.contains("--size"));
    assert_says(&desk.succeed("rotate in.png 30 --quality 50 -o out.png").stderr, &["--quality"]);
    assert!(!desk.succeed("rotate in.png 30 --quality 50 -o out.jpg").stderr.contains("--quality"));
}

#[cfg(target_os = "linux")]
#[test]
fn what_cannot_fit_in_memory_is_refused_and_leaves_nothing_behind() {
    let desk = Desk::new();
    for (name, [width, height]) in [("photo.png", [1600, 1200]), ("tall.png", [1080, 20_000])] {
        image::RgbImage::new(width, height).save(desk.path(name)).unwrap();
    }
    let before = desk.list(".");
    for line in [
        "simulate photo.png --recipe 'S500 S400' -o out.bmp",
        "simulate photo.png --recipe 'S500 S400' -o out.gif",
        "spin tall.png -o out.gif",
    ] {
        let capped = format!("ulimit -v 2097152; exec '{}' {line}", env!("CARGO_BIN_EXE_paintrot"));
        let mut shell = std::process::Command::new("sh");
        let output = shell
            .args(["-c", &capped])
            .env("RAYON_NUM_THREADS", "2")
            .current_dir(desk.path("."))
            .output()
            .unwrap();
        assert_eq!(output.status.code(), Some(1), "{line}");
        assert_says(&String::from_utf8_lossy(&output.stderr), &["MB of memory"]);
        assert_eq!(desk.list("."), before);
    }
}

#[test]
fn a_rotation_that_is_written_with_its_record_can_be_undone() {
    let desk = Desk::new();
    let record = paintrot::lattice::Record::new(angle(30.0), desk.load("in.png").size());
    desk.succeed("rotate in.png 30 --strip -o bare.png");
    let output = files::Output::new(&desk.path("turned.png"), &[]).unwrap();
    output
        .write_album(
            &paintrot::Album::from(desk.load("bare.png")),
            Some(record),
            &paintrot::Progress::default(),
        )
        .unwrap();
    output.commit().unwrap();
    desk.succeed("unrotate turned.png -o back.png");
    assert!(desk.load("back.png").pixels().eq(desk.load("in.png").pixels()));
}

#[test]
fn a_flag_is_called_idle_just_if_leaving_it_out_changes_nothing() {
    let desk = Desk::new();
    for (command, flag, is_idle) in [
        ("rotate in.png 90 -o out.png", "--background red", true),
        ("rotate in.png 30 --frame inner -o out.png", "--background red", true),
        ("rotate in.png 30 -o out.png", "--background red", false),
        ("simulate in.png 90 -o out.png", "--background red", true),
        ("simulate in.png 30 --app reactos -o out.png", "--background red", true),
        ("simulate in.png 30 -o out.png", "--background red", false),
        ("plan 90", "--background red", true),
        ("plan 30", "--background red", false),
        ("compare 30", "--quality 50", true),
        ("orbits trace 30 5,0", "--strip", true),
    ] {
        let [with, without] = [flag, ""].map(|flag| {
            desk.write("out.png", "");
            let output = desk.succeed(&format!("{command} {flag}"));
            (output.stderr.contains("does nothing"), output.stdout, desk.read("out.png"))
        });
        assert_eq!((with.0, without.0), (is_idle, false), "{command} {flag}");
        assert_eq!((with.1, with.2) == (without.1, without.2), is_idle, "{command} {flag}");
    }
}

#[test]
fn a_large_png_is_read_whole_or_refused() {
    let desk = Desk::new();
    let mut random = fastrand::Rng::with_seed(46);
    // Runs of one colour inflate to far more than a window, and noise to less.
    let picture = image::RgbImage::from_fn(1300, 1100, |_, y| {
        image::Rgb([(); 3].map(|()| if y % 500 < 300 { 7 } else { random.u8(..40) }))
    });
    picture.save(desk.path("large.png")).unwrap();
    assert!(desk.load("large.png").bytes() == picture.as_raw());

    let whole = desk.read("large.png");
    let mut flipped = whole.clone();
    flipped[whole.len() / 2] ^= 1;
    for damaged in [&whole[..whole.len() / 2], &flipped] {
        desk.write("damaged.png", damaged);
        desk.fail("rotate damaged.png 30 -o out.png", 1, &["damaged or cut short"]);
    }
}
