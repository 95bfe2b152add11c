//! The library's four calls, the command and the guide all make the same preview.

use base64::Engine as _;
use paintrot::files::{self, PictureFile};
use paintrot::{Colour, Framing, Layout, Picture, Request, Rows, Windows, plan};

use crate::support::{Desk, angle, assert_says, load, repository, size};

#[test]
fn the_four_calls_write_the_file_that_simulate_does() {
    let cases = [
        "small-print.png",
        "keep/indexed-sprite.png",
        "faults/logo-with-opacity.png",
        "faults/sprite-on-colour.bmp",
    ];
    let desk = Desk::with(&cases);
    for name in cases.map(|case| case.rsplit('/').next().unwrap()) {
        for (option, windows) in [("", None), ("--windows 10", Some(Windows::Ten))] {
            let picture = files::load(desk.path(name)).unwrap();
            let mut request = Request::for_picture(angle(17.0), &picture);
            request.windows = windows;
            let plans = plan(&request).unwrap();
            let preview = plans.recommended().preview(&picture, Framing::default()).unwrap();
            files::save(desk.path("library.png"), &preview).unwrap();
            desk.succeed(&format!("simulate {name} --angle 17 {option} -o command.png"));
            assert!(desk.read("library.png") == desk.read("command.png"), "{name} {option}");
        }
    }
}

#[test]
fn a_large_photograph_gets_a_smooth_plan_that_it_has_room_for() {
    let text = load(repository("tests/data/cases/small-print.png"));
    let large =
        Picture::from_fn(size(6000, 4000), Layout::GREY, |x, y| text.pixel(x % 600, y % 200));
    let mut looked = Request::new(angle(17.0));
    looked.look_at(&large);
    assert_eq!(looked, Request::for_picture(angle(17.0), &large));
    let plans = plan(&looked).unwrap();
    assert_eq!(plans.recommended().size, large.size());
    assert!(plans.recommended().preview(&large, Framing::default()).is_ok());
}

#[test]
fn a_save_that_fails_leaves_the_old_file() {
    let desk = Desk::new();
    desk.write("old.gif", "precious");
    let wide = Picture::new(size(70_000, 1), Layout::GREY, vec![0; 70_000]).unwrap();
    assert_says(
        &files::save(desk.path("old.gif"), &wide).unwrap_err().to_string(),
        &["65535 px a side"],
    );
    assert_eq!((desk.read("old.gif"), desk.list(".").len()), (b"precious".to_vec(), 2));
}

#[test]
fn the_guides_thumbnails_lie_over_white_where_paint_has_no_opacity() {
    let desk = Desk::with(&["faults/logo-with-opacity.png"]);
    for (version, is_opaque) in [("10", true), ("11", false)] {
        desk.succeed(&format!(
            "plan 30 --image logo-with-opacity.png --windows {version} --html guide.html"
        ));
        let guide = String::from_utf8(desk.read("guide.html")).unwrap();
        let encoded = guide.rsplit("base64,").next().unwrap().split('"').next().unwrap();
        let bytes = base64::engine::general_purpose::STANDARD.decode(encoded).unwrap();
        let last = PictureFile::from_bytes("thumbnail", bytes).unwrap().decode().unwrap();
        assert!(last.size().area() > 1);
        assert_eq!(last.pixels().all(|pixel| pixel.rgba()[3] == 255), is_opaque, "{version}");
    }
}

#[test]
fn a_png_is_advised_just_where_it_keeps_more() {
    let folder = repository("tests/data/cases/keep");
    let desk = Desk::new();
    let mut advised = 0;
    for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let picture = files::load(&path).unwrap();
        let lost_by_png = files::save(desk.path("out.png"), &picture).unwrap();
        for name in ["out.bmp", "out.gif", "out.jpg", "out.tif"] {
            let lost = files::save(desk.path(name), &picture).unwrap();
            let helps = lost.iter().any(|what| !lost_by_png.contains(what));
            assert_eq!(lost.iter().any(|loss| loss.is_kept_by_png()), helps, "{path:?}: {lost:?}");
            advised += usize::from(helps);
        }
    }
    assert!(advised > 10);
}

#[test]
fn the_corners_have_the_colour_that_the_steps_name() {
    let desk = Desk::with(&["faults/sprite-on-colour.bmp"]);
    let backdrop = desk.load("sprite-on-colour.bmp").pixel(0, 0);
    let [red, green, blue, _] = backdrop.rgba();
    let hex = format!("#{red:02x}{green:02x}{blue:02x}");
    let line = "plan 30 --image sprite-on-colour.bmp --script turn.ahk";
    assert_says(&desk.succeed(line).stdout, &["Set Color 2", &hex]);
    let script = String::from_utf8(desk.read("turn.ahk")).unwrap();
    assert_says(script.split("#Requires").next().unwrap(), &["Set Color 2", &hex]);

    desk.write("plan.json", desk.succeed(&format!("{line} --json")).stdout);
    for (options, expected) in [
        ("30", backdrop),
        ("--recipe plan.json", backdrop),
        ("-30 --background white", Colour::WHITE),
        ("30 --app reactos", Colour::WHITE),
        ("--recipe 'H15 V-27 H15'", backdrop),
        ("30 --selection", backdrop),
        ("30 --app jspaint", backdrop),
    ] {
        desk.succeed(&format!("simulate sprite-on-colour.bmp {options} -o out.png"));
        assert_eq!(desk.load("out.png").pixel(0, 0), expected, "{options}");
    }
    desk.fail("simulate in.png 30 --angle 20 -o out.png", 2, &["cannot be used with"]);
}
