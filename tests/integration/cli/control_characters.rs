//! Users' text reaches the terminal as text, and never as an order to it.

use crate::support::{Desk, Outcome};

/// It clears the screen in two ways, rings the bell and goes back to the start of the line.
const ORDERS: &str = "\u{1b}[2J\u{9b}2J\u{7}\r";

#[test]
fn names_saved_plans_and_records_cannot_steer_the_terminal() {
    let desk = Desk::with(&["keep/animated-4-frames.gif"]);
    let in_json = serde_json::to_string(ORDERS).unwrap();
    desk.write("plan.json", format!(r#"{{"format": 1, "recipe": "H5", "app": {in_json}}}"#));
    let record = r#"{"format":2,"angle":3,"width":9,"height":9,"frame":"\u001b[2J\u009b2J"}"#;
    desk.add_chunks(
        "in.png",
        "record.png",
        false,
        &[("tEXt", format!("paintrot\0{record}").as_bytes())],
    );
    let mut lines = vec![
        "check plan.json".to_owned(),
        "unrotate record.png -o out.png".to_owned(),
        format!("rotate '{ORDERS}missing.png' 3 -o out.png"),
        format!("plan '{ORDERS}'"),
        format!("plan 30 '--{ORDERS}'"),
        format!("'{ORDERS}'"),
    ];
    // Windows allows no such names.
    if cfg!(unix) {
        desk.write(&format!("{ORDERS}.gif"), desk.read("animated-4-frames.gif"));
        lines.push(format!("simulate '{ORDERS}.gif' 3 -o '{ORDERS}.jpg'"));
    }
    for line in lines {
        // Without this, a pipe is spared every code.
        let outcome = Outcome::of(desk.command(&line).env("CLICOLOR_FORCE", "1"));
        let printed = outcome.stdout + &outcome.stderr;
        assert!(printed.contains("[2J"), "the text is still shown: {printed:?}");
        for order in ["\u{1b}[2J", "\u{9b}", "\u{7}", "\r"] {
            assert!(!printed.contains(order), "{line:?}: {printed:?}");
        }
    }
}
