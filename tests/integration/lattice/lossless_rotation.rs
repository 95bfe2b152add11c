//! Lossless rotation: `rotate`, `unrotate` and `spin`.

use std::collections::HashMap;

use image::AnimationDecoder;
use image::codecs::gif::GifDecoder;
use paintrot::lattice::{Record, rotate, unrotate};
use paintrot::{Colour, Layout, Picture, Rows};

use crate::support::{
    Desk, LAYOUTS, angle, assert_says, colour_counts, coordinates, distance_from_turn, load, moves,
    random_picture, repository, size,
};

#[test]
fn every_pixel_survives_once_and_comes_back() {
    let mut random = fastrand::Rng::with_seed(13);
    for case in 0..400 {
        let degrees = if case % 5 == 0 {
            15.0 * f64::from(random.i32(-24..24))
        } else {
            720.0 * random.f64() - 360.0
        };
        let size = size(random.u32(1..50), random.u32(1..50));
        let picture = random_picture(&mut random, size, LAYOUTS[case % 8]);
        let background =
            [None, Some(Colour::WHITE), Some(Colour::from_rgba([9, 99, 199, 128]))][case % 3];
        let (turned, record) = rotate(&picture, angle(degrees), background).unwrap();
        let turned = turned.to_picture();

        let mut expected = colour_counts(&picture);
        *expected.entry(background.unwrap_or(Colour::TRANSPARENT)).or_default() +=
            turned.size().area() - size.area();
        expected.retain(|_, count| *count > 0);
        assert!(colour_counts(&turned) == expected, "{size} by {degrees}");
        assert!(unrotate(&turned, &record).unwrap() == picture, "{size} by {degrees}");
    }
}

#[test]
fn pixels_land_where_the_formula_puts_them_on_a_tight_canvas() {
    // At 30° the sine is exactly 1/2, so every other column is a tie.
    for (degrees, sin) in [(30.0_f64, 0.5), (-30.0, -0.5), (36.0, 36_f64.to_radians().sin())] {
        let picture = coordinates(241, 230);
        let tan = (degrees / 2.0).to_radians().tan();
        let round = |v: f64| (v + 0.5).floor();
        let turned = rotate(&picture, angle(degrees), None).unwrap().0.to_picture();
        let moves = moves(&turned);
        let shifts = moves.iter().map(|&[[column, row], to]| {
            let x = column - 120.0;
            let y = 114.0 - row;
            let x = x + round(y * tan);
            let y = y - round(x * sin);
            [to[0] - (x + round(y * tan)), to[1] + y]
        });
        assert!(shifts.collect::<Vec<_>>().windows(2).all(|pair| pair[0] == pair[1]), "{degrees}");
        for (axis, side) in [turned.size().width(), turned.size().height()].into_iter().enumerate()
        {
            assert!(
                [0.0, f64::from(side - 1)]
                    .iter()
                    .all(|&edge| moves.iter().any(|[_, to]| to[axis] == edge))
            );
        }
    }
}

#[test]
fn any_angle_turns_clockwise_and_leaves_no_hole() {
    let picture = coordinates(60, 41);
    for degrees in (-180..180).step_by(7).map(f64::from) {
        let turned = rotate(&picture, angle(degrees), None).unwrap().0.to_picture();
        assert!(distance_from_turn(&moves(&turned), degrees) < 0.7, "{degrees}");
        let width = turned.size().width();
        let height = turned.size().height();
        let is_picture = |(x, y)| turned.pixel(x, y).rgba()[3] == 255;
        for (x, y) in (1..height - 1).flat_map(|y| (1..width - 1).map(move |x| (x, y))) {
            let is_enclosed =
                [(x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1)].into_iter().all(is_picture);
            assert!(is_picture((x, y)) || !is_enclosed, "a hole at ({x}, {y}) for {degrees}");
        }
    }
}

