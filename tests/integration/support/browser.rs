//! Just enough WebDriver to work headless Chromium, and WebKit on a screen of its own.

use std::io::{BufRead, BufReader};
use std::net::{TcpListener, TcpStream};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use serde_json::{Value, json};
use tempfile::TempDir;

pub const TAB: &str = "\u{e004}";
pub const ENTER: &str = "\u{e007}";
pub const ESCAPE: &str = "\u{e00c}";
pub const UP: &str = "\u{e013}";
pub const BACKSPACE: &str = "\u{e003}";
pub const CONTROL: &str = "\u{e009}";

pub struct Browser {
    /// Its driver, and then any screen.
    processes: Vec<Child>,
    session: String,
    /// Takes its profile and whatever else it leaves behind.
    _scratch: TempDir,
}

impl Browser {
    /// Opens a local file, with the network switched off.
    pub fn open(page: &Path) -> Self {
        let browser = Self::start(&[]);
        browser.go(&format!("file://{}", page.display()));
        browser
    }

    pub fn start(more_flags: &[&str]) -> Self {
        let scratch = TempDir::new().unwrap();
        let mut driver = Command::new("chromedriver")
            .arg("--port=0")
            .env("TMPDIR", scratch.path())
            .stdout(Stdio::piped())
            .spawn()
            .expect("chromedriver is on PATH");
        let mut lines = BufReader::new(driver.stdout.as_mut().unwrap()).lines().map(Result::unwrap);
        let port = lines.find_map(|line| {
            Some(line.split_once("successfully on port ")?.1.trim_end_matches('.').to_owned())
        });
        let session = format!("http://127.0.0.1:{}/session", port.unwrap());
        let mut browser = Self { processes: vec![driver], session, _scratch: scratch };

        let mut flags = vec![
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
        ];
        flags.extend(more_flags);
        // Chromium will not start as root with its sandbox on.
        if Command::new("id").arg("-u").output().is_ok_and(|user| user.stdout == b"0\n") {
            flags.push("--no-sandbox");
        }
        let started = browser.post("", json!({ "capabilities": { "alwaysMatch": { "goog:chromeOptions": { "args": flags }, "goog:loggingPrefs": { "browser": "ALL" } } } }));
        browser.session += &format!("/{}", started["sessionId"].as_str().unwrap());
        browser.post(
            "/chromium/network_conditions",
            json!({ "network_conditions": { "offline": true, "latency": 0, "throughput": 0 } }),
        );
        browser
    }

    /// Debian's build of Safari's engine.
    pub fn start_webkit() -> Self {
        let scratch = TempDir::new().unwrap();
        let mut screen = Command::new("Xvfb")
            .args(["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1280x900x24"])
            .stdout(Stdio::piped())
            .spawn()
            .expect("Xvfb is on PATH");
        let display = BufReader::new(screen.stdout.as_mut().unwrap()).lines().next();
        // Its driver cannot choose a port by itself.
        let address = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap();
        let driver = Command::new("WebKitWebDriver")
            .arg(format!("--port={}", address.port()))
            .env("DISPLAY", format!(":{}", display.unwrap().unwrap()))
            .envs(["HOME", "TMPDIR"].map(|name| (name, scratch.path())))
            .spawn()
            .expect("WebKitWebDriver is on PATH");
        let session = format!("http://{address}/session");
        let mut browser = Self { processes: vec![driver, screen], session, _scratch: scratch };
        let mut tries = (0..1200).inspect(|_| std::thread::sleep(Duration::from_millis(50)));
        tries.find_map(|_| TcpStream::connect(address).ok()).expect("the driver listens");
        let started = browser.post("", json!({ "capabilities": {} }));
        browser.session += &format!("/{}", started["sessionId"].as_str().unwrap());
        browser
    }

    pub fn go(&self, address: &str) {
        self.post("/url", json!({ "url": address }));
    }

    fn on(&self, selector: &str, action: &str, body: Value) {
        let found = self.post("/element", json!({ "using": "css selector", "value": selector }));
        let id = found.as_object().unwrap().values().next().unwrap().as_str().unwrap();
        self.post(&format!("/element/{id}/{action}"), body);
    }

    pub fn click(&self, selector: &str) {
        self.on(selector, "click", json!({}));
    }

    /// Types in place of what a field holds. For a file input, `text` is a path.
    pub fn fill(&self, selector: &str, text: &str) {
        self.on(selector, "clear", json!({}));
        self.on(selector, "value", json!({ "text": text }));
    }

    /// Drags between two points, given from the middle of an element.
    pub fn drag(&self, selector: &str, from: [i32; 2], to: [i32; 2]) {
        let origin = self.eval(&format!(
            "(all('{selector}')[0].scrollIntoView({{ block: 'center' }}), all('{selector}')[0])"
        ));
        let [from, to] = [from, to]
            .map(|[x, y]| json!({ "type": "pointerMove", "origin": origin, "x": x, "y": y }));
        let actions = json!([from, { "type": "pointerDown", "button": 0 }, to, { "type": "pointerUp", "button": 0 }]);
        self.post(
            "/actions",
            json!({ "actions": [{ "type": "pointer", "id": "mouse", "actions": actions }] }),
        );
    }

    /// What the console has shown since this was last asked: errors, and requests that were blocked.
    pub fn complaints(&self) -> Value {
        self.post("/se/log", json!({ "type": "browser" }))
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
        self.devtools(&format!("Emulation.{command}"), parameters);
    }

    pub fn devtools(&self, command: &str, parameters: Value) -> Value {
        self.post("/goog/cdp/execute", json!({ "cmd": command, "params": parameters }))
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
        for process in &mut self.processes {
            // Unlike `Child::kill`, this lets it remove its own files.
            Command::new("sh").args(["-c", &format!("kill {}", process.id())]).status().ok();
            process.wait().ok();
        }
    }
}
