//! The readers of angles, recipes and saved plans.

use paintrot::{Angle, App, Error, Procedure, Recipe, check, plan, report};

use crate::support::{Desk, angle, assert_near, assert_says, procedure, repository, request};

/// The procedure and the target of recipe text or a saved plan.
fn read(text: &str, app: Option<App>) -> paintrot::Result<(Procedure, Option<Angle>)> {
    paintrot::Reading::of(text, app).map(|reading| (reading.procedure, reading.target))
}

#[test]
fn every_spelling_of_an_angle_is_read() {
    for (spellings, degrees) in [
        (
            &[
                "30",
                "+30",
                "30°",
                "30º",
                "30deg",
                " 30 Degrees ",
                "390",
                "-330",
                "30cw",
                "30° clockwise",
                "pi/6",
                "-30ccw",
            ][..],
            30.0,
        ),
        (&["-30", "−30", "–30", "30ccw", "30° CCW", "30 counter-clockwise", "-π/6", "330"], -30.0),
        (&["22.5", "22,5", "π / 8", "0.125pi"], 22.5),
        (&["2π/7", "2pi/7", "2*pi/7", "2pi/7 rad", "360/7", "360° / 7", "-360/7 ccw"], 360.0 / 7.0),
        (&["0.5rad", "0,5 radians"], 90.0 / std::f64::consts::PI),
        (&["180", "-180", "pi", "540"], 180.0),
        (&["0", "-0", "360", "2pi"], 0.0),
    ] {
        for spelling in spellings {
            assert_near(spelling.parse::<Angle>().unwrap().degrees(), degrees, 1e-13);
        }
    }
}

#[test]
fn a_bad_angle_is_refused_with_its_offending_word() {
    for (text, word) in [
        ("30x", "'x'"),
        ("thirty", "thirty"),
        ("pi/0", "'/0'"),
        ("360/0", "'/0'"),
        ("360/7/2", "'/2'"),
        ("nan", "nan"),
        ("inf", "inf"),
        ("1e300", "too large"),
        ("", "like 30"),
        ("1.2.3", "1.2.3"),
        ("30 grad", "30 grad"),
    ] {
        assert_says(&text.parse::<Angle>().unwrap_err().to_string(), &[word]);
    }
}

#[test]
fn recipes_are_read_generously() {
    for (text, printed) in [
        ("h 15°; v −11°, V-17\nH15", "H15 V-11 V-17 H15"),
        ("# thirty\r\nH15 # first\r\n\r\nV-27\rH15\n", "H15 V-27 H15"),
        ("H 4°; H 19°; V -10°.", "H4 H19 V-10"),
        ("Horizontal: +15 degrees, then vertical = -27", "H15 V-27"),
        ("H15V-27H15", "H15 V-27 H15"),
        ("```\n“H15 V-27 H15”\n```", "H15 V-27 H15"),
        ("H15 -> V-27 → H15.0", "H15 V-27 H15"),
        ("v-27 + h15 + s 87% × 115%", "S87x115+H15+V-27"),
        ("S400x400 r-90 R360 H0 S100", "S400 R270"),
    ] {
        assert_eq!(text.parse::<Recipe>().unwrap().to_string(), printed);
    }
}

#[test]
fn a_bad_recipe_points_at_its_offending_word() {
    for (text, expected_word, expected_line, advice) in [
        ("H15 X-27 H15", "X-27", 1, "steps look like"),
        ("H15\nV-90", "V-90", 2, "-89 and 89"),
        ("H15 V-26.5", "V-26.5", 1, "whole numbers"),
        ("H15,5", "H15,5", 1, "whole numbers"),
        ("H V3", "H", 1, "a number must follow"),
        ("H1O", "H1O", 1, "steps look like"),
        ("R45", "R45", 1, "90, 180 or 270"),
        ("S0", "S0", 1, "at least 1"),
        ("H1+H2", "H2", 1, "only once"),
        ("R90+H2", "H2", 1, "step of its own"),
        ("H1+", "H1+", 1, "another field"),
        ("H99999999999999999999", "H99999999999999999999", 1, "-89 and 89"),
    ] {
        let error = text.parse::<Recipe>().unwrap_err();
        assert!(
            matches!(&error, Error::Recipe { word, line, .. } if word == expected_word && *line == expected_line),
            "{error:?}"
        );
        assert_says(&error.to_string(), &[advice, "^"]);
    }
}

#[test]
fn steps_that_an_app_has_no_dialog_for_are_refused() {
    for (text, app, advice) in
        [("S501", "mspaint", "1 to 500"), ("S200+H5", "kolourpaint", "separate dialogs")]
    {
        let error = Procedure::new(text.parse().unwrap(), app.parse().unwrap()).unwrap_err();
        assert_says(&error.to_string(), &[text, advice]);
    }
}

#[test]
fn what_is_printed_reads_back_the_same() {
    let mut random = fastrand::Rng::with_seed(10);
    for _ in 0..2000 {
        let degrees = 360.0 * random.f64() - 180.0;
        assert_eq!(format!("{degrees}°").parse(), Ok(angle(degrees)));

        let steps = (0..random.usize(1..12)).map(|_| {
            let [h, v] = [(); 2].map(|()| random.i32(1..90) * [1, -1][random.usize(..2)]);
            let resize = format!("S{}x{}", random.u32(1..100), random.u32(101..500));
            [
                format!("H{h}"),
                format!("V{v}"),
                format!("{resize}+H{h}+V{v}"),
                resize,
                "R270".to_owned(),
            ][random.usize(..5)]
            .clone()
        });
        let text = steps.collect::<Vec<_>>().join(" ");
        assert_eq!(text.parse::<Recipe>().unwrap().to_string(), text);
    }
}

