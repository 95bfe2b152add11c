//! A visit to the web page, opened from a file. `$PAINTROT_PAGE` names another build of it.

use std::ops::Deref;

use base64::Engine as _;
use paintrot::{Colour, Layout, Picture, Size, files};
use serde_json::{Value, json};

use crate::support::browser::Browser;
use crate::support::{Desk, eventually, repository, size};

pub fn address(fragment: &str) -> String {
    let path = repository(
        &std::env::var("PAINTROT_PAGE").unwrap_or_else(|_| "docs/index.html".to_owned()),
    );
    format!("file://{}#{fragment}", path.display())
}

pub fn recommended(desk: &Desk, options: &str) -> Value {
    let plans = desk.json(&format!("plan {options}"));
    plans["plans"][plans["recommended"].as_u64().unwrap() as usize]["recipe"].clone()
}

/// Has a crooked scan, a crooked seascape, a logo, and the noise that is `in.png`.
pub fn desk_with_pictures() -> Desk {
    let desk = Desk::with(&["small-print.png", "faults/logo-with-opacity.png", "faults/gps.jpg"]);
    desk.succeed("rotate small-print.png 3 --smooth --background white -o scan.png");
    let sea = Picture::from_fn(size(320, 240), Layout::RGB, |x, y| {
        let is_sky = 20 * y < 2000 + x;
        Colour::from_rgba(if is_sky { [110, 170, 240, 255] } else { [20, 60, (y / 2) as u8, 255] })
    });
    files::save(desk.path("sea.png"), &sea).unwrap();
    desk
}

/// Asserts that `canvas` holds all of `picture` turned by `degrees`, give or take a rough recipe.
#[track_caller]
pub fn assert_has_room(canvas: Size, picture: Size, degrees: f64, case: &str) {
    let (sin, cos) = degrees.to_radians().sin_cos();
    let width = f64::from(picture.width());
    let height = f64::from(picture.height());
    let needed_width = width * cos.abs() + height * sin.abs();
    let needed_height = width * sin.abs() + height * cos.abs();
    let slack = 2.0 + 0.01 * width.max(height);
    assert!(
        f64::from(canvas.width()) >= needed_width - slack
            && f64::from(canvas.height()) >= needed_height - slack,
        "{case}: {canvas} cuts {picture} at {degrees}°"
    );
}

/// Waits for a download, and moves it to `saved`.
pub fn collect(desk: &Desk, name: &str, saved: &str) {
    let is_whole =
        || desk.list("downloads") == [name] && !desk.read(&format!("downloads/{name}")).is_empty();
    eventually(name, || is_whole().then_some(()));
    std::fs::rename(desk.path("downloads").join(name), desk.path(saved)).unwrap();
}

pub struct Visit<'a> {
    browser: Browser,
    desk: &'a Desk,
}

impl Deref for Visit<'_> {
    type Target = Browser;

    fn deref(&self) -> &Browser {
        &self.browser
    }
}

impl<'a> Visit<'a> {
    pub fn new(desk: &'a Desk, fragment: &str, flags: &[&str]) -> Self {
        let browser = Browser::start(&[&["--window-size=1280,900"], flags].concat());
        std::fs::create_dir(desk.path("downloads")).unwrap();
        browser.devtools(
            "Browser.setDownloadBehavior",
            json!({ "behavior": "allow", "downloadPath": desk.path("downloads") }),
        );
        browser.go(&address(fragment));
        let visit = Self { browser, desk };
        visit.settle();
        visit
    }

    /// It cannot download.
    pub fn in_webkit(desk: &'a Desk, fragment: &str) -> Self {
        let visit = Self { browser: Browser::start_webkit(), desk };
        visit.go(&address(fragment));
        visit.settle();
        visit
    }

    #[track_caller]
    pub fn wait_for(&self, condition: &str) {
        eventually(condition, || {
            (self.eval(&format!("Boolean({condition})")) == true).then_some(())
        });
    }

