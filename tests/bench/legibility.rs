//! Tilts small print, straightens it again, and counts the words that Tesseract still reads.
//! Start it with `tests/bench/run legibility`.

use std::path::Path;
use std::process::Command;

const PAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/cases/small-print.png");
const TEXT: &str = "Please bring the signed form to the front desk before noon.
    The garden club meets on the second floor every other week.
    Tickets bought online can be collected at the side entrance.
    Rain is likely during the evening, so the market will close early.
    Return all borrowed tools clean and dry to the shed by the gate.
    Our library now opens late on three days of each summer month.
    Children must stay with an adult while they are near the water.
    Keep this letter somewhere safe because you may need it again.";

const WAYS: [(&str, &str); 4] = [
    ("`rotate`", "rotate tilted.png ANGLE --background white"),
    ("the recommendation", "simulate tilted.png --angle ANGLE --crop"),
    ("`--skews-only`", "simulate tilted.png --angle ANGLE --crop --skews-only"),
    (
        "`--method free --shears 3`",
        "simulate tilted.png --angle ANGLE --crop --method free --shears 3",
    ),
];

fn run(folder: &Path, program: &str, arguments: &str) -> String {
    let mut command = Command::new(program);
    command.args(arguments.split(' ')).current_dir(folder).env("OMP_THREAD_LIMIT", "1");
    let output = command.output().ok().filter(|output| output.status.success());
    let output =
        output.unwrap_or_else(|| panic!("{program} {arguments} failed; use tests/bench/run"));
    String::from_utf8_lossy(&output.stdout).into_owned()
}

fn words(text: &str) -> Vec<&str> {
    text.split_whitespace().map(|word| word.trim_matches(['.', ','])).collect()
}

/// The share of the page's words that are in `read`, each as often as it is on the page.
fn share_read(read: &str) -> f64 {
    let (mut read, all) = (words(read), words(TEXT));
    let mut take =
        |word: &&&str| read.iter().position(|other| other == *word).map(|place| read.remove(place));
    all.iter().filter(|word| take(word).is_some()).count() as f64 / all.len() as f64
}

fn main() {
    // `cargo test --all-targets` runs this too, without the flag and without Tesseract.
    if !std::env::args().any(|argument| argument == "--bench") {
        return;
    }
    let scratch = tempfile::tempdir().unwrap();
    let folder = scratch.path();
    std::fs::copy(PAGE, folder.join("page.png")).unwrap();
    // From 0.7° to 6.3°, and from 8° to 45°, with the sign changing each time.
    let slight = (7..64).step_by(4);
    let slight_count = slight.len();
    let tenths = slight.chain((80..451).step_by(26)).chain([450]);
    let tilts =
        tenths.zip([0.1, -0.1].into_iter().cycle()).map(|(tenths, unit)| f64::from(tenths) * unit);
    let shares = tilts.map(|tilt| {
        let tilting = format!(
            "page.png -background white -virtual-pixel white +distort SRT {tilt} +repage tilted.png"
        );
        run(folder, "convert", &tilting);
        WAYS.map(|(_, line)| {
            let line = line.replace("ANGLE", &(-tilt).to_string()) + " -o straight.png";
            run(folder, env!("CARGO_BIN_EXE_paintrot"), &line);
            // Tesseract is made for larger print.
            run(folder, "convert", "straight.png -resize 300% large.png");
            100.0 * share_read(&run(folder, "tesseract", "large.png - --psm 6"))
        })
    });
    let shares: Vec<_> = shares.collect();
    println!("| Straightened by | Words read, mean | Up to 6.3° | From 8° | Worst |");
    println!("|---|---:|---:|---:|---:|");
    for (way, (name, _)) in WAYS.into_iter().enumerate() {
        let each: Vec<_> = shares.iter().map(|shares| shares[way]).collect();
        let (slight, steep) = each.split_at(slight_count);
        let [all, slight, steep] =
            [&each, slight, steep].map(|some| some.iter().sum::<f64>() / some.len() as f64);
        let worst = each.into_iter().fold(100.0, f64::min);
        println!("| {name} | {all:.1}% | {slight:.1}% | {steep:.1}% | {worst:.0}% |");
    }
}
