//! Runs the recommendation of each look over many angles, and judges it on the simulated pixels.

use std::path::Path;

use paintrot::files::PictureFile;
use paintrot::{
    Angle, App, Edges, Framing, Method, Picture, Plan, Procedure, Request, Rows, Simulation, Size,
    Windows,
};
use rayon::prelude::*;

const TEXT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/cases/small-print.png");

/// The tearing of the three exact shears, worked out pixel by pixel without the library.
fn ideal_tearing(degrees: f64, size: Size) -> f64 {
    let turn = ((degrees + 45.0).rem_euclid(90.0) - 45.0).to_radians();
    let sin = turn.sin();
    let cos = turn.cos();
    let tan = (turn / 2.0).tan();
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

fn recommended(degrees: f64, size: Size, smooth: bool) -> Plan {
    let mut request = Request::new(Angle::from_degrees(degrees).unwrap());
    request.size = Some(size);
    request.smooth = smooth;
    request.skews_only = !smooth;
    paintrot::plan(&request).unwrap().recommended().clone()
}

/// By the definition, for pictures so large that a turn left undone would show.
fn is_true(plan: &Plan) -> bool {
    let [x, y] = [plan.size.width(), plan.size.height()].map(|side| f64::from(side) / 2.0);
    let undone = 2.0 * (plan.target.degrees().to_radians() / 2.0).sin().abs();
    plan.corners_off() <= x.hypot(y) * f64::min(0.0035, undone / 2.0)
}

fn largest_canvas(plan: &Plan) -> f64 {
    let simulation = Simulation::new(&plan.procedure, plan.size).unwrap();
    simulation.stages().map(|stage| stage.unwrap().canvas().area() as f64).fold(0.0, f64::max)
}

fn likeness(procedure: &Procedure, text: &Picture) -> f64 {
    let simulation = Simulation::new(procedure, text.size()).unwrap();
    simulation.render(text, Framing::default()).unwrap().likeness().unwrap()
}

/// The least, the mean and the greatest.
fn spread(values: impl Iterator<Item = f64>) -> [f64; 3] {
    let values: Vec<f64> = values.collect();
    let [least, most] =
        [f64::min, f64::max].map(|pick| values.iter().copied().reduce(pick).unwrap());
    [least, values.iter().sum::<f64>() / values.len() as f64, most]
}

fn print_smooth(size: Size, text: &Picture, misses: &mut Vec<String>) {
    let tenths: Vec<i32> = (3..=450).flat_map(|tenths| [tenths, -tenths]).collect();
    let judge = |&tenths: &i32| {
        let plan = recommended(f64::from(tenths) / 10.0, size, true);
        let eleven = plan.procedure.clone().on_windows(Windows::Eleven).unwrap();
        let decibels = [&plan.procedure, &eleven].map(|procedure| likeness(procedure, text));
        (is_true(&plan), plan.procedure.recipe().dialogs(), largest_canvas(&plan), decibels, plan)
    };
    let outcomes: Vec<_> = tenths.par_iter().map(judge).collect();
    let share = |count: usize| 100.0 * count as f64 / outcomes.len() as f64;
    let from_half = outcomes.iter().filter(|outcome| outcome.4.target.degrees().abs() >= 0.5);
    let [ten, eleven] = [0, 1].map(|way| spread(from_half.clone().map(|outcome| outcome.3[way])));
    let whole = outcomes.iter().filter(|outcome| outcome.4.target.degrees().fract() == 0.0);
    let mut drifts: Vec<_> = whole.map(|outcome| outcome.4.drift).collect();
    drifts.sort_by(f64::total_cmp);
    println!(
        "| {size} | {:.0}% | {:.1}% | {} | {:.1} Mpx | {:.1}, {:.1} | {:.1}, {:.1} | {:.2} |",
        share(outcomes.iter().filter(|outcome| outcome.0).count()),
        share(outcomes.iter().filter(|outcome| outcome.1 <= 4).count()),
        outcomes.iter().map(|outcome| outcome.1).max().unwrap(),
        spread(outcomes.iter().map(|outcome| outcome.2))[2] / 1e6,
        ten[1],
        ten[0],
        eleven[1],
        eleven[0],
        1000.0 * drifts[drifts.len() / 2],
    );
    let is_photo = size.area() > 2_000_000;
    for (is_true, steps, canvas, decibels, plan) in &outcomes {
        let least = if is_photo || plan.target.degrees().abs() < 0.5 { 0.0 } else { 25.0 };
        if !is_true
            || *steps > 5
            || *canvas > f64::min(1e8, 50.0 * size.area() as f64)
            || decibels[0].min(decibels[1]) < least
            || !plan.procedure.is_smooth()
        {
            misses.push(format!(
                "{size}, {}: {} has {decibels:.1?} dB",
                plan.target,
                plan.procedure.recipe()
            ));
        }
    }
}

fn print_skews(size: Size, misses: &mut Vec<String>) {
    let judge = |degrees: i32| {
        let plan = recommended(degrees.into(), size, false);
        let measured = Simulation::new(&plan.procedure, size).unwrap().measure(plan.target);
        (is_true(&plan), measured.tearing / ideal_tearing(degrees.into(), size), plan)
    };
    let outcomes: Vec<_> = (1..=45).into_par_iter().map(judge).collect();
    let steps =
        spread(outcomes.iter().map(|outcome| outcome.2.procedure.recipe().dialogs() as f64));
    let tearing = spread(outcomes.iter().map(|outcome| outcome.1));
    let true_ones = outcomes.iter().filter(|outcome| outcome.0).count();
    println!(
        "| {size} | {true_ones} of 45 | {:.2}, {} | {:.3}, {:.3} |",
        steps[1], steps[2], tearing[1], tearing[2]
    );
    for (_, tearing, plan) in outcomes.iter().filter(|outcome| !outcome.0 || outcome.1 > 1.15) {
        misses.push(format!(
            "{size}, {}: {} tears {tearing:.3}",
            plan.target,
            plan.procedure.recipe()
        ));
    }
}

/// Every tenth of a degree, in every app and each way of not being smooth. The sizes take turns.
fn print_frayed(misses: &mut Vec<String>) {
    const SIZES: [[u32; 2]; 7] =
        [[16, 16], [64, 48], [212, 41], [800, 600], [30, 900], [1240, 1754], [4032, 3024]];
    type Adjust = fn(&mut Request);
    let ways: [(&str, Adjust); 3] = [
        ("hard edges", |request| request.edges = Some(Edges::Hard)),
        ("`--selection`", |request| request.selection = true),
        ("`--skews-only`", |request| request.skews_only = true),
    ];
    println!(
        "\n| Of 1,800 plans for | Frayed | Skews alone, true | Geared | Smooth | Askew |\n|---|---:|---:|---:|---:|---:|"
    );
    for (name, adjust) in ways {
        let judge = |case: usize| {
            let mut request =
                Request::new(Angle::from_degrees((case / 4 + 1) as f64 / 10.0).unwrap());
            let [width, height] = SIZES[case % SIZES.len()];
            request.size = Size::new(width, height).ok();
            request.app = App::ALL[case % 4];
            adjust(&mut request);
            let plan = paintrot::plan(&request).unwrap().recommended().clone();
            let measured =
                || Simulation::new(&plan.procedure, plan.size).unwrap().measure(plan.target);
            let kind = match plan.method {
                _ if plan.procedure.is_smooth() && !request.selection => 3,
                _ if measured().tearing > 1.25 * plan.ideal_tearing + 0.02 => 0,
                _ if !plan.is_true() => 4,
                Method::Geared => 2,
                _ => 1,
            };
            (kind, plan)
        };
        let outcomes: Vec<_> = (0..1800).into_par_iter().map(judge).collect();
        let counts = [0, 1, 2, 3, 4]
            .map(|wanted| outcomes.iter().filter(|(kind, _)| *kind == wanted).count().to_string());
        println!("| {name} | {} |", counts.join(" | "));
        for (_, plan) in outcomes.iter().filter(|(kind, _)| *kind == 0) {
            let procedure = &plan.procedure;
            misses.push(format!(
                "{}, {}: {} is frayed in {}",
                plan.size,
                plan.target,
                procedure.recipe(),
                procedure.app()
            ));
        }
    }
}

pub fn print() {
    let (size, mut misses) = (|width, height| Size::new(width, height).unwrap(), Vec::new());
    let text = PictureFile::open(Path::new(TEXT)).unwrap().decode().unwrap();
    println!(
        "\n| `--smooth` | True | In 4 steps | Most steps | Largest canvas | dB, Windows 10: mean, worst | dB, Windows 11 | Median drift |"
    );
    println!("|---|---:|---:|---:|---:|---:|---:|---:|");
    for size in [size(800, 600), size(4032, 3024)] {
        print_smooth(size, &text, &mut misses);
    }
    println!(
        "\n| `--skews-only` | True | Steps: mean, most | Tearing over the ideal: mean, worst |"
    );
    println!("|---|---:|---:|---:|");
    for size in [size(800, 600), size(4000, 3000)] {
        print_skews(size, &mut misses);
    }
    print_frayed(&mut misses);
    println!("\nMisses: {}\n{}", misses.len(), misses.join("\n"));
}
