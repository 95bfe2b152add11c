//! Just enough WebDriver to work headless Chromium.

use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};

pub const TAB: &str = "\u{e004}";
pub const ENTER: &str = "\u{e007}";
pub const CONTROL: &str = "\u{e009}";

pub struct Browser {
    driver: Child,
    session: String,
}

impl Browser {
    /// Opens a local file, with the network switched off.
    pub fn open(page: &Path) -> Self {
        let mut driver = Command::new("chromedriver")
            .arg("--port=0")
            .stdout(Stdio::piped())
            .spawn()
            .expect("chromedriver is on PATH");
        let mut lines = BufReader::new(driver.stdout.as_mut().unwrap()).lines().map(Result::unwrap);
        let port = lines.find_map(|line| {
            Some(line.split_once("successfully on port ")?.1.trim_end_matches('.').to_owned())
        });
        let mut browser =
            Self { driver, session: format!("http://127.0.0.1:{}/session", port.unwrap()) };

        let mut flags = vec![
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
        ];
        // Chromium will not start as root with its sandbox on.
        if Command::new("id").arg("-u").output().is_ok_and(|user| user.stdout == b"0\n") {
            flags.push("--no-sandbox");
        }
        let started = browser.post("", json!({ "capabilities": { "alwaysMatch": { "goog:chromeOptions": { "args": flags } } } }));
        browser.session += &format!("/{}", started["sessionId"].as_str().unwrap());
        browser.post(
            "/chromium/network_conditions",
            json!({ "network_conditions": { "offline": true, "latency": 0, "throughput": 0 } }),
        );
        browser.post("/url", json!({ "url": format!("file://{}", page.display()) }));
        browser
    }

    /// The value of a JavaScript expression, in which `all(selector)` lists elements.
    pub fn eval(&self, expression: &str) -> Value {
        let script = format!(
            "const all = selector => [...document.querySelectorAll(selector)]; return {expression}"
        );
        self.post("/execute/sync", json!({ "script": script, "args": [] }))
    }

    /// Presses keys together, and lets go of them.
    pub fn press(&self, keys: &[&str]) {
        let actions = ["keyDown", "keyUp"]
            .into_iter()
            .flat_map(|kind| keys.iter().map(move |key| json!({ "type": kind, "value": key })));
        self.post("/actions", json!({ "actions": [{ "type": "key", "id": "keys", "actions": actions.collect::<Vec<_>>() }] }));
    }

    pub fn emulate(&self, command: &str, parameters: Value) {
        self.post(
            "/goog/cdp/execute",
            json!({ "cmd": format!("Emulation.{command}"), "params": parameters }),
        );
    }

    fn post(&self, path: &str, body: Value) -> Value {
        let request = minreq::post(format!("{}{path}", self.session)).with_body(body.to_string());
        let response = request.with_timeout(300).send().unwrap();
        let answer = serde_json::from_slice::<Value>(response.as_bytes()).unwrap()["value"].take();
        assert_eq!(response.status_code, 200, "{path}: {answer}");
        answer
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        minreq::delete(&self.session).with_timeout(30).send().ok();
        self.driver.kill().and_then(|()| self.driver.wait()).ok();
    }
}
