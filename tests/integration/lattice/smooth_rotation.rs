//! `rotate --smooth` and `spin --smooth`, against mathematics.

use paintrot::lattice::Rotation;
use paintrot::{Album, Colour, Frame, Layout, Picture, Pivot, Rows};

use crate::support::{
    Desk, LAYOUTS, angle, assert_near, assert_says, load, random_picture, repository, size,
};

fn turned(picture: &Picture, degrees: f64, adjust: impl FnOnce(&mut Rotation)) -> Picture {
    let album = Album::from(picture.clone());
    let mut rotation = Rotation::new(angle(degrees));
    rotation.smooth = true;
    adjust(&mut rotation);
    let turned = rotation.apply(&album).unwrap();
    assert!(turned.record.is_none());
    turned.album.pictures()[0].to_picture()
}

#[test]
fn a_wave_lands_where_the_rotation_puts_it() {
    let wave = |x: f64, y: f64| {
        128.0 + 60.0 * (0.9 * x + 0.3 * y).sin() + 50.0 * (0.2 * x - 0.7 * y).cos()
    };
    let picture = Picture::from_fn(size(301, 140), Layout::GREY, |x, y| {
        Colour::from_rgba([wave(x.into(), y.into()).round() as u8; 4])
    });
    let mut random = fastrand::Rng::with_seed(192);
    for case in 0..40 {
        let degrees = 360.0 * random.f64();
        let frame = Frame::ALL[case % 5];
        let pivot =
            (case % 10 == 2).then(|| Pivot { x: random.u32(50..250), y: random.u32(30..100) });
        let result = turned(&picture, degrees, |turn| (turn.frame, turn.pivot) = (frame, pivot));
        let [from, to] = [picture.size(), result.size()].map(|size| match pivot {
            Some(Pivot { x, y }) => [x, y].map(f64::from),
            None => [size.width(), size.height()].map(|side| f64::from(side - 1) / 2.0),
        });
        let (sin, cos) = degrees.to_radians().sin_cos();
        let mut checked = 0;
        for (number, pixel) in (0..).zip(result.pixels()) {
            let [x, y] = [
                f64::from(number % result.size().width()) - to[0],
                f64::from(number / result.size().width()) - to[1],
            ];
            let [x, y] = [from[0] + x * cos + y * sin, from[1] + y * cos - x * sin];
            if (8.0..292.0).contains(&x) && (8.0..131.0).contains(&y) {
                assert_near(pixel.rgba()[0].into(), wave(x, y), 2.0);
                checked += 1;
            }
        }
        assert!(checked > 2000, "{degrees} {frame:?}");
    }
}

#[test]
fn a_constant_picture_stays_constant_within_a_smooth_outline() {
    let mut random = fastrand::Rng::with_seed(193);
    for case in 0..64 {
        let colour = Colour::from_rgba([200, 90, 7, [255, 140][case / 8 % 2]]);
        let sides = size(random.u32(1..90), random.u32(12..90));
        let picture = Picture::from_fn(sides, LAYOUTS[case % 8], |_, _| colour);
        let degrees = 1.0 + 88.0 * random.f64();
        let own = picture.pixel(0, 0).rgba();
        let tight = turned(&picture, degrees, |_| {});
        assert_eq!(tight.layout(), picture.layout().with_alpha());
        assert!(
            tight.pixels().map(Colour::rgba).all(|pixel| pixel[3] == 0 || pixel[..3] == own[..3])
        );
        let area: f64 =
            tight.pixels().map(|pixel| f64::from(pixel.rgba()[3]) / f64::from(own[3])).sum();
        assert_near(area / sides.area() as f64, 1.0, 0.03);
        if sides.width() <= 2 {
            continue;
        }
        for frame in [Frame::Inner, Frame::Fit] {
            let inner = turned(&picture, degrees, |turn| turn.frame = frame);
            assert!(inner.pixels().all(|pixel| pixel == picture.pixel(0, 0)), "{sides} {degrees}");
        }
    }
}

#[test]
fn hidden_colours_leave_no_fringe_and_sixteen_bits_stay_sixteen() {
    let red_in_hidden_green =
        |x, _| Colour::from_rgba(if x % 16 < 8 { [255, 0, 0, 255] } else { [0, 255, 0, 0] });
    let result =
        turned(&Picture::from_fn(size(64, 64), Layout::RGBA, red_in_hidden_green), 20.0, |_| {});
    assert!(
        result.pixels().map(Colour::rgba).all(|pixel| pixel[3] == 0 || pixel[..3] == [255, 0, 0])
    );

    // This ramp lies within a single level of eight bits.
    let ramp = (0..6400_u16).flat_map(|number| (30_000 + number % 80).to_ne_bytes());
    let deep = Picture::new(size(80, 80), LAYOUTS[4], ramp.collect()).unwrap();
    let result = turned(&deep, 10.0, |turn| turn.frame = Frame::Inner);
    assert!(crate::support::colour_counts(&result).len() > 60);
}

