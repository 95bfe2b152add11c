//! The figures of a recipe, against values worked out elsewhere.

use paintrot::{Plan, check};

use crate::support::{angle, assert_near, procedure, size};

fn judge(recipe: &str, app: &str, target: f64) -> Plan {
    check(procedure(recipe, app), angle(target), None).unwrap()
}

#[test]
fn known_recipes_have_their_known_figures() {
    for (recipe, target, turn, drift, growth) in [
        ("H15 V-27 H15", 30.0, 30.29247, 1.020935e-2, 2.813),
        ("H15 V-11 V-17 H15", 30.0, 30.00341, 1.189594e-4, 2.787),
        ("H23 V-35 H23", 45.0, 45.35317, 1.745429e-2, 4.539),
        ("H4 H19 V-10 V-28 H4 H19", 45.0, 45.03354, 1.101131e-3, 4.490),
    ] {
        let plan = judge(recipe, "mspaint", target);
        assert_near(plan.angle.degrees(), turn, 5e-6);
        assert_near(plan.angle_error, turn - target, 5e-6);
        assert_near(plan.drift / drift, 1.0, 1e-6);
        assert_near(plan.growth, growth, 5e-4);
    }
}

#[test]
fn the_published_recipe_without_its_minus_signs_is_no_rotation() {
    let plan = judge("H4 H19 V10 V28 H4 H19", "mspaint", 45.0);
    assert_near(plan.angle.degrees(), 5.3, 0.05);
    assert!(plan.distortion > 1.0);
}

#[test]
fn distortion_is_the_ratio_of_the_singular_values() {
    assert_near(judge("S100x150", "mspaint", 0.0).distortion, 0.5, 1e-12);
    // Those of a unit shear are the golden ratio and its inverse.
    assert_near(judge("H45", "mspaint", 0.0).distortion, (1.0 + 5_f64.sqrt()) / 2.0, 1e-12);
}

#[test]
fn the_angle_error_wraps_round_the_half_turn() {
    assert_near(judge("R180", "mspaint", -179.0).angle_error, -1.0, 1e-12);
}

#[test]
fn total_error_adds_drift_over_the_picture_to_noise() {
    // Leaving out a turn by p moves a point at radius r by 2 r sin(p/2).
    let plan = check(procedure("R90", "mspaint"), angle(100.0), Some(size(3000, 4000))).unwrap();
    let rms_radius = (25e6_f64 / 12.0).sqrt();
    assert_near(plan.total_error, 2.0 * rms_radius * 5_f64.to_radians().sin(), 1e-3);
}

#[test]
fn a_dialog_with_two_skews_means_what_the_app_makes_of_it() {
    let drift = |recipe, app| judge(recipe, app, 30.0).drift;
    assert_near(drift("H15+V-27 H15", "mspaint"), drift("H15 V-27 H15", "mspaint"), 1e-15);
    assert!(drift("H15+V-27 H15", "kolourpaint") > 0.1);
    assert_near(drift("H-15 V27 H-15", "jspaint"), 1.020935e-2, 1e-8);
    assert_near(drift("S87x115+H23+V-30", "mspaint"), 1.28e-2, 5e-5);
}
