//! `--frame`, `--pivot` and sprite sheets.

use paintrot::lattice::{Rotation, Spin};
use paintrot::{Album, Colour, Frame, Layout, Picture, Pivot, Rows};

use crate::support::{
    Desk, angle, assert_near, assert_says, colour_counts, coordinates, distance_from_turn, moves,
    size,
};

fn turned(picture: &Picture, degrees: f64, frame: Frame, pivot: Option<Pivot>) -> Picture {
    let mut rotation = Rotation::new(angle(degrees));
    let album = Album::from(picture.clone());
    rotation.frame = frame;
    rotation.pivot = pivot;
    rotation.apply(&album).unwrap().album.pictures()[0].to_picture()
}

/// By trying every rectangle.
fn largest_opaque_area(picture: &Picture) -> u64 {
    let width = picture.size().width();
    let height = picture.size().height();
    let corners = (0..height).flat_map(|top| (0..width).map(move |left| (left, top)));
    let areas = corners.flat_map(|(left, top)| {
        (top..height).scan(width, move |right, y| {
            *right =
                (left..*right).find(|&x| picture.pixel(x, y).rgba()[3] < 255).unwrap_or(*right);
            Some((*right - left) * (y - top + 1))
        })
    });
    areas.max().unwrap().into()
}

#[test]
fn the_inner_frame_is_the_largest_rectangle_without_a_corner() {
    let mut random = fastrand::Rng::with_seed(43);
    for _ in 0..150 {
        let picture = coordinates(random.u32(4..40), random.u32(4..40));
        let degrees = 360.0 * random.f64();
        let inner = turned(&picture, degrees, Frame::Inner, None);
        assert_eq!(moves(&inner).len() as u64, inner.size().area());
        assert_eq!(inner.layout(), Layout::RGB);
        assert_eq!(
            inner.size().area(),
            largest_opaque_area(&turned(&picture, degrees, Frame::Tight, None))
        );
    }
}

#[test]
fn previews_take_every_frame_in_every_app() {
    let desk = Desk::new();
    for app in [
        "mspaint --skews-only",
        "kolourpaint --skews-only",
        "jspaint",
        "kolourpaint --smooth",
        "mspaint --smooth --windows 11",
    ] {
        let line = |frame: &str| {
            format!("simulate in.png --angle 12 --app {app} --background transparent {frame}")
        };
        for frame in ["full", "tight", "same", "inner"] {
            desk.succeed(&line(&format!("--frame {frame} -o {frame}.png --heatmap heat.png")));
        }
        desk.succeed(&line("-o default.png"));
        desk.succeed(&line("--crop -o crop.png"));
        assert_eq!(
            (desk.load("default.png"), desk.load("crop.png")),
            (desk.load("full.png"), desk.load("tight.png"))
        );
        let inner = desk.load("inner.png");
        let largest = largest_opaque_area(&desk.load("full.png"));
        assert!(inner.pixels().all(|pixel| pixel.rgba()[3] == 255), "{app}");
        // Where the cubic rings, pixels are opaque and yet not the picture's alone.
        let least = if app.ends_with("11") { largest * 5 / 6 } else { largest };
        assert!((least..=largest).contains(&inner.size().area()), "{app}");
        let (same, [red, green, ..]) =
            (desk.load("same.png"), desk.load("same.png").pixel(32, 24).rgba());
        assert!(
            same.size() == size(64, 48) && red.abs_diff(32) <= 2 && green.abs_diff(24) <= 2,
            "{app}"
        );
    }
}

#[test]
fn the_same_frame_turns_about_the_pivot_or_the_centre() {
    let mut random = fastrand::Rng::with_seed(44);
    for _ in 0..200 {
        let width = random.u32(8..40);
        let height = random.u32(8..40);
        let degrees = 360.0 * random.f64();
        let picture = coordinates(width, height);
        let Pivot { x, y } = Pivot { x: random.u32(..width), y: random.u32(..height) };
        let about_pivot = turned(&picture, degrees, Frame::Same, Some(Pivot { x, y }));
        assert_eq!(
            (about_pivot.size(), about_pivot.pixel(x, y)),
            (picture.size(), picture.pixel(x, y))
        );
        assert!(distance_from_turn(&moves(&about_pivot), degrees) < 0.8);

        let moves = moves(&turned(&picture, degrees, Frame::Same, None));
        for (axis, side) in [width, height].into_iter().enumerate() {
            let mean = moves.iter().map(|[from, _]| from[axis]).sum::<f64>() / moves.len() as f64;
            let slack = if (width + height).is_multiple_of(2) { 1e-9 } else { 0.8 };
            assert_near(mean, f64::from(side - 1) / 2.0, slack);
        }
    }
}

#[test]
fn only_a_frame_that_keeps_every_pixel_writes_a_record() {
    let desk = Desk::new();
    for options in ["30 --frame same", "30 --frame inner", "30 --pivot 3,4"] {
        assert_says(
            &desk.succeed(&format!("rotate in.png {options} -o out.png")).stderr,
            &["cuts pixels off", "no record"],
        );
        desk.fail("unrotate out.png -o back.png", 1, &["no record"]);
    }
    for options in ["30 --frame full", "180 --frame same", "90 --frame inner", "0.1 --pivot 3,4"] {
        assert_eq!(desk.succeed(&format!("rotate in.png {options} -o out.png")).stderr, "");
        desk.succeed("unrotate out.png -o back.png");
        assert_eq!(desk.load("back.png"), desk.load("in.png"), "{options}");
    }
    desk.fail(
        "rotate in.png 30 --pivot 64,0 -o bad.png",
        2,
        &["outside the 64x48 picture", "63,47"],
    );
    desk.fail("rotate in.png 30 --pivot 1,1 --frame tight -o bad.png", 2, &["--frame same"]);
    desk.fail("rotate in.png 30 --pivot -1,1 -o bad.png", 2, &["column and row"]);
}

