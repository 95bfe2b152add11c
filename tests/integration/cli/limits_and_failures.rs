//! Limits, bad files and interruptions: a clear error, and nothing half-written or lost.

use std::io::Cursor;

use image::ImageFormat;
use paintrot::Rows;

use crate::support::{Desk, Outcome, assert_says, load, repository, size};

#[test]
fn a_runaway_canvas_is_refused_with_its_size_and_the_limit() {
    let desk = Desk::new();
    for app in ["mspaint", "kolourpaint", "jspaint"] {
        desk.fail(
            &format!("simulate in.png --recipe 'H89 V89 H89 V89' --app {app} -o out.png"),
            1,
            &["step 3 (H89)", "Gpx)", "limit of 1 Gpx"],
        );
    }
    desk.fail("compare 30 --recipe 'H89 V89 H89 V89' -o out.png", 1, &["limit of 1 Gpx"]);
    desk.write("steep.txt", "H89 V89 ".repeat(500));
    desk.fail("check steep.txt", 1, &["gentler skews"]);
}

#[test]
fn a_header_that_claims_too_much_is_refused() {
    let desk = Desk::new();
    let mut png = Vec::new();
    png::Encoder::new(&mut png, 30000, 30000)
        .write_header()
        .unwrap()
        .write_chunk(png::chunk::IDAT, &[0; 20])
        .unwrap();
    desk.write("huge.png", png);
    let mut bmp = encoded(&desk, ImageFormat::Bmp);
    bmp[18..26].copy_from_slice([30000_u32.to_le_bytes(); 2].as_flattened());
    desk.write("huge.bmp", bmp);
    let mut gif = encoded(&desk, ImageFormat::Gif);
    gif[6..10].copy_from_slice([30000_u16.to_le_bytes(); 2].as_flattened());
    desk.write("huge.gif", gif);
    for name in ["huge.png", "huge.bmp", "huge.gif"] {
        desk.fail(&format!("rotate {name} 30 -o out.png"), 1, &["30000x30000", "256 Mpx"]);
    }
}

#[test]
fn a_tiff_tag_that_claims_gigabytes_is_not_believed() {
    // A fuzzer found this one: its orientation tag has a count of 1.5 billion.
    let picture = load(repository("tests/data/damaged/palette-with-huge-tag.tif"));
    assert_eq!(picture.size(), size(9, 7));
}

#[test]
fn recipes_are_limited_in_steps_and_bytes() {
    let desk = Desk::new();
    desk.write("most.txt", "R90 ".repeat(1000));
    desk.succeed("simulate in.png --recipe most.txt -o out.png");
    assert_eq!(desk.load("out.png"), desk.load("in.png"));
    desk.write("long.txt", "R90 ".repeat(1001));
    desk.fail("check long.txt", 1, &["1001 steps", "1000 steps"]);
    desk.write("large.txt", " ".repeat(2 << 20));
    desk.fail("check large.txt", 1, &["1 MB"]);
}

fn encoded(desk: &Desk, format: ImageFormat) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    let picture = image::open(desk.path("in.png")).unwrap();
    let picture = if format == ImageFormat::Ico { picture.into_rgba8().into() } else { picture };
    picture.write_to(&mut bytes, format).unwrap();
    bytes.into_inner()
}

#[test]
fn a_truncated_picture_is_refused_in_every_format() {
    use ImageFormat::{Bmp, Gif, Ico, Jpeg, Png, Tiff, WebP};
    let desk = Desk::new();
    for format in [Png, Bmp, Jpeg, Gif, Tiff, WebP, Ico] {
        let whole = encoded(&desk, format);
        for length in [14, whole.len() / 2, whole.len() * 3 / 4] {
            desk.write("cut", &whole[..length]);
            desk.fail(
                "simulate cut --recipe H9 -o out.png --steps steps",
                1,
                &["'cut'", "damaged or cut short"],
            );
        }
    }
}

#[test]
fn what_is_no_picture_or_no_recipe_is_named_as_such() {
    let desk = Desk::new();
    desk.write("empty.png", "");
    desk.write("notes.txt", "not a picture");
    desk.fail("rotate empty.png 30 -o out.png", 1, &["empty"]);
    desk.fail("rotate notes.txt 30 -o out.png", 1, &["not a PNG, BMP"]);
    desk.fail("rotate . 30 -o out.png", 1, &["folder"]);
    desk.fail("rotate missing.png 30 -o out.png", 1, &["missing.png", "no such file"]);
    desk.fail("check missing.json", 1, &["missing.json", "no such file"]);
    desk.fail("check empty.png", 1, &["no steps"]);
    desk.fail("check in.png", 1, &["not a text file"]);
    desk.fail("check notes.txt", 1, &["notes.txt", "'not' on line 1"]);
    desk.fail("check .", 1, &["folder"]);
}

