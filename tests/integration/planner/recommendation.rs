//! Which plans are listed, and which is recommended.

use paintrot::{App, Error, Method, Plan, Request, Simulation, compare, plan};

use crate::support::{angle, assert_near, assert_says, procedure, request, size};

fn recommended(degrees: f64, adjust: impl FnOnce(&mut Request)) -> Plan {
    plan(&request(degrees, adjust)).unwrap().recommended().clone()
}

fn text(plan: &Plan) -> String {
    plan.procedure.recipe().to_string()
}

fn shears(plan: &Plan) -> usize {
    plan.procedure.recipe().shears()
}

#[test]
fn quarter_turns_are_taken_out_first() {
    for (degrees, recipe) in [
        (0.0, ""),
        (360.0, ""),
        (90.0, "R90"),
        (-90.0, "R270"),
        (180.0, "R180"),
        (120.0, "R90 H15 V-11 V-17 H15"),
        (150.0, "R180 H-15 V11 V17 H-15"),
    ] {
        assert_eq!(text(&recommended(degrees, |_| {})), recipe);
    }
}

#[test]
fn each_row_of_free_beats_the_shorter_ones_and_the_shortest_good_one_is_recommended() {
    let mut random = fastrand::Rng::with_seed(5);
    for case in 0..24 {
        let picture =
            [None, Some(size(16, 23)), Some(size(300, 200)), Some(size(4000, 3000))][case % 4];
        let plans = plan(&request(720.0 * random.f64() - 360.0, |request| {
            request.method = Method::Free;
            request.size = picture;
        }))
        .unwrap();
        let rows = plans.all();
        assert!(rows.is_sorted_by(|a, b| shears(a) < shears(b) && a.drift > b.drift));
        let best = rows.iter().find(|plan| plan.is_true() && plan.is_clean());
        assert_eq!(best.or(rows.iter().find(|plan| plan.is_true())), Some(plans.recommended()));
    }
}

#[test]
fn a_sprite_and_a_photo_get_different_plans() {
    let shears_at =
        |side| shears(&recommended(45.0, |request| request.size = Some(size(side, side))));
    assert!(shears_at(16) == 3 && shears_at(4000) > 4);
}

#[test]
fn the_figures_of_a_small_picture_are_measured() {
    let sprite = size(16, 23);
    for degrees in (5..45).step_by(4) {
        let plan = recommended(degrees.into(), |request| request.size = Some(sprite));
        let measured = Simulation::new(&plan.procedure, sprite).unwrap().measure(plan.target);
        assert!(plan.simulated);
        assert_eq!((plan.total_error, plan.tearing), (measured.total_error, measured.tearing));
    }
}

#[test]
fn a_plan_whose_canvas_is_within_the_limits_is_preferred() {
    let photo = size(4400, 3300);
    let plan = recommended(35.0, |request| (request.size, request.smooth) = (Some(photo), true));
    assert!(Simulation::new(&plan.procedure, photo).is_ok() && plan.drift < 0.01);
}

#[test]
fn a_shear_limit_on_free_recommends_the_least_drift_whatever_the_size() {
    let plan = recommended(30.0, |request| {
        request.method = Method::Free;
        request.shears = Some(6);
        request.size = Some(size(16, 16));
    });
    assert_near(plan.drift, 4.830339e-9, 1e-14);
}

#[test]
fn a_tolerance_takes_the_fewest_shears_that_do_not_distort() {
    let within = |degrees| shears(&recommended(30.0, |request| request.tolerance = Some(degrees)));
    // H26 V-27 is within 0.35° too, but distorts by 28%.
    assert_eq!([0.5, 0.1, 0.003, 1e-6].map(within), [3, 4, 5, 6]);
}

#[test]
fn a_tolerance_may_take_more_than_six_shears() {
    assert!(shears(&recommended(37.0, |request| request.tolerance = Some(0.00053))) > 6);
}

#[test]
fn an_impossible_tolerance_names_the_closest_recipe() {
    let error =
        plan(&request(30.0, |request| (request.tolerance, request.shears) = (Some(0.01), Some(3))))
            .unwrap_err();
    assert_says(&error.to_string(), &["H16 V-27 H14"]);
    assert!(
        matches!(error, Error::Unmet { remedies, .. } if remedies == [paintrot::Remedy::AnyShears])
    );
}

#[test]
fn combining_saves_dialogs_only_where_the_app_keeps_the_order() {
    for &app in App::ALL {
        let plan = recommended(30.0, |request| (request.app, request.combine) = (app, true));
        assert_eq!(
            plan.procedure.recipe().dialogs(),
            if ["mspaint", "reactos"].contains(&app.name()) { 2 } else { 4 }
        );
        assert!(plan.is_true());
    }
}

#[test]
fn combining_also_offers_plans_that_alternate() {
    let plans = plan(&request(30.0, |request| request.combine = true)).unwrap();
    let four_in_two =
        plans.all().iter().find(|plan| (shears(plan), plan.procedure.recipe().dialogs()) == (4, 2));
    assert!(four_in_two.unwrap().drift < 1.020935e-2 / 2.0);
}

#[test]
fn stretch_respects_each_apps_dialogs() {
    for (app, dialogs) in [("mspaint", 1), ("jspaint", 1), ("kolourpaint", 2)] {
        let plans = plan(&request(30.0, |request| {
            request.app = app.parse().unwrap();
            request.method = Method::Stretch;
        }))
        .unwrap();
        assert_eq!(plans.all()[0].procedure.recipe().dialogs(), dialogs);
        assert!(plans.all().iter().all(|plan| plan.drift < 0.013));
    }
}

#[test]
fn smoothing_wraps_the_skews_and_quarters_the_noise() {
    let [plain, smooth] = [false, true].map(|smooth| {
        recommended(120.0, |request| (request.shears, request.smooth) = (Some(3), smooth))
    });
    assert_eq!(text(&smooth), text(&plain).replace("R90", "R90 S400") + " S25");
    assert!(smooth.noise <= plain.noise / 4.0);
    assert_near(smooth.drift, plain.drift, 1e-12);
}

#[test]
fn a_comparison_holds_each_plan_once_plain_and_once_smooth() {
    let own = [procedure("H15 V-11 V-17 H15", "mspaint"), procedure("H15 V-26 H15", "mspaint")];
    let plans = compare(&request(30.0, |request| request.smooth = true), &[3, 4], &own).unwrap();
    assert_eq!(plans.all().len(), 6);
    assert_eq!(text(plans.recommended()), "S400 H15 V-11 V-17 H15 S25");
    assert!(compare(&Request::new(angle(30.0)), &[], &[]).is_err());
}
