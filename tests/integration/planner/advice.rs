//! Advice names the limit that really binds, and following it works.

use crate::support::{Desk, assert_says};

const OPTIONS: [&str; 6] =
    ["--shears", "--max-growth", "--method", "--skews-only", "--smooth", "--tolerance"];

#[track_caller]
fn assert_blames(text: &str, blamed: &[&str]) {
    let named: Vec<&str> = OPTIONS.into_iter().filter(|option| text.contains(option)).collect();
    assert_eq!(named, blamed, "{text}");
}

#[test]
fn a_turn_that_the_limits_rule_out_is_blamed_on_those_that_do() {
    let desk = Desk::new();
    for (options, blamed) in [
        ("30 --max-growth 1", &["--max-growth"][..]),
        ("30 --max-growth 1.2 --shears 4", &["--max-growth"]),
        ("30 --max-growth 1 --method free", &["--max-growth"]),
        ("30 --shears 2 --max-growth 5", &["--shears"]),
        ("30 --shears 1 --max-growth 1.5", &["--shears", "--max-growth"]),
        ("0.3 --shears 3", &["--shears"]),
        ("0.5 --max-growth 1", &["--max-growth"]),
    ] {
        let outcome = desk.succeed(&format!("plan {options}"));
        assert_blames(&outcome.stderr, blamed);
        assert!(!outcome.stdout.contains("nothing to do"), "{options}");
    }
    assert_blames(&desk.succeed("compare 30 --shears 1,2").stderr, &["--shears"]);
    assert_blames(
        &desk.succeed("simulate in.png --angle 30 --max-growth 1 -o out.png").stderr,
        &["--max-growth"],
    );
}

#[test]
fn the_growth_that_is_advised_is_enough() {
    let desk = Desk::new();
    let warning = desk.succeed("plan 30 --max-growth 1").stderr;
    let growth = warning.split("--max-growth to ").nth(1).unwrap().trim().trim_end_matches('.');
    assert_eq!(desk.succeed(&format!("plan 30 --max-growth {growth}")).stderr, "");
}

#[test]
fn a_request_that_cannot_be_met_is_blamed_likewise() {
    let desk = Desk::new();
    for (options, blamed) in [
        ("30 --tolerance 0.01 --shears 3", &["--shears", "--tolerance"][..]),
        ("30 --tolerance 0.1 --shears 4 --max-growth 1.5", &["--max-growth", "--tolerance"]),
        ("17 --tolerance 0 --shears 3 --method free", &["--tolerance"]),
        ("30 --method stretch --shears 1", &["--shears"]),
        ("30 --method geared --max-growth 1 --shears 3", &["--max-growth"]),
    ] {
        let outcome = desk.run(&format!("plan {options}"));
        assert_eq!(outcome.code, Some(1), "{options}");
        assert_blames(&outcome.stderr, blamed);
    }
}

#[test]
fn a_large_picture_is_warned_of_and_no_option_is_blamed() {
    let warning = Desk::new().succeed("plan 45 --size 12000x9000 --shears 3").stderr;
    assert_says(&warning, &["the canvas grows to", "out of memory"]);
    assert_blames(&warning, &[]);
}

#[test]
fn each_method_names_its_own_most_skews() {
    let desk = Desk::new();
    for (method, most) in [("free", 6), ("geared", 6), ("stretch", 2)] {
        let warning = desk.succeed(&format!("plan 30 --shears 12 --method {method}")).stderr;
        assert_says(&warning, &[&format!("at most {most} skews")]);
    }
}
