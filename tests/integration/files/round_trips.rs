//! What a file has besides its colours comes through a turn, or a warning names it.

use image::AnimationDecoder;
use image::codecs::{gif::GifDecoder, png::PngDecoder};
use paintrot::files::{PictureFile, encode};
use paintrot::lattice::{Rotation, unrotate_all};
use paintrot::{Album, Colour, Frame, Picture, Progress, Rows};
use tiff::tags::Tag;

use crate::support::{
    Desk, angle, any_png, assert_says, chunks, contains, difference, load_all, png_of, repository,
};

fn index_counts(picture: &Picture) -> Vec<usize> {
    (0..=u8::MAX).map(|index| picture.bytes().iter().filter(|&&own| own == index).count()).collect()
}

#[test]
fn a_sprite_keeps_its_palette_and_each_index() {
    let desk = Desk::with(&["keep/indexed-sprite.png", "keep/indexed-sprite.gif"]);
    let gif_table = desk.read("indexed-sprite.gif")[13..][..48].to_vec();
    for (from, table) in [
        ("indexed-sprite.png", desk.chunk("indexed-sprite.png", "PLTE")),
        ("indexed-sprite.gif", Some(gif_table)),
    ] {
        let original = &desk.load_all(from)[0];
        // A preview keeps no colour under transparent pixels, which here have the first entry.
        let blanked = table.as_ref().map(|table| [&[255; 3], &table[3..]].concat());
        for (line, table) in [
            (format!("rotate {from} 33"), table),
            (format!("simulate {from} --recipe 'H15 V-27 H15' --windows 11"), blanked),
        ] {
            assert_eq!(desk.succeed(&format!("{line} -o out.png")).stderr, "");
            assert_eq!(
                (desk.chunk("out.png", "PLTE"), desk.chunk("out.png", "tRNS")),
                (table.clone(), Some(vec![0]))
            );
            assert_eq!(desk.chunk("out.png", "IHDR").unwrap()[8..10], [4, 3], "4 bits, indexed");
            assert_eq!(
                index_counts(&desk.load_all("out.png")[0])[1..],
                index_counts(original)[1..]
            );

            desk.succeed(&format!("{line} -o out.gif"));
            let bytes = desk.read("out.gif");
            let mut gif = gif::Decoder::new(&bytes[..]).unwrap();
            assert_eq!(gif.global_palette(), table.as_deref());
            let frame = gif.read_next_frame().unwrap().unwrap();
            assert_eq!(
                (frame.transparent, &frame.buffer[..]),
                (Some(0), desk.load_all("out.png")[0].bytes())
            );
        }
    }
}

#[test]
fn the_background_takes_a_matching_entry_or_a_new_last_one() {
    let desk = Desk::with(&["keep/indexed-sprite.png"]);
    let table = desk.chunk("indexed-sprite.png", "PLTE").unwrap();
    for (colour, added, corner) in [("8b97ca", &[][..], 1), ("010203", &[1, 2, 3], 16)] {
        desk.succeed(&format!("rotate indexed-sprite.png 30 --background {colour} -o out.png"));
        assert_eq!(desk.chunk("out.png", "PLTE").unwrap(), [&table, added].concat());
        assert_eq!(desk.load_all("out.png")[0].bytes()[0], corner);
        desk.succeed("unrotate out.png -o back.png");
        assert_eq!(desk.load_all("back.png"), desk.load_all("indexed-sprite.png"));
    }
}