fn cells(sheet: &Picture, side: u32) -> Vec<Picture> {
    let columns = sheet.size().width() / side;
    let cell = |number: u32| {
        let [left, top] = [number % columns, number / columns].map(|index| index * side);
        Picture::from_fn(size(side, side), Layout::RGBA, |x, y| sheet.pixel(left + x, top + y))
    };
    (0..columns * sheet.size().height() / side).map(cell).collect()
}

#[test]
fn opposite_frames_of_a_symmetric_sprite_are_mirror_images() {
    let mut random = fastrand::Rng::with_seed(45);
    for case in 0..100 {
        let flip = |[x, y]: [u32; 2], [width, height]: [u32; 2]| {
            if case % 2 == 0 { [width - 1 - x, y] } else { [x, height - 1 - y] }
        };
        let width = random.u32(2..20);
        let height = random.u32(2..20);
        let frames = [7, 8, 12, 24][random.usize(..4)];
        let sprite = Picture::from_fn(size(width, height), Layout::RGB, |x, y| {
            let [x, y] = [x, y].min(flip([x, y], [width, height]));
            Colour::from_rgba([x as u8, y as u8, 0, 255])
        });
        let sheet = Spin::new(frames).sheet(&sprite, None).unwrap();
        let side = sheet.cell();
        let cells = cells(&sheet.to_picture(), sheet.cell());
        for (number, cell) in cells.iter().enumerate() {
            let opposite = &cells[(cells.len() - number) % cells.len()];
            let mirrored = Picture::from_fn(cell.size(), Layout::RGBA, |x, y| {
                let [x, y] = flip([x, y], [side; 2]);
                opposite.pixel(x, y)
            });
            assert!(*cell == mirrored, "{width}x{height}, frame {number} of {frames}");
            let mut counts = colour_counts(cell);
            counts.remove(&Colour::TRANSPARENT);
            assert!(counts == colour_counts(&sprite));
        }
    }
}

#[test]
fn a_wheel_of_even_size_does_not_wobble() {
    let desk = Desk::with(&["wheel-16px.png"]);
    let side =
        desk.json("spin wheel-16px.png --frames 24 -o sheet.png")["cell"].as_u64().unwrap() as u32;
    desk.succeed("spin wheel-16px.png --frames 24 -o spin.gif");
    for frame in cells(&desk.load("sheet.png"), side).into_iter().chain(desk.load_all("spin.gif")) {
        let seen: Vec<u32> = (0..)
            .zip(frame.pixels())
            .filter(|(_, colour)| colour.rgba()[3] > 0)
            .map(|(at, _)| at)
            .collect();
        let doubled = [
            seen.iter().map(|at| 2 * (at % side)).sum::<u32>(),
            seen.iter().map(|at| 2 * (at / side)).sum(),
        ];
        assert_eq!(doubled, [(side - 1) * seen.len() as u32; 2]);
    }
}

#[test]
fn a_sheet_has_its_columns_its_pivot_and_the_sprites_palette() {
    let desk = Desk::with(&["keep/indexed-sprite.png"]);
    let report = desk.json("spin in.png --frames 10 --columns 4 --pivot 5,40 -o sheet.png");
    let side = report["cell"].as_u64().unwrap() as u32;
    assert_eq!(desk.load("sheet.png").size(), size(4 * side, 3 * side));
    for (number, cell) in cells(&desk.load("sheet.png"), side).iter().enumerate() {
        let (middle, pixels) = if number < 10 {
            (desk.load("in.png").pixel(5, 40), 64 * 48)
        } else {
            (Colour::TRANSPARENT, 0)
        };
        assert_eq!((cell.pixel(side / 2, side / 2), moves(cell).len()), (middle, pixels));
    }
    desk.succeed("spin indexed-sprite.png --frames 8 -o sheet.png");
    assert_eq!(desk.chunk("sheet.png", "PLTE"), desk.chunk("indexed-sprite.png", "PLTE"));
    desk.fail("spin in.png --columns 0 -o bad.png", 2, &["at least 1"]);
    desk.fail("spin in.png --columns 4 -o bad.gif", 2, &["sprite sheet", ".png"]);
    desk.fail("spin in.png --columns 4000000000 -o bad.png", 1, &["the sheet would be"]);
}

#[test]
fn the_fit_frame_keeps_the_proportions_and_shows_no_corner() {
    let desk = Desk::with(&["small-print.png"]);
    // At 8°, a 3:1 rectangle fits at 200 / (600 sin 8° + 200 cos 8°) of its size: 426x142.
    for command in [
        "rotate small-print.png 8",
        "rotate small-print.png -8 --smooth",
        "simulate small-print.png --angle 8",
        "simulate small-print.png --angle 98 --skews-only",
    ] {
        desk.succeed(&format!("{command} --frame fit --background red -o out.png"));
        let result = desk.load("out.png");
        let mut sides = [result.size().width(), result.size().height()];
        sides.rotate_left(usize::from(command.contains("98")));
        // Paint's is cut by hand, so it keeps two pixels clear above and below, and six at each end.
        let widths = if command.starts_with("simulate") { 404..=417 } else { 416..=429 };
        assert!(
            widths.contains(&sides[0]) && sides[0].abs_diff(3 * sides[1]) <= 1,
            "{command}: {sides:?}"
        );
        assert!(result.pixels().all(|pixel| pixel.rgba()[0] == pixel.rgba()[1]), "{command}");
    }
}
