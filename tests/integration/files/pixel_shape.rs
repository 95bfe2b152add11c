//! Pixels that are not square, and files that only seem to say so.

use paintrot::Rows;

use crate::support::{Desk, assert_near, assert_says, size};

#[test]
fn a_density_with_no_unit_stretches_nothing() {
    for name in ["video-frame.jpg", "video-frame.png"] {
        let desk = Desk::with(&[&format!("photos/{name}")]);
        desk.succeed(&format!("rotate {name} 1 --frame same -o out.png"));
        assert_eq!(desk.load("out.png").size(), desk.load(name).size());
    }
}

#[test]
fn the_pivot_of_a_fax_stays_put_on_paper() {
    let desk = Desk::with(&["photos/fax-pivot.tif"]);
    desk.succeed("rotate fax-pivot.tif 20 --pivot 300,150 --background white -o out.png");
    let turned = desk.load("out.png");
    let width = turned.size().width() as usize;
    let dark = turned.pixels().enumerate().filter(|(_, colour)| colour.rgba()[0] < 128);
    let dot: Vec<_> = dark.map(|(at, _)| [at % width, at / width]).collect();
    for (axis, expected) in [300.0, 313.0].into_iter().enumerate() {
        let sum: usize = dot.iter().map(|place| place[axis]).sum();
        assert_near(sum as f64 / dot.len() as f64, expected, 1.5);
    }
}

#[test]
fn a_straight_fax_keeps_its_rows_and_unrotate_reports_them() {
    let desk = Desk::with(&["photos/fax-straight.tif"]);
    assert_eq!(desk.succeed("rotate fax-straight.tif auto --frame same -o out.tif").stderr, "");
    assert_eq!(desk.load("out.tif").size(), size(400, 200));

    desk.succeed("rotate fax-straight.tif 20 -o turned.png");
    assert_says(&desk.succeed("unrotate turned.png -o back.tif").stdout, &["back to 400x200"]);
    assert_eq!(desk.json("unrotate turned.png -o back.tif")["height"], 200);
}
