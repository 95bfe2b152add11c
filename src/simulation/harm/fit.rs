//! Fits the [`WEIGHTS`] to the likeness of seeded recipes, on small print and on a made-up photograph.
//!
//! To see them: `cargo test --lib harm -- --ignored --nocapture`.

use super::{Blend, ROUNDING, Terms, WEIGHTS};
use crate::apps::{App, Windows};
use crate::geometry::Size;
use crate::pixels::{Colour, Layout, Picture, Rows};
use crate::simulation::{Framing, Procedure, Simulation};

const RECIPES: usize = 500;
/// The side of the scene that the made-up photograph shows.
const SCENE: u32 = 1200;

/// The terms of one recipe under one version of Windows, and the harm that it really does.
struct Observation {
    terms: Terms,
    blend: Blend,
    measured: f64,
}

impl Observation {
    /// By how many dB the kept weights miss the measured harm.
    fn miss(&self) -> f64 {
        10.0 * (self.terms.weighed(WEIGHTS) / self.measured).log10()
    }
}

#[test]
#[ignore = "takes a minute"]
fn the_weights_are_those_that_fit_best() {
    let observations = observe();
    let fitted = least_squares(&observations);
    println!("weights: {fitted:.3?}");

    for (name, blend) in [("Windows 10", Blend::Halftone), ("Windows 11", Blend::Cubic)] {
        let misses: Vec<f64> = observations
            .iter()
            .filter(|observation| observation.blend == blend)
            .map(Observation::miss)
            .collect();
        let rms = (misses.iter().map(|miss| miss * miss).sum::<f64>() / RECIPES as f64).sqrt();
        let worst = misses.iter().map(|miss| miss.abs()).fold(0.0, f64::max);
        println!("under {name}, off by {rms:.2} dB RMS and {worst:.1} at worst");
        assert!(rms < 0.6);
    }
    for (fitted, kept) in fitted.into_iter().zip(WEIGHTS.all()) {
        assert!((fitted - kept).abs() < 0.001, "{fitted} was fitted, and {kept} is kept");
    }
}

/// Measures the harm of each seeded recipe under both versions of Windows, as a mean of two pictures.
fn observe() -> Vec<Observation> {
    let mut random = fastrand::Rng::with_seed(25);
    let pictures = [small_print(), photograph(&mut random)];
    let recipes: Vec<String> =
        std::iter::repeat_with(|| recipe(&mut random)).flatten().take(RECIPES).collect();
    let of_three_skews = likenesses(&procedure("H15 V-27 H15", Windows::Ten), &pictures);

    let mut observations = Vec::new();
    for (blend, version) in [(Blend::Halftone, Windows::Ten), (Blend::Cubic, Windows::Eleven)] {
        for recipe in &recipes {
            let procedure = procedure(recipe, version);
            let [on_print, on_photograph] = likenesses(&procedure, &pictures);
            let measured =
                (harm(on_print, of_three_skews[0]) + harm(on_photograph, of_three_skews[1])) / 2.0;
            let terms = Terms::of(&procedure.matrices(), blend);
            observations.push(Observation { terms, blend, measured });
        }
    }
    observations
}

/// The harm that a `likeness` in dB stands for. Three skews round three times, so their likeness on
/// the same picture gives the unit.
fn harm(likeness: f64, of_three_skews: f64) -> f64 {
    3.0 * ROUNDING * 10_f64.powf((of_three_skews - likeness) / 10.0)
}

/// The weights with the least relative error, found by improving one at a time.
fn least_squares(observations: &[Observation]) -> [f64; 5] {
    // Each row is divided by its measured harm, so the best weights bring its sum nearest to 1.
    let rows: Vec<[f64; 5]> = observations
        .iter()
        .map(|observation| observation.terms.all().map(|term| term / observation.measured))
        .collect();

    let mut weights = [0.0; 5];
    for _round in 0..2000 {
        for term in 0..weights.len() {
            let mut pull = 0.0;
            let mut squares = 0.0;
            for row in &rows {
                let sum: f64 = row.iter().zip(weights).map(|(value, weight)| value * weight).sum();
                pull += row[term] * (1.0 - sum);
                squares += row[term] * row[term];
            }
            weights[term] += pull / squares;
        }
    }
    weights
}

fn procedure(recipe: &str, version: Windows) -> Procedure {
    Procedure::new(recipe.parse().unwrap(), App::MSPAINT).unwrap().on_windows(version).unwrap()
}

