//! The Windows program from `.ci/dist`, under Wine. Wine is not Windows.

use std::process::{Command, Stdio};

use crate::support::interview::go_through;
use crate::support::terminal::Terminal;
use crate::support::{Desk, Outcome, assert_says, repository};

/// Wine, with arguments, on a desk that has `paintrot.exe`.
fn wine(desk: &Desk, line: &str) -> Command {
    if !desk.path("paintrot.exe").exists() {
        std::fs::copy(repository("target/dist/paintrot.exe"), desk.path("paintrot.exe"))
            .expect(".ci/dist was run");
    }
    let mut command = desk.with_arguments(Command::new("wine"), line);
    command.env("LC_ALL", "C.UTF-8").env("WINEDEBUG", "-all");
    command
}

fn on_windows(desk: &Desk, line: &str) -> Outcome {
    Outcome::of(&mut wine(desk, &format!("paintrot.exe {line}")))
}

#[test]
#[ignore = "needs Wine and .ci/dist"]
fn every_command_gives_the_same_figures_and_files() {
    let cases = [
        "keep/photo-with-date.jpg",
        "keep/scan-3-pages.tif",
        "keep/animated-4-frames.gif",
        "small-print.png",
        "recipe-in-words.txt",
    ];
    let [native, windows] = [(); 2].map(|()| Desk::with(&cases));
    for line in [
        "30",
        "plan -1.5 --size 4000x3000 --html guide.html --script turn.ahk",
        "plan 45 --method split",
        "plan level:0,110,319,127 --app jspaint --smooth",
        "check recipe-in-words.txt --angle 30",
        "compare 45 --image in.png -o sheet.png",
        "simulate small-print.png --angle 1.5 --crop -o preview.png --heatmap heat.png --steps steps",
        "simulate photo-with-date.jpg --angle 33 --app kolourpaint --frame inner -o preview.jpg",
        "rotate scan-3-pages.tif 2 -o pages.tif",
        "rotate animated-4-frames.gif 2pi/7 -o turned.png",
        "unrotate turned.png -o back.gif",
        "spin in.png --frames 8 -o spin.gif",
        "spin in.png --frames 8 --columns 4 -o cells.bmp",
        "orbits trace pi/5 700,411 -o orbit.png",
        "orbits map 2pi/7 --size 200 -o map.png",
        "orbits scan pi/5 --radius 50",
    ] {
        let Outcome { code, stdout, stderr } = on_windows(&windows, &format!("{line} --json"));
        assert_eq!(
            (code, stdout),
            (Some(0), native.succeed(&format!("{line} --json")).stdout),
            "{line}: {stderr}"
        );
    }
    let steps = native.list("steps").into_iter().map(|name| format!("steps/{name}"));
    for name in native.list(".").into_iter().filter(|name| name != "steps").chain(steps) {
        assert!(windows.read(&name) == native.read(&name), "{name}");
    }
    assert_eq!(windows.list(".").len(), native.list(".").len() + 1);
    assert_eq!(
        on_windows(&windows, "completions powershell").stdout,
        native.succeed("completions powershell").stdout
    );
}

#[test]
#[ignore = "needs .ci/dist, and the objdump that it installs"]
fn the_program_needs_only_what_windows_7_has() {
    let exe = repository("target/dist/paintrot.exe");
    let imports = Desk::new().tool(&format!("x86_64-w64-mingw32-objdump -p '{}'", exe.display()));
    let libraries: Vec<_> = imports
        .lines()
        .filter_map(|line| line.trim().strip_prefix("DLL Name: "))
        .map(str::to_lowercase)
        .collect();
    let system = ["kernel32", "msvcrt", "ntdll", "advapi32", "userenv", "ws2_32", "user32"]
        .map(|name| format!("{name}.dll"));
    assert!(
        !libraries.is_empty() && libraries.iter().all(|name| system.contains(name)),
        "{libraries:?}"
    );
    for later in [
        "WaitOnAddress",
        "GetSystemTimePreciseAsFileTime",
        "ProcessPrng",
        "SetThreadDescription",
        "GetTempPath2W",
        "CreateFile2",
    ] {
        assert!(!imports.contains(later), "{later}");
    }
}

