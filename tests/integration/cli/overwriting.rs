//! No command destroys a file, mislabels one, or leaves half of its work behind.

use crate::support::{Desk, assert_says};

#[test]
fn a_page_is_never_written_under_another_kinds_name() {
    let desk = Desk::new();
    let photograph = desk.read("in.png");
    for name in ["cat.jpg", "CAT.PNG", "notes.docx", "cat"] {
        desk.write(name, &photograph);
        desk.fail(&format!("plan 30 --html {name}"), 1, &["another kind of file", ".html"]);
        assert!(desk.read(name) == photograph);
    }
    desk.fail("plan 30 --html new.gif", 1, &[".html"]);
    for name in ["guide.HTM", "guide", "guide", "turn-22.5"] {
        desk.succeed(&format!("plan 30 --html {name}"));
    }
    desk.fail("simulate in.png --recipe H5 -o out.png --heatmap heat.html", 1, &[".png"]);
}

#[cfg(unix)]
#[test]
fn nor_through_a_link() {
    let desk = Desk::new();
    desk.tool("ln -s in.png guide.html && ln -s in.png out.jpg");
    desk.fail("plan 30 --html guide.html", 1, &["a link to 'in.png'"]);
    desk.fail("compare 30 -o out.jpg", 1, &["a link to 'in.png'"]);
}

#[test]
fn failed_steps_leave_no_folder_and_a_second_run_replaces_the_first() {
    let desk = Desk::new();
    let too_wide = "--recipe 'S500x1 S500x100 S500x100 S500x100 S500x100' -o out.gif";
    desk.fail(&format!("simulate in.png {too_wide} --steps new/steps"), 1, &["65535 px a side"]);

    desk.succeed("simulate in.png --recipe 'H15 V-27 H15' -o out.png --steps steps");
    desk.write("steps/01_holiday.png", "mine");
    let first = desk.list("steps");
    desk.fail(&format!("simulate in.png {too_wide} --steps steps"), 1, &["65535 px a side"]);
    assert_eq!(desk.list("steps"), first);
    let second =
        desk.succeed("simulate steps/03_H15.png --recipe 'H15 V5' -o out.png --steps steps");
    assert_says(&second.stdout, &["02_V-27.png, from an earlier run"]);
    assert_eq!(desk.list("steps"), ["01_H15.png", "01_holiday.png", "02_V5.png", "03_H15.png"]);
}

#[test]
fn steps_remove_and_replace_only_what_they_wrote() {
    let desk = Desk::new();
    desk.succeed("simulate in.png --recipe 'H1 H2 H3 H4' -o out.png --steps steps");
    desk.write("steps/2024_V2.png", desk.read("in.png"));
    desk.write("steps/07_H7.png", desk.read("steps/01_H1.png"));
    desk.succeed("rotate steps/02_H2.png 0 -o edited.png");
    desk.write("steps/02_H2.png", desk.read("edited.png"));
    let mut permissions = desk.path("steps/03_H3.png").metadata().unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(desk.path("steps/03_H3.png"), permissions).unwrap();

    let before = desk.list("steps");
    let over_edited = "simulate in.png --recipe 'H9 H2' -o out.png --steps steps";
    desk.fail(over_edited, 1, &["02_H2.png' is in the way", "another folder"]);
    assert_eq!(desk.list("steps"), before);

    let said = desk.succeed("simulate in.png --recipe H1 -o out.png --steps steps --json").stderr;
    let kept = ["02_H2.png", "03_H3.png", "07_H7.png", "2024_V2.png"];
    assert_eq!(desk.list("steps")[1..], kept);
    assert_says(&said, &kept);
    assert_says(&said, &["left alone", "04_H4.png, from an earlier run"]);
    assert!(desk.read("steps/02_H2.png") == desk.read("edited.png"));
    assert!(image::open(desk.path("steps/01_H1.png")).is_ok());
}

#[test]
fn a_step_that_was_edited_is_kept_though_it_still_has_the_mark() {
    let desk = Desk::new();
    desk.succeed("simulate in.png --recipe 'H1 H2' -o out.png --steps steps");
    // ExifTool adds its chunk near the start, and copies every other.
    desk.add_chunks("steps/02_H2.png", "steps/02_H2.png", false, &[("tEXt", b"Title\0Mine")]);
    let edited = desk.read("steps/02_H2.png");
    assert!(desk.chunk("steps/02_H2.png", "stEP").is_some());

    desk.fail("simulate in.png --recipe 'H9 H2' -o out.png --steps steps", 1, &["in the way"]);
    let said = desk.succeed("simulate in.png --recipe H9 -o out.png --steps steps").stderr;
    assert_says(&said, &["02_H2.png", "left alone"]);
    assert_eq!(desk.list("steps"), ["01_H9.png", "02_H2.png"]);
    assert!(desk.read("steps/02_H2.png") == edited);
}

#[cfg(target_os = "linux")]
#[test]
fn steps_leave_links_alone_and_change_nothing_if_the_pipe_is_full() {
    let desk = Desk::new();
    desk.succeed("simulate in.png --recipe 'H1 H2' -o out.png --steps kept");
    desk.tool("mkdir steps && ln -s ../kept/02_H2.png ../kept/03_H3.png steps");
    desk.succeed("simulate in.png --recipe H1 -o out.png --steps steps");
    desk.fail("simulate in.png --recipe 'H9 H2' -o out.png --steps steps", 1, &["in the way"]);
    let said = desk.tool("! $PAINTROT simulate in.png --recipe V5 -o - --steps steps >/dev/full");
    assert_says(&said, &["cannot print"]);
    assert_eq!(desk.list("steps"), ["01_H1.png", "02_H2.png", "03_H3.png"]);
}

#[test]
fn what_could_not_be_read_back_is_not_written() {
    let desk = Desk::new();
    for (name, most) in [("out.jpg", 65_500), ("out.bmp", 65_535), ("out.gif", 65_535)] {
        image::GrayImage::new(most + 1, 1).save(desk.path("wide.png")).unwrap();
        desk.fail(
            &format!("rotate wide.png 0 -o {name}"),
            1,
            &[&format!("stops at {most} px a side"), ".png"],
        );
        image::GrayImage::new(1, most).save(desk.path("tall.png")).unwrap();
        desk.succeed(&format!("rotate tall.png 90 -o {name}"));
        desk.succeed(&format!("rotate {name} 0 -o back.png"));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_hang_up_ends_a_run_unless_it_is_under_nohup() {
    let desk = Desk::new();
    // The recipe comes through a pipe. Once that is open, the run has begun and is waiting for it.
    let hang_up = |launcher: &str, then: &str| {
        desk.tool(&format!(
            "rm -f pipe; mkfifo pipe; (exec 3>pipe; kill -HUP $(cat pid); {then}) & \
             sh -c 'echo $$ >pid; exec {launcher} \"$PAINTROT\" simulate in.png --recipe pipe -o out.png'; echo exit $?"
        ))
    };
    let until_it_ends = "for _ in $(seq 100); do kill -0 $(cat pid) && sleep 0.1; done";
    assert_says(&hang_up("env --default-signal", until_it_ends), &["exit 130"]);
    assert_says(&hang_up("nohup", "sleep 0.3; echo H5 >&3"), &["Wrote out.png", "exit 0"]);
}