#[test]
fn any_png_comes_back_whole_from_any_turn() {
    let mut random = fastrand::Rng::with_seed(41);
    for case in 0..1500 {
        let original =
            PictureFile::from_bytes("in", any_png(&mut random)).unwrap().decode_all().unwrap();
        let degrees =
            if case % 4 == 0 { 45.0 * f64::from(random.i32(-8..8)) } else { 360.0 * random.f64() };
        let mut rotation = Rotation::new(angle(degrees));
        rotation.frame = [Frame::Tight, Frame::Full][random.usize(..2)];
        rotation.background =
            [None, Some(Colour::WHITE), Some(Colour::from_rgba([9, 99, 199, 128]))]
                [random.usize(..3)];
        let turned = rotation.apply(&original).unwrap();
        let (bytes, losses) =
            encode("out.png", &turned.album, turned.record, &Progress::default()).unwrap();
        assert!(image::load_from_memory(&bytes).is_ok(), "case {case}");

        let file = PictureFile::from_bytes("out", bytes).unwrap();
        let record = file.record().unwrap().unwrap();
        let back = unrotate_all(&file.decode_all().unwrap(), &record).unwrap();
        let (bytes, _) = encode("back.png", &back, None, &Progress::default()).unwrap();
        let back = PictureFile::from_bytes("back", bytes).unwrap().decode_all().unwrap();
        if losses.is_empty() {
            assert!(back == original, "case {case}");
        } else {
            assert!(losses.contains(&paintrot::Loss::FullPalette));
            assert_eq!(original.pictures()[0].palette().unwrap().colours().len(), 256);
            assert!(
                back.pictures()
                    .iter()
                    .zip(original.pictures())
                    .all(|(a, b)| a.pixels().eq(b.pixels()))
            );
        }
    }
}

#[test]
fn any_png_looks_the_same_as_a_tiff_and_as_a_bmp() {
    let mut random = fastrand::Rng::with_seed(42);
    for case in 0..400 {
        let original =
            PictureFile::from_bytes("in", any_png(&mut random)).unwrap().decode_all().unwrap();
        let first = Album::from(original.pictures()[0].clone());
        for (name, album) in [("out.tif", &original), ("out.bmp", &first)] {
            let (bytes, _) = encode(name, album, None, &Progress::default()).unwrap();
            let copy = PictureFile::from_bytes(name, bytes).unwrap().decode_all().unwrap();
            for (copy, original) in copy.pictures().iter().zip(original.pictures()) {
                assert_eq!(difference(copy, original), 0, "{name}, case {case}");
                if original.palette().is_some_and(|palette| {
                    palette.colours().iter().all(|colour| colour.rgba()[3] == 255)
                }) {
                    assert!(copy.bytes() == original.bytes(), "{name}, case {case}");
                }
            }
        }
    }
}

#[test]
fn a_scan_stays_small_with_one_bit_and_its_resolution() {
    let desk = Desk::with(&["keep/scan-1bit-300dpi.tif"]);
    for degrees in [0.7, 1.5, -4.0, 30.0, 90.0] {
        let line = format!("rotate scan-1bit-300dpi.tif {degrees} --background white -o out");
        let idle = "warning: --background does nothing here: no new corner shows\n";
        let warnings = if degrees == 90.0 { idle } else { "" };
        assert_eq!(desk.succeed(&format!("{line}.tif")).stderr, warnings);
        let mut tiff =
            tiff::decoder::Decoder::new(std::io::Cursor::new(desk.read("out.tif"))).unwrap();
        assert_eq!(tiff.get_tag_u32(Tag::BitsPerSample).unwrap(), 1);
        assert_eq!(tiff.get_tag_u32_vec(Tag::YResolution).unwrap(), [300, 1]);

        assert_eq!(desk.succeed(&format!("{line}.png")).stderr, warnings);
        assert_eq!(desk.chunk("out.png", "IHDR").unwrap()[8..10], [1, 0], "1 bit, grey");
        assert_eq!(desk.chunk("out.png", "pHYs").unwrap()[..4], 11811_u32.to_be_bytes());
        assert_eq!(desk.load_all("out.tif"), desk.load_all("out.png"));
        assert!(desk.read("out.tif").len() <= 3 * 844, "{degrees}: {}", desk.read("out.tif").len());
    }
    assert_says(
        &desk.succeed("rotate scan-1bit-300dpi.tif 2 -o out.tif").stderr,
        &["corners are white"],
    );
    let transparent =
        desk.succeed("rotate scan-1bit-300dpi.tif 2 --background transparent -o out.tif");
    assert_says(&transparent.stderr, &["loses the palette"]);
    assert_eq!(desk.load("out.tif").pixel(0, 0).rgba()[3], 0);
}