#[test]
fn fifteen_turns_keep_more_of_small_print_than_lanczos_and_one_leaves_no_halo() {
    let text = load(repository("tests/data/cases/small-print.png"));
    let page = Picture::from_fn(size(360, 360), Layout::GREY, |x, y| match (x, y) {
        (55..305, 105..255) => text.pixel(x - 55, y - 105),
        _ => Colour::WHITE,
    });
    let turn = |picture: &Picture| {
        turned(picture, 24.0, |turn| {
            turn.frame = Frame::Same;
            turn.background = Some(Colour::WHITE);
        })
    };
    let last = (0..15).fold(page.clone(), |picture, _| turn(&picture));
    let squares: f64 =
        page.bytes().iter().zip(last.bytes()).map(|(a, b)| f64::from(a.abs_diff(*b)).powi(2)).sum();
    // OpenCV's Lanczos keeps 19.2 dB of these 250x150 pixels.
    assert!(10.0 * (255.0 * 255.0 * 250.0 * 150.0 / squares).log10() > 19.7);

    let bar = Picture::from_fn(size(80, 80), Layout::GREY, |x, _| {
        Colour::from_rgba([if (38..42).contains(&x) { 0 } else { 255 }; 4])
    });
    let (sin, cos) = 24_f64.to_radians().sin_cos();
    let result = turn(&bar);
    let paper = (0..6400).filter(|n| {
        ((f64::from(n % 80) - 39.5) * cos + (f64::from(n / 80) - 39.5) * sin).abs() > 4.0
    });
    assert!(paper.into_iter().all(|number| result.bytes()[number as usize] >= 245));
}

#[test]
fn flat_art_gets_no_echo_beyond_its_ink() {
    let art = load(repository("tests/data/cases/parts/signature.png"));
    let is_ink = |x, y| art.pixel(x, y) != Colour::WHITE && art.pixel(x, y).rgba()[3] > 0;
    let [width, height] = [art.size().width(), art.size().height()];
    let places = (0..height).flat_map(|y| (0..width).map(move |x| [x, y]));
    let ink: Vec<_> = places.filter(|&[x, y]| is_ink(x, y)).collect();
    for degrees in [-8.0_f64, 21.0, 44.0] {
        let result = turned(&art, degrees, |turn| turn.background = Some(Colour::WHITE));
        let (sin, cos) = degrees.to_radians().sin_cos();
        let across = result.size().width();
        let from_middle = |at: u32, side: u32| f64::from(at) - f64::from(side - 1) / 2.0;
        let marked = (0..).zip(result.pixels());
        for (number, _) in marked.filter(|(_, pixel)| pixel.rgba().iter().any(|&level| level < 250))
        {
            let x = from_middle(number % across, across);
            let y = from_middle(number / across, result.size().height());
            let [x, y] = [x * cos + y * sin, y * cos - x * sin];
            let is_near = |&[ink_x, ink_y]: &[u32; 2]| {
                (from_middle(ink_x, width) - x).hypot(from_middle(ink_y, height) - y) <= 2.5
            };
            assert!(ink.iter().any(is_near), "{degrees}: {x} {y}");
        }
    }
}

#[test]
fn a_pivot_that_cuts_the_picture_draws_a_warning() {
    let desk = Desk::with(&["parts/needle.png"]);
    for (options, cuts) in [
        ("-40 --pivot 10,4 -o a.png", true),
        ("-40 --pivot 10,4 -o a.bmp", true),
        ("0 --pivot 10,4 -o a.png", false),
        ("-40 -o a.png", false),
    ] {
        let warning = desk.succeed(&format!("rotate needle.png {options} --smooth")).stderr;
        assert_eq!(warning.contains("cuts pixels off"), cuts, "{options}");
    }
}

#[test]
fn any_band_is_the_same_alone_and_on_any_number_of_threads() {
    let album = Album::from(random_picture(
        &mut fastrand::Rng::with_seed(194),
        size(400, 150),
        Layout::RGBA,
    ));
    let mut rotation = Rotation::new(angle(-33.0));
    rotation.smooth = true;
    let turned = rotation.apply(&album).unwrap();
    let rows = &turned.album.pictures()[0];
    let pool = rayon::ThreadPoolBuilder::new().num_threads(5).build().unwrap();
    let mut band = vec![0; 41 * rows.row_bytes()];
    pool.install(|| rows.fill(57, &mut band));
    assert_eq!(band, rows.to_picture().bytes()[57 * rows.row_bytes()..][..band.len()]);
}

#[test]
fn every_frame_and_every_spin_can_be_smooth() {
    let desk = Desk::with(&["keep/animated-4-frames.gif", "small-print.png", "wheel-16px.png"]);
    desk.succeed("rotate animated-4-frames.gif 20 --smooth -o out.png");
    assert!(desk.load_all("out.png").len() == 4 && desk.chunk("out.png", "tEXt").is_none());
    let colours = |name: &str| crate::support::colour_counts(&desk.load_all(name)[1]).len();
    for (option, name) in [("", "plain.gif"), ("--smooth", "smooth.gif")] {
        desk.succeed(&format!(
            "spin wheel-16px.png --frames 9 --background white {option} -o {name}"
        ));
    }
    assert!(colours("smooth.gif") > 3 * colours("plain.gif"));
    // No corner is cut off, so every cell holds the picture's whole area.
    desk.succeed("spin in.png --frames 7 --smooth --pivot 3,4 -o sheet.png");
    let opacity: f64 =
        desk.load("sheet.png").pixels().map(|pixel| f64::from(pixel.rgba()[3]) / 255.0).sum();
    assert_near(opacity, 7.0 * 64.0 * 48.0, 7.0);

    let mentions =
        |line: &str| desk.succeed(&format!("rotate {line} -o out.png")).stdout.contains("--smooth");
    assert_eq!(
        [
            "small-print.png 9",
            "small-print.png 9 --smooth",
            "small-print.png 90",
            "wheel-16px.png 9"
        ]
        .map(mentions),
        [true, false, false, false]
    );
    assert_says(
        &desk.succeed("spin in.png --frames 5 --smooth -o out.gif").stdout,
        &["5 smooth frames"],
    );
}
