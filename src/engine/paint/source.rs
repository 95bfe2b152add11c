//! A picture and a background, and the kind of pixel that can hold both.

use std::borrow::Cow;

use crate::engine::chain::link::Spot;
use crate::pixels::{Colour, Converted, Layout, Mix, Palette, Picture, Rows, plain_layout};

/// What lies around the picture.
#[derive(Clone, Copy)]
pub(crate) enum Background {
    Shown(Colour),
    /// The view is all picture, so no room is made for this.
    Hidden(Colour),
}

/// Where the colours of a rendering come from.
pub(crate) struct Source<'a> {
    pub(crate) picture: Cow<'a, Picture>,
    pub(crate) background: Colour,
    /// That of the result.
    pub layout: Layout,
    /// That of the result, with the background's entry.
    palette: Option<(Palette, u8)>,
}

impl<'a> Source<'a> {
    /// A palette is kept if it has room for the background, and the work never `blends`.
    pub fn new(picture: &'a Picture, background: Background, blends: bool) -> Self {
        let (plain, palette) = (plain_layout(picture), picture.palette().filter(|_| !blends));
        let (background, layout, palette) = match background {
            Background::Shown(colour) => {
                (colour, plain.holding(colour), palette.and_then(|palette| palette.holding(colour)))
            }
            Background::Hidden(colour) => {
                (colour, plain, palette.map(|palette| (palette.clone(), 0)))
            }
        };
        // Opacity is added while pixels are copied. Colour is rarely needed, so it is added first.
        let picture = if layout.colour == plain.colour || picture.palette().is_some() {
            Cow::Borrowed(picture)
        } else {
            Cow::Owned(Converted::new(picture, layout).to_picture())
        };
        let layout = if palette.is_some() { Layout::GREY } else { layout };
        Self { picture, background, layout, palette }
    }

    pub fn picture(&self) -> &Picture {
        &self.picture
    }

    pub fn palette(&self) -> Option<&Palette> {
        self.palette.as_ref().map(|(palette, _)| palette)
    }

    /// The picture's own palette, if the result cannot have it.
    pub fn dropped_palette(&self) -> Option<&Palette> {
        self.picture.palette().filter(|_| self.palette.is_none())
    }

    /// Fills `pixels`, which are of the result's layout, with the background.
    pub fn clear(&self, pixels: &mut [u8]) {
        let mut one = vec![0; self.layout.bytes_per_pixel()];
        match self.palette {
            Some((_, index)) => one.fill(index),
            None => self.layout.write(self.background, &mut one),
        }
        pixels.copy_from_slice(&one.repeat(pixels.len() / one.len()));
    }

    /// Adds a spot's share of picture and of background to `mix`.
    pub(crate) fn add(&self, mix: &mut Mix, spot: Spot) {
        if spot.cover > 0 {
            mix.add(self.picture.pixel(spot.at[0] as u32, spot.at[1] as u32), spot.cover.into());
        }
        if spot.cover < Spot::FULL {
            mix.add(self.background, (Spot::FULL - spot.cover).into());
        }
    }
}