#[test]
fn resolution_passes_through_every_format_and_swaps_on_a_quarter_turn() {
    let desk = Desk::new();
    let per_metre =
        |across: u32, down: u32| [&across.to_be_bytes()[..], &down.to_be_bytes(), &[1]].concat();
    // A fax has 204 by 98 to the inch.
    desk.add_chunks("in.png", "fax.png", false, &[("pHYs", &per_metre(8031, 3858))]);
    for name in ["out.png", "out.tif", "out.bmp", "out.jpg"] {
        desk.succeed(&format!("rotate fax.png 90 -o {name}"));
        desk.succeed(&format!("simulate {name} --recipe H5 -o last.png"));
        assert_eq!(desk.chunk("last.png", "pHYs"), Some(per_metre(3858, 8031)), "{name}");
    }
    desk.succeed("unrotate out.png -o back.png");
    assert_eq!(desk.chunk("back.png", "pHYs"), Some(per_metre(8031, 3858)));
    assert_says(&desk.succeed("rotate fax.png 5 -o out.gif").stderr, &["the resolution"]);
}

#[test]
fn every_page_is_turned_whatever_its_size() {
    use tiff::encoder::colortype::{Gray8, RGB16};
    let desk = Desk::with(&["keep/scan-3-pages.tif"]);
    let mut encoder =
        tiff::encoder::TiffEncoder::new(std::fs::File::create(desk.path("mixed.tif")).unwrap())
            .unwrap();
    encoder.write_image::<Gray8>(3, 2, &[1, 2, 3, 4, 5, 6]).unwrap();
    encoder.write_image::<RGB16>(1, 2, &[1, 2, 3, 4, 5, 60000]).unwrap();
    assert_eq!(desk.json("rotate mixed.tif 90 -o out.tif")["frames"], 2);
    let mut tiff = tiff::decoder::Decoder::new(std::io::Cursor::new(desk.read("out.tif"))).unwrap();
    assert!(
        matches!(tiff.read_image().unwrap(), tiff::decoder::DecodingResult::U8(page) if page == [4, 1, 5, 2, 6, 3])
    );
    tiff.next_image().unwrap();
    assert!(
        matches!(tiff.read_image().unwrap(), tiff::decoder::DecodingResult::U16(page) if page == [4, 5, 60000, 1, 2, 3])
    );

    desk.succeed("rotate scan-3-pages.tif 3 -o out.tif");
    let black =
        |name| desk.load_all(name).iter().map(|page| index_counts(page)[0]).collect::<Vec<_>>();
    assert_eq!(black("out.tif"), black("scan-3-pages.tif"));
}

#[test]
fn every_frame_is_turned_with_its_delay_and_the_looping() {
    let desk = Desk::with(&["keep/animated-4-frames.gif"]);
    let mut file = desk.read("animated-4-frames.gif");
    let at = file.windows(11).position(|name| name == b"NETSCAPE2.0").unwrap();
    file[at + 13] = 2;
    desk.write("thrice.gif", &file);
    let delays = |frames: image::Frames| {
        frames.map(|frame| std::time::Duration::from(frame.unwrap().delay())).collect::<Vec<_>>()
    };
    let bytes = |name| std::io::Cursor::new(desk.read(name));
    let expected = delays(GifDecoder::new(bytes("thrice.gif")).unwrap().into_frames());

    desk.succeed("rotate thrice.gif 25 -o out.png");
    assert_eq!(
        delays(PngDecoder::new(bytes("out.png")).unwrap().apng().unwrap().into_frames()),
        expected
    );
    assert_eq!(desk.chunk("out.png", "acTL").unwrap(), [0, 0, 0, 4, 0, 0, 0, 3]);
    assert_eq!(desk.succeed("unrotate out.png -o back.gif").stderr, "");
    assert_eq!(desk.load_all("back.gif"), desk.load_all("thrice.gif"));
    assert_eq!(delays(GifDecoder::new(bytes("back.gif")).unwrap().into_frames()), expected);
    assert!(contains(&desk.read("back.gif"), b"NETSCAPE2.0\x03\x01\x02\0"));
}

