//! Counts the closed shapes of a drawing that a recipe opens, so that Paint's Fill would leak out of them.

use std::collections::BTreeSet;

use super::run::{Framing, Shapes, Simulation};
use crate::geometry::Frame;
use crate::pixels::{Picture, Rows};
use crate::straighten::{Edges, Ground, Regions};

/// A larger result would take too long to fill.
const MOST_RESULT_PIXELS: u64 = 32_000_000;
/// More closed areas than this, and no thin lines, are the letters of a page of print.
const MOST_SHAPES: usize = 100;

/// A part of the ground that Fill should stay within.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    Outside,
    /// The shape that is the area of this index.
    Shape(usize),
}

impl Simulation {
    /// The shapes of `picture`, or `None` where counting them would be slow or mean nothing.
    pub(crate) fn shapes(&self, picture: &Picture) -> Option<Shapes> {
        let flattened = self.procedure().flattened(picture);
        let picture = flattened.as_ref().unwrap_or(picture);
        let ground = Ground::of(picture)?;
        let areas = ground.areas();
        let places = places(picture, &ground, &areas);
        let closed = places.iter().filter(|place| matches!(place, Some(Place::Shape(_)))).count();

        let may_be_print = closed > MOST_SHAPES || Edges::are_soft(picture);
        if may_be_print && !ground.has_thin_lines() {
            return None;
        }
        if closed == 0 {
            return Some(Shapes { closed, opened: 0 });
        }

        let (window, _) = self.window(Frame::Tight);
        if window.size.area() > MOST_RESULT_PIXELS {
            return None;
        }
        let framing = Framing { crop: true, ..Framing::default() };
        let result = self.render(picture, framing).ok()?.to_picture();
        let filled = Ground::with_colour(&result, ground.colour()).areas();

        // The middle of each run of the result is traced back, to see which places one Fill reaches.
        let mut reached = vec![BTreeSet::new(); filled.extents().len()];
        for run in filled.runs() {
            let middle = run.columns.start.midpoint(run.columns.end - 1);
            let on_canvas = [window.origin[0] + middle as i32, window.origin[1] + run.row as i32];
            let place = match self.pixel_under(on_canvas) {
                Some([x, y]) => areas.at(x, y).and_then(|area| places[area]),
                None => Some(Place::Outside),
            };
            if let Some(place) = place {
                reached[run.region].insert(place);
            }
        }
        let leaks = reached.into_iter().filter(|places| places.len() > 1);
        let opened: BTreeSet<Place> =
            leaks.flatten().filter(|&place| place != Place::Outside).collect();
        Some(Shapes { closed, opened: opened.len() })
    }
}

/// What each of the `areas` of the ground is, by its index. One that is too small to fill is nothing.
fn places(picture: &Picture, ground: &Ground, areas: &Regions) -> Vec<Option<Place>> {
    let mut places = vec![None; areas.extents().len()];
    for run in areas.runs() {
        if places[run.region].is_some() {
            continue;
        }
        if areas.extents()[run.region].reaches_the_edge_of(picture.size()) {
            places[run.region] = Some(Place::Outside);
        } else if run.columns.clone().any(|x| ground.is_clear_around(x, run.row)) {
            places[run.region] = Some(Place::Shape(run.region));
        }
    }
    places
}