/// Whatever the readers accept must be usable, and whatever they refuse must come with words.
fn read_every_way(text: &str) {
    match text.parse::<Angle>() {
        Ok(angle) => assert!(angle.degrees() > -180.0 && angle.degrees() <= 180.0, "{text:?}"),
        Err(error) => assert_says(&error.to_string(), &["angle"]),
    }
    match read(text, None) {
        Ok((procedure, _)) => {
            assert_eq!(
                procedure.recipe().to_string().parse().as_ref(),
                Ok(procedure.recipe()),
                "{text:?}"
            );
            if let Ok(plan) = check(procedure, angle(30.0), None) {
                assert_says(&report::check(&plan).text(), &["Angle off"]);
            }
        }
        Err(error) => assert!(error.to_string().contains(": "), "{text:?}"),
    }
}

#[test]
fn damaged_text_never_panics() {
    let saved = std::fs::read_to_string(repository("tests/data/saved/plan-format-1.json")).unwrap();
    let seeds = [
        "level:0,110,319,127",
        "```\nStep #1: skew 15° horizontally\n2) resize to 50% by 9%",
        "-2π/7 rad ccw",
        "22,5°",
        "R90 S87x115+H23+V-30 # note\nh 15°; v −11°",
        &saved,
    ];
    let alphabet: Vec<char> =
        "HVSRhx+-−.,;#°π/ \n\r\0{}[]\":0123456789eİß\u{feff}".chars().collect();
    let mut random = fastrand::Rng::with_seed(11);
    for case in 0..20_000 {
        let mut text: Vec<char> = seeds[case % seeds.len()].chars().collect();
        for _ in 0..random.usize(1..5) {
            let start = random.usize(..=text.len());
            let end = text.len().min(start + random.usize(..3));
            text.splice(
                start..end,
                (0..random.usize(..3)).map(|_| alphabet[random.usize(..alphabet.len())]),
            );
        }
        read_every_way(&String::from_iter(text));
    }
}

#[test]
fn a_saved_plan_reads_back_as_its_recommendation() {
    let mut random = fastrand::Rng::with_seed(12);
    for case in 0..12 {
        let degrees = if case == 0 { 0.0 } else { 360.0 * random.f64() };
        let request = request(degrees, |request| {
            (request.app, request.smooth, request.combine) =
                (App::ALL[case % 3], random.bool(), random.bool())
        });
        let plans = plan(&request).unwrap();
        let saved = read(&report::plan(&plans).json(), None);
        assert_eq!(saved, Ok((plans.recommended().procedure.clone(), Some(request.angle))));
    }
}

#[test]
fn a_plan_saved_in_format_1_still_opens() {
    let saved = std::fs::read_to_string(repository("tests/data/saved/plan-format-1.json")).unwrap();
    assert_eq!(
        read(&saved, None),
        Ok((procedure("H-15 V11 V17 H-15", "jspaint"), Some(angle(30.0))))
    );
    assert_says(
        &read(&saved, Some(App::MSPAINT)).unwrap_err().to_string(),
        &["jspaint", "not mspaint"],
    );
}

#[test]
fn a_newer_or_foreign_plan_is_refused_by_name() {
    for (json, phrases) in [
        (r#"{"format": 2, "plans": "changed"}"#, &["format 2", "newer paintrot"][..]),
        (r#"{"recipe": "H15"}"#, &["\"format\": 1"]),
        (r#"{"format": 1, "recommended": 3, "plans": []}"#, &["recipe is missing"]),
        (r#"{"format": 1, "recomm"#, &["damaged"]),
    ] {
        assert_says(&read(json, None).unwrap_err().to_string(), phrases);
    }
}

#[test]
fn recipes_and_plans_read_the_same_in_every_encoding() {
    let desk = Desk::new();
    let saved = desk.succeed("plan 30 --json").stdout;
    for text in ["# café\nh 15°\nv –11°; v –17°\nh 15°\n", &saved] {
        let text = text.replace('\n', "\r\n");
        let marked = format!("\u{feff}{text}");
        let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| {
            text.encode_utf16().flat_map(order).collect::<Vec<u8>>()
        };
        for bytes in [
            text.clone().into_bytes(),
            marked.clone().into_bytes(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            encoding_rs::WINDOWS_1252.encode(&text.replace('–', "-")).0.into_owned(),
        ] {
            desk.write("ma recette é.txt", bytes);
            assert_eq!(desk.json("check 'ma recette é.txt'")["recipe"], "H15 V-11 V-17 H15");
        }
    }
}

#[test]
fn any_other_encoding_is_refused_with_the_fix() {
    let desk = Desk::new();
    let unmarked: Vec<u8> = "H15 V-27".encode_utf16().flat_map(u16::to_le_bytes).collect();
    // In Windows-1252, 0x96 is a dash, which Word puts for a minus sign.
    for bytes in [&unmarked[..], b"H15 V\x9627", b"H15 \x9627 vertical", b"\x93H15\x94"] {
        desk.write("recipe.txt", bytes);
        desk.fail("check recipe.txt", 1, &["save it as UTF-8"]);
    }
}

#[test]
fn a_degree_sign_from_a_windows_console_is_read_or_explained() {
    let desk = Desk::new();
    desk.write("echoed.txt", b"H15\xf8 V-27\xf8 H15\xf8 \r\n");
    assert_eq!(desk.json("check echoed.txt")["recipe"], "H15 V-27 H15");

    desk.write("piped.txt", "H15? V?27? H15?\r\n");
    let piped = std::fs::File::open(desk.path("piped.txt")).unwrap();
    let outcome = crate::support::Outcome::of(desk.command("check -").stdin(piped));
    assert_says(&outcome.stderr, &["PowerShell", "give the file's name"]);
}
