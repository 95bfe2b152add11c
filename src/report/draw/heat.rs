//! Heat maps: how far each pixel lands from where an exact rotation puts it.

use super::board::{BACKDROP, Board, Font, INK};
use crate::geometry::{Size, Window};
use crate::pixels::{Colour, Layout, Picture, Rows};
use crate::report::words;
use crate::simulation::{Framing, Landing, Measurement, Simulation};
use crate::threads;

pub(super) const LEGEND_HEIGHT: i32 = 70;
const LEAST_WIDTH: u32 = 400;
/// Every map has this scale, so that any two can be compared. Rounding alone stays in its lower half.
const TOP_PX: f64 = 4.0;

/// The colour for a pixel that is so far from its place, or for no pixel.
pub(super) fn colour(displacement: Option<f64>) -> Colour {
    displacement.map_or(BACKDROP, |pixels| {
        Colour::from_rgb(colorous::INFERNO.eval_continuous((pixels / TOP_PX).min(1.0)).into_array())
    })
}

pub(super) fn draw_legend(board: &mut Board, [left, top]: [i32; 2], width: i32) {
    board.text([left, top + 4], Font::SMALL, INK, "Distance from the exact rotation");
    board.paint([left, top + 24], [width, 18], |[x, _]| {
        colour(Some(TOP_PX * f64::from(x) / f64::from(width - 1)))
    });
    for (half, unit) in (0..).zip(["px", "px", "px or more"]) {
        let label = format!("{} {unit}", TOP_PX * f64::from(half) / 2.0);
        let left = left + (width - Font::SMALL.width(&label)) * half / 2;
        board.text([left, top + 46], Font::SMALL, INK, &label);
    }
}

/// The displacement of each pixel of a preview, above its recipe and a fixed colour scale; see [`Rows`].
///
/// It matches the preview pixel for pixel, except that a small one is magnified.
pub struct HeatMap {
    landing: Landing,
    view: Window,
    zoom: u32,
    legend: Picture,
    legend_zoom: u32,
}

impl HeatMap {
    /// The heat map of a preview that was rendered with `framing`.
    pub fn framed(simulation: &Simulation, measurement: &Measurement, framing: Framing) -> Self {
        let landing = simulation.landing(measurement);
        let (view, _) = simulation.window(framing.edges());
        let width = LEAST_WIDTH as i32;
        let name =
            Font::SMALL.wrap_briefly(&words::recipe(simulation.procedure().recipe()), width - 20);
        let top = 4 + name.len() as i32 * Font::SMALL.line_height();
        let mut legend = Board::white([width, top + LEGEND_HEIGHT]);
        legend.lines([10, 4], Font::SMALL, INK, &name);
        draw_legend(&mut legend, [10, top], width - 20);

        let [width, height] = view.size.pair();
        let zoom = (LEAST_WIDTH / width.max(height)).max(1);
        let legend_zoom = (width.min(height) / 900).max(1);
        Self { landing, view, zoom, legend: legend.0, legend_zoom }
    }

    fn pixel(&self, x: u32, y: u32) -> Colour {
        if let Some(below) = y.checked_sub(self.view.size.height() * self.zoom) {
            let [x, y] = [x, below].map(|index| index / self.legend_zoom);
            return if x < LEAST_WIDTH { self.legend.pixel(x, y) } else { Colour::WHITE };
        }
        let [left, top] = self.view.origin;
        let at = [left + (x / self.zoom) as i32, top + (y / self.zoom) as i32];
        colour(self.landing.displacement(at))
    }
}

impl Rows for HeatMap {
    fn size(&self) -> Size {
        let [width, height] = self.view.size.pair().map(|side| side * self.zoom);
        Size::of([width.max(LEAST_WIDTH), height + self.legend.size().height() * self.legend_zoom])
    }

    fn layout(&self) -> Layout {
        Layout::RGB
    }

    fn fill(&self, first_row: u32, band: &mut [u8]) {
        threads::for_each(band.chunks_mut(self.row_bytes()).enumerate(), |(index, row)| {
            for (x, pixel) in (0..).zip(row.chunks_exact_mut(3)) {
                Layout::RGB.write(self.pixel(x, first_row + index as u32), pixel);
            }
        });
    }
}
