//! Heat maps: how far each pixel lands from where an exact rotation puts it.

use super::board::{BACKDROP, Board, Font, INK};
use crate::geometry::{Size, Window};
use crate::pixels::{Colour, Layout, Picture, Rows};
use crate::simulation::{Framing, Landing, Measurement, Simulation};
use crate::threads;

pub(super) const LEGEND_HEIGHT: i32 = 70;
const LEAST_WIDTH: u32 = 400;
/// The top of the scale is found on a grid of about this many pixels a side.
const PROBES: usize = 600;

/// Colours for displacements from zero up to a round number of pixels.
#[derive(Clone, Copy)]
pub(super) struct Scale {
    top: f64,
}

impl Scale {
    /// A scale that holds the displacements on all these canvases.
    pub fn holding<'a>(
        canvases: impl IntoIterator<Item = (&'a Landing, impl Into<Window>)>,
    ) -> Self {
        let peak = canvases
            .into_iter()
            .map(|(landing, view)| peak(landing, view.into()))
            .fold(0.0, f64::max);
        let decade =
            |power: u32| [1, 2, 3, 4, 6, 8].map(|digit| (digit * 10_u64.pow(power)) as f64 / 10.0);
        let mut round_numbers = (0..12).flat_map(decade);
        Self { top: round_numbers.find(|&top| top >= peak).unwrap_or(peak) }
    }

    pub fn colour(self, displacement: Option<f64>) -> Colour {
        displacement.map_or(BACKDROP, |pixels| {
            Colour::from_rgb(colorous::INFERNO.eval_continuous(pixels / self.top).into_array())
        })
    }

    pub fn draw_legend(self, board: &mut Board, [left, top]: [i32; 2], width: i32) {
        board.text([left, top + 4], Font::SMALL, INK, "Distance from the exact rotation");
        board.paint([left, top + 24], [width, 18], |[x, _]| {
            self.colour(Some(self.top * f64::from(x) / f64::from(width - 1)))
        });
        for half in 0..=2 {
            let label = format!("{} px", self.top * f64::from(half) / 2.0);
            board.text(
                [left + (width - Font::SMALL.width(&label)) * half / 2, top + 46],
                Font::SMALL,
                INK,
                &label,
            );
        }
    }
}

fn peak(landing: &Landing, view: Window) -> f64 {
    let [columns, rows] = [0, 1].map(|axis| {
        let start = view.origin[axis];
        let length = view.size.pair()[axis];
        (start..start + length as i32).step_by((length as usize).div_ceil(PROBES))
    });
    let probes = rows.flat_map(|y| columns.clone().map(move |x| [x, y]));
    probes.filter_map(|at| landing.displacement(at)).fold(0.0, f64::max)
}

/// The displacement of each pixel of a preview, above a colour scale; see [`Rows`].
///
/// It matches the preview pixel for pixel, except that a small one is magnified.
pub struct HeatMap {
    landing: Landing,
    view: Window,
    zoom: u32,
    scale: Scale,
    legend: Picture,
    legend_zoom: u32,
}

impl HeatMap {
    /// The heat map of the whole canvas, or with `crop`, of the part that holds the picture.
    pub fn new(simulation: &Simulation, measurement: &Measurement, crop: bool) -> Self {
        Self::framed(simulation, measurement, Framing { crop, ..Framing::default() })
    }

    /// The heat map of a preview that was rendered with `framing`.
    pub fn framed(simulation: &Simulation, measurement: &Measurement, framing: Framing) -> Self {
        let landing = simulation.landing(measurement);
        let (view, _) = simulation.window(framing.edges());
        let scale = Scale::holding([(&landing, view)]);
        let mut legend = Board::white([LEAST_WIDTH as i32, LEGEND_HEIGHT]);
        scale.draw_legend(&mut legend, [10, 0], LEAST_WIDTH as i32 - 20);
        let [width, height] = view.size.pair();
        let zoom = (LEAST_WIDTH / width.max(height)).max(1);
        Self {
            landing,
            view,
            zoom,
            scale,
            legend: legend.0,
            legend_zoom: (width.min(height) / 900).max(1),
        }
    }

    fn pixel(&self, x: u32, y: u32) -> Colour {
        if let Some(below) = y.checked_sub(self.view.size.height() * self.zoom) {
            let [x, y] = [x, below].map(|index| index / self.legend_zoom);
            return if x < LEAST_WIDTH { self.legend.pixel(x, y) } else { Colour::WHITE };
        }
        let at = [0, 1].map(|axis| self.view.origin[axis] + ([x, y][axis] / self.zoom) as i32);
        self.scale.colour(self.landing.displacement(at))
    }
}

impl Rows for HeatMap {
    fn size(&self) -> Size {
        let [width, height] = self.view.size.pair().map(|side| side * self.zoom);
        Size::of([width.max(LEAST_WIDTH), height + LEGEND_HEIGHT as u32 * self.legend_zoom])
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