#[test]
fn a_format_that_would_lose_pages_or_frames_is_refused() {
    let desk = Desk::with(&["defaults/pages.tif", "keep/animated-4-frames.gif"]);
    for output in ["out.jpg", "out.bmp", "out.png", "out.gif", "-"] {
        desk.fail(&format!("rotate pages.tif 2 -o {output}"), 1, &["3 pages", ".tif"]);
    }
    desk.fail("unrotate pages.tif --angle 0 --size 600x800 -o out.png", 1, &["3 pages", ".tif"]);
    desk.succeed("rotate animated-4-frames.gif 25 -o turned.png");
    for output in ["out.jpg", "out.bmp"] {
        desk.fail(&format!("rotate turned.png 25 -o {output}"), 1, &["4 frames", ".gif", ".png"]);
        desk.fail(&format!("unrotate turned.png -o {output}"), 1, &["4 frames", ".gif", ".png"]);
    }

    let pages = PictureFile::open(&desk.path("pages.tif")).unwrap().decode_all().unwrap();
    assert!(encode("out.jpg", &pages, None, &Progress::default()).is_err());
}

#[test]
fn a_credit_in_utf_8_is_kept_and_a_field_of_an_unknown_type_is_warned_of() {
    let desk = Desk::with(&["defaults/credit.jpg"]);
    let mut jpeg = desk.read("credit.jpg");
    let exif = jpeg.windows(6).position(|name| name == b"Exif\0\0").unwrap() + 6;
    // The one entry follows the header and the count, and its text follows the directory.
    let text = jpeg[exif + 26..].split(|&byte| byte == 0).next().unwrap();
    let credit = String::from_utf8(text.to_vec()).unwrap();
    assert!(!credit.is_ascii());

    assert!(!desk.succeed("rotate credit.jpg 3 -o out.tif").stderr.contains("EXIF"));
    let mut tiff = tiff::decoder::Decoder::new(std::io::Cursor::new(desk.read("out.tif"))).unwrap();
    assert_eq!(tiff.get_tag_ascii_string(Tag::Copyright).unwrap(), credit);

    let kind = &mut jpeg[exif + 12..][..2];
    *kind.iter_mut().find(|byte| **byte == 129).unwrap() = 200;
    desk.write("unknown.jpg", jpeg);
    assert_says(&desk.succeed("rotate unknown.jpg 3 -o out.tif").stderr, &["some EXIF fields"]);
}

/// Big-endian EXIF for a sideways 64x48 picture, with a date and a thumbnail.
fn camera_exif() -> Vec<u8> {
    let entry = |tag: u16, kind: u16, count: u32, value: u32| {
        [&tag.to_be_bytes()[..], &kind.to_be_bytes(), &count.to_be_bytes(), &value.to_be_bytes()]
            .concat()
    };
    let directory = |entries: &[Vec<u8>], next: u32| {
        [&[0, entries.len() as u8][..], &entries.concat(), &next.to_be_bytes()].concat()
    };
    [
        b"MM\0*\0\0\0\x08".to_vec(),
        directory(&[entry(274, 3, 1, 6 << 16), entry(34665, 4, 1, 38)], 100),
        directory(
            &[entry(36867, 2, 20, 80), entry(40962, 3, 1, 64 << 16), entry(40963, 4, 1, 48)],
            0,
        ),
        b"2020:02:03 04:05:06\0".to_vec(),
        directory(&[entry(513, 4, 1, 130), entry(514, 4, 1, 9)], 0),
        b"THUMBNAIL".to_vec(),
    ]
    .concat()
}

