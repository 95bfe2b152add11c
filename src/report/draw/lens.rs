//! Views of a plane at any magnification, at a cost that depends on the view alone.

use crate::engine::Rendering;
use crate::geometry::Size;
use crate::pixels::{Colour, Layout, Mix, Picture, Rows};
use crate::threads;

/// Each pixel of a view is the mean of this many samples across and down.
const SAMPLES: u32 = 3;

/// A window on the plane.
#[derive(Clone, Copy)]
pub(in crate::report) struct Lens {
    pub size: Size,
    /// The point in the middle of the view.
    pub centre: [f64; 2],
    /// Pixels of the view for each unit of the plane.
    pub zoom: f64,
}

impl Lens {
    /// The largest zoom at which `sides` fit in a square. It is whole if it magnifies.
    pub fn zoom_to_fit([width, height]: [f64; 2], square: f64) -> f64 {
        let zoom = square / width.max(height);
        if zoom >= 2.0 { zoom.floor() } else { zoom.min(1.0) }
    }

    /// Where a point of the plane appears in the view.
    pub fn project(self, point: [f64; 2]) -> [f64; 2] {
        [0, 1].map(|axis| {
            (point[axis] - self.centre[axis]) * self.zoom + self.size.sides()[axis] / 2.0
        })
    }

    /// The points that it samples, across and down.
    fn samples(self) -> [Vec<f64>; 2] {
        // Starting on a whole pixel of the view keeps magnified pixels crisp.
        let origin = self.project([0.0; 2]).map(f64::round);
        [0, 1].map(|axis| {
            let point =
                |step| ((f64::from(step) + 0.5) / f64::from(SAMPLES) - origin[axis]) / self.zoom;
            (0..self.size.pair()[axis] * SAMPLES).map(point).collect()
        })
    }

    pub fn look(self, colour_at: impl Fn([f64; 2]) -> Colour + Sync) -> Picture {
        let [xs, ys] = self.samples();
        self.mean(|[x, y]| colour_at([xs[x as usize], ys[y as usize]]))
    }

    /// Looks at a rendering whose top left corner is the origin. Around it, all is transparent.
    pub fn look_at(self, rendering: &Rendering) -> Picture {
        let size = rendering.size();
        let samples = self.samples();
        let columns = pixels_along(&samples[0], size.width());
        let rows = pixels_along(&samples[1], size.height());
        let grid = rendering.grid(&columns, &rows);
        self.mean(|[x, y]| {
            let at = pixel_under([samples[0][x as usize], samples[1][y as usize]]);
            if size.contains(at) { grid.pixel(x, y) } else { Colour::TRANSPARENT }
        })
    }

    /// The view, from the colour of each sample by its column and row.
    fn mean(self, colour_of: impl Fn([u32; 2]) -> Colour + Sync) -> Picture {
        let pixel = |[x, y]: [u32; 2]| {
            let mut mix = Mix::default();
            for sample in 0..SAMPLES * SAMPLES {
                let at = [x * SAMPLES + sample % SAMPLES, y * SAMPLES + sample / SAMPLES];
                mix.add(colour_of(at), 1);
            }
            mix.mean()
        };
        let [width, height] = self.size.pair();
        let rows =
            threads::map(0..height, |y| (0..width).map(|x| pixel([x, y])).collect::<Vec<_>>());
        Picture::from_fn(self.size, Layout::RGBA, |x, y| rows[y as usize][x as usize])
    }
}

/// The pixel that each of `coordinates` lies in, or the nearest of the `count` that there are.
fn pixels_along(coordinates: &[f64], count: u32) -> Vec<u32> {
    coordinates.iter().map(|&at| (at as u32).min(count - 1)).collect()
}

/// The pixel that a point lies in.
pub(super) fn pixel_under(point: [f64; 2]) -> [i32; 2] {
    point.map(|coordinate| coordinate.floor() as i32)
}

/// A whole rendering, scaled to fit a square.
pub(in crate::report) fn thumbnail(rendering: &Rendering, square: f64) -> Picture {
    let sides = rendering.size().sides();
    let zoom = Lens::zoom_to_fit(sides, square);
    let size = Size::of(sides.map(|side| ((side * zoom).round() as u32).max(1)));
    Lens { size, centre: sides.map(|side| side / 2.0), zoom }
        .look_at(rendering)
        .with_profile_of(rendering)
}
