//! Runs the recommendation for every tenth of a degree, and judges it on the simulated pixels.

use paintrot::{Angle, Request, Simulation, Size};
use rayon::prelude::*;

/// What became of one recommendation.
struct Outcome {
    degrees: f64,
    recipe: String,
    dialogs: usize,
    resizes: bool,
    total_error: f64,
    /// The tearing, as a share of the most that is clean.
    tearing: f64,
    lost: f64,
    /// How far the predicted tearing is from the measured one.
    surprise: f64,
}

/// The tearing of the three exact shears, worked out pixel by pixel without the library.
fn ideal_tearing(degrees: f64, size: Size) -> f64 {
    let turn = ((degrees + 45.0).rem_euclid(90.0) - 45.0).to_radians();
    let (sin, cos, tan) = (turn.sin(), turn.cos(), (turn / 2.0).tan());
    let error = |x: f64, y: f64| {
        let slid = x - (y * tan).round_ties_even();
        let down = y + (slid * sin).round_ties_even();
        [slid - (down * tan).round_ties_even() - (x * cos - y * sin), down - (x * sin + y * cos)]
    };
    // More rows and columns than these would add nothing but time.
    let [width, height] = [size.width().min(600), size.height().min(400)];
    let row = |y: u32| (0..width).map(|x| error(x.into(), y.into())).collect::<Vec<_>>();
    let rows: Vec<_> = (0..height).map(row).collect();
    let beside = rows.iter().flat_map(|row| row.iter().zip(&row[1..]));
    let below = rows.iter().zip(&rows[1..]).flat_map(|(upper, lower)| upper.iter().zip(lower));
    let squares = beside.chain(below).map(|(p, q)| (p[0] - q[0]).powi(2) + (p[1] - q[1]).powi(2));
    (squares.sum::<f64>() / f64::from(2 * width * height - width - height)).sqrt()
}

fn outcome(degrees: f64, request: &Request, size: Size) -> Outcome {
    let mut request = request.clone();
    (request.angle, request.size) = (Angle::from_degrees(degrees).unwrap(), Some(size));
    let plans = paintrot::plan(&request).unwrap();
    let (plan, recipe) = (plans.recommended(), plans.recommended().procedure.recipe());
    let measured = Simulation::new(&plan.procedure, size).unwrap().measure(request.angle);
    Outcome {
        degrees,
        recipe: recipe.to_string(),
        dialogs: recipe.dialogs(),
        resizes: recipe.to_string().contains('S'),
        total_error: measured.total_error,
        tearing: measured.tearing / (1.25 * ideal_tearing(degrees, size) + 0.02),
        lost: measured.pixels_lost as f64 / size.area() as f64,
        surprise: (measured.tearing - plan.tearing).abs(),
    }
}

/// Prints one row of the table, and returns a line for each angle that misses.
fn row(name: &str, request: &Request, size: Size, turns: &[f64], most_error: f64) -> Vec<String> {
    let tenths =
        (3..=450).flat_map(|tenths| [tenths, -tenths]).map(|tenths| f64::from(tenths) / 10.0);
    let angles: Vec<f64> =
        tenths.flat_map(|degrees| turns.iter().map(move |turn| turn + degrees)).collect();
    let outcomes: Vec<_> =
        angles.par_iter().map(|&degrees| outcome(degrees, request, size)).collect();
    let worst = |figure: fn(&Outcome) -> f64| outcomes.iter().map(figure).fold(0.0, f64::max);
    let mean = |figure: fn(&Outcome) -> f64| {
        outcomes.iter().map(figure).sum::<f64>() / outcomes.len() as f64
    };
    println!(
        "| {size}{name} | {} | {:.1}% | {:.0}% | {:.1} | {:.2} | {:.3} | {:.2}% | {:.3} |",
        outcomes.len(),
        100.0 * mean(|outcome| f64::from(outcome.tearing <= 1.0)),
        100.0 * mean(|outcome| f64::from(outcome.resizes)),
        mean(|outcome| outcome.dialogs as f64),
        mean(|outcome| outcome.total_error),
        worst(|outcome| outcome.total_error),
        100.0 * worst(|outcome| outcome.lost),
        worst(|outcome| outcome.surprise),
    );
    let misses = outcomes.iter().filter(|outcome| {
        outcome.tearing > 1.0
            || outcome.total_error > most_error
            || outcome.lost > if outcome.resizes { 0.005 } else { 0.0 }
    });
    let line = |Outcome { degrees, recipe, total_error, tearing, lost, .. }: &Outcome| {
        format!(
            "{size}{name}, {degrees:.1}°: {recipe} has error {total_error:.3}, tearing {tearing:.2} of the limit, loss {lost:.4}"
        )
    };
    misses.map(line).collect()
}

pub fn print() {
    println!(
        "\n| Picture | Angles | Clean | Geared | Mean steps | Mean error | Worst error | Worst loss | Worst miss in predicted tearing |"
    );
    println!("|---|---:|---:|---:|---:|---:|---:|---:|---:|");
    let size = |width, height| Size::new(width, height).unwrap();
    let usual = Request::new(Angle::from_degrees(0.0).unwrap());
    let mut skews_only = usual.clone();
    skews_only.skews_only = true;
    let misses = [
        row("", &usual, size(600, 400), &[0.0, 90.0, 180.0, 270.0], 0.75),
        row(", `--skews-only`", &skews_only, size(600, 400), &[0.0], f64::INFINITY),
        row("", &usual, size(4000, 3000), &[0.0], 1.0),
    ];
    println!("\nMisses: {}\n{}", misses.concat().len(), misses.concat().join("\n"));
}
