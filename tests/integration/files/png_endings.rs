//! A PNG is read if all its pixels are there, however it ends and however many threads there are.

use crate::support::{Desk, Outcome, chunks, png_of};

#[test]
fn a_png_with_every_pixel_is_read_on_any_number_of_threads() {
    let desk = Desk::with(&["defaults/no-checksum.png"]);
    desk.succeed("rotate no-checksum.png 0 -o whole.png");
    let whole = desk.read("whole.png");
    let expected = image::load_from_memory(&whole).unwrap().into_rgb8().into_raw();

    let mut tiny_chunks = Vec::new();
    for (name, data) in chunks(&whole) {
        if name == "IDAT" {
            tiny_chunks.extend(data.chunks(3).map(|part| (name.clone(), part.to_vec())));
        } else {
            tiny_chunks.push((name, data));
        }
    }
    desk.write("tiny-chunks.png", png_of(&tiny_chunks));
    // The last block, IEND, has 12 bytes, of which the last 4 are its checksum.
    desk.write("no-last-checksum.png", &whole[..whole.len() - 4]);
    desk.write("no-last-block.png", &whole[..whole.len() - 12]);

    for name in ["no-checksum.png", "tiny-chunks.png", "no-last-checksum.png", "no-last-block.png"]
    {
        for threads in ["1", "2"] {
            let mut command = desk.command(&format!("rotate {name} 0 -o out.bmp"));
            let outcome = Outcome::of(command.env("RAYON_NUM_THREADS", threads));
            assert_eq!(outcome.code, Some(0), "{name} on {threads}: {}", outcome.stderr);
            assert!(desk.load("out.bmp").bytes() == expected, "{name} on {threads}");
        }
    }
}
