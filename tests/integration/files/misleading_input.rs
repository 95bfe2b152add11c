//! Files that say one thing and mean another, and pictures that Paint would treat unexpectedly.

use paintrot::{Colour, Rows};
use tiff::encoder::{TiffEncoder, colortype};

use crate::support::{Desk, assert_near, assert_says, contains, difference, repository};

#[test]
fn wide_samples_are_read_on_the_scale_that_they_use() {
    let desk = Desk::with(&["faults/source.png", "faults/float-0-255.tif"]);
    assert_eq!(difference(&desk.load("float-0-255.tif"), &desk.load("source.png")), 0);

    let new = |name| TiffEncoder::new(std::fs::File::create(desk.path(name)).unwrap()).unwrap();
    let levels = |name| desk.load(name).pixels().map(|pixel| pixel.rgba()[0]).collect::<Vec<_>>();
    new("small.tif").write_image::<colortype::Gray32>(3, 1, &[0, 100, 255]).unwrap();
    assert_eq!(levels("small.tif"), [0, 100, 255]);
    new("bright.tif").write_image::<colortype::Gray32Float>(3, 1, &[0.0, 0.2, 3.0]).unwrap();
    assert_eq!(levels("bright.tif"), [0, 51, 255]);
    let beyond = "values beyond black and white";
    desk.fail("rotate bright.tif 90 -o out.png", 1, &[beyond, "16-bit"]);
    assert_says(&desk.succeed("simulate bright.tif 90 -o out.png").stderr, &[beyond]);

    // 0, 0.25 and 1 as 16-bit floats, once the sample format says so.
    new("half.tif").write_image::<colortype::Gray16>(3, 1, &[0, 0x3400, 0x3c00]).unwrap();
    let mut file = desk.read("half.tif");
    let format = file.windows(4).position(|entry| entry == [0x53, 1, 3, 0]).unwrap();
    file[format + 8] = 3;
    desk.write("half.tif", file);
    assert_eq!(levels("half.tif"), [0, 64, 255]);
}

#[test]
fn an_extra_channel_is_never_dropped_from_a_turn_unless_it_is_only_padding() {
    let desk = Desk::new();
    for (name, fourth) in [("infrared.tif", [7, 90]), ("padded.tif", [255, 255])] {
        let mut file = TiffEncoder::new(std::fs::File::create(desk.path(name)).unwrap()).unwrap();
        let mut page = file.new_image::<colortype::RGBA8>(2, 1).unwrap();
        let unspecified = 0_u16;
        page.encoder().write_tag(tiff::tags::Tag::ExtraSamples, unspecified).unwrap();
        page.write_data(&[1, 2, 3, fourth[0], 4, 5, 6, fourth[1]]).unwrap();
    }
    desk.fail("rotate infrared.tif 90 -o out.tif", 1, &["extra channels", "save"]);
    assert_says(&desk.succeed("simulate infrared.tif 90 -o out.png").stderr, &["extra channels"]);
    assert_eq!(desk.succeed("rotate padded.tif 90 -o out.tif").stderr, "");
    assert_eq!(desk.load("out.tif").bytes(), [1, 2, 3, 4, 5, 6]);
}

#[test]
fn a_bmp_with_an_opacity_mask_has_opacity_unless_all_of_it_is_zero() {
    let desk = Desk::with(&["faults/v5-alpha.bmp"]);
    let mut file = desk.read("v5-alpha.bmp");
    let stored: Vec<_> = file[138..]
        .chunks(4 * 128)
        .rev()
        .flat_map(|row| row.iter().skip(3).step_by(4))
        .copied()
        .collect();
    assert!(stored.iter().any(|&opacity| opacity < 255));
    assert!(desk.load("v5-alpha.bmp").pixels().map(|pixel| pixel.rgba()[3]).eq(stored));
    for opacity in file[141..].iter_mut().step_by(4) {
        *opacity = 0;
    }
    desk.write("zero.bmp", file);
    assert!(desk.load("zero.bmp").pixels().all(|pixel| pixel.rgba()[3] == 255));
}

