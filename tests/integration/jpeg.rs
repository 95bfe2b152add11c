//! JPEG in, and JPEG out.

use image::ImageFormat;
use paintrot::Rows;

use crate::support::{Desk, assert_says, difference};

/// The first quantisation table, and the sampling of brightness.
fn coding(file: &[u8]) -> (Vec<u8>, u8) {
    let after =
        |marker: u8| &file[file.windows(2).position(|pair| pair == [0xff, marker]).unwrap()..];
    (after(0xdb)[5..69].to_vec(), after(0xc0)[11])
}

#[test]
fn unusual_scans_and_codings_give_the_source() {
    let desk =
        Desk::with(&["faults/source.png", "faults/three-scans.jpg", "faults/arithmetic.jpg"]);
    let source = desk.load("source.png");
    for name in ["three-scans.jpg", "arithmetic.jpg"] {
        let picture = desk.load(name);
        let pairs = picture.bytes().iter().zip(source.bytes());
        let error: usize = pairs.map(|(a, b)| usize::from(a.abs_diff(*b))).sum();
        assert!(
            picture.size() == source.size() && error < 6 * source.bytes().len(),
            "{name}: {error}"
        );
    }
}

#[test]
fn missing_data_and_other_kinds_of_jpeg_are_refused_by_name() {
    let desk = Desk::with(&["faults/short-scan.jpg", "faults/gps.jpg"]);
    desk.fail("rotate short-scan.jpg 30 -o out.png", 1, &["ends too early"]);
    let file = desk.read("gps.jpg");
    let frame = file.windows(3).position(|bytes| bytes == [0xff, 0xc0, 0]).unwrap();
    for (marker, bits, name) in [(0xc1, 12, "12-bit JPEG"), (0xc3, 8, "lossless JPEG")] {
        let mut other = file.clone();
        (other[frame + 1], other[frame + 4]) = (marker, bits);
        desk.write("other.jpg", other);
        desk.fail("rotate other.jpg 30 -o out.png", 1, &[name]);
    }
}

#[test]
fn a_jpeg_keeps_its_quality_and_subsampling_and_draws_no_warning() {
    let desk = Desk::with(&["faults/three-scans.jpg", "faults/source.png"]);
    assert_eq!(desk.succeed("rotate three-scans.jpg 30 --frame fit -o out.jpg").stderr, "");
    let (given, written) = (coding(&desk.read("three-scans.jpg")), coding(&desk.read("out.jpg")));
    assert_eq!((given.1, &given), (0x22, &written));

    // At 50 the table is the standard's own, which begins so.
    desk.succeed("rotate three-scans.jpg 30 --quality 50 -o out.jpg");
    assert_eq!(coding(&desk.read("out.jpg")).0[..6], [16, 11, 12, 14, 12, 10]);
    desk.fail("rotate source.png 30 --quality 0 -o no.jpg", 2, &["1..=100"]);

    let warning = desk.succeed("rotate source.png 30 -o out.jpg").stderr;
    assert_says(&warning, &["JPEG is lossy"]);
    assert!(!warning.contains("transparency") && !warning.contains("record"), "{warning}");
}

#[test]
fn another_decoder_reads_the_joined_bands() {
    let desk = Desk::new();
    // Ten bands use every restart marker, and the first one again.
    let slope = image::RgbImage::from_fn(75, 601, |x, y| [x as u8, (y / 3) as u8, 90].into());
    slope.save(desk.path("slope.jpg")).unwrap();
    desk.succeed("rotate slope.jpg 180 --quality 95 -o out.jpg");
    let read =
        image::load_from_memory_with_format(&desk.read("out.jpg"), ImageFormat::Jpeg).unwrap();
    let pairs = read.rotate180().into_rgb8().into_raw().into_iter().zip(slope.into_raw());
    assert!(pairs.map(|(a, b)| a.abs_diff(b)).max().unwrap() <= 8);
}

#[test]
#[ignore = "needs cjpeg, djpeg and ImageMagick"]
fn every_sampling_and_split_of_scans_reads_as_in_libjpeg() {
    let desk = Desk::with(&["faults/source.png"]);
    desk.tool("convert source.png -crop 123x91+0+0 -blur 0x3 -depth 8 source.ppm");
    let samplings = "1x1 2x1 1x2 2x2 3x1 1x3 3x2 4x1 1x4 4x2 2x4 2x2,2x1,1x2 2x2,1x1,2x2 1x1,2x2,2x2 2x1,1x2,1x1";
    let scans = ["0 1 2;", "0; 1; 2;", "0; 1 2;", "0 1; 2;", "2; 0; 1;", "0 2; 1;"];
    for (number, script) in scans.iter().enumerate() {
        desk.write(&format!("scans{number}"), script);
    }
    let splits = (0..scans.len()).map(|number| format!("-scans scans{number}"));
    for split in splits.chain(["-progressive", "-restart 1 -scans scans1"].map(String::from)) {
        for sampling in samplings.split(' ') {
            let options = format!("-sample {sampling} {split}");
            desk.tool(&format!("cjpeg {options} source.ppm > a.jpg && djpeg -bmp a.jpg > a.bmp"));
            assert!(difference(&desk.load("a.jpg"), &desk.load("a.bmp")) <= 8, "{options}");
            let file = desk.read("a.jpg");
            desk.write("short.jpg", [&file[..file.len() - 40], &[0xff, 0xd9]].concat());
            if split != "-progressive" {
                assert_eq!(desk.run("rotate short.jpg 0 -o out.png").code, Some(1), "{options}");
            }
        }
    }
}
