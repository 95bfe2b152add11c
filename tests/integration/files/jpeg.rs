//! JPEG in, and JPEG out.

use image::ImageFormat;
use paintrot::files::PictureFile;
use paintrot::{Layout, Picture, Rows};

use crate::support::jpeg_kinds::{self, Kind};
use crate::support::{Desk, assert_says, contains, difference};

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
        other[frame + 1] = marker;
        other[frame + 4] = bits;
        desk.write("other.jpg", other);
        desk.fail("rotate other.jpg 30 -o out.png", 1, &[name]);
    }
}

#[test]
fn a_jpeg_keeps_its_quality_and_subsampling_and_draws_no_warning() {
    let desk = Desk::with(&["faults/three-scans.jpg", "faults/source.png"]);
    assert_eq!(desk.succeed("rotate three-scans.jpg 180 -o out.jpg").stderr, "");
    let given = coding(&desk.read("three-scans.jpg"));
    let written = coding(&desk.read("out.jpg"));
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

fn decode(file: &[u8]) -> paintrot::Result<Picture> {
    PictureFile::from_bytes("a.jpg", file.to_vec())?.decode()
}

#[test]
#[ignore = "needs djpeg"]
fn every_kind_reads_as_in_libjpeg() {
    let desk = Desk::new();
    let kinds = jpeg_kinds::all();
    for (number, kind) in kinds.iter().enumerate() {
        desk.write(&format!("{number}.jpg"), kind.file());
    }
    desk.tool("for name in *.jpg; do djpeg -pnm $name > $name.pnm || true; done");
    for (number, kind) in kinds.iter().enumerate() {
        let expected = desk.read(&format!("{number}.jpg.pnm"));
        let Ok(picture) = decode(&kind.file()) else {
            assert!(expected.is_empty(), "{kind:?}");
            continue;
        };
        let expected = &expected[expected.len() - picture.bytes().len()..];
        let worst = picture.bytes().iter().zip(expected).map(|(a, b)| a.abs_diff(*b)).max();
        // libjpeg repeats the samples of a component that is only one or two wide, where others interpolate.
        assert!(worst <= Some(if kind.sides[0] > 4 { 4 } else { 32 }), "{kind:?}: {worst:?}");
    }
}

#[test]
fn a_file_with_no_end_marker_opens_only_if_it_has_all_its_blocks() {
    let mut random = fastrand::Rng::with_seed(290);
    let mut kinds = jpeg_kinds::all();
    random.shuffle(&mut kinds);
    for count in [1, 3, 4] {
        let is_wanted = |kind: &&Kind| kind.samplings.len() == count && kind.sides[0] == 32;
        for kind in kinds.iter().filter(is_wanted).take(100) {
            let file = kind.file();
            let blocks = &file[..file.len() - 2];
            for trailer in [&b""[..], b"\0\0SEFH and a camera's own notes"] {
                let read = decode(&[blocks, trailer].concat());
                assert!(
                    read.as_ref().ok() == Some(&decode(&file).unwrap()),
                    "{kind:?}: {:?}",
                    read.err()
                );
            }
            let last_scan = file.windows(2).rposition(|pair| pair == [0xff, 0xda]).unwrap();
            for end in [last_scan, blocks.len() - random.usize(3..12)] {
                assert!(decode(&file[..end]).is_err(), "{kind:?}, cut at {end}");
            }
        }
    }
}

fn decibels(one: &Picture, other: &Picture) -> f64 {
    let errors =
        one.bytes().iter().zip(other.bytes()).map(|(a, b)| f64::from(a.abs_diff(*b)).powi(2));
    10.0 * (255.0 * 255.0 * one.bytes().len() as f64 / errors.sum::<f64>()).log10()
}

#[test]
fn its_own_tables_and_sampling_turn_with_a_jpeg() {
    for (name, degrees) in
        [("camera-422.jpg", 90), ("portrait-422.jpg", 0), ("mozjpeg.jpg", 0), ("mozjpeg.jpg", 270)]
    {
        let desk = Desk::with(&[&format!("photos/{name}")]);
        for output in ["out.png", "out.jpg"] {
            desk.succeed(&format!("rotate {name} {degrees} -o {output}"));
        }
        let kept = decibels(&desk.load("out.png"), &desk.load("out.jpg"));
        assert!(kept >= 47.0, "{name}, {degrees}: {kept}");
    }
}

#[test]
fn an_oblique_turn_is_coded_no_more_coarsely_than_usual() {
    let desk = Desk::with(&["parts/scan.jpg", "parts/scan.png"]);
    desk.succeed("rotate scan.png 0 --quality 99 -o fine.jpg");
    let table = |line: &str| {
        desk.succeed(&format!("rotate {line} --smooth --frame same -o out.jpg"));
        coding(&desk.read("out.jpg")).0
    };
    assert_eq!(table("fine.jpg -2"), coding(&desk.read("fine.jpg")).0);
    assert_eq!(table("scan.jpg -2 --quality 92"), table("scan.jpg -2"));
    desk.succeed("rotate scan.png -2 --smooth --frame same --background white -o exact.png");
    let [exact, ours] = ["exact.png", "out.jpg"].map(|name| {
        let picture = desk.load(name);
        Picture::from_fn(picture.size(), Layout::GREY, |x, y| picture.pixel(x, y))
    });
    // With the file's own tables it is 30.3.
    assert!(decibels(&exact, &ours) > 32.5, "{}", decibels(&exact, &ours));
}

#[test]
fn a_download_that_ends_in_zeros_is_refused() {
    let desk = Desk::with(&["parts/half-downloaded.jpg"]);
    desk.fail("rotate half-downloaded.jpg 0 -o out.png", 1, &["ends too early"]);
}

#[test]
#[ignore = "needs cjpeg, djpeg and ImageMagick"]
fn every_sampling_by_halves_and_quarters_is_kept() {
    let desk = Desk::with(&["faults/source.png"]);
    desk.tool("convert source.png -resize 160x224! -blur 0x5 -depth 8 source.ppm");
    for [across, down] in [[1, 1], [2, 1], [1, 2], [2, 2], [4, 1], [1, 4], [4, 2], [2, 4]] {
        desk.tool(&format!("cjpeg -quality 95 -sample {across}x{down} source.ppm > a.jpg"));
        for (degrees, expected) in [(180, across << 4 | down), (90, down << 4 | across)] {
            desk.succeed(&format!("rotate a.jpg {degrees} -o b.jpg"));
            assert_eq!(coding(&desk.read("b.jpg")).1, expected);
            desk.tool(&format!(
                "djpeg -bmp b.jpg > b.bmp; convert a.jpg -rotate {degrees} -type truecolor c.bmp"
            ));
            assert!(difference(&desk.load("b.bmp"), &desk.load("c.bmp")) <= 12, "{across}x{down}");
        }
    }
}

#[test]
fn lost_inks_and_moved_faces_draw_a_warning() {
    let desk = Desk::with(&["photos/cmyk.jpg", "photos/face.jpg"]);
    assert_says(&desk.succeed("rotate cmyk.jpg 90 -o out.jpg").stderr, &["CMYK inks"]);
    for (turn, is_moved) in
        [("0", false), ("90", true), ("180", true), ("2 --smooth --frame same", true)]
    {
        let warning = desk.succeed(&format!("rotate face.jpg {turn} -o out.jpg")).stderr;
        assert_eq!(warning.contains("such as faces"), is_moved, "{turn}");
        assert_eq!(contains(&desk.read("out.jpg"), b"stArea:x"), !is_moved, "{turn}");
    }
}

#[test]
#[ignore = "needs Pillow, djpeg and libtiff"]
fn files_from_cameras_and_editors_read_as_in_other_programs() {
    let desk =
        Desk::with(&["photos/cmyk-halved.jpg", "photos/no-eoi.jpg", "photos/grey-alpha-jpeg.tif"]);
    desk.tool("$PYTHON -c \"from PIL import Image; Image.open('cmyk-halved.jpg').convert('RGB').save('a.png')\"");
    desk.tool("djpeg -bmp no-eoi.jpg > b.bmp; tiffcp -c none grey-alpha-jpeg.tif c.tif");
    for (name, expected) in
        [("cmyk-halved.jpg", "a.png"), ("no-eoi.jpg", "b.bmp"), ("grey-alpha-jpeg.tif", "c.tif")]
    {
        assert!(difference(&desk.load(name), &desk.load(expected)) <= 2, "{name}");
    }
}
