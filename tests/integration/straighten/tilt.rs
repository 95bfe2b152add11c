//! `auto`, on pages that the tests draw for themselves and on real scans.

use paintrot::{Colour, Error, Layout, Picture, Straightening, straightening};

use crate::support::{Desk, assert_near, assert_says, load, random_picture, repository, size};

/// Whether there is ink at a point of a page whose middle is the origin.
type Ink = fn(f64, f64) -> bool;

fn words(x: f64, y: f64) -> bool {
    let line = (y / 18.0).floor();
    let letter = (x / 7.0).floor();
    let shape = fastrand::Rng::with_seed((1000.0 * line + letter + 1e6) as u64).u8(..12);
    let height = [0.0, 0.0, 11.0, 11.0].get(usize::from(shape)).copied().unwrap_or(7.0);
    let [across, down] = [x - 7.0 * letter, y - 18.0 * line];
    let is_stroke = across < 1.5 || down < 1.3 || down > height - 1.3 && shape.is_multiple_of(2);
    x.abs() < 240.0 && y.abs() < 180.0 && across < 5.0 && down < height && is_stroke
}

fn form(x: f64, y: f64) -> bool {
    x.abs() < 241.0 && y.abs() < 181.0 && (x.rem_euclid(120.0) < 1.2 || y.rem_euclid(45.0) < 1.2)
}

fn music(x: f64, y: f64) -> bool {
    let is_staff = y.rem_euclid(80.0) < 30.0 && y.rem_euclid(80.0).rem_euclid(7.0) < 1.0;
    let is_note = (x.rem_euclid(31.0) - 15.0)
        .hypot(y.rem_euclid(80.0) - (x / 31.0).floor().rem_euclid(7.0) * 4.0)
        < 4.0;
    x.abs() < 260.0 && y.abs() < 200.0 && (is_staff || is_note)
}

fn horizon(_: f64, y: f64) -> bool {
    y > 40.0
}

/// A page tilted clockwise, in these two greys, with a black border of this width that is not tilted.
fn page(ink: Ink, degrees: f64, [paper, print]: [u32; 2], border: u32) -> Picture {
    let (sin, cos) = degrees.to_radians().sin_cos();
    Picture::from_fn(size(800, 700), Layout::GREY, |x, y| {
        let inked = (0..4).filter(|part| {
            let [x, y] = [(x, part % 2, 400.0), (y, part / 2, 350.0)]
                .map(|(at, half, middle)| f64::from(at) + f64::from(half) / 2.0 - middle);
            ink(x * cos + y * sin, y * cos - x * sin)
        });
        let inked = inked.count() as u32;
        let is_border = x.min(799 - x).min(y).min(699 - y) < border;
        let level = if is_border { 0 } else { ((print * inked + paper * (4 - inked)) / 4) as u8 };
        Colour::from_rgba([level, level, level, 255])
    })
}

fn side_by_side(pages: &[Picture; 2]) -> Picture {
    Picture::from_fn(size(1600, 700), Layout::GREY, |x, y| {
        pages[x as usize / 800].pixel(x % 800, y)
    })
}

fn save(desk: &Desk, name: &str, picture: &Picture) {
    image::save_buffer(desk.path(name), picture.bytes(), 800, 700, image::ColorType::L8).unwrap();
}

#[test]
fn the_tilt_of_every_kind_of_page_is_found() {
    let mut random = fastrand::Rng::with_seed(190);
    let kinds: [(Ink, _, _); 7] = [
        (words, [255, 0], 0),
        (words, [0, 255], 0),
        (words, [230, 200], 0),
        (words, [255, 0], 70),
        (form, [255, 0], 12),
        (music, [240, 30], 0),
        (horizon, [200, 90], 0),
    ];
    for (number, (ink, greys, border)) in kinds.into_iter().enumerate() {
        for most in [1.5, 8.0, 44.0] {
            let degrees = most * (0.4 + 0.6 * random.f64()) * [1.0, -1.0][random.usize(..2)];
            let turn = straightening(&page(ink, degrees, greys, border));
            assert!(
                turn.as_ref().is_ok_and(|turn| (turn.degrees() + degrees).abs() < 0.05),
                "{number}, {degrees}: {turn:?}"
            );
        }
    }
}