    /// Waits until nothing is being worked out or drawn. That must last through a frame, since a
    /// viewer learns only then that its room has changed, and draws again.
    pub fn settle(&self) {
        let is_idle = "all('[aria-busy=true], progress:not([hidden])').length == 0 \
                       && all('#file-size')[0].textContent != 'reading'";
        let stays_idle = format!(
            "new Promise(answer => requestAnimationFrame(() => {{ \
               const wasIdle = {is_idle}; \
               setTimeout(() => answer(wasIdle && {is_idle})); \
             }}))"
        );
        eventually("the page to settle", || (self.eval(&stays_idle) == true).then_some(()));
    }

    pub fn text(&self, selector: &str) -> String {
        self.eval(&format!("all('{selector}').map(part => part.textContent).join(' ')"))
            .as_str()
            .unwrap()
            .to_owned()
    }

    pub fn open(&self, name: &str) {
        self.fill("#picture", self.desk.path(name).to_str().unwrap());
        self.settle();
    }

    pub fn download(&self, name: &str) {
        self.click("#download");
        collect(self.desk, name, "downloaded");
    }

    /// Downloads what is on screen, whatever it is called, and returns that name.
    pub fn download_any(&self) -> String {
        self.click("#download");
        let saved =
            || Some(self.text("#exported").strip_prefix("Saved ")?.split(' ').next()?.to_owned());
        let name = eventually("the download", saved);
        collect(self.desk, &name, "downloaded");
        name
    }

    /// Pastes a file of the desk, as from the clipboard.
    pub fn paste(&self, name: &str) {
        let contents = base64::engine::general_purpose::STANDARD.encode(self.desk.read(name));
        self.eval(&format!(
            "(data => (data.items.add(new File([Uint8Array.from(atob('{contents}'), byte => byte.charCodeAt(0))], {name:?})), \
             document.body.dispatchEvent(new ClipboardEvent('paste', {{ clipboardData: data, bubbles: true }}))))(new DataTransfer())"
        ));
        self.settle();
    }

    /// Opens the page anew at its address, which it writes a moment after each change.
    pub fn reload(&self) {
        let written =
            self.eval("new Promise(answer => setTimeout(() => answer(location.href), 200))");
        self.leave();
        self.go(written.as_str().unwrap());
        self.settle();
    }

    /// Goes elsewhere, without being asked whether to stay.
    pub fn leave(&self) {
        self.eval("document.body.removeAttribute('data-guarded')");
        self.go("about:blank");
    }

    pub fn straighten(&self) {
        self.click("#straighten");
        self.wait_for("!all('#corrections')[0].hidden");
        self.settle();
    }

    /// What the menu or the radio buttons called `name` show.
    pub fn value(&self, name: &str) -> String {
        let control = format!("select[name={name}], [name={name}]:checked");
        self.eval(&format!("all('{control}')[0]?.value ?? ''")).as_str().unwrap().to_owned()
    }

    pub fn degrees(&self) -> f64 {
        self.eval("Number(all('#angle')[0].value)").as_f64().unwrap()
    }

    pub fn resize(&self, width: u32, height: u32) {
        let metrics =
            json!({ "width": width, "height": height, "deviceScaleFactor": 1, "mobile": false });
        self.emulate("setDeviceMetricsOverride", metrics);
    }

    /// Whether all that `selector` finds lies within the window.
    pub fn is_in_sight(&self, selector: &str) -> bool {
        let within = "box => box.height > 0 && box.top >= -1 && box.bottom <= innerHeight + 1";
        self.eval(&format!(
            "all('{selector}').map(part => part.getBoundingClientRect()).every({within})"
        )) == true
    }

    /// Saves what a viewer's canvas shows.
    pub fn capture(&self, selector: &str, name: &str) {
        let data = self.eval(&format!("all('{selector}')[0].toDataURL().split(',')[1]"));
        self.desk.write(
            name,
            base64::engine::general_purpose::STANDARD.decode(data.as_str().unwrap()).unwrap(),
        );
    }
}
