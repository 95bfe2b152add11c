//! A picture of the lattice with one colour for each orbit.

use super::census::{Census, Orbit, OrbitIndex};
use super::orbit::{Dynamics, check_range};
use crate::error::Result;
use crate::geometry::Size;
use crate::pixels::{Layout, Rows};
use crate::progress::Progress;

const MOST_SIDE: u32 = 8192;

/// How a map colours its orbits. Open orbits are black.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Colouring {
    /// Hue by mean distance from the origin, so that neighbours are alike, and shade by period.
    #[default]
    Orbit,
    /// Grey by period, modulo 256.
    Length,
}

/// The window -N/2 <= x, y < N/2 with y up, coloured by orbit; see [`Rows`].
pub struct OrbitMap {
    index: OrbitIndex,
    layout: Layout,
    colours: Vec<[u8; 3]>,
}

/// Follows every point of a window `side` pixels square, even where its orbit leaves the window.
///
/// # Errors
/// If `side` is not 1 to 8192, or `dynamics` is out of range.
pub fn map(
    dynamics: Dynamics,
    side: u32,
    colouring: Colouring,
    progress: &Progress,
) -> Result<OrbitMap> {
    check_range("map size", side, 1..=MOST_SIDE)?;
    let index = OrbitIndex::new(dynamics, side, |_| true, progress)?;
    let typical_period = index.census.median().unwrap_or(1);
    let layout = match colouring {
        Colouring::Orbit => Layout::RGB,
        Colouring::Length => Layout::GREY,
    };
    let colour = |(label, orbit): (u32, &Orbit)| match colouring {
        Colouring::Orbit => tint(orbit, label, side, typical_period),
        Colouring::Length => [orbit.period as u8; 3],
    };
    let colours = (0..).zip(&index.orbits).map(colour).collect();
    Ok(OrbitMap { index, layout, colours })
}

/// The colour of an orbit under [`Colouring::Orbit`].
fn tint(orbit: &Orbit, label: u32, side: u32, typical_period: u32) -> [u8; 3] {
    if orbit.period == 0 {
        return [0; 3];
    }
    // This runs from 1 down to 0 and up again, once for each unit of `phase`.
    let there_and_back = |phase: f64| (2.0 * phase.fract() - 1.0).abs();
    // The hues go round a few times between the centre and the edge, more often on a larger map.
    let rings = f64::from(orbit.mean_radius) / (5.0 * f64::from(side).sqrt());
    let hue = colorous::SPECTRAL.eval_continuous(there_and_back(rings));
    // Long orbits wind between the islands of short ones, so shading by period draws the outlines.
    let octaves = libm::log2(f64::from(orbit.period) / f64::from(typical_period)).abs();
    let shade = 0.45 + 0.55 * there_and_back(octaves / 7.0);
    // A little scatter tells apart neighbours that have the same period.
    let scatter = label.wrapping_mul(0x9e37_79b1).to_be_bytes();
    let levels = hue.into_array();
    [0, 1, 2]
        .map(|channel| (0.94 * shade * f64::from(levels[channel])) as u8 + scatter[channel] / 16)
}

impl OrbitMap {
    /// The orbits that pass through the window.
    pub fn census(&self) -> &Census {
        &self.index.census
    }
}

impl Rows for OrbitMap {
    fn size(&self) -> Size {
        Size::of([self.index.side; 2])
    }

    fn layout(&self) -> Layout {
        self.layout
    }

    fn is_drawing(&self) -> bool {
        true
    }

    fn fill(&self, first_row: u32, band: &mut [u8]) {
        let labels = &self.index.labels[first_row as usize * self.index.side as usize..];
        for (pixel, &label) in band.chunks_exact_mut(self.layout.bytes_per_pixel()).zip(labels) {
            let colour = self.colours[label as usize];
            for (byte, level) in pixel.iter_mut().zip(colour) {
                *byte = level;
            }
        }
    }
}
