//! Files as scanners, phones and editors really write them.

use paintrot::Rows;
use paintrot::files::PictureFile;

use crate::support::{Desk, assert_says, difference, load, repository, size};

/// One entry, orientation 6: the stored left edge is the top.
pub const SIDEWAYS: &[u8] = b"MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0";

#[test]
fn every_sample_reads_as_other_programs_read_it() {
    let samples: Vec<_> = std::fs::read_dir(repository("tests/data/cases/read")).unwrap().collect();
    assert_eq!(samples.len(), 9);
    for path in samples.into_iter().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let expected = load(repository(&format!("tests/data/cases/expected/{name}.png")));
        let slack = if name.contains("premultiplied") || name.contains("jpeg") { 4 } else { 0 };
        assert!(difference(&load(&path), &expected) <= slack, "{name}");
    }
}

#[test]
fn exif_is_found_wherever_a_png_holds_it() {
    let desk = Desk::new();
    let named = [b"Exif\0\0", SIDEWAYS].concat();
    let hex: String = named.iter().map(|byte| format!("{byte:02x}")).collect();
    let profile =
        |kind: &str| format!("\n{kind}\n{:8}\n{}\n{}\n", named.len(), &hex[..40], &hex[40..]);
    let plain = format!("Raw profile type exif\0{}", profile("exif"));
    let packed = [
        b"Raw profile type APP1\0\0",
        &fdeflate::compress_to_vec(profile("generic profile").as_bytes())[..],
    ]
    .concat();
    desk.succeed("rotate in.png 90 -o upright.png");
    for chunk in [
        ("eXIf", SIDEWAYS),
        ("eXIf", &named),
        ("exIf", SIDEWAYS),
        ("tEXt", plain.as_bytes()),
        ("zTXt", &packed),
    ] {
        for is_late in [false, true] {
            desk.add_chunks("in.png", "photo.png", is_late, &[chunk]);
            assert_eq!(desk.load("photo.png"), desk.load("upright.png"), "{}", chunk.0);
            // The turn is applied once, and not again when the result is opened.
            desk.succeed("rotate photo.png 0 -o out.png");
            assert_eq!(desk.load("out.png"), desk.load("upright.png"));
        }
    }
}

#[test]
fn every_orientation_agrees_with_the_image_crate() {
    let desk = Desk::new();
    for orientation in 1..=8 {
        let mut exif = SIDEWAYS.to_vec();
        exif[19] = orientation;
        desk.add_chunks("in.png", "photo.png", false, &[("eXIf", &exif)]);
        let mut expected = image::open(desk.path("in.png")).unwrap();
        expected.apply_orientation(image::metadata::Orientation::from_exif(orientation).unwrap());
        let ours = desk.load("photo.png");
        assert_eq!(ours.size(), size(expected.width(), expected.height()));
        assert!(ours.bytes() == expected.as_bytes(), "{orientation}");
    }
}

#[test]
fn what_cannot_be_read_is_refused_under_its_real_name() {
    let desk = Desk::new();
    for (start, phrases) in [
        (&b"\0\0\0\x18ftypheic\0\0\0\0mif1heic"[..], ["HEIC", "save it as a JPEG"]),
        (b"\0\0\0\x1cftypmif1\0\0\0\0mif1avifmiaf", ["AVIF", "save it as a PNG"]),
        (b"%PDF-1.7\n", ["PDF", "export the page"]),
        (
            b"\xef\xbb\xbf<?xml version=\"1.0\"?>\n<!-- drawn -->\n<svg xmlns=",
            ["SVG", "export it as a PNG"],
        ),
        (b"<!DOCTYPE html><svg>", ["web page", "Save image as"]),
        (b"II*\0\x10\0\0\0CR\x02\0", ["raw file", "export it"]),
    ] {
        desk.write("photo.jpg", start);
        desk.fail("rotate photo.jpg 1 -o out.png", 1, &phrases);
    }
}

#[test]
fn bytes_in_memory_read_as_their_file_does() {
    let desk = Desk::new();
    let picture = PictureFile::from_bytes("pasted", desk.read("in.png")).unwrap().decode().unwrap();
    assert_eq!(picture, desk.load("in.png"));
    let error = PictureFile::from_bytes("pasted", b"%PDF-".to_vec()).err().unwrap();
    assert_says(&error.to_string(), &["'pasted'", "PDF"]);
}

