//! Helpers that several topics share.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::process::Command;

use paintrot::files::PictureFile;
use paintrot::{
    Angle, App, Colour, Framing, Layout, Picture, Procedure, Request, Rows, Simulation, Size,
};
use serde_json::Value;
use tempfile::TempDir;

pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub fn load(path: impl AsRef<Path>) -> Picture {
    PictureFile::open(path.as_ref()).unwrap().decode().unwrap()
}

/// Every frame or page, with palettes kept.
pub fn load_all(path: impl AsRef<Path>) -> Vec<Picture> {
    PictureFile::open(path.as_ref()).unwrap().decode_all().unwrap().pictures().to_vec()
}

/// The most that any level differs between two pictures of one size. Hidden colours do not count.
#[track_caller]
pub fn difference(a: &Picture, b: &Picture) -> u8 {
    assert_eq!(a.size(), b.size());
    let apart = a.pixels().zip(b.pixels()).map(|(a, b)| match (a.rgba(), b.rgba()) {
        ([.., 0], [.., 0]) => 0,
        (a, b) => a.into_iter().zip(b).map(|(a, b)| a.abs_diff(b)).max().unwrap(),
    });
    apart.max().unwrap()
}

/// The name and data of each chunk of a PNG.
pub fn chunks(png: &[u8]) -> Vec<(String, Vec<u8>)> {
    let (mut rest, mut chunks) = (&png[8..], Vec::new());
    while let Some(&length) = rest.first_chunk() {
        let end = 8 + u32::from_be_bytes(length) as usize;
        chunks.push((String::from_utf8_lossy(&rest[4..8]).into_owned(), rest[8..end].to_vec()));
        rest = &rest[end + 4..];
    }
    chunks
}

pub fn png_of(chunks: &[(String, Vec<u8>)]) -> Vec<u8> {
    let mut png = b"\x89PNG\r\n\x1a\n".to_vec();
    for (name, data) in chunks {
        let named = [name.as_bytes(), data].concat();
        png.extend(
            [
                &(data.len() as u32).to_be_bytes(),
                &named[..],
                &crc32fast::hash(&named).to_be_bytes(),
            ]
            .concat(),
        );
    }
    png
}

/// Asks until there is an answer, and gives up after a minute.
#[track_caller]
pub fn eventually<T>(what: &str, mut answer: impl FnMut() -> Option<T>) -> T {
    for _ in 0..3000 {
        match answer() {
            Some(answer) => return answer,
            None => std::thread::sleep(std::time::Duration::from_millis(20)),
        }
    }
    panic!("still waiting for {what}");
}

pub fn contains(bytes: &[u8], part: &[u8]) -> bool {
    bytes.windows(part.len()).any(|window| window == part)
}

pub fn size(width: u32, height: u32) -> Size {
    Size::new(width, height).unwrap()
}

pub fn angle(degrees: f64) -> Angle {
    Angle::from_degrees(degrees).unwrap()
}

pub fn request(degrees: f64, adjust: impl FnOnce(&mut Request)) -> Request {
    let mut request = Request::new(angle(degrees));
    adjust(&mut request);
    request
}

pub fn procedure(recipe: &str, app: &str) -> Procedure {
    Procedure::new(recipe.parse().unwrap(), app.parse::<App>().unwrap()).unwrap()
}

/// The whole canvas that `procedure` leaves.
pub fn simulate(procedure: &Procedure, picture: &Picture) -> Picture {
    Simulation::new(procedure, picture.size())
        .unwrap()
        .render(picture, Framing::default())
        .unwrap()
        .to_picture()
}

/// A picture whose red is the column and whose green is the row, like those of the recordings.
/// Blue counts down from 64 as they run past 255, up to 2048 px a side.
pub fn coordinates(width: u32, height: u32) -> Picture {
    Picture::from_fn(size(width, height), Layout::RGB, |x, y| {
        Colour::from_rgba([x as u8, y as u8, (64 - x / 256 - 8 * (y / 256)) as u8, 255])
    })
}

pub const LAYOUTS: [Layout; 8] = [
    Layout::GREY,
    Layout::GREY.with_alpha(),
    Layout::RGB,
    Layout::RGBA,
    Layout::GREY.with_16_bits(),
    Layout::GREY.with_alpha().with_16_bits(),
    Layout::RGB.with_16_bits(),
    Layout::RGBA.with_16_bits(),
];

pub fn random_picture(random: &mut fastrand::Rng, size: Size, layout: Layout) -> Picture {
    let mut bytes = vec![0; size.area() as usize * layout.bytes_per_pixel()];
    random.fill(&mut bytes);
    Picture::new(size, layout, bytes).unwrap()
}

pub fn colour_counts(picture: &Picture) -> HashMap<Colour, u64> {
    let mut counts = HashMap::new();
    for colour in picture.pixels() {
        *counts.entry(colour).or_default() += 1;
    }
    counts
}

