//! Started by a double-click, or with a picture dropped on it.

use crate::support::Desk;
use crate::support::interview::go_through;
use crate::support::terminal::Terminal;

#[test]
fn a_dropped_picture_gets_steps_a_guide_and_a_preview() {
    let desk = Desk::new();
    go_through(&desk, Terminal::run(desk.command("in.png")));
}

#[test]
fn a_double_click_asks_for_the_angle_and_writes_nothing_unasked() {
    let desk = Desk::new();
    let mut terminal = Terminal::run(desk.command(""));
    terminal.answer("Angle:", "30");
    assert!(terminal.answer("[Y/n]", "n").contains("H15V-11V-17H15"));
    terminal.answer("Press Enter to close.", "");
    assert_eq!((terminal.exit_code(), desk.list(".")), (Some(0), vec!["in.png".to_owned()]));
}

#[test]
fn the_window_stays_open_to_show_an_error() {
    let desk = Desk::new();
    desk.write("scan.pdf", "%PDF-1.4");
    let mut terminal = Terminal::run(desk.command("scan.pdf"));
    assert!(terminal.answer("Press Enter to close.", "").contains("itisaPDFdocument"));
    assert_eq!(terminal.exit_code(), Some(1));
}

#[test]
fn nothing_is_asked_off_a_terminal_or_when_there_are_arguments() {
    let desk = Desk::new();
    desk.fail("", 2, &["Usage:"]);
    desk.fail("in.png", 2, &["unrecognized subcommand"]);
    desk.write("30", "a file with the name of an angle");
    assert_eq!(Terminal::run(desk.command("30")).exit_code(), Some(0));
}

#[test]
fn an_angle_alone_means_plan() {
    let desk = Desk::new();
    for line in ["30", "-30", "-22.5 --app jspaint", "pi/5", "level:0,110,319,127", "--json 30"] {
        assert_eq!(desk.succeed(line).stdout, desk.succeed(&format!("plan {line}")).stdout);
    }
    desk.fail("30x", 2, &["'x'"]);
}

#[test]
fn an_empty_answer_straightens_a_dropped_picture() {
    let desk = Desk::with(&["tilted-horizon.png"]);
    let mut terminal = Terminal::run(desk.command("tilted-horizon.png"));
    assert!(terminal.answer("Angle:", "").contains("justpressEnter"));
    assert!(terminal.answer("[Y/n]", "n").contains("seemstilted3.0"));
}
