//! Whole commands, from one PNG file to another.

use super::{Bench, Cost, median};

/// Ours and the peer's take turns, so that a busy machine slows both.
const ROUNDS: usize = 5;

fn vips(degrees: f64, interpolation: &str) -> String {
    format!(
        "vips similarity 12.png 'out.png[compression=1]' --angle {degrees} --interpolate {interpolation}"
    )
}

fn simulate(options: &str) -> String {
    format!("paintrot simulate 12.png --crop -o out.png --angle {options}")
}

impl Bench<'_> {
    pub fn png_to_png(&self) {
        println!(
            "\n| PNG to PNG | Seconds | Memory, MB | File, MB | Against | Its seconds | Its file, MB | Times as fast |"
        );
        println!("|---|---:|---:|---:|---|---:|---:|---:|");
        let netpbm =
            "pngtopnm 12.png | pnmrotate -noantialias -30 | pnmtopng -compression 1 > out.png";
        let magick = "convert 12.png -filter point -interpolate nearest-neighbor -virtual-pixel white +distort SRT 30 -quality 10 out.png";
        for (name, ours, peer, theirs) in [
            ("30°", simulate("30"), "libvips, nearest", vips(30.0, "nearest")),
            ("45°", simulate("45"), "libvips, nearest", vips(45.0, "nearest")),
            ("1.5°, geared", simulate("1.5"), "libvips, nearest", vips(1.5, "nearest")),
            (
                "`rotate` 30°",
                "paintrot rotate 12.png 30 -o out.png".to_owned(),
                "libvips, nearest",
                vips(30.0, "nearest"),
            ),
            (
                "30°, `--smooth`",
                simulate("30 --smooth"),
                "libvips, bilinear",
                vips(30.0, "bilinear"),
            ),
            (
                "the same for KolourPaint",
                simulate("30 --smooth --app kolourpaint"),
                "ours for MS Paint",
                simulate("30 --smooth"),
            ),
            ("30°", simulate("30"), "`pnmrotate`", netpbm.to_owned()),
            ("30°", simulate("30"), "ImageMagick", magick.to_owned()),
        ] {
            let run = |line: &String| {
                (
                    self.cost(1, line),
                    self.folder.join("out.png").metadata().unwrap().len() as f64 / 1e6,
                )
            };
            let rounds: Vec<[(Cost, f64); 2]> =
                (0..ROUNDS).map(|_| [&ours, &theirs].map(run)).collect();
            let [seconds, peer_seconds] =
                [0, 1].map(|side| median(rounds.iter().map(|round| round[side].0.seconds)));
            let [(Cost { megabytes, .. }, file), (_, peer_file)] = rounds[0];
            println!(
                "| {name} | {seconds:.2} | {megabytes:.0} | {file:.1} | {peer} | {peer_seconds:.2} | {peer_file:.1} | {:.2} |",
                peer_seconds / seconds
            );
        }
    }

    /// The recipe turns back and forth by quarters, so that every step writes as many pixels. Each timed
    /// run replaces the files of the one before.
    pub fn steps(&self) {
        println!(
            "\n| `--steps`, ms for each | 20 steps | 200 steps | 1000 steps |\n|---|---:|---:|---:|"
        );
        for (size, app) in [("32x32", "mspaint"), ("400x300", "mspaint"), ("32x32", "jspaint")] {
            self.cost(1, &format!("convert 12.png -resize {size}! small.png"));
            let times = [20, 200, 1000].map(|count| {
                let recipe = format!("H5 R180 {}", "R90 R270 ".repeat(count / 2 - 1));
                let line = format!(
                    "paintrot simulate small.png --app {app} --recipe '{recipe}' -o out.png --steps steps"
                );
                format!("{:.1}", 1e3 * self.cost(1, &line).seconds / count as f64)
            });
            println!("| {size}, `{app}` | {} |", times.join(" | "));
        }
    }
}
