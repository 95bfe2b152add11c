//! `table` gives what `plan` gives, for many angles.

use serde_json::Value;

use crate::support::{Desk, assert_near};

fn rows(desk: &Desk, arguments: &str) -> Vec<Value> {
    desk.json(&format!("table {arguments}"))["rows"].as_array().unwrap().clone()
}

#[test]
fn each_line_has_just_what_plan_gives() {
    let desk = Desk::new();
    for (range, options) in [
        ("1.5..200 --step 44.5", ""),
        ("-20..20 --step 20", "--app kolourpaint --size 64x48"),
        ("7..33 --step 26", "--image in.png --selection --windows 11"),
    ] {
        for row in rows(&desk, &format!("{range} {options}")) {
            for (key, look) in [("skews_only", "--skews-only"), ("smooth", "--smooth")] {
                let planned = desk.json(&format!("plan {} {look} {options}", row["angle"]));
                let index = planned["recommended"].as_u64().unwrap() as usize;
                assert_eq!(row[key], planned["plans"][index], "{} {look} {options}", row["angle"]);
            }
        }
    }
}

#[test]
fn a_range_runs_either_way_and_reaches_its_end() {
    let desk = Desk::new();
    for (range, expected) in [
        ("0..360 --step 360/7", (0..8).map(|part| f64::from(part) * 360.0 / 7.0).collect()),
        ("30..-30 --step 25", vec![30.0, 5.0, -20.0]),
        ("0.1..0.3 --step 0,1", vec![0.1, 0.2, 0.3]),
        ("pi/6..30", vec![30.0]),
    ] {
        let rows = rows(&desk, &format!("{range} --skews-only"));
        assert_eq!(rows.len(), expected.len(), "{range}");
        for (row, degrees) in rows.iter().zip(expected) {
            assert_near(row["angle"].as_f64().unwrap(), degrees, 1e-9);
            assert!(row["smooth"].is_null());
        }
    }
}

#[test]
fn the_text_is_a_markdown_table_with_straight_columns() {
    let text = Desk::new().succeed("table 28..30").stdout;
    let table: Vec<&str> = text.lines().take_while(|line| !line.is_empty()).collect();
    let bars = |line: &str| -> Vec<usize> {
        let characters = line.chars().enumerate();
        characters.filter(|&(_, character)| character == '|').map(|(column, _)| column).collect()
    };
    assert_eq!((table.len(), bars(table[0]).len()), (5, 6));
    assert!(table.iter().all(|line| bars(line) == bars(table[0])), "{text}");
    assert!(table[1].chars().all(|character| "|-: ".contains(character)));
    assert!(table[4].contains("30° | H15 V-11 V-17 H15"), "{text}");
}

#[test]
fn a_program_that_cannot_blend_has_no_smooth_column() {
    let text = Desk::new().succeed("table 30..30 --app jspaint").stdout;
    assert!(!text.contains("| Smooth") && text.contains("30° | H-15"), "{text}");
}

#[test]
fn a_bad_range_or_step_is_refused_with_the_fix() {
    let desk = Desk::new();
    desk.fail("table 0..1000", 1, &["1001 rows", "1000 rows", "larger step"]);
    desk.fail("table --step 1e-300", 1, &["1000 rows"]);
    desk.fail("table --step 0", 2, &["more than 0"]);
    desk.fail("table 30", 2, &["like 0..90"]);
    desk.fail("table 1...5", 2, &["like 0..90"]);
    desk.fail("table 1..x", 2, &["like 30"]);
    desk.fail("table --smooth --skews-only", 2, &["cannot be used with"]);
}
