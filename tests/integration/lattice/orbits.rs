//! Orbits of the lattice, against known counts and a direct use of the formula.

use std::collections::{BTreeMap, HashSet};

use paintrot::lattice::{Colouring, Dynamics, OrbitMap, Point, map, scan, trace};
use paintrot::{Progress, Rows};

use crate::support::{Desk, assert_says, colour_counts};

fn dynamics(angle: &str, power: u32) -> Dynamics {
    let mut dynamics = Dynamics::new(angle.parse().unwrap());
    dynamics.power = power;
    dynamics
}

fn draw(dynamics: Dynamics, side: u32, colouring: Colouring) -> OrbitMap {
    map(dynamics, side, colouring, &Progress::default()).unwrap()
}

fn step(dynamics: Dynamics, start: (i64, i64)) -> (i64, i64) {
    let p = dynamics.angle.degrees().to_radians();
    let round = |index: i64, factor: f64| (index as f64 * factor + 0.5).floor() as i64;
    (0..dynamics.power).fold(start, |(x, y), _| {
        let x = x + round(y, (p / 2.0).tan());
        let y = y - round(x, p.sin());
        (x + round(y, (p / 2.0).tan()), y)
    })
}

fn orbit(dynamics: Dynamics, start: (i64, i64)) -> Vec<(i64, i64)> {
    std::iter::successors(Some(start), |&point| {
        Some(step(dynamics, point)).filter(|&next| next != start)
    })
    .collect()
}

#[test]
fn known_points_have_their_known_periods() {
    for (angle, x, y, period) in [
        ("2π/7", 10, 0, 50),
        ("pi/5", 700, 411, 1990),
        ("90", 5, -3, 4),
        ("180", 5, -3, 2),
        ("0", 5, -3, 1),
        ("1rad", 0, 0, 1),
    ] {
        let trace = trace(dynamics(angle, 1), Point { x, y }, &Progress::default()).unwrap();
        assert_eq!((trace.period, trace.points.len()), (Some(period), period as usize), "{angle}");
    }
}

#[test]
fn the_sine_of_30_degrees_is_exactly_one_half() {
    // round(1/2) is 1, but the computed sine is just under 1/2 and would give 0.
    for angle in ["30", "pi/6"] {
        let trace = trace(dynamics(angle, 1), Point { x: 1, y: 0 }, &Progress::default()).unwrap();
        assert_eq!(trace.points[1], Point { x: 1, y: -1 });
    }
}

#[test]
fn the_stray_is_the_greatest_distance_from_the_circle() {
    let dynamics = dynamics("pi/5", 1);
    let radius = |&(x, y): &(i64, i64)| (x as f64).hypot(y as f64);
    let expected = orbit(dynamics, (700, 411))
        .iter()
        .map(|point| (radius(point) - radius(&(700, 411))).abs())
        .fold(0.0, f64::max);
    assert!(
        (trace(dynamics, Point { x: 700, y: 411 }, &Progress::default()).unwrap().stray()
            - expected)
            .abs()
            < 1e-9
    );
}

#[test]
fn maps_of_size_512_have_their_known_orbits() {
    for (angle, orbits, longest) in [("pi/5", 16969, 10748), ("2pi/5", 22887, 55366)] {
        let map = draw(dynamics(angle, 1), 512, Colouring::Orbit);
        assert_eq!(
            (map.census().orbits(), map.census().longest(), map.census().open),
            (orbits, Some(longest), 0)
        );
    }
}

#[test]
fn a_map_is_unchanged_by_its_own_rotation() {
    for (angle, power, side) in [("2pi/7", 1, 128), ("5pi/9", 1, 101), ("2pi/5", 5, 128)] {
        let dynamics = dynamics(angle, power);
        let picture = draw(dynamics, side, Colouring::Orbit).to_picture();
        let least = -i64::from(side / 2);
        let most = i64::from((side - 1) / 2);
        let colour = |(x, y): (i64, i64)| {
            [x, y]
                .iter()
                .all(|c| (least..=most).contains(c))
                .then(|| picture.pixel((x - least) as u32, (most - y) as u32))
        };
        for point in (least..=most).flat_map(|y| (least..=most).map(move |x| (x, y))) {
            assert!(
                colour(step(dynamics, point)).is_none_or(|next| Some(next) == colour(point)),
                "{angle} at {point:?}"
            );
        }
        assert!(colour_counts(&picture).len() > 200);
    }
}

