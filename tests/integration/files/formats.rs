//! Picture formats, on files that the tests make themselves.

use std::fs::File;

use image::codecs::{jpeg::JpegEncoder, png::PngEncoder};
use image::{ExtendedColorType, ImageDecoder, ImageEncoder, ImageReader};
use paintrot::files::Output;
use paintrot::{Progress, Rows};

use crate::support::{Desk, LAYOUTS, assert_says, random_picture, size};

#[test]
fn lossless_formats_keep_every_layout_or_say_what_they_lose() {
    let desk = Desk::new();
    let mut random = fastrand::Rng::with_seed(14);
    for (index, layout) in LAYOUTS.into_iter().enumerate() {
        let picture = random_picture(&mut random, size(13, 7), layout);
        for name in ["out.png", "out.TIF", "out.bmp"] {
            let output = Output::for_picture(&desk.path(name), &[]).unwrap();
            let losses = output.write_picture(&picture, &Progress::default()).unwrap();
            output.commit().unwrap();
            if name == "out.bmp" && index >= 4 {
                assert_eq!(losses, [paintrot::Loss::Depth]);
                assert!(
                    desk.load(name)
                        .pixels()
                        .zip(picture.pixels())
                        .all(|(a, b)| a.rgba() == b.rgba())
                );
            } else {
                assert!(
                    losses.is_empty() && desk.load(name).pixels().eq(picture.pixels()),
                    "{name} {layout:?}"
                );
            }
        }
    }
}

#[test]
fn a_png_of_many_bands_is_written_whole() {
    let desk = Desk::new();
    let picture = random_picture(&mut fastrand::Rng::with_seed(15), size(1501, 703), LAYOUTS[7]);
    let output = Output::for_picture(&desk.path("out.png"), &[]).unwrap();
    output.write_picture(&picture, &Progress::default()).unwrap();
    output.commit().unwrap();
    assert!(image::open(desk.path("out.png")).unwrap().as_bytes() == picture.bytes());
}

#[test]
fn lossy_formats_warn() {
    let desk = Desk::new();
    assert_says(&desk.succeed("rotate in.png 30 -o out.jpg").stderr, &["lossy"]);
    let asked = desk.succeed("rotate in.png 30 --background transparent -o out.jpg");
    assert_says(&asked.stderr, &["transparency"]);
    assert!(desk.load("out.jpg").pixel(0, 0).rgba().iter().all(|&level| level > 250));
    assert_says(&desk.succeed("simulate in.png --angle 30 -o out.gif").stderr, &["256"]);
    assert_eq!(desk.load("out.gif").pixel(0, 0).rgba(), [255; 4]);
    assert_eq!(desk.succeed("simulate out.gif --recipe R0 -o again.gif").stderr, "");
    assert!(desk.load("again.gif").pixels().eq(desk.load("out.gif").pixels()));
}

#[test]
fn the_content_decides_the_format() {
    let desk = Desk::new();
    desk.write("really a png.jpg", desk.read("in.png"));
    assert_eq!(desk.load("really a png.jpg"), desk.load("in.png"));
}

#[test]
fn the_colour_profile_is_kept_where_the_format_allows() {
    let desk = Desk::new();
    let icc = [&[7; 16][..], b"RGB ", &[7; 200]].concat();
    let mut encoder = PngEncoder::new(File::create(desk.path("tagged.png")).unwrap());
    encoder.set_icc_profile(icc.clone()).unwrap();
    encoder.write_image(&[9; 48], 4, 4, ExtendedColorType::Rgb8).unwrap();
    for name in ["out.png", "out.jpg", "out.tiff", "out.bmp"] {
        desk.succeed(&format!("simulate tagged.png --angle 30 -o {name}"));
        // Going on to a PNG shows that the profile is read back from each format, too.
        desk.succeed(&format!("rotate {name} 90 -o again.png"));
        let mut decoder =
            ImageReader::open(desk.path("again.png")).unwrap().into_decoder().unwrap();
        assert_eq!(decoder.icc_profile().unwrap().as_ref(), Some(&icc), "{name}");
    }
}

#[test]
fn exif_orientation_is_applied() {
    let desk = Desk::new();
    let mut encoder = JpegEncoder::new(File::create(desk.path("sideways.jpg")).unwrap());
    // One entry, orientation 6: the stored left edge is the top.
    encoder
        .set_exif_metadata(
            b"MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0".to_vec(),
        )
        .unwrap();
    let dark_left =
        image::GrayImage::from_fn(32, 16, |x, _| image::Luma([if x < 16 { 0 } else { 255 }]));
    encoder.write_image(&dark_left, 32, 16, ExtendedColorType::L8).unwrap();
    let upright = desk.load("sideways.jpg");
    assert_eq!(upright.size(), size(16, 32));
    assert!(upright.pixel(12, 3).rgba()[0] < 9 && upright.pixel(3, 28).rgba()[0] > 246);
}

#[test]
fn a_tiff_with_a_palette_is_read() {
    use tiff::tags::Tag;
    let desk = Desk::new();
    let mut encoder =
        tiff::encoder::TiffEncoder::new(File::create(desk.path("palette.tif")).unwrap()).unwrap();
    let mut image = encoder.new_image::<tiff::encoder::colortype::Gray8>(2, 1).unwrap();
    let palette: Vec<u16> = (0..768)
        .map(|index| 257 * [index % 256, 50, 255 - index % 256][usize::from(index / 256)])
        .collect();
    image.encoder().write_tag(Tag::PhotometricInterpretation, 3_u16).unwrap();
    image.encoder().write_tag(Tag::ColorMap, &palette[..]).unwrap();
    image.write_data(&[1, 200]).unwrap();
    assert_eq!(desk.load("palette.tif").bytes(), [1, 50, 254, 200, 50, 55]);
}

#[test]
fn a_grey_tiff_with_opacity_is_read() {
    use tiff::tags::Tag;
    let desk = Desk::new();
    let mut encoder =
        tiff::encoder::TiffEncoder::new(File::create(desk.path("grey.tif")).unwrap()).unwrap();
    // The encoder has no such type, so four grey samples are relabelled as two pixels.
    let mut image = encoder.new_image::<tiff::encoder::colortype::Gray8>(4, 1).unwrap();
    for (tag, value) in
        [(Tag::ImageWidth, 2_u16), (Tag::SamplesPerPixel, 2), (Tag::ExtraSamples, 2)]
    {
        image.encoder().write_tag(tag, value).unwrap();
    }
    image.write_data(&[10, 255, 20, 128]).unwrap();
    assert_eq!(
        [0, 1].map(|x| desk.load("grey.tif").pixel(x, 0).rgba()),
        [[10, 10, 10, 255], [20, 20, 20, 128]]
    );
}

#[test]
fn an_icon_may_hold_a_png_without_opacity() {
    let desk = Desk::new();
    image::open(desk.path("in.png")).unwrap().save(desk.path("rgb.ico")).unwrap();
    assert_eq!(desk.load("rgb.ico"), desk.load("in.png"));
}

#[test]
fn a_preview_takes_the_first_frame_and_says_so() {
    let desk = Desk::new();
    desk.succeed("spin in.png --frames 4 -o spin.gif");
    assert_says(
        &desk.succeed("simulate spin.gif --recipe R0 -o first.png").stderr,
        &["first frame"],
    );
    assert_eq!(desk.load_all("first.png").len(), 1);
    let opacity = |x, y| desk.load("first.png").pixel(x, y).rgba()[3];
    assert_eq!((opacity(0, 32), opacity(32, 0)), (255, 0), "the first frame lies on its long side");
}
