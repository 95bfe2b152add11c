//! Recipe text is read as what was meant or refused, however it is worded.

use fastrand::Rng;
use paintrot::{Error, Recipe};

use crate::support::{Desk, assert_says, repository};

fn read(text: &str) -> Result<String, Error> {
    text.parse::<Recipe>().map(|recipe| recipe.to_string())
}

/// Wordings of a skew. `AXIS` is a word, `L` its letter and `N` the value.
const SKEWS: &[&str] = &[
    "LN",
    "L N°",
    "AXIS: N",
    "Skew: L N",
    "skew AXISly by N degrees",
    "Set the AXIS skew to N",
    "a N degree AXIS skew",
    "Under Skew, type N in the AXIS box",
    "N° AXISly",
    "\nSkew:\nAXIS N",
    "\n### AXIS skew\nN",
];
/// Wordings of a resize to `X` by `Y` percent.
const RESIZES: &[&str] = &[
    "SXxY",
    "resize to X% by Y%",
    "Resize: H X, V Y",
    "Resize: horizontal X, V Y",
    "Stretch horizontal X and vertical Y",
    "resize X% horizontally and Y% vertically",
    "horizontal X%, vertical Y%",
    "\nResize:\nH X\nV Y",
    "\n## Resize\nHorizontal: X\nVertical: Y",
];
/// Wordings of a turn by `N` degrees clockwise, which is `M` the other way.
const TURNS: &[&str] =
    &["RN", "rotate right N", "Turn it M degrees anticlockwise", "\n### Rotate right N\n"];
const JOINTS: &[&str] = &[", ", "; ", ". ", "\n", ", then ", " → ", " and ", ", press OK.\n"];

