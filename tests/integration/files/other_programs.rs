//! We read what libtiff and ImageMagick write, and they and Pillow read what we write.

use serde_json::{Value, json};

use crate::support::{Desk, any_png, difference, repository};

/// What Pillow says of each frame, having checked that it sees the pixels that we do.
#[track_caller]
fn in_pillow(desk: &Desk, name: &str, slack: u8) -> Vec<Value> {
    let script = repository("tests/tools/pillow_sees.py");
    let frames: Vec<Value> = serde_json::from_str(
        &desk.tool(&format!("${{PYTHON:-python3}} -W error '{}' {name}", script.display())),
    )
    .unwrap();
    let ours = desk.load_all(name);
    assert_eq!(frames.len(), ours.len(), "{name}");
    for (number, ours) in ours.iter().enumerate() {
        assert!(
            difference(ours, &desk.load(&format!("seen-{number}.png"))) <= slack,
            "{name}, frame {number}"
        );
    }
    frames
}

#[test]
#[ignore = "needs Pillow in $PYTHON"]
fn pillow_finds_everything_that_was_kept() {
    let desk = Desk::with(&[
        "keep/scan-3-pages.tif",
        "keep/animated-4-frames.gif",
        "keep/photo-with-date.jpg",
        "keep/indexed-sprite.png",
    ]);
    desk.succeed("rotate scan-3-pages.tif 2 -o out.tif");
    for page in in_pillow(&desk, "out.tif", 0) {
        assert_eq!((&page["mode"], &page["dpi"]), (&json!("1"), &json!([200, 200])));
    }
    let timing = |name| {
        in_pillow(&desk, name, 0)
            .iter()
            .map(|frame| [frame["duration"].clone(), frame["loop"].clone()])
            .collect::<Vec<_>>()
    };
    for name in ["out.gif", "out.png"] {
        desk.succeed(&format!("rotate animated-4-frames.gif 40 -o {name}"));
        assert_eq!(timing(name), timing("animated-4-frames.gif"));
    }
    for name in ["out.jpg", "out.png", "out.tif"] {
        desk.succeed(&format!("rotate photo-with-date.jpg 2 -o {name}"));
        let photo = &in_pillow(&desk, name, if name == "out.jpg" { 6 } else { 0 })[0];
        assert_eq!(
            (&photo["dpi"], &photo["exif"]["36867"]),
            (&json!([240, 240]), &json!("2020:02:03 04:05:06")),
            "{name}"
        );
        assert!(photo["exif"].get("274").is_none_or(|orientation| orientation == "1"));
    }
    for name in ["out.png", "out.gif"] {
        desk.succeed(&format!("rotate indexed-sprite.png 20 -o {name}"));
        assert_eq!(in_pillow(&desk, name, 0)[0]["mode"], "P");
    }
}

#[test]
#[ignore = "needs libtiff's tools, ImageMagick, and Pillow in $PYTHON"]
fn other_programs_read_every_kind_of_file_that_we_write() {
    let desk = Desk::new();
    let mut random = fastrand::Rng::with_seed(48);
    for case in 0..60 {
        desk.write("any.png", any_png(&mut random));
        desk.succeed("rotate any.png 20 -o out.tif");
        assert_eq!(
            desk.tool("tiffinfo -D out.tif >/dev/null; tiffcp -c none out.tif plain.tif"),
            "",
            "case {case}"
        );
        assert_eq!(desk.load_all("plain.tif"), desk.load_all("out.tif"), "case {case}");
        // A BMP holds only one frame.
        paintrot::files::save(desk.path("first.png"), &desk.load_all("any.png")[0]).unwrap();
        desk.succeed("rotate first.png 20 -o out.bmp");
        in_pillow(&desk, "out.bmp", 0);
        desk.tool("convert 'out.tif[0]' png64:seen.png");
        assert!(difference(&desk.load("out.tif"), &desk.load("seen.png")) <= 1, "case {case}");
        // Pillow has no 16-bit grey with opacity, and clips that without.
        if desk.chunk("any.png", "IHDR").unwrap()[8] <= 8 {
            in_pillow(&desk, "out.tif", 0);
        }
    }
    desk.tool("convert -seed 1 -size 2000x1500 plasma: -depth 8 large.png");
    desk.succeed("rotate large.png 20 -o out.tif");
    desk.succeed("rotate large.png 20 -o out.png");
    for name in ["out.tif", "out.png"] {
        in_pillow(&desk, name, 0);
    }
}

