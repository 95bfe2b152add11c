//! The steps for each version of Windows, and for a selection.

use paintrot::{Picture, Rows};

use crate::support::{Desk, assert_says, size};

/// What the terminal and the guide say, for a turn that needs every kind of step.
fn both(desk: &Desk, options: &str) -> [String; 2] {
    let text = desk
        .succeed(&format!(
            "plan 120 --shears 3 --smooth --size 640x480 --html guide.html {options}"
        ))
        .stdout;
    let page = String::from_utf8(desk.read("guide.html")).unwrap();
    let page = page.replace("&gt;", ">").replace("&#x2f;", "/");
    let without_pictures = page.split_whitespace().filter(|word| !word.contains("base64"));
    [
        text.split_whitespace().collect::<Vec<_>>().join(" "),
        without_pictures.collect::<Vec<_>>().join(" "),
    ]
}

#[test]
fn each_version_gets_its_own_menus_and_keys_and_no_others() {
    let xp = &[
        "Image > Stretch/Skew",
        "Image > Flip/Rotate",
        "Image > Attributes",
        "wrong step, up to 3",
    ][..];
    let ribbon = &[
        "Home > Resize",
        "Home > Rotate > Rotate right 90°",
        "Ctrl+Shift+X",
        "Maintain aspect ratio",
    ][..];
    let eleven =
        &["rightmost icon of the Image group", "lock icon", "select what to turn and use that"][..];
    let shared = &["Windows 10 and 11"][..];
    let desk = Desk::new();
    for (option, own) in [
        ("--windows XP", xp),
        ("--windows 7", ribbon),
        ("--windows 10", ribbon),
        ("--windows 11", eleven),
        ("", shared),
    ] {
        for text in both(&desk, option) {
            for phrases in [xp, ribbon, eleven, shared] {
                for phrase in phrases {
                    assert_eq!(
                        text.matches(phrase).count().min(1),
                        usize::from(phrases == own),
                        "{option}: {phrase}"
                    );
                }
            }
            assert!(text.matches("--windows").count() <= 1 && text.contains("XP") == (own == xp));
        }
    }
    desk.fail("plan 30 --windows 95", 2, &["xp, 7, 10, 11"]);
    desk.fail("plan 30 --windows 7 --app jspaint", 2, &["MS Paint", "leave out --windows"]);
}

#[test]
fn only_windows_11_doubts_the_order_within_a_dialog() {
    let desk = Desk::new();
    for (version, dialogs, is_doubted) in
        [("--windows 10", 2, false), ("--windows 11", 4, true), ("", 2, true)]
    {
        let line = format!("plan 30 --combine {version}");
        let json = desk.json(&line);
        assert_eq!(
            json["plans"][json["recommended"].as_u64().unwrap() as usize]["dialogs"],
            dialogs
        );
        assert_eq!(desk.succeed(&line).stdout.contains("unconfirmed"), is_doubted);
    }
}

#[test]
fn sizes_are_only_about_right_for_ms_paint() {
    let desk = Desk::new();
    for text in both(&desk, "") {
        assert_eq!(text.matches("should be").count(), text.matches("should be about").count());
        assert_says(&text, &["drag from about", "status bar shows about"]);
    }
    assert_says(
        &both(&desk, "--app kolourpaint")[0],
        &["should be 480x640", "until the status bar shows"],
    );
}

#[test]
fn a_selection_is_given_room_kept_selected_and_moved_back() {
    let desk = Desk::new();
    // 212 + round(40 tan 15°) = 223, 41 + round(224 tan 27°) = 155, 223 + round(154 tan 15°) = 264.
    let text = desk.succeed("plan 30 --recipe 'H15 V-27 H15' --selection --size 212x41").stdout;
    assert_says(
        &text,
        &[
            "Turn a selection 30.53° clockwise",
            "room for about 264x155 in all: about 52 px to its right and 114 px below it",
            "Keep it selected",
            "Transparent selection is off",
            "The selection should be about 223x155",
            "makes Color 2 see-through",
            "about 26 px left and 57 px up",
        ],
    );
    assert!(!text.contains("nothing selected") && !text.contains("crop"));
    for text in both(&desk, "--selection --method geared") {
        assert_says(&text, &["second window", "Drag the part to its place"]);
    }
    assert_says(
        &desk.succeed("plan 1.5 --selection --size 100x50").stdout,
        &["to its right", "Drag the selection back"],
    );
    // The first resize doubles the width, and the room must allow for that.
    assert_says(
        &desk.succeed("plan 1.5 --selection --method geared").stdout,
        &["A square one gets to 2.1 times its width"],
    );
}

/// The corners that the steps give, applied to the whole canvas, leave the cropped preview.
#[test]
fn the_crop_step_gives_the_corner_and_size_of_the_picture() {
    let desk = Desk::new();
    let text = desk.succeed("plan 30 --image in.png --skews-only --app kolourpaint").stdout;
    let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
    let corners = text.split_once("drag from ").unwrap().1.split([' ', ',', 'x']);
    let corners: Vec<_> = corners.filter_map(|word| word.parse::<u32>().ok()).take(4).collect();
    for (option, name) in [("", "whole.png"), ("--crop", "cropped.png")] {
        desk.succeed(&format!(
            "simulate in.png 30 --skews-only --app kolourpaint {option} -o {name}"
        ));
    }
    let whole = desk.load("whole.png");
    let [left, top, width, height] = corners[..] else { panic!("{text}") };
    let part = size(width, height);
    assert!(left > 0);
    assert!(
        Picture::from_fn(part, whole.layout(), |x, y| whole.pixel(left + x, top + y))
            == desk.load("cropped.png")
    );
}