fn pick(random: &mut Rng, all: &[&'static str]) -> &'static str {
    all[random.usize(..all.len())]
}

/// One step in the plain form, and in some wording.
fn random_step(random: &mut Rng) -> (String, String) {
    match random.u8(..6) {
        0 => {
            let degrees = 90 * random.u32(1..4);
            let words = pick(random, TURNS)
                .replace('N', &degrees.to_string())
                .replace('M', &(360 - degrees).to_string());
            (format!("R{degrees}"), words)
        }
        1 | 2 => {
            // Each of these could be a skew as well.
            let across = random.u32(10..50).to_string();
            let down = random.u32(50..90).to_string();
            let words = pick(random, RESIZES).replace('X', &across).replace('Y', &down);
            (format!("S{across}x{down}"), words)
        }
        _ => {
            // Under a heading, nothing could tell "1." from the start of a list.
            let degrees = random.i32(2..60) * if random.bool() { 1 } else { -1 };
            let (axis, letter) =
                if random.bool() { ("horizontal", "H") } else { ("vertical", "V") };
            let words = pick(random, SKEWS)
                .replace("AXIS", axis)
                .replace('L', letter)
                .replace('N', &degrees.to_string());
            (format!("{letter}{degrees}"), words)
        }
    }
}

/// A recipe in the plain form, and the wording of each step with the joint after it.
fn random_recipe(random: &mut Rng) -> (String, Vec<[String; 2]>) {
    let mut plain = Vec::new();
    let mut worded = Vec::new();
    for _ in 0..random.usize(1..5) {
        let (step, words) = random_step(random);
        plain.push(step);
        worded.push([words, pick(random, JOINTS).to_owned()]);
    }
    (plain.join(" "), worded)
}

#[test]
fn any_wording_gives_the_recipe_or_a_refusal() {
    const CASES: usize = 20_000;
    let mut random = Rng::with_seed(54);
    let mut accepted = 0;
    for _ in 0..CASES {
        let (plain, worded) = random_recipe(&mut random);
        let text = worded.concat().concat();
        if let Ok(recipe) = read(&text) {
            assert_eq!(recipe, plain, "{text}");
            accepted += 1;
        }
    }
    // Refusing everything would pass the rest of this test.
    assert!(accepted > CASES * 2 / 3, "{accepted}");
}

#[test]
fn what_changes_the_meaning_never_gives_the_old_recipe() {
    const BEFORE: &[&str] =
        &["not ", "undo ", "flip, ", "half of ", "7, ", "\n### Flip\n", "\n## R90\n"];
    const AFTER: &[&str] = &[" twice", " px", " or less", " backwards", " x2", " 7", ".5", "0"];
    let mut random = Rng::with_seed(55);
    for _ in 0..20_000 {
        let (plain, mut worded) = random_recipe(&mut random);
        if read(&worded.concat().concat()).is_err() {
            continue;
        }
        let index = random.usize(..worded.len());
        let words = &mut worded[index][0];
        let first_digit = words.find(|character: char| character.is_ascii_digit()).unwrap();
        match random.u8(..3) {
            0 => words.insert_str(0, pick(&mut random, BEFORE)),
            1 => words.insert_str(words.trim_end().len(), pick(&mut random, AFTER)),
            // Half a turn is the same either way.
            _ if words.contains("180") => continue,
            _ => words.insert_str(first_digit, pick(&mut random, &["-", "−"])),
        }
        let text = worded.concat().concat();
        assert_ne!(read(&text).ok(), Some(plain), "{text}");
    }
}

#[test]
fn texts_that_were_misread_are_read_rightly_or_refused() {
    let table =
        std::fs::read_to_string(repository("tests/data/cases/defaults/recipes.tsv")).unwrap();
    let rows: Vec<&str> = table.lines().skip(1).collect();
    assert_eq!(rows.len(), 19);
    for row in rows {
        let [text, right, may_refuse] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        match read(&text.replace("\\n", "\n")) {
            Ok(recipe) => assert_eq!(recipe, right, "{text}"),
            Err(error) => assert_eq!(may_refuse, "yes", "{error}"),
        }
    }
}

#[test]
fn a_doubt_is_pointed_at_with_the_plain_form_of_each_reading() {
    for (text, place, readings) in [
        ("H15, Vertical - 27", "Vertical - 27", ["H15 V27", "H15 V-27"]),
        ("H15 -V27 H15", "-V27", ["H15 V-27 H15", "H15 V27 H15"]),
        ("Resize 50%, 200%", "200%", ["S50x200", "S50 S200"]),
        ("Resize horizontal 87\nvertical 45", "vertical 45", ["S87x45", "S87x100 V45"]),
        ("shrink by 25%", "shrink by 25%", ["S25", "S75"]),
        ("resize by +50%", "resize by +50%", ["S50", "S150"]),
        ("scale 2", "scale 2", ["S200", "S2"]),
        ("S1,000", "S1,000", ["S1000", "S1"]),
        ("rotate left -90", "rotate left -90", ["R90", "R270"]),
        ("Skew: V -27, H 15, press OK", "H 15", ["V-27 H15", "H15 V-27"]),
        ("### Skew horizontally by 15\nH15", "Skew horizontally by 15", ["H15 H15", "H15"]),
    ] {
        let error = read(text).unwrap_err();
        assert!(matches!(&error, Error::Recipe { word, .. } if word == place), "{error}");
        assert_says(&error.to_string(), &[&format!("{:?} or {:?}", readings[0], readings[1])]);
    }
}

#[test]
fn only_a_remark_is_passed_over() {
    assert_eq!(read("# Flip horizontal\nH15 #twice\n#\nV-27 ## or so"), Ok("H15 V-27".to_owned()));
    for text in ["## Flip horizontal\nH15", "#1 H15\n#2 V-27", "- ### Repeat twice\nH15"] {
        assert!(read(text).is_err(), "{text}");
    }
}

#[test]
fn worded_text_is_shown_as_it_was_read_above_every_answer() {
    let desk = Desk::new();
    desk.write("worded.txt", "Skew horizontally by 15, then V-27 H15");
    desk.write("plain.txt", "H15 V-27\r\nH15\r\n");
    for command in
        ["check", "plan --recipe", "compare 30 --recipe", "simulate in.png -o out.png --recipe"]
    {
        let answer = desk.succeed(&format!("{command} worded.txt")).stdout;
        assert_eq!(answer.lines().next(), Some("Read as: H15 V-27 H15"), "{command}");
        assert!(!desk.succeed(&format!("{command} plain.txt")).stdout.contains("Read as"));
    }
}

#[test]
fn any_run_of_the_grammars_own_words_is_read_or_refused_without_a_panic() {
    let pieces: Vec<&str> = "H|V|S|R|skew|resize|shrink|rotate|horizontal|vertical|width|both|left|by|to|the|\
        another|again|and|then|OK|step|how|first|open|done|set|x|15|-27|90|1|2|0.5|1,000|%|°|-|—|+|:|,|.|)|#|##|\
        *|>|→|```|[b]|\n|\r| | | |\u{fffd}|İ|ß"
        .split('|')
        .collect();
    let mut random = Rng::with_seed(56);
    for _ in 0..100_000 {
        let mut text = String::new();
        for _ in 0..random.usize(1..9) {
            text += pick(&mut random, &pieces);
            text += pick(&mut random, &["", " "]);
        }
        match read(&text) {
            Ok(plain) => assert_eq!(read(&plain), Ok(plain), "{text:?}"),
            Err(error) => assert_says(&error.to_string(), &["on line", "^"]),
        }
    }
}
