//! The requests that the sweep makes. A new option does not compile until it is drawn here.

use crate::apps::{App, Windows};
use crate::geometry::{Angle, Frame, Size};
use crate::pixels::Stored;
use crate::planner::{Method, Request};
use crate::straighten::Edges;

pub fn pick<T: Copy>(random: &mut fastrand::Rng, options: &[T]) -> T {
    options[random.usize(..options.len())]
}

pub fn drawn(random: &mut fastrand::Rng) -> Request {
    let reach = pick(random, &[15, 400, 4500, 4500]);
    let hundredths = random.i32(-reach..=reach) + pick(random, &[0, 0, 0, 9000]);
    let app = if random.bool() { App::MSPAINT } else { pick(random, App::ALL) };
    let look = random.u8(..5);
    let sizes = [[40, 30], [1100, 90], [800, 600], [4000, 3000], [9000, 7000]];
    Request {
        angle: Angle::wrapping(f64::from(hundredths) / 100.0),
        app,
        method: if random.u8(..4) == 0 { pick(random, Method::ALL) } else { Method::Best },
        shears: (random.u8(..5) == 0).then(|| random.usize(1..=7)),
        tolerance: (random.u8(..8) == 0).then(|| pick(random, &[0.01, 0.3, 40.0])),
        max_growth: pick(random, &[6.0, 6.0, 6.0, 6.0, 2.0, 3.0]),
        size: random.bool().then(|| Size::of(pick(random, &sizes))),
        edges: pick(random, &[None, Some(Edges::Soft), Some(Edges::Hard), Some(Edges::ThinLines)]),
        smooth: look == 0,
        skews_only: look == 1,
        combine: random.u8(..6) == 0,
        windows: (app == App::MSPAINT && random.bool()).then(|| pick(random, Windows::ALL)),
        selection: random.u8(..4) == 0,
        backdrop: pick(random, &[None, "teal".parse().ok()]),
        frame: pick(random, Frame::ALL),
        // Only the steps speak of these.
        has_opacity: false,
        stored: Stored::Upright,
        is_one_bit: false,
        last_row: 6,
    }
}

/// Requests that once drew a false sentence, or that draw a rare one.
pub fn known() -> Vec<Request> {
    let usual = |degrees| Request::new(Angle::wrapping(degrees));
    let sized = |degrees, sides| Request { size: Some(Size::of(sides)), ..usual(degrees) };
    vec![
        usual(90.0),
        usual(1.5),
        Request { tolerance: Some(40.0), ..usual(30.0) },
        Request { max_growth: 2.0, ..usual(30.0) },
        Request { method: Method::Split, shears: Some(4), ..usual(23.0) },
        Request { method: Method::Stretch, shears: Some(4), ..usual(23.0) },
        Request { skews_only: true, ..usual(0.4) },
        Request { app: "jspaint".parse().unwrap(), smooth: true, ..usual(0.3) },
        Request { tolerance: Some(0.3), ..usual(30.0) },
        Request { skews_only: true, ..usual(-12.5) },
        Request { method: Method::Split, ..sized(-90.3, [130, 28]) },
        Request { shears: Some(2), ..sized(11.03, [16, 32]) },
        Request { method: Method::Free, shears: Some(4), ..usual(23.0) },
        Request { smooth: true, shears: Some(4), ..sized(30.0, [4000, 3000]) },
        Request { tolerance: Some(0.001), shears: Some(3), ..usual(30.0) },
        sized(4.6, [16, 16]),
        sized(0.11, [900, 1400]),
        Request { smooth: true, ..sized(5.0, [8000, 6000]) },
        Request { smooth: true, ..sized(30.0, [9000, 6000]) },
    ]
}
