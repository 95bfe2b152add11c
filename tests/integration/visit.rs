//! A visit to the web page, opened from a file. `$PAINTROT_PAGE` names another build of it.

use std::ops::Deref;

use base64::Engine as _;
use serde_json::{Value, json};

use crate::browser::Browser;
use crate::support::{Desk, eventually, repository};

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
