//! `mspaint`, against what is known of the real Paint: a recording of its skews, and Windows' stretch.

use paintrot::{Colour, Layout, Picture, Rows, Simulation};

use crate::support::{
    Desk, LAYOUTS, coordinates, difference, load, load_all, moves, procedure, random_picture,
    repository, simulate, size,
};

fn in_paint(recipe: &str, picture: &Picture) -> Picture {
    simulate(&procedure(recipe, "mspaint"), picture)
}

#[test]
fn every_line_of_the_recording_moves_as_far_as_it_did_in_windows_10() {
    let table = std::fs::read_to_string(repository("tests/data/windows-10-shifts.tsv")).unwrap();
    let rows = table.lines().skip_while(|line| line.starts_with('#')).skip(1);
    let rows: Vec<Vec<&str>> = rows.map(|row| row.split('\t').collect()).collect();
    assert_eq!(rows.len(), 623);
    for of_one_skew in rows.chunk_by(|a, b| a[..2] == b[..2]) {
        let skew = of_one_skew[0][0];
        let lines = of_one_skew[0][1].parse().unwrap();
        let along = usize::from(skew.starts_with('V'));
        let picture = [coordinates(1, lines), coordinates(lines, 1)][along].clone();
        let moves = moves(&in_paint(skew, &picture));
        for row in of_one_skew {
            let [line, shift] = [row[2], row[3]].map(|cell| cell.parse::<f64>().unwrap());
            let [_, to] = moves.iter().find(|[from, _]| from[1 - along] == line).unwrap();
            assert_eq!(to[along], shift, "{row:?}");
        }
    }
}

#[test]
fn the_canvas_has_the_sizes_that_the_recordings_status_bar_shows() {
    let canvas =
        |recipe| Simulation::new(&procedure(recipe, "mspaint"), size(482, 542)).unwrap().canvas();
    assert_eq!(canvas("S95x106+H17"), size(633, 574));
    assert_eq!(canvas("S95x106+H17+V-19"), size(633, 792));
}

/// Each stored output of emf-converter, with its input and its resize.
fn stored_stretches() -> Vec<(Picture, String, Picture)> {
    let folder = repository("tests/data/recordings/windows-stretch");
    let paths = std::fs::read_dir(&folder).unwrap().map(|entry| entry.unwrap().path());
    let cases = paths.filter_map(|path| {
        let (input, recipe) = path.file_stem()?.to_str()?.split_once('_')?;
        Some((load(folder.join(input).with_extension("png")), recipe.to_owned(), load(&path)))
    });
    cases.collect()
}

#[test]
fn each_case_of_the_stretch_matches_a_stored_output_to_the_byte() {
    let cases = stored_stretches();
    assert_eq!(cases.len(), 22);
    for (input, recipe, expected) in cases {
        assert!(in_paint(&recipe, &input) == expected, "{recipe} on {}", input.size());
    }
}

#[test]
fn opacity_and_16_bits_are_stretched_alike() {
    for (input, recipe, expected) in stored_stretches() {
        let in_layout = |layout| Picture::from_fn(input.size(), layout, |x, y| input.pixel(x, y));
        assert_eq!(
            difference(&in_paint(&recipe, &in_layout(Layout::RGBA)), &expected),
            0,
            "{recipe}"
        );
        // Each sweep rounds 8 bits, and sharpening magnifies that.
        let deep = in_paint(&recipe, &in_layout(Layout::RGB.with_16_bits()));
        assert!(
            deep.layout() == Layout::RGB.with_16_bits() && difference(&deep, &expected) <= 3,
            "{recipe}"
        );
    }
}

