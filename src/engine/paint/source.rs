//! A picture and a background, and the kind of pixel that can hold both.

use std::borrow::Cow;

use super::fetch::{Converter, Fetch};
use crate::engine::blend::levels::Levels;
use crate::pixels::{Colour, Converted, Layout, Palette, Picture, Rows, plain_layout};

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
    /// The layout of the result.
    pub layout: Layout,
    /// The palette of the result, and the background's entry in it.
    palette: Option<(Palette, u8)>,
    /// Whether every pixel is known to be opaque, the background too.
    is_opaque: bool,
}

impl<'a> Source<'a> {
    /// A palette is kept if it has room for the background, and the work never `blends`.
    pub fn new(picture: Cow<'a, Picture>, background: Background, blends: bool) -> Self {
        let plain = plain_layout(&*picture);
        let palette = if blends { None } else { picture.palette() };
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
            picture
        } else {
            Cow::Owned(Converted::new(&*picture, layout).to_picture())
        };
        let layout = if palette.is_some() { Layout::GREY } else { layout };
        let is_opaque =
            !layout.alpha || blends && background.is_opaque() && !picture.has_transparency();
        Self { picture, background, layout, palette, is_opaque }
    }

    /// A later `canvas` on this background. It has the layout of the result.
    pub(super) fn with_canvas(&self, mut canvas: Picture) -> Source<'static> {
        canvas.profile.clone_from(&self.picture.profile);
        let Self { background, layout, is_opaque, .. } = *self;
        Source { picture: Cow::Owned(canvas), background, layout, palette: None, is_opaque }
    }

    /// How the pixels of the result are blended.
    pub(super) fn levels(&self) -> Levels {
        let hidden = if self.background.is_clear() { self.background } else { Colour::TRANSPARENT };
        Levels { layout: self.layout, hidden: (!self.is_opaque).then_some(hidden) }
    }

    pub fn palette(&self) -> Option<&Palette> {
        self.palette.as_ref().map(|(palette, _)| palette)
    }

    /// The picture's own palette, if the result cannot have it.
    pub fn dropped_palette(&self) -> Option<&Palette> {
        if self.palette.is_some() { None } else { self.picture.palette() }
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

    pub(super) fn background_row(&self, width: u32) -> Vec<u8> {
        let mut row = vec![0; width as usize * self.layout.bytes_per_pixel()];
        self.clear(&mut row);
        row
    }

    /// Hands `work` the loops that suit these pixels.
    pub(super) fn with_fetch(&self, work: &mut dyn FnMut(&dyn Fetch)) {
        let sizes = [self.picture.layout(), self.layout].map(Layout::bytes_per_pixel);
        match (self.dropped_palette(), sizes) {
            (Some(palette), [_, 1]) => self.looking_up::<1>(palette, work),
            (Some(palette), [_, 2]) => self.looking_up::<2>(palette, work),
            (Some(palette), [_, 3]) => self.looking_up::<3>(palette, work),
            (Some(palette), _) => self.looking_up::<4>(palette, work),
            (None, [1, 1]) => self.copying::<1, 1>(work),
            (None, [1, 2]) => self.copying::<1, 2>(work),
            (None, [2, 2]) => self.copying::<2, 2>(work),
            (None, [2, 4]) => self.copying::<2, 4>(work),
            (None, [3, 3]) => self.copying::<3, 3>(work),
            (None, [3, 4]) => self.copying::<3, 4>(work),
            (None, [4, 4]) => self.copying::<4, 4>(work),
            (None, [6, 6]) => self.copying::<6, 6>(work),
            (None, [6, 8]) => self.copying::<6, 8>(work),
            (None, [8, 8]) => self.copying::<8, 8>(work),
            _ => unreachable!("the layouts differ by more than opacity: {sizes:?}"),
        }
    }

    /// From pixels of `S` bytes into pixels of `D` bytes. Added opacity is full.
    fn copying<const S: usize, const D: usize>(&self, work: &mut dyn FnMut(&dyn Fetch)) {
        let convert = |pixel: [u8; S]| {
            let mut wide = [u8::MAX; D];
            wide[..S].copy_from_slice(&pixel);
            wide
        };
        work(&Converter { pixels: self.picture.bytes().as_chunks().0, convert });
    }

    fn looking_up<const D: usize>(&self, palette: &Palette, work: &mut dyn FnMut(&dyn Fetch)) {
        let table = palette.table(self.layout);
        let table: [[u8; D]; 256] = std::array::from_fn(|index| table.as_chunks().0[index]);
        let convert = |[index]: [u8; 1]| table[usize::from(index)];
        work(&Converter { pixels: self.picture.bytes().as_chunks().0, convert });
    }
}
