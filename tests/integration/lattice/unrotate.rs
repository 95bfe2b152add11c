//! `unrotate` of a picture that another program has had in between, or whose palette is full.

use image::{DynamicImage, GenericImage, Rgba};
use paintrot::Layout;

use crate::support::{Desk, assert_says, random_picture, repository, size};

/// Edits `turned.png` into `edited.png` as a program does that keeps the record.
fn edit(desk: &Desk, change: impl FnOnce(DynamicImage) -> DynamicImage) {
    change(image::open(desk.path("turned.png")).unwrap()).save(desk.path("edited.png")).unwrap();
    let record = desk.chunk("turned.png", "tEXt").unwrap();
    desk.add_chunks("edited.png", "edited.png", false, &[("tEXt", &record)]);
}

#[test]
fn a_mirrored_picture_is_refused_and_an_untouched_one_draws_no_word() {
    let desk = Desk::new();
    let mut random = fastrand::Rng::with_seed(50);
    for _ in 0..12 {
        let size = size(random.u32(60..140), random.u32(20..55));
        let picture = random_picture(&mut random, size, Layout::RGB);
        paintrot::files::save(desk.path("in.png"), &picture).unwrap();
        let degrees = 90 * random.i32(-2..2) + random.i32(2..89);
        let background = ["transparent", "white", "navy"][random.usize(..3)];
        desk.succeed(&format!("rotate in.png {degrees} --background {background} -o turned.png"));
        for flip in [DynamicImage::fliph, DynamicImage::flipv] {
            edit(&desk, |turned| flip(&turned));
            desk.fail("unrotate edited.png -o never.png", 1, &["mirror image", "flip it back"]);
        }
        edit(&desk, |turned| turned);
        assert_eq!(desk.succeed("unrotate edited.png -o back.png").stderr, "");
        assert!(desk.load("back.png") == picture);
    }
}

#[test]
fn a_mark_in_a_corner_is_warned_of_and_the_grain_of_a_jpeg_is_not() {
    let desk = Desk::new();
    desk.succeed("rotate in.png 30 -o turned.png");
    edit(&desk, |mut turned| {
        turned.put_pixel(1, 1, Rgba([255, 0, 0, 255]));
        turned
    });
    let warning = desk.succeed("unrotate edited.png -o back.png").stderr;
    assert_says(&warning, &["what was drawn in the corners"]);
    assert!(desk.load("back.png") == desk.load("in.png"));

    desk.succeed("rotate in.png 30 --quality 60 -o turned.jpg");
    assert_eq!(desk.succeed("unrotate turned.jpg --angle 30 --size 64x48 -o back.png").stderr, "");
    desk.fail("unrotate turned.jpg --angle -30 --size 64x48 -o never.png", 1, &["the angle"]);
}

/// A picture that uses every entry of a full palette, which is in no order and has no white.
fn full_palette_png() -> Vec<u8> {
    let mut entries: Vec<[u8; 3]> = (0..=u8::MAX).map(|level| [level, level / 2, 99]).collect();
    fastrand::Rng::with_seed(256).shuffle(&mut entries);
    let indices: Vec<u8> = (0..=u8::MAX).cycle().take(32 * 24).collect();
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, 32, 24);
    encoder.set_color(png::ColorType::Indexed);
    encoder.set_palette(entries.as_flattened());
    encoder.write_header().unwrap().write_image_data(&indices).unwrap();
    file
}

#[test]
fn a_full_palette_comes_back_with_its_order_and_each_index() {
    let desk = Desk::new();
    desk.write("full.png", full_palette_png());
    let original = desk.load_all("full.png");
    for background in ["transparent", "white"] {
        desk.succeed(&format!("rotate full.png 30 --background {background} -o turned.png"));
        desk.succeed("unrotate turned.png -o back.png");
        assert_eq!(desk.load_all("back.png"), original, "{background}");
    }
    let saved = repository("tests/data/saved/rotated-format-2-full-palette.png");
    desk.write("saved.png", std::fs::read(saved).unwrap());
    desk.succeed("unrotate saved.png -o back.png");
    assert_eq!(desk.load_all("back.png"), original);
}

#[test]
fn where_a_full_palette_has_no_room_the_corners_take_its_lightest_colour() {
    let desk = Desk::new();
    desk.write("full.png", full_palette_png());
    for name in ["turned.gif", "turned.bmp", "turned.tif"] {
        let warning = desk.succeed(&format!("rotate full.png 30 -o {name}")).stderr;
        assert_says(&warning, &["of its lightest colour", "--background"]);
        assert_eq!(desk.load(name).pixel(0, 0).rgba(), [255, 127, 99, 255]);
        desk.succeed(&format!("unrotate {name} --angle 30 --size 32x24 -o back.png"));
        assert_eq!(desk.load_all("back.png"), desk.load_all("full.png"), "{name}");
    }
}
