//! What people come to the web page for, and what can go wrong on the way.

use paintrot::Rows;
use serde_json::json;

use crate::support::browser::{BACKSPACE, CONTROL, ESCAPE, UP};
use crate::support::visit::{Visit, collect};
use crate::support::{Desk, assert_near, assert_says, eventually};

const IS_GUARDED: &str = "!dispatchEvent(new Event('beforeunload', { cancelable: true }))";

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn a_word_is_turned_with_the_picture_and_the_angle_in_sight() {
    let desk = Desk::with(&["small-print.png"]);
    let page = Visit::new(&desk, "angle=-21", &[]);
    page.open("small-print.png");
    for (width, height) in [(1280, 720), (480, 900), (390, 660)] {
        page.resize(width, height);
        assert!(page.is_in_sight("#preview canvas, #angle, #smooth"), "{width}");
    }
    assert_eq!(page.eval("all('#smooth')[0].checked"), true);
    page.click("#angle");
    page.press(&[UP]);
    page.click("#skews-only");
    page.click("#part");
    page.wait_for("location.hash.startsWith('#angle=-20&skews-only=1&selection=1')");
    page.settle();
    assert_says(&page.text("#answer"), &["20° counter-clockwise", "drag around the part"]);
    page.click(".steps li input");
    assert_says(&page.text("[aria-current=step]"), &["Step 2 of"]);
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn a_crooked_picture_is_straightened_corrected_and_put_back() {
    let desk = Desk::with(&["small-print.png"]);
    desk.succeed("rotate small-print.png 3 --smooth --background white -o crooked.png");
    let page = Visit::new(&desk, "angle=30", &[]);
    page.eval("all('#picture')[0].addEventListener('click', event => event.preventDefault())");
    page.click("#straighten");
    page.wait_for("all('#level-hint[role=status]')[0].textContent.startsWith('Open a picture')");
    page.open("crooked.png");
    page.wait_for("all('[value=direct]')[0].checked");
    assert_near(page.degrees(), -3.0, 0.1);
    page.click("#keep-size");
    page.settle();
    assert_says(
        &page.text("#result-size"),
        &[&desk.load("crooked.png").size().to_string().replace('x', " × ")],
    );

    // At 200% zoom, a window has half the room.
    page.resize(640, 400);
    page.click("#level");
    assert_says(&page.text("#level-hint"), &["Drag along"]);
    assert!(page.is_in_sight(":focus"));
    page.drag("#preview canvas", [-150, -8], [150, 8]);
    assert_near(page.degrees(), -(16.0_f64 / 300.0).atan().to_degrees(), 0.01);
    page.click("[data-nudge='0.1']");
    assert_near(page.degrees(), -2.95, 0.001);

    page.click("#level");
    page.press(&[ESCAPE]);
    assert_near(page.degrees(), -2.95, 0.001);
    page.click("#level");
    page.fill("#angle", "5");
    page.settle();
    assert_eq!(
        page.eval("[all('#level')[0].ariaPressed, all('#caption')[0].hidden]"),
        json!(["false", true])
    );
    page.press(&[ESCAPE]);
    page.wait_for("location.hash.startsWith('#angle=30&')");

    page.click("#before");
    assert_eq!(page.text("#stage-name"), "Before");
    page.eval("(document.activeElement.blur(), location.hash = 'angle=level:0,0,100,10')");
    page.wait_for("all('#angle')[0].value == '-5.711'");
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn a_download_has_the_frame_corners_and_format_on_screen() {
    let desk = Desk::new();
    let page = Visit::new(&desk, "angle=-12.5&view=direct&smooth=1", &[]);
    page.open("in.png");
    for option in ["same", "black", "bmp"] {
        page.click(&format!("option[value={option}]"));
    }
    page.download("in-turned-12.5ccw.bmp");
    desk.succeed("rotate in.png -12.5 --smooth --frame same --background black -o expected.bmp");
    assert!(desk.read("downloaded") == desk.read("expected.bmp"));
    page.settle();
    assert_eq!(page.text("#result-size"), "64 × 48 px");

    assert_says(&page.text("#exported"), &["Saved"]);
    page.click("[value=paint]");
    page.download("in-paint-12.5ccw.bmp");
    page.click("#download-script");
    collect(&desk, "turn-12.5ccw.ahk", "script");
    assert_eq!(page.text("#exported"), "");
    page.download("in-paint-12.5ccw.bmp");
    page.open("expected.bmp");
    assert_eq!(page.text("#exported"), "");
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn a_chosen_plan_gets_the_steps_the_download_and_the_address() {
    let desk = Desk::new();
    let page = Visit::new(&desk, "angle=30", &[]);
    page.open("in.png");
    page.click("#compare summary");
    page.wait_for("all('.plans-shown code')[0].textContent");
    let first = page.eval("all('.plans-shown code')[0].textContent");
    page.click(".plans-shown button");
    page.wait_for(&format!(
        "all('#recipe')[0].textContent == {first} && location.hash.includes('plan=3')"
    ));

    page.click("#check summary");
    page.fill("#pasted", "H10 V-20 H10");
    page.wait_for("all('#checked .recipe')[0]?.textContent == 'H10 V-20 H10'");
    page.click("#choose-pasted");
    page.wait_for("location.hash.includes('recipe=H10%20V-20%20H10&')");
    page.download(&format!("in-paint-{}.png", page.degrees()));
    desk.succeed("simulate in.png --recipe 'H10 V-20 H10' --crop -o expected.png");
    assert_eq!(desk.load("downloaded"), desk.load("expected.png"));
    page.click("#download-script");
    collect(&desk, &format!("turn-{}.ahk", page.degrees()), "script");
    assert_says(&String::from_utf8(desk.read("script")).unwrap(), &["H10 V-20 H10"]);

    page.go(&crate::support::visit::address("angle=10&recipe=H5+V-10+H5"));
    page.wait_for("all('.value').map(value => value.textContent) == '5,-10,5'");
    page.fill("#angle", "30");
    page.wait_for("location.hash.startsWith('#angle=30&') && all('#chosen')[0].hidden");
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn work_survives_ctrl_w_another_version_a_half_typed_angle_and_a_bad_file() {
    let desk = Desk::new();
    desk.write("bad.png", "no picture");
    let page = Visit::new(&desk, "angle=30", &[]);
    assert_eq!(page.eval(IS_GUARDED), false);
    page.click(".steps li input");
    assert_eq!(page.eval(IS_GUARDED), true);
    page.click("option[value='7']");
    page.wait_for("location.hash.includes('windows=7')");
    page.settle();
    assert_eq!(page.eval("all('.steps :checked').length"), 1);

    page.click("#angle");
    page.press(&[CONTROL, "a"]);
    for key in [BACKSPACE, "-"] {
        page.press(&[key]);
        page.settle();
        assert_says(&page.text("#problem"), &["Type an angle"]);
        assert_eq!(
            page.eval("[all('#answer')[0].hidden, all('#download')[0].disabled]"),
            json!([false, true])
        );
    }
    page.fill("#angle", "30");

    page.resize(390, 660);
    page.open("in.png");
    page.click("#check summary");
    page.open("bad.png");
    assert!(page.is_in_sight("#picture-problem"));
    assert_eq!(
        (page.text("#file-name"), page.eval(IS_GUARDED)),
        ("in.png".to_owned(), json!(true))
    );
    page.download("in-paint-30.png");
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn two_fingers_zoom_the_preview() {
    let desk = Desk::new();
    let page = Visit::new(&desk, "angle=30", &[]);
    let zoom = || page.text("#preview output").trim_end_matches('%').parse::<f64>().unwrap();
    let before = zoom();
    for (kind, reach) in [("touchStart", 40), ("touchMove", 80), ("touchMove", 120)] {
        let fingers =
            [-1, 1].map(|side| json!({ "x": 400 + side * reach, "y": 300, "id": side + 1 }));
        page.devtools("Input.dispatchTouchEvent", json!({ "type": kind, "touchPoints": fingers }));
    }
    eventually("the zoom", || (zoom() > 2.8 * before).then_some(()));
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn a_finger_drags_a_zoomed_picture_up_and_not_the_page() {
    let desk = Desk::new();
    let page = Visit::new(&desk, "angle=30", &[]);
    page.resize(360, 640);
    page.emulate("setTouchEmulationEnabled", json!({ "enabled": true }));
    for _ in 0..3 {
        page.click("#preview [data-zoom=in]");
        page.settle();
    }
    let shown = || page.eval("all('#preview canvas')[0].toDataURL()");
    let before = shown();
    let at = |y: u32| json!([{ "x": 180, "y": y }]);
    let moves = (1..8).map(|step| ("touchMove", at(280 - 15 * step)));
    for (kind, fingers) in
        [("touchStart", at(280))].into_iter().chain(moves).chain([("touchEnd", json!([]))])
    {
        page.devtools("Input.dispatchTouchEvent", json!({ "type": kind, "touchPoints": fingers }));
    }
    eventually("the drag", || (shown() != before).then_some(()));
    assert_eq!(page.eval("scrollY"), 0);
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn a_pencil_drawing_is_turned_smoothly_or_its_shapes_are_to_be_filled_first() {
    let desk = Desk::with(&["defaults/drawing.png"]);
    let page = Visit::new(&desk, "angle=20", &[]);
    page.open("drawing.png");
    assert_eq!(page.value("look"), "smooth");
    page.click("#skews-only");
    page.wait_for("!all('#shapes')[0].hidden");
    assert_says(&page.text("#shapes"), &["Fill your shapes", "4 closed shapes"]);
    page.open("in.png");
    page.wait_for("all('#shapes')[0].hidden");
}
