//! Planned recipes run on coordinate-coded pictures, and judged from the resulting pixels alone.

use paintrot::report::HeatMap;
use paintrot::{App, Colour, Framing, Layout, Picture, Rows, Simulation, check, plan};

use crate::support::{
    angle, assert_near, colour_counts, coordinates, distance_from_turn, load, moves, procedure,
    repository, request, simulate, size,
};

#[test]
fn skews_all_round_the_circle_turn_by_their_angle_and_lose_nothing() {
    let picture = load(repository("tests/data/recordings/inputs/coords-101x150.png"));
    let mut random = fastrand::Rng::with_seed(9);
    for sector in 0..36 {
        let degrees = 10.0 * (f64::from(sector) + random.f64()) - 180.0;
        let plans = plan(&request(degrees, |request| request.skews_only = true)).unwrap();
        let plan = plans.recommended();
        let turned = simulate(&plan.procedure, &picture);

        let mut counts = colour_counts(&turned);
        counts.remove(&Colour::WHITE);
        assert!(counts == colour_counts(&picture), "{degrees}");

        let measured =
            Simulation::new(&plan.procedure, picture.size()).unwrap().measure(angle(degrees));
        assert_eq!(measured.pixels_lost, 0);
        assert_near(measured.total_error, distance_from_turn(&moves(&turned), degrees), 1e-6);
        assert!(measured.total_error < 1.0, "{degrees}");
        assert_near(measured.noise / plan.noise, 1.0, 0.25);
    }
}

#[test]
fn a_positive_angle_is_clockwise_on_screen() {
    let turned = simulate(&procedure("H15 V-27 H15", "mspaint"), &coordinates(100, 1));
    let [left_end, right_end] =
        [0.0, 99.0].map(|x| moves(&turned).into_iter().find(|[from, _]| from[0] == x).unwrap()[1]);
    assert_near(right_end[1] - left_end[1], 50.0, 1.0);
}

#[test]
fn noise_is_predicted_for_every_kind_of_step() {
    let picture = size(700, 500);
    for (recipe, app) in [
        ("H13", "mspaint"),
        ("H13 H13 V-20", "mspaint"),
        ("H-8 V-20 H39 V-26", "kolourpaint"),
        ("S87x115+H23+V-30", "mspaint"),
        ("H60 S100x400 V-60 S50", "mspaint"),
        ("S87+H-30+V30", "jspaint"),
        ("S400 H15 V-27 H15 S25", "mspaint"),
        ("S400 H15 V-27 H15 S25", "jspaint"),
    ] {
        let procedure = procedure(recipe, app);
        let measured = Simulation::new(&procedure, picture).unwrap().measure(procedure.angle());
        let predicted = check(procedure, measured.target, Some(picture)).unwrap();
        assert!(
            (measured.noise / predicted.noise - 1.0).abs() < 0.2,
            "{recipe}: {measured:?} against {}",
            predicted.noise
        );
    }
}

#[test]
fn the_crop_is_tight_in_every_app() {
    let black =
        Picture::from_fn(size(90, 61), Layout::RGB, |_, _| Colour::from_rgba([0, 0, 0, 255]));
    for (&app, smooth) in App::ALL.iter().flat_map(|app| [(app, false), (app, true)]) {
        let plain = procedure("R90 H-3 H25 V-10 V-28 H22", app.name());
        let procedure = if smooth { plain.smoothed() } else { plain };
        let whole = simulate(&procedure, &black);
        let width = whole.size().width();
        let inked: Vec<u32> = (0..)
            .zip(whole.pixels())
            .filter(|&(_, colour)| colour != Colour::WHITE)
            .map(|(index, _)| index)
            .collect();
        let [left, right] = [u32::min, u32::max]
            .map(|extreme| inked.iter().map(|index| index % width).reduce(extreme).unwrap());
        let [top, bottom] = [inked[0], inked[inked.len() - 1]].map(|index| index / width);
        let crop = Simulation::new(&procedure, black.size()).unwrap().crop().unwrap();
        assert_eq!(
            (crop.left, crop.top, crop.size),
            (left, top, size(right - left + 1, bottom - top + 1)),
            "{app} {smooth}"
        );
    }
}

#[test]
fn corners_are_transparent_only_if_some_of_the_picture_is() {
    for (opacity, corner) in [(255, 255), (254, 0)] {
        let picture = Picture::from_fn(size(9, 9), Layout::RGBA, |_, _| {
            Colour::from_rgba([1, 2, 3, opacity])
        });
        assert_eq!(simulate(&procedure("H30", "mspaint"), &picture).pixel(0, 0).rgba()[3], corner);
    }
}

#[test]
fn a_simulation_refuses_a_picture_of_another_size() {
    let simulation = Simulation::new(&procedure("H30", "mspaint"), size(9, 9)).unwrap();
    assert!(simulation.render(&coordinates(9, 8), Framing::default()).is_err());
}

#[test]
fn the_heat_map_brightens_away_from_the_centre_when_the_angle_is_off() {
    let simulation = Simulation::new(&procedure("R90", "mspaint"), size(500, 500)).unwrap();
    let heat = HeatMap::framed(&simulation, &simulation.measure(angle(91.0)), Framing::default())
        .to_picture();
    let brightness =
        |x| heat.pixel(x, 250).rgba()[..3].iter().map(|&level| u32::from(level)).sum::<u32>();
    assert!([250, 300, 350, 499].map(brightness).is_sorted_by(|a, b| a < b));
    assert_eq!(heat.size().width(), 500);
    assert!(heat.size().height() > 500, "the scale goes underneath");
}