#[test]
fn a_picture_with_no_clear_direction_is_refused() {
    let noise = random_picture(&mut fastrand::Rng::with_seed(191), size(500, 400), Layout::RGB);
    let rings = page(|x, y| x.hypot(y) < 250.0 && x.hypot(y) % 40.0 < 3.0, 0.0, [255, 0], 0);
    let crossed = page(
        |x, y| (y.abs() < 2.0 || (y - 0.5 * x).abs() < 2.0) && x.hypot(y) < 250.0,
        3.0,
        [255, 0],
        0,
    );
    let blank = [(1, 1), (1, 3000), (5000, 2), (300, 200)].map(|(width, height)| {
        Picture::from_fn(size(width, height), Layout::RGB, |_, _| Colour::WHITE)
    });
    for (number, picture) in [noise, rings.clone(), crossed].iter().chain(&blank).enumerate() {
        assert_eq!(straightening(picture), Err(Error::NoDirection), "{number}");
    }
    let desk = Desk::new();
    save(&desk, "rings.png", &rings);
    desk.fail("rotate rings.png auto -o out.png", 1, &["no clear lines", "level:"]);
    desk.fail("plan auto", 2, &["--image"]);
}

#[test]
fn slant_scanner_edges_long_strips_squares_and_white_print_do_not_mislead() {
    for (name, turn, within) in [
        ("table.jpg", -12.0, 0.1),
        ("italic.png", -5.0, 0.4),
        ("faded.png", -3.0, 0.1),
        ("long.tif", -1.2, 0.1),
        ("squares.png", -7.0, 0.2),
        ("white.png", -8.0, 0.1),
    ] {
        let found = straightening(&load(repository("tests/data/cases/tilts").join(name)));
        let is_right = found.as_ref().is_ok_and(|found| (found.degrees() - turn).abs() <= within);
        assert!(is_right, "{name}: {found:?}");
    }
}

#[test]
fn a_printers_dots_and_a_scanners_dither_do_not_vote() {
    for (name, turn) in [("halftone.jpg", -1.5), ("dither.png", -0.6)] {
        let found = straightening(&load(repository("tests/data/cases/defaults").join(name)));
        assert_near(found.unwrap().degrees(), turn, 0.05);
    }
    let mut random = fastrand::Rng::with_seed(500);
    for screen_degrees in [0.0_f64, 15.0, 45.0, 75.0] {
        let degrees = 0.5 + 4.0 * random.f64();
        let cell = 3.5 + 2.0 * random.f64();
        let grey_page = page(words, degrees, [200, 0], 0);
        let (sin, cos) = screen_degrees.to_radians().sin_cos();
        let printed = Picture::from_fn(size(1600, 1400), Layout::GREY, |x, y| {
            let level = f64::from(grey_page.pixel(x / 2, y / 2).rgba()[0]) / 255.0;
            let [x, y] = [x, y].map(|at| f64::from(at) * std::f64::consts::TAU / cell);
            let threshold = 0.5 + ((x * cos + y * sin).cos() + (y * cos - x * sin).cos()) / 4.0;
            if level > threshold { Colour::WHITE } else { Colour::from_rgba([0, 0, 0, 255]) }
        });
        assert_near(straightening(&printed).unwrap().degrees(), -degrees, 0.05);
    }
}

#[test]
fn where_two_directions_compete_both_are_named() {
    let mut random = fastrand::Rng::with_seed(192);
    let stripes: Ink = |_, y| y.rem_euclid(12.0) < 3.0;
    for (other_ink, least_apart) in [(words as Ink, 6.0), (stripes, 8.0)].repeat(3) {
        let first = 10.0 * random.f64() - 5.0;
        let second = first + least_apart * (1.0 + 2.0 * random.f64());
        let pages = [(words as Ink, first), (other_ink, second)];
        let pages = pages.map(|(ink, degrees)| page(ink, degrees, [255, 0], 0));
        let found = straightening(&side_by_side(&pages));
        let Err(Error::TwoDirections { mut turns, .. }) = found else { panic!("{found:?}") };
        turns.sort_by(f64::total_cmp);
        assert_near(turns[0], -second, 0.25);
        assert_near(turns[1], -first, 0.25);
    }
    let desk = Desk::with(&["tilts/hatch.png"]);
    desk.fail("plan auto --image hatch.png", 1, &["different angles", " -45.0°", " 0.0°"]);
}

#[test]
fn lines_that_fan_out_give_their_middle_and_italics_their_baseline_as_guesses() {
    for (name, turn, within) in
        [("book.jpg", -5.0, 0.5), ("slanted.jpg", 3.0, 0.5), ("italics.png", 4.0, 0.4)]
    {
        let found = Straightening::of(&load(repository("tests/data/cases/parts").join(name)));
        let found = found.unwrap();
        assert!(found.is_guess, "{name}");
        assert_near(found.turn.degrees(), turn, within);
    }
    let mut random = fastrand::Rng::with_seed(360);
    for _ in 0..5 {
        let first = 10.0 * random.f64() - 5.0;
        let second = first + 2.0 + 2.5 * random.f64();
        let pages = [first, second].map(|degrees| page(words, degrees, [255, 0], 0));
        let found = Straightening::of(&side_by_side(&pages)).unwrap();
        assert!(found.is_guess && (first + 0.5..second - 0.5).contains(&-found.turn.degrees()));
    }
}

