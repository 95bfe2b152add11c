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

#[test]
fn a_file_on_standard_input_is_not_written_over() {
    let desk = Desk::with(&["photos/face.jpg"]);
    let original = desk.read("face.jpg");
    for (output, code) in [("face.jpg", 1), ("./face.jpg", 1), ("other.jpg", 0), ("other.jpg", 0)] {
        let input = std::fs::File::open(desk.path("face.jpg")).unwrap();
        let ran = desk.command(&format!("rotate - 30 -o {output}")).stdin(input).output().unwrap();
        assert_eq!(ran.status.code(), Some(code), "{output}");
        assert!(desk.read("face.jpg") == original, "{output}");
    }
}

#[test]
fn a_dash_never_becomes_the_name_of_a_file() {
    let desk = Desk::new();
    desk.fail("plan 30 --html -", 2, &["standard output", "plan.html"]);
    desk.fail("plan 30 --script -", 2, &["standard output", "plan.ahk"]);
    desk.fail("simulate in.png 30 -o out.png --steps -", 1, &["standard output"]);
    #[cfg(unix)]
    desk.fail("rotate /dev/stdin 30 -o out.png", 1, &["give -"]);
    assert_eq!(desk.list("."), ["in.png"]);
}
