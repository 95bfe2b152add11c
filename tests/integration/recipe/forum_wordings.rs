//! Recipes as forums and tutorials write them.

use paintrot::{Error, Recipe};

use crate::support::{Desk, assert_says, repository};

fn read(text: &str) -> String {
    text.parse::<Recipe>().unwrap_or_else(|error| panic!("{text:?}: {error}")).to_string()
}

#[test]
fn the_sample_files_are_read_through_the_command() {
    let desk = Desk::new();
    for name in ["recipe-in-words.txt", "recipe-numbered.txt"] {
        desk.write(name, std::fs::read(repository("tests/data/cases").join(name)).unwrap());
        assert_eq!(desk.json(&format!("check {name}"))["recipe"], "H15 V-27 H15");
    }
}

#[test]
fn a_recipe_needs_no_quotes_and_options_may_follow_it() {
    let desk = Desk::new();
    for words in
        ["H15 V -27 H15", "H 15° V -27°, H 15°", "H15 -> V-27 -> H15", "'- H15\n- V-27\n- H15'"]
    {
        let json = desk.json(&format!("check {words} --angle -330"));
        assert_eq!(
            (json["recipe"].as_str(), json["target"].as_f64()),
            (Some("H15 V-27 H15"), Some(30.0))
        );
    }
}

#[test]
fn any_list_of_any_wording_in_any_wrapping_reads_the_same() {
    let marks = [
        "N. ",
        "N) ",
        "(N) ",
        "N: ",
        "Step N: ",
        "**Step #N** - ",
        "N ",
        "N - ",
        "1. ",
        "- ",
        "* ",
        "• ",
        "> ",
        "[*]",
        "",
    ];
    let wordings = [
        "AXIS skew VALUE degrees",
        "skew AXISly by VALUE°.",
        "Skew the picture VALUE° AXISly, and press OK",
        "AXIS: VALUE",
        "Set the AXIS skew to VALUE",
        "a VALUE degree AXIS skew",
        "**Skew (AXIS)** = `VALUE`",
    ];
    let wrappings = [
        ["", ""],
        ["```text\n", "\n```"],
        ["~~~\r\n", "\r\n~~~"],
        ["[code]", "[/code]"],
        ["Skew:\n", ""],
    ];
    let mut random = fastrand::Rng::with_seed(102);
    for _ in 0..3000 {
        let mark = random.choice(marks).unwrap();
        let [open, close] = random.choice(wrappings).unwrap();
        let (mut lines, mut expected) = (Vec::new(), Vec::new());
        for number in 1..=random.usize(1..6) {
            // Small values are the ones that could be mixed up with the numbers of the steps.
            let value = random.i32(1..5) * [1, -1][random.usize(..2)];
            let (axis, letter) = random.choice([("horizontal", 'H'), ("vertical", 'V')]).unwrap();
            let words = random
                .choice(wordings)
                .unwrap()
                .replace("AXIS", axis)
                .replace("VALUE", &value.to_string());
            lines.push(mark.replace('N', &number.to_string()) + &words);
            expected.push(format!("{letter}{value}"));
        }
        let text = format!("{open}{}{close}", lines.join("\n"));
        assert_eq!(read(&text), expected.join(" "), "{text}");
    }
}

#[test]
fn resizes_turns_and_sentences_are_read() {
    for (text, printed) in [
        ("resize to 50% by 100%", "S50x100"),
        ("Stretch vertically by 200%, then shrink the width to 50 percent", "S100x200 S50x100"),
        ("resize to 50% horizontally and 200% vertically", "S50x200"),
        (
            "Resize horizontal: 87%, vertical: 115%\nSkew horizontal: 23, vertical: -30",
            "S87x115 H23 V-30",
        ),
        ("rotate right 90, rotate left 90°, turn 90 degrees counter-clockwise", "R90 R270 R270"),
        ("Rotate it by 90° to the left", "R270"),
        (
            "First skew 15° horizontally, -27° vertically, and finally +15° horizontally.",
            "H15 V-27 H15",
        ),
        ("skew vertically by minus 27", "V-27"),
        ("1. H15 2. V-27 3. H15", "H15 V-27 H15"),
        ("a) H(15)\nb) V(-27)", "H15 V-27"),
        ("```H15 V-27```", "H15 V-27"),
        (
            "To rotate 30 degrees:\n1. Go to Image > Stretch/Skew\n2. H15\n3. V-27\n4. Done!",
            "H15 V-27",
        ),
        ("How to turn a picture by 22.5° clockwise in MS Paint: H11, V-21. That's it!", "H11 V-21"),
        ("Go\u{a0}to Image > Stretch / Skew\nH15\nAll  done", "H15"),
        ("Open the Resize and Skew dialog (Ctrl+W), and skew horizontally by 15", "H15"),
    ] {
        assert_eq!(read(text), printed, "{text}");
    }
}

#[test]
fn whatever_could_mean_two_things_is_refused_with_the_cause() {
    for (text, cause) in [
        ("1. Horizontal skew\n2. Vertical skew -27", "a number must follow"),
        ("1. Horizontal skew 2. Vertical skew -27", "the next step's number"),
        ("Skew 1: horizontal 15", "belongs to no step"),
        ("1. H15\n3. H15\n2. V-27", "out of order"),
        ("Horizontal skew - 15", "minus sign or not"),
        ("- 27° vertical", "minus sign or not"),
        ("skew by 15", "horizontal or vertical"),
        ("skew horizontally 15 to the left", "which way"),
        ("rotate left -90", "only one of them"),
        ("rotate 30 clockwise", "only by 90, 180 or 270"),
        ("resize to 300x200", "pixels or in percent"),
        ("shrink by 25%", "new size or the change"),
        ("resize horizontal 50, then vertical 80", "add % or °"),
        ("skew horizontally 15%", "in degrees"),
        ("skew vertically -27 and horizontally 15", "would come first"),
        ("H15 V-27 again", "a number must follow"),
        ("H15 * 2", "belongs to no step"),
    ] {
        assert_says(
            &text.parse::<Recipe>().map(|recipe| recipe.to_string()).unwrap_err().to_string(),
            &[cause],
        );
    }
}

