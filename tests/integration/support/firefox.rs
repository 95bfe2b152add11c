//! Just enough of Marionette, Firefox's own remote control, to work it headless.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::path::Path;
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::support::eventually;

pub struct Firefox {
    process: Child,
    line: BufReader<TcpStream>,
    _profile: TempDir,
}

impl Firefox {
    /// Starts with a new profile that stays off the network and saves into `downloads`.
    pub fn start(downloads: &Path) -> Self {
        let profile = TempDir::new().unwrap();
        let preferences = json!({
            "marionette.port": 0,
            "browser.download.folderList": 2,
            "browser.download.dir": downloads,
            "network.dns.disabled": true,
        });
        let lines = preferences
            .as_object()
            .unwrap()
            .iter()
            .map(|(name, value)| format!("user_pref({name:?}, {value});\n"));
        std::fs::write(profile.path().join("user.js"), lines.collect::<String>()).unwrap();
        let mut command = Command::new("firefox-esr");
        command
            .args(["--headless", "--marionette", "--no-remote", "--profile"])
            .arg(profile.path())
            .envs(["HOME", "TMPDIR"].map(|name| (name, profile.path())));
        let process = command
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn()
            .expect("firefox-esr is on PATH");

        let stream = eventually("Firefox", || {
            let port = std::fs::read_to_string(profile.path().join("MarionetteActivePort")).ok()?;
            TcpStream::connect(("127.0.0.1", port.trim().parse().ok()?)).ok()
        });
        let mut firefox = Self { process, line: BufReader::new(stream), _profile: profile };
        firefox.receive();
        firefox.send("NewSession", json!({}));
        firefox
    }

    /// Runs one WebDriver command.
    pub fn send(&mut self, command: &str, parameters: Value) -> Value {
        let message = json!([0, 1, format!("WebDriver:{command}"), parameters]).to_string();
        write!(self.line.get_mut(), "{}:{message}", message.len()).unwrap();
        let mut reply = self.receive();
        assert!(reply[2].is_null(), "{command}: {}", reply[2]);
        reply[3]["value"].take()
    }

    /// Runs a command on an element.
    pub fn on(&mut self, selector: &str, command: &str, mut parameters: Value) -> Value {
        let found = self.send("FindElement", json!({ "using": "css selector", "value": selector }));
        parameters["id"] = found.as_object().unwrap().values().next().unwrap().clone();
        self.send(command, parameters)
    }

    /// A message is its length, a colon, and JSON.
    fn receive(&mut self) -> Value {
        let mut length = Vec::new();
        self.line.read_until(b':', &mut length).unwrap();
        let length = String::from_utf8(length).unwrap().trim_end_matches(':').parse().unwrap();
        serde_json::from_reader(self.line.by_ref().take(length)).unwrap()
    }
}

impl Drop for Firefox {
    fn drop(&mut self) {
        self.process.kill().and_then(|()| self.process.wait()).ok();
    }
}