#[test]
#[ignore = "needs libtiff's tools and ImageMagick"]
fn every_tiff_that_libtiff_can_write_is_read() {
    let desk = Desk::new();
    desk.tool("convert -seed 2 -size 75x41 plasma: -blur 0x2 -depth 16 colour.png");
    desk.tool("convert colour.png \\( -size 75x41 gradient:white-gray50 \\) -alpha off -compose CopyOpacity -composite clear.png");
    let lossless = [
        "-c none -f lsb2msb",
        "-c lzw -f lsb2msb -r 7",
        "-c packbits -B",
        "-c zip -8",
        "-c lzw -t -w 32 -l 16",
        "-c zip -8 -B",
    ];
    let predicted = ["-c lzw:2", "-c zip:2 -B -t -w 16 -l 16"];
    let planar = ["-c lzw:2 -p separate", "-c none -p separate -t -w 16 -l 16"];
    let fax = [
        "-c g3:1d",
        "-c g3:1d:fill -f lsb2msb",
        "-c g3:2d -r 9",
        "-c g3:2d:fill",
        "-c g4 -f lsb2msb",
        "-c g4 -t -w 32 -l 16",
    ];
    let whole_bytes = [&predicted[..], &planar].concat();
    for (source, slack, further) in [
        ("colour.png -monochrome -depth 1", 0, &fax[..]),
        (
            "colour.png -monochrome -depth 1 -define quantum:polarity=min-is-white -compress none",
            0,
            &fax,
        ),
        ("colour.png -colorspace gray -depth 2", 0, &[]),
        ("colour.png -colorspace gray -depth 4", 0, &[]),
        ("colour.png -colorspace gray -depth 12", 1, &[]),
        ("colour.png -colorspace gray -depth 16", 1, &predicted),
        ("colour.png -colors 13 -type palette", 1, &[]),
        ("colour.png -colors 200 -type palette", 1, &predicted),
        ("colour.png -depth 8", 0, &whole_bytes),
        ("colour.png -depth 32", 1, &predicted),
        (
            "colour.png -depth 32 -define quantum:format=floating-point -compress zip",
            1,
            &["-c zip:3"],
        ),
        ("colour.png -depth 8 -interlace plane", 0, &predicted),
        ("colour.png -depth 8 -colorspace cmyk", 1, &whole_bytes),
        ("clear.png -depth 8", 0, &whole_bytes),
        ("clear.png -depth 8 -colorspace gray", 0, &whole_bytes),
        ("clear.png -depth 8 -define tiff:alpha=associated", 2, &whole_bytes),
        ("clear.png -depth 16 -colorspace gray -define tiff:alpha=associated", 1, &predicted),
    ] {
        desk.tool(&format!("convert -compress none {source} first.tif && convert first.tif -colorspace sRGB -depth 16 png64:seen.png"));
        desk.tool("tiffcp -c none first.tif plain.tif");
        let first = desk.load("first.tif");
        assert!(difference(&first, &desk.load("seen.png")) <= slack, "{source}");
        for options in lossless.iter().chain(further) {
            desk.tool(&format!("tiffcp {options} plain.tif copy.tif"));
            assert!(desk.load("copy.tif").bytes() == first.bytes(), "{source}, {options}");
        }
    }
    desk.tool("convert colour.png -depth 8 rgb.tif; convert colour.png -depth 8 -colorspace gray grey.tif");
    for (making, slack) in [
        ("tiffcp -c jpeg:95 -r 16 rgb.tif copy.tif", 4),
        ("tiffcp -c jpeg:r:95 -r 8 rgb.tif copy.tif", 4),
        ("tiffcp -c jpeg:95 -t -w 32 -l 32 rgb.tif copy.tif", 4),
        ("tiffcp -c jpeg:95 -r 8 grey.tif copy.tif", 4),
        ("convert rgb.tif -colorspace YCbCr -compress lzw copy.tif", 2),
    ] {
        desk.tool(&format!("{making} && tiff2rgba copy.tif seen.tif"));
        assert!(difference(&desk.load("copy.tif"), &desk.load("seen.tif")) <= slack, "{making}");
    }
}