fn likenesses(procedure: &Procedure, pictures: &[Picture; 2]) -> [f64; 2] {
    pictures.each_ref().map(|picture| {
        let simulation = Simulation::new(procedure, picture.size()).unwrap();
        simulation.render(picture, Framing::default()).unwrap().likeness().unwrap()
    })
}

/// A turn of four or five steps, at any zoom. `None` if whole degrees do not come near it.
fn recipe(random: &mut fastrand::Rng) -> Option<String> {
    let degrees = if random.bool() { 0.3 + 5.7 * random.f64() } else { 6.0 + 39.0 * random.f64() };
    let (sin, cos) = degrees.to_radians().sin_cos();

    // How much the picture is enlarged, across and down, at the first skew and at the second.
    let first = [zoom(random), zoom(random)];
    let second = match random.u8(..4) {
        0 | 1 => first,
        2 => first.map(|zoom| zoom * (1.0 + 0.5 * random.f64())),
        _ => [zoom(random), zoom(random)],
    };
    let across = whole_skew(sin / cos, first[0] / first[1])?;
    let down = whole_skew(sin * cos, second[1] / second[0])?;

    let between = [second[0] / first[0], second[1] / first[1]];
    let last = [cos / second[0], 1.0 / (cos * second[1])];
    let is_too_large = second[0] * second[1] > 30.0;
    let ends_by_enlarging = last[1] >= 1.004;
    if is_too_large || ends_by_enlarging {
        return None;
    }
    Some(format!("{} H{across} {} V-{down} {}", resize(first), resize(between), resize(last)))
}

/// The skew, in whole degrees, that gives about this `slope` to a picture stretched by `gear`.
fn whole_skew(slope: f64, gear: f64) -> Option<f64> {
    let degrees = (slope * gear).atan().to_degrees().round();
    let miss = degrees.to_radians().tan() / gear - slope;
    (degrees >= 1.0 && miss.abs() < 0.03).then_some(degrees)
}

fn resize([across, down]: [f64; 2]) -> String {
    format!("S{:.0}x{:.0}", 100.0 * across, 100.0 * down)
}

/// A zoom from 1 to 5. Whole zooms blend less than others, and 1 not at all, so they are drawn often.
fn zoom(random: &mut fastrand::Rng) -> f64 {
    match random.u8(..10) {
        0 => 1.0,
        1 | 2 => random.u8(2..=5).into(),
        _ => 5_f64.powf(random.f64()),
    }
}

fn small_print() -> Picture {
    let file = image::open("tests/data/cases/small-print.png").unwrap().into_luma8();
    Picture::new(Size::of(file.dimensions().into()), Layout::GREY, file.into_raw()).unwrap()
}

/// A picture of [`discs`] in which each pixel is the mean of a larger square, as behind a lens.
fn photograph(random: &mut fastrand::Rng) -> Picture {
    const FINER: u32 = 4;
    const LENS: u32 = 10;
    let scene = discs(random);
    let side = (SCENE - LENS) / FINER;
    Picture::from_fn(Size::of([side; 2]), Layout::GREY, |x, y| {
        let mut sum = 0;
        for row in FINER * y..FINER * y + LENS {
            for column in FINER * x..FINER * x + LENS {
                sum += u32::from(scene[(row * SCENE + column) as usize]);
            }
        }
        Colour::from_rgb([(sum / (LENS * LENS)) as u8; 3])
    })
}

/// The greys of a square full of discs. They are of every size and hide each other, which gives
/// them the spectrum of a natural scene.
fn discs(random: &mut fastrand::Rng) -> Vec<u8> {
    let side = SCENE as i32;
    let mut scene = vec![128; (side * side) as usize];
    for _ in 0..40_000 {
        let radius = (4.0 / random.f64().sqrt()).min(200.0) as i32;
        let centre_x = random.i32(0..side);
        let centre_y = random.i32(0..side);
        let grey = random.u8(40..216);
        for y in (centre_y - radius).max(0)..(centre_y + radius + 1).min(side) {
            for x in (centre_x - radius).max(0)..(centre_x + radius + 1).min(side) {
                if (x - centre_x).pow(2) + (y - centre_y).pow(2) <= radius * radius {
                    scene[(y * side + x) as usize] = grey;
                }
            }
        }
    }
    scene
}
