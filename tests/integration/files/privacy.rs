//! What must not travel with a picture: copies of what was cropped off, and the metadata and hidden
//! colours of a preview or under `--strip`.

use std::collections::HashSet;
use std::fs::File;

use paintrot::Rows;
use paintrot::{Framing, Request, files, plan};

use crate::support::{Desk, angle, assert_says, contains, with_segment};

/// A JPEG's start as bytes, in base 64 and in hex.
fn holds_a_preview(file: &[u8]) -> bool {
    [&b"\xff\xd8\xff"[..], b"/9j/", b"ffd8ff", b"8bim"]
        .iter()
        .any(|sign| contains(&file[2..], sign))
}

#[test]
fn no_preview_survives_in_any_format() {
    let desk = Desk::with(&[
        "faults/xmp-thumbnail.jpg",
        "faults/photoshop-thumbnail.png",
        "faults/three-scans.jpg",
    ]);
    let jpeg = desk.read("three-scans.jpg");
    let entry = |tag: u16, kind: u16, count: u32, value: u32| {
        [&tag.to_le_bytes()[..], &kind.to_le_bytes(), &count.to_le_bytes(), &value.to_le_bytes()]
            .concat()
    };
    let make = entry(271, 2, 4, u32::from_le_bytes(*b"Zq7\0"));
    let photo = entry(34665, 4, 1, 38);
    let note = entry(37500, 7, jpeg.len() as u32, 56);
    let exif = [
        b"Exif\0\0II*\0\x08\0\0\0\x02\0",
        &make[..],
        &photo,
        &[0, 0, 0, 0, 1, 0],
        &note,
        &[0; 4],
        &jpeg,
    ];
    desk.write("note.jpg", with_segment(&jpeg, 0xe1, &exif.concat()));
    let unclosed = b"http://ns.adobe.com/xap/1.0/\0<x><xmp:Thumbnails>/9j/4AAQSkZJRg";
    desk.write("broken.jpg", with_segment(&jpeg, 0xe1, unclosed));

    for (name, said) in [
        ("xmp-thumbnail.jpg", ""),
        ("photoshop-thumbnail.png", ""),
        ("broken.jpg", "the XMP data (it holds a preview)"),
        ("note.jpg", "maker note"),
    ] {
        assert!(holds_a_preview(&desk.read(name)), "{name}");
        for output in ["out.png", "out.jpg", "out.tif", "out.gif"] {
            let warnings =
                desk.succeed(&format!("rotate {name} 10 --frame inner -o {output}")).stderr;
            assert!(!holds_a_preview(&desk.read(output)), "{name} as {output}");
            assert!(warnings.contains(said), "{name}: {warnings}");
        }
    }
    assert!(contains(&desk.read("out.jpg"), b"Zq7"), "the rest of the EXIF is kept");
}

#[test]
fn a_preview_and_anything_stripped_say_nothing_but_resolution_and_colour() {
    let desk = Desk::with(&["defaults/drone.jpg"]);
    let private: [&[u8]; 4] = [b"SN987654", b"drone-dji", b"Example Studio", b"2021:03:04"];
    let says = |name: &str| private.map(|words| contains(&desk.read(name), words));
    for output in ["out.png", "out.jpg", "out.tif"] {
        desk.succeed(&format!("rotate drone.jpg 30 -o {output}"));
        assert_eq!(says(output), [true; 4], "a person's own picture keeps all");
    }
    for output in ["out.png", "out.jpg", "out.tif", "out.gif"] {
        for line in ["simulate drone.jpg 30", "rotate drone.jpg 30 --strip"] {
            let warnings = desk.succeed(&format!("{line} -o {output}")).stderr;
            assert_eq!(says(output), [false; 4], "{line} -o {output}");
            assert!(!warnings.contains("EXIF"), "{warnings}");
        }
    }
    desk.succeed("simulate drone.jpg --recipe H10 -o out.png --steps steps");
    assert_eq!(says("steps/01_H10.png"), [false; 4]);

    let picture = files::load(desk.path("drone.jpg")).unwrap();
    let plans = plan(&Request::for_picture(angle(30.0), &picture)).unwrap();
    let preview = plans.recommended().preview(&picture, Framing::default()).unwrap();
    files::save(desk.path("library.png"), &preview.to_picture()).unwrap();
    assert_eq!(says("library.png"), [false; 4]);
}

/// The different colours that lie under the fully transparent pixels of a file.
fn hidden_colours(desk: &Desk, name: &str) -> HashSet<[u16; 4]> {
    let picture = image::open(desk.path(name)).unwrap().into_rgba16();
    picture.pixels().map(|pixel| pixel.0).filter(|pixel| pixel[3] == 0).collect()
}

#[test]
fn a_preview_and_anything_stripped_leave_no_colour_under_erased_parts() {
    let desk = Desk::with(&["defaults/hidden.png"]);
    let erased = image::open(desk.path("hidden.png")).unwrap();
    erased.to_rgba16().save(desk.path("deep.png")).unwrap();
    erased.to_luma_alpha8().save(desk.path("grey.png")).unwrap();
    // Two of its three palette entries are transparent.
    let mut indexed = png::Encoder::new(File::create(desk.path("indexed.png")).unwrap(), 3, 2);
    indexed.set_color(png::ColorType::Indexed);
    indexed.set_palette(&[9, 9, 9, 200, 0, 0, 0, 0, 200][..]);
    indexed.set_trns(&[255, 0, 0][..]);
    indexed.write_header().unwrap().write_image_data(&[0, 1, 2, 2, 1, 0]).unwrap();

    let clear_white = HashSet::from([[u16::MAX, u16::MAX, u16::MAX, 0]]);
    for name in ["hidden.png", "deep.png", "grey.png", "indexed.png"] {
        desk.succeed(&format!("rotate {name} 30 -o out.png"));
        assert!(hidden_colours(&desk, "out.png").is_superset(&hidden_colours(&desk, name)));
        for line in [
            format!("simulate {name} 30 --skews-only"),
            format!("simulate {name} 30 --smooth"),
            format!("rotate {name} 30 --strip"),
        ] {
            desk.succeed(&format!("{line} -o out.png"));
            assert_eq!(hidden_colours(&desk, "out.png"), clear_white, "{line}");
        }
    }
    let stripped = files::load(desk.path("out.png")).unwrap();
    assert_eq!(HashSet::<&u8>::from_iter(stripped.bytes()).len(), 2, "no index tells them apart");
}

#[test]
fn no_tag_points_at_a_video_or_gain_map_that_is_gone() {
    let desk = Desk::with(&["faults/motion-photo.jpg", "faults/three-scans.jpg"]);
    let xmp = "http://ns.adobe.com/xap/1.0/\0<d xmlns:g='http://ns.adobe.com/hdr-gain-map/1.0/' g:Version='1' kept='2'/>";
    desk.write("hdr.jpg", with_segment(&desk.read("three-scans.jpg"), 0xe1, xmp.as_bytes()));
    for (name, said, gone, kept) in [
        ("motion-photo.jpg", "video", "MicroVideo", "rdf:Description"),
        ("hdr.jpg", "gain map", "g:Version", "kept='2'"),
    ] {
        let warning = desk.succeed(&format!("rotate {name} 30 -o out.jpg")).stderr;
        assert_says(&warning, &[said]);
        assert!(!warning.contains(".png"), "a PNG would not keep it either");
        assert_eq!(
            [gone, kept].map(|word| contains(&desk.read("out.jpg"), word.as_bytes())),
            [false, true]
        );
    }
}
