//! Colours look the same after a turn, whatever profile they came with and whatever format they go to.

use base64::Engine as _;
use image::ImageDecoder;
use image::codecs::png::PngDecoder;
use serde_json::{Value, json};

use crate::support::browser::Browser;
use crate::support::firefox::Firefox;
use crate::support::visit::{Visit, address};
use crate::support::{Desk, assert_says, difference, eventually, with_segment};

/// One green, in the levels of sRGB and of Adobe RGB (1998). The two standards' matrices relate them.
const GREEN: [u8; 3] = [60, 160, 70];
const GREEN_IN_ADOBE_RGB: [u8; 3] = [102, 159, 78];

/// Writes `camera.jpg`: that green as a camera saves Adobe RGB, with a mark in its EXIF and no profile.
fn save_adobe_rgb_photograph(desk: &Desk) {
    let entry = |tag: u16, kind: u16, count: u32, value: [u8; 4]| {
        [&tag.to_le_bytes()[..], &kind.to_le_bytes(), &count.to_le_bytes(), &value].concat()
    };
    let directory =
        |entries: &[Vec<u8>]| [&[entries.len() as u8, 0][..], &entries.concat(), &[0; 4]].concat();
    let exif = [
        b"Exif\0\0II*\0\x08\0\0\0".to_vec(),
        directory(&[entry(34665, 4, 1, [26, 0, 0, 0])]),
        directory(&[entry(40961, 3, 1, [255, 255, 0, 0]), entry(40965, 4, 1, [56, 0, 0, 0])]),
        directory(&[entry(1, 2, 4, *b"R03\0")]),
    ];
    let mut jpeg = Vec::new();
    let green = image::RgbImage::from_pixel(64, 48, image::Rgb(GREEN_IN_ADOBE_RGB));
    image::codecs::jpeg::JpegEncoder::new_with_quality(&mut jpeg, 100)
        .encode_image(&green)
        .unwrap();
    desk.write("camera.jpg", with_segment(&jpeg, 0xe1, &exif.concat()));
}

/// Checks the colour in the middle of a picture, taken as sRGB.
#[track_caller]
fn assert_is_green(desk: &Desk, name: &str) {
    let picture = image::open(desk.path(name)).unwrap().into_rgb8();
    let seen = picture.get_pixel(picture.width() / 2, picture.height() / 2).0;
    assert!((0..3).all(|at| seen[at].abs_diff(GREEN[at]) <= 5), "{name}: {seen:?}");
}

fn profile_of(png: Vec<u8>) -> Option<Vec<u8>> {
    PngDecoder::new(std::io::Cursor::new(png)).unwrap().icc_profile().unwrap()
}

#[test]
fn adobe_rgb_that_is_marked_only_in_exif_survives_stripping_and_every_format() {
    let desk = Desk::new();
    save_adobe_rgb_photograph(&desk);
    for format in ["png", "jpg", "tif", "bmp"] {
        for line in ["rotate camera.jpg 3 --strip", "simulate camera.jpg 3"] {
            let warnings = desk.succeed(&format!("{line} -o out.{format}")).stderr;
            assert!(!warnings.contains("profile"), "{warnings}");
            // A GIF cannot hold a profile, so it shows what the one in between meant.
            desk.succeed(&format!("rotate out.{format} 0 -o seen.gif"));
            assert_is_green(&desk, "seen.gif");
        }
    }
    desk.succeed("spin camera.jpg --frames 4 -o spin.gif");
    assert_is_green(&desk, "spin.gif");
}

#[test]
fn a_profile_that_is_srgb_leaves_the_colours_of_a_gif_exact() {
    let desk = Desk::with(&["keep/indexed-sprite.png"]);
    let icc = moxcms::ColorProfile::new_srgb().encode().unwrap();
    let srgb = [&b"sRGB\0\0"[..], &fdeflate::compress_to_vec(&icc)].concat();
    desk.add_chunks("indexed-sprite.png", "sprite.png", false, &[("iCCP", &srgb)]);
    assert!(!desk.succeed("rotate sprite.png 0 -o out.gif").stderr.contains("profile"));
    assert_eq!(difference(&desk.load("out.gif"), &desk.load("sprite.png")), 0);
}

#[test]
fn every_frame_has_the_profile_of_its_animation() {
    let desk = Desk::with(&["keep/animated-4-frames.gif"]);
    save_adobe_rgb_photograph(&desk);
    desk.succeed("rotate camera.jpg 0 -o tagged.png");
    desk.succeed("rotate animated-4-frames.gif 0 --background white -o frames.png");
    let adobe_rgb = desk.chunk("tagged.png", "iCCP").unwrap();
    desk.add_chunks("frames.png", "frames.png", false, &[("iCCP", &adobe_rgb)]);
    desk.succeed("rotate frames.png 0 -o pages.tif");
    let file = desk.read("pages.tif");
    let icc = profile_of(desk.read("tagged.png")).unwrap();
    assert_eq!(file.windows(icc.len()).filter(|window| *window == icc).count(), 4);
}

