//! Builds whole frames from the parts that GIF and animated PNG store.

use super::opened::blank;
use crate::files::fault::Decoded;
use crate::geometry::Size;
use crate::pixels::{Colour, Layout, Loss, Palette, Picture, Rows, plain_layout};

/// What a frame changes.
pub(in crate::files) struct FrameChange {
    /// Its top left corner. It lies wholly on the canvas.
    pub at: [u32; 2],
    pub picture: Picture,
    /// If not, the canvas shows through where it is transparent.
    pub replaces: bool,
    pub then: Disposal,
}

/// What becomes of a patch before the next one is drawn.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::files) enum Disposal {
    Keep,
    Clear,
    Undo,
}

/// Each frame as a viewer shows it. Frames stay indexed wherever their palettes allow.
pub(in crate::files) fn composite(size: Size, patches: Vec<FrameChange>) -> Decoded<Vec<Picture>> {
    let covers = |patch: &FrameChange| patch.picture.size() == size;
    let stands_alone = |number: usize| {
        let patch = &patches[number];
        let before = number.checked_sub(1).map(|last| &patches[last]);
        let is_on_nothing =
            before.is_none_or(|before| covers(before) && before.then == Disposal::Clear);
        covers(patch) && (patch.replaces || is_on_nothing || !patch.picture.has_transparency())
    };
    if (0..patches.len()).all(stands_alone) {
        return Ok(patches.into_iter().map(|patch| patch.picture).collect());
    }

    let first = &patches[0];
    let earlier = &patches[..patches.len() - 1];
    let shows_nothing = !covers(first)
        || first.picture.has_transparency()
        || first.then == Disposal::Undo
        || earlier.iter().any(|patch| patch.then == Disposal::Clear);
    let (mut canvas, nothing) = match shared_palette(&patches, shows_nothing) {
        Some((palette, clear)) => {
            let mut canvas = blank(size.pair(), Layout::GREY)?;
            canvas.bytes_mut().fill(clear);
            (canvas.with_palette(palette), vec![clear])
        }
        None => {
            let layouts = patches.iter().map(|patch| plain_layout(&patch.picture));
            let layout =
                layouts.fold(Layout { alpha: shows_nothing, ..Layout::GREY }, Layout::union);
            let mut canvas = blank(size.pair(), layout)?;
            let lost = Loss::UnsharedPalette;
            canvas.metadata.lost_from_pixels.extend(first.picture.palette().map(|_| lost));
            (canvas, vec![0; layout.bytes_per_pixel()])
        }
    };
    let frames = patches.into_iter().map(|patch| {
        let mut frame = canvas.clone();
        let width = patch.picture.size().width();
        for_each_pixel(&mut frame, &patch, |pixel, layout, x, y| {
            let colour = patch.picture.pixel(x, y);
            match layout {
                _ if colour.is_clear() && !patch.replaces => {}
                None => pixel[0] = patch.picture.bytes()[(y * width + x) as usize],
                Some(layout) if patch.replaces => layout.write(colour, pixel),
                Some(layout) => layout.write(colour.over(layout.read(pixel)), pixel),
            }
        });
        if patch.then != Disposal::Undo {
            canvas = frame.clone();
        }
        if patch.then == Disposal::Clear {
            for_each_pixel(&mut canvas, &patch, |pixel, _, _, _| pixel.copy_from_slice(&nothing));
        }
        frame
    });
    Ok(frames.collect())
}

/// Visits the canvas under a patch, with its layout unless it is indexed, and the position in the patch.
fn for_each_pixel(
    canvas: &mut Picture,
    patch: &FrameChange,
    mut visit: impl FnMut(&mut [u8], Option<Layout>, u32, u32),
) {
    let layout = Some(canvas.layout()).filter(|_| canvas.palette().is_none());
    let row_bytes = canvas.row_bytes();
    let pixel_bytes = canvas.layout().bytes_per_pixel();
    let [left, top] = patch.at;
    let [width, height] = patch.picture.size().pair();
    let rows = canvas.bytes_mut().chunks_exact_mut(row_bytes).skip(top as usize);
    for (y, row) in (0..height).zip(rows) {
        for (x, pixel) in (0..width).zip(row.chunks_exact_mut(pixel_bytes).skip(left as usize)) {
            visit(pixel, layout, x, y);
        }
    }
}

/// One palette in which every patch keeps its indices, and the entry for an empty canvas.
///
/// The frames of a GIF may each choose another entry to mean "unchanged".
fn shared_palette(patches: &[FrameChange], needs_clear: bool) -> Option<(Palette, u8)> {
    let first = patches[0].picture.palette()?;
    let mut colours = first.colours().to_vec();
    let mut shown = [false; 256];
    for FrameChange { picture, replaces, .. } in patches {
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
