//! How often the tilt of each kind of picture that `families.py` draws is right, refused or wrong.

use std::collections::BTreeMap;
use std::path::Path;
use std::process::Command;

use paintrot::files::PictureFile;
use paintrot::{Error, Straightening};

const EACH: usize = 25;
const RIGHT_DEGREES: f64 = 0.4;

#[derive(Clone, Copy, PartialEq)]
enum Outcome {
    Right,
    RightGuess,
    BothNamed,
    Refused,
    WrongGuess,
    Wrong,
}
use Outcome::{BothNamed, Refused, Right, RightGuess, Wrong, WrongGuess};

/// `tilts` has the one that is wanted first.
fn outcome(path: &Path, kind: &str, tilts: &[f64]) -> Outcome {
    let undoes = |turn: f64, tilt: f64| {
        ((turn + tilt + 45.0).rem_euclid(90.0) - 45.0).abs() <= RIGHT_DEGREES
    };
    match Straightening::of(&PictureFile::open(path).unwrap().decode_first().unwrap()) {
        Ok(found) => {
            // Neither page of a spread is the one that is wanted.
            let wanted = if kind == "spread" { None } else { tilts.first() };
            match (wanted.is_some_and(|&tilt| undoes(found.turn.degrees(), tilt)), found.is_guess) {
                (true, false) => Right,
                (true, true) => RightGuess,
                (false, true) => WrongGuess,
                (false, false) => Wrong,
            }
        }
        Err(Error::TwoDirections { turns, .. })
            if tilts.len() == 2
                && tilts.iter().all(|&tilt| turns.iter().any(|&turn| undoes(turn, tilt))) =>
        {
            BothNamed
        }
        Err(_) => Refused,
    }
}

pub fn print(mut python: Command) {
    let folder = tempfile::tempdir().unwrap();
    python.args(["-c", include_str!("families.py")]).arg(folder.path());
    // The seed is not one that the thresholds were chosen on.
    assert!(python.args([&EACH.to_string(), "unseen"]).status().unwrap().success());
    let mut kinds: BTreeMap<String, Vec<Outcome>> = BTreeMap::new();
    for entry in std::fs::read_dir(folder.path()).unwrap() {
        let path = entry.unwrap().path();
        let words: Vec<_> = path.file_stem().unwrap().to_str().unwrap().split('_').collect();
        let tilts: Vec<_> = words[2..].iter().map(|word| word.parse::<f64>().unwrap()).collect();
        kinds.entry(words[0].to_owned()).or_default().push(outcome(&path, words[0], &tilts));
    }
    println!(
        "\n| {EACH} of each | Right | Right, as a guess | Both named | Refused | Wrong, as a guess | Wrong |"
    );
    println!("|---|---:|---:|---:|---:|---:|---:|");
    for (kind, outcomes) in kinds {
        let shares = [Right, RightGuess, BothNamed, Refused, WrongGuess, Wrong].map(|wanted| {
            let count = outcomes.iter().filter(|&&outcome| outcome == wanted).count();
            format!("{}%", 100 * count / EACH)
        });
        println!("| {kind} | {} |", shares.join(" | "));
    }
}
