//! What one job on the web page leaves for the next.

use paintrot::{Colour, Layout, Picture, Rows, files};
use serde_json::json;

use crate::browser::{CONTROL, ESCAPE, UP};
use crate::privacy::with_segment;
use crate::support::{Desk, assert_near, assert_says, contains, eventually, size};
use crate::visit::{Visit, address, collect, recommended};

/// Has a crooked scan, a crooked seascape, a logo, and the noise that is `in.png`.
fn desk_with_pictures() -> Desk {
    let desk = Desk::with(&["small-print.png", "faults/logo-with-opacity.png", "faults/gps.jpg"]);
    desk.succeed("rotate small-print.png 3 --smooth --background white -o scan.png");
    let sea = Picture::from_fn(size(320, 240), Layout::RGB, |x, y| {
        let is_sky = 20 * y < 2000 + x;
        Colour::from_rgba(if is_sky { [110, 170, 240, 255] } else { [20, 60, (y / 2) as u8, 255] })
    });
    files::save(desk.path("sea.png"), &sea).unwrap();
    desk
}

fn value(page: &Visit, name: &str) -> String {
    let control = format!("select[name={name}], [name={name}]:checked");
    page.eval(&format!("all('{control}')[0].value")).as_str().unwrap().to_owned()
}

fn straighten(page: &Visit) {
    page.click("#straighten");
    page.wait_for("!all('#corrections')[0].hidden");
    page.settle();
}

