//! The command meets what people type out of habit.

use crate::support::{Desk, assert_says};

#[test]
fn a_word_without_its_option_is_told_the_option() {
    let desk = Desk::new();
    for (command, advice) in [
        ("plan 30 in.png", "--image in.png"),
        ("plan in.png 30", "--image in.png"),
        ("30 missing.jpg", "--image missing.jpg"),
        ("compare 30 in.png", "--image in.png"),
        ("plan 30 640x480", "--size 640x480"),
        ("plan 'H15 V-27 H15'", "--recipe \"H15 V-27 H15\""),
        ("simulate in.png 'H15 V-27 H15' -o out.png", "--recipe \"H15 V-27 H15\""),
        ("simulate in.png 'H15 V-27 H15'", "--recipe \"H15 V-27 H15\""),
        ("simulate in.png plan.json -o out.png", "--recipe plan.json"),
        ("plan 30 --skews 3", "--shears"),
        ("compare 30 --skews=3,6", "--shears"),
    ] {
        let outcome = desk.run(command);
        assert_eq!(outcome.code, Some(2), "{command}");
        assert_says(&outcome.stderr, &[advice]);
    }
    for command in ["plan steep", "plan 30 --size in.png", "rotate in.png H15 -o out.png"] {
        assert!(!desk.run(command).stderr.contains("looks like"), "{command}");
    }
}

#[test]
fn the_usage_of_simulate_is_in_the_order_that_works() {
    let help = Desk::new().succeed("simulate --help").stdout;
    assert_says(&help, &["simulate <IMAGE> <ANGLE>"]);
}

#[test]
fn a_recipe_is_measured_against_the_angle_however_that_is_given() {
    let desk = Desk::new();
    let checked = desk.json("check H15 V-27 H15 --angle 31 --image in.png");
    for angle in ["31", "--angle 31", "--target 31"] {
        let preview =
            desk.json(&format!("simulate in.png {angle} --recipe 'H15 V-27 H15' -o o.png"));
        assert_eq!(preview["target"], 31.0);
        assert_eq!(preview["corners_off"], checked["corners_off"]);
    }
}

#[test]
fn a_preview_says_little_besides_its_figures() {
    let desk = Desk::new();
    for app in ["mspaint", "kolourpaint", "jspaint", "reactos"] {
        let text =
            desk.succeed(&format!("simulate in.png 30 --skews-only --app {app} -o o.png")).stdout;
        let note = text.lines().find(|line| line.starts_with("The preview follows")).unwrap();
        assert!(note.ends_with('.') && !text.contains("(0 Mpx)"), "{text}");
    }
}