#[test]
fn the_length_colouring_is_the_period_modulo_256() {
    let dynamics = dynamics("2pi/5", 1);
    let picture = draw(dynamics, 64, Colouring::Length).to_picture();
    for (index, colour) in (0..).zip(picture.pixels()) {
        assert_eq!(
            usize::from(colour.rgba()[0]),
            orbit(dynamics, (index % 64 - 32, 31 - index / 64)).len() % 256
        );
    }
}

#[test]
fn a_scan_counts_each_orbit_through_the_disc_once() {
    let dynamics = dynamics("1rad", 1);
    let mut seen = HashSet::new();
    let mut periods = BTreeMap::new();
    for start in (-40..=40)
        .flat_map(|y| (-40..=40).map(move |x| (x, y)))
        .filter(|(x, y)| x * x + y * y <= 1600)
    {
        if !seen.contains(&start) {
            let orbit = orbit(dynamics, start);
            *periods.entry(orbit.len() as u32).or_insert(0) += 1;
            seen.extend(orbit);
        }
    }
    assert_eq!(scan(dynamics, 40, &Progress::default()).unwrap().periods, periods);
}

#[test]
fn a_step_limit_opens_only_the_orbits_that_are_longer() {
    let mut dynamics = dynamics("2pi/7", 1);
    let mut periods = scan(dynamics, 30, &Progress::default()).unwrap().periods;
    dynamics.max_steps = 50;
    let limited = scan(dynamics, 30, &Progress::default()).unwrap();
    let longer: u64 = periods.split_off(&51).values().sum();
    assert_eq!(limited.periods, periods);
    assert!(longer > 0 && limited.open >= longer);
}

#[test]
fn the_commands_report_open_orbits_as_open() {
    let desk = Desk::new();
    assert_eq!(desk.json("orbits trace 2pi/7 10,0 --max-steps 50")["period"], 50);
    assert!(desk.json("orbits trace 2pi/7 10,0 --max-steps 49")["period"].is_null());
    let text = desk.succeed("orbits scan -pi/5 --radius 40 --max-steps 20").stdout;
    assert_says(
        &text,
        &["Closed", "Longest", "10-99", "An open orbit had not returned after 20 steps"],
    );
    assert!(!text.contains("infinite"));
}

#[test]
fn the_commands_write_their_pictures() {
    let desk = Desk::new();
    let json = desk.json("orbits map pi/5 --size 512 --color length -o map.png");
    assert_eq!([&json["orbits"], &json["longest"], &json["open"]], [16969, 10748, 0]);
    assert_eq!(desk.load("map.png").size().width(), 512);
    desk.succeed("orbits trace 2pi/7 -10,-3 -o plot.png");
    desk.succeed("orbits trace 2pi/7 -10,-3 -o plot.gif");
    assert_eq!(desk.load("plot.gif").size(), desk.load("plot.png").size());
    assert!(paintrot::files::PictureFile::open(&desk.path("plot.gif")).unwrap().has_more_frames());
}

#[test]
fn sizes_steps_and_coordinates_have_limits() {
    let desk = Desk::new();
    desk.fail("orbits map 30 --size 100000 -o map.png", 2, &["100000", "8192"]);
    desk.fail("orbits scan 30 --radius 4097", 2, &["4096"]);
    desk.fail("orbits trace 30 9223372036854775807,0", 2, &["1000000000"]);
    desk.fail("orbits trace 30 1,1 --power 0", 2, &["power"]);
    desk.fail("orbits trace 179.9 1,1", 2, &["half turn"]);
    assert!(
        desk.json("orbits trace 179 1000000000,-1000000000 --max-steps 1000")["stray"]
            .as_f64()
            .unwrap()
            < 60_000.0
    );
}
