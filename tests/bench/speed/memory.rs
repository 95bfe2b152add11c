//! Turning RGBA into a buffer that is used again and again.

use std::process::{Command, Stdio};

use paintrot::{Album, Framing, Layout, Picture, Request, Rows, Simulation, Size, lattice};
use rayon::prelude::*;

use super::{Bench, median, median_seconds};

/// Ours and the peer's take turns, so that a busy machine slows both.
const ROUNDS: usize = 3;
const RUNS: usize = 9;

impl Bench<'_> {
    pub fn in_memory(&self, rgba: Vec<u8>) {
        let picture = Picture::new(Size::new(4000, 3000).unwrap(), Layout::RGBA, rgba).unwrap();
        let mut framing = Framing::default();
        framing.crop = true;
        framing.background = "transparent".parse().ok();
        let recommended = |degrees: &str| {
            let mut request = Request::new(degrees.parse().unwrap());
            request.size = Some(picture.size());
            request.skews_only = true;
            Some(paintrot::plan(&request).unwrap().recommended().procedure.clone())
        };
        let album = Album::from(picture.clone());

        println!(
            "\n| In memory | ms | OpenCV, ms | Times as fast | A plain copy, ms |\n|---|---:|---:|---:|---:|"
        );
        for (degrees, procedure, smooth) in [
            ("30", recommended("30"), false),
            ("45", recommended("45"), false),
            ("3", recommended("3"), false),
            ("30", None, false),
            ("30", None, true),
        ] {
            // Only the buffer is reused: the tables and the crop are worked out on every run.
            let turn = |buffer: &mut Vec<u8>| {
                let mut fill = |rows: &dyn Rows| {
                    buffer.resize(rows.row_bytes() * rows.size().height() as usize, 0);
                    rows.fill(0, std::hint::black_box(buffer));
                };
                let mut rotation = lattice::Rotation::new(degrees.parse().unwrap());
                rotation.smooth = smooth;
                match procedure.as_ref().map(|procedure| Simulation::new(procedure, picture.size()))
                {
                    Some(simulation) => {
                        fill(&simulation.unwrap().render(&picture, framing).unwrap())
                    }
                    None => fill(&rotation.apply(&album).unwrap().album.pictures()[0]),
                }
            };
            let mut buffer = Vec::new();
            let mut round = || {
                let ours = 1e3 * median_seconds(RUNS, || turn(&mut buffer));
                [
                    ours,
                    self.opencv(degrees, if smooth { "lanczos" } else { "nearest" }),
                    1e3 * median_seconds(RUNS, || copy(picture.bytes(), &mut buffer)),
                ]
            };
            let rounds: Vec<[f64; 3]> = (0..ROUNDS).map(|_| round()).collect();
            let [ours, theirs, floor] =
                [0, 1, 2].map(|column| median(rounds.iter().map(|round| round[column])));
            let name = procedure.map_or(
                format!("`rotate{}`", if smooth { " --smooth" } else { "" }),
                |procedure| format!("`{}`", procedure.recipe()),
            );
            println!(
                "| {degrees}°, {name} | {ours:.1} | {theirs:.1} | {:.2} | {floor:.1} |",
                theirs / ours
            );
        }
    }

    fn opencv(&self, degrees: &str, kernel: &str) -> f64 {
        let mut python =
            Command::new(std::env::var("PYTHON").unwrap_or_else(|_| "python3".to_owned()));
        python.args([
            "-c",
            include_str!("peers.py"),
            "12.png",
            degrees,
            &self.threads,
            &RUNS.to_string(),
            kernel,
        ]);
        let printed =
            python.current_dir(self.folder).stderr(Stdio::inherit()).output().unwrap().stdout;
        String::from_utf8(printed)
            .unwrap()
            .trim()
            .parse()
            .expect("OpenCV is there; use tests/bench/run")
    }
}

/// The least that any turn must do: read the picture and fill the canvas, here both in order.
fn copy(picture: &[u8], canvas: &mut [u8]) {
    const PART: usize = 16_000;
    let (shown, corners) = std::hint::black_box(canvas).split_at_mut(picture.len());
    shown
        .par_chunks_mut(PART)
        .zip(picture.par_chunks(PART))
        .for_each(|(to, from)| to.copy_from_slice(from));
    corners.par_chunks_mut(PART).for_each(|part| part.fill(u8::MAX));
}
