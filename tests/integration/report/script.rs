//! `plan --script`, as text and in the real AutoHotkey.

use std::sync::Mutex;

use paintrot::Recipe;

use crate::support::{Desk, assert_says, repository};

#[test]
fn the_script_is_plain_text_for_notepad_and_lists_each_dialog() {
    let desk = Desk::new();
    assert_eq!(desk.succeed("plan 120 --windows 10 --script turn.ahk").stderr, "");
    assert_says(
        &desk.succeed("plan 120 --script turn.ahk").stderr,
        &["on Windows 11, type the steps"],
    );
    let script = String::from_utf8(desk.read("turn.ahk")).unwrap();
    assert!(script.is_ascii() && script.matches('\n').count() == script.matches("\r\n").count());
    assert_says(
        &script,
        &["[100, 100, 15, 0], ; H15 [100, 100, 0, -11], ; V-11", "Rotate right 90"],
    );
}

#[test]
fn a_script_is_refused_where_the_keys_are_unknown() {
    let desk = Desk::new();
    for (options, subject) in [
        ("--windows 11", "Windows 11"),
        ("--windows xp", "Windows XP"),
        ("--app jspaint", "JS Paint"),
    ] {
        desk.fail(
            &format!("plan 30 {options} --script turn.ahk --html guide.html"),
            2,
            &["Windows 7 to 10", subject],
        );
    }
    desk.fail("plan 90 --script turn.ahk", 2, &["no skew to type"]);
    desk.fail("plan 30 --script in.png", 1, &[".ahk"]);
}

/// What the stand-in for Paint was given, as a recipe, and everything else that it noted.
fn typed(desk: &Desk, options: &str, scenario: &str) -> (String, String) {
    // There is one keyboard.
    static TURN: Mutex<()> = Mutex::new(());
    let _turn = TURN.lock();
    desk.succeed(&format!("plan {options} --script turn.ahk"));
    desk.write(
        "stand_in.ahk",
        std::fs::read(repository("tests/tools/paint_stand_in.ahk")).unwrap(),
    );
    let warnings = desk.tool(&format!(
        ": > log.txt; cp \"$AUTOHOTKEY\" AutoHotkeyV2.exe; cp \"$AUTOHOTKEY\" mspaint.exe; \
         WINEDEBUG=-all timeout 90 wine mspaint.exe /ErrorStdOut stand_in.ahk {scenario} || echo failed"
    ));
    let log = String::from_utf8(desk.read("log.txt")).unwrap();
    assert_eq!(warnings, "", "{options}, {scenario}: {log}");
    let dialogs: Vec<_> = log.lines().filter_map(|line| line.strip_prefix("dialog: ")).collect();
    let notes: Vec<_> = log.lines().filter(|line| !line.starts_with("dialog: ")).collect();
    assert!(
        !log.contains("saved")
            && !log.contains("other program")
            && log.ends_with("clipboard: precious\n"),
        "{log}"
    );
    let recipe = match dialogs[..] {
        [] => String::new(),
        _ => dialogs.join(" ").parse::<Recipe>().expect(&log).to_string(),
    };
    (recipe, notes.join("\n"))
}

#[test]
#[ignore = "needs Wine and $AUTOHOTKEY"]
fn autohotkey_types_plain_geared_and_combined_recipes() {
    let desk = Desk::new();
    for (options, scenario) in [
        ("30", "pixels"),
        ("1.5 --size 600x400", "plain"),
        ("-1.5 --combine --windows 7", "plain"),
        ("-70 --smooth --combine", "plain"),
    ] {
        let plans = desk.json(&format!("plan {options}"));
        let expected = plans["plans"][plans["recommended"].as_u64().unwrap() as usize]["recipe"]
            .as_str()
            .unwrap();
        let (recipe, notes) = typed(&desk, options, scenario);
        assert_eq!(recipe, expected.trim_start_matches("R270 "), "{notes}");
        assert_says(&notes, &["script: done"]);
        assert_eq!(notes.contains("Rotate left 90"), expected.starts_with('R'));
    }
}

#[test]
#[ignore = "needs Wine and $AUTOHOTKEY"]
fn the_script_stops_when_anything_is_amiss() {
    let desk = Desk::new();
    for (options, scenario, done, said) in [
        ("-30", "lose-focus", "H-15", "Paint is no longer in front, so I stopped after 1 of 4"),
        ("-30", "escape", "H-15", "You pressed Esc, so I stopped after 1 of 4"),
        ("-30", "stray-key", "H-15", "does not hold the value 0, so I stopped after 1 of 4"),
        ("1.5", "pixels", "", "set to Percentage"),
        ("30", "no-window", "", "most likely means Paint on Windows 11"),
        ("30", "elsewhere", "", "clipboard"),
    ] {
        let (recipe, notes) = typed(&desk, options, scenario);
        assert_eq!(recipe, done, "{scenario}");
        assert_says(&notes, &[said]);
    }
}