/// For each pixel that came from a [`coordinates`] picture, where it was and where it is.
pub fn moves(turned: &Picture) -> Vec<[[f64; 2]; 2]> {
    let width = turned.size().width();
    let moved =
        (0..).zip(turned.pixels()).filter_map(|(index, colour): (u32, _)| match colour.rgba() {
            [x, y, blue @ 1..=64, 255] => {
                let from = [(x, (64 - blue) % 8), (y, (64 - blue) / 8)];
                let from = from.map(|(low, high)| f64::from(u16::from_le_bytes([low, high])));
                Some([from, [index % width, index / width].map(f64::from)])
            }
            _ => None,
        });
    moved.collect()
}

/// The RMS distance of `moves` from a clockwise turn on screen, with the mean shift removed.
pub fn distance_from_turn(moves: &[[[f64; 2]; 2]], degrees: f64) -> f64 {
    let (sin, cos) = degrees.to_radians().sin_cos();
    let misses: Vec<[f64; 2]> = moves
        .iter()
        .map(|[[x, y], to]| [to[0] - (x * cos - y * sin), to[1] - (x * sin + y * cos)])
        .collect();
    let count = misses.len() as f64;
    let variance = |axis: usize| {
        let mean = misses.iter().map(|miss| miss[axis]).sum::<f64>() / count;
        misses.iter().map(|miss| (miss[axis] - mean).powi(2)).sum::<f64>() / count
    };
    (variance(0) + variance(1)).sqrt()
}

/// The tearing of `moves` by its definition, and the share of a picture of `size` that they lack.
pub fn tearing_and_loss(moves: &[[[f64; 2]; 2]], size: Size, degrees: f64) -> (f64, f64) {
    let width = size.width() as usize;
    let (sin, cos) = degrees.to_radians().sin_cos();
    let mut sums = vec![[0.0; 3]; size.area() as usize];
    for &[[x, y], to] in moves {
        let [right, down, count] = &mut sums[y as usize * width + x as usize];
        *right += to[0] - (x * cos - y * sin);
        *down += to[1] - (x * sin + y * cos);
        *count += 1.0;
    }
    let beside =
        (0..sums.len()).filter(|index| (index + 1) % width != 0).map(|index| (index, index + 1));
    let below = (width..sums.len()).map(|index| (index - width, index));
    let pairs =
        beside.chain(below).map(|(p, q)| (sums[p], sums[q])).filter(|(p, q)| p[2] * q[2] > 0.0);
    let squares: Vec<f64> = pairs
        .map(|(p, q)| (0..2).map(|axis| (p[axis] / p[2] - q[axis] / q[2]).powi(2)).sum())
        .collect();
    let lost = sums.iter().filter(|sum| sum[2] == 0.0).count();
    ((squares.iter().sum::<f64>() / squares.len() as f64).sqrt(), lost as f64 / sums.len() as f64)
}

/// The most tearing that is clean, from the three exact shears done pixel by pixel.
pub fn clean_limit(size: Size, degrees: f64) -> f64 {
    let rest = (degrees + 45.0).rem_euclid(90.0) - 45.0;
    let sin = rest.to_radians().sin();
    let tan = (rest / 2.0).to_radians().tan();
    let pixels =
        (0..size.height()).flat_map(|y| (0..size.width()).map(move |x| [x, y].map(f64::from)));
    let moves = pixels.map(|[x, y]| {
        let slid = x - (y * tan).round_ties_even();
        let down = y + (slid * sin).round_ties_even();
        [[x, y], [slid - (down * tan).round_ties_even(), down]]
    });
    1.25 * tearing_and_loss(&moves.collect::<Vec<_>>(), size, rest).0 + 0.02
}

#[track_caller]
pub fn assert_near(actual: f64, expected: f64, tolerance: f64) {
    assert!(
        (actual - expected).abs() <= tolerance,
        "{actual} is not within {tolerance} of {expected}"
    );
}

/// Checks for phrases, wherever the lines of `text` were wrapped.
#[track_caller]
pub fn assert_says(text: &str, phrases: &[&str]) {
    let unwrapped = text.split_whitespace().collect::<Vec<_>>().join(" ");
    for phrase in phrases {
        assert!(unwrapped.contains(phrase), "{phrase:?} is missing from:\n{text}");
    }
}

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

/// Twice the growth of the three exact skews. A recipe that grows more is oversized.
pub fn growth_limit(degrees: f64) -> f64 {
    let rest = ((degrees + 45.0).rem_euclid(90.0) - 45.0).abs().to_radians();
    let outer = (rest / 2.0).tan();
    let middle = rest.sin();
    let height = 1.0 + middle * (1.0 + outer);
    2.0 * height * (1.0 + outer + outer * height)
}
