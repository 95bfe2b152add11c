//! Damaged pictures give an error or a picture, and never a panic.

use paintrot::files::{PictureFile, encode};
use paintrot::lattice::{Rotation, unrotate_all};
use paintrot::{Album, Progress, Rows};

use crate::support::{angle, chunks, png_of, repository};
use crate::support::{any_png, jpeg_kinds};

const NAMES: [&str; 5] = ["out.png", "out.tif", "out.gif", "out.bmp", "out.jpg"];

/// The samples, and what we write of them in each format.
fn seeds(random: &mut fastrand::Rng) -> Vec<Vec<u8>> {
    let folders = ["cases/read", "cases/keep", "cases/photos", "damaged"]
        .map(|folder| repository("tests/data").join(folder));
    let mut paths: Vec<_> = folders
        .iter()
        .flat_map(|folder| folder.read_dir().unwrap())
        .map(|entry| entry.unwrap().path())
        .collect();
    paths.sort();
    let mut seeds: Vec<_> = paths.iter().map(|path| std::fs::read(path).unwrap()).collect();
    seeds.extend((0..8).map(|_| any_png(random)));
    for number in 0..seeds.len() {
        let Ok(album) =
            PictureFile::from_bytes("", seeds[number].clone()).and_then(PictureFile::decode_all)
        else {
            continue;
        };
        let turned = Rotation::new(angle(3.0)).apply(&album).unwrap();
        for name in NAMES {
            let all = encode(name, &turned.album, turned.record, &Progress::default());
            // Where the format has no room for them all, the first frame or page is the seed.
            let first = Album::from(turned.album.pictures()[0].to_picture());
            seeds
                .push(all.or_else(|_| encode(name, &first, None, &Progress::default())).unwrap().0);
        }
    }
    seeds
}

fn damage(bytes: &mut Vec<u8>, random: &mut fastrand::Rng) {
    for _ in 0..random.usize(1..5) {
        // Headers and directories stand near one end or the other.
        let reach = random.usize(..=bytes.len().min(300));
        let at = [reach, bytes.len() - reach, random.usize(..=bytes.len())][random.usize(..3)];
        let value = [0, 1, 2, 3, 8, 255, random.u8(..), b'0' + random.u8(..10)][random.usize(..8)];
        match (random.u8(..16), bytes.get_mut(at)) {
            (0, _) => bytes.truncate(at),
            (1, _) | (_, None) => bytes.insert(at, value),
            (_, Some(byte)) => *byte = value,
        }
    }
}

/// Whether it could be read.
fn use_every_way(bytes: Vec<u8>, name: &str) -> Option<()> {
    let file =
        PictureFile::from_bytes("", bytes).ok().filter(|file| file.size().area() < 200_000)?;
    let record = file.record().ok().flatten().filter(|record| record.size().area() < 200_000);
    let album = file
        .decode_all()
        .ok()
        .filter(|album| album.pictures().iter().all(|picture| picture.bytes().len() < 1 << 20))?;
    record.map(|record| unrotate_all(&album, &record));
    let turned = Rotation::new(angle(90.0)).apply(&album).ok()?;
    let (written, _) = encode(name, &turned.album, turned.record, &Progress::default()).ok()?;
    PictureFile::from_bytes(name, written)
        .and_then(PictureFile::decode_all)
        .map(drop)
        .map_err(|error| panic!("{error}"))
        .ok()
}

fn every_jpeg(random: &mut fastrand::Rng) -> Vec<Vec<u8>> {
    let mut seeds: Vec<_> = jpeg_kinds::all().iter().map(jpeg_kinds::Kind::file).collect();
    random.shuffle(&mut seeds);
    seeds
}

fn fuzz(seeds: fn(&mut fastrand::Rng) -> Vec<Vec<u8>>, seed: u64, cases: usize) {
    let mut random = fastrand::Rng::with_seed(seed);
    let seeds = seeds(&mut random);
    let mut readable = 0;
    for case in 0..cases {
        let mut bytes = seeds[case % seeds.len()].clone();
        if bytes.starts_with(b"\x89PNG") && random.u8(..4) > 0 {
            // With its checksum mended, the damage gets past the first guard.
            let mut parts = chunks(&bytes);
            let chosen = random.usize(..parts.len());
            damage(&mut parts[chosen].1, &mut random);
            bytes = png_of(&parts);
        } else {
            damage(&mut bytes, &mut random);
        }
        let name = NAMES[random.usize(..NAMES.len())];
        let kept = bytes.clone();
        let outcome =
            std::panic::catch_unwind(|| use_every_way(bytes, name)).unwrap_or_else(|_| {
                let path = std::env::temp_dir().join(format!("paintrot-fuzz-{seed}-{case}"));
                std::fs::write(&path, kept).unwrap();
                panic!("writing {name} from {}", path.display())
            });
        readable += usize::from(outcome.is_some());
    }
    assert!(readable > cases / 10, "the damage is too coarse to reach the later stages");
}

#[test]
fn damaged_pictures_never_panic() {
    fuzz(seeds, 46, 1500);
    fuzz(every_jpeg, 48, 9000);
}

#[test]
#[ignore = "takes a minute or two"]
fn damaged_pictures_never_panic_in_a_long_run() {
    fuzz(seeds, 47, 100_000);
    fuzz(every_jpeg, 49, 200_000);
}
