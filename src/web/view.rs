//! Draws only what a viewer can show, so that no picture is too large to look at.
//!
//! Coordinates are in pixels of the scene, counted from the top left corner of its middle pixel.

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::opened::Opened;
use super::scene::Scene;
use super::shown::{Held, Shown};
use crate::error::Result;
use crate::files::{Format, png_for_screen};
use crate::geometry::Size;
use crate::pixels::{Colour, Layout, Picture};
use crate::report::page;

/// Where the scene is shrunk, each pixel is the mean of up to this many samples across and down.
const MOST_SAMPLES: u32 = 3;
const DETAIL_ZOOM: f64 = 4.0;
/// Around a scene that is fitted to the viewer.
const MARGIN: f64 = 6.0;

#[derive(Deserialize)]
pub(super) struct ViewJob {
    /// `None` is the picture as it was opened.
    scenes: Vec<Option<Scene>>,
    /// The width and height of each viewer, in the screen's own pixels.
    room: [f64; 2],
    /// How many of the screen's pixels make one pixel of the page.
    density: f64,
    aim: Gaze,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Gaze {
    Fit,
    Detail,
    #[serde(untagged)]
    Through(Focus),
}

#[derive(Clone, Copy, Serialize, Deserialize)]
struct Focus {
    zoom: f64,
    centre: [f64; 2],
}

/// The visible part of one scene.
#[derive(Serialize)]
struct VisiblePart {
    corner: [i64; 2],
    sides: [u32; 2],
    /// The length of the PNG that stands for it. The browser applies that file's colour profile.
    png_bytes: usize,
    /// The size of the whole scene.
    size: [u32; 2],
}

pub(super) fn look(
    opened: &Opened,
    held: &mut Held,
    ViewJob { scenes, room, density, aim }: &ViewJob,
) -> Result<(Value, Vec<u8>)> {
    let shown = scenes.iter().map(|scene| match scene {
        Some(scene) => held.show(opened, scene),
        None => Ok(Shown::Original(opened.first.as_printed().first())),
    });
    let shown = shown.collect::<Result<Vec<_>>>()?;

    let largest =
        [0, 1].map(|axis| shown.iter().map(|rows| rows.size().sides()[axis]).fold(1.0, f64::max));
    let fit = page::zoom_to_fit(largest, room.map(|side| (side - 2.0 * MARGIN).max(1.0)));
    let lens = match (aim, scenes.last().and_then(Option::as_ref)) {
        (&Gaze::Through(Focus { zoom, centre }), _) => {
            let within =
                |axis: usize| centre[axis].clamp(-largest[axis] / 2.0, largest[axis] / 2.0);
            Focus { zoom, centre: [0, 1].map(within) }
        }
        (Gaze::Detail, Some(scene)) if fit < DETAIL_ZOOM * density => Focus {
            zoom: (DETAIL_ZOOM * density).round(),
            centre: page::finest_detail(opened.first.picture(), scene.angle()?),
        },
        _ => Focus { zoom: fit, centre: [0.0; 2] },
    };

    let mut bytes = Vec::new();
    let mut tiles = Vec::new();
    for (rows, scene) in shown.iter().zip(scenes) {
        let is_jpeg = scene.as_ref().is_some_and(|scene| scene.format(opened) == Format::Jpeg);
        let (part, png) = tile(rows, lens, *room, is_jpeg);
        tiles.push(part);
        bytes.extend(png);
    }
    Ok((json!({ "lens": lens, "fit": fit, "tiles": tiles }), bytes))
}

/// The part of `rows` that is in view, and its PNG. It lies over white if it `is_flattened`.
fn tile(
    rows: &Shown,
    Focus { zoom, centre }: Focus,
    room: [f64; 2],
    is_flattened: bool,
) -> (VisiblePart, Vec<u8>) {
    let size = rows.size().pair();
    let middle = rows.size().pair().map(|side| side / 2);
    let [columns, lines] = [0, 1].map(|axis| {
        let at = centre[axis] + f64::from(middle[axis]);
        let reach = room[axis] / zoom / 2.0;
        let start = ((at - reach) as u32).min(size[axis] - 1);
        start..((at + reach).ceil() as u32).clamp(start + 1, size[axis])
    });

    let sides = [columns.len(), lines.len()].map(|side| side as u32);
    let samples = sides.map(|side| ((f64::from(side) * zoom.min(1.0)).round() as u32).max(1));
    let spread = (zoom.recip().ceil() as u32).clamp(1, MOST_SAMPLES);
    let [xs, ys] = [(columns.start, 0), (lines.start, 1)].map(|(start, axis)| {
        let count = u64::from(samples[axis] * spread);
        let coordinate =
            |number: u64| start + ((2 * number + 1) * u64::from(sides[axis]) / (2 * count)) as u32;
        (0..count).map(coordinate).collect::<Vec<u32>>()
    });

    let mut rgba = Vec::new();
    for ys in ys.chunks(64 * spread as usize) {
        rows.average(&xs, ys, spread as usize, &mut rgba);
    }
    if is_flattened {
        for pixel in rgba.as_chunks_mut().0 {
            *pixel = Colour::from_rgba(*pixel).over(Colour::WHITE).rgba();
        }
    }

    let picture = Picture::new(Size::of(samples), Layout::RGBA, rgba);
    let picture = picture.expect("there is a pixel for each sample").with_profile_of(rows.rows());
    let png = png_for_screen(&picture);
    let corner = [
        i64::from(columns.start) - i64::from(middle[0]),
        i64::from(lines.start) - i64::from(middle[1]),
    ];
    (VisiblePart { corner, sides, png_bytes: png.len(), size }, png)
}