/// Downloads what is on screen, whatever it is called, and returns that name.
fn download(page: &Visit, desk: &Desk) -> String {
    page.click("#download");
    let saved =
        || Some(page.text("#exported").strip_prefix("Saved ")?.split(' ').next()?.to_owned());
    let name = eventually("the download", saved);
    collect(desk, &name, "downloaded");
    name
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn a_jobs_choices_go_with_its_picture_and_the_persons_stay() {
    let desk = desk_with_pictures();
    let page = Visit::new(&desk, "angle=20", &[]);
    let finish = || ["frame", "corners", "view", "format"].map(|name| value(&page, name));
    page.click("option[value=bmp]");
    for (name, frame, degrees) in [("scan.png", "same", -3.0), ("sea.png", "fit", -2.86)] {
        page.open(name);
        assert_eq!(
            (finish(), page.degrees()),
            (
                ["tight", "", "paint", "bmp"].map(String::from),
                if name == "scan.png" { 20.0 } else { 30.0 }
            )
        );
        straighten(&page);
        assert_eq!(finish(), [frame, "white", "direct", "bmp"]);
        assert_near(page.degrees(), degrees, 0.1);
        page.wait_for(&format!(
            "location.hash.includes('frame={frame}&corners=white&view=direct&format=bmp')"
        ));
        assert_eq!(page.text("#level-hint").contains("guess"), name == "sea.png");
        assert_eq!(page.text("#cropping").contains("cropped"), name == "sea.png");
    }
    page.click("option[value=black]");
    page.open("in.png");
    assert_eq!(finish(), ["tight", "", "paint", "bmp"]);

    straighten(&page);
    assert_says(&page.text("#level-hint"), &["no clear lines"]);
    page.click("[data-nudge='0.1']");
    assert_eq!(page.degrees(), 0.1);
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn a_look_and_a_selection_go_with_the_picture_but_wait_for_a_pasted_part() {
    let desk = Desk::with(&["small-print.png", "wheel-16px.png"]);
    let page = Visit::new(&desk, "angle=30&skews-only=1&selection=1", &[]);
    let lit = || ["look", "selection"].map(|name| value(&page, name));
    page.open("small-print.png");
    assert_eq!(lit(), ["skews-only", "1"]);
    page.click("#smooth");
    page.open("wheel-16px.png");
    assert_eq!(lit(), ["skews-only", ""]);

    page.click("#copy");
    page.wait_for("all('#exported')[0].textContent.startsWith('Copied')");
    page.click("#part");
    assert!(page.is_in_sight("#part-hint"));
    for selection in ["1", ""] {
        let before = page.eval("store.state.picture.id");
        page.press(&[CONTROL, "v"]);
        page.wait_for(&format!("store.state.picture.id != {before}"));
        assert_eq!(value(&page, "selection"), selection);
    }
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
    for control in [
        "[name=combine]",
        "#skews-only",
        "#part",
        "option[value=kolourpaint]",
        "[name=combine]",
        "#whole",
    ] {
        page.click(control);
        page.settle();
        assert_eq!(
            (page.degrees(), page.text("#recipe").as_str()),
            (degrees, "H10 V-19 H9"),
            "{control}"
        );
    }
    page.click("#unchoose");
    page.settle();
    assert_eq!(
        page.text("#recipe"),
        recommended(&desk, &format!("{degrees} --skews-only --app kolourpaint"))
    );
    assert_says(&page.text("#verdict"), &["With 3 skews", "Use the"]);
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
    straighten(&page);
    download(&page, &desk);
    desk.succeed("rotate pages.tif auto --smooth --frame same --background white -o expected.tif");
    assert!(desk.load_all("downloaded") == desk.load_all("expected.tif"));
    page.fill("#angle", "90");
    download(&page, &desk);
    desk.succeed("rotate pages.tif 90 --smooth --frame same --background white -o expected.tif");
    assert!(desk.load_all("downloaded") == desk.load_all("expected.tif"));
    page.click("[value=paint]");
    assert_eq!(page.eval("all('#first-only')[0].hidden"), false);

    page.open("gps.jpg");
    download(&page, &desk);
    assert!(!contains(&desk.read("downloaded"), b"Exif"), "a preview says nothing");
    assert_eq!(page.eval("all('#location')[0].hidden"), true);
    page.click("[value=direct]");
    for has_location in [true, false] {
        download(&page, &desk);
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
    straighten(&page);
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
        Vec::from_iter((900..1500).step_by(25).map(|width| {
            page.resize(width, 760);
            (width, page.eval("all('#preview canvas')[0].clientHeight"))
        }))
    });
    assert_eq!(small, large);
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn a_straightened_page_keeps_its_size_and_colour_and_one_click_overrules_that() {
    let desk = Desk::with(&["jobs/tinted.jpg", "jobs/cream.jpg", "jobs/pale-sky.jpg"]);
    let page = Visit::new(&desk, "format=png", &[]);
    for (name, is_page) in [("tinted.jpg", true), ("cream.jpg", true), ("pale-sky.jpg", false)] {
        let original = desk.load(name);
        page.open(name);
        straighten(&page);
        for keeps_its_size in [is_page, !is_page] {
            download(&page, &desk);
            let saved = desk.load("downloaded");
            assert_eq!(saved.size() == original.size(), keeps_its_size, "{name}");
            assert_eq!(page.text("#cropping").contains("is cropped"), !keeps_its_size);
            let [corner, paper] = [&saved, &original].map(|picture| picture.pixel(0, 0).rgba());
            let is_papered = (0..4).all(|at| corner[at].abs_diff(paper[at]) < 12);
            assert!(is_papered || !(is_page && keeps_its_size), "{name}: {corner:?}");
            page.click("#other-size");
            page.settle();
        }
    }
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
            download(&page, &desk);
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
    assert_says(shown.as_str().unwrap(), &["has no Size", "only for MS Paint", "no script"]);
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

/// The size that the last step leaves, if it names one.
fn size_by_the_steps(page: &Visit) -> Option<String> {
    let step = page.text(".steps li:last-child");
    Some(
        step.rsplit_once("should be ")?
            .1
            .trim_start_matches("about ")
            .split([' ', '.'])
            .next()?
            .to_owned(),
    )
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn after_any_actions_the_page_agrees_with_itself_with_a_fresh_one_and_with_the_command() {
    const CHOICES: &str = "(({ look, recipe, ...rest }) => Object.entries({ ...rest, recipe: recipe?.text, \
        [recipe?.is_smooth ? 'smooth' : look]: 1 }).filter(([, value]) => value) \
        .map(([name, value]) => `${name}=${encodeURIComponent(value)}`).join('&'))(store.chosen)";
    const ON_SCREEN: &str = "[all('main [name], #angle').map(control => [control.value, control.checked, control.disabled]), \
        all('#answer, #result-size').map(part => part.textContent)]";
    const PICTURES: [&str; 4] = ["scan.png", "sea.png", "logo-with-opacity.png", "in.png"];
    let desk = desk_with_pictures();
    let page = Visit::new(&desk, "angle=30", &[]);
    let other_desk = Desk::new();
    let fresh = Visit::new(&other_desk, "", &[]);
    let mut random = fastrand::Rng::with_seed(300);
    let mut picture = PICTURES[0];
    page.open(picture);
    page.eval("all('details').forEach(part => part.open = true)");
    page.fill("#pasted", "H10 V-20 H10");
    let press = |selector: &str| {
        page.eval(&format!("all('{selector}').find(part => part.offsetParent)?.click()"))
    };
    for step in 0..140 {
        let mut one_of = |options: &[&'static str]| options[random.usize(..options.len())];
        let action = one_of(&[
            "open",
            "type",
            "straighten",
            "button",
            "button",
            "menu",
            "menu",
            "tick",
            "cancel",
        ]);
        match action {
            "open" => {
                picture = one_of(&PICTURES);
                page.open(picture);
            }
            "type" => page.fill("#angle", one_of(&["30", "-7.5", "100", "1.5", "45"])),
            "straighten" => straighten(&page),
            "button" => drop(press(one_of(&[
                "[data-nudge]",
                "#smooth",
                "#skews-only",
                "[value=paint]",
                "[value=direct]",
                "#choose-pasted",
                "#unchoose",
                ".plans-shown button",
                "#part",
                "#whole",
            ]))),
            "menu" => drop(page.eval(&format!(
                "(option => option.matches(':disabled, :disabled *') || (option.selected = true, \
                 option.closest('select').dispatchEvent(new Event('change'))))(all('option[value=\"{}\"]')[0])",
                one_of(&[
                    "tight", "same", "fit", "inner", "black", "white", "transparent", "jpg", "png", "xp", "10", "11",
                ])
            ))),
            "tick" => drop(press(".steps li:not(.done) input")),
            _ => page.press(&[ESCAPE]),
        }
        page.settle();
        if page.eval("all('#level')[0].ariaPressed") == "true" {
            press("#level");
            page.settle();
        }

        // The preview is at the last step that is ticked, or else at the result.
        if page.eval("all('#caption')[0].hidden") == false {
            let ticked = page.eval("all('.steps input').findLastIndex(box => box.checked) + 1");
            assert_says(&page.text("#stage-name"), &[&format!("After step {ticked} of")]);
            press("#show-result");
            page.settle();
        }

        let [view, frame, corners, look, selection, windows] =
            ["view", "frame", "corners", "look", "selection", "windows"]
                .map(|name| value(&page, name));
        let flag = |name: &str, value: &str| match value {
            "" => String::new(),
            "1" => format!("--{name}"),
            _ => format!("--{name} {value}"),
        };
        let setting = [flag("selection", &selection), flag("windows", &windows)].join(" ");
        let background = flag("background", &corners);
        let degrees = page.degrees().to_string();
        let recipe = page.text("#recipe").replace("(no steps)", "");
        let case = format!("step {step}, {action}: {picture} {degrees} {view} {frame} {recipe}");
        if step % 10 == 9 {
            let choices = page.eval(CHOICES);
            fresh.go("about:blank");
            fresh.go(&address(choices.as_str().unwrap()));
            fresh.settle();
            fresh.open(desk.path(picture).to_str().unwrap());
            assert_eq!(page.eval(ON_SCREEN), fresh.eval(ON_SCREEN), "{case}");
            fresh.eval("document.body.removeAttribute('data-guarded')");
        }
        if page.eval("all('#chosen')[0].hidden") == true {
            let asked = page.eval("store.chosen.look ? `--${store.chosen.look}` : ''");
            let options =
                format!("{degrees} --image {picture} {} {setting}", asked.as_str().unwrap());
            assert_eq!(recipe, recommended(&desk, &options), "{case}");
        }
        let name = download(&page, &desk);
        let output = format!("expected.{}", name.rsplit('.').next().unwrap());
        let finish = format!("--frame {frame} {background} -o {output}");
        let is_smooth = look == "smooth";
        // A part that is cut out is turned as a whole picture.
        let is_cut_out = page.text(".steps").contains("second window");
        let setting = if is_cut_out { flag("windows", &windows) } else { setting };
        let made = desk.json(&match view.as_str() {
            "paint" => format!("simulate {picture} --recipe 'R0 {recipe}' {setting} {finish}"),
            _ => format!(
                "rotate {picture} {degrees} {} {finish}",
                if is_smooth { "--smooth" } else { "" }
            ),
        });
        assert_eq!(made["smooth"], is_smooth, "{case}");
        assert_eq!(page.eval("all('#answer')[0].hidden"), view == "direct", "{case}");
        let downloaded = desk.load("downloaded");
        assert!(downloaded.pixels().eq(desk.load(&output).pixels()), "{case}");
        let size = downloaded.size().to_string();
        assert_eq!(page.text("#result-size"), size.replace('x', " × ") + " px", "{case}");
        if view == "paint" && selection.is_empty() && page.degrees() != 0.0 {
            assert_eq!(size_by_the_steps(&page), Some(size), "{case}");
        }
    }
    assert_eq!(page.complaints(), json!([]));
}