#[test]
fn the_png_records_how_to_undo_it_at_16_bits_too() {
    let desk = Desk::new();
    let original = image::ImageBuffer::from_fn(33, 21, |x, y| {
        image::Rgb([x * 1999, y * 3001, x * y + 1].map(|level| level as u16))
    });
    original.save(desk.path("deep.png")).unwrap();
    desk.succeed("rotate deep.png -2pi/7 -o turned.png");
    desk.succeed("unrotate turned.png -o back.png");
    assert_eq!(image::open(desk.path("back.png")).unwrap(), original.into());
}

#[test]
fn a_png_rotated_in_format_1_still_opens() {
    let desk = Desk::new();
    desk.write(
        "old.png",
        std::fs::read(repository("tests/data/saved/rotated-format-1.png")).unwrap(),
    );
    desk.succeed("unrotate old.png -o back.png");
    assert_eq!(
        desk.load("back.png"),
        load(repository("tests/data/recordings/inputs/coords-37x23.png"))
    );
}

#[test]
fn without_a_record_the_angle_and_size_are_asked_for() {
    let desk = Desk::new();
    assert_says(
        &desk.succeed("rotate in.png 100 -o turned.bmp").stdout,
        &["--angle 100 --size 64x48"],
    );
    desk.fail("unrotate turned.bmp -o back.png", 1, &["no record", "--angle", "--size"]);
    desk.fail(
        "unrotate turned.bmp --angle 30 --size 64x48 -o back.png",
        1,
        &["check the angle and size"],
    );
    desk.succeed("unrotate turned.bmp --angle 100 --size 64x48 -o back.png");
    assert!(desk.load("back.png").pixels().eq(desk.load("in.png").pixels()));
}

#[test]
fn a_record_of_a_newer_format_is_refused_by_name() {
    let desk = Desk::new();
    let mut encoder = png::Encoder::new(std::fs::File::create(desk.path("new.png")).unwrap(), 1, 1);
    encoder.add_text_chunk("paintrot".to_owned(), r#"{"format":7}"#.to_owned()).unwrap();
    encoder.write_header().unwrap().write_image_data(&[0]).unwrap();
    desk.fail("unrotate new.png -o back.png", 1, &["format 7", "newer paintrot"]);
}

#[test]
fn a_turn_that_would_be_too_large_is_refused_from_the_size_alone() {
    let error = Record::new(angle(45.0), size(100_000, 10)).turned_size().unwrap_err();
    assert_says(&error.to_string(), &["1 Gpx"]);
}

fn frame_colours(desk: &Desk, name: &str) -> Vec<HashMap<Colour, u64>> {
    let frames = GifDecoder::new(std::io::Cursor::new(desk.read(name))).unwrap().into_frames();
    let counts = frames.map(|frame| {
        let frame = frame.unwrap().into_buffer();
        let mut counts = colour_counts(
            &Picture::new(size(frame.width(), frame.height()), Layout::RGBA, frame.into_raw())
                .unwrap(),
        );
        counts.retain(|colour, _| colour.rgba()[3] > 0);
        counts
    });
    counts.collect()
}

#[test]
fn every_frame_of_a_spin_has_the_pictures_own_colour_counts() {
    let desk = Desk::new();
    image::RgbImage::from_fn(30, 17, |x, y| image::Rgb([x as u8 / 2, y as u8, 64]))
        .save(desk.path("255.png"))
        .unwrap();
    assert_eq!(desk.succeed("spin 255.png -o spin.gif").stderr, "");
    let frames = frame_colours(&desk, "spin.gif");
    assert_eq!(frames.len(), 72);
    assert!(frames.iter().all(|counts| *counts == colour_counts(&desk.load("255.png"))));
}

#[test]
fn a_spin_says_when_the_colours_do_not_fit_and_still_keeps_their_counts() {
    let desk = Desk::new();
    assert_says(
        &desk.succeed("spin in.png --frames 9 --background white -o spin.gif").stderr,
        &["does not fit a GIF palette"],
    );
    let frames = frame_colours(&desk, "spin.gif");
    assert!(frames.len() == 9 && frames.iter().all(|counts| *counts == frames[0]));
}
