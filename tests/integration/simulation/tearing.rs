//! Tearing, measured and predicted, against its definition and an independent table.

use paintrot::{App, Simulation, check};

use crate::support::{
    Desk, angle, assert_near, assert_says, coordinates, moves, procedure, repository, simulate,
    size, tearing_and_loss,
};

#[test]
fn the_figures_match_the_independent_table() {
    let table = std::fs::read_to_string(repository("tests/data/tearing.tsv")).unwrap();
    let rows: Vec<_> = table.lines().skip_while(|line| line.starts_with('#')).skip(1).collect();
    assert_eq!(rows.len(), 15);
    for row in rows {
        let cells: Vec<&str> = row.split('\t').collect();
        let [degrees, ideal, tearing, error, lost] =
            [0, 1, 4, 5, 6].map(|cell| cells[cell].parse().unwrap());
        let procedure = procedure(cells[3], "mspaint").on_selection();
        let picture = size(600, 400);
        let measured = Simulation::new(&procedure, picture).unwrap().measure(angle(degrees));
        assert_near(measured.tearing, tearing, 0.005);
        assert_near(measured.total_error, error, 0.002);
        assert_near(measured.pixels_lost as f64 / 2400.0, lost, 0.006);

        let predicted = check(procedure, angle(degrees), Some(picture)).unwrap();
        assert_near(predicted.tearing, tearing, 0.02);
        assert_near(predicted.total_error, error, 0.03);
        assert_near(predicted.ideal_tearing, ideal, 0.01);
        assert!(predicted.is_clean(), "{row}");
    }
}

#[test]
#[ignore = "needs numpy and Pillow"]
fn the_figures_match_the_independent_program() {
    let desk = Desk::new();
    let program = format!("$PYTHON '{}'", repository("tests/tools/tearing.py").display());
    desk.tool(&format!("{program} card 250x200 card.png"));
    for degrees in [2.0, -9.0, 23.0, 41.5] {
        let ours = desk.json(&format!(
            "simulate card.png {degrees} --skews-only --background white -o out.png"
        ));
        let theirs: serde_json::Value =
            serde_json::from_str(&desk.tool(&format!("{program} judge out.png {degrees}")))
                .unwrap();
        for figure in ["tearing", "total_error"] {
            assert_near(ours[figure].as_f64().unwrap(), theirs[figure].as_f64().unwrap(), 0.002);
        }
    }
}

#[test]
fn predicted_and_measured_follow_the_definition_in_every_app() {
    let mut random = fastrand::Rng::with_seed(91);
    let mut skews = |count: usize, most: i32| {
        let each = (0..count)
            .map(|_| format!("{}{}", ["H", "V"][random.usize(..2)], random.i32(-most..=most)));
        each.collect::<Vec<_>>().join(" ")
    };
    let mut recipes: Vec<String> =
        (0..24).map(|case| skews(1 + case % 6, [3, 25][case / 6 % 2])).collect();
    // Skews that round alike, gears, resizes that drop and double, and two skews in one dialog.
    let special = [
        "H13 H13 V-20",
        "H1 H2 V-3",
        "H1 H-2",
        "R270 S500x100 H7 S20x400 V-6 S100x25",
        "S87x115 H23 V-30",
        "H20+V-20 S94",
    ];
    recipes.extend(special.iter().flat_map(|recipe| App::ALL.iter().map(|_| recipe.to_string())));
    for (case, recipe) in recipes.iter().enumerate() {
        let app = App::ALL[case % App::ALL.len()];
        let picture = [size(256, 250), size(130, 190)][case / 4 % 2];
        // Up to 256 px, JS Paint's soft outline cannot pass for other pixels of the picture.
        let procedure = procedure(recipe, app.name()).on_selection();
        let turned = simulate(&procedure, &coordinates(picture.width(), picture.height()));
        let target = procedure.angle();
        let (expected, _) = tearing_and_loss(&moves(&turned), picture, target.degrees());
        let measured = Simulation::new(&procedure, picture).unwrap().measure(target).tearing;
        let predicted = check(procedure, target, Some(picture)).unwrap().tearing;
        assert!(
            (measured - expected).abs() < 0.01 && (predicted - measured).abs() < 0.03,
            "{recipe} in {app}: {predicted} and {measured}, against {expected}"
        );
    }
}

#[test]
fn one_skew_tears_half_the_pairs_by_the_variance_of_its_steps() {
    for degrees in [3.0_f64, 20.0, 44.0] {
        let skew = procedure(&format!("H{degrees}"), "mspaint");
        let slope = degrees.to_radians().tan();
        // Its distortion counts too, since it is measured against the nearest turn.
        let (sin, cos) = slope.atan2(2.0).sin_cos();
        let distortion = 2.0 * (1.0 - cos).powi(2) + sin * sin + (slope - sin).powi(2);
        let tearing = check(skew, angle(0.0), Some(size(2000, 2000))).unwrap().tearing;
        assert_near(tearing, ((slope * (1.0 - slope) + distortion) / 2.0).sqrt(), 0.015);
    }
}

#[test]
fn smoothing_lessens_tearing() {
    let plain = procedure("H15 V-11 V-17 H15", "mspaint");
    let [plain, smooth] = [plain.clone(), plain.smoothed()].map(|procedure| {
        let measured = Simulation::new(&procedure, size(300, 200)).unwrap().measure(angle(30.0));
        assert_near(
            check(procedure, angle(30.0), Some(size(300, 200))).unwrap().tearing,
            measured.tearing,
            0.01,
        );
        measured.tearing
    });
    assert!(smooth < plain / 4.0);
}

#[test]
fn every_report_gives_the_look_and_says_what_it_means() {
    let desk = Desk::new();
    assert_says(
        &desk.succeed("check H-8 H-9 H18 V35 V-36").stdout,
        &["frayed (torn edges)", "paintrot plan 1.5"],
    );
    assert_says(
        &desk.succeed("simulate in.png --angle 30 --skews-only -o out.png").stdout,
        &["ragged (stepped edges)"],
    );
    for options in ["--shears 5", "--tolerance 0.02", "--method free", "--method split"] {
        assert_says(
            &desk.succeed(&format!("plan 1.5 {options}")).stdout,
            &["Frayed: torn edges", "will be frayed", "For a cleaner recipe, leave out"],
        );
    }
}

#[test]
fn scale_is_the_root_of_the_change_in_area() {
    let desk = Desk::new();
    for line in ["check H45 V-26 S50x100", "simulate in.png --recipe 'H45 V-26 S50x100' -o out.png"]
    {
        assert_near(desk.json(line)["scale"].as_f64().unwrap(), 0.5_f64.sqrt(), 1e-12);
    }
    assert_near(desk.json("plan 1.5")["plans"][0]["scale"].as_f64().unwrap(), 1.0, 1e-12);
}
