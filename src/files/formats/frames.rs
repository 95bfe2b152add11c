//! Builds whole frames from the parts that GIF and animated PNG store.

use super::opened::blank;
use crate::files::fault::Decoded;
use crate::geometry::Size;
use crate::pixels::{Colour, Layout, Loss, Palette, Picture, Rows, plain_layout};

/// What one frame of an animation changes.
pub(in crate::files) struct FrameChange {
    /// The top left corner of the change, which lies wholly on the canvas.
    pub at: [u32; 2],
    pub picture: Picture,
    /// Whether its transparent pixels replace those of the canvas. If not, the canvas shows through.
    pub replaces: bool,
    pub then: Disposal,
}

impl FrameChange {
    fn covers(&self, canvas: Size) -> bool {
        self.picture.size() == canvas
    }

    /// Draws this change on `canvas`. If that is indexed, the two have the same indices.
    fn draw_on(&self, canvas: &mut Picture) {
        let is_indexed = canvas.palette().is_some();
        let layout = canvas.layout();
        let width = self.picture.size().width();
        for_each_pixel(canvas, self, |pixel, x, y| {
            let colour = self.picture.pixel(x, y);
            if colour.is_clear() && !self.replaces {
                return;
            }
            if is_indexed {
                pixel[0] = self.picture.bytes()[(y * width + x) as usize];
            } else if self.replaces {
                layout.write(colour, pixel);
            } else {
                layout.write(colour.over(layout.read(pixel)), pixel);
            }
        });
    }
}

/// What becomes of a change before the next one is drawn.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::files) enum Disposal {
    Keep,
    Clear,
    Undo,
}

/// Each frame as a viewer shows it. Frames stay indexed wherever their palettes allow.
pub(in crate::files) fn composite(size: Size, changes: Vec<FrameChange>) -> Decoded<Vec<Picture>> {
    if are_whole_frames(size, &changes) {
        return Ok(changes.into_iter().map(|change| change.picture).collect());
    }

    let (mut canvas, empty_pixel) = empty_canvas(size, &changes)?;
    let mut frames = Vec::new();
    for change in changes {
        let mut frame = canvas.clone();
        change.draw_on(&mut frame);
        if change.then != Disposal::Undo {
            canvas = frame.clone();
        }
        if change.then == Disposal::Clear {
            for_each_pixel(&mut canvas, &change, |pixel, _, _| pixel.copy_from_slice(&empty_pixel));
        }
        frames.push(frame);
    }
    Ok(frames)
}

/// Whether each change is a whole frame, through which nothing of an earlier one shows.
fn are_whole_frames(size: Size, changes: &[FrameChange]) -> bool {
    let mut is_canvas_empty = true;
    for change in changes {
        let hides_the_past =
            change.replaces || is_canvas_empty || !change.picture.has_transparency();
        if !change.covers(size) || !hides_the_past {
            return false;
        }
        is_canvas_empty = change.then == Disposal::Clear;
    }
    true
}

/// A canvas that can hold every change, and the bytes of an empty pixel in it.
fn empty_canvas(size: Size, changes: &[FrameChange]) -> Decoded<(Picture, Vec<u8>)> {
    let first = &changes[0];
    let all_but_last = &changes[..changes.len() - 1];
    let needs_clear = !first.covers(size)
        || first.picture.has_transparency()
        || first.then == Disposal::Undo
        || all_but_last.iter().any(|change| change.then == Disposal::Clear);

    if let Some((palette, clear)) = shared_palette(changes, needs_clear) {
        let mut canvas = blank(size.pair(), Layout::GREY)?;
        canvas.bytes_mut().fill(clear);
        return Ok((canvas.with_palette(palette), vec![clear]));
    }

    let layouts = changes.iter().map(|change| plain_layout(&change.picture));
    let layout = layouts.fold(Layout { alpha: needs_clear, ..Layout::GREY }, Layout::union);
    let mut canvas = blank(size.pair(), layout)?;
    if first.picture.palette().is_some() {
        canvas.metadata.lost_from_pixels.push(Loss::UnsharedPalette);
    }
    Ok((canvas, vec![0; layout.bytes_per_pixel()]))
}

/// Visits the bytes of each pixel of `canvas` under `change`, with its position in the change.
fn for_each_pixel(
    canvas: &mut Picture,
    change: &FrameChange,
    mut visit: impl FnMut(&mut [u8], u32, u32),
) {
    let row_bytes = canvas.row_bytes();
    let pixel_bytes = canvas.layout().bytes_per_pixel();
    let [left, top] = change.at;
    let [width, height] = change.picture.size().pair();
    let rows = canvas.bytes_mut().chunks_exact_mut(row_bytes).skip(top as usize);
    for (y, row) in (0..height).zip(rows) {
        for (x, pixel) in (0..width).zip(row.chunks_exact_mut(pixel_bytes).skip(left as usize)) {
            visit(pixel, x, y);
        }
    }
}

/// One palette in which every change keeps its indices, and the entry for an empty canvas.
///
/// The frames of a GIF may each choose another entry to mean "unchanged".
fn shared_palette(changes: &[FrameChange], needs_clear: bool) -> Option<(Palette, u8)> {
    let first = changes[0].picture.palette()?;
    let mut colours = first.colours().to_vec();
    let mut shown = [false; 256];
    for FrameChange { picture, replaces, .. } in changes {
        let mut used = [false; 256];
        picture.mark_used(&mut used);
        for (index, &colour) in picture.palette()?.colours().iter().enumerate() {
            if !used[index] || colour.is_clear() && !replaces {
                continue;
            }
            let is_same = colours.get(index)?.rgba()[..3] == colour.rgba()[..3];
            if !is_same || !colour.is_opaque() && !replaces {
                return None;
            }
            colours[index] = colour;
            shown[index] = true;
        }
    }

    let is_unchanged = colours == first.colours();
    let mut palette =
        if is_unchanged { first.clone() } else { Palette::new(colours, first.bits()) };
    palette.note_spare(&shown);
    if needs_clear { palette.holding(Colour::TRANSPARENT) } else { Some((palette, 0)) }
}
