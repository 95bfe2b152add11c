//! A reader who has only the printed table and its legend arrives at the star.

use crate::support::{Desk, assert_says};

/// One row, as it is printed.
#[derive(Debug)]
struct PrintedRow {
    is_starred: bool,
    steps: usize,
    angle_off: f64,
    corners_off: f64,
    tearing: Option<f64>,
    words: String,
}

fn figure(text: &str) -> Option<f64> {
    text.trim_start_matches('<').trim_end_matches('°').parse().ok()
}

/// The rows of a report, and all that follows them.
fn read(report: &str) -> (Vec<PrintedRow>, String) {
    let (table, legend) =
        report.split_once("Noise  Tearing\n").unwrap().1.split_once("\n\n").unwrap();
    let mut rows = Vec::new();
    let mut words: Vec<&str> = Vec::new();
    for line in table.lines().filter(|line| line.starts_with([' ', '*', '>'])) {
        assert!(line.chars().count() <= 80, "{report}");
        // A long recipe has its figures on the next line.
        words.extend(line.split_whitespace());
        let Some(angle_at) = words.iter().position(|word| word.ends_with('°')) else { continue };
        rows.push(PrintedRow {
            is_starred: words[0].starts_with('*'),
            steps: words[..angle_at]
                .iter()
                .filter(|word| word.starts_with(['H', 'V', 'S', 'R']))
                .count(),
            angle_off: figure(words[angle_at]).unwrap(),
            corners_off: figure(words[angle_at + 1]).unwrap(),
            tearing: figure(words[angle_at + 3]),
            words: words[angle_at + 4..].join(" "),
        });
        words.clear();
    }
    (rows, legend.split_whitespace().collect::<Vec<_>>().join(" "))
}

/// Applies the legend's rule to the rows, and returns the form that the rule had.
fn check_the_star(report: &str) -> &'static str {
    let (rows, legend) = read(report);
    let star = rows.iter().find(|row| row.is_starred).unwrap();
    let rule = legend.split_once("* ").unwrap().1;
    let limit =
        figure(rule.split_once("within ").unwrap().1.split([' ', ',']).next().unwrap()).unwrap();
    let off = |row: &PrintedRow| {
        if rule.contains("whose angle") { row.angle_off } else { row.corners_off }
    };
    assert!(off(star) <= limit, "{report}");
    if rule.starts_with("is the smoothest") {
        assert_eq!(star.words, "smooth", "{report}");
        return "smooth";
    }

    assert!(rule.starts_with("has the fewest steps"), "{report}");
    let sentence = rule.split_once(". ").unwrap().0;
    let is_widened = sentence.contains("since no clean skews");
    let qualifies = |row: &&PrintedRow| {
        let has_a_fault =
            ["frayed", "wavy", "oversized"].iter().any(|word| row.words.contains(word));
        // A figure that is printed as the limit itself may be on either side of it, and its word tells which.
        let is_within = off(row) < limit && (is_widened || !row.words.contains("askew"));
        is_within
            && !(sentence.contains("without blending") && row.words.contains("smooth"))
            && !(sentence.contains("with no fault") && has_a_fault)
    };
    for rival in rows.iter().filter(qualifies) {
        assert!(star.steps <= rival.steps, "{report}");
        if let (true, Some(own), Some(other)) =
            (star.steps == rival.steps, star.tearing, rival.tearing)
        {
            assert!(own <= 1.05 * other + 0.011, "{report}");
        }
    }
    match (is_widened, rule.contains("whose angle")) {
        (true, _) => "widened",
        (false, true) => "tolerance",
        (false, false) => "usual",
    }
}

#[test]
fn the_printed_rule_gives_the_star() {
    let desk = Desk::with(&["small-print.png", "wheel-16px.png"]);
    let mut random = fastrand::Rng::with_seed(510);
    let mut forms = std::collections::BTreeSet::new();
    for case in 0..150 {
        let hundredths = random.i32(20..=[400, 4500, 4500][case % 3]) * [1, -1][random.usize(..2)];
        let degrees =
            f64::from(if case % 2 == 0 { hundredths } else { (hundredths / 100 * 100).max(100) })
                / 100.0;
        let mut pick = |options: &[&'static str]| options[random.usize(..options.len())];
        let command = pick(&["plan", "plan", "compare"]);
        let options = [
            pick(&[
                "",
                "",
                "--size 40x30",
                "--size 1100x90",
                "--size 4000x3000",
                "--image small-print.png",
            ]),
            pick(&["", "", "", "--app kolourpaint", "--app jspaint"]),
            pick(&["", "", "--skews-only", "--selection", "--combine"]),
            match command {
                "plan" => pick(&["", "", "", "--tolerance 0.3", "--method free"]),
                _ => pick(&["", "--shears 3,6", "--recipe 'H15 V-2 V-25 H15'"]),
            },
        ];
        let report = desk.succeed(&format!("{command} {degrees} {}", options.join(" "))).stdout;
        forms.insert(check_the_star(&report));
    }
    assert_eq!(forms.into_iter().collect::<Vec<_>>(), ["smooth", "tolerance", "usual", "widened"]);
}

#[test]
fn the_limit_is_the_same_at_every_angle_that_can_be_seen() {
    let desk = Desk::new();
    for degrees in [19, 45] {
        assert_says(&desk.succeed(&format!("plan {degrees}")).stdout, &["within 1.75 px"]);
    }
    assert_says(&desk.succeed("plan 19").stdout, &["Recommended: H9 V-18 H10"]);
    // 0.35% of half the diagonal; the least; and half of the 2.62 px that 0.3° moves a corner.
    for (options, limit) in
        [("30 --size 4000x3000", 8.75), ("30 --size 40x30", 0.75), ("0.3", 1.309)]
    {
        let found = desk.json(&format!("plan {options}"))["limit"]["corners_off"].as_f64().unwrap();
        assert!((found - limit).abs() < 0.001, "{options}: {found}");
    }
}

#[test]
fn every_plan_shows_the_two_whole_degrees_that_come_nearest_to_each_exact_skew() {
    let desk = Desk::new();
    assert_says(&desk.succeed("plan 45").stdout, &["H4 H19 add up to", "V-10 V-28 add up to"]);
    let tan = |degrees: i32| f64::from(degrees).to_radians().tan();
    let mut random = fastrand::Rng::with_seed(2011);
    for _ in 0..12 {
        let degrees = 3.0 + 42.0 * random.f64();
        let report = desk.succeed(&format!("plan {degrees} --size 20x20")).stdout;
        let exact = [("H", (degrees / 2.0).to_radians().tan()), ("V-", degrees.to_radians().sin())];
        for (letter, tangent) in exact {
            let pairs = (0..50).flat_map(|small| (small..50).map(move |large| (small, large)));
            let miss = |&(small, large): &(i32, i32)| (tan(small) + tan(large) - tangent).abs();
            let words = match pairs.min_by(|one, other| miss(one).total_cmp(&miss(other))).unwrap()
            {
                (0, only) => format!("{letter}{only} alone comes nearest"),
                (small, large) => format!("{letter}{small} {letter}{large} add up to"),
            };
            assert_says(&report, &[&words]);
        }
    }
}
