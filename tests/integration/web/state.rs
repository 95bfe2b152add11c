//! What one job on the web page leaves for the next.

use paintrot::{Colour, Layout, Picture, Rows, files};
use serde_json::json;

use crate::support::browser::UP;
use crate::support::visit::{Visit, address, assert_has_room, desk_with_pictures, recommended};
use crate::support::{Desk, assert_near, assert_says, contains, eventually, size, with_segment};

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn a_jobs_choices_go_with_its_picture_and_the_persons_stay() {
    let desk = desk_with_pictures();
    let page = Visit::new(&desk, "angle=20", &[]);
    let finish = || ["frame", "corners", "view", "format", "app"].map(|name| page.value(name));
    page.click("option[value=jpg]");
    page.click("option[value=kolourpaint]");
    page.open("scan.png");
    assert_eq!(
        (finish(), page.degrees()),
        (["tight", "", "paint", "jpg", "kolourpaint"].map(String::from), 20.0)
    );

    page.straighten();
    page.click("#crop-wedges");
    assert_eq!(finish(), ["fit", "", "direct", "jpg", "kolourpaint"]);
    assert_near(page.degrees(), -3.0, 0.1);

    page.open("logo-with-opacity.png");
    assert_eq!(
        (finish(), page.degrees()),
        (["tight", "", "paint", "", "kolourpaint"].map(String::from), 30.0)
    );
    page.click("[value=direct]");
    page.download_any();
    assert_eq!(desk.load("downloaded").pixel(0, 0).rgba()[3], 0, "the logo is still transparent");

    // The last job was to straighten and crop, and this picture has a tilt of its own.
    page.open("sea.png");
    page.click("#last-job");
    page.settle();
    assert_eq!(finish(), ["fit", "", "direct", "jpg", "kolourpaint"]);
    assert_near(page.degrees(), -2.86, 0.1);
    assert_says(&page.text("#level-hint"), &["guess"]);

    page.open("in.png");
    page.straighten();
    assert_says(&page.text("#level-hint"), &["no clear lines"]);
    page.click("[data-nudge='0.1']");
    assert_eq!(page.degrees(), 0.1);
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn every_paste_starts_a_new_job_and_one_link_brings_the_last_one_back() {
    let desk = Desk::with(&["small-print.png"]);
    let page = Visit::new(&desk, "angle=12&skews-only=1&selection=1", &[]);
    let lit = || (page.degrees(), ["look", "selection"].map(|name| page.value(name)));
    let chosen = (12.0, ["skews-only", "1"].map(String::from));
    page.open("small-print.png");
    assert_eq!(lit(), chosen);
    assert!(page.is_in_sight("#part-hint") && !page.is_in_sight("#last-job"));

    for _ in 0..2 {
        page.paste("small-print.png");
        assert_eq!(lit(), (30.0, ["smooth", ""].map(String::from)));
        assert!(page.is_in_sight("#last-job"));
    }
    page.click("#last-job");
    page.settle();
    assert_eq!(lit(), chosen);
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn a_reload_shows_the_same_steps_and_pins_nothing_on_the_next_picture() {
    let desk = Desk::with(&["parts/word-on-colour.png", "parts/portrait.jpg", "wheel-16px.png"]);
    let page = Visit::new(&desk, "angle=30", &[]);
    for (first, next) in
        [("word-on-colour.png", "portrait.jpg"), ("wheel-16px.png", "word-on-colour.png")]
    {
        page.open(first);
        page.click(".steps li input");
        let steps = page.text(".steps");
        page.reload();
        assert_eq!(page.text(".steps"), steps, "{first}");
        assert_eq!(
            page.eval("[all('.steps :checked').length, all('#chosen')[0].hidden]"),
            json!([1, true])
        );

        page.open(next);
        assert_eq!(page.text("#recipe"), recommended(&desk, &format!("30 --image {next}")));
        assert_eq!(page.eval("all('.steps :checked').length"), 0);
        page.download_any();
        let expected = format!("expected.{}", next.rsplit('.').next().unwrap());
        desk.succeed(&format!("simulate {next} 30 --crop -o {expected}"));
        assert_eq!(desk.load("downloaded"), desk.load(&expected), "{next}");
    }
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn every_address_of_the_last_release_opens() {
    let desk = Desk::new();
    let page = Visit::new(&desk, "", &[]);
    for (fragment, recipe) in [
        ("angle=30&recipe=H15%20V-27%20H15", json!("H15 V-27 H15")),
        ("angle=30&app=jspaint&recipe=H-15%20V27%20H-15", json!("H-15 V27 H-15")),
        ("angle=30&smooth=1&recipe=S400%20H15%20V-27%20H15%20S25", json!("S400 H15 V-27 H15 S25")),
        ("angle=1.5&windows=7&skews-only=1", recommended(&desk, "1.5 --windows 7 --skews-only")),
        ("angle=20&selection=1&combine=1", recommended(&desk, "20 --selection --combine")),
        ("angle=-3&frame=same&corners=other&colour=%23102030&format=bmp", recommended(&desk, "-3")),
        // A link that a chat program cut short.
        ("angle=30&recipe=H15%20V-", recommended(&desk, "30")),
    ] {
        page.go("about:blank");
        page.go(&address(fragment));
        page.settle();
        assert_eq!(page.text("#recipe"), recipe, "{fragment}");
        assert_eq!(page.text("#problem"), "", "{fragment}");
        for (name, value) in fragment.split('&').filter_map(|pair| pair.split_once('=')) {
            if ["app", "windows", "frame", "corners", "format"].contains(&name) {
                assert_eq!(page.value(name), value, "{fragment}");
            }
        }
    }
    assert_says(&page.text("#chosen"), &["cut short", "Forget that choice"]);
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn a_typed_angle_shows_before_its_plan_has_come() {
    let desk = Desk::new();
    let page = Visit::new(&desk, "angle=30&smooth=1", &[]);
    let at_once = "(field => (field.value = 0, field.dispatchEvent(new Event('input')), \
                   all('#preview canvas')[0].toDataURL()))(all('#angle')[0])";
    let before = page.eval("all('#preview canvas')[0].toDataURL()");
    let swung = page.eval(at_once);
    page.settle();
    assert!(swung != before && swung != page.eval("all('#preview canvas')[0].toDataURL()"));
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn a_pasted_recipe_is_not_called_recommended_and_outlasts_other_choices() {
    let desk = Desk::new();
    let page = Visit::new(&desk, "angle=10", &[]);
    page.eval("all('details').forEach(part => part.open = true)");
    page.fill("#pasted", "H10 V-19 H9");
    page.wait_for("all('#checked .recipe')[0]?.textContent == 'H10 V-19 H9'");
    page.click("#choose-pasted");
    page.wait_for("all('#plans td code').some(code => code.textContent == 'H10 V-19 H9')");
    assert_eq!(page.text("#plans .chosen code"), recommended(&desk, &page.degrees().to_string()));
    assert_eq!(page.text("#plans td code"), page.text(".plans-shown figure:not([hidden]) code"));
    let degrees = page.degrees();
    // Its outer skews are those of 19°, and its middle one that of 20.1°.
    assert_near(degrees, 19.6, 0.5);
    // JS Paint skews the other way.
    for (control, recipe) in [
        ("[name=combine]", "H10+V-19 H9"),
        ("[name=combine]", "H10 V-19 H9"),
        ("#skews-only", "H10 V-19 H9"),
        ("#part", "H10 V-19 H9"),
        ("option[value=jspaint]", "H-10 V19 H-9"),
        ("#whole", "H-10 V19 H-9"),
    ] {
        page.click(control);
        page.settle();
        assert_eq!((page.degrees(), page.text("#recipe").as_str()), (degrees, recipe), "{control}");
    }
    page.click("#unchoose");
    page.settle();
    assert_eq!(page.degrees(), 10.0);
    assert_eq!(page.text("#recipe"), recommended(&desk, "10 --skews-only --app jspaint"));
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn the_slider_swings_the_picture_before_the_plan_follows() {
    let desk = Desk::new();
    let page = Visit::new(&desk, "angle=30", &[]);
    let at_once = page.eval(
        "((slider, canvas) => { const before = canvas.toDataURL(); slider.value = -12; \
         slider.dispatchEvent(new Event('input')); \
         return [canvas.toDataURL() != before, all('#angle')[0].value, all('#recipe')[0].textContent] })\
         (all('#slider')[0], all('#preview canvas')[0])",
    );
    assert_eq!(at_once, json!([true, "-12", recommended(&desk, "30")]));
    page.eval("all('#slider')[0].focus()");
    page.press(&[UP]);
    page.settle();
    assert_eq!(page.text("#recipe"), recommended(&desk, "-11"));

    let middle = page.eval("(box => [box.x + box.width / 2, box.y + box.height / 2])(all('#slider')[0].getBoundingClientRect())");
    for (kind, fingers) in
        [("touchStart", json!([{ "x": middle[0], "y": middle[1] }])), ("touchEnd", json!([]))]
    {
        page.devtools("Input.dispatchTouchEvent", json!({ "type": kind, "touchPoints": fingers }));
    }
    eventually("the touch", || (page.degrees().abs() < 1.0).then_some(()));
}

#[test]
#[ignore = "needs Chromium, ChromeDriver and ImageMagick"]
fn each_page_gets_its_own_angle_and_a_location_can_be_left_out() {
    let desk = desk_with_pictures();
    desk.succeed("rotate small-print.png -5 --smooth --background white -o other.png");
    desk.tool("convert scan.png other.png pages.tif");
    let page = Visit::new(&desk, "angle=30", &[]);
    page.open("pages.tif");
    assert_eq!(page.eval("all('#location')[0].hidden"), true);
    page.straighten();
    page.download_any();
    desk.succeed("rotate pages.tif auto --smooth --background white -o expected.tif");
    let straight = desk.load_all("expected.tif");
    assert!(desk.load_all("downloaded") == straight);

    // A correction belongs to the page on screen.
    page.fill("#angle", "-2");
    page.download_any();
    desk.succeed("rotate pages.tif -2 --smooth --background white -o corrected.tif");
    let pages = desk.load_all("downloaded");
    assert!(pages[0] == desk.load_all("corrected.tif")[0] && pages[1] == straight[1]);
    page.click("[value=paint]");
    assert_eq!(page.eval("all('#first-only')[0].hidden"), false);

    page.open("gps.jpg");
    page.download_any();
    assert!(!contains(&desk.read("downloaded"), b"Exif"), "a preview says nothing");
    assert_eq!(page.eval("all('#location')[0].hidden"), true);
    page.click("[value=direct]");
    for has_location in [true, false] {
        page.download_any();
        assert_eq!(
            desk.tool("identify -format %[EXIF:*] downloaded").contains("GPSLatitude"),
            has_location
        );
        page.click("#location input");
    }
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn in_half_a_screen_the_picture_and_download_stay_in_sight() {
    let desk = desk_with_pictures();
    let page = Visit::new(&desk, "angle=30&smooth=1", &[]);
    page.open("gps.jpg");
    page.straighten();
    page.fill("#angle", "27");
    page.resize(1366, 650);
    page.settle();
    assert!(page.is_in_sight("#preview canvas, #download, #corrections"));
    assert!(page.eval("all('#preview canvas')[0].clientHeight").as_u64() > Some(420));
    page.click("[value=paint]");
    for (width, height) in [(960, 940), (1366, 650)] {
        page.resize(width, height);
        for place in ["h1", ".steps li:last-child"] {
            page.settle();
            page.eval(&format!("all('{place}')[0].scrollIntoView({{ block: 'end' }})"));
            assert!(page.is_in_sight("#preview canvas, #download"), "{width}, {place}");
        }
    }
    page.open("in.png");
    page.resize(683, 650);
    page.settle();
    assert!(
        page.is_in_sight("#preview canvas, #angle, #download, #title, .steps li:first-child label")
    );
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn the_preview_keeps_its_room_whatever_the_size_of_the_result() {
    let desk = Desk::new();
    let strip = Picture::from_fn(size(2000, 48), Layout::RGB, |_, _| Colour::WHITE);
    files::save(desk.path("long.png"), &strip).unwrap();
    let page = Visit::new(&desk, "angle=45&skews-only=1", &[]);
    let [small, large] = ["in.png", "long.png"].map(|name| {
        page.open(name);
        (900..1500)
            .step_by(25)
            .map(|width| {
                page.resize(width, 760);
                (width, page.eval("all('#preview canvas')[0].clientHeight"))
            })
            .collect::<Vec<_>>()
    });
    assert_eq!(small, large);
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn straighten_cuts_nothing_unless_asked_and_cancel_takes_all_of_it_back() {
    let desk = Desk::with(&["jobs/tinted.jpg", "jobs/cream.jpg", "jobs/pale-sky.jpg"]);
    let page = Visit::new(&desk, "", &[]);
    for (name, is_page) in [("tinted.jpg", true), ("cream.jpg", true), ("pale-sky.jpg", false)] {
        let original = desk.load(name);
        page.open(name);
        page.straighten();
        page.download_any();
        let saved = desk.load("downloaded");
        assert_has_room(saved.size(), original.size(), page.degrees(), name);
        let [wedge, paper] = [&saved, &original].map(|picture| picture.pixel(0, 0).rgba());
        let is_papered = (0..4).all(|at| wedge[at].abs_diff(paper[at]) < 12);
        assert!(is_papered || !is_page, "{name}: {wedge:?}");

        page.click("#crop-wedges");
        page.download_any();
        assert!(desk.load("downloaded").size().area() < original.size().area(), "{name}");
        page.click("#keep-size");
        page.download_any();
        assert_eq!(desk.load("downloaded").size(), original.size(), "{name}");

        page.click("#cancel");
        assert_eq!((page.degrees(), page.value("frame").as_str()), (30.0, "tight"), "{name}");
    }
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn straighten_adds_the_tilt_to_a_quarter_turn() {
    let desk = desk_with_pictures();
    desk.succeed("rotate scan.png -90 --strip -o sideways.png");
    let page = Visit::new(&desk, "", &[]);
    page.open("sideways.png");
    page.fill("#angle", "90");
    page.straighten();
    assert_near(page.degrees(), 87.0, 0.1);
    page.fill("#angle", "88");
    page.download_any();
    assert_has_room(desk.load("downloaded").size(), desk.load("sideways.png").size(), 88.0, "88°");
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn a_city_is_a_location_and_leaving_it_out_keeps_the_copyright() {
    let desk = Desk::with(&["faults/three-scans.jpg"]);
    let xmp = b"http://ns.adobe.com/xap/1.0/\0<r:RDF xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>\
        <r:Description xmlns:p='http://ns.adobe.com/photoshop/1.0/' xmlns:x='http://ns.adobe.com/xap/1.0/rights/' \
        p:City='Ghent' x:WebStatement='Rights9'/></r:RDF>";
    let iptc = b"Photoshop 3.0\08BIM\x04\x04\0\0\0\0\0\x16\x1c\x02\x5a\0\x05Ghent\x1c\x02\x74\0\x07Rights9";
    let page = Visit::new(&desk, "view=direct", &[]);
    page.resize(360, 740);
    page.open("three-scans.jpg");
    assert!(!page.is_in_sight("#location"));
    for (name, marker, data) in [("xmp.jpg", 0xe1, &xmp[..]), ("iptc.jpg", 0xed, iptc)] {
        desk.write(name, with_segment(&desk.read("three-scans.jpg"), marker, data));
        page.open(name);
        let tops =
            page.eval("all('#location, #download').map(part => part.getBoundingClientRect().top)");
        assert!(page.is_in_sight("#location") && tops[0].as_f64() < tops[1].as_f64(), "{name}");
        for _ in 0..2 {
            page.download_any();
            let has = |words: &[u8]| contains(&desk.read("downloaded"), words);
            assert_eq!(page.eval("all('#location input')[0].checked"), !has(b"Ghent"), "{name}");
            assert!(has(b"Rights9"), "{name}");
            page.click("#location input");
        }
    }
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn what_is_lit_is_true_and_what_is_greyed_has_its_reason() {
    let desk = Desk::new();
    let page = Visit::new(&desk, "angle=1.5&app=jspaint&selection=1", &[]);
    assert_says(&page.text("#reason"), &["drops some pixels"]);
    assert_eq!(page.eval("all('[name=look]:checked').length"), 0);
    assert_eq!(
        page.eval("all('select:disabled').map(menu => menu.name)"),
        json!(["frame", "windows"])
    );
    let shown = page.eval("document.body.innerText");
    assert_says(shown.as_str().unwrap(), &["never cropped", "only for MS Paint", "no script"]);
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn ticks_outlast_changes_that_leave_the_steps_alone() {
    let desk = Desk::new();
    let page = Visit::new(&desk, "angle=30&skews-only=1", &[]);
    page.click(".steps input");
    for control in [
        "#skews-only",
        "option[value=jpg]",
        "option[value=same]",
        "[value=direct]",
        "[value=paint]",
    ] {
        page.click(control);
        page.settle();
        assert_eq!(page.eval("all('.steps input:checked').length"), 1, "{control}");
    }
    for (look, ticked) in [("#smooth", 0), ("#skews-only", 1)] {
        page.click(look);
        page.settle();
        assert_eq!(page.eval("all('.steps input:checked').length"), ticked, "{look}");
    }
    for (angle, ticked) in [("steep", 1), ("30.0", 1), ("20", 0)] {
        page.eval(&format!(
            "(field => (field.value = '{angle}', field.oninput()))(all('#angle')[0])"
        ));
        page.settle();
        assert_eq!(page.eval("all('.steps input:checked').length"), ticked, "{angle}");
    }
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn a_sprite_zooms_out_to_its_own_size_and_the_steps_print_from_either_view() {
    let desk = Desk::with(&["wheel-16px.png"]);
    let page = Visit::new(&desk, "view=direct", &[]);
    page.open("wheel-16px.png");
    let zooms = [(); 8].map(|()| {
        page.click("#preview [data-zoom=out]");
        page.settle();
        page.text("#preview output").trim_end_matches('%').parse::<u32>().unwrap()
    });
    assert!(zooms.is_sorted_by(|one, next| one >= next) && zooms[7] == 100, "{zooms:?}");
    page.emulate("setEmulatedMedia", json!({ "media": "print" }));
    assert!(page.is_in_sight("#title, .steps li:first-child"));
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn old_steps_are_not_printed_and_a_recipe_never_breaks_after_a_minus() {
    let desk = Desk::new();
    let page = Visit::new(&desk, "angle=30&plan=6", &[]);
    for width in (320..420).step_by(7) {
        page.resize(width, 700);
        let lines = page.eval("all('#recipe .whole').map(step => step.getClientRects().length)");
        assert_eq!(lines, json!([1, 1, 1, 1]), "{width}");
    }
    let heights = page.eval("all('#preview .tools button').map(button => button.offsetHeight)");
    assert!(
        heights.as_array().unwrap().iter().all(|height| height.as_u64() >= Some(44)),
        "{heights}"
    );

    page.resize(683, 650);
    page.click("#compare summary");
    page.settle();
    eventually("the plans", || page.is_in_sight("#cards figure:first-child canvas").then_some(()));

    page.fill("#angle", "steep");
    page.settle();
    page.emulate("setEmulatedMedia", json!({ "media": "print" }));
    assert_eq!(page.eval("all('.steps li').some(step => step.offsetHeight > 0)"), false);
}
