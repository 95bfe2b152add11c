//! Pictures on standard input and output.

use std::fs::File;

use crate::support::{Desk, assert_says};

#[test]
fn a_piped_picture_is_the_same_file_and_the_report_goes_elsewhere() {
    let desk = Desk::new();
    for (command, options) in
        [("rotate", "30"), ("simulate", "--angle 30 --json"), ("spin", "--frames 4")]
    {
        let report = desk.succeed(&format!("{command} in.png {options} -o out.png")).stdout;
        let mut piped = desk.command(&format!("{command} - {options} -o -"));
        let output = piped.stdin(File::open(desk.path("in.png")).unwrap()).output().unwrap();
        assert!(output.status.success() && output.stdout == desk.read("out.png"), "{command}");
        assert_says(&String::from_utf8(output.stderr).unwrap(), &[report.lines().next().unwrap()]);
    }
    assert_eq!(desk.list("."), ["in.png", "out.png"]);
}

#[test]
fn an_empty_pipe_and_two_pictures_for_one_are_refused() {
    let desk = Desk::new();
    desk.fail("rotate - 30 -o out.png", 1, &["standard input", "empty"]);
    desk.fail("simulate in.png --angle 30 -o - --heatmap -", 2, &["only one picture"]);
}

#[test]
#[cfg(unix)]
fn a_picture_is_never_written_to_a_terminal() {
    let terminal = nix::pty::openpty(None, None).unwrap();
    let desk = Desk::new();
    let output = desk.command("rotate in.png 30 -o -").stdout(terminal.slave).output().unwrap();
    assert_says(&String::from_utf8(output.stderr).unwrap(), &["cannot be written to a terminal"]);
}