#[test]
fn an_angle_from_one_edge_is_called_a_guess() {
    let desk = Desk::new();
    for (ink, is_guess) in [(horizon as Ink, true), (words, false)] {
        save(&desk, "in.png", &page(ink, 3.0, [200, 90], 0));
        for line in ["plan auto --image in.png", "rotate in.png auto -o out.png"] {
            assert_eq!(desk.json(line)["guess"], is_guess, "{line}");
            assert_eq!(desk.succeed(line).stdout.contains("guess"), is_guess, "{line}");
        }
    }
    assert!(desk.json("plan 3 --image in.png").get("guess").is_none());
}

#[test]
fn a_black_and_white_scan_stays_so_if_the_warning_is_followed() {
    let desk = Desk::with(&["tilts/bilevel.tif"]);
    let line = "rotate bilevel.tif auto --frame same -o out.tif";
    let warning = desk.succeed(&format!("{line} --smooth")).stderr;
    assert_says(&warning, &["without smoothing it stays black and white"]);
    desk.succeed(line);
    let length = |name| std::fs::metadata(desk.path(name)).unwrap().len();
    assert!(desk.load("out.tif").pixels().all(|colour| matches!(colour.rgba()[0], 0 | 255)));
    assert!(length("out.tif") < 2 * length("bilevel.tif"));
    assert!(!desk.succeed("plan auto --image bilevel.tif").stdout.contains("pixel art"));
}

#[test]
fn auto_is_an_angle_wherever_a_picture_is_at_hand() {
    let desk = Desk::new();
    save(&desk, "scan.png", &page(words, 3.0, [255, 0], 0));
    for (line, key) in [
        ("plan auto --image scan.png", "target"),
        ("AUTO --image scan.png --skews-only", "target"),
        ("compare auto --image scan.png --shears 3", "target"),
        ("check H-3 V3 --angle auto --image scan.png", "target"),
        ("simulate scan.png --angle auto -o out.png", "target"),
        ("simulate scan.png --recipe 'H-3 V3' --target auto -o out.png", "target"),
        ("rotate scan.png auto --smooth --frame same -o out.png", "angle"),
    ] {
        assert_near(desk.json(line)[key].as_f64().unwrap(), -3.0, 0.05);
        assert_says(
            &desk.succeed(line).stdout,
            &["The picture is tilted", "° clockwise, so it is turned back"],
        );
    }
    assert_says(
        &desk.succeed("rotate out.png auto --smooth -o again.png").stdout,
        &["straight already"],
    );
    assert!(desk.load("again.png") == desk.load("out.png"));
}

#[test]
fn each_page_gets_its_own_angle_and_a_blank_one_is_left() {
    let desk = Desk::new();
    let mut file =
        tiff::encoder::TiffEncoder::new(std::fs::File::create(desk.path("scan.tif")).unwrap())
            .unwrap();
    for picture in [
        page(words, 2.0, [255, 0], 0),
        page(words, 0.0, [255, 255], 0),
        page(form, -5.0, [255, 0], 0),
    ] {
        file.write_image::<tiff::encoder::colortype::Gray8>(800, 700, picture.bytes()).unwrap();
    }
    let line = "rotate scan.tif auto --smooth --frame same --background white -o out.tif";
    for (found, expected) in
        desk.json(line)["angles"].as_array().unwrap().iter().zip([-2.0, 0.0, 5.0])
    {
        assert_near(found.as_f64().unwrap(), expected, 0.05);
    }
    assert_says(&desk.succeed(line).stderr, &["page 2 has no clear direction"]);
    let pages = desk.load_all("out.tif");
    assert_eq!([0, 2].map(|number| straightening(&pages[number]).unwrap().degrees()), [0.0; 2]);
}

#[test]
#[ignore = "needs ../shared/scans and ImageMagick"]
fn real_scans_are_found_within_a_fiftieth_of_a_degree_and_photographs_refused() {
    let (desk, mut errors) = (Desk::new(), Vec::new());
    for name in ["black-border", "music", "two-columns"] {
        let scan = repository(&format!("../shared/scans/{name}.png"));
        let own = straightening(&load(&scan)).unwrap().degrees();
        for degrees in [0.37, -1.2, 4.9, -13.3, 30.6] {
            desk.tool(&format!("convert {} -colorspace gray -virtual-pixel white +distort SRT {degrees} +repage tilted.bmp", scan.display()));
            errors.push(
                (straightening(&desk.load("tilted.bmp")).unwrap().degrees() + degrees - own).abs(),
            );
        }
    }
    assert!(errors.iter().sum::<f64>() / 15.0 <= 0.02, "{errors:?}");
    for name in ["real/chelsea.png", "real/sensei.png", "jpeg/cat.jpg"] {
        assert!(straightening(&load(repository("../shared/images").join(name))).is_err(), "{name}");
    }
}
