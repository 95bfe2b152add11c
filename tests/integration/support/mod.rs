//! What the tests share: helpers, makers of files, and drivers of browsers and terminals.

pub mod browser;
mod desk;
pub mod firefox;
#[cfg(unix)]
pub mod interview;
pub mod jpeg_kinds;
pub mod likeness;
mod made_files;
#[cfg(unix)]
pub mod terminal;
pub mod visit;

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use paintrot::files::PictureFile;
use paintrot::{
    Angle, App, Colour, Framing, Layout, Picture, Procedure, Request, Rows, Simulation, Size,
};

pub use desk::{Desk, Outcome};
pub use made_files::{any_png, chunks, png_of, with_segment};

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

/// Twice the growth of the three exact skews. A recipe that grows more is oversized.
pub fn growth_limit(degrees: f64) -> f64 {
    let rest = ((degrees + 45.0).rem_euclid(90.0) - 45.0).abs().to_radians();
    let outer = (rest / 2.0).tan();
    let middle = rest.sin();
    let height = 1.0 + middle * (1.0 + outer);
    2.0 * height * (1.0 + outer + outer * height)
}
