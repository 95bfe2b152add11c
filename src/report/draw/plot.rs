//! Plots an orbit: its points in the plane, and under them its distance from the origin.

use super::board::{BACKDROP, Board, FAINT_INK, Font, INK};
use crate::geometry::length;
use crate::lattice::Trace;
use crate::pixels::{Animation, Colour, Picture, Reduction, Rows};
use crate::report::orbits::{period_in_words, trace_title};

const MARGIN: i32 = 20;
const PLANE: i32 = 600;
const PLANE_TOP: i32 = 74;
const STRIP: i32 = 110;
const STRIP_TOP: i32 = PLANE_TOP + PLANE + 34;
const GUIDE: Colour = Colour::from_rgb([175, 180, 190]);
/// Points run through this many colours, from first to last.
const SHADES: usize = 64;
const MOST_FRAMES: usize = 100;

/// The points of an orbit over its ideal circle, and its radius step by step.
pub fn orbit_plot(trace: &Trace) -> Picture {
    with_points(axes(trace), trace, trace.points.len())
}

/// An [`orbit_plot`] whose points appear in order.
pub fn orbit_animation(trace: &Trace) -> Animation {
    let axes = axes(trace);
    let trace = trace.clone();
    let whole = with_points(axes.clone(), &trace, trace.points.len());
    let colours = Reduction::new(&whole, Colour::WHITE);
    let frames = trace.points.len().min(MOST_FRAMES);
    let palette = colours.palette();
    let has_exact_colours = colours.is_exact;
    let draw = move |frame: u32| {
        let shown = (trace.points.len() * (frame as usize + 1)).div_ceil(frames);
        colours.index(&with_points(axes.clone(), &trace, shown))
    };
    Animation {
        size: whole.size(),
        palette,
        has_exact_colours,
        is_smooth: false,
        frames: frames as u32,
        centiseconds_per_frame: 10,
        draw: Box::new(draw),
    }
}

/// Pixels of the plane panel for each step of the lattice.
fn zoom(trace: &Trace) -> f64 {
    f64::from(PLANE / 2 - 12) / trace.farthest.max(1.0)
}

/// The row of the lower panel that stands for `radius`.
fn strip_row(trace: &Trace, radius: f64) -> i32 {
    let share = (radius - trace.start.radius()) / trace.stray().max(0.5);
    STRIP_TOP + STRIP / 2 - (share * f64::from(STRIP / 2 - 6)) as i32
}

fn axes(trace: &Trace) -> Board {
    let mut board = Board::white([PLANE + 2 * MARGIN, STRIP_TOP + STRIP + MARGIN]);
    board.text([MARGIN, 14], Font::HEADING, INK, &trace_title(trace));
    let shown = if trace.period.unwrap_or(trace.dynamics.max_steps) as usize > trace.points.len() {
        format!("; the first {} are shown", trace.points.len())
    } else {
        "; early points are blue, late ones red".to_owned()
    };
    let period = format!("Period {}{shown}", period_in_words(trace));
    board.text([MARGIN, 42], Font::SMALL, FAINT_INK, &period);

    let circle = trace.start.radius() * zoom(trace);
    board.paint([MARGIN, PLANE_TOP], [PLANE; 2], |at| match at.map(|index| index - PLANE / 2) {
        point if (length(point.map(f64::from)) - circle).abs() < 0.6 => GUIDE,
        [0, _] | [_, 0] => BACKDROP,
        _ => Colour::WHITE,
    });
    board.frame([MARGIN, PLANE_TOP], [PLANE; 2], 1, GUIDE);

    let Trace { nearest, farthest, .. } = trace;
    let label = format!("Distance from the origin at each step: {nearest:.1} to {farthest:.1}");
    board.text([MARGIN, STRIP_TOP - 22], Font::SMALL, FAINT_INK, &label);
    board.fill([MARGIN, STRIP_TOP + STRIP / 2], [PLANE, 1], GUIDE);
    board.frame([MARGIN, STRIP_TOP], [PLANE, STRIP], 1, GUIDE);
    board
}

fn with_points(mut board: Board, trace: &Trace, shown: usize) -> Picture {
    let zoom = zoom(trace);
    let total = trace.points.len();
    let dot = (zoom as i32 - 1).clamp(2, 12);
    for (index, point) in trace.points.iter().enumerate().take(shown) {
        let shade = 0.1 + 0.85 * (index * SHADES / total) as f64 / SHADES as f64;
        let colour = Colour::from_rgb(colorous::TURBO.eval_continuous(shade).into_array());
        let [x, y] = [point.x, -point.y]
            .map(|steps| (steps as f64 * zoom).round() as i32 + PLANE / 2 - dot / 2);
        board.fill([MARGIN + x, PLANE_TOP + y], [dot; 2], colour);

        let column = (index * (PLANE - 4) as usize / total) as i32;
        let small_dot = dot.min(4);
        let row = strip_row(trace, point.radius()) - small_dot / 2;
        board.fill([MARGIN + column, row], [small_dot; 2], colour);
    }
    board.0
}
