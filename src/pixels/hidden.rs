//! The colours under fully transparent pixels. An eraser often leaves them, and with them all that it erased.

use super::{Colour, Layout, Palette};

/// Makes all the fully transparent ones of these `pixels` alike.
pub(crate) fn erase(pixels: &mut [u8], layout: Layout, palette: Option<&Palette>) {
    if let Some(palette) = palette {
        let Some(first_clear) = palette.clear_entry() else { return };
        for index in pixels {
            if palette.colours()[usize::from(*index)].is_clear() {
                *index = first_clear;
            }
        }
    } else if layout.alpha {
        for pixel in pixels.chunks_exact_mut(layout.bytes_per_pixel()) {
            if layout.read(pixel).is_clear() {
                layout.write(Colour::TRANSPARENT, pixel);
            }
        }
    }
}

impl super::Picture {
    /// Whether anything lies under its fully transparent pixels but the plain black or white that programs put there.
    pub(crate) fn hides_something(&self) -> bool {
        const BLANKS: [Colour; 2] = [Colour::TRANSPARENT, Colour::from_rgba([0; 4])];
        if !super::plain_layout(self).alpha {
            return false;
        }
        let mut hidden = self.pixels().filter(|colour| colour.is_clear());
        let Some(first) = hidden.next() else { return false };
        !BLANKS.contains(&first) || hidden.any(|colour| colour != first)
    }
}