#[test]
#[ignore = "needs Wine and .ci/dist"]
fn names_may_be_in_any_script_and_letter_case_does_not_make_them_differ() {
    let desk = Desk::new();
    std::fs::create_dir(desk.path("Mes données")).unwrap();
    desk.write("Mes données/猫 é.png", desk.read("in.png"));
    let written = on_windows(&desk, r"rotate 'Mes données\猫 é.png' 0 -o 'Mes données\犬 ñ.PNG'");
    assert_says(&written.stdout, &["犬 ñ.PNG"]);
    assert_eq!(desk.load("Mes données/犬 ñ.PNG"), desk.load("in.png"));

    let before = (desk.list("."), desk.read("in.png"));
    for line in [
        "rotate in.png 30 -o IN.PNG",
        r"rotate 'Mes données\猫 é.png' 30 -o 'MES DONNÉES\猫 É.png'",
        "simulate in.png --angle 30 -o new.png --heatmap NEW.png",
    ] {
        assert_says(&on_windows(&desk, line).stderr, &["also an input or another output"]);
    }
    assert_eq!((desk.list("."), desk.read("in.png")), before);
}

#[test]
#[ignore = "needs Wine and .ci/dist"]
fn a_file_that_another_program_holds_open_is_left_as_it_was() {
    let desk = Desk::new();
    desk.write("held.png", "precious");
    desk.write("other.png", "dear");
    for outputs in [
        "-o held.png",
        "-o other.png --heatmap held.png",
        "-o held.png --heatmap other.png --steps steps",
    ] {
        // cmd keeps a file open for as long as it is a program's input.
        desk.write(
            "run.bat",
            format!("@paintrot.exe simulate in.png --angle 30 {outputs} < held.png\r\n"),
        );
        let mut command = wine(&desk, "cmd /c run.bat");
        let before = desk.list(".");
        assert_says(&Outcome::of(&mut command).stderr, &["cannot write 'held.png'", "has it open"]);
        assert_eq!(
            (desk.list("."), desk.read("held.png"), desk.read("other.png")),
            (before, b"precious".to_vec(), b"dear".to_vec())
        );
    }
}

#[test]
#[ignore = "needs Wine and .ci/dist"]
fn degree_and_minus_signs_survive_old_code_pages_and_redirection() {
    let desk = Desk::new();
    desk.write("run.bat", "@chcp 437\r\n@paintrot.exe -30 > steps.txt\r\n@paintrot.exe check H15 V -270 2> error.txt\r\n@paintrot.exe -30\r\n");
    let terminal = Terminal::run(wine(&desk, "cmd /c run.bat"));
    terminal.expect("Turn 30° counter-clockwise");
    let [steps, error] =
        ["steps.txt", "error.txt"].map(|name| String::from_utf8(desk.read(name)).unwrap());
    assert!(steps.is_ascii() && error.is_ascii());
    assert_says(&(steps + &error), &["Turn 30 deg counter-clockwise", "-270"]);
    assert_says(&on_windows(&desk, "check H15° V−27° H15°").stdout, &["H15 V-27 H15"]);
}

#[test]
#[ignore = "needs Wine and .ci/dist"]
fn a_closed_pipe_is_no_failure_there_either() {
    let desk = Desk::new();
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let Outcome { code, stderr, .. } =
        Outcome::of(wine(&desk, "paintrot.exe 30").stdout(Stdio::from(writer)));
    assert_eq!((code, stderr.as_str()), (Some(0), ""));
}

#[test]
#[ignore = "needs Wine and .ci/dist"]
fn a_dropped_picture_is_asked_about_in_a_windows_console() {
    let desk = Desk::new();
    go_through(&desk, Terminal::run(wine(&desk, "paintrot.exe in.png")).once_raw());
}
