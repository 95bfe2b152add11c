//! What leaves with a picture that the page saves or copies.

use serde_json::json;

use super::{export, plan, run, scene};
use crate::files::{self, PictureFile};
use crate::pixels::{Album, Picture, Rows};
use crate::progress::Progress;
use crate::web::Engine;

fn case(name: &str) -> Vec<u8> {
    std::fs::read(format!("tests/data/cases/{name}")).unwrap()
}

/// A JPEG that says nothing but this one segment.
fn jpeg_with(marker: u8, data: &[u8]) -> Vec<u8> {
    let plain = case("faults/three-scans.jpg");
    let length = (data.len() as u16 + 2).to_be_bytes();
    [&plain[..2], &[0xff, marker], &length, data, &plain[2..]].concat()
}

/// A JPEG whose EXIF has a copyright, and points by `pointer` at a directory with one `tag` of `words`.
fn jpeg_with_exif(pointer: u16, tag: u16, words: &[u8]) -> Vec<u8> {
    let entry = |tag: u16, kind: u16, count: usize, value: u32| {
        let parts = [&tag.to_le_bytes()[..], &kind.to_le_bytes(), &(count as u32).to_le_bytes()];
        [parts.concat(), value.to_le_bytes().to_vec()].concat()
    };
    let main = [&[2, 0][..], &entry(33432, 2, 8, 56), &entry(pointer, 4, 1, 38), &[0; 4]].concat();
    let child = [&[1, 0][..], &entry(tag, 2, words.len(), 64), &[0; 4]].concat();
    jpeg_with(0xe1, &[b"Exif\0\0II*\0\x08\0\0\0", &main[..], &child, b"Rights9\0", words].concat())
}

fn jpeg_with_xmp(attributes: &str, elements: &str) -> Vec<u8> {
    let packet = format!(
        "http://ns.adobe.com/xap/1.0/\0<r:RDF xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>\
         <r:Description r:about='' xmlns:dc='http://purl.org/dc/elements/1.1/' xmlns:new='new/' {attributes}>\
         <dc:rights><r:Alt><r:li xml:lang='x-default'>Rights9 &amp; co</r:li></r:Alt></dc:rights>\
         {elements}</r:Description></r:RDF>"
    );
    jpeg_with(0xe1, packet.as_bytes())
}

fn has(file: &[u8], words: &str) -> bool {
    file.windows(words.len()).any(|window| window == words.as_bytes())
}

fn offers_the_box(engine: &mut Engine) -> bool {
    run(engine, &json!({ "kind": "describe" })).0["has_private_data"] == true
}

/// The file of a `view`, with one of the job's switches on.
fn saved(engine: &mut Engine, view: &str, format: &str, switch: Option<&str>) -> Vec<u8> {
    let answer = plan(engine, &json!({ "look": "skews-only" }));
    let mut job = export(&scene(&answer, view, "tight", format));
    if let Some(switch) = switch {
        job[switch] = true.into();
    }
    run(engine, &job).1
}

#[test]
fn wherever_a_place_is_written_the_box_is_offered_and_leaves_only_the_copyright() {
    let iptc = b"Photoshop 3.0\08BIM\x04\x04\0\0\0\0\0\x16\x1c\x02\x78\0\x05Ghent\x1c\x02\x74\0\x07Rights9";
    let nested =
        "<dc:creator><r:Seq><r:li><new:Where>Ghent</new:Where></r:li></r:Seq></dc:creator>";
    for (place, file) in [
        ("a destination's latitude", jpeg_with_exif(34853, 20, b"Ghent\0")),
        ("a maker's note", jpeg_with_exif(34665, 37500, b"Ghent\0")),
        ("a tag that is yet to be invented", jpeg_with_exif(34665, 60000, b"Ghent\0")),
        ("a directory that was unlinked", jpeg_with_exif(306, 2, b"Ghent\0")),
        ("an attribute", jpeg_with_xmp("new:Where='Ghent'", "")),
        ("a keyword", jpeg_with_xmp("", "<dc:subject>Ghent</dc:subject>")),
        ("a structure within the author", jpeg_with_xmp("", nested)),
        ("a caption", jpeg_with(0xed, iptc)),
    ] {
        let mut engine = Engine::with_file("in.jpg", file).unwrap();
        assert!(offers_the_box(&mut engine), "{place}");
        assert!(has(&saved(&mut engine, "direct", "jpg", None), "Ghent"), "{place}");
        for format in ["jpg", "tif"] {
            let safe = saved(&mut engine, "direct", format, Some("keeps_only_safe"));
            assert!(!has(&safe, "Ghent") && has(&safe, "Rights9"), "{place} in {format}");
            let mut again = Engine::with_file("again", safe).unwrap();
            assert!(!offers_the_box(&mut again), "{place} in {format}");
        }
    }
}

#[test]
fn a_preview_and_a_copy_say_nothing_and_the_box_keeps_the_date_and_the_copyright() {
    let mut engine = Engine::with_file("drone.jpg", case("defaults/drone.jpg")).unwrap();
    for (view, switch, keeps_credit) in [
        ("paint", None, false),
        ("direct", Some("is_copy"), false),
        ("direct", Some("keeps_only_safe"), true),
    ] {
        let file = saved(&mut engine, view, "jpg", switch);
        let said = ["SN987654", "drone-dji", "Example Studio", "2021:03:04"];
        assert_eq!(said.map(|words| has(&file, words)), [false, false, keeps_credit, keeps_credit]);
    }
}

#[test]
fn the_box_is_offered_for_a_later_page_and_for_erased_parts_and_not_for_nothing() {
    let decoded = |file| PictureFile::from_bytes("page", file).unwrap().decode_first().unwrap();
    let plain = case("faults/three-scans.jpg");
    let pages = vec![decoded(plain.clone()), decoded(jpeg_with_exif(34853, 20, b"Ghent\0"))];
    let pages: Album<Picture> = Album::new(pages, None);
    let tiff = files::encode("pages.tif", &pages, None, &Progress::default()).unwrap().0;
    let mut engine = Engine::with_file("pages.tif", tiff).unwrap();
    assert!(offers_the_box(&mut engine));
    assert!(has(&saved(&mut engine, "direct", "tif", None), "Ghent"));
    assert!(!has(&saved(&mut engine, "direct", "tif", Some("keeps_only_safe")), "Ghent"));

    let mut engine = Engine::with_file("hidden.png", case("defaults/hidden.png")).unwrap();
    assert!(offers_the_box(&mut engine));
    let safe = decoded(saved(&mut engine, "direct", "png", Some("keeps_only_safe")));
    assert!(safe.layout().alpha);
    assert!(safe.pixels().all(|pixel| pixel.rgba()[3] > 0 || pixel.rgba() == [255, 255, 255, 0]));

    for file in [plain, jpeg_with_xmp("", ""), case("defaults/credit.jpg")] {
        assert!(!offers_the_box(&mut Engine::with_file("in.jpg", file).unwrap()));
    }
}
