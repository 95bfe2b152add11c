//! Angles that are given as two points on a line.

use paintrot::{Angle, Picture, Rows};

use crate::support::{Desk, assert_near, assert_says, repository};

#[test]
fn the_turn_makes_the_line_level_or_upright_whichever_point_comes_first() {
    let mut random = fastrand::Rng::with_seed(101);
    for _ in 0..2000 {
        let [x1, y1, x2, y2] = [(); 4].map(|()| f64::from(random.i32(-3..9)));
        let Ok(angle) = format!("level:{x1},{y1},{x2},{y2}").parse::<Angle>() else {
            assert_eq!((x1, y1), (x2, y2));
            continue;
        };
        assert_eq!(format!("Level: ({x2}, {y2}px) ({x1}, {y1}px)").parse(), Ok(angle));
        let (sin, cos) = angle.degrees().to_radians().sin_cos();
        let (x, y) = (x2 - x1, y2 - y1);
        assert_near((x * cos - y * sin) * (x * sin + y * cos), 0.0, 1e-9);
        assert!(angle.degrees().abs() <= 45.0);
    }
}

/// The first row of a column that is nearer in colour to the ground than to the sky.
fn horizon(picture: &Picture, x: u32) -> u32 {
    let middle = picture.size().height() / 2;
    let ground = picture.pixel(x, middle + 40);
    (middle - 40..).find(|&y| picture.pixel(x, y) == ground).unwrap()
}

#[test]
fn a_tilted_horizon_comes_out_level_and_the_angle_is_named() {
    let desk = Desk::new();
    desk.write(
        "sea.png",
        std::fs::read(repository("tests/data/cases/tilted-horizon.png")).unwrap(),
    );
    for line in ["rotate sea.png LINE", "simulate sea.png --angle LINE"] {
        let line = line.replace("LINE", "level:319,127,0,110") + " -o out.png";
        assert_says(&desk.succeed(&line).stdout, &["3.05° counter-clockwise"]);
        let turned = desk.load("out.png");
        let rows: Vec<u32> = (30..300).map(|x| horizon(&turned, x)).collect();
        let mean = |rows: &[u32]| f64::from(rows.iter().sum::<u32>()) / rows.len() as f64;
        assert_near(mean(&rows[..90]), mean(&rows[180..]), 0.6);
    }
    for line in ["plan LINE", "compare LINE", "check H-3 V3 --angle LINE"] {
        assert_says(&desk.succeed(&line.replace("LINE", "level:0,110,319,127")).stdout, &["3.05°"]);
    }
}

#[test]
fn points_that_make_no_line_are_refused() {
    let desk = Desk::new();
    desk.fail("plan level:5,5,5,5", 2, &["the two points are the same"]);
    for points in ["1,2,3", "1,2,3,4,5", "a,b,c,d", ""] {
        desk.fail(&format!("plan level:{points}"), 2, &["level:X1,Y1,X2,Y2"]);
    }
}

#[test]
fn along_lays_something_level_on_the_line() {
    let degrees = |text: &str| text.parse::<paintrot::Angle>().unwrap().degrees();
    assert_eq!(degrees("along:0,110,319,127"), -degrees("level:0,110,319,127"));
    assert_eq!(
        ["along:0,0,9,9", "along:9,0,0,9", "along:3,9,3,0"].map(degrees),
        [45.0, -45.0, 90.0]
    );
    assert!((degrees("along:0,0,100,173.205") - 60.0).abs() < 1e-3);
}

#[test]
fn full_width_angles_are_read() {
    for text in ["－２２．５", "ー２２。５度", "\u{3000}２２.５ｃｃｗ", "-22.5度"]
    {
        assert_eq!(text.parse::<paintrot::Angle>().unwrap().degrees(), -22.5, "{text}");
    }
    assert_eq!("ｌｅｖｅｌ：０，０，９，９".parse::<paintrot::Angle>().unwrap().degrees(), -45.0);
}
