//! Fits the [`WEIGHTS`] to the likeness of seeded recipes, on small print and on a made-up photograph.
//!
//! To see them: `cargo test --lib harm -- --ignored --nocapture`.

use super::{Blend, ROUNDING, Terms, WEIGHTS};
use crate::apps::{App, Windows};
use crate::geometry::Size;
use crate::pixels::{Colour, Layout, Picture, Rows};
use crate::simulation::{Framing, Procedure, Simulation};

const RECIPES: usize = 500;

struct Observation {
    terms: Terms,
    blend: Blend,
    measured: f64,
}

#[test]
#[ignore = "takes a minute"]
fn the_weights_are_those_that_fit_best() {
    let mut random = fastrand::Rng::with_seed(25);
    let pictures = [small_print(), photograph(&mut random)];
    // Three skews round three times, which gives the harm its unit.
    let units = likenesses(&procedure("H15 V-27 H15", Windows::Ten), &pictures);
    let recipes: Vec<_> =
        std::iter::repeat_with(|| recipe(&mut random)).flatten().take(RECIPES).collect();
    let mut samples = Vec::new();
    for (blend, version) in [(Blend::Halftone, Windows::Ten), (Blend::Cubic, Windows::Eleven)] {
        for procedure in recipes.iter().map(|recipe| procedure(recipe, version)) {
            let each = likenesses(&procedure, &pictures).into_iter().zip(units);
            let harms = each.map(|(own, unit)| 3.0 * ROUNDING * 10_f64.powf((unit - own) / 10.0));
            let measured = harms.sum::<f64>() / 2.0;
            let terms = Terms::of(&procedure.matrices(), blend);
            samples.push(Observation { terms, blend, measured });
        }
    }

    let fitted = least_squares(&samples);
    println!("weights: {fitted:.3?}");
    for (name, blend) in [("Windows 10", Blend::Halftone), ("Windows 11", Blend::Cubic)] {
        let misses = samples.iter().filter(|sample| sample.blend == blend);
        let misses =
            misses.map(|sample| 10.0 * (sample.terms.weighed(WEIGHTS) / sample.measured).log10());
        let rms = (misses.clone().map(|miss| miss * miss).sum::<f64>() / RECIPES as f64).sqrt();
        let worst = misses.map(f64::abs).fold(0.0, f64::max);
        println!("under {name}, off by {rms:.2} dB RMS and {worst:.1} at worst");
        assert!(rms < 0.6);
    }
    assert!(fitted.iter().zip(WEIGHTS.all()).all(|(fitted, kept)| (fitted - kept).abs() < 0.001));
}

/// The weights with the least relative error, found by improving one at a time.
fn least_squares(samples: &[Observation]) -> [f64; 5] {
    let relative = |sample: &Observation| sample.terms.all().map(|term| term / sample.measured);
    let rows: Vec<_> = samples.iter().map(relative).collect();
    let mut weights = [0.0; 5];
    for term in (0..2000).flat_map(|_| 0..5) {
        let miss = |row: &[f64; 5]| 1.0 - row.iter().zip(weights).map(|(a, b)| a * b).sum::<f64>();
        let pull: f64 = rows.iter().map(|row| row[term] * miss(row)).sum();
        weights[term] += pull / rows.iter().map(|row| row[term] * row[term]).sum::<f64>();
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
    let first = [(); 2].map(|()| zoom(random));
    let second = match random.u8(..4) {
        0 | 1 => first,
        2 => first.map(|zoom| zoom * (1.0 + 0.5 * random.f64())),
        _ => [(); 2].map(|()| zoom(random)),
    };
    let skew = |slope: f64, gear: f64| {
        let whole = (slope * gear).atan().to_degrees().round();
        (whole >= 1.0 && (whole.to_radians().tan() / gear - slope).abs() < 0.03).then_some(whole)
    };
    let across = skew(sin / cos, first[0] / first[1])?;
    let down = skew(sin * cos, second[1] / second[0])?;
    let resizes = [
        first,
        [0, 1].map(|axis| second[axis] / first[axis]),
        [cos / second[0], 1.0 / (cos * second[1])],
    ];
    let is_usable = second[0] * second[1] <= 30.0 && resizes[2][1] < 1.004;
    let [first, middle, last] = resizes.map(|[x, y]| format!("S{:.0}x{:.0}", 100.0 * x, 100.0 * y));
    is_usable.then(|| format!("{first} H{across} {middle} V-{down} {last}"))
}

/// Whole zooms are special, and no zoom at all is more so.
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

/// Discs of every size that hide each other, which have the spectrum of a natural scene. Each
/// pixel is the mean of a larger square, as behind a lens.
fn photograph(random: &mut fastrand::Rng) -> Picture {
    const SIDE: i32 = 1200;
    const FINER: u32 = 4;
    const LENS: u32 = 10;
    let mut scene = vec![128_u8; (SIDE * SIDE) as usize];
    for _ in 0..40_000 {
        let radius = (4.0 / random.f64().sqrt()).min(200.0) as i32;
        let [centre_x, centre_y] = [(); 2].map(|()| random.i32(0..SIDE));
        let grey = random.u8(40..216);
        let around = |centre: i32| (centre - radius).max(0)..(centre + radius + 1).min(SIDE);
        for y in around(centre_y) {
            let is_inside =
                |x: &i32| (x - centre_x).pow(2) + (y - centre_y).pow(2) <= radius * radius;
            for x in around(centre_x).filter(is_inside) {
                scene[(y * SIDE + x) as usize] = grey;
            }
        }
    }
    let side = (SIDE as u32 - LENS) / FINER;
    Picture::from_fn(Size::of([side; 2]), Layout::GREY, |x, y| {
        let indices = (0..LENS * LENS)
            .map(|at| (FINER * y + at / LENS) * SIDE as u32 + FINER * x + at % LENS);
        let sum: u32 = indices.map(|index| u32::from(scene[index as usize])).sum();
        Colour::from_rgb([(sum / (LENS * LENS)) as u8; 3])
    })
}
