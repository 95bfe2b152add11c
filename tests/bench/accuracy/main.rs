//! Prints the accuracy figures of the docs. Start it with `cargo bench --bench accuracy`.

mod sweep;

use std::collections::HashSet;

use paintrot::{Angle, App, Method, Procedure, Request};

fn angles() -> impl Iterator<Item = Angle> {
    (1..=45).map(|degrees| Angle::from_degrees(degrees.into()).unwrap())
}

/// The drift of what published calculators give: the exact skews, each rounded.
fn rounded_formula(angle: Angle) -> f64 {
    let outer = (angle.degrees() / 2.0).round();
    let middle = angle.degrees().to_radians().sin().atan().to_degrees().round();
    let procedure =
        Procedure::new(format!("H{outer} V-{middle} H{outer}").parse().unwrap(), App::MSPAINT);
    paintrot::check(procedure.unwrap(), angle, None).unwrap().drift
}

fn least_drift(angle: Angle, method: Method, shears: usize) -> f64 {
    let mut request = Request::new(angle);
    request.method = method;
    request.shears = Some(shears);
    paintrot::plan(&request).unwrap().recommended().drift
}

fn print_row(method: &str, shears: usize, drift_at: impl Fn(Angle) -> f64) {
    let mut drifts: Vec<f64> = angles().map(|angle| 1000.0 * drift_at(angle)).collect();
    drifts.sort_by(f64::total_cmp);
    println!(
        "| {method} | {shears} | {:.3} | {:.3} |",
        drifts[drifts.len() / 2],
        drifts[drifts.len() - 1]
    );
}

/// The share of a square picture's pixels that a nearest-neighbour rotation never reads.
fn lost_by_nearest_neighbour(degrees: f64) -> f64 {
    const HALF_SIDE: i32 = 500;
    let (sin, cos) = degrees.to_radians().sin_cos();
    let reach = -2 * HALF_SIDE..2 * HALF_SIDE;
    let centres = reach
        .clone()
        .flat_map(|y| reach.clone().map(move |x| [x, y].map(|index| f64::from(index) + 0.5)));
    let sources = centres
        .map(|[x, y]| [x * cos + y * sin, y * cos - x * sin].map(|source| source.floor() as i32));
    let read: HashSet<_> = sources
        .filter(|source| source.iter().all(|index| (-HALF_SIDE..HALF_SIDE).contains(index)))
        .collect();
    1.0 - read.len() as f64 / f64::from(4 * HALF_SIDE * HALF_SIDE)
}

fn main() {
    // `cargo test --all-targets` runs this too, without the flag, and should not wait for it.
    if !std::env::args().any(|argument| argument == "--bench") {
        return;
    }
    sweep::print();
    println!("\n| Method | Skews | Median drift | Worst drift |\n|---|---:|---:|---:|");
    print_row("rounding the formula", 3, rounded_formula);
    for (method, counts) in [(Method::Split, &[3, 4, 5, 6, 9][..]), (Method::Free, &[3, 4, 5, 6])] {
        for &shears in counts {
            print_row(&format!("`{method}`"), shears, |angle| least_drift(angle, method, shears));
        }
    }
    println!("\n| Angle | Pixels lost by nearest-neighbour |\n|---:|---:|");
    for degrees in [5.0, 15.0, 30.0, 45.0] {
        println!("| {degrees}° | {:.1}% |", 100.0 * lost_by_nearest_neighbour(degrees));
    }
}
