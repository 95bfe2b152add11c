//! One corner of a turned picture, magnified, with the exact outline drawn over it.

use super::lens::Lens;
use crate::geometry::{Matrix, Size, length};
use crate::pixels::{Colour, Picture};
use crate::planner::Plan;

/// Single pixels are plain to see at this zoom. It is less where a corner would be out of view.
const MOST_ZOOM: f64 = 10.0;
/// The outline's width, in pixels of the sheet.
const OUTLINE_PX: f64 = 2.0;

/// The corner that some plan misses by the most. Its plane is that of the turned picture, with y down.
pub(super) struct CornerView {
    pub lens: Lens,
    rotation: Matrix,
    /// Half the sides of the picture.
    reach: [f64; 2],
}

impl CornerView {
    pub fn new(plans: &[Plan], picture: Size, rotation: Matrix, panel: Size) -> Self {
        let reach = picture.sides().map(|side| side / 2.0);
        let miss_at = |corner: [f64; 2]| {
            let misses = plans
                .iter()
                .map(|plan| (plan.procedure.matrix().flip_y() - rotation).apply(corner));
            misses.map(length).fold(0.0, f64::max)
        };
        // Opposite corners are missed alike.
        let top_left = [-reach[0], -reach[1]];
        let top_right = [reach[0], -reach[1]];
        let corner = if miss_at(top_right) > miss_at(top_left) { top_right } else { top_left };

        let room = f64::from(panel.height()) / 3.0;
        let zoom = (room / miss_at(corner)).floor().clamp(1.0, MOST_ZOOM);
        // The view's middle lies a little inside the picture, so that both its edges show.
        let inwards = 1.0 - (room / 2.0 / zoom / length(corner)).min(1.0);
        let centre = rotation.apply(corner.map(|coordinate| coordinate * inwards));
        Self { lens: Lens { size: panel, centre, zoom }, rotation, reach }
    }

    /// Where the picture's edge should lie, in `ink` on transparency.
    pub fn outline(&self, ink: Colour) -> Picture {
        let back = self.rotation.adjugate();
        self.lens.look(|point| {
            let [x, y] = back.apply(point);
            let outside = (x.abs() - self.reach[0]).max(y.abs() - self.reach[1]);
            let is_on_the_edge = outside.abs() * self.lens.zoom < OUTLINE_PX / 2.0;
            if is_on_the_edge { ink } else { Colour::TRANSPARENT }
        })
    }
}
