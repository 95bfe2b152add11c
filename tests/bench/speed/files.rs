//! Whole commands, from one file to another.

use super::{Bench, Cost, median};

/// Ours and the peer's take turns, so that a busy machine slows both.
const ROUNDS: usize = 9;

fn vips(degrees: f64, interpolation: &str) -> String {
    format!(
        "vips similarity 12.png 'out.png[compression=1]' --angle {degrees} --interpolate {interpolation}"
    )
}

fn simulate(options: &str) -> String {
    format!("paintrot simulate 12.png --crop -o out.png --angle {options}")
}

impl Bench<'_> {
    pub fn file_to_file(&self) {
        println!(
            "\n| File to file | Seconds | Memory, MB | File, MB | libvips | Its seconds | Its file, MB | Times as fast |"
        );
        println!("|---|---:|---:|---:|---|---:|---:|---:|");
        let rotate = |options: &str| format!("paintrot rotate 12.png {options} -o out.png");
        let jpeg =
            "vips similarity 12.jpg 'out.jpg[Q=85]' --angle 30 --background 255 --interpolate";
        self.run("vips copy 12.png '12.jpg[Q=85]'");
        for (name, ours, peer, theirs) in [
            ("`simulate` 1.3°", simulate("1.3"), "bilinear", vips(1.3, "bilinear")),
            ("`simulate` 8.2°", simulate("8.2"), "bilinear", vips(8.2, "bilinear")),
            ("`--windows 11` 1.3°", simulate("1.3 --windows 11"), "bicubic", vips(1.3, "bicubic")),
            ("`--windows 11` 8.2°", simulate("8.2 --windows 11"), "bicubic", vips(8.2, "bicubic")),
            ("`--skews-only` 30°", simulate("30 --skews-only"), "nearest", vips(30.0, "nearest")),
            ("`--skews-only` 45°", simulate("45 --skews-only"), "nearest", vips(45.0, "nearest")),
            ("`rotate` 30°", rotate("30"), "nearest", vips(30.0, "nearest")),
            ("`rotate --smooth` 30°", rotate("30 --smooth"), "bicubic", vips(30.0, "bicubic")),
            (
                "`rotate` 30°, JPEG",
                "paintrot rotate 12.jpg 30 -o out.jpg".to_owned(),
                "nearest",
                format!("{jpeg} nearest"),
            ),
            (
                "the same, `--smooth`",
                "paintrot rotate 12.jpg 30 --smooth -o out.jpg".to_owned(),
                "bicubic",
                format!("{jpeg} bicubic"),
            ),
        ] {
            let run = |line: &String| {
                let output = if line.contains("out.jpg") { "out.jpg" } else { "out.png" };
                (
                    self.cost(1, line),
                    self.folder.join(output).metadata().unwrap().len() as f64 / 1e6,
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
            self.run(&format!("convert 12.png -resize {size}! small.png"));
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