#[test]
fn exif_is_kept_upright_with_the_new_size_and_no_thumbnail() {
    let desk = Desk::new();
    desk.add_chunks("in.png", "photo.png", false, &[("eXIf", &camera_exif())]);
    for name in ["out.png", "out.jpg", "out.tif"] {
        let turned = desk.json(&format!("rotate photo.png 10 -o {name}"));
        assert!(
            contains(&desk.read(name), b"2020:02:03 04:05:06")
                && !contains(&desk.read(name), b"THUMBNAIL")
        );
        desk.succeed(&format!("rotate {name} 0 -o again.png"));
        assert!(
            contains(&desk.chunk("again.png", "eXIf").unwrap(), b"2020:02:03 04:05:06"),
            "{name}"
        );
        assert_eq!(turned["width"], desk.load("again.png").size().width(), "{name} is upright");
    }
    let exif = desk.chunk("out.png", "eXIf").unwrap();
    let size = desk.load("out.png").size();
    let word = |at: usize| u32::from_be_bytes(*exif[at..].first_chunk().unwrap());
    assert_eq!([word(18), word(34), word(60), word(72)], [1 << 16, 0, size.width(), size.height()]);
    assert_says(&desk.succeed("rotate photo.png 5 -o out.bmp").stderr, &["EXIF"]);
}

#[test]
fn text_and_xmp_pass_through_every_format_that_has_room() {
    let desk = Desk::new();
    let xmp =
        b"XML:com.adobe.xmp\0\0\0\0\0<x tiff:Orientation=\"6\"><dc:title>Pier 6</dc:title></x>";
    let title = "Title\0\0\0ja\0\0\u{6d77}".as_bytes();
    desk.add_chunks(
        "in.png",
        "noted.png",
        true,
        &[("iTXt", xmp), ("tEXt", b"Comment\0caf\xe9"), ("iTXt", title)],
    );
    for name in ["out.png", "out.jpg", "out.tif", "out.gif"] {
        let warning = desk.succeed(&format!("rotate noted.png 10 -o {name}")).stderr;
        assert!(!warning.contains("XMP") && !warning.contains("text"), "{warning}");
        desk.succeed(&format!("rotate {name} 0 -o again.png"));
        let again = desk.read("again.png");
        assert!(
            contains(&again, b"<x tiff:Orientation=\"1\"><dc:title>Pier 6</dc:title></x>"),
            "{name}"
        );
        assert!(contains(&again, "\u{6d77}".as_bytes()), "{name}");
        assert!(contains(&again, b"caf\xe9") || contains(&again, "café".as_bytes()), "{name}");
    }
    assert!(chunks(&desk.read("out.png")).iter().any(|(_, data)| data == title));
    let warning = desk.succeed("rotate noted.png 10 --background white -o out.bmp").stderr;
    assert_says(&warning, &["XMP", "its text"]);
    assert_eq!(warning.matches("warning").count(), 1);
}

#[test]
fn the_colour_space_is_kept_or_named() {
    let desk = Desk::with(&["keep/cicp.png"]);
    desk.add_chunks(
        "cicp.png",
        "all.png",
        false,
        &[("gAMA", &[0, 1, 134, 160]), ("cHRM", &[1; 32]), ("sRGB", &[2])],
    );
    desk.succeed("simulate all.png --angle 5 -o out.png");
    for name in ["cICP", "gAMA", "cHRM", "sRGB"] {
        assert_eq!(desk.chunk("out.png", name), Some(desk.chunk("all.png", name).unwrap()));
    }
    assert_says(&desk.succeed("rotate cicp.png 5 -o out.tif").stderr, &["the colour space"]);
    // Paint marks its own files so, and unmarked files mean the same.
    desk.add_chunks("in.png", "paint.png", false, &[("sRGB", &[0]), ("gAMA", &[0, 0, 177, 143])]);
    assert_eq!(desk.succeed("simulate paint.png --recipe H5 -o out.tif").stderr, "");
}

