//! The HTML guide, as text and in a real browser.

use paintrot::{plan, report};
use serde_json::json;

use crate::support::browser::{Browser, CONTROL, ENTER, TAB};
use crate::support::{Desk, assert_says, coordinates, request};

const HOSTILE_NAME: &str = "<img src=x onerror=\"document.title='run'\"> & {{ 7*7 }} é.png";

/// The guide for 30 degrees, with a file name that is full of markup.
fn page() -> String {
    let plans = plan(&request(30.0, |request| request.size = "640x480".parse().ok())).unwrap();
    report::guide(&plans, Some((HOSTILE_NAME, &coordinates(640, 480))))
}

fn open_page(desk: &Desk) -> Browser {
    desk.write("guide.html", page());
    Browser::open(&desk.path("guide.html"))
}

#[test]
fn the_page_is_self_contained_and_escapes_the_file_name() {
    let page = page();
    assert_says(&page, &["&lt;img src=x", "{{ 7*7 }}"]);
    assert!(!page.contains("<img src=x") && !page.contains("http:") && !page.contains("https:"));
}

#[test]
fn a_recipe_of_a_thousand_steps_gets_them_all_and_few_thumbnails() {
    let desk = Desk::new();
    // The first of these leaves the canvas as it is, and the second runs over its limit.
    for (pair, thumbnails) in [("R90 R270 ", 17), ("H15 V-27 ", 1)] {
        desk.write("long.txt", pair.repeat(500));
        desk.succeed("plan 30 --recipe long.txt --image in.png --html guide.html");
        let guide = String::from_utf8(desk.read("guide.html")).unwrap();
        assert!(guide.contains("Step 1000 of"), "{pair}");
        assert_eq!(guide.matches("data:image/png").count(), thumbnails, "{pair}");
    }
}

#[test]
fn the_command_writes_a_thumbnail_for_the_start_and_each_step() {
    let desk = Desk::new();
    for (options, thumbnails) in
        [("30", 6), ("30 --image in.png --shears 3 --smooth", 7), ("90", 2), ("0", 1)]
    {
        desk.succeed(&format!("plan {options} --html guide.html"));
        let page = String::from_utf8(desk.read("guide.html")).unwrap();
        assert_eq!(page.matches("data:image/png;base64,iVBOR").count(), thumbnails, "{options}");
    }
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn the_page_shows_everything_offline_and_file_names_as_text() {
    let desk = Desk::new();
    let browser = open_page(&desk);
    assert_eq!(browser.eval("all('#file-name')[0].textContent"), HOSTILE_NAME);
    assert_eq!(
        browser.eval("all('.value').map(value => value.textContent)"),
        json!(["15", "-11", "-17", "15"])
    );
    assert_eq!(
        browser.eval("all('img').map(image => image.naturalWidth > 100)"),
        json!(vec![true; 6])
    );
    assert_eq!(browser.eval("performance.getEntriesByType('resource').length"), 0);
    // At 400 px from the middle, three skews drift by 4 px, four by 0.04, and the smooth plan lies between.
    let bars = browser.eval("all('.chart rect').map(bar => bar.getBoundingClientRect().width)");
    let [three, four, _, _, smooth, noise @ ..] = serde_json::from_value::<[f64; 9]>(bars).unwrap();
    assert!(noise.is_sorted());
    assert!(three > 50.0 * four && three > 2.0 * smooth && three > 100.0);
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn the_keyboard_ticks_a_step_and_copies_a_value() {
    let desk = Desk::new();
    let browser = open_page(&desk);
    for key in [TAB, " ", TAB, TAB, TAB, ENTER] {
        browser.press(&[key]);
    }
    assert_eq!(
        browser.eval("all('input').map(box => box.checked)"),
        json!([true, false, false, false, false])
    );
    assert_eq!(browser.eval("all('.steps li.done').length"), 1);
    let announced = "new Promise(done => setInterval(() => all('#status')[0].textContent && done(all('#status')[0].textContent), 10))";
    assert_eq!(browser.eval(announced), "Copied: -11");
    browser.eval("document.body.appendChild(document.createElement('textarea')).focus()");
    browser.press(&[CONTROL, "v"]);
    assert_eq!(browser.eval("all('textarea')[0].value"), "-11");
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn the_page_fits_a_narrow_window_and_prints_without_buttons() {
    let desk = Desk::new();
    let browser = open_page(&desk);
    for width in [280, 420, 600, 1200] {
        browser.emulate(
            "setDeviceMetricsOverride",
            json!({ "width": width, "height": 700, "deviceScaleFactor": 1, "mobile": false }),
        );
        assert_eq!(
            browser.eval(
                "document.documentElement.scrollWidth - document.documentElement.clientWidth"
            ),
            0,
            "{width}"
        );
    }
    browser.emulate("setEmulatedMedia", json!({ "media": "print" }));
    let shown = |selector: &str| {
        browser.eval(&format!("all('{selector}').filter(part => part.checkVisibility()).length"))
    };
    assert_eq!(["button", ".value", "input", "img"].map(shown), [0, 4, 5, 6]);
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn the_guide_asks_before_ctrl_w_closes_it() {
    let desk = Desk::new();
    desk.succeed("plan 30 --html guide.html");
    let browser = Browser::open(&desk.path("guide.html"));
    assert_eq!(
        browser.eval("dispatchEvent(new Event('beforeunload', { cancelable: true }))"),
        false
    );
    // Old Chromium takes no notice of `preventDefault` here.
    let old_way = "(event => (event.preventDefault = () => {}, \
                   Object.defineProperty(event, 'returnValue', { writable: true, value: '' }), \
                   dispatchEvent(event), event.returnValue))(new Event('beforeunload'))";
    assert_eq!(browser.eval(old_way), true);
}
