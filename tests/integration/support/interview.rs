//! Answers the questions that the command asks after a double-click.

use super::Desk;
use super::terminal::Terminal;

/// Answers the questions for `in.png`, with one mistake of each kind.
pub fn go_through(desk: &Desk, mut terminal: Terminal) {
    desk.write("in-preview.png", "precious");
    assert!(terminal.answer("Angle:", "thirty").contains("in.png,64x48"));
    assert!(terminal.answer("Angle:", "-30°").contains("'thirty'isnotausableangle"));
    assert!(terminal.answer("[Y/n]", "maybe").contains("Turn30°counter-clockwise"));
    assert!(terminal.answer("[Y/n]", "").contains("typeyorn"));
    assert!(terminal.answer("preview of the result? [Y/n]", "Y").contains("in-guide.html"));
    assert!(terminal.answer("Press Enter to close.", "").contains("in-preview-2.png"));
    assert_eq!(terminal.exit_code(), Some(0));

    desk.succeed("plan -30 --image in.png --html expected.html");
    desk.succeed("simulate in.png --angle -30 --crop -o expected.png");
    assert!(desk.read("in-guide.html") == desk.read("expected.html"));
    assert_eq!(
        (desk.load("in-preview-2.png"), desk.read("in-preview.png")),
        (desk.load("expected.png"), b"precious".to_vec())
    );
}
