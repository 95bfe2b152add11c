//! The web page against the command.

use std::collections::BTreeSet;

use paintrot::{Colour, Rows};
use serde_json::json;

use crate::support::browser::CONTROL;
use crate::support::firefox::Firefox;
use crate::support::visit::{Visit, address, collect, recommended};
use crate::support::{Desk, assert_says, difference, eventually, repository, size};

#[test]
fn the_committed_page_is_small_and_names_no_other_place() {
    let page = std::fs::read_to_string(repository("docs/index.html")).unwrap();
    assert!(page.len() <= 2_600_000);
    assert_says(&page, &["default-src 'none'", "Independent JPEG Group", "SIL OPEN FONT LICENSE"]);
    assert!(
        !page.contains("src=\"http")
            && !page.contains("href=\"http")
            && !page.contains("unsafe-inline")
    );
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn the_page_gives_the_commands_recipes_and_steps() {
    let desk = Desk::new();
    let page = Visit::new(&desk, "", &[]);
    assert_eq!(page.text("#recipe"), "H15 V-11 V-17 H15");
    let mut random = fastrand::Rng::with_seed(50);
    let options = [
        "",
        "",
        "app=jspaint",
        "app=kolourpaint&smooth=1",
        "windows=xp&selection=1",
        "skews-only=1",
        "combine=1&windows=7",
    ];
    let angles = ["1.5", "-45", "0.4", "pi/5", "135"].map(String::from).into_iter();
    for (case, angle) in
        angles.chain((0..23).map(|_| format!("{:.1}", 360.0 * random.f64()))).enumerate()
    {
        let chosen = options[case % options.len()];
        let flags: String = chosen
            .split_terminator('&')
            .map(|pair| format!(" --{}", pair.replace("=1", "")))
            .collect();
        page.go(&address(&format!("angle={angle}&{chosen}")));
        page.wait_for(&format!("all('#angle')[0].value == '{angle}'"));
        page.settle();
        desk.succeed(&format!("plan {angle}{flags} --html guide.html"));
        // The guide has the same markup, so the browser can say what each of them reads as.
        let guide = json!(String::from_utf8(desk.read("guide.html")).unwrap());
        let [ours, theirs] = ["document".to_owned(), format!("new DOMParser().parseFromString({guide}, 'text/html')")].map(|root| {
            page.eval(&format!("['.recipe', '.steps li'].flatMap(kind => [...({root}).querySelectorAll(kind)]).map(part => part.textContent.replace(/Open your picture[^.]*./, '').split(/\\s+/).join(' '))"))
        });
        assert_eq!(ours, theirs, "{angle}{flags}");
        let said = page.text("#answer");
        assert!([" --", "dB", "level:"].iter().all(|jargon| !said.contains(jargon)), "{said}");
    }
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn downloads_have_the_commands_pixels_and_nothing_is_requested() {
    let cases = [
        "small-print.png",
        "keep/photo-with-date.jpg",
        "keep/animated-4-frames.gif",
        "read/premultiplied-rgba.tif",
        "keep/cicp.png",
    ];
    let desk = Desk::with(&cases);
    let page = Visit::new(&desk, "angle=30", &[]);
    for (case, angle) in cases.iter().zip(["1.5", "30", "100ccw", "45", "7"]) {
        let name = case.rsplit('/').next().unwrap();
        let (stem, extension) = name.split_once('.').unwrap();
        let expected = format!("expected.{extension}");
        page.open(name);
        page.fill("#angle", angle);
        page.click("[value=paint]");
        page.download(&format!("{stem}-paint-{angle}.{extension}"));
        desk.succeed(&format!("simulate {name} --angle {angle} --crop -o {expected}"));
        assert_eq!(desk.load_all("downloaded"), desk.load_all(&expected), "{name}");
        assert_eq!(page.text("#recipe"), recommended(&desk, &format!("{angle} --image {name}")));

        page.click("[value=direct]");
        page.download(&format!("{stem}-turned-{angle}.{extension}"));
        let look = if page.eval("all('#smooth')[0].checked") == true { "--smooth" } else { "" };
        desk.succeed(&format!("rotate {name} {angle} {look} -o {expected}"));
        assert!(desk.read("downloaded") == desk.read(&expected), "{name}");
    }
    page.click("[value=paint]");
    page.click("#download-script");
    collect(&desk, "turn-7.ahk", "downloaded");
    desk.succeed("plan 7 --image cicp.png --script expected.ahk");
    assert!(desk.read("downloaded") == desk.read("expected.ahk"));

    assert_eq!(
        (page.complaints(), page.eval("performance.getEntriesByType('resource').length")),
        (json!([]), json!(0))
    );
    let attempt = "new Promise(done => { document.onsecuritypolicyviolation = event => done(event.effectiveDirective); fetch('data:,x').catch(() => {}) })";
    assert_eq!(page.eval(attempt), "connect-src");
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn the_viewer_shows_each_step_with_sharp_true_pixels() {
    let desk = Desk::new();
    let page = Visit::new(&desk, "angle=30&skews-only=1", &[]);
    page.open("in.png");
    desk.succeed("simulate in.png --angle 30 --skews-only -o out.png --steps steps");
    for (number, name) in desk.list("steps").iter().enumerate() {
        page.click(&format!(".steps li:nth-child({}) input", number + 1));
        page.settle();
        page.capture("#preview canvas", "seen.png");
        let seen = desk.load("seen.png");
        let expected = desk.load(&format!("steps/{name}"));
        let drawn: Vec<_> = seen.pixels().filter(|colour| colour.rgba()[3] > 0).collect();
        let zoom = (drawn.len() as u64 / expected.size().area()).isqrt() as usize;
        let width = expected.size().width() as usize;
        let magnified = |at: usize| {
            expected.pixel((at % (width * zoom) / zoom) as u32, (at / (width * zoom * zoom)) as u32)
        };
        assert!(
            zoom >= 2 && drawn.iter().enumerate().all(|(at, &colour)| colour == magnified(at)),
            "{name}"
        );
    }
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn a_picture_is_copied_pasted_and_dropped_and_names_stay_text() {
    let desk = Desk::new();
    let page = Visit::new(&desk, "angle=20", &[]);
    page.open("in.png");
    page.click("#copy");
    page.wait_for("all('#exported')[0].textContent.startsWith('Copied')");
    page.press(&[CONTROL, "v"]);
    page.wait_for("all('#file-name')[0].textContent == 'image.png'");
    page.fill("#angle", "0");
    page.download("image-paint-0.png");
    desk.succeed("simulate in.png --angle 20 --crop -o expected.png");
    assert_eq!(difference(&desk.load("downloaded"), &desk.load("expected.png")), 0);

    let name = "<img src=x onerror=alert(1)> é.png";
    for (bytes, shown) in
        [(desk.read("in.png"), "#file-name"), (b"%PDF-1.4".to_vec(), "#picture-problem")]
    {
        page.eval(&format!(
            "(data => (data.items.add(new File([new Uint8Array({bytes:?})], {name:?})), \
             document.body.dispatchEvent(new DragEvent('drop', {{ dataTransfer: data, bubbles: true }}))))(new DataTransfer())"
        ));
        page.settle();
        assert_says(&page.text(shown), &[name]);
        assert_eq!(page.eval("all('img:not(.thumbnail img)').length"), 0);
    }
    assert_says(&page.text("#picture-problem"), &["it is a PDF document"]);
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn compared_plans_share_a_magnifier_and_a_pasted_recipe_is_judged() {
    let desk = Desk::with(&["recipe-in-words.txt"]);
    let page = Visit::new(&desk, "angle=1.5", &[]);
    page.click("#compare summary");
    page.wait_for("all('#compare output')[0].textContent == '400%'");
    let compared = desk.json("compare 1.5");
    let expected: Vec<_> =
        compared["plans"].as_array().unwrap().iter().map(|plan| &plan["recipe"]).collect();
    assert_eq!(
        page.eval("all('.plans-shown figure:not([hidden]) code').map(code => code.textContent)"),
        json!(expected)
    );
    assert_eq!(page.eval("all('#plans td code').map(code => code.textContent)"), json!(expected));
    assert_eq!(page.eval("all('#plans .chart svg').length"), 2 * expected.len() - 1);
    let pictures = || page.eval("all('.plans-shown canvas').map(canvas => canvas.toDataURL())");
    let before = pictures();
    page.drag(".plans-shown canvas", [0, 0], [40, 10]);
    page.settle();
    assert!((0..3).all(|column| pictures()[column] != before[column]));

    page.click("#check summary");
    page.fill("#pasted", "<b>H15</b>");
    page.wait_for("all('#unreadable')[0].textContent.includes('<b>H15</b>')");
    page.fill("#pasted", &String::from_utf8(desk.read("recipe-in-words.txt")).unwrap());
    page.wait_for("all('#checked .recipe')[0]?.textContent == 'H15 V-27 H15'");
    let printed = desk.succeed("check recipe-in-words.txt").stdout;
    for figure in
        page.eval("all('#checked dd').map(figure => figure.textContent)").as_array().unwrap()
    {
        assert_says(&printed, &[figure.as_str().unwrap()]);
    }
    assert_says(&page.text("#checked"), &["from 30° clockwise"]);
    page.wait_for("all('#check output')[0].textContent");
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn the_page_works_on_after_bad_input_and_after_running_out_of_memory() {
    let desk = Desk::new();
    for (name, side) in [("huge.png", 30_000), ("hungry.png", 9_000)] {
        let mut encoder =
            png::Encoder::new(std::fs::File::create(desk.path(name)).unwrap(), side, side);
        encoder.set_color(png::ColorType::Rgba);
        encoder.write_header().unwrap().write_chunk(png::chunk::IDAT, &[0; 20]).unwrap();
    }
    // Each worker gets 128 MB.
    let page = Visit::new(&desk, "angle=thirty", &["--js-flags=--wasm-max-mem-pages=2048"]);
    assert_says(&page.text("#problem"), &["'thirty' is not a usable angle"]);
    assert!(!page.text("#problem").contains("level:"));
    page.fill("#angle", "30");
    for (name, phrase) in
        [("huge.png", "over the limit of 256 Mpx"), ("hungry.png", "ran out of memory")]
    {
        page.open(name);
        assert_says(&page.text("#picture-problem"), &[phrase]);
    }
    page.open("in.png");
    page.download("in-paint-30.png");
    desk.succeed("simulate in.png --angle 30 --crop -o expected.png");
    assert_eq!(
        (desk.load("downloaded"), page.text(".problem").trim()),
        (desk.load("expected.png"), "")
    );
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn slow_work_on_a_photograph_gives_way_to_newer_input() {
    let desk = Desk::new();
    image::RgbImage::from_fn(4000, 3000, |x, y| image::Rgb([x as u8, y as u8, (x ^ y) as u8]))
        .save(desk.path("large.bmp"))
        .unwrap();
    let page = Visit::new(&desk, "angle=30", &[]);
    page.open("large.bmp");
    page.go(&address("angle=44&smooth=1&windows=11"));
    page.wait_for("all('#recipe')[0].textContent.startsWith('S') && !all('#preview .pane progress')[0].hidden");
    page.go(&address("angle=90"));
    page.wait_for("all('#recipe')[0].textContent == 'R90'");
    page.download("large-paint-90.bmp");
    assert_eq!(desk.load("downloaded").size(), size(3000, 4000));
    page.settle();
    assert_eq!(page.complaints(), json!([]));
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn every_control_has_a_name_and_nothing_overflows_a_narrow_window() {
    let desk = Desk::new();
    let page = Visit::new(&desk, "angle=1.5&selection=1", &[]);
    page.eval("all('details').forEach(part => part.open = true)");
    page.fill("#pasted", "H15 V-27 H15");
    page.wait_for("all('#checked dd').length");
    let tree = page.devtools("Accessibility.getFullAXTree", json!({}));
    let roles = ["button", "textbox", "checkbox", "combobox", "radio", "slider", "image", "link"];
    let controls = tree["nodes"]
        .as_array()
        .unwrap()
        .iter()
        .filter(|node| roles.iter().any(|&role| node["role"]["value"] == role));
    let names: Vec<_> =
        controls.map(|node| node["name"]["value"].as_str().unwrap_or_default().trim()).collect();
    assert!(
        !names.contains(&"")
            && [
                "Angle",
                "Download",
                "Straighten",
                "Smooth",
                "Keep every pixel",
                "Turn left or right"
            ]
            .iter()
            .all(|name| names.contains(name)),
        "{names:?}"
    );
    assert_eq!(page.eval("all('#picture')[0].labels[0].textContent"), "Picture");

    for width in [320, 380, 600, 900] {
        page.resize(width, 700);
        assert_eq!(
            page.eval(
                "document.documentElement.scrollWidth - document.documentElement.clientWidth"
            ),
            0,
            "{width}"
        );
    }
    let ink = || page.eval("getComputedStyle(document.body).color");
    let light = ink();
    page.emulate(
        "setEmulatedMedia",
        json!({ "features": [{ "name": "prefers-color-scheme", "value": "dark" }] }),
    );
    assert_ne!(ink(), light);
}

#[test]
#[ignore = "needs firefox-esr"]
fn the_main_path_works_in_firefox() {
    let desk = Desk::with(&["small-print.png"]);
    std::fs::create_dir(desk.path("downloads")).unwrap();
    let mut firefox = Firefox::start(&desk.path("downloads"));
    firefox.send("Navigate", json!({ "url": address("angle=1.5") }));
    let expected = recommended(&desk, "1.5");
    eventually("the recipe", || {
        (firefox.on("#recipe", "GetElementText", json!({})) == expected).then_some(())
    });
    firefox.on("#picture", "ElementSendKeys", json!({ "text": desk.path("small-print.png") }));
    firefox.on("#download", "ElementClick", json!({}));
    collect(&desk, "small-print-paint-1.5.png", "downloaded");
    desk.succeed("simulate small-print.png --angle 1.5 --crop -o expected.png");
    assert_eq!(desk.load("downloaded"), desk.load("expected.png"));
    assert!(
        firefox.on("#preview output", "GetElementText", json!({})).as_str().unwrap().ends_with('%')
    );
}

#[test]
#[ignore = "needs WebKitWebDriver and Xvfb"]
fn a_picture_is_opened_and_previewed_in_webkit() {
    let desk = Desk::new();
    let page = Visit::in_webkit(&desk, "angle=30&skews-only=1");
    page.open("in.png");
    page.wait_for("all('#file-name')[0].textContent == 'in.png' && all('.thumbnail img').length");
    page.settle();
    assert_eq!(page.text(".problem").trim(), "");
    assert_eq!(page.text("#recipe"), recommended(&desk, "30 --image in.png --skews-only"));
    desk.succeed("simulate in.png 30 --skews-only --crop -o expected.png");
    page.capture("#preview canvas", "seen.png");
    let [seen, expected] = ["seen.png", "expected.png"].map(|name| {
        let colours = desk.load(name).pixels().map(Colour::rgba).collect::<BTreeSet<_>>();
        colours.into_iter().filter(|colour| colour[3] > 0).collect::<Vec<_>>()
    });
    assert!(seen == expected);
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn a_worker_that_fails_for_another_reason_does_not_blame_memory() {
    let desk = Desk::new();
    let page = Visit::new(&desk, "angle=30", &[]);
    page.eval(
        "(post => Worker.prototype.postMessage = function (order) { post.call(this, { ...order, job: undefined }) })\
         (Worker.prototype.postMessage)",
    );
    page.open("in.png");
    let problem = page.text("#picture-problem");
    assert!(
        problem.starts_with("The page failed (TypeError") && !problem.contains("memory"),
        "{problem}"
    );
}
