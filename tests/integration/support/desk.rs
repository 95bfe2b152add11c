//! Runs the real binary in a scratch folder.

use std::path::PathBuf;
use std::process::Command;

use paintrot::Picture;
use serde_json::Value;
use tempfile::TempDir;

use super::{assert_says, chunks, load, load_all, png_of, repository};

/// A scratch folder in which the real binary runs. It starts with `in.png`, 64x48.
pub struct Desk(TempDir);

pub struct Outcome {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Desk {
    pub fn new() -> Self {
        let desk = Self(TempDir::new().unwrap());
        desk.write(
            "in.png",
            std::fs::read(repository("tests/data/recordings/inputs/coords-64x48.png")).unwrap(),
        );
        desk
    }

    /// A desk that also has the named files of `tests/data/cases`, without their folders.
    pub fn with(cases: &[&str]) -> Self {
        let desk = Self::new();
        for case in cases {
            let bytes = std::fs::read(repository("tests/data/cases").join(case)).unwrap();
            desk.write(case.rsplit('/').next().unwrap(), bytes);
        }
        desk
    }

    /// Runs another program here, and returns all that it printed.
    #[track_caller]
    pub fn tool(&self, line: &str) -> String {
        let mut shell = Command::new("sh");
        shell.current_dir(self.0.path()).env("PAINTROT", env!("CARGO_BIN_EXE_paintrot"));
        let Outcome { code, stdout, stderr } = Outcome::of(shell.args(["-c", line]));
        assert_eq!(code, Some(0), "{line}: {stderr}");
        stdout + &stderr
    }

    pub fn load_all(&self, name: &str) -> Vec<Picture> {
        load_all(self.path(name))
    }

    /// The data of a PNG's first chunk of this name.
    pub fn chunk(&self, file: &str, name: &str) -> Option<Vec<u8>> {
        chunks(&self.read(file)).into_iter().find(|chunk| chunk.0 == name).map(|(_, data)| data)
    }

    /// Copies a PNG, and puts further chunks after its header, or else before its end.
    pub fn add_chunks(&self, from: &str, to: &str, is_late: bool, added: &[(&str, &[u8])]) {
        let mut all = chunks(&self.read(from));
        let at = if is_late { all.len() - 1 } else { 1 };
        all.splice(at..at, added.iter().map(|&(name, data)| (name.to_owned(), data.to_vec())));
        self.write(to, png_of(&all));
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), bytes).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    pub fn load(&self, name: &str) -> Picture {
        load(self.path(name))
    }

    /// The names in a folder, sorted.
    pub fn list(&self, folder: &str) -> Vec<String> {
        let entries = std::fs::read_dir(self.path(folder)).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// The binary with the arguments of `line`, which are split at spaces outside single quotes.
    pub fn command(&self, line: &str) -> Command {
        self.with_arguments(Command::new(env!("CARGO_BIN_EXE_paintrot")), line)
    }

    pub fn with_arguments(&self, mut command: Command, line: &str) -> Command {
        command.current_dir(self.0.path()).env_remove("NO_COLOR").env_remove("CLICOLOR_FORCE");
        for (index, part) in line.split('\'').enumerate() {
            if index % 2 == 1 {
                command.arg(part)
            } else {
                command.args(part.split_whitespace())
            };
        }
        command
    }

    pub fn run(&self, line: &str) -> Outcome {
        Outcome::of(&mut self.command(line))
    }

    #[track_caller]
    pub fn succeed(&self, line: &str) -> Outcome {
        let outcome = self.run(line);
        assert_eq!(outcome.code, Some(0), "{line}: {}", outcome.stderr);
        outcome
    }

    #[track_caller]
    pub fn json(&self, line: &str) -> Value {
        serde_json::from_str(&self.succeed(&format!("{line} --json")).stdout).unwrap()
    }

    /// Checks that a command fails with `code`, says `phrases`, and leaves no file behind.
    #[track_caller]
    pub fn fail(&self, line: &str, code: i32, phrases: &[&str]) {
        let before = self.list(".");
        let outcome = self.run(line);
        assert_eq!(
            (outcome.code, outcome.stdout.as_str()),
            (Some(code), ""),
            "{line}: {}",
            outcome.stderr
        );
        assert_says(&outcome.stderr, phrases);
        assert_eq!(self.list("."), before, "{line}");
    }
}

impl Outcome {
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Self { code: output.status.code(), stdout, stderr }
    }
}
