//! What must not travel with a picture: copies of what was cropped off, and metadata under `--strip`.

use crate::support::{Desk, assert_says, contains};

/// A JPEG's start as bytes, in base 64 and in hex.
fn holds_a_preview(file: &[u8]) -> bool {
    [&b"\xff\xd8\xff"[..], b"/9j/", b"ffd8ff", b"8bim"]
        .iter()
        .any(|sign| contains(&file[2..], sign))
}

/// `jpeg` with one more segment after its start.
pub fn with_segment(jpeg: &[u8], marker: u8, data: &[u8]) -> Vec<u8> {
    [&jpeg[..2], &[0xff, marker], &(data.len() as u16 + 2).to_be_bytes(), data, &jpeg[2..]].concat()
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
    let (make, photo) = (entry(271, 2, 4, u32::from_le_bytes(*b"Zq7\0")), entry(34665, 4, 1, 38));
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
fn strip_and_step_files_leave_out_the_location() {
    let desk = Desk::with(&["faults/gps.jpg"]);
    desk.succeed("simulate gps.jpg --recipe H10 -o kept.png --steps steps");
    desk.succeed("simulate gps.jpg --recipe H10 -o stripped.png --strip");
    let has_exif = ["kept.png", "stripped.png", "steps/01_H10.png"]
        .map(|name| desk.chunk(name, "eXIf").is_some());
    assert_eq!(has_exif, [true, false, false]);
    assert_eq!(desk.succeed("rotate gps.jpg 30 --strip -o out.jpg").stderr, "");
    assert!(!contains(&desk.read("out.jpg"), b"Exif"));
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