#[test]
#[ignore = "needs ImageMagick and the profiles of libgs-common"]
fn cmyk_is_converted_through_its_profile_as_little_cms_does() {
    const PROFILES: &str = "/usr/share/color/icc/ghostscript";
    let desk = Desk::new();
    desk.tool("convert -size 64x64 xc: -sparse-color bilinear '0,0 #3ca046 63,0 #c83c32 0,63 #28285a 63,63 white' -depth 8 rgb.png");
    let to_cmyk = format!(
        "convert rgb.png -profile {PROFILES}/srgb.icc -profile {PROFILES}/default_cmyk.icc"
    );
    for (options, name) in
        [("", "in.jpg"), ("", "in.tif"), ("-depth 16", "deep.tif"), ("-alpha on", "alpha.tif")]
    {
        desk.tool(&format!("{to_cmyk} {options} {name}"));
        desk.tool(&format!("convert {name} -profile {PROFILES}/srgb.icc -depth 8 expected.png"));
        let warning = desk.succeed(&format!("rotate {name} 0 -o out.tif")).stderr;
        assert_says(&warning, &["CMYK inks"]);
        assert!(!warning.contains("keeps more") && !warning.contains("profile"), "{warning}");
        let apart = difference(&desk.load("out.tif"), &desk.load("expected.png"));
        assert!(apart <= 6, "{name}: {apart}");
    }

    // Another program must read the profiles that are made here.
    save_adobe_rgb_photograph(&desk);
    for format in ["png", "jpg", "tif", "bmp"] {
        desk.succeed(&format!("rotate camera.jpg 3 --strip -o out.{format}"));
        assert_eq!(
            desk.tool(&format!("convert out.{format} -profile {PROFILES}/srgb.icc seen.tif")),
            ""
        );
        assert_is_green(&desk, "seen.tif");
    }
}

#[test]
fn the_comparison_sheet_shows_the_colours_that_the_profile_means() {
    let desk = Desk::new();
    save_adobe_rgb_photograph(&desk);
    desk.succeed("compare 3 --shears 3 --image camera.jpg -o sheet.png");
    let sheet = image::open(desk.path("sheet.png")).unwrap().into_rgb8();
    let count = |wanted: [u8; 3]| {
        sheet.pixels().filter(|seen| (0..3).all(|at| seen[at].abs_diff(wanted[at]) <= 5)).count()
    };
    assert!(count(GREEN) > 100 * count(GREEN_IN_ADOBE_RGB).max(100));
}

/// JavaScript for a PNG of how the browser draws the last element that `selector` finds.
fn as_drawn(selector: &str) -> String {
    format!(
        "(source => {{ \
           const canvas = Object.assign(document.createElement('canvas'), {{ width: 99, height: 99 }}); \
           canvas.getContext('2d').drawImage(source, 0, 0, 99, 99); \
           return canvas.toDataURL().split(',')[1]; \
         }})([...document.querySelectorAll('{selector}')].pop())"
    )
}

#[track_caller]
fn assert_is_drawn_green(desk: &Desk, drawn: &Value) {
    let png = base64::engine::general_purpose::STANDARD.decode(drawn.as_str().unwrap());
    desk.write("drawn.png", png.unwrap());
    assert_is_green(desk, "drawn.png");
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn the_page_and_the_guide_show_the_colours_that_the_profile_means() {
    let desk = Desk::new();
    save_adobe_rgb_photograph(&desk);
    let page = Visit::new(&desk, "angle=3", &[]);
    page.open("camera.jpg");
    page.wait_for(
        "all('.thumbnail img').length && all('.thumbnail img').every(each => each.complete)",
    );
    assert_is_drawn_green(&desk, &page.eval(&as_drawn(".thumbnail img")));
    for control in ["[value=direct]", "[value=paint]", "#before"] {
        page.click(control);
        page.settle();
        assert_is_drawn_green(&desk, &page.eval(&as_drawn("#preview canvas")));
    }

    desk.succeed("plan 3 --image camera.jpg --html guide.html");
    let guide = Browser::open(&desk.path("guide.html"));
    assert_is_drawn_green(&desk, &guide.eval(&as_drawn("img")));
}

#[test]
#[ignore = "needs Firefox"]
fn firefox_too_shows_the_page_in_the_colours_that_the_profile_means() {
    let desk = Desk::new();
    save_adobe_rgb_photograph(&desk);
    let mut firefox = Firefox::start(&desk.path("."));
    firefox.send("Navigate", json!({ "url": address("angle=0&view=direct") }));
    firefox.on("#picture", "ElementSendKeys", json!({ "text": desk.path("camera.jpg") }));
    let mut eval = |expression: &str| {
        firefox
            .send("ExecuteScript", json!({ "script": format!("return {expression}"), "args": [] }))
    };
    let is_shown = "document.querySelector('#result-size').textContent.startsWith('64 ')";
    eventually("the picture", || (eval(is_shown) == true).then_some(()));
    assert_is_drawn_green(&desk, &eval(&as_drawn("#preview canvas")));
}