#[test]
fn a_fax_turns_as_on_paper_and_back() {
    let desk = Desk::with(&["faults/fax-circle.tif"]);
    assert_says(
        &desk.succeed("rotate fax-circle.tif 45 -o out.png").stderr,
        &["not square", "doubled"],
    );
    let turned = desk.load("out.png");
    let width = turned.size().width() as usize;
    let ink = turned
        .pixels()
        .enumerate()
        .filter(|(_, pixel)| pixel.rgba()[0] == 0 && pixel.rgba()[3] > 0);
    let ink: Vec<_> = ink.map(|(at, _)| [(at % width) as f64, (at / width) as f64]).collect();
    let breadths = [0.0_f64, 45.0, 90.0, 135.0].map(|degrees| {
        let along = ink
            .iter()
            .map(|[x, y]| x * degrees.to_radians().cos() + y * degrees.to_radians().sin());
        along.clone().fold(f64::MIN, f64::max) - along.fold(f64::MAX, f64::min)
    });
    for &breadth in breadths.iter() {
        assert_near(breadth, breadths[0], 5.0);
    }
    let per_metre = desk.chunk("out.png", "pHYs").unwrap();
    assert_eq!(per_metre[..4], per_metre[4..8]);

    desk.succeed("unrotate out.png -o back.png");
    assert_eq!(difference(&desk.load("back.png"), &desk.load("fax-circle.tif")), 0);
    let saved = repository("tests/data/saved/rotated-format-2-unsquared.png");
    desk.write("old.png", std::fs::read(saved).unwrap());
    desk.succeed("unrotate old.png -o back.png");
    assert_eq!(difference(&desk.load("back.png"), &desk.load("fax-circle.tif")), 0);
    // An inch across, and half an inch down.
    let levelled = desk.json("rotate fax-circle.tif level:0,0,204,49 -o out.png");
    assert_near(levelled["angles"][0].as_f64().unwrap(), -0.5_f64.atan().to_degrees(), 1e-9);
    assert_eq!(desk.succeed("rotate fax-circle.tif 90 -o out.png").stderr, "");
    assert_says(
        &desk.succeed("plan 10 --image fax-circle.tif").stderr,
        &["not square", "paintrot rotate"],
    );
}

#[test]
fn a_tiff_gets_a_readable_comment_and_no_stale_description() {
    let desk = Desk::with(&["faults/big-endian-comment.jpg", "faults/geo.tif"]);
    desk.succeed("rotate big-endian-comment.jpg 90 -o out.tif");
    assert!(contains(
        &desk.read("out.tif"),
        &"日本語".encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>()
    ));
    assert_says(&desk.succeed("rotate geo.tif 90 -o out.tif").stderr, &["georeferencing"]);

    for description in
        [r#"{"shape": [1, 3]}"#, "ImageJ=1.54\nimages=1", "<OME><Pixels SizeX=\"3\"/></OME>"]
    {
        let mut encoder =
            TiffEncoder::new(std::fs::File::create(desk.path("a.tif")).unwrap()).unwrap();
        let mut page = encoder.new_image::<colortype::Gray8>(3, 1).unwrap();
        page.encoder().write_tag(tiff::tags::Tag::ImageDescription, description).unwrap();
        page.write_data(&[1, 2, 3]).unwrap();
        assert_says(&desk.succeed("rotate a.tif 90 -o out.tif").stderr, &["description"]);
        assert!(!contains(&desk.read("out.tif"), description.as_bytes()));
    }
}

#[test]
fn a_gained_channel_is_pointed_out_with_its_remedy() {
    let desk = Desk::with(&["faults/source.png"]);
    for output in ["out.tif", "out.bmp"] {
        let warning = desk.succeed(&format!("rotate source.png 30 -o {output}")).stderr;
        assert_says(&warning, &["gains an opacity channel", "--background white"]);
        assert_eq!(
            desk.succeed(&format!("rotate source.png 30 --background white -o {output}")).stderr,
            ""
        );
        assert_eq!(desk.load(output).layout(), paintrot::Layout::RGB);
    }
}

#[test]
fn the_steps_name_the_backdrop_and_own_up_to_lost_transparency() {
    let desk = Desk::with(&["faults/sprite-on-colour.bmp", "faults/logo-with-opacity.png"]);
    let [red, green, blue, _] = desk.load("sprite-on-colour.bmp").pixel(0, 0).rgba();
    let steps = desk.succeed("plan 30 --image sprite-on-colour.bmp").stdout;
    assert_says(&steps, &["Set Color 2", &format!("red {red}, green {green}, blue {blue}")]);

    let said = ["transparent parts white", "paintrot rotate"];
    assert_says(&desk.succeed("plan 30 --image logo-with-opacity.png").stdout, &said);
    let preview = "simulate logo-with-opacity.png --angle 30 -o out.png";
    assert_says(&desk.succeed(preview).stderr, &said);
    assert_says(&desk.succeed(&format!("{preview} --windows 10")).stderr, &said);
    assert!(desk.load("out.png").pixels().all(|pixel| pixel.rgba()[3] == 255));
    assert_eq!(desk.succeed(&format!("{preview} --windows 11")).stderr, "");
    assert_eq!(desk.load("out.png").pixel(0, 0).rgba()[3], Colour::TRANSPARENT.rgba()[3]);
}

#[test]
fn a_bmp_whose_opacity_is_zero_throughout_is_opaque() {
    let desk = Desk::with(&["photos/zero-alpha.bmp"]);
    let file = desk.read("zero-alpha.bmp");
    // The pixels are the end of the file: 48 by 32, from the bottom up, with blue first.
    let stored = file[file.len() - 48 * 32 * 4..].chunks(48 * 4).rev();
    let expected =
        stored.flat_map(|row| row.chunks(4)).map(|pixel| [pixel[2], pixel[1], pixel[0], 255]);
    assert!(desk.load("zero-alpha.bmp").pixels().map(|colour| colour.rgba()).eq(expected));
}