/// Seeded frames that cover parts of a 9x7 screen, in every way that a GIF can dispose of them.
fn patchwork(random: &mut fastrand::Rng) -> Vec<u8> {
    use gif::DisposalMethod::{Background, Keep, Previous};
    let mut file = Vec::new();
    let has_local_palettes = random.u8(..4) == 0;
    let palette: Vec<u8> = (0..24).map(|_| random.u8(..)).collect();
    let mut encoder = gif::Encoder::new(&mut file, 9, 7, &palette).unwrap();
    for _ in 0..random.usize(1..5) {
        let [left, top] = if random.bool() { [0, 0] } else { [random.u16(..9), random.u16(..7)] };
        let (width, height) = (9 - left, 7 - top);
        let indices: Vec<u8> = (0..width * height).map(|_| random.u8(..8)).collect();
        let mut frame = gif::Frame::from_indexed_pixels(
            width,
            height,
            indices,
            random.bool().then(|| random.u8(..8)),
        );
        frame.left = left;
        frame.top = top;
        frame.dispose = [Keep, Background, Previous][random.usize(..3)];
        frame.palette = has_local_palettes.then(|| (0..24).map(|_| random.u8(..)).collect());
        encoder.write_frame(&frame).unwrap();
    }
    drop(encoder);
    file
}

#[test]
fn the_frames_of_a_gif_are_put_together_as_the_image_crate_does_it() {
    use image::AnimationDecoder;
    let mut random = fastrand::Rng::with_seed(40);
    for case in 0..500 {
        let file = patchwork(&mut random);
        let theirs = image::codecs::gif::GifDecoder::new(std::io::Cursor::new(&file)).unwrap();
        let theirs = theirs.into_frames().collect_frames().unwrap();
        let ours = PictureFile::from_bytes("", file).unwrap().decode_all().unwrap();
        assert_eq!(ours.pictures().len(), theirs.len());
        for (ours, theirs) in ours.pictures().iter().zip(theirs) {
            let theirs = paintrot::Picture::new(
                size(9, 7),
                paintrot::Layout::RGBA,
                theirs.into_buffer().into_raw(),
            );
            assert_eq!(difference(ours, &theirs.unwrap()), 0, "case {case}");
        }
    }
}

#[test]
fn an_animated_png_blends_and_disposes_of_its_frames() {
    let (desk, mut file) = (Desk::new(), Vec::new());
    let mut encoder = png::Encoder::new(&mut file, 2, 1);
    encoder.set_color(png::ColorType::Rgba);
    encoder.set_animated(3, 2).unwrap();
    let mut writer = encoder.write_header().unwrap();
    writer.write_image_data(&[200, 0, 0, 255, 0, 0, 100, 255]).unwrap();
    writer.set_frame_dimension(1, 1).unwrap();
    writer.set_blend_op(png::BlendOp::Over).unwrap();
    writer.set_dispose_op(png::DisposeOp::Background).unwrap();
    writer.write_image_data(&[0, 250, 0, 51]).unwrap();
    writer.set_frame_position(1, 0).unwrap();
    writer.write_image_data(&[9, 9, 9, 0]).unwrap();
    drop(writer);
    desk.write("animated.png", file);
    let frames: Vec<_> =
        desk.load_all("animated.png").iter().map(|frame| frame.bytes().to_vec()).collect();
    assert_eq!(frames[1..], [[160, 50, 0, 255, 0, 0, 100, 255], [0, 0, 0, 0, 0, 0, 100, 255]]);
}

#[test]
fn too_many_frames_are_refused_from_the_headers() {
    let desk = Desk::new();
    for (name, side, frames) in [("long.gif", 1, 10_001), ("large.gif", 10_000, 6)] {
        let mut encoder = gif::Encoder::new(Vec::new(), side, side, &[0; 6]).unwrap();
        let dot = gif::Frame::from_indexed_pixels(1, 1, [0], None);
        for _ in 0..frames {
            encoder.write_frame(&dot).unwrap();
        }
        desk.write(name, encoder.into_inner().unwrap());
    }
    desk.fail("rotate long.gif 30 -o out.gif", 1, &["10001 frames", "limit of 10000"]);
    desk.fail("rotate large.gif 30 -o out.gif", 1, &["6 frames", "600 Mpx", "limit of 500 Mpx"]);
    desk.succeed("simulate long.gif --recipe H9 -o out.png");
}