/// Only opaque bytes take the quick loops, so a pixel that is not quite opaque makes all take the others.
#[test]
fn a_trace_of_transparency_changes_nothing_far_from_it() {
    let mut random = fastrand::Rng::with_seed(250);
    for case in 0..40 {
        let [width, height] = [random.u32(130..200), random.u32(130..150)];
        let opaque = random_picture(&mut random, size(width, height), LAYOUTS[case % 2 * 2]);
        let veiled = Picture::from_fn(opaque.size(), opaque.layout().with_alpha(), |x, y| {
            let [red, green, blue, _] = opaque.pixel(x, y).rgba();
            Colour::from_rgba([red, green, blue, if (x, y) == (0, 0) { 254 } else { 255 }])
        });
        let recipe = percentages(&mut random, case / 2);
        let [quick, slow] = [&opaque, &veiled].map(|picture| in_paint(&recipe, picture));
        let far = |picture: &Picture| {
            let rows = picture.size().height() / 10 + 2;
            picture.pixels().skip((rows * picture.size().width()) as usize).collect::<Vec<_>>()
        };
        assert!(far(&quick) == far(&slow), "{recipe} on {}", opaque.size());
    }
}

#[test]
fn a_sprite_that_is_only_enlarged_keeps_its_palette() {
    let sprite = load_all(repository("tests/data/cases/keep/indexed-sprite.png")).remove(0);
    let enlarged = in_paint("S300", &sprite);
    assert!(enlarged.palette().is_some_and(|palette| {
        palette.colours().starts_with(sprite.palette().unwrap().colours())
    }));
    let repeated =
        Picture::from_fn(enlarged.size(), Layout::RGBA, |x, y| sprite.pixel(x / 3, y / 3));
    assert_eq!(difference(&enlarged, &repeated), 0);
}

/// A resize of each kind in turn: each axis is shrunk hard, shrunk mildly, left, doubled or enlarged.
fn percentages(random: &mut fastrand::Rng, case: usize) -> String {
    let kinds = [10..=68, 66..=99, 100..=100, 200..=200, 101..=500, 101..=140];
    let [across, down] = [case, case / 6 + case].map(|kind| random.u32(kinds[kind % 6].clone()));
    format!("S{across}x{down}")
}

/// Blocks of a few colours, with single pixels among them that make checkers.
fn drawing(random: &mut fastrand::Rng, width: u32, height: u32, count: usize) -> Picture {
    let colours: Vec<_> = (0..count)
        .map(|number| {
            let [red, green, blue] = [(); 3].map(|()| random.u8(..));
            // Greys are counted in their own way.
            Colour::from_rgba(if number % 3 == 0 {
                [red, red, red, 255]
            } else {
                [red, green, blue, 255]
            })
        })
        .collect();
    Picture::from_fn(size(width, height), Layout::RGB, |x, y| match (x / 8 + y / 8) % 3 {
        0 => colours[random.usize(..count)],
        1 => colours[((x + y) % 2) as usize],
        _ => colours[(x / 8) as usize % count],
    })
}

#[test]
#[ignore = "needs Node.js and emf-converter"]
fn seeded_stretches_match_emf_converter_to_the_byte() {
    let desk = Desk::new();
    let mut random = fastrand::Rng::with_seed(251);
    let script = repository("tests/tools/windows_stretch.mjs");
    for case in 0..288 {
        let sides = [1..48, 50..128, 129..200, 129..200][case / 36 % 4].clone();
        let [width, height] = [random.u32(sides.clone()), random.u32(sides)];
        // In a middling picture, only the clear cases are known.
        let counts = if case / 36 % 4 == 1 { 2..10 } else { 2..26 };
        let picture = if case < 144 {
            let count = random.usize(counts);
            drawing(&mut random, width, height, count)
        } else {
            random_picture(&mut random, size(width, height), Layout::RGB)
        };
        let recipe = percentages(&mut random, case);
        let ours = in_paint(&recipe, &picture);
        desk.write(
            "in.ppm",
            [format!("P6\n{width} {height}\n255\n").as_bytes(), picture.bytes()].concat(),
        );
        desk.tool(&format!(
            "(cd \"$EMF_CONVERTER\" && node '{}' {} {}) < in.ppm > out.ppm",
            script.display(),
            ours.size().width(),
            ours.size().height()
        ));
        assert!(
            desk.read("out.ppm").ends_with(ours.bytes()),
            "case {case}: {recipe} on {}",
            picture.size()
        );
    }
}
