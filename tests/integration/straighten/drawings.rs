//! Drawings of thin lines keep their shapes closed, or say that they will not.

use fastrand::Rng;
use paintrot::{Colour, Edges, Layout, Picture, Rows};

use crate::support::{Desk, assert_says, size};

const BLACK: Colour = Colour::from_rgba([0, 0, 0, 255]);

/// Rings of this `thickness` on white, side by side. Each has a dot of a colour of its own in its middle.
fn rings(random: &mut Rng, count: u32, thickness: f64) -> Picture {
    let radii: Vec<f64> = (0..count).map(|_| 20.0 + 20.0 * random.f64()).collect();
    Picture::from_fn(size(100 * count, 100), Layout::RGB, |x, y| {
        let ring = x / 100;
        let right = f64::from(x % 100) - 50.0;
        let down = f64::from(y) - 50.0;
        let distance = right.hypot(down);
        if distance < 3.0 {
            Colour::from_rgba([255, 0, 50 * ring as u8, 255])
        } else if (0.0..thickness).contains(&(distance - radii[ring as usize])) {
            BLACK
        } else {
            Colour::WHITE
        }
    })
}

/// How many of the dots Paint's Fill reaches from the corners of `picture`.
fn dots_reached_from_outside(picture: &Picture) -> usize {
    let width = picture.size().width();
    let height = picture.size().height();
    let mut is_filled = vec![false; (width * height) as usize];
    let mut dots = std::collections::BTreeSet::new();
    let mut to_fill = vec![(0, 0), (width - 1, 0), (0, height - 1), (width - 1, height - 1)];
    while let Some((x, y)) = to_fill.pop() {
        if x >= width
            || y >= height
            || std::mem::replace(&mut is_filled[(y * width + x) as usize], true)
        {
            continue;
        }
        match picture.pixel(x, y).rgba() {
            [255, 255, 255, _] => {
                to_fill.extend([
                    (x + 1, y),
                    (x.wrapping_sub(1), y),
                    (x, y + 1),
                    (x, y.wrapping_sub(1)),
                ]);
            }
            [255, 0, blue, _] => drop(dots.insert(blue)),
            _ => {}
        }
    }
    dots.len()
}

#[test]
fn the_shapes_that_open_are_those_that_a_flood_fill_gets_into() {
    let desk = Desk::new();
    let mut random = Rng::with_seed(55);
    let mut counts = std::collections::BTreeSet::new();
    for _ in 0..30 {
        let thickness = 1.0 + 1.5 * random.f64();
        paintrot::files::save(desk.path("rings.png"), &rings(&mut random, 4, thickness)).unwrap();
        let degrees = random.u32(5..45);
        let json = desk.json(&format!("simulate rings.png {degrees} --skews-only -o out.png"));
        let opened = dots_reached_from_outside(&desk.load("out.png"));
        assert_eq!(
            [&json["shapes"], &json["shapes_opened"]],
            [4, opened],
            "{thickness} at {degrees}"
        );
        counts.insert(opened);
    }
    assert!(counts.len() >= 3, "{counts:?}");
}

#[test]
fn a_pencil_drawing_gets_the_smooth_plan_and_keeps_its_shapes() {
    let desk = Desk::with(&["defaults/drawing.png"]);
    let smooth = desk.json("simulate drawing.png 20 -o out.png");
    assert_eq!([&smooth["shapes"], &smooth["shapes_opened"]], [4, 0]);
    assert_eq!(smooth["smooth"], true);
    assert!(!desk.succeed("simulate drawing.png 20 -o out.png").stdout.contains("Shapes"));
    let steps = desk.succeed("plan 20 --image drawing.png").stdout;
    assert_says(&steps, &["thin lines", "smooth recipe"]);
    assert!(!steps.contains("Fill"));

    let ragged = desk.succeed("simulate drawing.png 20 --skews-only -o out.png").stdout;
    assert_says(&ragged, &["4 of 4 opened"]);
}

#[test]
fn the_first_step_says_to_fill_only_where_shapes_will_open() {
    let desk = Desk::with(&["defaults/drawing.png"]);
    paintrot::files::save(desk.path("thick.png"), &rings(&mut Rng::with_seed(1), 2, 6.0)).unwrap();
    for options in ["--skews-only", "--selection", "--app jspaint"] {
        let steps = desk.succeed(&format!("plan 20 --image drawing.png {options}")).stdout;
        assert_says(&steps, &["1. Fill your shapes", "4 closed shapes"]);
        for other in ["20 --image thick.png", "20 --image in.png", "90 --image drawing.png", "20"] {
            assert!(!desk.succeed(&format!("plan {other} {options}")).stdout.contains("Fill your"));
        }
    }
}

#[test]
fn only_thin_lines_on_a_plain_ground_are_taken_for_a_pencil_drawing() {
    let mut random = Rng::with_seed(56);
    assert_eq!(Edges::of(&rings(&mut random, 3, 1.0)), Edges::ThinLines);
    assert_eq!(Edges::of(&rings(&mut random, 3, 6.0)), Edges::Hard);
    for percent in [5, 15, 30, 45] {
        let dither = Picture::from_fn(size(300, 200), Layout::RGB, |_, _| {
            if random.u8(..100) < percent { BLACK } else { Colour::WHITE }
        });
        assert_eq!(Edges::of(&dither), Edges::Hard, "{percent}");
    }
}

#[test]
fn nothing_is_counted_in_a_photograph_or_in_print() {
    let desk = Desk::with(&["parts/portrait.jpg", "small-print.png"]);
    for name in ["portrait.jpg", "small-print.png"] {
        let json = desk.json(&format!("simulate {name} 20 --skews-only -o out.png"));
        assert!(json["shapes"].is_null() && json["shapes_opened"].is_null(), "{name}");
    }
}