#[test]
fn the_profile_of_a_bmp_is_kept() {
    let desk = Desk::new();
    let icc = [&[7; 16][..], b"RGB ", &[7; 200]].concat();
    let mut header = [0_u32; 31];
    header[..4].copy_from_slice(&[124, 1, 1, 1 | 24 << 16]);
    header[14] = u32::from_be_bytes(*b"MBED");
    header[28] = 128;
    header[29] = icc.len() as u32;
    let start = [0, 0, 138_u32].map(u32::to_le_bytes);
    desk.write(
        "in.bmp",
        [
            b"BM",
            start.as_flattened(),
            header.map(u32::to_le_bytes).as_flattened(),
            &[1, 2, 3, 0],
            &icc,
        ]
        .concat(),
    );
    desk.succeed("rotate in.bmp 0 -o out.png");
    let reader = png::Decoder::new(std::io::Cursor::new(desk.read("out.png"))).read_info().unwrap();
    assert_eq!(reader.info().icc_profile.as_deref(), Some(&icc[..]));
}

#[test]
fn a_sprites_origin_moves_with_it_and_comes_back() {
    let desk = Desk::with(&["keep/sprite-with-offsets.png"]);
    let origin = |name| {
        desk.chunk(name, "grAb")
            .unwrap()
            .as_chunks()
            .0
            .iter()
            .map(|&bytes| i32::from_be_bytes(bytes))
            .collect::<Vec<_>>()
    };
    for degrees in [90.0_f64, 33.0, -140.0] {
        assert_eq!(
            desk.succeed(&format!("rotate sprite-with-offsets.png {degrees} -o out.png")).stderr,
            ""
        );
        // It lies 9 px below the centre.
        let size = desk.load("out.png").size();
        let (sin, cos) = degrees.to_radians().sin_cos();
        let expected =
            [f64::from(size.width()) / 2.0 - 9.0 * sin, f64::from(size.height()) / 2.0 + 9.0 * cos];
        let slack = if degrees == 90.0 { 0.01 } else { 1.5 };
        assert!(
            (0..2).all(|axis| (f64::from(origin("out.png")[axis]) - expected[axis]).abs() < slack),
            "{degrees}"
        );
        desk.succeed("unrotate out.png -o back.png");
        assert_eq!(origin("back.png"), [12, 21]);
        assert_eq!(desk.chunk("back.png", "tEXt").unwrap(), b"Title\0Barrel");
    }
    assert_says(&desk.succeed("rotate sprite-with-offsets.png 5 -o out.gif").stderr, &["grAb"]);
}

#[test]
fn a_record_is_found_after_the_pixels_and_compressed() {
    let desk = Desk::new();
    desk.succeed("rotate in.png 30 -o turned.png");
    let mut all = chunks(&desk.read("turned.png"));
    let (_, record) = all.remove(all.iter().position(|(name, _)| name == "tEXt").unwrap());
    assert!(contains(&record, br#""format":1"#), "an RGB picture needs nothing of format 2");
    desk.write("bare.png", png_of(&all));
    let packed = [b"paintrot\0\0", &fdeflate::compress_to_vec(&record[9..])[..]].concat();
    for chunk in [("tEXt", &record[..]), ("zTXt", &packed)] {
        desk.add_chunks("bare.png", "optimised.png", true, &[chunk]);
        desk.succeed("unrotate optimised.png -o back.png");
        assert_eq!(desk.load("back.png"), desk.load("in.png"));
        assert!(!contains(&desk.read("back.png"), b"paintrot"));
    }
}

#[test]
fn a_png_rotated_in_format_2_still_opens() {
    let desk = Desk::new();
    desk.write(
        "old.png",
        std::fs::read(repository("tests/data/saved/rotated-format-2.png")).unwrap(),
    );
    desk.succeed("unrotate old.png -o back.png");
    assert_eq!(
        desk.load_all("back.png"),
        load_all(repository("tests/data/cases/keep/sprite-with-offsets.png"))
    );
    assert_eq!(desk.chunk("back.png", "grAb").unwrap(), [0, 0, 0, 12, 0, 0, 0, 21]);
}
