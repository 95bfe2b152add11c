//! Tilts scans by known further angles, and finds them again beside Leptonica. Then tries
//! families of drawn pictures.
//! Start it with `tests/bench/run tilt SCAN...`.

mod families;

use std::path::Path;
use std::process::Command;
use std::time::Instant;

use paintrot::files::PictureFile;

const TILTS: [f64; 12] =
    [0.13, -0.4, 0.77, -1.5, 2.21, -3.3, 5.05, -7.9, 12.34, -19.6, 27.1, -35.5];

/// The tilt that was found, if any, and the milliseconds that it took.
type Finding = (Option<f64>, f64);

fn ours(path: &Path) -> Finding {
    let picture = PictureFile::open(path).unwrap().decode_first().unwrap();
    let mut runs = [(); 5].map(|()| {
        let start = Instant::now();
        let turn = paintrot::straightening(&picture).ok();
        (turn.map(|turn| -turn.degrees()), 1e3 * start.elapsed().as_secs_f64())
    });
    runs.sort_by(|a, b| a.1.total_cmp(&b.1));
    runs[2]
}

fn python() -> Command {
    Command::new(std::env::var("PYTHON").unwrap_or_else(|_| "python3".to_owned()))
}

fn leptonica(path: &Path) -> Finding {
    let printed =
        python().args(["-c", include_str!("leptonica.py")]).arg(path).output().unwrap().stdout;
    let printed = String::from_utf8(printed).unwrap();
    let (tilt, ms) =
        printed.trim().split_once(' ').expect("Leptonica is there; use tests/bench/run");
    (tilt.parse().ok(), ms.parse().unwrap())
}

fn main() {
    let scratch = tempfile::tempdir().unwrap();
    let scans = std::env::args().skip(1).filter(|argument| !argument.starts_with("--"));
    let scans: Vec<_> = scans.into_iter().collect();
    // `cargo test --all-targets` runs this too, without the flag and without the peers.
    if !std::env::args().any(|argument| argument == "--bench") {
        return;
    }
    println!(
        "| Scan | By | Found | Mean error | Worst error | Mean ms |\n|---|---|---:|---:|---:|---:|"
    );
    for scan in scans.iter().map(Path::new) {
        let tilted = TILTS.map(|degrees| {
            let path = scratch.path().join(format!("{degrees}.png"));
            let mut convert = Command::new("convert");
            convert.arg(scan).args("-colorspace gray -virtual-pixel white +distort SRT".split(' '));
            assert!(
                convert
                    .arg(degrees.to_string())
                    .arg("+repage")
                    .arg(&path)
                    .status()
                    .unwrap()
                    .success()
            );
            path
        });
        for (name, find) in [("paintrot", ours as fn(&Path) -> Finding), ("Leptonica", leptonica)] {
            let findings = tilted.each_ref().map(|path| find(path));
            // The scan's own tilt is not known, so the median of what is left over stands for it.
            let left_over =
                findings.iter().zip(TILTS).filter_map(|(found, degrees)| Some(found.0? - degrees));
            let mut own: Vec<f64> = left_over.collect();
            own.sort_by(f64::total_cmp);
            let errors = own
                .iter()
                .map(|tilt| ((tilt - own[own.len() / 2] + 45.0).rem_euclid(90.0) - 45.0).abs());
            println!(
                "| {} | {name} | {} of {} | {:.3}° | {:.3}° | {:.0} |",
                scan.file_name().unwrap().display(),
                own.len(),
                TILTS.len(),
                errors.clone().sum::<f64>() / own.len() as f64,
                errors.fold(0.0, f64::max),
                findings.iter().map(|found| found.1).sum::<f64>() / TILTS.len() as f64,
            );
        }
    }
    families::print(python());
}