#[test]
#[cfg(unix)]
fn a_link_of_another_name_is_seen_through() {
    let desk = Desk::new();
    desk.write("old.png", "precious");
    std::fs::create_dir(desk.path("steps")).unwrap();
    for (link, target) in [("steps/02_V9.png", "../old.png"), ("here", ".")] {
        std::os::unix::fs::symlink(target, desk.path(link)).unwrap();
    }
    for outputs in
        ["-o old.png --steps steps", "-o new.png --heatmap here/new.png", "-o here/in.png"]
    {
        let line = format!("simulate in.png --recipe 'H9 V9' {outputs}");
        desk.fail(&line, 1, &["also an input or another output"]);
    }
    assert_eq!(desk.read("old.png"), b"precious");
}

#[test]
fn a_bad_output_leaves_every_file_as_it_was() {
    let desk = Desk::new();
    let input = desk.read("in.png");
    desk.write("old.png", "precious");
    desk.write("recipe.html", "H9");
    std::fs::hard_link(desk.path("in.png"), desk.path("link.png")).unwrap();
    desk.fail("rotate in.png 30 -o nowhere/out.png", 1, &["folder does not exist"]);
    desk.fail("rotate in.png 30 -o out.xyz", 1, &[".png, .bmp"]);
    desk.fail("rotate in.png 30 -o .", 1, &["folder"]);
    for line in [
        "rotate in.png 30 -o ./in.png",
        "rotate in.png 30 -o link.png",
        "plan 30 --image in.png --html in.png",
        "simulate in.png --recipe recipe.html -o recipe.html",
        "simulate in.png --angle 30 -o old.png --heatmap in.png",
        "simulate in.png --angle 30 -o old.png --heatmap old.png",
    ] {
        desk.fail(line, 1, &["also an input or another output"]);
    }
    desk.fail("simulate in.png --angle 30 -o old.png --steps in.png", 1, &["--steps"]);
    assert_eq!((desk.read("in.png"), desk.read("old.png")), (input, b"precious".to_vec()));
    desk.succeed("rotate in.png 0 -o old.png");
    assert_eq!(desk.load("old.png"), desk.load("in.png"));
}

#[test]
fn a_closed_pipe_is_no_failure() {
    for line in ["plan 30", "completions bash", "--help"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let Outcome { code, stderr, .. } = Outcome::of(Desk::new().command(line).stdout(writer));
        assert_eq!((code, stderr.as_str()), (Some(0), ""));
    }
}

#[cfg(unix)]
#[test]
fn a_disk_that_takes_no_more_leaves_the_old_file() {
    let desk = Desk::new();
    for name in ["old.png", "old.bmp", "old.jpg", "old.gif", "old.tiff"] {
        desk.write(name, "precious");
        let before = desk.list(".");
        // A limit on file size fails a write part-way, just as a full disk does.
        let script = format!(
            "trap '' XFSZ; ulimit -f 8; exec \"$0\" simulate in.png --recipe 'S500 S500 H9' -o {name}"
        );
        let mut shell = std::process::Command::new("sh");
        let outcome = Outcome::of(shell.current_dir(desk.path(".")).args([
            "-c",
            &script,
            env!("CARGO_BIN_EXE_paintrot"),
        ]));
        assert_eq!(outcome.code, Some(1), "{}", outcome.stderr);
        assert_says(&outcome.stderr, &["cannot write", name]);
        assert_eq!((desk.list("."), desk.read(name)), (before, b"precious".to_vec()));
    }
}

#[cfg(unix)]
#[test]
fn ctrl_c_leaves_the_old_file_and_no_other() {
    let desk = Desk::new();
    desk.write("old.png", "precious");
    let before = desk.list(".");
    let mut child =
        desk.command("orbits map 1rad --size 4096 --power 1000 -o old.png").spawn().unwrap();
    while desk.list(".") == before && child.try_wait().unwrap().is_none() {
        std::thread::yield_now();
    }
    std::process::Command::new("sh")
        .args(["-c", &format!("kill -INT {}", child.id())])
        .status()
        .unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(130));
    assert_eq!((desk.list("."), desk.read("old.png")), (before, b"precious".to_vec()));
}