#[test]
fn an_unknown_word_is_never_skipped() {
    for (text, unknown) in [
        ("do not skew horizontally by 15", "not"),
        ("H15 twice", "twice"),
        ("H15 before V-27", "before"),
        ("H15, first V-27", "first"),
        ("flip horizontal", "flip"),
        ("resize 50 pixels", "pixels"),
        ("skew vertically 0 radians", "radians"),
        ("H15 or H16", "or"),
        ("To rotate the other way: H15", "other"),
        ("Go to Image > Flip/Rotate", "Go"),
        ("Go to Home > Resize\nHorizontal: 50", "Go"),
        ("H15, done twice", "done"),
    ] {
        let error = text.parse::<Recipe>().unwrap_err();
        assert!(matches!(&error, Error::Recipe { word, .. } if word == unknown), "{error}");
    }
}

#[test]
fn recipe_text_of_the_first_release_still_reads_the_same() {
    assert_eq!(
        read(&std::fs::read_to_string(repository("tests/data/saved/recipe-text.txt")).unwrap()),
        "R90 S400 H15 V-11 V-17 H15 V-2 H1 V-1 S50x25 S87x115+H23+V-30 S200 V3 R270"
    );
}

#[test]
fn headings_chores_and_small_words_are_read() {
    for (text, recipe) in [
        ("### Skew\nHorizontal: 45\nVertical: -27\n### Resize\nHorizontal: 50", "H45 V-27 S50x100"),
        (
            "## Step 1: Resize\nHorizontal: 87\n# a note\nVertical: 115\n## 2. Skew\nHorizontal: 23",
            "S87x115 H23",
        ),
        ("**Vertical stretch:**\n200%\nSkew (Degrees)\nVertical -45", "S100x200 V-45"),
        ("# resize\nH15 V-27\n# no resize here\nhorizontal 15", "H15 V-27 H15"),
        ("Vertical skew by -45 degrees\nHorizontal and vertical stretch by 71%", "V-45 S71"),
        (
            "Resize to 50% in both directions, then stretch by 90% horizontally and vertically.",
            "S50 S90",
        ),
        ("Resize 50% horizontal and vertical 200%", "S50x200"),
        (
            "1. Open your picture in Paint\n2. Select all (Ctrl+A)\n3. Open Resize and Skew\n4. H15\n5. Crop and save.",
            "H15",
        ),
        (
            "Under Skew, type 15 in Horizontal. Press OK.\nType -27 in the Vertical box under Skew.",
            "H15 V-27",
        ),
        ("Set your horizontal skew at 15, and finally skew vertically by -27° again.", "H15 V-27"),
        ("Go back to the Stretch and Skew menu and skew it vertically by -26", "V-26"),
        ("Resize:\nHorizontal: 50\nVertical: 80", "S50x80"),
        ("Again, skew horizontally by 15", "H15"),
        ("resize horizontal 50, vertical 80", "S50x80"),
        ("# Resize\nHorizontal: 50\nVertical: 80", "S50x80"),
        ("Resize:\nHorizontal: 50\nVertical: 80\nH15 V-27", "S50x80 H15 V-27"),
        ("Stretch horizontally by 200%, then V27", "S200x100 V27"),
        ("### Step 1: Rotate right 90\n### Step 2: H15", "R90 H15"),
        ("## How to rotate a picture by 30 degrees in Paint\nH15 V - 27", "H15 V-27"),
        ("-H15\n-V-27\n-H15", "H15 V-27 H15"),
        ("Skew the image in the horizontal direction by an angle of 15 degrees", "H15"),
    ] {
        assert_eq!(
            text.parse::<Recipe>().map(|read| read.to_string()),
            Ok(recipe.to_owned()),
            "{text}"
        );
    }
}

#[test]
fn what_might_change_the_meaning_is_refused() {
    for text in [
        "H15 twice",
        "H15, and again",
        "H15\nAgain.",
        "H15, then do it again",
        "H15\nFlip it\nV-27",
        "Select the left half\nH15",
        "Skew horizontally and vertically by 15",
        "### Fix the width with a resize\nHorizontal: 50",
        "Click Resize\nHorizontal: 50",
    ] {
        assert!(text.parse::<Recipe>().is_err(), "{text}");
    }
}

#[test]
fn a_fraction_is_explained_and_the_turn_that_it_makes_is_named() {
    // Each is an exact decomposition, to the digits that it has.
    for (text, meaning, degrees) in [
        ("H22.5 V-35.26 H22.5", "whole degrees", "45"),
        ("Skew horizontally by 30\nStretch vertically by 1.33\nV-30\nResize by 0.87", "133%", "30"),
        ("shear horizontally by 0.268, vertical -0.5, horizontal 0.268", "skew of 15.0°", "30"),
        ("H-45 S100x200 V45 resize to 70.7%", "whole percent", "-45"),
    ] {
        let desk = Desk::new();
        desk.write("recipe.txt", text);
        let error = desk.run("check recipe.txt").stderr;
        assert_says(
            &error,
            &[meaning, &format!("turns by {degrees}°"), &format!("paintrot plan {degrees}")],
        );
    }
    assert!(!"H22.5".parse::<Recipe>().unwrap_err().to_string().contains("plan"));
}
