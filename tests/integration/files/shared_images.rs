//! Other people's picture files, against what Pillow makes of them.

use std::path::PathBuf;
use std::process::Command;

use paintrot::Rows;

use crate::support::{Desk, load, repository};

/// Writes a picture as a viewer shows it, as 8-bit RGBA.
const VIEWER: &str = "
import sys
from PIL import Image, ImageOps
picture = Image.open(sys.argv[1])
if picture.format == 'PNG' and picture.tile[0].args == 'L;4' and 'transparency' in picture.info:
    picture.info['transparency'] *= 17  # Pillow widens 4-bit levels, but not the transparent one.
picture = ImageOps.exif_transpose(picture)
if picture.mode.startswith('I'):
    picture = picture.point(lambda level: level / 257 + 0.5)
picture.convert('RGBA').save(sys.argv[2], icc_profile=None)
";

fn shared_images() -> Vec<PathBuf> {
    let folders = std::fs::read_dir(repository("../shared/images"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let files =
        folders.filter(|path| path.is_dir()).flat_map(|folder| std::fs::read_dir(folder).unwrap());
    let files: Vec<_> = files.map(|entry| entry.unwrap().path()).collect();
    assert!(files.len() >= 54);
    files
}

#[test]
#[ignore = "needs ../shared/images, and Pillow in $PYTHON"]
fn every_shared_image_looks_as_it_does_in_pillow() {
    let desk = Desk::new();
    let python = std::env::var("PYTHON").unwrap_or_else(|_| "python3".to_owned());
    for path in shared_images() {
        assert!(
            Command::new(&python)
                .args(["-c", VIEWER])
                .arg(&path)
                .arg(desk.path("seen.png"))
                .status()
                .unwrap()
                .success()
        );
        let ours = load(&path);
        let theirs = desk.load("seen.png");
        assert_eq!(ours.size(), theirs.size(), "{path:?}");
        let differences =
            ours.pixels().zip(theirs.pixels()).map(|(a, b)| match (a.rgba(), b.rgba()) {
                ([.., 0], [.., 0]) => 0,
                (a, b) => a.into_iter().zip(b).map(|(a, b)| a.abs_diff(b)).max().unwrap(),
            });
        let differences: Vec<u8> = differences.collect();
        let mean =
            differences.iter().copied().map(f64::from).sum::<f64>() / differences.len() as f64;
        // Decoders of lossy formats may round differently. The others differ only in cutting 16 bits to 8.
        let is_lossy = ["jpg", "webp"].iter().any(|lossy| path.extension().unwrap() == *lossy);
        assert!(
            if is_lossy { mean < 1.5 } else { differences.iter().all(|&levels| levels <= 1) },
            "{path:?}: {mean}"
        );
    }
}

#[test]
#[ignore = "needs ../shared/images"]
fn every_shared_image_is_simulated_and_comes_back_from_a_rotation() {
    let desk = Desk::new();
    for path in shared_images() {
        desk.write("picture", std::fs::read(&path).unwrap());
        assert_eq!(desk.json("simulate picture --angle 30 -o out.png")["pixels_lost"], 0);
        desk.succeed("rotate picture 123.4 -o turned.png");
        desk.succeed("unrotate turned.png -o back.png");
        assert!(desk.load("back.png").bytes() == load(&path).bytes(), "{path:?}");
    }
}
