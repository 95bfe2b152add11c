//! Likeness, against an independent table and an independent program.

use paintrot::{Colour, Layout, Picture};

use crate::support::likeness::{independent_likeness, likeness};
use crate::support::{Desk, assert_near, load, procedure, repository, size};

#[test]
fn it_matches_the_independent_table_under_each_way_of_shrinking() {
    let text = load(repository("tests/data/cases/small-print.png"));
    let table = std::fs::read_to_string(repository("tests/data/smooth.tsv")).unwrap();
    assert_eq!(table.lines().count(), 16);
    for row in table.lines().skip(1) {
        let cells: Vec<&str> = row.split('\t').collect();
        let usual = procedure(cells[1], "mspaint");
        let ways =
            [usual.clone(), procedure(cells[1], "kolourpaint").smoothed(), usual.on_selection()];
        for (way, expected) in ways.iter().zip(&cells[5..]) {
            assert_near(likeness(way, &text).unwrap(), expected.parse().unwrap(), 1.0);
        }
    }
}

#[test]
fn a_few_words_on_a_large_page_are_not_missed() {
    let text = load(repository("tests/data/cases/small-print.png"));
    let turn = procedure("H5 V-10 H5", "mspaint");
    let [small, large] = [[240, 100], [1600, 1200]].map(|[width, height]| {
        let page = Picture::from_fn(size(width, height), Layout::GREY, |x, y| match (x, y) {
            (20..220, 20..80) => text.pixel(x, y),
            _ => Colour::WHITE,
        });
        // The same differences are spread over more pixels.
        likeness(&turn, &page).unwrap() - 10.0 * f64::from((width - 9) * (height - 9)).log10()
    });
    assert_near(large, small, 1.0);
}

#[test]
fn there_is_none_where_nothing_can_differ() {
    let text = load(repository("tests/data/cases/small-print.png"));
    let turn = procedure("H15 V-27 H15", "mspaint");
    assert_eq!(likeness(&procedure("R90", "mspaint"), &text), None);
    assert_eq!(likeness(&procedure("H45+V45", "jspaint"), &text), None);
    for side in [1, 8, 100] {
        let plain = Picture::from_fn(size(side, side), Layout::RGB, |_, _| Colour::WHITE);
        assert_eq!(likeness(&turn, &plain), None);
    }
}

#[test]
fn compare_measures_it_on_the_picture_or_the_test_card() {
    let desk = Desk::with(&["small-print.png"]);
    let simulated = desk.json("simulate small-print.png --recipe 'H15 V-27 H15' -o out.png");
    let compared = desk.json("compare 30 --shears 3 --image small-print.png");
    let same = desk.json("compare 30 --shears 6 --recipe 'H15 V-27 H15' --image small-print.png");
    assert_eq!(same["plans"][1]["likeness"], simulated["likeness"]);
    assert_near(compared["plans"][0]["likeness"].as_f64().unwrap(), 19.0, 1.0);
    assert!(desk.json("compare 30")["plans"][0]["likeness"].is_f64());
}

fn agrees_with_the_independent_program(picture: &str) {
    let desk = Desk::new();
    let picture = repository(picture);
    for (recipe, degrees) in [
        ("H15 V-11 V-17 H15", 30.0),
        ("S321x481 H21 V-33 S27x24", 30.0),
        ("S200x100 H4 S50x200 V-4 S100x50", 2.0),
    ] {
        let line =
            format!("simulate '{}' --recipe '{recipe}' --crop -o out.png", picture.display());
        let ours = desk.json(&line)["likeness"].as_f64().unwrap();
        assert_near(ours, independent_likeness(&desk, &picture, "out.png", degrees), 1.0);
    }
}

#[test]
#[ignore = "needs numpy and scipy"]
fn it_agrees_with_the_independent_program_on_small_print() {
    agrees_with_the_independent_program("tests/data/cases/small-print.png");
}

#[test]
#[ignore = "needs ../shared/images, numpy and scipy"]
fn it_agrees_with_the_independent_program_on_real_pictures() {
    agrees_with_the_independent_program("../shared/images/real/chelsea.png");
    agrees_with_the_independent_program("../shared/images/real/page.png");
}
