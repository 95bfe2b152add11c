//! Times the web page in Chromium. Start it with `tests/bench/run page`.

#[path = "../integration/support/browser.rs"]
#[allow(dead_code, reason = "the tests use the rest")]
mod browser;

use std::time::{Duration, Instant};

use browser::Browser;

const IS_IDLE: &str = "all('[aria-busy=true], progress:not([hidden])').length == 0 \
                       && all('#file-size')[0].textContent != 'reading'";
/// Notes the longest gap between the ticks of a quick timer.
const WATCH: &str = "(last => setInterval(() => { const now = performance.now(); \
                     window.stall = Math.max(window.stall ?? 0, now - last); last = now }, 4))(performance.now())";

fn wait(browser: &Browser, condition: &str) {
    while browser.eval(&format!("Boolean({condition})")) != true {
        std::thread::sleep(Duration::from_millis(10));
    }
}

fn main() {
    // `cargo test --all-targets` runs this too, without the flag and without a browser.
    if !std::env::args().any(|argument| argument == "--bench") {
        return;
    }
    let folder = tempfile::tempdir().unwrap();
    let photo = folder.path().join("12.jpg");
    let waves =
        |x: u32, y: u32| [x / 16, y / 12, (x * x + y * y) >> 12].map(|level| level as u8).into();
    image::RgbImage::from_fn(4000, 3000, waves).save(&photo).unwrap();

    let browser = Browser::start(&["--window-size=1280,900"]);
    browser.go(concat!("file://", env!("CARGO_MANIFEST_DIR"), "/docs/index.html"));
    wait(&browser, "all('#recipe')[0].textContent");
    println!("{:<44}{:>6.0} ms", "First plan", browser.eval("performance.now()").as_f64().unwrap());
    browser.eval(WATCH);
    let time = |name: &str, act: &dyn Fn()| {
        let start = Instant::now();
        act();
        wait(&browser, IS_IDLE);
        println!("{name:<44}{:>6} ms", start.elapsed().as_millis());
    };
    browser.click("#smooth");
    time("Open a 12 Mpx JPEG, and preview 30° smooth", &|| {
        browser.fill("#picture", photo.to_str().unwrap())
    });
    time("Another angle", &|| browser.fill("#angle", "8"));
    time("Zoom in", &|| browser.click("#preview [data-zoom=in]"));
    time("Turn it here", &|| browser.click("[value=direct]"));
    time("Keep every pixel", &|| browser.click("#skews-only"));
    println!(
        "{:<44}{:>6.0} ms",
        "Longest stall of the page's thread",
        browser.eval("stall").as_f64().unwrap()
    );
}
